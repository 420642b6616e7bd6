/** Loops are unrolled while their course is known, and otherwise run until what is known stops changing. */
import type { StatementOf } from "../php/ast.ts";
import { anyArray, anyKey, anyValue, asArray, keyValue, mapValues } from "./values/array.ts";
import { assign, escape } from "./assignment.ts";
import { CONSTRUCT_LEVELS } from "./budget.ts";
import { isIdentical } from "./values/compare.ts";
import { assume } from "./conditions.ts";
import { depthOf, unsharedWeight, weightOf } from "./values/entries.ts";
import type { Evaluator } from "./evaluator.ts";
import { evaluate } from "./expressions.ts";
import type { Breakable, Frame } from "./frame.ts";
import { identify, loosened, snapshot } from "./identities.ts";
import { itemsOf, readIndex } from "./indexing.ts";
import { alike, either, mapAlternatives, same, widen } from "./values/join.ts";
import { isPlace, placeOf } from "./places.ts";
import { applyVarTags, runBlock } from "./statements.ts";
import { tourOf } from "./tour.ts";
import { Confluence } from "./values/store.ts";
import { type ArrayValue, isNever, unknown, type Value } from "./values/value.ts";

/** How often a `while` or `for` loop is unrolled: while nothing about it is in doubt, and after that. */
const MAX_CERTAIN_TURNS = 5000;
const MAX_DOUBTFUL_TURNS = 2;

/** After these many rounds, what still changes loses its literals, then its objects' state, and then everything. */
const ROUNDS_BEFORE_WIDENING = 2;
const ROUNDS_BEFORE_GIVING_UP = 6;
const MAX_SWELLING_WEIGHT = 1000;

export function withBreakable(frame: Frame, targets: Pick<Breakable, "end" | "next">, body: () => void): void {
  const { limits } = frame.evaluator;
  frame.breakables.push({ ...targets, cleanupDepth: frame.cleanups.length });
  limits.descend(CONSTRUCT_LEVELS);
  body();
  limits.depth -= CONSTRUCT_LEVELS;
  frame.breakables.pop();
}

/** Accounts for code that runs any number of times, or not at all. */
export function repeat(evaluator: Evaluator, turn: () => void): void {
  const { identities } = evaluator.store;
  const { length: born } = identities;
  repeatUntilStable(evaluator, turn);
  // Each of the objects that were made stands for all that were made at its place.
  for (const identity of identities.slice(born)) Object.assign(identity, { isMany: true, whole: undefined });
}

function repeatUntilStable(evaluator: Evaluator, turn: () => void): void {
  const { store } = evaluator;
  for (let round = 0; store.isReachable; round++) {
    const { mark, moment } = store;
    store.maybe(turn);
    const changed = [...store.valuesBefore(mark)].filter(([cell, before]) => {
      evaluator.spend(unsharedWeight(cell.value, before) >> 4);
      // What each round discovers anew belongs to that round's own objects.
      const isNew = isNever(before) || (round > 0 && cell.discoveredAt >= moment);
      return !isNew && !alike(before, cell.value, store.spend);
    });
    if (changed.length === 0) return;
    for (const [cell, before] of changed) {
      const lost = unknown("a loop keeps changing it");
      const owner = round < ROUNDS_BEFORE_WIDENING ? undefined : store.identities.find((one) => one.cell === cell);
      if (owner) {
        // A state stays an array, whose marks mean nothing once they are widened.
        if (round > ROUNDS_BEFORE_WIDENING) store.write(cell, loosened(evaluator, owner.className, owner.state, lost));
        if (round > ROUNDS_BEFORE_GIVING_UP) cell.escaped = lost;
        continue;
      }
      if (round > 0 && isSwelling(before, cell.value)) store.write(cell, lost);
      if (round < ROUNDS_BEFORE_WIDENING) continue;
      const wide = round === ROUNDS_BEFORE_GIVING_UP - 1
        ? identify(evaluator, withoutState(widen(snapshot(evaluator, cell.value))))
        : widen(cell.value);
      store.write(cell, round < ROUNDS_BEFORE_GIVING_UP ? wide : lost);
      if (round > ROUNDS_BEFORE_GIVING_UP) cell.escaped = lost;
    }
    if (round > ROUNDS_BEFORE_GIVING_UP && changed.every(([cell]) => cell.escaped)) return;
  }
}

