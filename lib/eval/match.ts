import type { Expression, ExpressionOf } from "../php/ast.ts";
import { isIdentical } from "./values/compare.ts";
import { branch } from "./conditions.ts";
import { rowFor } from "./constant_code.ts";
import { evaluate } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { filterAlternatives } from "./values/join.ts";
import { Confluence } from "./values/store.ts";
import { alternatives, instanceOf, isNever, NEVER, type Value } from "./values/value.ts";
import { noteUntaken } from "./untaken.ts";

export function match(expression: ExpressionOf<"match">, frame: Frame): Value {
  const { evaluator, store } = frame;
  if (!evaluator.execution.untaken) return chooseArm(expression, frame);
  const ran = new Set<Expression>();
  const value = chooseArm(expression, frame, ran);
  for (const { conditions, result } of store.isReachable ? expression.arms : []) {
    const condition = expression.subject.kind === "literal" ? conditions[0] ?? expression : expression.subject;
    if (!ran.has(result)) noteUntaken(evaluator, [result], condition.at);
  }
  return value;
}

function chooseArm({ subject, arms, at }: ExpressionOf<"match">, frame: Frame, ran?: Set<Expression>): Value {
  const run = (result: Expression): Value => {
    if (frame.store.isReachable) ran?.add(result);
    return evaluate(result, frame);
  };
  const { evaluator, store } = frame;
  let value = evaluate(subject, frame);
  const end = new Confluence(store);
  const row = rowFor(value, { rows: arms, labelsOf: ({ conditions }) => conditions, isStrict: true }, frame);
  if (row !== undefined && row >= 0) return run(arms[row].result);
  for (const { conditions, result } of row === undefined ? arms : []) {
    if (conditions.length === 0) continue;
    const taken = new Confluence(store);
    const skipped = new Confluence(store);
    for (const condition of conditions) {
      if (value.kind === "bool" && value.value === true && isPredicate(condition)) {
        branch(condition, frame, [() => (taken.arrive(), NEVER), () => NEVER]);
        continue;
      }
      const candidate = evaluate(condition, frame);
      evaluator.spend(alternatives(value).length >> 3);
      const matches = isIdentical(value, candidate);
      if (matches === undefined) store.aside(() => taken.arrive());
      else if (matches) taken.arrive();
      value = filterAlternatives(value, (one) => isIdentical(one, candidate) !== true);
      if (isNever(value)) store.isReachable = false;
    }
    skipped.arrive();
    taken.settle();
    end.arrive(run(result));
    skipped.settle();
  }
  const fallback = arms.find(({ conditions }) => conditions.length === 0);
  return end.settle(
    fallback ? run(fallback.result) : evaluator.raise(instanceOf("UnhandledMatchError"), at),
  );
}

/** Whether an expression can only be `true` or `false`, so that `match (true)` may treat it as a condition. */
function isPredicate(expression: Expression): boolean {
  if (expression.kind === "unary") return expression.operator === "!";
  if (expression.kind === "binary") return /^(?:&&|\|\||[=!]==?|[<>]=?)$/.test(expression.operator);
  if (expression.kind !== "call" || expression.callee.kind !== "functionName") return expression.kind === "instanceof";
  return /^(?:is_\w+|isset|empty)$/i.test(expression.callee.fallback ?? expression.callee.name);
}
