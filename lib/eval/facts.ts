/** What a condition has shown about a variable, or about something that is reached through one. */
import type { Expression, ExpressionOf } from "../php/ast.ts";
import { lookUp, makeArray, toKey } from "./values/array.ts";
import { EntriesDraft } from "./values/entries.ts";
import { evaluate } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { isNull } from "./values/join.ts";
import { alternatives, isNever, UNSET, type Value } from "./values/value.ts";

/** Records that an expression has a narrower value on this path. */
export function learn(subject: Expression, value: Value, frame: Frame): void {
  const { store } = frame;
  if (isNever(value)) return;
  if (subject.kind === "assign") return learn(subject.target, value, frame);
  if (subject.kind === "variable") {
    const cell = frame.variable(subject.name);
    const mayBeUnset = isNull(value) !== false && alternatives(cell.value).includes(UNSET);
    if (subject.name !== "this" && !mayBeUnset) store.write(cell, value);
    return;
  }
  if (subject.kind !== "property" && subject.kind !== "index" && subject.kind !== "methodCall") return;
  const path = pathOf(subject);
  if (path === undefined) return;
  // Calls are not made again to find the object. What they start from tells whether it may be one that can change.
  const isDirect = !path.slice(0, -2).includes("()");
  const holder = evaluate(isDirect ? subject.object : rootOf(subject), frame, true);
  if (isDirect && subject.kind === "index" && holder.kind === "array" && !holder.rest) {
    const key = toKey(evaluate(subject.index!, frame))!;
    const entry = lookUp(holder, evaluate(subject.index!, frame));
    if (!entry || (entry.optional && isNull(value) !== false)) return;
    return learn(
      subject.object,
      makeArray(new EntriesDraft(holder.entries).set(key, { value }).entries, holder),
      frame,
    );
  }
  if (alternatives(holder).some((one) => one.kind === "object" && one.cells && !one.host)) {
    const cell = isDirect && subject.kind === "property" && holder.kind === "object" &&
      holder.cells?.get(memberName(subject)!);
    if (cell) store.write(cell, value);
    return;
  }
  noteFact(path, value, frame);
}

function rootOf(expression: Expression): Expression {
  return "object" in expression ? rootOf(expression.object) : expression;
}

export function noteFact(path: string, value: Value, frame: Frame): void {
  frame.store.write(frame.fact(path), value);
}

/** What a condition or an assignment on this path has shown about an expression. */
export function recallFact(expression: Expression, frame: Frame): Value | undefined {
  const fact = frame.facts.size > 0 ? frame.facts.get(pathOf(expression) ?? "")?.value : undefined;
  return fact && !alternatives(fact).includes(UNSET) ? fact : undefined;
}

function memberName({ name }: ExpressionOf<"property" | "methodCall">): string | undefined {
  return name.kind === "literal" ? String(name.value) : undefined;
}

/** `$user->profile()['name']` for an expression that reads the same thing each time; else `undefined`. */
export function pathOf(expression: Expression): string | undefined {
  if (expression.kind === "variable") return `$${expression.name}`;
  let link: string | undefined;
  if (expression.kind === "index") {
    const { index } = expression;
    link = index?.kind === "literal" || index?.kind === "int" ? `[${index.value}]` : undefined;
  } else if (expression.kind === "property" || expression.kind === "methodCall") {
    const suffix = expression.kind === "property" ? "" : expression.arguments.length === 0 ? "()" : undefined;
    link = memberName(expression) && suffix !== undefined ? `->${memberName(expression)}${suffix}` : undefined;
  } else return undefined;
  const base = link && pathOf(expression.object);
  return base && base + link;
}
