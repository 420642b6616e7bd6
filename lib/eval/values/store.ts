/**
 * Mutable state that can be wound back. Every write is logged, so the evaluator can run one side of an unknown
 * condition, undo it, run the other, and join what the two did to variables and objects alike.
 */
import { cached, once } from "../../base/memo.ts";
import { detach, type Detached } from "./detach.ts";
import { weightOf } from "./entries.ts";
import type { Identity } from "./identity.ts";
import { eitherOf, mergeVersions } from "./join.ts";
import { isNever, isStateful, NEVER, type ObjectValue, type Value } from "./value.ts";

/** A variable or a property. */
export class Cell {
  value: Value;
  /** Set once a reference that is not tracked may write to it: from then on it always reads as this. */
  escaped?: Value;
  /** Whether its function has returned, so that nothing can read it any more. */
  isRetired = false;
  /** Whether a closure or reference holds it, so that it outlives its function. */
  isShared = false;
  /** The store's moment, for one that `discover` has made. */
  discoveredAt = -1;
  /** For the state of something that was read from an object: tells that object. Whoever changes the state calls it. */
  onChange?: () => void;

  constructor(value: Value) {
    this.value = value;
  }
}

/** The value of each cell that a stretch of code wrote. */
export type Changes = Map<Cell, Value>;

export class Store {
  /** False after a `return`, `throw` or `break`, until another path is taken up. */
  isReachable = true;
  /** How many other paths are waiting to be joined with this one. */
  waitingPaths = 0;
  /** Counts the work of keeping paths apart and of joining them. */
  spend: (steps: number) => void;
  /** Whether an object is a container, of which a copy serves nearly as well. */
  isContainer: (object: ObjectValue) => boolean = () => false;
  readonly identities: Identity[] = [];
  /** The least `since` of the identities that were changed. A call resets it, to learn what it has changed. */
  oldestChanged = Infinity;
  /** The identities that this path has changed, each with the mark before its change. */
  readonly #changed: { readonly mark: number; readonly identity: Identity }[] = [];
  readonly #cells: Cell[] = [];
  readonly #previous: Value[] = [];
  /** The cell of every write and of every undoing, which tells what two paths may differ in. */
  readonly #touched: Cell[] = [];
  readonly #watchers: Map<Cell, Value[]>[] = [];
  /** Where the last path ended. Its changes are copied only if they are about to be undone, which is rare. */
  #parked?: Confluence;

  constructor(spend: (steps: number) => void) {
    this.spend = spend;
  }

  /** Whether the code that is running surely runs. */
  get isCertain(): boolean {
    return this.waitingPaths === 0;
  }

  get mark(): number {
    return this.#cells.length;
  }

  /** Unlike `mark`, it only ever rises. */
  get moment(): number {
    return this.#touched.length;
  }

  /** A cell that does not exist on other paths, and so adds nothing when they are joined. */
  allocate(value: Value): Cell {
    const cell = new Cell(NEVER);
    this.write(cell, value);
    return cell;
  }

  /** A cell that is only needed now, though it has held `before` all along, on every path. */
  discover(before: Value): Cell {
    const cell = new Cell(before);
    cell.discoveredAt = this.moment;
    return cell;
  }

  write(cell: Cell, value: Value): void {
    if (!this.isReachable || cell.value === value) return;
    this.#cells.push(cell);
    this.#previous.push(cell.value);
    cell.value = value;
    this.#touched.push(cell);
    this.#tellWatcher(cell, value);
  }

  /** For `Identity`, before it writes its cell. */
  noteChange(identity: Identity): void {
    if (!this.isReachable) return;
    this.oldestChanged = Math.min(this.oldestChanged, identity.since);
    this.#changed.push({ mark: this.mark, identity });
  }

  /** The identities that this path has changed since `mark`. For `Confluence`. */
  changedSince(mark: number): Identity[] {
    const start = this.#changed.findLastIndex((one) => one.mark < mark) + 1;
    return this.#changed.slice(start).map(({ identity }) => identity);
  }

