/** The flags of `json_encode` that change what the client gets. */
import { JSON_FLAGS } from "../../eval/builtins/json.ts";
import { parseNumber } from "../../eval/values/convert.ts";
import { alternatives, knownInt, type Value } from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import type { Catalog } from "./catalog.ts";
import type { JsonForm } from "./json_form.ts";
import { spelledOut } from "./spelled_out.ts";

const NUMERIC_CHECK = 32;
const FORCE_OBJECT = JSON_FLAGS.JSON_FORCE_OBJECT;

/** Named types are spelled out where the flags change them, and models lead to one another without end. */
const MAX_NAMES = 3;

interface Tools {
  readonly catalog: Catalog;
  readonly json: JsonForm;
}

/** A type as it is when encoded with these flags. Flags that are not known may be any. */
export function encodedWith(type: ts.Type, flags: Value, tools: Tools): ts.Type {
  const sets = alternatives(flags).flatMap((one) =>
    one.kind === "null" ? 0 : knownInt(one) ?? [0, NUMERIC_CHECK, FORCE_OBJECT, NUMERIC_CHECK | FORCE_OBJECT]
  );
  return ts.unionOf(
    [...new Set(sets.map((set) => set & (NUMERIC_CHECK | FORCE_OBJECT)))]
      .map((set) => set === 0 ? type : changed(type, { ...tools, flags: set, names: [] })),
  );
}

function changed(type: ts.Type, state: Tools & { flags: number; names: readonly ts.Type[] }): ts.Type {
  const { catalog, json, flags, names } = state;
  const inner = (part: ts.Type): ts.Type => changed(part, state);
  switch (type.kind) {
    case "keyword":
    case "template":
      return flags & NUMERIC_CHECK && (type.kind === "template" || type.name === "string")
        ? ts.union(type, ts.NUMBER)
        : type;
    case "literal": {
      const parsed = flags & NUMERIC_CHECK && typeof type.value === "string" ? parseNumber(type.value) : undefined;
      return parsed?.isWhole ? ts.literal(parsed.number.value ?? NaN) : type;
    }
    case "array":
      return flags & FORCE_OBJECT ? ts.record(inner(type.element)) : ts.mapChildren(type, inner);
    case "tuple":
      return flags & FORCE_OBJECT
        ? ts.object(type.elements.map((element, index) => ({ name: String(index), type: inner(element) })))
        : ts.mapChildren(type, inner);
    case "record":
      return ts.record(inner(type.value), type.key);
    case "object":
    case "union":
      return ts.mapChildren(type, inner);
    case "reference":
    case "global":
    case "intersection": {
      const spelled = spelledOut(catalog, type);
      // What a user wrote is believed.
      if (spelled === type) return type;
      const isEndless = names.length >= MAX_NAMES || names.some((name) => ts.sameType(name, type));
      if (isEndless && ts.membersOf(spelled).some(({ kind }) => kind !== "literal")) {
        return json.unknown("the response's JSON flags change a type that nests too deeply to be spelled out");
      }
      const result = changed(spelled, { ...state, names: [...names, type] });
      return ts.sameType(result, spelled) ? type : result;
    }
    default:
      return type;
  }
}
