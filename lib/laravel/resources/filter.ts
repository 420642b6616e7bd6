/** `filter()`: drops missing values, splices merged ones in, and makes a resource of `null` that `null`. */
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { itemsOf } from "../../eval/indexing.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import {
  addMissingKeys,
  anyValue,
  ArrayBuilder,
  asArray,
  EMPTY_ARRAY,
  listOf,
  makeArray,
  mapValues,
} from "../../eval/values/array.ts";
import { either, eitherOf, filterAlternatives, mapAlternatives, merge } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  classOf,
  type Entry,
  isNever,
  type Key,
  knownBool,
  NEVER,
  type ObjectValue,
  type Single,
  type Value,
} from "../../eval/values/value.ts";
import { ENUMERABLE } from "../support/names.ts";
import { isAbsent, isMissing, JSON_RESOURCE, MERGE_VALUE } from "./classes.ts";

export function filteringMethods(): HandlerTable {
  const onArrays = (call: Call, change: (array: ArrayValue) => Value): Value =>
    mapAlternatives(call.argument("data") ?? EMPTY_ARRAY, (one) => one.kind === "array" ? change(one) : one);
  return {
    "filter(data)": (call) => onArrays(call, (array) => filtered(call.evaluator, array, call.self as ObjectValue)),
    "removeMissingValues(data)": (call) =>
      onArrays(call, (array) => withoutMissing(array, keepsKeys(call.evaluator, call.self as ObjectValue))),
  };
}

/** Whether a resource's numeric keys are left as they are, and not renumbered; `undefined` if they may be. */
export function keepsKeys(
  { project }: Evaluator,
  { class: className, cells }: Pick<ObjectValue, "class" | "cells">,
): boolean | undefined {
  const own = cells?.get("preserveKeys")?.value;
  if (own && own.kind !== "null") return knownBool(own);
  const initial = project.members.of(className).properties.get("preserveKeys")?.declaration.default;
  return (initial?.kind === "literal" && initial.value === true) ||
    project.members.lineage(className).some(({ attributes }) =>
      attributes.some(({ name }) => name.endsWith("\\PreserveKeys"))
    );
}

function filtered(evaluator: Evaluator, array: ArrayValue, resource: ObjectValue): Value {
  // A form that has a name is finished.
  if (array.json) return array;
  const { members } = evaluator.project;
  const clean = (value: Value): Value =>
    mapAlternatives(value, (one) => {
      if (one.kind !== "array") return nested(evaluator, one);
      return members.method(resource.class, "filter")
        ? evaluator.method(resource, "filter", positional(one))
        : filtered(evaluator, one, resource);
    });
  const whole = withMerged(evaluator, mapValues(array, clean), clean);
  return members.method(resource.class, "removeMissingValues")
    ? evaluator.method(resource, "removeMissingValues", positional(whole))
    : withoutMissing(whole, keepsKeys(evaluator, resource));
}

/** A resource that wraps `null`, or a missing value, is that. */
function nested(evaluator: Evaluator, value: Single): Value {
  const held = value.kind === "object" ? value.cells?.get("resource")?.value : undefined;
  if (value.kind !== "object" || !held || !alternatives(held).some(isAbsent)) return value;
  if (!evaluator.project.isA(value.class, JSON_RESOURCE)) return value;
  const present = filterAlternatives(held, (one) => !isAbsent(one));
  const properties = [...value.cells!].map(([name, cell]) =>
    [name, name === "resource" ? present : cell.value] as const
  );
  return either(
    isNever(present) ? NEVER : allocate(evaluator, value.class, properties),
    filterAlternatives(held, isAbsent),
  );
}

function isMerge(value: Single): value is ObjectValue {
  return classOf(value) === MERGE_VALUE;
}

function withMerged(evaluator: Evaluator, array: ArrayValue, clean: (value: Value) => Value): ArrayValue {
  const partsIn = (value: Value): ArrayValue[] =>
    alternatives(value).filter(isMerge).map(({ typeArguments: [data] }) =>
      asArray(clean(mapAlternatives(data, (one) => spliced(evaluator, one))))
    );
  const others = (value: Value): Value => filterAlternatives(value, (one) => !isMerge(one));
  let result = EMPTY_ARRAY;
  let pending = new Map<Key, Entry>();
  const flush = (): void => {
    result = result === EMPTY_ARRAY ? makeArray(pending) : addMissingKeys(result, makeArray(pending));
    pending = new Map();
  };
  for (const [key, entry] of array.entries) {
    const parts = typeof key === "number" ? partsIn(entry.value) : [];
    if (parts.length === 0) {
      pending.set(key, entry);
      continue;
    }
    const value = filterAlternatives(others(entry.value), (one) => !isMissing(one));
    if (!isNever(value)) pending.set(key, { value, optional: true });
    const isCertain = !entry.optional && isNever(others(entry.value));
    const part = asArray(merge(...parts, ...(isCertain ? [] : [EMPTY_ARRAY])));
    flush();
    // Laravel adds the parts up with `+`, so of two equal keys the earlier one stays.
    result = part.isList ? new ArrayBuilder(result).spread(part).build() : addMissingKeys(result, part);
  }
  flush();
  if (!array.rest) return result;
  const parts = partsIn(array.rest.value);
  const further = makeArray(new Map(), {
    rest: { ...array.rest, value: others(array.rest.value) },
    isList: array.isList,
  });
  const sum = addMissingKeys(result, further);
  if (parts.length === 0) return sum;
  const part = asArray(merge(...parts, EMPTY_ARRAY));
  return addMissingKeys(sum, part.isList ? listOf(anyValue(part)) : part);
}

function withoutMissing(array: ArrayValue, preservesKeys: boolean | undefined): Value {
  const present = (value: Value): Value => filterAlternatives(value, (one) => !isMissing(one));
  const entries = new Map<Key, Entry>();
  let hasGaps = false;
  for (const [key, entry] of array.entries) {
    const value = present(entry.value);
    hasGaps ||= value !== entry.value;
    if (!isNever(value)) entries.set(key, value === entry.value ? entry : { value, optional: true });
  }
  const rest = array.rest && { key: array.rest.key, value: present(array.rest.value) };
  hasGaps ||= rest?.value !== array.rest?.value;
  return renumbered(hasGaps ? makeArray(entries, { rest, isOrdered: array.isOrdered }) : array, preservesKeys);
}

/** An array whose keys are all numbers becomes a list. */
export function renumbered(array: ArrayValue, preservesKeys: boolean | undefined): Value {
  const isNumbered = [...array.entries.keys()].every((key) => typeof key === "number") &&
    (!array.rest || array.rest.key.kind === "int");
  if (!isNumbered || array.isList || preservesKeys) return array;
  return eitherOf([listOf(anyValue(array)), ...preservesKeys === undefined ? [array] : []]);
}

function spliced(evaluator: Evaluator, data: Single): Value {
  if (data.kind !== "object") return data;
  return evaluator.project.isA(data.class, ENUMERABLE)
    ? itemsOf(evaluator, data)
    : evaluator.method(data, "jsonSerialize");
}
