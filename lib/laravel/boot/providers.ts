/** Starting the app: `bootstrap/app.php`, then `register()` and `boot()` of its own providers and of those that matter. */
import type { Span } from "../../base/diagnostic.ts";
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { guarded } from "../../eval/guard.ts";
import type { Handler } from "../../eval/library.ts";
import { classOf, instanceOf, NULL, type Value } from "../../eval/values/value.ts";
import { lineageTexts } from "../source/mentions.ts";
import { injectedArguments } from "../source/sites.ts";
import { BOOTSTRAP_FILE } from "../support/folders.ts";
import { APPLICATION, APPLICATION_BUILDER, CONTAINER_CONTRACT, facade, SERVICE_PROVIDER } from "../support/names.ts";
import { BINDING_PROPERTIES } from "./binding_calls.ts";
import type { BootExtension } from "./extension.ts";
import type { Journal } from "./journal.ts";
import { AGGREGATE_PROVIDER } from "./provider_classes.ts";
import { classNames, listedProviders } from "./provider_list.ts";

/** For one method of a provider, so that a costly one leaves steps for the others. */
const STEPS = { own: 1_000_000, installed: 200_000 };

/** Text by which a provider may register another. */
const REGISTERS_ANOTHER = /(?:app\w*(?:\(\))?\s*->|App::)\s*register\s*\(|['"]register['"]/i;

/** The project's own providers that give settings are needed. Installed packages have too many that do. */
const SETS_CONFIG =
  /mergeConfigFrom|replaceConfigRecursivelyFrom|\bconfig\(\s*\[|(?:Config::|config(?:\(\)|['"][\])])\s*->\s*)set\(/;

/** Text that makes an installed provider worth running, and a syntax error in any provider fatal. */
export interface Interest {
  readonly pattern: RegExp;
  /** Whether it is left aside in installed packages, which have too many that match. */
  readonly isOwnOnly?: boolean;
}

interface ProviderOptions {
  readonly journal: Journal;
  readonly interests: readonly Interest[];
  readonly extensions: readonly BootExtension[];
}

export class Providers {
  readonly #evaluator: Evaluator;
  readonly #execution: Evaluator["execution"];
  readonly #journal: Journal;
  readonly #interests: readonly Interest[];
  readonly #extensions: readonly BootExtension[];
  /** In the order in which they finished registering; with the object, for those that are run. */
  readonly #registered = new Map<string, Value | undefined>();
  readonly #started = new Set<string>();
  /** The callbacks of `bootstrap/app.php`, and those that providers leave for last. */
  readonly #waiting: Record<"booting" | "booted" | "last", Call[]> = { booting: [], booted: [], last: [] };

  /** The providers that have read a setting, and how many reads there had been when the running code began. */
  readonly #readers = new Set<Value | undefined>();
  #readsBefore = 0;

  /** Make it inside the question that starts the app. */
  constructor(evaluator: Evaluator, { journal, interests, extensions }: ProviderOptions) {
    this.#evaluator = evaluator;
    this.#execution = evaluator.execution;
    this.#journal = journal;
    this.#extensions = extensions;
    this.#interests = [
      ...interests,
      { pattern: REGISTERS_ANOTHER },
      { pattern: SETS_CONFIG, isOwnOnly: true },
      ...extensions.flatMap(({ listensFor }) => listensFor ? { pattern: listensFor } : []),
    ];
    const { library } = evaluator;
    const last = this.#handler((call) => (this.#waiting.last.push(call), NULL));
    library.addBehaviour([facade("App"), CONTAINER_CONTRACT], {
      methods: {
        "register(provider, force)": this.#handler((call) => {
          for (const name of classNames(call.argument("provider"))) this.#register(name);
          return instanceOf(SERVICE_PROVIDER);
        }),
        "booting booted(callback)": last,
        "call(callback, parameters, defaultMethod)": (call: Call) =>
          callInjected(call, call.argument("callback") ?? NULL),
      },
    });
    library.addBehaviour(SERVICE_PROVIDER, { methods: { "booting booted(callback)": last } });
    library.addBehaviour(APPLICATION_BUILDER, {
      methods: {
        "registered booting(callback)": this.#handler((call) => (this.#waiting.booting.push(call), call.self)),
        "booted(callback)": this.#handler((call) => (this.#waiting.booted.push(call), call.self)),
      },
    });
  }

  /** Gives the class of every provider but the framework's own, in the order in which they boot. */
  start(): string[] {
    const [evaluator, journal] = [this.#evaluator, this.#journal];
    const file = evaluator.project.files.tryParse(BOOTSTRAP_FILE);
    if (file) this.#attempt({ at: { file, start: 0, end: 0 } }, () => evaluator.file(BOOTSTRAP_FILE));
    for (const name of listedProviders(evaluator, this.#extensions)) this.#register(name);
    this.#callBack(this.#waiting.booting);
    journal.add({ kind: "registered", classNames: [...this.#started] });
    for (const provider of this.#registered.values()) {
      if (!provider) continue;
      this.#runMethod(provider, "boot");
      journal.provider = provider;
      journal.add({ kind: "booted", provider });
      journal.provider = undefined;
    }
    journal.add({ kind: "allBooted" });
    this.#callBack(this.#waiting.booted);
    journal.add({ kind: "ready" });
    this.#callBack(this.#waiting.last);
    journal.add({ kind: "started" });
    return [...this.#registered.keys()];
  }

  /** Whether the running provider has asked for a setting so far, or whatever registered it had. */
  get hasReadSettings(): boolean {
    return this.#execution.premiseUses > this.#readsBefore || this.#readers.has(this.#journal.provider);
  }

  /** A question within this one, as for the app's folders, starts nothing. */
  #handler(handle: Handler): Handler {
    return (call) => {
      call.evaluator.noteEffect();
      return call.evaluator.execution === this.#execution ? handle(call) : undefined;
    };
  }

  #register(className: string): void {
    const evaluator = this.#evaluator;
    const { project } = evaluator;
    if (this.#started.has(className)) return;
    this.#started.add(className);
    const outline = project.outlineOf(className);
    const loading = [AGGREGATE_PROVIDER, ...this.#extensions.flatMap(({ loadingProviders = [] }) => loadingProviders)];
    const isLoader = outline ? project.outlineIsA(outline, loading) : loading.includes(className);
    if (project.builtIns.covers(className) && !isLoader) return;
    const interests = this.#interests.filter(({ isOwnOnly }) => !isOwnOnly || !this.#isInstalled(className));
    const isNeeded = isLoader ||
      lineageTexts(project, className).some((text) => interests.some(({ pattern }) => pattern.test(text)));
    let provider: Value | undefined;
    if (isNeeded) project.need(className, "the start of the app");
    // The project's own may hand their work to any other class, so their text says too little.
    if (isNeeded || (outline && !this.#isInstalled(className) && project.findClass(className))) {
      this.#attempt({ className }, () => provider = evaluator.create(className, positional(instanceOf(APPLICATION))));
    }
    if (provider) {
      this.#runMethod(provider, "register");
      this.#bindProperties(provider);
    }
    this.#registered.set(className, provider);
  }

  /** `$bindings` and `$singletons`, which are bound as `bootstrap/app.php` would. */
  #bindProperties(provider: Value): void {
    for (const name of BINDING_PROPERTIES) {
      const map = provider.kind === "object" ? provider.cells?.get(name)?.value : undefined;
      if (map?.kind !== "array") continue;
      this.#as(
        provider,
        () => this.#evaluator.method(instanceOf(APPLICATION_BUILDER), "withBindings", positional(map)),
      );
    }
  }

  #isInstalled(className: string): boolean {
    const { project } = this.#evaluator;
    return project.files.isVendor(project.outlineOf(className)?.path ?? "");
  }

  /** Parameters are left to their declared types, which is what the container would inject. */
  #runMethod(provider: Value, name: string): void {
    const evaluator = this.#evaluator;
    const { project, library, execution } = evaluator;
    const className = classOf(provider) ?? "";
    const isBuiltIn = library.methodHandlers(project.ancestors(className), name).length > 0;
    if (!isBuiltIn && !project.members.method(className, name)) return;
    const steps = this.#isInstalled(className) ? STEPS.installed : STEPS.own;
    this.#as(provider, () => {
      this.#attempt({ className }, () => execution.budget.within(steps, () => evaluator.method(provider, name)));
    });
  }

  /** Runs code on behalf of a provider. */
  #as(provider: Value, code: () => void): void {
    const journal = this.#journal;
    const [outer, readsBefore] = [journal.provider, this.#readsBefore];
    if (outer && this.hasReadSettings) this.#readers.add(provider);
    journal.provider = provider;
    this.#readsBefore = this.#execution.premiseUses;
    code();
    if (this.hasReadSettings) this.#readers.add(provider);
    journal.provider = outer;
    this.#readsBefore = readsBefore;
  }

  #callBack(calls: readonly Call[]): void {
    for (const call of calls) {
      const className = call.className === APPLICATION_BUILDER ? undefined : call.frame?.scope.static ?? "";
      const callback = call.argument("callback") ?? NULL;
      this.#attempt({ className, at: call.at }, () => call.invoke(callback, instanceOf(APPLICATION)));
    }
  }

  /** Code that throws does not take the rest with it. */
  #attempt({ className, at }: { className?: string; at?: Span }, code: () => void): void {
    if (survives(this.#evaluator, at, code)) return;
    const { deadEnd } = this.#execution;
    this.#journal.add({ kind: "threw", className, at: (deadEnd?.kind === "unknown" ? deadEnd.at : undefined) ?? at });
  }
}

/** Runs code, and undoes it if it throws, in which case it gives false. */
export function survives(evaluator: Evaluator, at: Span | undefined, code: () => void): boolean {
  const { store } = evaluator;
  const { mark, isReachable } = store;
  guarded(evaluator, at, code);
  const threw = isReachable && !store.isReachable;
  if (threw) store.rewind(mark);
  return !threw;
}

/** Calls something as the container does, with whatever its parameters' types ask for. */
export function callInjected({ evaluator, at }: Pick<Call, "evaluator"> & { at?: Span }, callback: Value): Value {
  return evaluator.call(callback, at ? injectedArguments({ at }) : positional());
}
