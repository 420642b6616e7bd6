/** The things that can be assigned to. */
import type { Expression } from "../php/ast.ts";
import { withoutKey } from "./values/array.ts";
import type { Evaluator } from "./evaluator.ts";
import { evaluate } from "./expressions.ts";
import { noteFact, pathOf, recallFact } from "./facts.ts";
import type { Frame } from "./frame.ts";
import { changedInPlace, readIndex, writeIndex } from "./indexing.ts";
import { mapAlternatives } from "./values/join.ts";
import { withClass } from "./objects.ts";
import { losePropertiesOf } from "./opaque.ts";
import { readProperty, staticCell, writeProperty } from "./properties.ts";
import type { Cell } from "./values/store.ts";
import { alternatives, knownString, NEVER, NULL, type Place, unknown, UNSET, type Value } from "./values/value.ts";

export function isPlace({ kind }: Expression): boolean {
  return kind === "variable" || kind === "index" || kind === "property" || kind === "staticProperty";
}

/** Laravel turns the warning about an undefined variable into an exception, so such paths give no value. */
export function readCell(evaluator: Evaluator, cell: Cell, quietly: boolean): Value {
  const value = cell.escaped ?? cell.value;
  if (!alternatives(value).includes(UNSET)) return value;
  if (!quietly) evaluator.execution.hazards++;
  return value === UNSET ? NULL : mapAlternatives(value, (one) => one !== UNSET ? one : quietly ? NULL : NEVER);
}

export function cellPlace(evaluator: Evaluator, cell: Cell): Place {
  const set = (value: Value): void => evaluator.store.write(cell, value);
  return {
    cell,
    root: cell,
    get: (quietly = false) => readCell(evaluator, cell, quietly),
    set,
    unset: () => set(UNSET),
  };
}

export function placeOf(target: Expression, frame: Frame): Place {
  const { evaluator } = frame;
  const { at } = target;
  if (target.kind === "variable" && target.name !== "this") {
    const cell = frame.variable(target.name);
    const set = (value: Value): void => frame.assign(target.name, value);
    return {
      cell,
      root: cell,
      get: (quietly = false) => readCell(evaluator, cell, quietly),
      set,
      unset() {
        // Unsetting a reference breaks it, and leaves the other name its value.
        if (cell.isShared) frame.variables.delete(target.name);
        else set(UNSET);
      },
    };
  }
  if (target.kind === "index") {
    evaluator.limits.descend(1);
    const holder = placeOf(target.object, frame);
    evaluator.limits.depth--;
    const key = target.index && evaluate(target.index, frame);
    return {
      root: holder.root,
      get: (quietly = false) => key ? readIndex(evaluator, holder.get(quietly), { key, quietly, at }) : NULL,
      set: (value) => holder.set(writeIndex(evaluator, holder.get(true), { key, value, at })),
      unset() {
        const before = holder.get(true);
        if (alternatives(before).every(({ kind }) => kind === "null")) return;
        holder.set(mapAlternatives(before, (one) => {
          if (one.kind === "object") evaluator.method(one, "offsetUnset", { positional: [key ?? NULL], at });
          if (one.kind === "unknown" && one.json) return changedInPlace(at);
          return one.kind === "array" && key ? withoutKey(one, key) : one;
        }));
      },
    };
  }
  if (target.kind === "property") {
    const object = evaluate(target.object, frame);
    const names = alternatives(evaluate(target.name, frame)).map(knownString);
    const name = names.length === 1 ? names[0] : undefined;
    const lost = unknown("a property was reached by a name that is not known", at);
    const cell = name !== undefined && object.kind === "object" ? object.cells?.get(name) : undefined;
    const set = (value: Value): void => {
      if (names.includes(undefined)) return losePropertiesOf(evaluator, object, lost);
      if (name === undefined) {
        const write = (one: string): boolean =>
          writeProperty(evaluator, object, { name: one, value, at, from: frame.scope });
        frame.store.fork(names.map((one) => () => (write(one!), NEVER)));
        return frame.forgetAll();
      }
      const isStored = writeProperty(evaluator, object, { name, value, at, from: frame.scope });
      const path = pathOf(target);
      if (path === undefined) return;
      frame.forget(path);
      if (!isStored || frame.facts.has(path)) noteFact(path, isStored ? UNSET : value, frame);
    };
    const get = (quietly = false): Value => {
      if (name === undefined) return lost;
      return recallFact(target, frame) ?? readProperty(evaluator, object, { name, at, quietly, from: frame.scope });
    };
    return { cell, root: cell, get, set, unset: () => set(UNSET) };
  }
  if (target.kind === "staticProperty") {
    const cells: Cell[] = [];
    withClass(
      evaluator,
      evaluate(target.class, frame),
      at,
      (name) => (cells.push(staticCell(evaluator, name, target)), NULL),
    );
    if (cells.length === 1) return cellPlace(evaluator, cells[0]);
    for (const one of cells) one.escaped = unknown("it was assigned through a class that is not known", at);
  }
  const value = evaluate(target, frame);
  const set = (): void => {
    if (target.kind === "unsupported") frame.loseVariables(value);
  };
  return { get: () => value, set, unset: set };
}
