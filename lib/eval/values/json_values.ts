import type { Field, Type } from "../../types/type.ts";
import { list, listOf, makeArray, mapOf, normalizeKey } from "./array.ts";
import { fromData } from "./data.ts";
import { eitherOf } from "./join.ts";
import { type ArrayValue, BOOL, NULL, NUMBER, serialisedAs, STRING, type Value } from "./value.ts";

const KEYWORDS: Readonly<Record<string, Value>> = { string: STRING, number: NUMBER, boolean: BOOL, null: NULL };

/** A PHP value with this JSON form, for code that takes apart an array of which only that is known. */
export function valueOfJson(type: Type): Value {
  switch (type.kind) {
    case "keyword":
      return KEYWORDS[type.name] ?? serialisedAs(type);
    case "literal":
      return fromData(type.value);
    case "array":
      return listOf(valueOfJson(type.element));
    case "tuple":
      return list(type.elements.map(valueOfJson));
    case "record":
      return type.key.kind === "keyword" ? mapOf(STRING, valueOfJson(type.value)) : serialisedAs(type);
    case "object":
      return type.rest || type.fields.length === 0 ? serialisedAs(type) : fieldsAsArray(type.fields);
    case "union":
      return eitherOf(type.members.map(valueOfJson));
    default:
      return serialisedAs(type);
  }
}

export function fieldsAsArray(fields: readonly Field[]): ArrayValue {
  return makeArray(
    new Map(fields.map(({ name, type, optional }) => [normalizeKey(name), { value: valueOfJson(type), optional }])),
  );
}

/** A value whose JSON form has this name, for as long as nothing changes it. */
export function withJsonForm(value: Value, json: Type): Value {
  return value.kind === "array" ? { ...value, json } : serialisedAs(json);
}
