/** The methods that sort, all of which keep the keys. */
import type { Call } from "../../eval/call.ts";
import { type Comparison, sortedBy } from "../../eval/builtins/array_mutations.ts";
import { repeat } from "../../eval/loops.ts";
import { anyKey, anyValue, knownValues, lookUp } from "../../eval/values/array.ts";
import { compare } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import {
  alternatives,
  type ArrayValue,
  FALSE,
  int,
  isNever,
  knownInt,
  knownString,
  NULL,
  type Value,
} from "../../eval/values/value.ts";
import { given } from "./callbacks.ts";
import { type ItemChange, mapped, reordered } from "./items.ts";
import { isCallback, selector } from "./selectors.ts";

/** Runs a callback that compares two things, as often as PHP sees fit. */
export function comparing({ evaluator }: Call, compareTwo: (a: Value, b: Value) => unknown, sample: Value): void {
  if (!isNever(sample)) repeat(evaluator, () => compareTwo(sample, sample));
}

function sortedWith(items: ArrayValue, call: Call, order: Comparison): ArrayValue {
  let sorted: ArrayValue | undefined;
  comparing(call, order, anyValue(items));
  call.evaluator.store.aside(() => sorted = sortedBy(items, order, (value) => value));
  return sorted ?? reordered(items);
}

/** PHP's own order, which is computed only without flags. */
function plainOrder(flags: Value | undefined, isDescending: boolean | undefined): Comparison {
  if (knownInt(flags ?? int(0)) !== 0 || isDescending === undefined) return () => undefined;
  return isDescending ? (a, b) => compare(b, a) : compare;
}

/** The order of two items under one criterion of `sortBy([...])`: a comparison, a path, or a path and a direction. */
function criterionOrder(call: Call, criterion: Value, [a, b]: readonly Value[]): number | undefined {
  const [by, direction] = knownValues(criterion) ?? [criterion];
  if (by && alternatives(by).some((one) => isCallback(call, one))) return knownInt(call.invoke(by, a, b));
  const select = selector(call, by);
  const order = compare(select(a, NULL), select(b, NULL));
  const word = direction ? knownString(direction) : "asc";
  return order === undefined || word === undefined ? undefined : word === "asc" ? order : -order;
}

/** `sortBy`, whose third parameter may reverse it, or `sortByDesc`. */
export function sortBy(isDescending: boolean): ItemChange {
  return (items, call) => {
    const [by = NULL, flags] = [call.argument(0), call.argument(1)];
    if (by.kind !== "array" || isCallback(call, by)) {
      const isPlain = by.kind !== "union" || by.members.every(({ kind }) => kind !== "array");
      const marks = mapped(items, call, selector(call, by));
      const order = plainOrder(flags, isDescending || isTruthy(call.argument(2) ?? FALSE));
      return (isPlain && sortedBy(items, order, (_, key) => lookUp(marks, key)?.value ?? NULL)) || reordered(items);
    }
    const criteria = knownValues(by);
    return sortedWith(items, call, (...pair) => {
      const orders = (criteria ?? [anyValue(by)]).map((one) => criterionOrder(call, one, pair));
      return !criteria || flags || isDescending
        ? undefined
        : orders.reduce((found, next) => found === 0 ? next : found, 0);
    });
  };
}

function sortKeys(items: ArrayValue, call: Call, isDescending: boolean | undefined): ArrayValue {
  const flags = call.argument("options");
  if (items.isList && !flags && isDescending === false) return items;
  return sortedBy(items, plainOrder(flags, isDescending), (_, key) => key) ?? reordered(items);
}

export const ITEM_ORDERS: Readonly<Record<string, ItemChange>> = {
  "sort(callback)"(items, call) {
    const by = given(call, "callback");
    return by && by.kind !== "int"
      ? sortedWith(items, call, (a, b) => knownInt(call.invoke(by, a, b)))
      : sortedBy(items, plainOrder(by, false), (value) => value) ?? reordered(items);
  },
  "sortDesc(options)": (items, call) =>
    sortedBy(items, plainOrder(call.argument("options"), true), (value) => value) ?? reordered(items),
  "sortBy(callback, options, descending)": sortBy(false),
  "sortByDesc(callback, options)": sortBy(true),
  "sortKeys(options, descending)": (items, call) =>
    sortKeys(items, call, isTruthy(call.argument("descending") ?? FALSE)),
  "sortKeysDesc(options)": (items, call) => sortKeys(items, call, true),
  "sortKeysUsing(callback)"(items, call) {
    comparing(call, (a, b) => call.invoke(call.argument("callback") ?? NULL, a, b), anyKey(items));
    return reordered(items);
  },
};
