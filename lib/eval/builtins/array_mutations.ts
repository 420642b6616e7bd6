/** The functions that change an array in place. */
import {
  anyKey,
  anyValue,
  ArrayBuilder,
  asArray,
  EMPTY_ARRAY,
  fromPairs,
  keyValue,
  knownPairs,
  list,
  listOf,
} from "../values/array.ts";
import { countOf, edgeValue, renumbered, shuffled, sliceBounds, someOf, valuesOf } from "../array_operations.ts";
import type { Call } from "../call.ts";
import { cast } from "../casts.ts";
import { compare, compareBytes } from "../values/compare.ts";
import { toFloat, toInt, toText } from "../values/convert.ts";
import type { Handler, HandlerTable } from "../library.ts";
import { repeat } from "../loops.ts";
import { type ArrayValue, int, isNever, type Key, knownInt, NULL, TRUE, type Value } from "../values/value.ts";
import { forEachArray } from "./array_arguments.ts";

/** `undefined` means that the order is not known. */
export type Comparison = (a: Value, b: Value) => number | undefined;

/** Up to this size, every pair is compared to see that the comparison is an order at all. */
const MAX_CHECKED_SIZE = 12;

export function arrayMutations(): HandlerTable {
  return {
    "array_push(array, ...values)": changing((array, call) => {
      const builder = new ArrayBuilder(array).spread(addedValues(call));
      return [builder.build(), countOf(builder.build())];
    }),
    "array_unshift(array, ...values)": changing((array, call) => {
      const longer = new ArrayBuilder().spread(addedValues(call)).spread(array).build();
      return [longer, countOf(longer)];
    }),
    "array_pop(array)": changing((array) => {
      const pairs = knownPairs(array);
      const shorter = pairs ? fromPairs(pairs.slice(0, -1)) : someOf(array, !array.isList);
      // Only the highest key is taken back.
      const next = !pairs ? undefined : pairs.at(-1)?.[0] === (array.next ?? NaN) - 1 ? array.next! - 1 : array.next;
      return [{ ...shorter, next, skipsIndex: array.skipsIndex || !array.isList }, edgeValue(array, "last", NULL)];
    }),
    "array_shift(array)": changing((array) => {
      const pairs = knownPairs(array);
      const shorter = pairs?.length === 0
        ? array
        : pairs
        ? renumbered(fromPairs(pairs.slice(1)))
        : someOf(array, false);
      return [shorter, edgeValue(array, "first", NULL)];
    }),
    "array_splice(array, offset, length, replacement)": changing(arraySplice),
    "shuffle(array)": changing((array) => [listOf(anyValue(array)), TRUE]),
    "sort rsort(array, flags) usort(array, callback)": sorting({ byKey: false, keepsKeys: false }),
    "asort arsort(array, flags) uasort(array, callback)": sorting({ byKey: false, keepsKeys: true }),
    "ksort krsort(array, flags) uksort(array, callback)": sorting({ byKey: true, keepsKeys: true }),
    "natsort natcasesort(array)": changing((array) => [{ ...shuffled(array), next: array.next }, TRUE]),
  };
}

function changing(change: (array: ArrayValue, call: Call) => [changed: ArrayValue, result: Value]): Handler {
  return (call) => {
    // A later argument may have changed the array since it was read.
    const current = call.arguments.placeOf?.(0)?.get() ?? call.argument("array");
    return forEachArray(call, current, (array) => {
      const [changed, result] = change(array, call);
      call.assign("array", changed);
      return result;
    });
  };
}

function addedValues({ arguments: { positional, rest } }: Call): ArrayValue {
  return new ArrayBuilder(list(positional.slice(1))).spread(rest ? listOf(rest) : EMPTY_ARRAY).build();
}

function arraySplice(array: ArrayValue, call: Call): [ArrayValue, Value] {
  const [pairs, offset] = [knownPairs(array), knownInt(call.argument("offset"))];
  const given = call.argument("length") ?? NULL;
  const length = given.kind === "null" ? null : knownInt(given);
  const added = valuesOf(asArray(cast(call.evaluator, call.argument("replacement") ?? NULL, "array")));
  if (!pairs || offset === undefined || length === undefined) {
    const some = someOf(array, false);
    return [new ArrayBuilder().spread(listOf(anyValue(added))).spread(some).build(), some];
  }
  const [start, end] = sliceBounds(pairs.length, offset, length);
  const builder = new ArrayBuilder().spread(fromPairs(pairs.slice(0, start))).spread(added);
  return [builder.spread(fromPairs(pairs.slice(end))).build(), renumbered(fromPairs(pairs.slice(start, end)))];
}

function sorting({ byKey, keepsKeys }: { byKey: boolean; keepsKeys: boolean }): Handler {
  return changing((array, call) => {
    const name = call.name.toLowerCase();
    const callback = name[0] === "u" ? call.argument(1) : undefined;
    const ascending = callback ? byCallback(call, callback) : byFlags(knownInt(call.argument(1) ?? int(0)));
    const order: Comparison = name.endsWith("rsort") ? (a, b) => ascending(b, a) : ascending;
    let sorted: ArrayValue | undefined;
    // How often PHP compares is its own affair, so the callback's effects are accounted for apart.
    const sample = byKey ? anyKey(array) : anyValue(array);
    if (callback && !isNever(sample)) repeat(call.evaluator, () => call.invoke(callback, sample, sample));
    call.evaluator.store.aside(() => sorted = sortedBy(array, order, (value, key) => byKey ? key : value));
    if (!keepsKeys) return [valuesOf(sorted ?? shuffled(array)), TRUE];
    return [{ ...sorted ?? shuffled(array), next: array.next }, TRUE];
  });
}

function byCallback(call: Call, callback: Value): Comparison {
  return (a, b) => {
    const order = call.invoke(callback, a, b);
    return order.kind === "bool" ? undefined : toInt(order);
  };
}

function byFlags(flags: number | undefined): Comparison {
  return (a, b) => {
    if (flags === 0) return compare(a, b);
    if (flags === 2) return compareBytes(toText(a), toText(b));
    const [left, right] = [toFloat(a), toFloat(b)];
    return flags === 1 && left !== undefined && right !== undefined ? left - right : undefined;
  };
}

/** A stable sort that keeps keys; `undefined` if the order cannot be known. */
export function sortedBy(
  array: ArrayValue,
  order: Comparison,
  criterion: (value: Value, key: Value) => Value,
): ArrayValue | undefined {
  const items = knownPairs(array)?.map(([key, value]) => ({ key, value, by: criterion(value, keyValue(key)) }));
  if (!items) return undefined;
  let isSure = true;
  const compared = (a: { by: Value }, b: { by: Value }): number => {
    const answer = isSure ? order(a.by, b.by) : undefined;
    isSure = answer !== undefined;
    return Math.sign(answer ?? 0);
  };
  const sorted = items.toSorted(compared);
  const isOrder = sorted.length > MAX_CHECKED_SIZE || sorted.every((a, index) => {
    return sorted.slice(index + 1).every((b) => {
      const answer = compared(a, b);
      return answer === -compared(b, a) && (answer < 0 || (answer === 0 && items.indexOf(a) < items.indexOf(b)));
    });
  });
  return isOrder && isSure ? fromPairs(sorted.map(({ key, value }): [Key, Value] => [key, value])) : undefined;
}
