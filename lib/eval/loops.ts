/** Loops are unrolled while their course is known, and otherwise run until what is known stops changing. */
import type { StatementOf } from "../php/ast.ts";
import { anyKey, anyValue, asArray, keyValue } from "./array.ts";
import { assign } from "./assignment.ts";
import { assume } from "./conditions.ts";
import type { Evaluator } from "./evaluator.ts";
import { evaluate } from "./expressions.ts";
import type { Breakable, Frame } from "./frame.ts";
import { itemsOf, readIndex, writeIndex } from "./indexing.ts";
import { same, widen } from "./join.ts";
import { isPlace, placeOf } from "./places.ts";
import { applyVarTags, runBlock } from "./statements.ts";
import { Confluence } from "./store.ts";
import { type ArrayValue, isNever, unknown, type Value } from "./value.ts";

/** How often a `while` or `for` loop is unrolled: while nothing about it is in doubt, and after that. */
const MAX_CERTAIN_TURNS = 5000;
const MAX_DOUBTFUL_TURNS = 2;

/** After these many rounds, what still changes loses its literals, and then everything. */
const ROUNDS_BEFORE_WIDENING = 2;
const ROUNDS_BEFORE_GIVING_UP = 5;

export function withBreakable(frame: Frame, targets: Pick<Breakable, "end" | "next">, body: () => void): void {
  frame.breakables.push({ ...targets, cleanupDepth: frame.cleanups.length });
  body();
  frame.breakables.pop();
}

/** Accounts for code that runs any number of times, or not at all. */
export function repeat(evaluator: Evaluator, turn: () => void): void {
  const { store } = evaluator;
  for (let round = 0; store.isReachable; round++) {
    const { mark } = store;
    store.maybe(turn);
    const changed = [...store.valuesBefore(mark)].filter(([cell, before]) =>
      !isNever(before) && !same(before, cell.value, true)
    );
    if (changed.length === 0) return;
    if (round < ROUNDS_BEFORE_WIDENING) continue;
    for (const [cell] of changed) {
      const lost = unknown("a loop keeps changing it");
      store.write(cell, round < ROUNDS_BEFORE_GIVING_UP ? widen(cell.value) : lost);
      if (round > ROUNDS_BEFORE_GIVING_UP) cell.escaped = lost;
    }
    if (round > ROUNDS_BEFORE_GIVING_UP && changed.every(([cell]) => cell.escaped)) return;
  }
}

/** Visits an array's entries as a loop would: in order if that is known, else any of them any number of times. */
export function forEachEntry(evaluator: Evaluator, array: ArrayValue, visit: (value: Value, key: Value) => void): void {
  const { store } = evaluator;
  if (array.rest || !array.isOrdered || evaluator.execution.steps <= 0) {
    const [value, key] = [anyValue(array), anyKey(array)];
    if (!isNever(value)) repeat(evaluator, () => visit(value, key));
    return;
  }
  for (const [key, { value, optional }] of array.entries) {
    if (!store.isReachable) return;
    if (optional) store.maybe(() => visit(value, keyValue(key)));
    else visit(value, keyValue(key));
  }
}

export function runForeach(statement: StatementOf<"foreach">, frame: Frame): void {
  const { evaluator, store } = frame;
  const { subject, body, doc, at } = statement;
  const place = statement.byReference && isPlace(subject) ? placeOf(subject, frame) : undefined;
  const items = asArray(itemsOf(evaluator, place?.get() ?? evaluate(subject, frame)));
  const end = new Confluence(store);
  forEachEntry(evaluator, items, (item, key) => {
    const next = new Confluence(store);
    const completed = new Confluence(store);
    const broken = place ? new Confluence(store) : end;
    assign(statement.value, place ? readIndex(evaluator, place.get(), { key, quietly: false, at }) : item, frame);
    if (statement.key) assign(statement.key, key, frame);
    if (doc) applyVarTags(doc, frame);
    withBreakable(frame, { end: broken, next }, () => runBlock(body, frame));
    next.settle();
    if (!place) return;
    // The loop variable is a copy, written back however the turn ends.
    const writeBack = (): void => {
      if (!store.isReachable) return;
      const before = place.get();
      const after = writeIndex(evaluator, before, { key, value: evaluate(statement.value, frame, true), at });
      place.set(after.kind === "array" && before.kind === "array" ? { ...after, isList: before.isList } : after);
    };
    writeBack();
    completed.arrive();
    broken.settle();
    writeBack();
    end.arrive();
    completed.settle();
  });
  end.settle();
}

export function runLoop({ condition, step, body, testsFirst, at }: StatementOf<"loop">, frame: Frame): void {
  const { evaluator, store } = frame;
  const end = new Confluence(store);
  const test = (): void => condition && assume(condition, true, { frame, failed: end });
  const turn = (): void => {
    const next = new Confluence(store);
    evaluator.spend(1);
    if (testsFirst) test();
    withBreakable(frame, { end, next }, () => runBlock(body, frame));
    next.settle();
    runBlock(step, frame);
    if (!testsFirst) test();
  };
  const { waitingPaths } = store;
  for (let turns = 0; store.isReachable && evaluator.execution.steps > 0; turns++) {
    if (turns >= (store.waitingPaths > waitingPaths ? MAX_DOUBTFUL_TURNS : MAX_CERTAIN_TURNS)) break;
    turn();
  }
  if (store.isReachable) {
    // Every way out of the loop has been sent to `end` by the time nothing changes.
    repeat(evaluator, turn);
    evaluator.execution.deadEnd = unknown("a loop never ends", at);
    store.isReachable = false;
  }
  end.settle();
}
