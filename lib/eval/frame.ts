import { cached } from "../base/memo.ts";
import type { Block, ClassDecl, Expression, FunctionDecl } from "../php/ast.ts";
import type { Arguments } from "./arguments.ts";
import type { Evaluator } from "./evaluator.ts";
import { identify } from "./identities.ts";
import { mapAlternatives } from "./values/join.ts";
import { Cell, Confluence, type Store } from "./values/store.ts";
import { alternatives, NEVER, type Single, UNSET, type Value } from "./values/value.ts";

/** Where a piece of code stands: what `self`, `static` and `$this` mean in it. */
export interface Scope {
  readonly self?: ClassDecl;
  /** The class or trait whose text holds the code, where its docblocks' aliases and templates are defined. */
  readonly origin?: ClassDecl;
  readonly static?: string;
  readonly this?: Value;
  readonly function?: FunctionDecl;
}

/** A loop or `switch` that `break` and `continue` can leave. */
export interface Breakable {
  readonly end: Confluence;
  readonly next: Confluence;
  /** How many `finally` blocks were already pending when it began. */
  readonly cleanupDepth: number;
}

/** The variables of one running function or file. */
export class Frame {
  readonly evaluator: Evaluator;
  readonly store: Store;
  readonly scope: Scope;
  readonly arguments?: Arguments;
  readonly returns: Confluence;
  readonly variables: Map<string, Cell>;
  /** What conditions have shown about values that live in no cell, by path: `$user->email`. */
  readonly facts: Map<string, Cell> = new Map();
  /** For each path, the facts about what is reached through it. */
  #factsBelow?: Map<string, Cell[]>;
  readonly breakables: Breakable[] = [];
  /** The `finally` blocks that a jump must run on its way out. */
  readonly cleanups: Block[] = [];
  /** Set when variables may have been created by name, as `extract()` does. */
  unseenVariables?: Value;
  /** The expression of the running statement, if the statement does nothing with its value. */
  discarded?: Expression;
  /** While a method is called on one of several objects, all of them. */
  receivers?: readonly Single[];

  /** An included file shares the `variables` of the code that includes it. */
  constructor(evaluator: Evaluator, scope: Scope, from: { arguments?: Arguments; variables?: Map<string, Cell> } = {}) {
    this.evaluator = evaluator;
    this.store = evaluator.store;
    this.scope = scope;
    this.arguments = from.arguments;
    this.variables = from.variables ?? new Map();
    this.returns = new Confluence(this.store);
  }

  variable(name: string): Cell {
    let cell = this.variables.get(name);
    if (!cell) this.variables.set(name, cell = new Cell(this.unseenVariables ?? UNSET));
    return cell;
  }

  assign(name: string, value: Value): void {
    this.store.write(this.variable(name), identify(this.evaluator, value));
    this.forget(`$${name}`);
  }

  /**
   * Gives the variables that hold an object a changed one: how an object that has no cells is changed in place. A
   * variable that holds every one of the `receivers` holds this one here, as the others get paths of their own.
   */
  replace(object: Single, changed: Value): void {
    const rivals = this.receivers?.includes(object) ? this.receivers : [];
    this.evaluator.spend(this.variables.size >> 4);
    for (const cell of this.variables.values()) {
      const held = alternatives(cell.value);
      if (!held.includes(object)) continue;
      const gone = rivals.every((one) => held.includes(one)) ? rivals : [];
      this.store.write(
        cell,
        mapAlternatives(cell.value, (one) => one === object ? changed : gone.includes(one) ? NEVER : one),
      );
    }
  }

  fact(path: string): Cell {
    return cached(this.facts, path, () => {
      const cell = new Cell(UNSET);
      for (const { index } of path.matchAll(/[-[]/g)) {
        cached(this.#factsBelow ??= new Map<string, Cell[]>(), path.slice(0, index), () => []).push(cell);
      }
      return cell;
    });
  }

  /** Drops the facts about everything that is reached through a path. */
  forget(path: string): void {
    const cells = this.#factsBelow?.get(path);
    if (!cells) return;
    this.evaluator.spend(cells.length >> 5);
    for (const cell of cells) this.store.write(cell, UNSET);
  }

  /** Drops every fact, after a change to an object that any path may lead to. */
  forgetAll(): void {
    for (const cell of this.facts.values()) this.store.write(cell, UNSET);
  }

  /** Gives up on every variable, after code that may have changed any of them. */
  loseVariables(value: Value): void {
    for (const name of this.variables.keys()) this.assign(name, value);
    this.unseenVariables = value;
  }

  /** Marks the variables as finished with, which spares joining them in the caller. */
  retire(): void {
    for (const cell of this.variables.values()) cell.isRetired = !cell.isShared;
    for (const cell of this.facts.values()) cell.isRetired = true;
  }
}
