import type { Span } from "../base/diagnostic.ts";
import type { Attribute, Expression } from "../php/ast.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Scope } from "./frame.ts";
import type { Value } from "./values/value.ts";

export interface AttributeArgument {
  readonly value: Value;
  readonly expression: Expression;
  readonly at: Span;
}

/** An attribute's arguments by parameter name. One beyond `parameters` is under its position, as text. */
export function attributeArguments(
  evaluator: Evaluator,
  attribute: Attribute,
  { parameters, scope }: { parameters: readonly string[]; scope: Scope },
): Map<string, AttributeArgument> {
  return new Map(attribute.arguments.map(({ name, value: expression }, position) => {
    const { at } = expression;
    const value = evaluator.runNested(() => evaluator.expression(expression, scope), at);
    return [name ?? parameters[position] ?? String(position + 1), { value, expression, at }];
  }));
}
