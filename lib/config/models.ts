import { LETTER_CASE, type LetterCase } from "./enums.ts";
import { SELECTION, type Selection } from "./selection.ts";
import { described, FLAG, listOf, mapOf, oneOf, optional, section, type Setting } from "./setting.ts";
import { TYPE_OVERRIDE, type TypeOverride } from "./type_override.ts";

export const DRIVERS = ["mysql", "mariadb", "pgsql", "sqlite", "sqlsrv"] as const;

export type Driver = typeof DRIVERS[number];

export interface DatabaseConfig {
  readonly driver: Driver | undefined;
}

export const DATABASE: Setting<DatabaseConfig> = section<DatabaseConfig>({
  driver: optional(
    "The driver of the default connection, in place of the one in config/database.php.",
    oneOf(...DRIVERS),
  ),
});

export type ModelAlias = "plural" | "array" | "paginated" | "result" | "fillable";

export interface ModelsConfig extends Selection {
  readonly overrides: ReadonlyMap<string, ReadonlyMap<string, TypeOverride>>;
  readonly split: boolean;
  readonly hidden: boolean;
  readonly accessors: "appended" | "all";
  readonly nullable: "union" | "optional";
  readonly dates: "string" | "Date";
  readonly columnCase: LetterCase;
  readonly relationCase: LetterCase;
  readonly relations: boolean;
  readonly guessRelations: boolean;
  readonly counts: boolean;
  readonly exists: boolean;
  readonly sums: boolean;
  readonly aliases: readonly ModelAlias[];
  readonly docs: boolean;
}

export const MODELS: Setting<ModelsConfig> = section<ModelsConfig>({
  ...SELECTION,
  overrides: described("TypeScript types by model class and then by field.", mapOf(mapOf(TYPE_OVERRIDE)), {}),
  split: described("Writes User, UserMutators, UserRelations and UserAll in place of one type.", FLAG, false),
  hidden: described("Includes what $hidden and $visible keep out of the JSON.", FLAG, false),
  accessors: described(
    "With all, accessors that are not appended are optional keys.",
    oneOf("appended", "all"),
    "appended",
  ),
  nullable: described(
    "Whether a field that may be null is `T | null` or an optional key.",
    oneOf("union", "optional"),
    "union",
  ),
  dates: described("The type of dates.", oneOf("string", "Date"), "string"),
  columnCase: described("The letter case of columns and accessors.", LETTER_CASE, "keep"),
  relationCase: described("The letter case of relations and their counts.", LETTER_CASE, "keep"),
  relations: described("Includes relations.", FLAG, true),
  guessRelations: described("Adds a relation for each foreign key that has no method.", FLAG, false),
  counts: described("Includes posts_count for a relation posts.", FLAG, true),
  exists: described("Includes posts_exists for a relation posts.", FLAG, true),
  sums: described("Includes posts_sum_views for each numeric column of a relation posts.", FLAG, false),
  aliases: described(
    "Further types for each model: Users, UserArray, UsersPaginated, UserResult, UserFillable.",
    listOf(oneOf("plural", "array", "paginated", "result", "fillable")),
    [],
  ),
  docs: described("Adds JSDoc that names each field's column type and cast.", FLAG, false),
});
