/** Conditions: which way a path goes, and what each way tells about the values that were tested. */
import type { Expression, ExpressionOf } from "../php/ast.ts";
import { operands } from "./binary.ts";
import { isEqual, isIdentical, not } from "./values/compare.ts";
import { isTruthy } from "./values/convert.ts";
import { evaluate } from "./expressions.ts";
import { learn } from "./facts.ts";
import type { Frame } from "./frame.ts";
import { filterAlternatives, isNull, mapAlternatives, withoutNull } from "./values/join.ts";
import { isInstance, narrowToClass } from "./objects.ts";
import { Confluence } from "./values/store.ts";
import { testType, TYPE_TESTS } from "./values/type_tests.ts";
import { bool, classOf, FALSE, isKnown, knownString, NEVER, NULL, TRUE, type Value } from "./values/value.ts";
import { noteUntaken } from "./untaken.ts";

/** The outcome of a simple condition, and how to record what either outcome shows. */
interface Probe {
  readonly truth: boolean | undefined;
  learn?(outcome: boolean): void;
}

/** Runs the first path if the condition holds and the second if not; both, and joined, if that is not known. */
export function branch(condition: Expression, frame: Frame, [then, otherwise]: readonly (() => Value)[]): Value {
  const end = new Confluence(frame.store);
  const failed = new Confluence(frame.store);
  assume(condition, true, { frame, failed });
  if (frame.store.isReachable) end.arrive(then());
  failed.settle();
  return end.settle(frame.store.isReachable ? otherwise() : NEVER);
}

export function asBoolean(condition: Expression, frame: Frame): Value {
  return branch(condition, frame, [() => TRUE, () => FALSE]);
}

/** Goes on where the condition comes out as `wanted`. The paths where it does not are sent to `failed`. */
export function assume(condition: Expression, wanted: boolean, context: { frame: Frame; failed: Confluence }): void {
  const { limits } = context.frame.evaluator;
  limits.descend(1);
  divide(condition, wanted, context);
  limits.depth--;
}

function divide(condition: Expression, wanted: boolean, context: { frame: Frame; failed: Confluence }): void {
  const { frame, failed } = context;
  const { store } = frame;
  if (!store.isReachable) return;
  if (condition.kind === "unary" && condition.operator === "!") return assume(condition.operand, !wanted, context);
  const parts = conjuncts(condition);
  if (parts) {
    // `a && b` is true, like `a || b` false, only if every part is.
    const assumePart: typeof assume = (part, ...rest) =>
      store.isReachable ? assume(part, ...rest) : noteUntaken(frame.evaluator, [part], condition.at);
    if (wanted === parts.decisive) return parts.all.forEach((part) => assumePart(part, wanted, context));
    const early = new Confluence(store);
    for (const part of parts.all.slice(0, -1)) assume(part, !wanted, { frame, failed: early });
    assumePart(parts.all.at(-1)!, wanted, context);
    early.settle();
    return;
  }
  const { truth, learn } = probe(condition, frame);
  if (truth === undefined) {
    store.aside(() => (learn?.(!wanted), failed.arrive()));
    learn?.(wanted);
  } else if (truth !== wanted) failed.arrive();
}

function conjuncts(condition: Expression): { all: readonly Expression[]; decisive: boolean } | undefined {
  if (condition.kind === "binary" && (condition.operator === "&&" || condition.operator === "||")) {
    return { all: [condition.left, condition.right], decisive: condition.operator === "&&" };
  }
  const call = namedCall(condition);
  if (call?.name !== "isset" || call.operands.length < 2 || condition.kind !== "call") return undefined;
  return {
    all: call.operands.map((value) => ({ ...condition, arguments: [{ value, spread: false }] })),
    decisive: true,
  };
}

function namedCall(expression: Expression): { name: string; operands: readonly Expression[] } | undefined {
  if (expression.kind !== "call" || expression.callee.kind !== "functionName") return undefined;
  if (expression.arguments === "callable" || expression.arguments.some(({ spread }) => spread)) return undefined;
  const name = (expression.callee.fallback ?? expression.callee.name).toLowerCase();
  return { name, operands: expression.arguments.map(({ value }) => value) };
}

function probe(condition: Expression, frame: Frame): Probe {
  const { evaluator } = frame;
  const about = (subject: Expression, truth: boolean | undefined, narrowed: (outcome: boolean) => Value): Probe => {
    return { truth, learn: (outcome) => learn(subject, narrowed(outcome), frame) };
  };
  if (condition.kind === "binary" && /^[=!]==?$/.test(condition.operator)) return probeEquality(condition, frame);
  if (condition.kind === "instanceof") {
    const value = evaluate(condition.operand, frame);
    const tested = evaluate(condition.class, frame);
    const className = knownString(tested) ?? (isKnown(tested) ? classOf(tested) : undefined);
    if (className === undefined) return { truth: undefined };
    return about(condition.operand, isInstance(evaluator, value, className), (outcome) => {
      if (outcome) return narrowToClass(evaluator, value, className);
      return filterAlternatives(value, (one) => isInstance(evaluator, one, className) !== true);
    });
  }
  const { name = "", operands: [subject] = [] } = namedCall(condition) ?? {};
  if (name === "isset" || name === "empty") {
    if (!subject) return { truth: undefined };
    const value = evaluate(subject, frame, true);
    if (name === "empty") return about(subject, not(isTruthy(value)), (outcome) => narrowTo(value, !outcome));
    return about(subject, not(isNull(value)), (outcome) => outcome ? withoutNull(value) : NULL);
  }
  if (subject && Object.hasOwn(TYPE_TESTS, name)) {
    const value = evaluate(subject, frame);
    const { truth, narrowed } = testType(name, value);
    return about(subject, truth, narrowed);
  }
  const value = evaluate(condition, frame);
  return about(condition, isTruthy(value), (outcome) => narrowTo(value, outcome));
}

function probeEquality(condition: ExpressionOf<"binary">, frame: Frame): Probe {
  const [left, right] = operands(condition, frame);
  const isStrict = condition.operator.length === 3;
  const isNegated = condition.operator[0] === "!";
  const equals = isStrict ? isIdentical : isEqual;
  const [subject, value, other] = isKnown(right) ? [condition.left, left, right] : [condition.right, right, left];
  const truth = equals(left, right);
  return {
    truth: isNegated ? not(truth) : truth,
    learn(outcome) {
      if (!isKnown(other)) return;
      const areEqual = outcome !== isNegated;
      // Arrays and floats can be identical and still differ: in their next index, in the sign of zero.
      if (areEqual && isStrict && other.kind !== "array" && other.kind !== "float") return learn(subject, other, frame);
      if (!areEqual && other.kind === "bool" && value.kind === "bool") return learn(subject, bool(!other.value), frame);
      learn(subject, filterAlternatives(value, (one) => equals(one, other) !== !areEqual), frame);
    },
  };
}

/** What is left of a value once it is known to be truthy, or falsy. */
export function narrowTo(value: Value, truthy: boolean): Value {
  return mapAlternatives(value, (one) => isTruthy(one) === !truthy ? NEVER : one.kind === "bool" ? bool(truthy) : one);
}
