/** Operations on whole arrays that `Arr` and collections need, beyond those of PHP's own functions. */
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
  mapOf,
  mapValues,
} from "../../eval/values/array.ts";
import {
  edgeValue,
  mapEntries,
  reversed,
  shuffled,
  sliceOf,
  someOf,
  valuesOf,
  type Visitor,
} from "../../eval/array_operations.ts";
import { CALL_LEVELS } from "../../eval/budget.ts";
import type { Call } from "../../eval/call.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { filterAlternatives, mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  derivedFrom,
  type Entry,
  hasKnownKeys,
  isNever,
  NEVER,
  type Value,
} from "../../eval/values/value.ts";
import { collectionItems, collectionOf, itemsIn } from "./collection.ts";
import { COLLECTION, ENUMERABLE } from "./names.ts";

export type ItemChange = (items: ArrayValue, call: Call) => ArrayValue;

export function ownItems({ evaluator, self }: Call): ArrayValue {
  return self.kind === "object" ? collectionItems(evaluator, self) : EMPTY_ARRAY;
}

/** `new static($items)`. */
export function another(call: Call, items: ArrayValue): Value {
  const name = call.className ?? COLLECTION;
  return collectionOf(call.evaluator, items, name === ENUMERABLE ? COLLECTION : name);
}

export function mapped(items: ArrayValue, call: Call, visit: Visitor): ArrayValue {
  return mapEntries(call.evaluator, items, visit);
}

/** `array_slice` with keys kept, which leaves a list one only if it starts at its start. */
export function sliced(items: ArrayValue, offset: number | undefined, length: number | null | undefined): ArrayValue {
  return sliceOf(items, { offset, length, preserveKeys: offset !== 0 || !items.isList });
}

/** `array_reverse` with keys kept. */
export function backwards(items: ArrayValue): ArrayValue {
  return hasKnownKeys(items) ? reversed(items, true) : reordered(items);
}

/** Any of the entries, under their own keys. */
export function subsetOf(items: ArrayValue): ArrayValue {
  return someOf(items, true);
}

/** The first or last value, optional if the array may be empty. */
export function endOf(items: ArrayValue, end: "first" | "last"): Entry | undefined {
  return isTruthy(items) === false ? undefined : { value: edgeValue(items, end, NEVER), optional: !isTruthy(items) };
}

/** The same entries in any order. Numbered ones may or may not be a list then. */
export function reordered(items: ArrayValue): ArrayValue {
  if (items.entries.size < 2 && !items.rest) return items;
  const hasNumbers = [...items.entries.keys()].some((key) => typeof key === "number");
  return hasNumbers ? mapOf(anyKey(items), anyValue(items)) : shuffled(items);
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
    ? reordered(subsetOf(part))
    : anyArray(anyValue(part));
}

export function flatten(evaluator: Evaluator, items: ArrayValue, depth: number): ArrayValue {
  const lists = mapValues(items, (value) => {
    return mapAlternatives(value, (one) => {
      if (one.kind === "unknown") return listOf(derivedFrom(one));
      const inner = itemsIn(evaluator, one);
      evaluator.spend(1);
      if (!inner || depth === 1) return inner ? valuesOf(inner) : list([one]);
      evaluator.limits.descend(CALL_LEVELS);
      const flat = flatten(evaluator, inner, depth - 1);
      evaluator.limits.depth -= CALL_LEVELS;
      return flat;
    });
  });
  return collapse(evaluator, lists);
}
