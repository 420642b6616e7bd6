import { OUR_FAULT, type Span } from "../base/diagnostic.ts";
import { memoized } from "../base/memo.ts";
import type { Catch, Expression, FunctionDecl } from "../php/ast.ts";
import type { PhpType } from "../php/php_type.ts";
import type { Project } from "../project/project.ts";
import { type Arguments, positional } from "./arguments.ts";
import { Budget, DEFAULT_STEPS, LimitReached, Limits, QUESTION_LEVELS } from "./budget.ts";
import type { PropertyTag } from "./conform.ts";
import type { ConstantTables } from "./constant_code.ts";
import { callMethod, callStatic, callValue } from "./dispatch.ts";
import { evaluate } from "./expressions.ts";
import { Frame, type Scope } from "./frame.ts";
import type { Givens } from "./given.ts";
import { runFile } from "./includes.ts";
import type { Behaviour, Library } from "./library.ts";
import { instantiate } from "./objects.ts";
import { readProperty } from "./properties.ts";
import { type Cell, type Confluence, Store } from "./values/store.ts";
import {
  type ClosureValue,
  cutShort,
  isNever,
  NEVER,
  type ObjectValue,
  unknown,
  type UnknownValue,
  type Value,
} from "./values/value.ts";
import type { Untaken } from "./untaken.ts";

/** How deeply calls may nest. */
export const MAX_CALL_DEPTH = 64;

/**
 * What the answers are for. Settings (config, migrations, routes) are read as they are on a default deployment.
 * Payloads must hold on every deployment and in every locale, so there `config()` and `__()` give only types.
 */
export type Purpose = "settings" | "payloads";

export interface RunningCall {
  readonly function: FunctionDecl;
  /** The class that it was called on. */
  readonly className?: string;
  readonly inputs: readonly Value[];
  /** The store's, when it began. */
  readonly waitingPaths: number;
}

export interface QuestionOptions {
  /** A caller that sets them also says itself what running out of them has cost. */
  readonly steps?: number;
  readonly at?: Span;
  /** Whether text matters, as in names and rules: `"orders.$id"` keeps its known parts, and a setting its value. */
  readonly keepsText?: boolean;
  /** Whether it is not about what models send, so that no call is followed only for what it may do to them. */
  readonly ignoresChanges?: boolean;
  readonly givens?: Givens;
  readonly watch?: Watch;
  /** The question whose objects it works on. For `runLater`. */
  readonly within?: Execution;
}

/** For a question that is about what code does on the way, and not only about its result. */
export interface Watch {
  /** Whether a function must be run even where its declared type tells its result. */
  mayMatter(declaration: FunctionDecl): boolean;
  /** Gets each exception that nothing catches, while what it holds can still be read. */
  uncaught?(exception: Value, at?: Span): void;
}

const NO_GIVENS: Givens = new Map();

/** The state of one question. Nothing in it outlives the answer, so the order of questions cannot matter. */
export class Execution {
  readonly budget: Budget;
  readonly keepsText: boolean;
  readonly ignoresChanges: boolean;
  readonly givens: Givens;
  readonly watch?: Watch;
  readonly store: Store;
  readonly staticProperties: Map<string, Cell> = new Map();
  /** The objects that `resident` has handed out. */
  readonly residents: Map<string, ObjectValue>;
  /** By class and property, what `keep` has been given. */
  readonly kept: Map<string, Map<string, Cell>>;
  /** What the injector has given the question's own function, by parameter. */
  readonly injected: Map<string, Value>;
  readonly stack: RunningCall[] = [];
  /** The functions that the files run so far have declared, by lower-case name. */
  readonly functions: Map<string, FunctionDecl> = new Map();
  /** Code that could not be followed, and so may have had effects that were missed; with the closure, if it is one. */
  readonly gaps: { readonly why: UnknownValue; readonly closure?: ClosureValue }[] = [];
  /** If a feature asks for it by setting this: the code that a condition kept from running. */
  untaken?: Untaken[];
  /** What handlers have reported, for each `Recorder` that the asker listens to. */
  readonly reports: Map<object, unknown[]> = new Map();
  /** What handlers have assumed of the givens, and how often. A call that relied on it is remembered only under it. */
  premise?: string;
  premiseUses = 0;
  includeDepth = 0;
  /** How many `catch` blocks are running. */
  catchDepth = 0;
  /** Where a `throw` leads: the innermost `try`, last. */
  readonly catchers: Confluence[] = [];
  /** The `try` statements whose bodies are running, the innermost last. */
  readonly tries: { readonly catches: readonly Catch[]; readonly frame: Frame }[] = [];
  /** The first function that ran, which is blamed if the question is given up. */
  origin?: Span;
  /** Counts operations that may throw, to tell whether a `catch` can run. */
  hazards = 0;
  /** Counts what makes a call unfit to remember: effects, static state, and answers cut short by a limit. */
  impurities = 0;
  /** Why the last path that ended for good did so. */
  deadEnd?: Value;
  /** The first `exit` that any path came to. */
  exitedAt?: Span;

