/** Eloquent's classes. */
import type { Library } from "../../eval/library.ts";
import { ARRAYABLE, CONDITIONABLE, JSONABLE, MACROABLE, MODEL, TAPPABLE } from "../support/names.ts";

export function eloquent(name: string): string {
  return `Illuminate\\Database\\Eloquent\\${name}`;
}

export const BUILDER = eloquent("Builder");
export const QUERY_BUILDER = "Illuminate\\Database\\Query\\Builder";
export const RELATION = eloquent("Relations\\Relation");
export const PIVOT = eloquent("Relations\\Pivot");
export const AS_PIVOT = eloquent("Relations\\Concerns\\AsPivot");
export const SOFT_DELETES = eloquent("SoftDeletes");
export const UNIQUE_IDS = eloquent("Concerns\\HasUniqueStringIds");
export const ATTRIBUTE = eloquent("Casts\\Attribute");
export const AUTHENTICATABLE = "Illuminate\\Contracts\\Auth\\Authenticatable";
export const NOTIFICATION = "Illuminate\\Notifications\\DatabaseNotification";

/** Each kind of relation, with the kind that it extends. */
const RELATIONS = {
  BelongsTo: "Relation",
  MorphTo: "BelongsTo",
  HasOneOrMany: "Relation",
  HasOne: "HasOneOrMany",
  HasMany: "HasOneOrMany",
  MorphOneOrMany: "HasOneOrMany",
  MorphOne: "MorphOneOrMany",
  MorphMany: "MorphOneOrMany",
  HasOneOrManyThrough: "Relation",
  HasOneThrough: "HasOneOrManyThrough",
  HasManyThrough: "HasOneOrManyThrough",
  BelongsToMany: "Relation",
  MorphToMany: "BelongsToMany",
} as const;

export type RelationKind = keyof typeof RELATIONS;

export function relationClass(kind: RelationKind | "Relation"): string {
  return eloquent(`Relations\\${kind}`);
}

export function addEloquentClasses(library: Library): void {
  const contract = "Illuminate\\Contracts\\Database\\Eloquent\\Builder";
  const queryContract = "Illuminate\\Contracts\\Database\\Query\\Builder";
  library.addAliases({ Eloquent: MODEL });
  library.addHierarchy({
    [MODEL]: [ARRAYABLE, JSONABLE, "JsonSerializable", "ArrayAccess", "Stringable"],
    "Illuminate\\Foundation\\Auth\\User": [
      "Illuminate\\Auth\\Authenticatable",
      "Illuminate\\Auth\\MustVerifyEmail",
      "Illuminate\\Auth\\Passwords\\CanResetPassword",
      MODEL,
      AUTHENTICATABLE,
    ],
    [PIVOT]: [AS_PIVOT, MODEL],
    [eloquent("Relations\\MorphPivot")]: [PIVOT],
    [NOTIFICATION]: [MODEL],
    [eloquent("Concerns\\HasUuids")]: [UNIQUE_IDS],
    [eloquent("Concerns\\HasUlids")]: [UNIQUE_IDS],
    [eloquent("Concerns\\HasVersion4Uuids")]: [UNIQUE_IDS],
    [eloquent("Concerns\\HasVersion7Uuids")]: [UNIQUE_IDS],
    [queryContract]: [CONDITIONABLE, TAPPABLE, MACROABLE],
    [contract]: [queryContract],
    [QUERY_BUILDER]: [queryContract],
    [BUILDER]: [contract],
    [RELATION]: [contract],
    ...Object.fromEntries(
      Object.entries(RELATIONS).map(([kind, parent]) => [relationClass(kind as RelationKind), [relationClass(parent)]]),
    ),
  });
}

/** What every kind of builder and relation is. */
export const ANY_BUILDER = "Illuminate\\Contracts\\Database\\Query\\Builder";
