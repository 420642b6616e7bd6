import type { Span } from "../../base/diagnostic.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { Scope } from "../../eval/frame.ts";
import { firstUnknown } from "../../eval/values/value.ts";
import type { Expression } from "../../php/ast.ts";

/**
 * Why a constant expression has no known value. An operator hides its operand's reason behind a type (`'a' . B` is
 * "some string"), so the operands are searched for it.
 */
export function whyUnknown(evaluator: Evaluator, expression: Expression, scope: Scope): { reason: string; at: Span } {
  return findCause(evaluator, expression, { scope, seen: new Set() }) ??
    { reason: "its value is not a constant that typeferry can compute", at: expression.at };
}

function findCause(
  evaluator: Evaluator,
  expression: Expression,
  { scope, seen }: { scope: Scope; seen: Set<Expression> },
): { reason: string; at: Span } | undefined {
  if (seen.has(expression)) return { reason: "its value depends on itself", at: expression.at };
  seen.add(expression);
  const cause = firstUnknown(evaluator.run(() => evaluator.expression(expression, scope)));
  if (cause) return { reason: cause.reason, at: cause.at ?? expression.at };
  const operands = expression.kind === "binary"
    ? [expression.left, expression.right]
    : expression.kind === "template"
    ? expression.parts
    : [];
  for (const operand of operands) {
    const found = findCause(evaluator, operand, { scope, seen });
    if (found) return found;
  }
  return undefined;
}
