/** Which of a validator's fields are the client's, judging by the keys of the input that its data's values came from. */
import { asArray, lookUp, normalizeKey } from "../../eval/values/array.ts";
import { withoutNull } from "../../eval/values/join.ts";
import { alternatives, EACH_KEY, string, type UnknownValue, type Value } from "../../eval/values/value.ts";

function isInputAt(value: Value, key: UnknownValue["inputKey"]): boolean {
  return value.kind === "unknown" && value.inputKey === key;
}

function mayBeInputAt(value: Value, key: UnknownValue["inputKey"]): boolean {
  return alternatives(value).some((one) => isInputAt(one, key));
}

/**
 * Whether data is the request's input at its top level: whole, or only keys of it under their own names. Any other
 * entry beside picked keys may be made from keys that the rules do not name, and which the type would then lack.
 */
export function isTheInput(data: Value): boolean {
  const { entries, rest, isList } = asArray(data);
  if (isList) return false;
  if (rest && mayBeInputAt(rest.value, EACH_KEY)) return true;
  return !rest && entries.size > 0 && [...entries].every(([key, { value }]) => mayBeInputAt(value, key));
}

/** Whether a top-level key of the data surely holds what the client sent under it. */
export function isAsSent(data: Value, key: string): boolean {
  const array = asArray(data);
  if (key === "*") return array.rest !== undefined && isInputAt(array.rest.value, EACH_KEY);
  const entry = lookUp(array, string(key));
  return entry !== undefined && isInputAt(withoutNull(entry.value), normalizeKey(key));
}
