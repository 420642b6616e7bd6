/** The functions that deal with calls and with the caller's variables. */
import { spreadArguments, withoutFirst } from "../arguments.ts";
import { anyArray, ArrayBuilder, knownValues, list, listOf } from "../values/array.ts";
import { countOf } from "../array_operations.ts";
import type { Call } from "../call.ts";
import { either, filterAlternatives } from "../values/join.ts";
import type { HandlerTable } from "../library.ts";
import { readCell } from "../places.ts";
import {
  type ArrayValue,
  INT,
  isNever,
  knownString,
  NEVER,
  NULL,
  string,
  unknown,
  UNSET,
  type Value,
} from "../values/value.ts";
import { arrayArgument } from "./array_arguments.ts";

export function callFunctions(): HandlerTable {
  return {
    "call_user_func(callback, ...args)"(call) {
      return call.evaluator.call(call.argument("callback") ?? NULL, withoutFirst(call.arguments));
    },
    "call_user_func_array(callback, args)"(call) {
      const args = spreadArguments({ at: call.at, positional: [] }, arrayArgument(call, "args"));
      return call.evaluator.call(call.argument("callback") ?? NULL, args);
    },
    "func_get_args()": passedArguments,
    "func_num_args()": (call) => countOf(passedArguments(call)),
    "compact(var_name, ...var_names)": compact,
    "extract(array, flags, prefix)": extract,
    "exit die"({ evaluator }) {
      evaluator.noteEffect();
      evaluator.store.isReachable = false;
      return NEVER;
    },
  };
}

/** A parameter counts with the value that it has now. */
function passedArguments(call: Call): ArrayValue {
  const { frame } = call;
  if (!frame?.arguments || frame.arguments.named || frame.arguments.rest) return listOf(call.unknown());
  return list(frame.arguments.positional.map((value, position) => {
    const parameter = frame.scope.function?.parameters[position];
    return parameter && !parameter.isVariadic ? readCell(call.evaluator, frame.variable(parameter.name), true) : value;
  }));
}

function compact(call: Call): Value {
  const flatten = (value: Value): (string | undefined)[] =>
    knownValues(value)?.flatMap(flatten) ?? [knownString(value)];
  const names = call.arguments.positional.flatMap(flatten);
  const builder = new ArrayBuilder(
    call.isPlain && !names.includes(undefined) ? undefined : anyArray(call.unknown("a variable's name is not known")),
  );
  for (const name of names.filter((name) => name !== undefined)) {
    const cell = call.frame?.variable(name);
    const held = cell?.escaped ?? cell?.value ?? call.unknown();
    const value = filterAlternatives(held, (one) => one !== UNSET);
    // A variable that is not set makes Laravel throw.
    if (value !== held) call.evaluator.execution.hazards++;
    builder.set(string(name), isNever(value) ? call.unknown(`$${name} is not set`) : value);
  }
  return builder.build();
}

function extract(call: Call): Value {
  const { frame } = call;
  const array = arrayArgument(call, "array");
  if (array.rest || call.argument("flags")) {
    frame?.loseVariables(unknown("extract() may have set it", call.at));
    return INT;
  }
  for (const [name, { value, optional }] of array.entries) {
    if (typeof name === "string") frame?.assign(name, optional ? either(frame.variable(name).value, value) : value);
  }
  return INT;
}
