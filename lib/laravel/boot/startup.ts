/** The one start of the app, which runs when a stage first needs it and serves all the stages. */
import type { Span } from "../../base/diagnostic.ts";
import { once } from "../../base/memo.ts";
import { Evaluator, type Execution } from "../../eval/evaluator.ts";
import type { Handler, LateNames, Library } from "../../eval/library.ts";
import { NULL, type UnknownValue, type Value } from "../../eval/values/value.ts";
import { frameworkLibrary, type Runtime } from "../runtime/mod.ts";
import { changedConfig } from "../support/config.ts";
import { MACROABLE } from "../support/names.ts";
import { BINDING_TEXTS, noteBindings, type NotedBinding } from "./binding_calls.ts";
import { Bindings } from "./bindings.ts";
import type { BootExtension } from "./extension.ts";
import { Injection } from "./injection.ts";
import { addPromisedResults, Journal, type KeptCall, type Playback } from "./journal.ts";
import { ADDS_NAMES, collectNames } from "./late_names.ts";
import { addProviderClasses } from "./provider_classes.ts";
import { type Interest, Providers, survives } from "./providers.ts";

/** For all the providers together. */
const STEPS = 2_000_000;

/** What a later stage wants of the providers. */
export interface StartListener {
  readonly interest?: Interest;
  /**
   * Teaches the evaluator of the start. `keep` is the handler for a call that the stage will make. It may give a
   * function, which is run before the first provider, once the evaluator knows all.
   */
  prepare(evaluator: Evaluator, keep: Handler): (() => void) | void;
}

/** The calls that providers have left for one stage. */
export interface Heard {
  calls(): readonly KeptCall[];
  /** Makes them in the current question, which then has the config, static properties and macros of the started app. */
  play(evaluator: Evaluator, playback?: Partial<Omit<Playback, "owner">>): void;
}

export interface StartedApp {
  /** The class of every provider but the framework's own, in the order in which they boot. */
  readonly providers: readonly string[];
  /** The groups of settings that providers have changed, as with `mergeConfigFrom()`. */
  readonly config: ReadonlyMap<string, Value>;
  /** The code that could not be followed, and that which a condition kept from running. */
  readonly gaps: Execution["gaps"];
  readonly untaken: NonNullable<Execution["untaken"]>;
  /** Why it was not run to its end. */
  readonly failure?: UnknownValue;
}

export class Startup {
  readonly #app: Runtime;
  readonly #extensions: readonly BootExtension[];
  readonly #bindings: NotedBinding[] = [];
  readonly #injection: Injection;
  readonly #listeners: StartListener[] = [];
  /** From the moment at which the start begins. */
  #begun?: { readonly evaluator: Evaluator; readonly journal: Journal; readonly names: LateNames };
  #hasEnded = false;

  constructor(app: Runtime, extensions: readonly BootExtension[]) {
    this.#app = app;
    this.#extensions = extensions;
    this.#injection = new Injection(app.project, new Bindings(app.project, () => (this.result(), this.#bindings)));
  }

  /** Code that runs as part of the start sees the app as far as it has got. */
  readonly result: () => StartedApp = once(
    () => this.#app.diagnostics.during({ name: "the start of the app" }, () => this.#start()),
    () => ({
      providers: [],
      config: this.#begun ? changedConfig(this.#begun.evaluator) : new Map(),
      gaps: [],
      untaken: [],
    }),
  );

  get isRunning(): boolean {
    return this.#begun !== undefined && !this.#hasEnded;
  }

  /** Teaches a library that knows the framework what providers add to it. It starts the app only if a name is missed. */
  equip(library: Library): Library {
    const names = (): LateNames | undefined => (this.result(), this.#begun?.names);
    library.addLateNames({
      functionNamed: (name) => names()?.functionNamed(name),
      classBehind: (alias) => names()?.classBehind(alias),
    });
    library.addInjector(this.#injection);
    addProviderClasses(library);
    addPromisedResults(library);
    for (const extension of this.#extensions) extension.installEarly?.(library);
    return library;
  }

  /** A stage calls it as it is opened. */
  listen(listener: StartListener): Heard {
    if (this.#begun) throw new Error("the app has started already");
    this.#listeners.push(listener);
    const journal = (): Journal | undefined => (this.result(), this.#begun?.journal);
    return {
      calls: () => journal()?.callsFor(listener) ?? [],
      play(evaluator, playback) {
        const attempt = (at: Span | undefined, makeCall: () => void): void => void survives(evaluator, at, makeCall);
        journal()?.play(evaluator, { owner: listener, attempt, ...playback });
      },
    };
  }

  /** It has a library of its own, so that a provider cannot reach a later stage, which would need it in turn. */
  #start(): StartedApp {
    const { project, config, limits } = this.#app;
    const library = this.equip(frameworkLibrary(config));
    const evaluator = new Evaluator(project, library, "settings", { limits, lendsClosures: true });
    let started: StartedApp = { providers: [], config: new Map(), gaps: [], untaken: [] };
    const outcome = evaluator.run(() => {
      const { execution } = evaluator;
      started = { ...started, gaps: execution.gaps, untaken: execution.untaken = [] };
      const journal = new Journal(evaluator);
      const { names, readFirst } = collectNames(evaluator);
      this.#begun = { evaluator, journal, names };
      const interests = [
        { pattern: ADDS_NAMES },
        ...BINDING_TEXTS.map((pattern) => ({ pattern, isOwnOnly: true })),
        ...this.#listeners.flatMap(({ interest }) => interest ?? []),
      ];
      const providers = new Providers(evaluator, { journal, interests, extensions: this.#extensions });
      noteBindings(evaluator, { noted: this.#bindings, hasReadSettings: () => providers.hasReadSettings });
      library.addBehaviour(MACROABLE, { methods: { "macro mixin": (call) => void journal.keep(call) } });
      const firsts = this.#listeners.map((one) => one.prepare(evaluator, (call) => journal.keep(call, one)));
      for (const first of [readFirst, ...firsts]) first?.();
      started = { ...started, providers: providers.start(), config: changedConfig(evaluator) };
      return NULL;
    }, { steps: STEPS });
    this.#hasEnded = true;
    return outcome.kind === "unknown" ? { ...started, failure: outcome } : started;
  }
}
