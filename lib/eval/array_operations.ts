/** Operations on whole arrays, shared by PHP's array functions and by whatever is built on them. */
import {
  anyValue,
  ArrayBuilder,
  EMPTY_ARRAY,
  keyValue,
  knownPairs,
  listOf,
  lookUp,
  makeArray,
  mapValues,
} from "./values/array.ts";
import { allOf, anyOf, not } from "./values/compare.ts";
import { narrowTo } from "./conditions.ts";
import { isTruthy } from "./values/convert.ts";
import type { Evaluator } from "./evaluator.ts";
import { agreed, either, filterAlternatives, mapAlternatives } from "./values/join.ts";
import { forEachEntry, repeat } from "./loops.ts";
import { tourOf, type Turn } from "./tour.ts";
import { Confluence } from "./values/store.ts";
import {
  alternatives,
  type ArrayValue,
  type Entry,
  hasKnownKeys,
  INT,
  int,
  isNever,
  type Key,
  NEVER,
  UNSET,
  type Value,
} from "./values/value.ts";

/** May run PHP code, with effects. */
export type Visitor = (value: Value, key: Value) => Value;

/** `undefined` means that the answer is not known. */
export type Test = (value: Value, key: Value) => boolean | undefined;

/** A value with more alternatives is tested as a whole. */
const MAX_TESTED_ALTERNATIVES = 16;

/** The array with each value replaced and its keys kept. Where `change` gives `UNSET`, the entry is dropped. */
export function mapEntries(evaluator: Evaluator, array: ArrayValue, change: Visitor): ArrayValue {
  const { store } = evaluator;
  const results = new Map<Key | undefined, Value>();
  const record = (slot: Key | undefined, result: Value): void =>
    void results.set(slot, either(results.get(slot) ?? NEVER, result));
  const isInOrder = array.isOrdered && !array.rest;
  const { rest } = array;
  const visitAll = (turn?: Turn): void => {
    for (const [key, { value, optional }] of array.entries) {
      const visit = (): void => record(key, change(value, keyValue(key)));
      if (isInOrder && !optional) visit();
      else store.maybe(visit);
    }
    if (rest) store.maybe(() => record(undefined, turn!(rest.value, (item) => change(item, rest.key))));
  };
  if (isInOrder) visitAll();
  else tourOf(evaluator, array, (turn) => repeat(evaluator, () => visitAll(turn)));
  evaluator.spend(array.entries.size);
  return withResults(array, (slot) => results.get(slot) ?? NEVER);
}

/** `resultAt(undefined)` is for the further entries. */
function withResults(array: ArrayValue, resultAt: (slot: Key | undefined) => Value): ArrayValue {
  let { isList } = array;
  const kept = (slot: Key | undefined): Entry => {
    const result = resultAt(slot);
    const value = filterAlternatives(result, (one) => one !== UNSET);
    isList &&= value === result;
    return { value, optional: value !== result };
  };
  const entries = new Map<Key, Entry>();
  for (const [key, entry] of array.entries) {
    const { value, optional } = kept(key);
    if (!isNever(value)) entries.set(key, { value, optional: optional || entry.optional });
  }
  const rest = array.rest && { key: array.rest.key, value: kept(undefined).value };
  return makeArray(entries, { rest, isList, isOrdered: array.isOrdered });
}

/** `array_filter`. Each alternative of a value is tested alone, so that `$item !== null` takes `null` out. */
export function filterEntries(evaluator: Evaluator, array: ArrayValue, keep?: Visitor): ArrayValue {
  return mapEntries(evaluator, array, (value, key) => {
    if (!keep) return keptIf(isTruthy(value), narrowTo(value, true));
    const candidates = alternatives(value).length > MAX_TESTED_ALTERNATIVES ? [value] : alternatives(value);
    return evaluator.store.fork(candidates.map((one) => () => keptIf(isTruthy(keep(one, key)), one)));
  });
}

