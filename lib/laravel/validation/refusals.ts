/** Whether a failed check refuses the request, or the code carries on. Only in the first case do its rules bind. */
import type { Span } from "../../base/diagnostic.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { Frame } from "../../eval/frame.ts";
import { Given } from "../../eval/given.ts";
import { isInstance } from "../../eval/objects.ts";
import { type Rehearsal, rehearse } from "../../eval/rehearsal.ts";
import { alternatives, instanceOf, knownInt, type Single, type Value } from "../../eval/values/value.ts";
import { contentOf, REDIRECT } from "../http/responses.ts";
import { VALIDATION_EXCEPTION } from "./errors.ts";

const STEPS_TO_REFUSE = 4000;

/** The call of `fails()` or `passes()` that is supposed to find errors. */
const FAILING: Given<Span> = new Given();

export function isSupposedToFail({ evaluator, at }: Call): boolean {
  evaluator.noteEffect();
  const failing = FAILING.in(evaluator);
  return failing !== undefined && failing.file === at?.file && failing.start === at.start && failing.end === at.end;
}

/** Whether code is the action's own, and not that of something that it calls. */
export function isInAction({ evaluator, scope }: Frame): boolean {
  return scope.function === evaluator.execution.stack[0]?.function;
}

/** For a call of `fails()` or `passes()`. An action is taken to act on the answer. */
export function isFailureRefused({ evaluator, frame, at }: Call): boolean {
  if (!frame || !at) return false;
  if (isInAction(frame)) return true;
  const statements = frame.scope.function?.body?.().statements ?? [];
  const first = statements.findLastIndex((statement) => statement.at.start <= at.start);
  const options = { steps: STEPS_TO_REFUSE, givens: new Map([FAILING.as(at)]) };
  const refused = (rehearsal: Rehearsal): readonly Value[] | undefined =>
    endsInRefusal(evaluator, rehearsal) ? rehearsal.thrown : undefined;
  const thrown = rehearse(statements.slice(Math.max(first, 0)), frame, options, refused);
  return thrown?.every((exception) => !isSwallowed(evaluator, exception)) ?? false;
}

/** Whether a `catch` around the running code would take an exception, and carry on. */
export function isSwallowed(
  evaluator: Evaluator,
  exception: Value = instanceOf(VALIDATION_EXCEPTION),
  tries = evaluator.execution.tries,
): boolean {
  const clauses = tries.map(({ catches }) =>
    catches.find(({ classes }) => classes.some((name) => isInstance(evaluator, exception, name)))
  );
  const depth = clauses.findLastIndex(Boolean);
  if (depth < 0) return false;
  const [{ frame }, { body, variable }] = [tries[depth], clauses[depth]!];
  const variables = new Map(variable ? [[variable, exception]] : []);
  // Whatever an action returns from its `catch`, it has not done its job.
  const isOwn = isInAction(frame);
  const thrown = rehearse(body, frame, { steps: STEPS_TO_REFUSE, variables }, (rehearsal) => {
    return (isOwn ? !rehearsal.goesOn : endsInRefusal(evaluator, rehearsal)) ? rehearsal.thrown : undefined;
  });
  return thrown?.some((next) => isSwallowed(evaluator, next, tries.slice(0, depth))) ?? true;
}

function endsInRefusal(evaluator: Evaluator, { goesOn, returned }: Rehearsal): boolean {
  return !goesOn && alternatives(returned).every((one) => isRefusal(evaluator, one));
}

/** A response with an error's status, or a redirect, which is how a form is sent back. */
function isRefusal({ project }: Evaluator, value: Single): boolean {
  if (value.kind !== "object") return false;
  const status = contentOf(value)?.status;
  return project.isA(value.class, REDIRECT) ||
    (status !== undefined && alternatives(status).every((one) => (knownInt(one) ?? 0) >= 400));
}