  constructor(
    { steps = DEFAULT_STEPS, keepsText = false, ignoresChanges = false, givens = NO_GIVENS, watch, within }:
      QuestionOptions = {},
  ) {
    this.store = within?.store ?? new Store((steps) => this.budget.spend(steps));
    this.residents = within?.residents ?? new Map();
    this.kept = within?.kept ?? new Map();
    this.injected = within?.injected ?? new Map();
    this.budget = new Budget(steps);
    this.keepsText = keepsText;
    this.ignoresChanges = ignoresChanges;
    this.givens = givens;
    this.watch = watch;
  }
}

interface Remembered {
  readonly inputs: readonly Value[];
  readonly result: Value;
  readonly hadIdentities: boolean;
  readonly mayThrow: boolean;
  readonly premise?: string;
  /** The test of the watch that it was found under. It may have skipped what another watch would see. */
  readonly watchedFor?: Watch["mayMatter"];
  readonly ignoresChanges: boolean;
}

/** What earlier questions have found. Those that keep text have a memory of their own, as their answers differ. */
export class Memory {
  /** Results of calls that depend on their inputs alone. */
  readonly results: Map<FunctionDecl, Remembered[]> = new Map();
  /** The answers of `remember`. */
  readonly facts: Map<unknown, Value> = new Map();
  readonly tables: ConstantTables = { arrays: new Map(), labels: new Map(), constants: new Map() };
}

/** Whether an exception ends a question because the code asks too much, and not for a bug of ours. */
export function isLimit(error: unknown): boolean {
  return error instanceof LimitReached || (error instanceof RangeError && error.message.includes("call stack"));
}

/** The partial evaluator: runs PHP as far as it is known, and goes on with types where it is not. */
export class Evaluator {
  readonly project: Project;
  readonly library: Library;
  readonly purpose: Purpose;
  readonly limits: Limits;
  execution: Execution = new Execution();
  /** The types in handler tables, parsed. */
  readonly signatures: Map<string, PhpType> = new Map();
  /** What `countWrites` has found. */
  readonly writeCounts: Map<string, number> = new Map();
  /** What `isWrittenOnlyByConstructor` has found. */
  readonly constructorsOwn: Map<string, boolean> = new Map();
  /** The tags that the source contradicts, each with a clause that says how. */
  readonly overruledTags: Map<string, PropertyTag & { readonly reason: string }> = new Map();
  /** Set by a feature that knows some calls to matter little to it. It gives the steps that such a call may take. */
  rationing?: (scope: Scope, args: Arguments) => number | undefined;
  readonly #memories = { ofTypes: new Memory(), ofText: new Memory() };
  readonly #lendsClosures: boolean;
  readonly #behaviours = new Map<string, readonly Behaviour[]>();

  constructor(
    project: Project,
    library: Library,
    purpose: Purpose,
    { limits = new Limits(), lendsClosures = false } = {},
  ) {
    this.#lendsClosures = lendsClosures;
    this.limits = limits;
    this.project = project;
    this.library = library;
    this.purpose = purpose;
  }

  /** Where a closure that was made here runs. One that lends them, as the app's start does, lets whoever calls them. */
  get forClosures(): Evaluator {
    return this.#lendsClosures ? this.limits.asking ?? this : this;
  }

  /** Whether text matters to the current question. */
  get keepsText(): boolean {
    return this.execution.keepsText;
  }

  get memory(): Memory {
    return this.execution.keepsText ? this.#memories.ofText : this.#memories.ofTypes;
  }

  get store(): Store {
    return this.execution.store;
  }

  /**
   * Asks one question, with a state and a budget of its own. The answer is never `NEVER`. It takes nothing from a
   * question that is under way, so a lazy stage may keep the answer, whoever made it ask.
   */
  run(question: () => Value, options: QuestionOptions = {}): Value {
    const { steps, at } = options;
    const { limits, execution: outer } = this;
    const { depth, asking } = limits;
    limits.asking = this;
    const execution = this.execution = new Execution(options);
    execution.store.isContainer = (object) => this.behavioursOf(object.class).some(({ items }) => items);
    try {
      limits.descend(QUESTION_LEVELS);
      const answer = question();
      return isNever(answer) ? execution.deadEnd ?? unknown("the code never gives a value", at) : answer;
    } catch (error) {
      if (!isLimit(error)) {
        const place = execution.stack.at(-1)?.function.at ?? at;
        this.project.diagnostics.fault(error, place);
        return unknown(OUR_FAULT, place);
      }
      // Only a caller that has left little of the stack can still run into its end.
      const place = execution.origin ?? at;
      const lost = error instanceof LimitReached
        ? cutShort(error.limit, error.message, place)
        : cutShort("depth", "the stack is too small for this code", place);
      if (steps === undefined) limits.abandoned.push(lost);
      return lost;
    } finally {
      limits.depth = depth;
      limits.asking = asking;
      limits.spent += execution.budget.spent;
      this.execution = outer;
    }
  }