/** Like `filterEntries`, for a test that runs no PHP. */
export function selectEntries(array: ArrayValue, keep: Test): ArrayValue {
  return withResults(array, (slot) => {
    const { value } = slot === undefined ? array.rest! : array.entries.get(slot)!;
    const key = slot === undefined ? array.rest!.key : keyValue(slot);
    return mapAlternatives(value, (one) => keptIf(keep(one, key), one));
  });
}

function keptIf(isKept: boolean | undefined, value: Value): Value {
  return isKept === undefined ? either(value, UNSET) : isKept ? value : UNSET;
}

/** `array_key_exists`. */
export function hasKey(array: ArrayValue, key: Value): boolean | undefined {
  const entry = lookUp(array, key);
  return !entry ? false : entry.optional ? undefined : true;
}

/** `array_intersect_key`: the entries whose keys `keys` has too. */
export function onlyKeys(array: ArrayValue, keys: ArrayValue): ArrayValue {
  if (!array.rest || keys.rest) return selectEntries(array, (_, key) => hasKey(keys, key));
  const entries = new Map<Key, Entry>();
  for (const [key, { optional }] of keys.entries) {
    const entry = lookUp(array, keyValue(key));
    if (entry) entries.set(key, { value: entry.value, optional: optional || entry.optional });
  }
  return makeArray(entries, { isOrdered: false });
}

/** `array_diff_key`: the entries whose keys `keys` lacks. */
export function exceptKeys(array: ArrayValue, keys: ArrayValue): ArrayValue {
  return selectEntries(array, (_, key) => not(hasKey(keys, key)));
}

/** `array_values`. */
export function valuesOf(array: ArrayValue): ArrayValue {
  if (array.isList) return makeArray(array.entries, { rest: array.rest, isList: true });
  if (!array.isOrdered) return listOf(anyValue(array));
  const builder = new ArrayBuilder();
  for (const { value, optional } of array.entries.values()) builder.append(value, optional);
  return builder.build();
}

/** `array_keys`. */
export function keysOf(array: ArrayValue): ArrayValue {
  return valuesOf(mapValues(array, (_, key) => key));
}

/** `count`. */
export function countOf(array: ArrayValue): Value {
  return array.rest || [...array.entries.values()].some(({ optional }) => optional) ? INT : int(array.entries.size);
}

/** Whether any entry passes a test that runs no PHP. */
export function someEntry({ entries, rest }: ArrayValue, test: Test): boolean | undefined {
  const answers = [...entries].map(([key, { value, optional }]) => {
    return allOf([agreed(value, (one) => test(one, keyValue(key))), optional ? undefined : true]);
  });
  return anyOf([...answers, rest ? allOf([test(rest.value, rest.key), undefined]) : false]);
}

/** What `pick` makes of the first entry that passes `test`, or `otherwise` if none does. */
export function findEntry(
  evaluator: Evaluator,
  array: ArrayValue,
  { test, pick, otherwise }: { test: Test; pick: Visitor; otherwise: Value },
): Value {
  const found = new Confluence(evaluator.store);
  forEachEntry(evaluator, array, (value, key) => {
    const passes = test(value, key);
    if (passes === undefined) evaluator.store.aside(() => found.arrive(pick(value, key)));
    else if (passes) found.arrive(pick(value, key));
  });
  return found.settle(otherwise);
}

/** The first or last value of an array, or `otherwise` if it is empty. */
export function edgeValue(array: ArrayValue, edge: "first" | "last", otherwise: Value): Value {
  if (!array.isOrdered || (array.rest && edge === "last")) {
    return either(anyValue(array), isTruthy(array) ? NEVER : otherwise);
  }
  const entries = [...array.entries.values()];
  let found = NEVER;
  for (const { value, optional } of edge === "first" ? entries : entries.reverse()) {
    found = either(found, value);
    if (!optional) return found;
  }
  return either(found, array.rest?.value ?? NEVER, otherwise);
}

/** `array_reduce`. */
export function reduceEntries(
  evaluator: Evaluator,
  array: ArrayValue,
  { initial, step }: { initial: Value; step(carry: Value, value: Value, key: Value): Value },
): Value {
  const { store } = evaluator;
  const carry = store.allocate(initial);
  forEachEntry(evaluator, array, (value, key) => store.write(carry, step(carry.escaped ?? carry.value, value, key)));
  carry.isRetired = true;
  return carry.escaped ?? carry.value;
}

