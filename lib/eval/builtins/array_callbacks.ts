/** The array functions that take a callback. */
import { anyValue, asArray, knownValues, list, listOf } from "../values/array.ts";
import { filterEntries, findEntry, mapEntries, reduceEntries, someOf, type Visitor } from "../array_operations.ts";
import { allArguments } from "../arguments.ts";
import type { Call } from "../call.ts";
import { not } from "../values/compare.ts";
import { isTruthy } from "../values/convert.ts";
import { either, isNull } from "../values/join.ts";
import type { Handler, HandlerTable } from "../library.ts";
import { loseArguments } from "../opaque.ts";
import { cellPlace } from "../places.ts";
import { type ArrayValue, FALSE, int, knownInt, NULL, TRUE, unknown, type Value } from "../values/value.ts";
import { arraysIn, onArray } from "./array_arguments.ts";

export function arrayCallbacks(): HandlerTable {
  return {
    "array_map(callback, array, ...arrays)": (call) =>
      call.arguments.positional.length > 2 || call.arguments.rest ? mapMany(call) : onArray(mapOne)(call),
    "array_filter(array, callback, mode)": onArray(arrayFilter),
    "array_reduce(array, callback, initial)": onArray((array, call) => {
      const step = (carry: Value, value: Value): Value => call.invoke(callback(call), carry, value);
      return reduceEntries(call.evaluator, array, { initial: call.argument("initial") ?? NULL, step });
    }),
    "array_walk(array, callback, arg)": onArray(arrayWalk),
    "array_find(array, callback)": finding((value) => value, NULL),
    "array_find_key(array, callback)": finding((_, key) => key, NULL),
    "array_any(array, callback)": finding(() => TRUE, FALSE),
    "array_all(array, callback)": finding(() => FALSE, TRUE, not),
    "array_udiff* array_uintersect* array_diff_u* array_intersect_u*(array, ...rest)": onArray((array, call) => {
      const callbacks = call.arguments.positional.filter(({ kind }) => kind === "closure");
      loseArguments(
        call.evaluator,
        { args: { positional: callbacks } },
        unknown(`${call.description} is not followed`, call.at),
      );
      return someOf(array, true);
    }),
  };
}

function callback(call: Call): Value {
  return call.argument("callback") ?? NULL;
}

function mapOne(array: ArrayValue, call: Call): Value {
  const change = callback(call);
  return change.kind === "null" ? array : mapEntries(call.evaluator, array, (value) => call.invoke(change, value));
}

/** With several arrays the result is a list, and shorter ones are filled with `null`. */
function mapMany(call: Call): Value {
  const [change, ...others] = allArguments(call.arguments);
  const arrays = others.map((value) => asArray(arraysIn(call, value)));
  const columns = arrays.map(knownValues);
  const row = (cells: Value[]): Value => isNull(change) ? list(cells) : call.invoke(change, ...cells);
  if (call.arguments.rest) {
    const lost = unknown("the number of arrays is not known", call.at);
    loseArguments(call.evaluator, { args: call.arguments }, lost);
    return asArray(lost);
  }
  if (!columns.every((column) => column !== undefined)) {
    return mapEntries(call.evaluator, listOf(NULL), () => row(arrays.map((array) => either(anyValue(array), NULL))));
  }
  const length = Math.max(...columns.map((column) => column.length));
  return list(Array.from({ length }, (_, index) => row(columns.map((column) => column[index] ?? NULL))));
}

function arrayFilter(array: ArrayValue, call: Call): Value {
  const keep = callback(call);
  if (keep.kind === "null") return filterEntries(call.evaluator, array);
  const mode = knownInt(call.argument("mode") ?? int(0));
  return filterEntries(call.evaluator, array, (value, key) => {
    if (mode === undefined) return call.invoke(keep, either(value, key), key);
    return call.invoke(keep, ...(mode === 2 ? [key] : mode === 1 ? [value, key] : [value]));
  });
}

function arrayWalk(array: ArrayValue, call: Call): Value {
  const { evaluator, at } = call;
  const extra = call.argument("arg");
  const walked = mapEntries(evaluator, array, (value, key) => {
    const place = cellPlace(evaluator, evaluator.store.allocate(value));
    const positional = [value, key, ...(extra ? [extra] : [])];
    evaluator.call(callback(call), { at, positional, placeOf: (position) => position === 0 ? place : undefined });
    return place.get(true);
  });
  call.assign("array", { ...walked, next: array.next, skipsIndex: array.skipsIndex });
  return TRUE;
}

function finding(pick: Visitor, otherwise: Value, verdict = (truth: boolean | undefined) => truth): Handler {
  return onArray((array, call) => {
    const test = (value: Value, key: Value): boolean | undefined =>
      verdict(isTruthy(call.invoke(callback(call), value, key)));
    return findEntry(call.evaluator, array, { test, pick, otherwise });
  });
}
