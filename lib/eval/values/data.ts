/** Between known values and plain JavaScript data. */
import type { Json } from "../../base/json.ts";
import { fromPairs, knownPairs, list } from "./array.ts";
import { bool, float, int, NULL, type Single, string, type Value } from "./value.ts";

/** The data that a value is, if it is known in full. `other` says what an object, case or closure is. */
export function toData(value: Value, other: (value: Single) => Json | undefined = () => undefined): Json | undefined {
  switch (value.kind) {
    case "null":
      return null;
    case "bool":
    case "int":
    case "float":
    case "string":
      return value.value;
    case "union":
    case "unknown":
      return undefined;
    case "array": {
      const pairs = knownPairs(value)?.map(([key, item]) => [key, toData(item, other)] as const);
      if (!pairs || pairs.some(([, item]) => item === undefined)) return undefined;
      return value.isList ? pairs.map(([, item]) => item!) : Object.fromEntries(pairs) as Json;
    }
    default:
      return other(value);
  }
}

export function fromData(data: Json): Value {
  if (data === null) return NULL;
  if (typeof data === "boolean") return bool(data);
  if (typeof data === "number") return Number.isInteger(data) ? int(data) : float(data);
  if (typeof data === "string") return string(data);
  if (Array.isArray(data)) return list(data.map(fromData));
  return fromPairs(Object.entries(data).map(([key, item]) => [key, fromData(item)]));
}
