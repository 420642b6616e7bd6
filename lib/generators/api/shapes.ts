/** Questions about the shape of a type, answered through its references. */
import type { Paging } from "../../types/api.ts";
import * as ts from "../../types/type.ts";
import type { Catalog } from "../../laravel/runtime/catalog.ts";

/** Aliases nest no deeper than this, unless they are circular. */
const MAX_HOPS = 8;

/** The alternatives of a type, with the aliases at its top replaced. A generic one stays a reference. */
export function expanded(catalog: Catalog, type: ts.Type, hops = 0): ts.Type[] {
  return ts.membersOf(type).flatMap((member) => {
    const body = member.kind === "reference" && member.arguments.length === 0 ? bodyOf(catalog, member) : undefined;
    return body && hops < MAX_HOPS ? expanded(catalog, body, hops + 1) : member;
  });
}

function bodyOf(catalog: Catalog, { id }: ts.TypeOf<"reference">): ts.Type | undefined {
  const draft = catalog.draft(catalog.recipe(id));
  return draft.kind === "type" ? draft.type : undefined;
}

export function fieldsOf(catalog: Catalog, type: ts.Type | undefined, hops = 0): readonly ts.Field[] {
  if (type?.kind === "object") return type.fields;
  if (hops >= MAX_HOPS) return [];
  if (type?.kind === "reference") return fieldsOf(catalog, bodyOf(catalog, type), hops + 1);
  if (type?.kind === "global" && type.name === "Omit") {
    const [whole, keys] = type.arguments;
    const isKept = ({ name }: ts.Field): boolean =>
      !ts.membersOf(keys).some((key) => ts.sameType(key, ts.literal(name)));
    return fieldsOf(catalog, whole, hops + 1).filter(isKept);
  }
  return type?.kind === "intersection" ? type.members.flatMap((member) => fieldsOf(catalog, member, hops + 1)) : [];
}

export function hasRequiredKeys(catalog: Catalog, type: ts.Type): boolean {
  return fieldsOf(catalog, type).some(({ optional }) => !optional);
}

/** How a response is paged, if all its alternatives are, and in the same way. */
export function pagingOf(catalog: Catalog, response: ts.Type): Paging | undefined {
  const [first, ...others] = expanded(catalog, response).map((type): Paging | undefined => {
    const own = fieldsOf(catalog, type);
    const meta = fieldsOf(catalog, own.find(({ name }) => name === "meta")?.type);
    const [ownKind, metaKind] = [own, meta].map(pageKind);
    return ownKind ? { kind: ownKind, isInMeta: false } : metaKind && { kind: metaKind, isInMeta: true };
  });
  return others.every((other) => other?.kind === first?.kind && other?.isInMeta === first?.isInMeta)
    ? first
    : undefined;
}

function pageKind(fields: readonly ts.Field[]): Paging["kind"] | undefined {
  const has = (name: string): boolean => fields.some((field) => field.name === name && !field.optional);
  if (!has("per_page")) return undefined;
  return has("next_cursor") ? "cursor" : !has("current_page") ? undefined : has("last_page") ? "length" : "simple";
}
