/** How much work and how much of the stack evaluation may take. Both are counted, so every machine answers alike. */
import type { Span } from "../base/diagnostic.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Limit } from "../types/cause.ts";

/** The steps that one question may take unless it asks for more. A step is an expression, or as much other work. */
export const DEFAULT_STEPS = 200_000;

/** A question is given up at this many times its steps. */
const OVERDRAFT = 5;

/** The steps that a question's own function has for its next call, however costly the earlier ones were. */
export const GRACE = 2000;

/** Ends a question. */
export class LimitReached extends Error {
  readonly limit: Limit;

  constructor(limit: Limit, reason: string) {
    super(reason);
    this.limit = limit;
  }
}

/** The work of one question. */
export class Budget {
  readonly total: number;
  spent = 0;
  /** What `spent` may rise to before the running call is cut short. */
  #until: number;

  constructor(total: number) {
    this.total = this.#until = total;
  }

  get left(): number {
    return this.#until - this.spent;
  }

  /** From then on calls are no longer followed, and loops no longer unrolled. */
  get isUsedUp(): boolean {
    return this.spent >= this.#until;
  }

  spend(steps: number): void {
    if ((this.spent += steps) > OVERDRAFT * this.total) {
      throw new LimitReached("steps", `evaluation took over ${this.total} steps`);
    }
  }

  /** Runs code that may take only so many of the steps that are left. */
  within<Result>(steps: number, code: () => Result): Result {
    const until = this.#until;
    this.#until = Math.min(until, this.spent + steps);
    try {
      return code();
    } finally {
      this.#until = until;
    }
  }

  /** Lets small calls be followed again after a costly one. */
  recover(): void {
    if (this.spent < 2 * this.total) this.#until = Math.max(this.#until, this.spent + GRACE);
  }
}

/** In levels of expressions and statements. It fits Node's stack, which is the smallest, with room to spare. */
const MAX_DEPTH = 1200;

/** Calls stop being followed earlier, which leaves room to read and run the code of the last one. */
const MAX_DEPTH_OF_CALLS = 900;

/** Any function that parses can be read from this near the start. */
const SHALLOW = 50;

/** What these take of the stack, in levels. */
export const CONSTRUCT_LEVELS = 2;
export const CALL_LEVELS = 4;
export const QUESTION_LEVELS = 8;

/** What the evaluators of one run have in common, as a question of one may ask another. */
export class Limits {
  /** How deeply the code that is running nests, through all calls and questions. */
  depth = 0;
  /** The evaluator of the innermost question. */
  asking?: Evaluator;
  /** The steps of all questions so far. */
  spent = 0;
  /** The questions that were given up, and the rules that were cut short, each with the reason. */
  readonly abandoned: { readonly reason: string; readonly at?: Span }[] = [];

  /** Whether a function can be called whose syntax nests this deeply. Reading a level takes twice what running does. */
  leavesRoomFor(nesting: () => number): boolean {
    return this.depth < SHALLOW || this.depth + 2 * nesting() < MAX_DEPTH_OF_CALLS;
  }

  descend(levels: number): void {
    if ((this.depth += levels) > MAX_DEPTH) throw new LimitReached("depth", "the code nests too deeply");
  }
}
