import type { Expression } from "../php/ast.ts";
import { evaluate } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { readIndex } from "./indexing.ts";
import { mapAlternatives } from "./join.ts";
import { isPlace, placeOf } from "./places.ts";
import { int, NULL, unknown, type Value } from "./value.ts";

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
