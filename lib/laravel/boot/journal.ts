/**
 * What happened as the app started, in order. Calls that belong to a later stage, such as `Route::get()` and
 * `loadMigrationsFrom()`, are only written down. That stage makes them in an evaluator of its own, if it is ever asked.
 */
import type { Span } from "../../base/diagnostic.ts";
import { cached } from "../../base/memo.ts";
import type { Call } from "../../eval/call.ts";
import { runHandlers } from "../../eval/dispatch.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { Library } from "../../eval/library.ts";
import { Cell } from "../../eval/values/store.ts";
import { type Host, instanceOf, type Value } from "../../eval/values/value.ts";

const PROMISE = "Illuminate\\Foundation\\ResultOfKeptCall";

/** Methods whose answer the caller goes on with. The others give an object for the rest of their chain. */
const QUESTION = /^(?:(?:get|has|is|current)[A-Z]|(?:has|is|current|input)$)/;

export interface KeptCall {
  readonly kind: "call";
  readonly call: Call;
  readonly isCertain: boolean;
  /** Whom it is kept for; without one, everybody. */
  readonly owner?: object;
  readonly result?: Promised;
}

export type Moment =
  /** Every provider has registered, and none has booted. */
  | { readonly kind: "registered"; readonly classNames: readonly string[] }
  | { readonly kind: "booted"; readonly provider: Value }
  /** Before the callbacks of `bootstrap/app.php` that wait for it, and after them. */
  | { readonly kind: "allBooted" | "ready" }
  | { readonly kind: "started" }
  /** Without a class, it is code in `bootstrap/app.php`. */
  | { readonly kind: "threw"; readonly className?: string; readonly at?: Span };

interface JournalEntry {
  readonly event: KeptCall | Moment;
  /** What has changed since the entry before: config and static properties, and the running provider's own. */
  readonly statics: readonly (readonly [name: string, Value])[];
  readonly properties: readonly (readonly [Cell, Value])[];
}

/** Stands for what a kept call gives. */
class Promised implements Host {
  readonly key?: string;
  readonly owner?: object;
  /** Once the call has been made. */
  value?: Value;

  constructor(owner: object | undefined) {
    this.owner = owner;
  }
}

function promisedBy(value: Value | undefined): Promised | undefined {
  return value?.kind === "object" && value.host instanceof Promised ? value.host : undefined;
}

export interface Playback {
  readonly owner: object;
  onMoment?(moment: Moment): void;
  /** Goes around each call, which may throw. */
  attempt(at: Span | undefined, makeCall: () => void): void;
}

export class Journal {
  /** The provider that is running. A callback that it hands over may read properties that it then changes. */
  provider?: Value;
  readonly #execution: Evaluator["execution"];
  readonly #entries: JournalEntry[] = [];
  readonly #noted = new Map<Cell, Value>();

  /** Make it inside the question that starts the app. */
  constructor({ execution, library }: Evaluator) {
    this.#execution = execution;
    library.addBehaviour(PROMISE, { methods: { "*": (call) => this.keep(call, promisedBy(call.receiver)?.owner) } });
  }

  /** Writes a call down, and gives what the code goes on with. */
  keep(call: Call, owner?: object): Value | undefined {
    const { evaluator } = call;
    evaluator.noteEffect();
    if (evaluator.execution !== this.#execution) return undefined;
    const result = new Promised(owner);
    this.add({ kind: "call", call, isCertain: evaluator.store.isCertain, owner, result });
    return QUESTION.test(call.name) ? call.unknown() : { ...instanceOf(PROMISE), host: result };
  }

  add(event: KeptCall | Moment): void {
    const hasChanged = (cell: Cell): boolean => {
      return this.#noted.get(cell) !== cell.value && (this.#noted.set(cell, cell.value), true);
    };
    const own = this.provider?.kind === "object" ? [...this.provider.cells?.values() ?? []] : [];
    this.#entries.push({
      event,
      statics: [...this.#execution.staticProperties].filter(([, cell]) => hasChanged(cell))
        .map(([name, { value }]) => [name, value]),
      properties: own.filter(hasChanged).map((cell) => [cell, cell.value]),
    });
  }

  callsFor(owner: object): KeptCall[] {
    return this.#entries.flatMap(({ event }) => event.kind === "call" && event.owner === owner ? event : []);
  }

  /** Brings the current question of an evaluator to the state of the started app, making one stage's calls on the way. */
  play(evaluator: Evaluator, { owner, onMoment, attempt }: Playback): void {
    const { store, execution } = evaluator;
    for (const { event, statics, properties } of this.#entries) {
      for (const [name, value] of statics) {
        store.write(cached(execution.staticProperties, name, () => new Cell(value)), value);
      }
      if (statics.length > 0) evaluator.memory.results.clear();
      for (const [cell, value] of properties) store.write(cell, value);
      if (event.kind !== "call") onMoment?.(event);
      else if ((event.owner ?? owner) === owner) {
        const make = (): void => {
          const value = makeCall(evaluator, event.call);
          if (event.result) event.result.value = value;
        };
        attempt(event.call.at, event.isCertain ? make : () => store.maybe(make));
      }
    }
  }
}

function makeCall(evaluator: Evaluator, { name, receiver, className = "", arguments: given }: Call): Value | undefined {
  const { project, library } = evaluator;
  const positional = given.positional.map((value) => promisedBy(value)?.value ?? value);
  const args = { ...given, positional, placeOf: undefined };
  const promised = promisedBy(receiver);
  if (promised) return promised.value && evaluator.method(promised.value, name, args);
  if (!project.members.method(className, name)?.declaration.body) {
    return receiver ? evaluator.method(receiver, name, args) : evaluator.staticMethod(className, name, args);
  }
  // The project's own method has run already, and this is its call to `parent::`.
  return runHandlers(evaluator, library.methodHandlers(project.ancestors(className), name), {
    name,
    receiver,
    className,
  }, args);
}

/** Lets a callback that holds the result of a kept call use it. */
export function addPromisedResults(library: Library): void {
  library.addBehaviour(PROMISE, {
    methods: {
      "*"({ evaluator, receiver, name, arguments: args }) {
        const value = promisedBy(receiver)?.value;
        return value && evaluator.method(value, name, args);
      },
    },
  });
}
