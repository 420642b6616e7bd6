/** How the arguments of a collection's method name items, a part of each item, or a test of each item. */
import { furtherArguments } from "../../eval/arguments.ts";
import {
  anyArray,
  anyValue,
  asArray,
  EMPTY_ARRAY,
  knownValues,
  list,
  listOf,
  mapValues,
} from "../../eval/values/array.ts";
import { someEntry, type Test, type Visitor } from "../../eval/array_operations.ts";
import type { Call } from "../../eval/call.ts";
import { cast, stringify } from "../../eval/casts.ts";
import { compare, isEqual, isIdentical, not } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { isNull, mapAlternatives, withoutNull } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  BOOL,
  bool,
  classOf,
  derivedFrom,
  knownString,
  NULL,
  type Single,
  TRUE,
  type Value,
} from "../../eval/values/value.ts";
import { choose, forEachAlternative } from "./callbacks.ts";
import { collectionItems, itemsIn } from "./collection.ts";
import { findData, orNull } from "./dot_paths.ts";
import { ARRAYABLE, ENUMERABLE, JSONABLE } from "./names.ts";
import { decodedJson } from "./plain_items.ts";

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
    if (isA(ENUMERABLE)) return collectionItems(evaluator, one);
    if (isA(ARRAYABLE)) return evaluator.method(one, "toArray");
    if (isA("Traversable")) return itemsOf(evaluator, one);
    if (isA(JSONABLE)) return cast(evaluator, decodedJson(evaluator, one), "array");
    return cast(evaluator, isA("JsonSerializable") ? evaluator.method(one, "jsonSerialize") : one, "array");
  }));
}

/** Whether a collection calls a value rather than looks for it. It never calls a string. */
export function isCallback({ evaluator: { project } }: Call, value: Single): boolean {
  if (value.kind === "closure") return true;
  if (value.kind === "object") {
    return project.members.method(value.class, "__invoke") !== undefined || value.class === "Closure";
  }
  const [owner, method, ...others] = knownValues(value) ?? [];
  if (others.length > 0 || method?.kind !== "string" || owner.kind === "closure") return false;
  return classOf(owner) !== undefined ||
    project.members.method(knownString(owner) ?? "", method.value ?? "") !== undefined;
}

/** A visitor for each thing that an argument may be. */
function byForm(call: Call, argument: Value, visitorFor: (one: Single) => Visitor): Visitor {
  if (argument.kind !== "union") return visitorFor(argument);
  return (value, key) => forEachAlternative(call, argument, (one) => visitorFor(one)(value, key));
}

/** A callback, a path into each item, or nothing for the item itself. Some methods do not tell a callback the key. */
export function selector(call: Call, by: Value = NULL, tellsKey = true): Visitor {
  return byForm(call, by, (one) => {
    if (one.kind === "null") return (value) => value;
    if (!isCallback(call, one)) return (value) => orNull(findData(call, value, one));
    return (value, key) => tellsKey ? call.invoke(one, value, key) : call.invoke(one, value);
  });
}

export function valueSelector(call: Call, by: Value | undefined): Visitor {
  return selector(call, by, false);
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

/** Laravel does not compare an object with anything but text or another object, where PHP would. */
function mayBeRefused(values: readonly Value[]): boolean {
  return values.every(({ kind }) => kind !== "null") &&
    values.flatMap(alternatives).some(({ kind }) => kind === "object");
}

/** `($callback)`, `($key)`, `($key, $value)` or `($key, $operator, $value)`. */
export function whereTest(call: Call, equality = "="): Visitor {
  const [second, third] = [call.argument(1), call.argument(2)];
  const operator = third && second && second.kind !== "null" ? knownString(second) : equality;
  const wanted = enumValue(call, third ?? second ?? TRUE);
  return byForm(call, call.argument(0) ?? NULL, (key) => {
    const select = selector(call, key);
    if (isCallback(call, key)) return select;
    return (value, own) => {
      const found = enumValue(call, select(value, own));
      if (call.arguments.rest || mayBeRefused([found, wanted])) return BOOL;
      return bool(second || third ? holds(found, operator, wanted) : isTruthy(found));
    };
  });
}

/** Like `whereTest`, but a single argument that is no callback is a value to look for. */
export function containsTest(call: Call, isStrict = false): Visitor {
  if (call.argument(1) || call.argument(2)) return whereTest(call, isStrict ? "===" : "=");
  return matching(call, call.argument(0) ?? TRUE, isStrict);
}

/** A callback's verdict on an item, or whether the item is this value. */
export function matching(call: Call, wanted: Value, isStrict: boolean | undefined): Visitor {
  return byForm(call, wanted, (one) => {
    if (isCallback(call, one)) return selector(call, one);
    return (value) => isStrict === undefined ? BOOL : bool((isStrict ? isIdentical : isEqual)(value, one));
  });
}

/** An `if` on whether an argument is `null`, as one that was left out is. */
export function unlessNull(
  call: Call,
  argument: Value | undefined,
  [then, otherwise]: readonly [(value: Value) => Value, () => Value],
): Value {
  const value = argument ?? NULL;
  return choose(call, not(isNull(value)), [() => then(withoutNull(value)), otherwise]);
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
  const given = asArray(furtherArguments(call.arguments, []));
  const [first, ...others] = knownValues(given) ?? [];
  if (!first) return listOf(anyValue(asArray(anyValue(mapValues(given, (one) => arrayableItems(call, one))))));
  return asArray(mapAlternatives(first, (one) => itemsIn(call.evaluator, one) ?? list([one, ...others])));
}

export function truthOf(test: Visitor): Test {
  return (value, key) => isTruthy(test(value, key));
}
