/** Walks over an array of which any part may be uncertain: what `Arr` and collections are built from. */
import {
  anyArray,
  anyKey,
  anyValue,
  ArrayBuilder,
  asArray,
  EMPTY_ARRAY,
  knownValues,
  list,
  listOf,
  makeArray,
  mapOf,
  mapValues,
  toKey,
} from "../../eval/array.ts";
import { allOf, anyOf } from "../../eval/compare.ts";
import { isTruthy } from "../../eval/convert.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { eitherOf, filterAlternatives, mapAlternatives } from "../../eval/join.ts";
import { repeat } from "../../eval/loops.ts";
import {
  alternatives,
  type ArrayValue,
  BOOL,
  type Entry,
  hasKnownKeys,
  isNever,
  type Key,
  NEVER,
  type Value,
} from "../../eval/value.ts";
import { itemsIn } from "./collection.ts";

export type Visitor = (value: Value, key: Value) => Value;

/**
 * Maps values, with the effects that a loop would have. `stops` tells from a result whether the loop ends there; the
 * entries that are not reached then hold `NEVER`.
 */
export function mapItems(
  evaluator: Evaluator,
  items: ArrayValue,
  { visit, stops }: { visit: Visitor; stops?: (result: Value) => boolean | undefined },
): ArrayValue {
  const { store } = evaluator;
  const perhaps: Visitor = (value, key) => {
    let result = NEVER;
    store.maybe(() => void (result = visit(value, key)));
    return result;
  };
  if (items.rest || !items.isOrdered) {
    // The last round starts from the widest state, so its results cover those of the others.
    let mapped = EMPTY_ARRAY;
    repeat(evaluator, () => void (mapped = mapValues(items, perhaps)));
    return mapped;
  }
  let hasStopped: boolean | undefined = false;
  return mapValues(items, (value, key) => {
    if (hasStopped || !store.isReachable) return NEVER;
    evaluator.spend(1);
    const isCertain = !items.entries.get(toKey(key)!)!.optional;
    const result = isCertain && hasStopped === false ? visit(value, key) : perhaps(value, key);
    if (stops) hasStopped = anyOf([hasStopped, allOf([stops(result), isCertain || undefined])]);
    return result;
  });
}

/** Keeps the entries whose verdict is truthy. */
export function keepWhere(items: ArrayValue, verdicts: ArrayValue): ArrayValue {
  const passes = (verdict: Value | undefined): boolean | undefined =>
    verdict && !isNever(verdict) ? isTruthy(verdict) : false;
  const entries = new Map<Key, Entry>();
  let keepsAll = !items.rest || passes(verdicts.rest?.value) === true;
  for (const [key, entry] of items.entries) {
    const verdict = passes(verdicts.entries.get(key)?.value);
    if (verdict !== false) entries.set(key, verdict ? entry : { ...entry, optional: true });
    keepsAll &&= verdict === true;
  }
  const rest = passes(verdicts.rest?.value) === false ? undefined : items.rest;
  return keepsAll ? items : makeArray(entries, { rest, isOrdered: items.isOrdered });
}

export function filterItems(evaluator: Evaluator, items: ArrayValue, visit: Visitor): ArrayValue {
  return keepWhere(items, mapItems(evaluator, items, { visit }));
}

/** The entries that may be the first to pass. The result is optional unless one surely does. */
export function firstWhere(evaluator: Evaluator, items: ArrayValue, visit: Visitor): ArrayValue {
  return keepWhere(items, mapItems(evaluator, items, { visit, stops: isTruthy }));
}

