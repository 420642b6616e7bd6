/** How the array functions read their arguments. */
import { asArray } from "../values/array.ts";
import type { Call, ParameterKey } from "../call.ts";
import { isTruthy } from "../values/convert.ts";
import { either, eitherOf, filterAlternatives } from "../values/join.ts";
import type { Handler } from "../library.ts";
import { alternatives, type ArrayValue, FALSE, isNever, type Value } from "../values/value.ts";

/** Only the arrays that a value may be: anything else makes PHP throw. */
export function arraysIn(call: Call, value: Value | undefined): Value {
  const arrays = value && filterAlternatives(value, ({ kind }) => kind === "array" || kind === "unknown");
  if (arrays && !isNever(arrays)) return arrays;
  return call.unknown(`${call.description} is given something that is no array`);
}

export function arrayArgument(call: Call, parameter: string): ArrayValue {
  const array = asArray(arraysIn(call, call.argument(parameter)));
  call.evaluator.spend(array.entries.size >> 3);
  return array;
}

/** A handler that runs for each array that an argument may be, so that unrelated shapes stay apart. */
export function onArray(handle: (array: ArrayValue, call: Call) => Value, parameter: ParameterKey = "array"): Handler {
  return (call) => forEachArray(call, call.argument(parameter), (array) => handle(array, call));
}

export function forEachArray(call: Call, value: Value | undefined, handle: (array: ArrayValue) => Value): Value {
  const arrays = alternatives(arraysIn(call, value)).map(asArray);
  call.evaluator.spend(arrays.reduce((sum, { entries }) => sum + entries.size, 0) >> 3);
  return call.evaluator.store.fork(arrays.map((array) => () => handle(array)));
}

/** The arrays after the first. Those of a spread of unknown length appear as one that may be empty. */
export function furtherArrays(call: Call, empty: ArrayValue): ArrayValue[] {
  const { positional, rest } = call.arguments;
  const values = [...positional.slice(1), ...(rest ? [either(arraysIn(call, rest), empty)] : [])];
  return values.map((value) => asArray(arraysIn(call, value)));
}

/** Runs `use` for each way that a boolean argument may be. */
export function withFlag(flag: Value | undefined, use: (isSet: boolean) => Value): Value {
  const isSet = isTruthy(flag ?? FALSE);
  return eitherOf((isSet === undefined ? [false, true] : [isSet]).map(use));
}