  #tellWatcher(cell: Cell, value: Value): void {
    const watcher = this.#watchers.at(-1);
    if (watcher) cached(watcher, cell, () => []).push(value);
  }

  /** Undoes everything since `mark`, and takes up the path that was there. */
  rewind(mark: number): void {
    this.#parked?.keepChanges(mark);
    this.#parked = undefined;
    while ((this.#changed.at(-1)?.mark ?? -1) >= mark) this.#changed.pop();
    while (this.#cells.length > mark) {
      const cell = this.#cells.pop()!;
      cell.value = this.#previous.pop()!;
      if (!cell.isRetired) this.#touched.push(cell);
    }
    this.isReachable = true;
  }

  /** Runs a path that may or may not be taken, and undoes it. What it achieves, it must hand to a `Confluence`. */
  aside(path: () => void): void {
    if (!this.isReachable) return;
    const mark = this.mark;
    this.waitingPaths++;
    path();
    this.waitingPaths--;
    this.rewind(mark);
  }

  /** Runs paths of which exactly one is taken, and joins their results and effects. */
  fork(paths: readonly (() => Value)[]): Value {
    if (paths.length === 1) return paths[0]();
    const end = new Confluence(this);
    for (const path of paths) this.aside(() => end.arrive(path()));
    this.isReachable = false;
    return end.settle();
  }

  /** Runs code that may or may not run. */
  maybe(path: () => void): void {
    this.fork([() => (path(), NEVER), () => NEVER]);
  }

  /** Runs code, and gives every value that each live cell held meanwhile, on any path. */
  watch(code: () => void): Changes {
    this.#watchers.push(new Map());
    code();
    const held: Changes = new Map();
    for (const [cell, values] of this.#watchers.pop()!) {
      if (!cell.isRetired) held.set(cell, mergeVersions(values, this.spend));
    }
    for (const [cell, value] of held) this.#tellWatcher(cell, value);
    return held;
  }

  /** What each live cell that was written since `mark` held before. */
  valuesBefore(mark: number): Changes {
    const before: Changes = new Map();
    for (let index = this.#cells.length - 1; index >= mark; index--) {
      if (!this.#cells[index].isRetired) before.set(this.#cells[index], this.#previous[index]);
    }
    return before;
  }

  /** The cells written on this path since `mark`. For `Confluence`. */
  writtenSince(mark: number): readonly Cell[] {
    return this.#cells.slice(mark);
  }

  /** The cells written or put back, on any path, since `moment`. For `Confluence`. */
  touchedSince(moment: number): readonly Cell[] {
    return this.#touched.slice(moment);
  }

  /** Ends the current path. For `Confluence`. */
  park(confluence: Confluence): void {
    this.isReachable = false;
    this.#parked = confluence;
  }

  /** Takes a path up again if nothing has happened since it ended. For `Confluence`. */
  resume(confluence: Confluence): boolean {
    if (this.#parked !== confluence) return false;
    this.#parked = undefined;
    return this.isReachable = true;
  }
}

/** A place that several paths lead to: the end of an `if`, of a loop, of a function. */
export class Confluence {
  readonly #store: Store;
  readonly #mark: number;
  /** What each path brought. */
  readonly #results: Value[] = [];
  /** What each changed cell held as the paths arrived, without repeats in a row. `undefined` is its value at the mark. */
  #versions?: Map<Cell, (Value | undefined)[]>;
  /** When the versions were last brought up to date. */
  #moment = 0;
  /** The results that hold something which their path has changed, by position. */
  #detached?: Map<number, Detached>;

  constructor(store: Store) {
    this.#store = store;
    this.#mark = store.mark;
  }

  /** How many paths have arrived so far. */
  get waitingPaths(): number {
    return this.#results.length;
  }

  /** Ends the current path here. */
  arrive(value: Value = NEVER): void {
    if (!this.#store.isReachable) return;
    this.#results.push(value);
    this.#store.park(this);
    this.#store.waitingPaths++;
  }

  /** Notes how the path that arrived last differs from the one before it, as it is about to be undone. For `Store`. */
  keepChanges(undoneTo: number): void {
    const store = this.#store;
    this.#detachResult(undoneTo);
    const isFirst = !this.#versions;
    const versions = this.#versions ??= new Map();
    const cells = isFirst
      ? store.writtenSince(this.#mark)
      : store.moment - this.#moment < versions.size + store.mark - this.#mark
      ? store.touchedSince(this.#moment)
      : [...versions.keys(), ...store.writtenSince(this.#mark)];
    this.#moment = store.moment;
    store.spend(cells.length >> 4);
    for (const cell of cells) {
      if (cell.isRetired) continue;
      const known = versions.get(cell);
      if (!known) versions.set(cell, isFirst ? [cell.value] : [undefined, cell.value]);
      else if (known.at(-1) !== cell.value) known.push(cell.value);
    }
  }

  #detachResult(undoneTo: number): void {
    const result = this.#results.at(-1)!;
    if (!isStateful(result)) return;
    const changed = new Set(this.#store.changedSince(this.#mark));
    if (changed.size === 0) return;
    const before = once(() => this.#store.valuesBefore(undoneTo));
    const isOwn = (cell: Cell): boolean =>
      isNever(before().get(cell) ?? cell.value) && !this.#versions?.get(cell)?.some((one) => one && !isNever(one));
    const detached = detach(this.#store, result, { changed, isOwn });
    (this.#detached ??= new Map()).set(this.#results.length - 1, detached);
  }

  /** Goes on from here with the join of all paths that arrived, and of the current one with `value`. */
  settle(value: Value = NEVER): Value {
    const store = this.#store;
    const results = this.#results;
    if (results.length === 0) return store.isReachable ? value : NEVER;
    this.arrive(value);
    store.waitingPaths -= results.length;
    if (results.length > 1 || !store.resume(this)) {
      store.rewind(this.#mark);
      store.spend((this.#versions?.size ?? 0) >> 2);
      for (const [cell, versions] of this.#versions ?? []) {
        if (!cell.isRetired) store.write(cell, mergeVersions(versions.map((one) => one ?? cell.value), store.spend));
      }
    }
    // Paths that all give one object give that object, as it is after any of them.
    if (this.#detached && results.some((result) => result !== results[0])) {
      for (const [position, { value, cells }] of this.#detached) {
        results[position] = value;
        for (const [cell, held] of cells) store.write(cell, held);
      }
    }
    if (results.length > 1) store.spend(results.reduce((sum, result) => sum + weightOf(result), 0) >> 5);
    return eitherOf(results);
  }
}
