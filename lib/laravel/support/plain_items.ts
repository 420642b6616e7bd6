/** What `toArray()` and `jsonSerialize()` make of the items of a collection. */
import type { Evaluator } from "../../eval/evaluator.ts";
import { mapValues } from "../../eval/values/array.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { type ArrayValue, classOf, type Single, string, TRUE, type Value } from "../../eval/values/value.ts";
import { collectionItems } from "./collection.ts";
import { ARRAYABLE, ENUMERABLE, JSONABLE } from "./names.ts";

function isA({ project }: Evaluator, value: Single, className: string): boolean {
  return project.isA(classOf(value) ?? "", className);
}

function declares({ project }: Evaluator, value: Single, method: string): boolean {
  return project.members.method(classOf(value) ?? "", method)?.declaration.body !== undefined;
}

export function decodedJson(evaluator: Evaluator, jsonable: Single): Value {
  return evaluator.call(string("json_decode"), { positional: [evaluator.method(jsonable, "toJson"), TRUE] });
}

/** An item of `toArray()`. */
export function asPlainArray(evaluator: Evaluator, item: Single): Value {
  return isA(evaluator, item, ARRAYABLE) ? evaluator.method(item, "toArray") : item;
}

/** An item of `jsonSerialize()`. */
export function asSerialised(evaluator: Evaluator, item: Single): Value {
  if (isA(evaluator, item, "JsonSerializable")) return evaluator.method(item, "jsonSerialize");
  return isA(evaluator, item, JSONABLE) ? decodedJson(evaluator, item) : asPlainArray(evaluator, item);
}

/** A value with the JSON of `jsonSerialize()`. Objects stay where `json_encode` agrees, so their types keep their names. */
export function serialisedItems(evaluator: Evaluator, items: ArrayValue): ArrayValue {
  return mapValues(
    items,
    (item) =>
      mapAlternatives(
        item,
        (one) =>
          isA(evaluator, one, JSONABLE) && !isA(evaluator, one, "JsonSerializable") ? decodedJson(evaluator, one) : one,
      ),
  );
}

/** The same for the JSON of a value's `toArray()`, which passes over an own `jsonSerialize()`. */
export function likeItsArray(evaluator: Evaluator, value: Value, holders: readonly Single[] = []): Value {
  return mapAlternatives(value, (one) => {
    if (one.kind !== "object" || !isA(evaluator, one, ENUMERABLE)) {
      return declares(evaluator, one, "jsonSerialize") || declares(evaluator, one, "toJson")
        ? asPlainArray(evaluator, one)
        : one;
    }
    if (declares(evaluator, one, "toArray")) return asPlainArray(evaluator, one);
    if (holders.includes(one)) return one;
    return mapValues(collectionItems(evaluator, one), (item) => likeItsArray(evaluator, item, [...holders, one]));
  });
}