/** The first or last value, optional if the array may be empty. */
export function endOf(items: ArrayValue, end: "first" | "last"): Entry | undefined {
  const entries = [...items.entries.values()];
  if (isTruthy(items) === false) return undefined;
  const optional = isTruthy(items) === undefined;
  const isStartKnown = items.isList && end === "first" && entries[0] && !entries[0].optional;
  if (!isStartKnown && (items.rest || !items.isOrdered)) return { value: anyValue(items), optional };
  if (end === "last") entries.reverse();
  const candidates = optional ? entries : entries.slice(0, entries.findIndex((entry) => !entry.optional) + 1);
  return { value: eitherOf(candidates.map(({ value }) => value)), optional };
}

/** `array_values`. */
export function valuesOf(items: ArrayValue): ArrayValue {
  return items.isList ? items : hasKnownKeys(items) ? list(knownValues(items)!) : listOf(anyValue(items));
}

export function keysOf(items: ArrayValue): ArrayValue {
  return valuesOf(mapValues(items, (_, key) => key));
}

/** Any of the entries, under their own keys. */
export function someOf(items: ArrayValue): ArrayValue {
  return keepWhere(items, mapValues(items, () => BOOL));
}

/** The same entries in any order. Numbered ones may or may not be a list then. */
export function reordered(items: ArrayValue): ArrayValue {
  if (items.entries.size < 2 && !items.rest) return items;
  const hasNumbers = [...items.entries.keys()].some((key) => typeof key === "number");
  return hasNumbers
    ? mapOf(anyKey(items), anyValue(items))
    : makeArray(items.entries, { rest: items.rest, isOrdered: false });
}

/** Builds one array from what each value adds to it. `optional` says that the value may not be there. */
export function gather(
  items: ArrayValue,
  add: (builder: ArrayBuilder, value: Value, optional: boolean) => void,
): ArrayValue {
  const builder = new ArrayBuilder();
  const isOrdered = items.isOrdered && !items.rest;
  for (const { value, optional } of items.entries.values()) {
    if (!isNever(value)) add(builder, value, !isOrdered || !!optional);
  }
  if (items.rest) add(builder, items.rest.value, true);
  return isOrdered ? builder.build() : reordered(builder.build());
}

/** One level flatter, as `array_merge` would make it. Values that hold no items are dropped. */
export function collapse(evaluator: Evaluator, items: ArrayValue): ArrayValue {
  const inner = mapValues(items, (value) => {
    return mapAlternatives(
      value,
      (one) => one.kind === "unknown" ? anyArray(one) : itemsIn(evaluator, one) ?? EMPTY_ARRAY,
    );
  });
  const parts = knownValues(inner);
  if (parts) return parts.reduce((builder, part) => builder.spread(part), new ArrayBuilder()).build();
  const part = asArray(anyValue(inner));
  const names = filterAlternatives(anyKey(part), ({ kind }) => kind !== "int");
  if (isNever(names)) return listOf(anyValue(part));
  return alternatives(anyKey(part)).every(({ kind }) => kind !== "int")
    ? reordered(someOf(part))
    : anyArray(anyValue(part));
}

export function flatten(evaluator: Evaluator, items: ArrayValue, depth: number): ArrayValue {
  const lists = mapValues(items, (value) => {
    return mapAlternatives(value, (one) => {
      if (one.kind === "unknown") return listOf({ ...one, json: undefined });
      const inner = itemsIn(evaluator, one);
      evaluator.spend(1);
      return !inner ? list([one]) : depth === 1 ? valuesOf(inner) : flatten(evaluator, inner, depth - 1);
    });
  });
  return collapse(evaluator, lists);
}

/** A stable sort by the entries' keys; any order if two entries cannot be compared. */
export function sortItems(items: ArrayValue, order: (a: Key, b: Key) => number | undefined): ArrayValue {
  if (!hasKnownKeys(items)) return reordered(items);
  let isKnown = true;
  const keys = [...items.entries.keys()].sort((a, b) => {
    const result = isKnown ? order(a, b) : 0;
    if (result === undefined) isKnown = false;
    return result ?? 0;
  });
  return isKnown ? makeArray(new Map(keys.map((key) => [key, items.entries.get(key)!]))) : reordered(items);
}
