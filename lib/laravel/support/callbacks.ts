/** Arguments that Laravel calls if they are closures, and conditions that may go either way. */
import type { Call, ParameterKey } from "../../eval/call.ts";
import { alternatives, type Entry, NULL, type Single, type Value } from "../../eval/values/value.ts";

/** Runs `use` for each alternative, on paths of their own, so that their effects do not add up. */
export function forEachAlternative(call: Call, value: Value, use: (one: Single) => Value): Value {
  return call.evaluator.store.fork(alternatives(value).map((one) => () => use(one)));
}

/** Laravel's `value()`: a closure's result, or the value itself. An argument that was left out is `null`. */
export function resolved(call: Call, value: Value | undefined, ...values: Value[]): Value {
  if (!value || alternatives(value).every(({ kind }) => kind !== "closure")) return value ?? NULL;
  return forEachAlternative(call, value, (one) => one.kind === "closure" ? call.invoke(one, ...values) : one);
}

/** An `if`. When the condition is not known both sides run. */
export function choose(call: Call, condition: boolean | undefined, [then, otherwise]: readonly (() => Value)[]): Value {
  return condition === undefined ? call.evaluator.store.fork([then, otherwise]) : condition ? then() : otherwise();
}

/** What was found, or else the default. */
export function orDefault(call: Call, found: Entry | undefined, fallback: Value | undefined): Value {
  return choose(call, isFound(found), [() => found!.value, () => resolved(call, fallback)]);
}

export function isFound(found: Entry | undefined): boolean | undefined {
  return !found ? false : found.optional ? undefined : true;
}

/** An argument, unless it was left out or is `null`. */
export function given(call: Call, parameter: ParameterKey): Value | undefined {
  const value = call.argument(parameter);
  return value?.kind === "null" ? undefined : value;
}

/** Calls a callback that runs now, later or never, such as a cache's. */
export function perhapsInvoke(call: Call, callback: Value, ...values: Value[]): Value {
  let result: Value = NULL;
  call.evaluator.store.maybe(() => void (result = call.invoke(callback, ...values)));
  return result;
}