/** A new array, to which `add` adds for each entry of another: the way to `array_flip`, `pluck` and `keyBy`. */
export function rebuild(
  array: ArrayValue,
  add: (builder: ArrayBuilder, entry: Entry & { readonly key: Value }) => void,
): ArrayValue {
  const builder = new ArrayBuilder();
  const entries = [...array.entries].map(([key, entry]) => ({ ...entry, key: keyValue(key) }));
  if (array.isOrdered && !array.rest) {
    for (const entry of entries) add(builder, entry);
    return builder.build();
  }
  for (const entry of entries) add(builder, entry);
  // Any entry may come last, and so replace what another put under the same key.
  for (const entry of [...entries, ...(array.rest ? [array.rest] : [])]) add(builder, { ...entry, optional: true });
  const built = builder.build();
  return built.isList && built.rest ? listOf(anyValue(built)) : shuffled(built);
}

/** The same entries in an order that is not known. */
export function shuffled({ entries, rest }: ArrayValue): ArrayValue {
  return makeArray(entries, { rest, isOrdered: false });
}

/** Some of an array's entries, with numbered ones numbered afresh unless `preserveKeys`. */
export function someOf(array: ArrayValue, preserveKeys: boolean): ArrayValue {
  if (array.isList && !preserveKeys) return listOf(anyValue(array));
  const some = selectEntries(array, () => undefined);
  return preserveKeys ? some : renumbered(some);
}

/** Numbered entries numbered afresh, and named ones as they are. */
export function renumbered(array: ArrayValue): ArrayValue {
  return new ArrayBuilder().spread(array).build();
}

/** `array_slice`. A `length` of `null` takes the rest, and `undefined` stands for a number that is not known. */
export function sliceOf(
  array: ArrayValue,
  { offset, length, preserveKeys }: { offset?: number; length?: number | null; preserveKeys: boolean },
): ArrayValue {
  if (!hasKnownKeys(array) || offset === undefined || length === undefined) return someOf(array, preserveKeys);
  const slice = makeArray(new Map([...array.entries].slice(...sliceBounds(array.entries.size, offset, length))));
  return preserveKeys ? slice : renumbered(slice);
}

/** Where PHP's offset and length, either of which may count from the end, start and stop. */
export function sliceBounds(size: number, offset: number, length: number | null): [number, number] {
  const start = offset < 0 ? Math.max(0, size + offset) : Math.min(offset, size);
  return [start, length === null ? size : length < 0 ? Math.max(start, size + length) : Math.min(size, start + length)];
}

/** `array_reverse`. */
export function reversed(array: ArrayValue, preserveKeys: boolean): ArrayValue {
  const entries = new Map([...array.entries].reverse());
  const backwards = makeArray(entries, { rest: array.rest, isOrdered: array.isOrdered });
  return preserveKeys ? backwards : renumbered(backwards);
}

/** `array_replace`. */
export function replaced(array: ArrayValue, replacements: ArrayValue): ArrayValue {
  const builder = new ArrayBuilder(array);
  if (replacements.rest) builder.set(replacements.rest.key, replacements.rest.value, true);
  for (const [key, entry] of replacements.entries) builder.put(key, entry);
  const result = builder.build();
  return replacements.isOrdered && !replacements.rest ? result : shuffled(result);
}

/** `array_unique`, with `isSame` to compare two values. */
export function uniqueOf(array: ArrayValue, isSame: (a: Value, b: Value) => boolean | undefined): ArrayValue {
  const pairs = knownPairs(array);
  if (!pairs) return someOf(array, true);
  const repeats = new Map(pairs.map(([key, value], index) => {
    return [key, anyOf(pairs.slice(0, index).map(([, earlier]) => isSame(earlier, value)))];
  }));
  return pairs.length === 0 ? EMPTY_ARRAY : withResults(array, (slot) => {
    return keptIf(not(repeats.get(slot!)), array.entries.get(slot!)!.value);
  });
}