/** A large value that is put into itself, which would make every further round cost a multiple of the last. */
function isSwelling(before: Value, after: Value): boolean {
  return weightOf(after) > Math.max(MAX_SWELLING_WEIGHT, 1.5 * weightOf(before)) && depthOf(after) > depthOf(before);
}

function withoutState(value: Value): Value {
  return mapAlternatives(value, (one) => {
    if (one.kind === "array") return mapValues(one, withoutState);
    return one.kind === "object" ? { ...one, cells: undefined } : one;
  });
}

/** Visits an array's entries as a loop would: in order if that is known, else any of them any number of times. */
export function forEachEntry(evaluator: Evaluator, array: ArrayValue, visit: (value: Value, key: Value) => void): void {
  const { store } = evaluator;
  if (array.rest || !array.isOrdered || evaluator.execution.budget.isUsedUp) {
    evaluator.spend(array.weight >> 3);
    const [value, key] = [anyValue(array), anyKey(array)];
    if (isNever(value)) return;
    tourOf(evaluator, array, (turn) => repeat(evaluator, () => turn(value, (item) => visit(item, key))));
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
  const end = new Confluence(store);
  if (statement.byReference && isPlace(statement.subject)) visitByReference(statement, frame, end);
  else {
    const items = asArray(itemsOf(evaluator, evaluate(statement.subject, frame)));
    forEachEntry(evaluator, items, (value, key) => runTurn(statement, frame, { value, key, end }));
  }
  end.settle();
}

function runTurn(
  statement: StatementOf<"foreach">,
  frame: Frame,
  { value, key, end }: { value: Value; key: Value; end: Confluence },
): void {
  const next = new Confluence(frame.store);
  frame.evaluator.spend(1);
  assign(statement.value, value, frame);
  if (statement.key) assign(statement.key, key, frame);
  if (statement.doc) applyVarTags(statement.doc, frame);
  withBreakable(frame, { end, next }, () => runBlock(statement.body, frame));
  next.settle();
}

/** The loop variable is a copy, written back however a turn ends. */
function visitByReference(statement: StatementOf<"foreach">, frame: Frame, end: Confluence): void {
  const { evaluator, store } = frame;
  const { subject, at } = statement;
  const place = placeOf(subject, frame);
  // Such a loop sees what its body does to the array, so after a change its course is not known.
  let lost: Value | undefined;
  const visit = (_: Value, key: Value): void => {
    const [completed, broken] = [new Confluence(store), new Confluence(store)];
    if (lost) store.aside(() => end.arrive());
    const before = place.get();
    const writeBack = (): void => {
      if (!store.isReachable) return;
      if (!same(before, place.get())) lost = escape(subject, frame);
      const value = evaluate(statement.value, frame, true);
      evaluator.spend(weightOf(before) >> 4);
      place.set(mapAlternatives(before, (one) => one.kind === "array" ? replaceAt(one, key, value) : one));
    };
    runTurn(statement, frame, { value: readIndex(evaluator, before, { key, quietly: false, at }), key, end: broken });
    writeBack();
    completed.arrive();
    broken.settle();
    writeBack();
    end.arrive();
    completed.settle();
  };
  forEachEntry(evaluator, asArray(itemsOf(evaluator, place.get())), visit);
  if (lost) forEachEntry(evaluator, anyArray(lost), visit);
}

/** Writes under a key that is known to be there, so that the keys stay as they are. */
function replaceAt(array: ArrayValue, key: Value, value: Value): ArrayValue {
  return mapValues(array, (old, candidate) => {
    const isThere = isIdentical(candidate, key);
    return isThere === undefined ? either(old, value) : isThere ? value : old;
  });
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
  for (let turns = 0; store.isReachable && !evaluator.execution.budget.isUsedUp; turns++) {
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
