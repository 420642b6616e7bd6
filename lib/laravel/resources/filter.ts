/** `filter()`: drops missing values, splices merged ones in, and makes a resource of `null` that `null`. */
import { cached } from "../../base/memo.ts";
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
  list,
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

const MAX_NUMBERED = 8;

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
  const there = filterAlternatives(held, (one) => !isAbsent(one));
  const properties = [...value.cells!].map(([name, cell]) => [name, name === "resource" ? there : cell.value] as const);
  return either(
    isNever(there) ? NEVER : allocate(evaluator, value.class, properties),
    filterAlternatives(held, isAbsent),
  );
}

function isMerge(value: Single): value is ObjectValue {
  return classOf(value) === MERGE_VALUE;
}

/** What a merged value holds, as Laravel tells it apart before filtering: lists, the empty one included, and others. */
function partsIn(
  evaluator: Evaluator,
  value: Value,
  clean: (value: Value) => Value,
): { lists: ArrayValue[]; keyed: ArrayValue[] } {
  const [lists, keyed]: ArrayValue[][] = [[], []];
  for (const { typeArguments: [data] } of alternatives(value).filter(isMerge)) {
    for (const one of alternatives(mapAlternatives(data, (one) => spliced(evaluator, one)))) {
      const raw = asArray(one);
      (raw.isList ? lists : keyed).push(asArray(clean(one)));
      // One whose keys are not known is taken to have some.
      if (!raw.isList && !raw.rest && [...raw.entries.values()].every(({ optional }) => optional)) {
        lists.push(EMPTY_ARRAY);
      }
    }
  }
  return { lists, keyed };
}

function unmerged(value: Value): Value {
  return filterAlternatives(value, (one) => !isMerge(one));
}

function present(value: Value): Value {
  return filterAlternatives(value, (one) => !isMissing(one));
}

/** As `mergeData()`: after a merged list, the entries that follow lose their keys. */
function withMerged(evaluator: Evaluator, array: ArrayValue, clean: (value: Value) => Value): ArrayValue {
  const entries = [...array.entries];
  const known = new Map<string, ArrayValue>();
  /** How many numbered keys each entry may end up as. */
  const counts = entries.map(([key]) => +(typeof key === "number"));
  const from = (start: number, hasKeys: boolean): ArrayValue =>
    cached(known, `${start} ${hasKeys}`, () => {
      const end = entries.findIndex(([key, { value }], index) =>
        index >= start && (typeof key === "number" || !hasKeys) && alternatives(value).some(isMerge)
      );
      const plain = entries.slice(start, end < 0 ? undefined : end);
      const keep = (some: typeof plain): ArrayValue =>
        hasKeys ? makeArray(new Map(some)) : numbered(some, end < 0 && array.isOrdered);
      if (!hasKeys) counts.fill(1, start, start + plain.length);
      if (end < 0) return keep(plain);
      const [key, entry] = entries[end];
      const { lists, keyed } = partsIn(evaluator, entry.value, clean);
      const other = present(unmerged(entry.value));
      counts[end] = Math.max(+!isNever(other), ...[...lists, ...keyed].map(countOfNumbered));
      if (entry.optional || !isNever(unmerged(entry.value))) keyed.push(EMPTY_ARRAY);
      const outcomes = lists.map((part) =>
        new ArrayBuilder().spread(keep(plain)).spread(part).spread(from(end + 1, false)).build()
      );
      if (keyed.length > 0) {
        const before = keep(isNever(other) ? plain : [...plain, [key, { value: other, optional: true }]]);
        // Laravel adds the parts up with `+`, so of two equal keys the earlier one stays.
        const sum = addMissingKeys(before, asArray(merge(...keyed)));
        const after = from(end + 1, hasKeys);
        outcomes.unshift(addMissingKeys(sum, !hasKeys && after.isList ? listOf(anyValue(after)) : after));
      }
      return asArray(merge(...outcomes));
    });
  const result = from(0, true);
  if (!array.rest) return withNumbersBelow(result, counts.reduce((sum, count) => sum + count, 0));
  const further = makeArray(new Map(), {
    rest: { ...array.rest, value: unmerged(array.rest.value) },
    isList: array.isList,
  });
  const sum = addMissingKeys(result, further);
  const parts = Object.values(partsIn(evaluator, array.rest.value, clean)).flat();
  if (parts.length === 0) return sum;
  const part = asArray(merge(...parts, EMPTY_ARRAY));
  return addMissingKeys(sum, part.isList ? listOf(anyValue(part)) : part);
}

function countOfNumbered({ entries, rest }: ArrayValue): number {
  return rest ? Infinity : [...entries.keys()].filter((key) => typeof key === "number").length;
}

/** Names the few numbered keys that an object may have, as an index signature would let any key through. */
function withNumbersBelow(array: ArrayValue, limit: number): ArrayValue {
  const { rest } = array;
  const keys = [...array.entries.keys()];
  if (rest?.key.kind !== "int" || limit > MAX_NUMBERED || keys.every((key) => typeof key === "number")) return array;
  const entries = new Map(array.entries);
  for (let key = 0; key < limit; key++) if (!entries.has(key)) entries.set(key, { value: rest.value, optional: true });
  return makeArray(entries, { isOrdered: false });
}

/** The values that are not missing, as a list. `arePlaced` if nothing around them can move them. */
function numbered(entries: readonly [Key, Entry][], arePlaced: boolean): ArrayValue {
  const values = entries.map(([, { value }]) => present(value));
  const areCertain = entries.every(([, { value, optional }], index) => !optional && value === values[index]);
  return arePlaced && areCertain ? list(values) : listOf(eitherOf(values));
}

function withoutMissing(array: ArrayValue, preservesKeys: boolean | undefined): Value {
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
