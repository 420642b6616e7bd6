/** How props that are given later meet those of the same name. */
import type { Catalog } from "../../laravel/runtime/catalog.ts";
import { spelledOut, withFields } from "../../laravel/runtime/spelled_out.ts";
import * as ts from "../../types/type.ts";

/** The later prop replaces the earlier. Dotted keys are unpacked last of all, so they go into the other, whichever it is. */
export function overlaid(catalog: Catalog, earlier: ts.Field, later: ts.Field): ts.Field {
  const type = isDotted(later)
    ? withKeys(catalog, earlier, later)
    : isDotted(earlier)
    ? withKeys(catalog, later, earlier)
    : later.type;
  const optional = later.optional && earlier.optional;
  return { ...later, type: later.optional ? ts.union(type, earlier.type) : type, optional };
}

function isDotted(field: ts.Field): boolean {
  return field.originKind === "dotted-key";
}

/** A prop with the keys of a dotted one set inside it. Where it is absent or no array, they are all that there is. */
function withKeys(catalog: Catalog, target: ts.Field, dotted: ts.Field): ts.Type {
  const keys = dotted.type.kind === "object" ? dotted.type.fields : [];
  const into = (member: ts.Type): ts.Type => {
    const spelled = spelledOut(catalog, member);
    if (
      spelled.kind === "keyword" || spelled.kind === "literal" ||
      (spelled.kind === "tuple" && spelled.elements.length === 0)
    ) {
      return dotted.type;
    }
    if (spelled.kind !== "object") return ts.object(keys, ts.UNKNOWN);
    const fields = keys.map((key) => {
      const twin = spelled.fields.find(({ name }) => name === key.name);
      return twin && (isDotted(key) || key.optional) ? overlaid(catalog, twin, key) : key;
    });
    return withFields(member, spelled, { fields });
  };
  return ts.union(...ts.membersOf(target.type).map(into), target.optional ? dotted.type : ts.NEVER);
}
