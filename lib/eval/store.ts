/**
 * Mutable state that can be wound back. Every write is logged, so the evaluator can run one side of an unknown
 * condition, undo it, run the other, and join what the two did to variables and objects alike.
 */
import { eitherOf, merge } from "./join.ts";
import { NEVER, type Value } from "./value.ts";

/** A variable or a property. */
export class Cell {
  value: Value;
  /** Set once a reference that is not tracked may write to it: from then on it always reads as this. */
  escaped?: Value;
  /** Whether its function has returned, so that nothing can read it any more. */
  isRetired = false;
  /** Whether a closure or reference holds it, so that it outlives its function. */
  isShared = false;

  constructor(value: Value) {
    this.value = value;
  }
}

/** The value of each cell that a stretch of code wrote. */
export type Changes = Map<Cell, Value>;

interface Arrival {
  readonly mark: number;
  readonly value: Value;
  changes?: Changes;
}

export class Store {
  /** False after a `return`, `throw` or `break`, until another path is taken up. */
  isReachable = true;
  /** How many other paths are waiting to be joined with this one. */
  waitingPaths = 0;
  readonly #cells: Cell[] = [];
  readonly #previous: Value[] = [];
  readonly #watchers: Changes[] = [];
  /** The path that ended last. Its changes are copied only if they are about to be undone, which is rare. */
  #parked?: Arrival;

  /** Whether the code that is running surely runs. */
  get isCertain(): boolean {
    return this.waitingPaths === 0;
  }

  get mark(): number {
    return this.#cells.length;
  }

  /** A cell that does not exist on other paths, and so adds nothing when they are joined. */
  allocate(value: Value): Cell {
    const cell = new Cell(NEVER);
    this.write(cell, value);
    return cell;
  }

  write(cell: Cell, value: Value): void {
    if (!this.isReachable || cell.value === value) return;
    this.#cells.push(cell);
    this.#previous.push(cell.value);
    cell.value = value;
    const watcher = this.#watchers.at(-1);
    if (watcher) watcher.set(cell, merge(watcher.get(cell) ?? NEVER, value));
  }

  /** Undoes everything since `mark`, and takes up the path that was there. */
  rewind(mark: number): void {
    if (this.#parked) this.#parked.changes = this.#changesSince(this.#parked.mark);
    this.#parked = undefined;
    while (this.#cells.length > mark) this.#cells.pop()!.value = this.#previous.pop()!;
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

  /** Runs code, and gives every value that each cell held meanwhile, on any path. */
  watch(code: () => void): Changes {
    const held: Changes = new Map();
    this.#watchers.push(held);
    code();
    this.#watchers.pop();
    const outer = this.#watchers.at(-1);
    if (outer) { for (const [cell, value] of held) outer.set(cell, merge(outer.get(cell) ?? NEVER, value)); }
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

  /** Ends the current path. For `Confluence`. */
  park(mark: number, value: Value): Arrival {
    this.isReachable = false;
    return this.#parked = { mark, value };
  }

  /** Takes a path up again if nothing has happened since it ended. For `Confluence`. */
  resume(arrival: Arrival): boolean {
    if (this.#parked !== arrival) return false;
    this.#parked = undefined;
    return this.isReachable = true;
  }

  #changesSince(mark: number): Changes {
    const changes: Changes = new Map();
    for (let index = mark; index < this.#cells.length; index++) {
      const cell = this.#cells[index];
      if (!cell.isRetired) changes.set(cell, cell.value);
    }
    return changes;
  }
}

/** A place that several paths lead to: the end of an `if`, of a loop, of a function. */
export class Confluence {
  readonly #store: Store;
  readonly #mark: number;
  readonly #arrivals: Arrival[] = [];

  constructor(store: Store) {
    this.#store = store;
    this.#mark = store.mark;
  }

  /** How many paths have arrived so far. */
  get waitingPaths(): number {
    return this.#arrivals.length;
  }

  /** Ends the current path here. */
  arrive(value: Value = NEVER): void {
    if (!this.#store.isReachable) return;
    this.#arrivals.push(this.#store.park(this.#mark, value));
    this.#store.waitingPaths++;
  }

  /** Goes on from here with the join of all paths that arrived, and of the current one with `value`. */
  settle(value: Value = NEVER): Value {
    const store = this.#store;
    const arrivals = this.#arrivals;
    if (arrivals.length === 0) return store.isReachable ? value : NEVER;
    this.arrive(value);
    store.waitingPaths -= arrivals.length;
    if (arrivals.length > 1 || !store.resume(arrivals[0])) {
      store.rewind(this.#mark);
      for (const cell of new Set(arrivals.flatMap(({ changes }) => [...changes!.keys()]))) {
        if (!cell.isRetired) {
          store.write(
            cell,
            merge(...arrivals.map(({ changes }) => changes!.get(cell) ?? cell.value)),
          );
        }
      }
    }
    return eitherOf(arrivals.map((arrival) => arrival.value));
  }
}
