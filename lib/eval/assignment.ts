import type { Expression, ExpressionOf } from "../php/ast.ts";
import { operate, orElse, unlessNull } from "./binary.ts";
import { evaluate } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { readIndex } from "./indexing.ts";
import { mapAlternatives } from "./values/join.ts";
import { isPlace, placeOf } from "./places.ts";
import { int, NULL, unknown, type Value } from "./values/value.ts";

export function assignment({ target, value, operator, byReference }: ExpressionOf<"assign">, frame: Frame): Value {
  if (byReference) return bindReference(target, value, frame);
  if (target.kind === "array") return assign(target, evaluate(value, frame), frame);
  const place = placeOf(target, frame);
  const stored = (result: Value): Value => (place.set(result), result);
  if (operator === "??") return orElse(frame, unlessNull(place.get(true)), () => stored(evaluate(value, frame)));
  const operand = evaluate(value, frame);
  return stored(operator ? operate(operator, place.get(), operand, frame) : operand);
}

/** Assigns to a place, or destructures into a pattern. */
export function assign(target: Expression, value: Value, frame: Frame): Value {
  if (target.kind !== "array") {
    placeOf(target, frame).set(value);
    return value;
  }
  // Destructuring takes no characters out of a string.
  const source = mapAlternatives(value, (one) => one.kind === "string" ? NULL : one);
  target.items.forEach((item, position) => {
    if (!item) return;
    const key = item.key ? evaluate(item.key, frame) : int(position);
    assign(item.value, readIndex(frame.evaluator, source, { key, quietly: false, at: item.value.at }), frame);
  });
  return value;
}

/** `$target = &$source`. Two variables come to share a cell; any other reference is given up on. */
export function bindReference(target: Expression, source: Expression, frame: Frame): Value {
  if (!isPlace(source)) return assign(target, evaluate(source, frame), frame);
  const { cell } = placeOf(source, frame);
  if (!cell || target.kind !== "variable" || !frame.store.isCertain) {
    escape(target, frame);
    return escape(source, frame);
  }
  cell.isShared = true;
  frame.variables.set(target.name, cell);
  frame.forget(`$${target.name}`);
  return evaluate(target, frame, true);
}

/** Gives up on a place for good, because a reference that is not tracked may write to it at any time. */
export function escape(place: Expression, frame: Frame): Value {
  const lost = unknown("it is changed through a reference", place.at);
  const { root } = placeOf(place, frame);
  if (root) root.escaped = lost;
  frame.evaluator.noteEffect();
  return lost;
}
