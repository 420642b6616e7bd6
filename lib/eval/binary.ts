/** The binary operators, of which some evaluate their right operand only sometimes. */
import type { ExpressionOf } from "../php/ast.ts";
import { asBoolean } from "./conditions.ts";
import { unsharedWeight, weightOf } from "./values/entries.ts";
import { evaluate } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { isNull, withoutNull } from "./values/join.ts";
import { binaryOperation } from "./operators.ts";
import { concatenate } from "./string_patterns.ts";
import { isKnown, type Value } from "./values/value.ts";

export function binary(expression: ExpressionOf<"binary">, frame: Frame): Value {
  const { operator, left, right } = expression;
  if (operator === "&&" || operator === "||") return asBoolean(expression, frame);
  if (operator === "??") return orElse(frame, unlessNull(evaluate(left, frame, true)), () => evaluate(right, frame));
  return operate(operator, ...operands(expression, frame), frame);
}

/** PHP reads a plain variable on the left only after it has evaluated the right. */
export function operands({ left, right }: ExpressionOf<"binary">, frame: Frame): [Value, Value] {
  if (left.kind !== "variable") return [evaluate(left, frame), evaluate(right, frame)];
  const second = evaluate(right, frame);
  return [evaluate(left, frame), second];
}

export function operate(operator: string, left: Value, right: Value, { evaluator }: Frame): Value {
  const result = operator === "." ? concatenate(evaluator, left, right) : binaryOperation(operator, left, right);
  if (result.kind === "array") evaluator.spend(unsharedWeight(result, left) + weightOf(right) >> 3);
  if (result.kind === "string") evaluator.spend((result.value?.length ?? 0) >> 10);
  if (!isKnown(result)) evaluator.execution.hazards++;
  return result;
}

/** `$a ?: ...` and `$a ?? ...`: the first operand if it is kept, else the fallback. */
export function orElse(
  { store }: Frame,
  { keeps, kept }: { keeps: boolean | undefined; kept: Value },
  fallback: () => Value,
): Value {
  return keeps === undefined ? store.fork([() => kept, fallback]) : keeps ? kept : fallback();
}

export function unlessNull(value: Value): { keeps: boolean | undefined; kept: Value } {
  const missing = isNull(value);
  return { keeps: missing === undefined ? undefined : !missing, kept: withoutNull(value) };
}
