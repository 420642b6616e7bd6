/** What is lost when code runs that the evaluator does not follow: anything that the code could reach and change. */
import type { Parameter } from "../php/ast.ts";
import { allArguments, type Arguments } from "./arguments.ts";
import { anyArray, EMPTY_ARRAY, mapValues } from "./values/array.ts";
import { OTHER_PROPERTIES } from "./casts.ts";
import { fill } from "./conform.ts";
import { declaredProperty } from "./declared.ts";
import type { Evaluator } from "./evaluator.ts";
import { mapAlternatives } from "./values/join.ts";
import type { Cell } from "./values/store.ts";
import { alternatives, isStateful, type ObjectValue, partsOf, type UnknownValue, type Value } from "./values/value.ts";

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
  const { store } = evaluator;
  // A list rather than recursion, as objects may form a chain of any length.
  const pending = [value];
  const lose = (inner: Value): void => void (isStateful(inner) && pending.push(inner));
  for (const one of pending) {
    evaluator.spend(1);
    if (one.kind === "closure" && !seen.has(one)) {
      seen.add(one);
      evaluator.noteGap(lost, one);
      for (const cell of one.shared ?? []) store.write(cell, lost);
      one.captured?.forEach(lose);
    }
    if (one.kind === "object" && one.identity) {
      if (!lost.isHarmless && !seen.has(one.identity)) loseStateOf(evaluator, one, lost);
      seen.add(one.identity);
    } else if (one.kind !== "object" || !one.cells) {
      if (isStateful(one)) partsOf(one).forEach(lose);
    } else if (!seen.has(one.cells)) {
      seen.add(one.cells);
      // A feature's own state changes only through the methods that it handles.
      for (const [name, cell] of one.cells) if (name[0] !== "#") lose(cell.value);
      for (const { items } of evaluator.behavioursOf(one.class)) {
        const held = items?.(evaluator, one);
        if (held) partsOf(held).flatMap(alternatives).filter((item) => "identity" in item).forEach(lose);
      }
      loseState(evaluator, one, lost);
    }
  }
}

/** The declared type of a value that is lost. If a limit is the cause, it is the reason for what the type leaves open. */
export function inPlaceOf(evaluator: Evaluator, lost: UnknownValue, declared: Value): Value {
  const blame = (value: Value): Value =>
    mapAlternatives(value, (one) => {
      if (one.kind === "array") return mapValues(one, blame);
      return one.kind === "unknown" && !one.json ? lost : one;
    });
  const filled = fill(evaluator, lost, declared);
  return lost.cause.kind === "limit" ? blame(filled) : filled;
}

function loseState(evaluator: Evaluator, object: ObjectValue, lost: UnknownValue): void {
  const { store, project } = evaluator;
  const cells = object.cells!;
  if (object.class === "stdClass") {
    if (!cells.has(OTHER_PROPERTIES)) cells.set(OTHER_PROPERTIES, store.discover(EMPTY_ARRAY));
    store.write(cells.get(OTHER_PROPERTIES)!, anyArray(lost));
  }
  for (const [name, cell] of cells) {
    if (name[0] === "#") continue;
    const member = project.members.of(object.class).properties.get(name);
    if (member?.declaration.isReadonly && cell.value.kind !== "null") continue;
    store.write(cell, member ? inPlaceOf(evaluator, lost, declaredProperty(evaluator, member, object)) : lost);
  }
  for (const { lose, isLostToAnyCode } of evaluator.behavioursOf(object.class)) {
    // Code that was cut short is the project's own, which is likely to call those methods.
    if (isLostToAnyCode ? !lost.isHarmless : lost.cause.kind === "limit") lose?.(evaluator, object, lost);
  }
}

/** Gives up on the state that handlers keep for an object, as any of its methods may have been called. */
export function loseStateOf(evaluator: Evaluator, value: Value, lost: UnknownValue): void {
  for (const object of alternatives(value).filter((one) => one.kind === "object")) {
    for (const { lose } of evaluator.behavioursOf(object.class)) lose?.(evaluator, object, lost);
  }
}
