/** What is lost when code runs that the evaluator does not follow: anything that the code could reach and change. */
import type { Parameter } from "../php/ast.ts";
import { allArguments, type Arguments } from "./arguments.ts";
import { anyArray, EMPTY_ARRAY } from "./array.ts";
import { OTHER_PROPERTIES } from "./casts.ts";
import { fill } from "./conform.ts";
import { declaredProperty } from "./declared.ts";
import type { Evaluator } from "./evaluator.ts";
import { Cell } from "./store.ts";
import { partsOf, type UnknownValue, type Value } from "./value.ts";

interface Exposure {
  readonly args: Arguments;
  readonly receiver?: Value;
  readonly references?: Iterable<Cell>;
  readonly parameters?: readonly Parameter[];
}

export function loseArguments(
  evaluator: Evaluator,
  { args, receiver, references, parameters }: Exposure,
  lost: UnknownValue,
): void {
  evaluator.execution.hazards++;
  const seen = new Set<unknown>();
  for (const value of [...allArguments(args), ...(receiver ? [receiver] : [])]) {
    losePropertiesOf(evaluator, value, lost, seen);
  }
  for (const cell of references ?? []) evaluator.store.write(cell, lost);
  parameters?.forEach(({ byReference }, position) => byReference && args.placeOf?.(position)?.set(lost));
}

/** Leaves the objects in a value with only the declared types of their properties. */
export function losePropertiesOf(
  evaluator: Evaluator,
  value: Value,
  lost: UnknownValue,
  seen: Set<unknown> = new Set(),
): void {
  const { store, project } = evaluator;
  const lose = (inner: Value): void => losePropertiesOf(evaluator, inner, lost, seen);
  if (value.kind === "closure" && !seen.has(value)) {
    seen.add(value);
    evaluator.noteGap(lost, value);
    for (const cell of value.shared ?? []) store.write(cell, lost);
    value.captured?.forEach(lose);
  }
  if (value.kind !== "object" || !value.cells) return partsOf(value).forEach(lose);
  if (seen.has(value.cells)) return;
  seen.add(value.cells);
  if (value.class === "stdClass") {
    if (!value.cells.has(OTHER_PROPERTIES)) value.cells.set(OTHER_PROPERTIES, new Cell(EMPTY_ARRAY));
    store.write(value.cells.get(OTHER_PROPERTIES)!, anyArray(lost));
  }
  for (const [name, cell] of value.cells) {
    // A feature's own state changes only through the methods that it handles.
    if (name[0] === "#") continue;
    lose(cell.value);
    const member = project.members.of(value.class).properties.get(name);
    if (member?.declaration.isReadonly && cell.value.kind !== "null") continue;
    store.write(cell, member ? fill(evaluator, lost, declaredProperty(evaluator, member, value)) : lost);
  }
}
