import type { ExpressionOf } from "../php/ast.ts";
import type { Frame } from "./frame.ts";
import { invoke } from "./invoke.ts";
import { readCell } from "./places.ts";
import type { Cell } from "./values/store.ts";
import { classOf, NULL, UNSET, type Value } from "./values/value.ts";

export function closureOf({ function: declaration, uses }: ExpressionOf<"closure">, frame: Frame): Value {
  const { evaluator } = frame;
  const values = new Map<string, Value>();
  const references = new Map<string, Cell>();
  if (!uses) {
    evaluator.spend(frame.variables.size >> 3);
    for (const [name, cell] of frame.variables) values.set(name, cell.escaped ?? cell.value);
  }
  for (const { name, byReference } of uses ?? []) {
    const cell = frame.variable(name);
    if (!byReference) {
      values.set(name, readCell(evaluator, cell, true));
      continue;
    }
    if (cell.value === UNSET) frame.assign(name, NULL);
    cell.isShared = true;
    references.set(name, cell);
  }
  const scope = { ...frame.scope, function: declaration, this: declaration.isStatic ? undefined : frame.scope.this };
  return {
    kind: "closure",
    declaration,
    shared: [...references.values()],
    captured: uses ? [...values.values()] : [],
    invoke(args, boundThis) {
      const bound = boundThis ? { ...scope, this: boundThis, static: classOf(boundThis) } : scope;
      return invoke(evaluator.forClosures, { scope: bound, values, references }, args);
    },
  };
}
