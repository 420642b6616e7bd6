/** How the arguments of a collection's method name items, a part of each item, or a test of each item. */
import { allArguments } from "../../eval/arguments.ts";
import { anyArray, asArray, EMPTY_ARRAY, list, listOf } from "../../eval/values/array.ts";
import { someEntry, type Test, type Visitor } from "../../eval/array_operations.ts";
import type { Call } from "../../eval/call.ts";
import { cast, stringify } from "../../eval/casts.ts";
import { compare, isEqual, isIdentical, not } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import {
  type ArrayValue,
  BOOL,
  bool,
  classOf,
  derivedFrom,
  knownString,
  NULL,
  TRUE,
  type Value,
} from "../../eval/values/value.ts";
import { itemsIn } from "./collection.ts";
import { findData, orNull } from "./dot_paths.ts";
import { ARRAYABLE } from "./names.ts";

/** What `new Collection($value)` holds. */
export function arrayableItems(call: Call, value: Value | undefined): ArrayValue {
  const { evaluator } = call;
  return asArray(mapAlternatives(value ?? NULL, (one) => {
    if (one.kind === "null") return EMPTY_ARRAY;
    if (one.kind === "unknown") return anyArray(derivedFrom(one));
    if (one.kind === "closure") return anyArray(call.unknown("what a generator yields is not known"));
    if (one.kind !== "object") return itemsIn(evaluator, one) ?? list([one]);
    const isA = (name: string): boolean => evaluator.project.isA(one.class, name);
    if (isA("UnitEnum")) return list([one]);
    return itemsIn(evaluator, one) ??
      (isA(ARRAYABLE)
        ? evaluator.method(one, "toArray")
        : isA("Traversable")
        ? itemsOf(evaluator, one)
        : cast(evaluator, one, "array"));
  }));
}

export function isCallback(value: Value | undefined): boolean {
  return value?.kind === "closure" || value?.kind === "object";
}

/** A callback, a path into each item, or nothing for the item itself. */
export function selector(call: Call, by: Value | undefined): Visitor {
  if (!by || by.kind === "null") return (value) => value;
  const isCallable = isCallback(by) || (by.kind === "array" && classOf(by.entries.get(0)?.value) !== undefined);
  return isCallable ? (value, key) => call.invoke(by, value, key) : (value) => orNull(findData(call, value, by));
}

/** Like `selector`, for the methods that do not tell a callback the key. */
export function valueSelector(call: Call, by: Value | undefined): Visitor {
  return by?.kind === "closure" ? (value) => call.invoke(by, value) : selector(call, by);
}

/** An enum case stands for its value, or without one for its name. */
export function enumValue({ evaluator }: Call, value: Value): Value {
  return mapAlternatives(value, (one) => {
    const declaration = evaluator.project.findClass(classOf(one) ?? "");
    return declaration?.kind === "enum" ? evaluator.property(one, declaration.backing ? "value" : "name") : one;
  });
}

/** What a value becomes when it names a group or an item. */
export function asKey(call: Call, value: Value): Value {
  return mapAlternatives(enumValue(call, value), (one) => one.kind === "object" ? stringify(call.evaluator, one) : one);
}

function holds(left: Value, operator: string | undefined, right: Value): boolean | undefined {
  if (operator === "=" || operator === "==") return isEqual(left, right);
  if (operator === "!=" || operator === "<>") return not(isEqual(left, right));
  if (operator === "===" || operator === "!==") {
    return operator === "===" ? isIdentical(left, right) : not(isIdentical(left, right));
  }
  const order = compare(left, right);
  if (order === undefined || !/^[<>]=?$/.test(operator ?? "")) return undefined;
  return operator!.includes(order < 0 ? "<" : order > 0 ? ">" : "=");
}

/** `($callback)`, `($key)`, `($key, $value)` or `($key, $operator, $value)`. */
export function whereTest(call: Call, equality = "="): Visitor {
  const [key, second, third] = [call.argument(0, "key"), call.argument(1, "operator"), call.argument(2, "value")];
  const select = selector(call, key ?? call.argument(0, "callback"));
  if (key?.kind === "closure") return select;
  if (!call.isPlain && (second || third)) return () => BOOL;
  if (!second) return select;
  const operator = third ? knownString(second) : equality;
  return (value, own) => bool(holds(enumValue(call, select(value, own)), operator, enumValue(call, third ?? second)));
}

/** Like `whereTest`, but a single argument that is no callback is a value to look for. */
export function containsTest(call: Call, isStrict = false): Visitor {
  const wanted = call.argument(0, "key") ?? call.argument(0, "value") ?? call.argument(0, "callback") ?? TRUE;
  if (wanted.kind === "closure" || call.argument(1)) return whereTest(call, isStrict ? "===" : "=");
  return (value) => bool((isStrict ? isIdentical : isEqual)(value, wanted));
}

export function negated(test: Visitor): Visitor {
  return (value, key) => bool(not(isTruthy(test(value, key))));
}

/** `in_array`. */
export function isAmong(value: Value, candidates: ArrayValue, isStrict: boolean): boolean | undefined {
  return someEntry(candidates, (one) => (isStrict ? isIdentical : isEqual)(value, one));
}

/** Keys given as one array or collection, or as several arguments. */
export function keyArguments(call: Call): ArrayValue {
  const [first, ...others] = allArguments(call.arguments);
  if (call.arguments.rest) return listOf(call.arguments.rest);
  return others.length > 0 && first.kind !== "array" ? list([first, ...others]) : arrayableItems(call, first);
}

export function truthOf(test: Visitor): Test {
  return (value, key) => isTruthy(test(value, key));
}
