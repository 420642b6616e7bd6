/** `Model::withoutEvents()` and its kin, which switch something off while a callback runs. */
import { cached } from "../../base/memo.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { Cell } from "../../eval/values/store.ts";
import { BOOL, FALSE, TRUE, type Value } from "../../eval/values/value.ts";
import { resolved } from "../support/callbacks.ts";
import { MODEL } from "../support/names.ts";

type Suspension = "events" | "timestamps";

function keyOf(what: Suspension): string {
  return `${MODEL}::#${what}`;
}

export function isSuspended(evaluator: Evaluator, what: Suspension): boolean | undefined {
  const answer = isTruthy(evaluator.execution.staticProperties.get(keyOf(what))?.value ?? FALSE);
  if (answer !== false) evaluator.noteEffect();
  return answer;
}

export function suspended(evaluator: Evaluator, what: Suspension, run: () => Value): Value {
  const { store, execution } = evaluator;
  const cell = cached(execution.staticProperties, keyOf(what), () => new Cell(FALSE));
  const before = cell.value;
  // Timestamps are switched off for some classes only.
  store.write(cell, what === "events" ? TRUE : BOOL);
  const result = run();
  store.write(cell, before);
  return result;
}

function suspending(what: Suspension): Handler {
  return (call) => suspended(call.evaluator, what, () => resolved(call, call.argument("callback")));
}

export function suspensions(): HandlerTable {
  return {
    "withoutEvents(callback)": suspending("events"),
    "withoutTimestamps(callback) withoutTimestampsOn(models, callback)": suspending("timestamps"),
    "withoutTouching withoutBroadcasting unguarded(callback) withoutTouchingOn(models, callback)": (call) =>
      resolved(call, call.argument("callback")),
  };
}
