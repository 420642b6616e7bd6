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
import { edgeValue, shuffled, someOf, valuesOf } from "../../eval/array_operations.ts";
import { CALL_LEVELS } from "../../eval/budget.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { filterAlternatives, mapAlternatives } from "../../eval/values/join.ts";
import { alternatives, type ArrayValue, derivedFrom, type Entry, isNever, NEVER } from "../../eval/values/value.ts";
import { itemsIn } from "./collection.ts";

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