  /** Like `run`, for a part of the current question: text matters to it if it does to that one. */
  runNested(question: () => Value, at?: Span): Value {
    return this.run(question, { at, keepsText: this.keepsText });
  }

  /**
   * Runs code that the current question has left to be run later, or never, such as a page's lazy prop. It has the same
   * objects, and perhaps changes them, but a budget of its own.
   */
  runLater(code: () => Value): Value {
    const { execution: within, store } = this;
    const { mark, waitingPaths, spend, isReachable } = store;
    let hasEnded = false;
    store.isReachable = true;
    const answer = this.run(() => {
      store.spend = (steps) => this.spend(steps);
      const result = store.fork([code, () => NEVER]);
      hasEnded = true;
      return result;
    }, { givens: within.givens, within });
    if (!hasEnded) store.rewind(mark);
    Object.assign(store, { waitingPaths, spend, isReachable });
    return answer;
  }

  /** Like `runNested`, but answered once for each key. While it runs, asking again gives "depends on itself". */
  remember(key: unknown, question: () => Value, at?: Span): Value {
    const { facts } = this.memory;
    let answer = facts.get(key);
    if (!answer) {
      facts.set(key, unknown("its value depends on itself", at));
      facts.set(key, answer = this.runNested(question, at));
    }
    return answer;
  }

  spend(steps: number): void {
    this.execution.budget.spend(steps);
  }

  /** Tells the evaluator that a handler changed something outside it, so that the calls around it are run each time. */
  noteEffect(): void {
    this.execution.impurities++;
  }

  /** Tells the evaluator that a handler's answer rests on something that holds for this whole question, but not for all. */
  assume(premise: string): void {
    this.execution.premise = premise;
    this.execution.premiseUses++;
  }

  /** Records that some code was not followed, for features that must not lose its effects silently. */
  noteGap(why: UnknownValue, closure?: ClosureValue): void {
    this.execution.hazards++;
    this.execution.impurities++;
    this.execution.gaps.push({ why, closure });
  }

  /** Ends the current path with an exception. */
  raise(exception: Value, at?: Span): Value {
    if (!this.store.isReachable) return NEVER;
    this.execution.impurities++;
    this.execution.deadEnd = unknown("the code always throws", at);
    const { catchers, watch } = this.execution;
    if (catchers.length > 0) catchers.at(-1)!.arrive(exception);
    else watch?.uncaught?.(exception, at);
    this.store.isReachable = false;
    return NEVER;
  }

  /** What the library says about a class and its ancestors, the nearest first. */
  behavioursOf(className: string): readonly Behaviour[] {
    let behaviours = this.#behaviours.get(className);
    if (!behaviours) {
      behaviours = [...this.project.ancestors(className)].flatMap((name) => this.library.behaviours(name));
      this.#behaviours.set(className, behaviours);
    }
    return behaviours;
  }

  readonly hasIdentity: (className: string) => boolean = memoized((className: string) =>
    this.behavioursOf(className).some(({ hasIdentity }) => hasIdentity)
  );

  /** An expression outside any function: a constant, a default, an attribute's argument. */
  expression(expression: Expression, scope: Scope = {}, variables: Readonly<Record<string, Value>> = {}): Value {
    const frame = new Frame(this, scope);
    for (const [name, value] of Object.entries(variables)) frame.assign(name, value);
    return evaluate(expression, frame);
  }

  /** Runs a file, and gives what it returns. */
  file(path: string, variables: Readonly<Record<string, Value>> = {}): Value {
    const frame = new Frame(this, {});
    for (const [name, value] of Object.entries(variables)) frame.assign(name, value);
    return runFile(path, frame) ?? unknown(`${path} cannot be read`);
  }

  /** Calls anything that PHP can call. */
  call(callable: Value, args: Arguments = positional()): Value {
    return callValue(this, callable, args);
  }

  method(receiver: Value, name: string, args: Arguments = positional()): Value {
    return callMethod(this, { receiver, name }, args);
  }

  staticMethod(className: string, name: string, args: Arguments = positional()): Value {
    return callStatic(this, { className, name }, args);
  }

  property(object: Value, name: string, at?: Span): Value {
    return readProperty(this, object, { name, at });
  }

  /** `new`. Arguments that are left out and have no default stand for whatever their types allow. */
  create(className: string, args: Arguments = positional()): Value {
    return instantiate(this, className, args);
  }
}
