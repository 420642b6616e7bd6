/** The service providers that an app registers, and the running of those that a feature cares about. */
import { positional } from "../../eval/arguments.ts";
import { addMissingKeys, asArray, EMPTY_ARRAY, knownPairs, list } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { projectPath } from "../../eval/includes.ts";
import type { Handler } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { classOf, instanceOf, NULL, string, type Value } from "../../eval/values/value.ts";
import { configValue, setConfigValue } from "../support/config.ts";
import { APPLICATION, facade, SERVICE_PROVIDER } from "../support/names.ts";
import { lineageTexts } from "../source/mentions.ts";
import type { BootExtension } from "./extension.ts";
import { classNames, listedProviders } from "./provider_list.ts";

export { SERVICE_PROVIDER };

const DEFAULT_PROVIDERS = "Illuminate\\Support\\DefaultProviders";
const AGGREGATE_PROVIDER = "Illuminate\\Support\\AggregateServiceProvider";

/** Those that an app's providers extend. */
const FRAMEWORK_PROVIDERS = [
  AGGREGATE_PROVIDER,
  ...["Auth", "Event", "Route"].map((name) => `Illuminate\\Foundation\\Support\\Providers\\${name}ServiceProvider`),
];

/** Text by which a provider may register another. */
const REGISTERS_ANOTHER = /(?:app\w*(?:\(\))?\s*->|App::)\s*register\s*\(|['"]register['"]/i;

/** The project's own providers that give settings are always run. Installed packages have too many that do. */
const SETS_CONFIG =
  /mergeConfigFrom|replaceConfigRecursivelyFrom|\bconfig\(\s*\[|(?:Config::|config(?:\(\)|['"][\])])\s*->\s*)set\(/;

/** For a feature that does the framework's part at some moment of the start. */
export interface BootHooks {
  /** Every provider has registered, and none has booted. */
  registered?(classNames: ReadonlySet<string>): void;
  booted?(provider: Value): void;
  /** Before the `booted()` callbacks. */
  allBooted?(): void;
  threw?(className: string): void;
}

/** One start of the app. */
interface AppStart {
  readonly hooks: BootHooks;
  readonly pattern?: RegExp;
  /** In the order in which they finished registering; with the object, for those that are run. */
  readonly registered: Map<string, Value | undefined>;
  readonly started: Set<string>;
  readonly bootedCallbacks: Value[];
}

export class Providers {
  readonly #evaluator: Evaluator;
  readonly extensions: readonly BootExtension[];
  #boot?: AppStart;

  /** Teaches the evaluator's library about providers, so it must be made before `config/app.php` is read. */
  constructor(evaluator: Evaluator, extensions: readonly BootExtension[]) {
    this.extensions = extensions;
    this.#evaluator = evaluator;
    const { library } = evaluator;
    const whenBooted: Handler = (call) => {
      evaluator.noteEffect();
      this.#boot?.bootedCallbacks.push(call.argument(0, "callback") ?? NULL);
      return this.#boot && NULL;
    };
    library.addBehaviour([facade("App"), APPLICATION], {
      methods: { register: (call) => this.#registerFromCode(call), "booting booted": whenBooted },
    });
    library.addBehaviour(SERVICE_PROVIDER, {
      property: ({ name }) => name === "app" ? instanceOf(APPLICATION) : undefined,
      methods: {
        defaultProviders: () => defaultProviders(evaluator, []),
        "booting booted": whenBooted,
        "mergeConfigFrom replaceConfigRecursivelyFrom": mergeConfigFrom,
        "register publishes publishesMigrations commands loadViewsFrom loadTranslationsFrom": "void",
      },
    });
    library.addBehaviour(DEFAULT_PROVIDERS, { methods: DEFAULT_PROVIDERS_METHODS });
    library.addHierarchy(Object.fromEntries(FRAMEWORK_PROVIDERS.map((name) => [name, [SERVICE_PROVIDER]])));
    library.addBehaviour(AGGREGATE_PROVIDER, {
      methods: {
        register: ({ self }) =>
          evaluator.method(instanceOf(APPLICATION), "register", positional(evaluator.property(self, "providers"))),
      },
    });
    for (const extension of extensions) extension.installEarly?.(library);
  }

  /** The class of every provider but the framework's own, in the order in which they boot. */
  list(): string[] {
    let names: string[] = [];
    this.#evaluator.run(() => (names = this.boot(), NULL));
    return names;
  }

  /**
   * Runs `register()` and then `boot()` of the providers whose source, or whose ancestors' source, matches. Of the
   * others, only those that may register one more are parsed. Call it inside `evaluator.run()`. Gives what `list` does.
   */
  boot(pattern?: RegExp, hooks: BootHooks = {}): string[] {
    const evaluator = this.#evaluator;
    const outer = this.#boot;
    const boot: AppStart = this.#boot = {
      pattern,
      hooks,
      registered: new Map(),
      started: new Set(),
      bootedCallbacks: [],
    };
    try {
      for (const name of listedProviders(evaluator, this.extensions)) this.#register(name, boot);
      hooks.registered?.(boot.started);
      for (const provider of boot.registered.values()) {
        if (!provider) continue;
        this.#runMethod(provider, "boot");
        hooks.booted?.(provider);
      }
      hooks.allBooted?.();
      for (const callback of boot.bootedCallbacks) {
        survive(evaluator, () => evaluator.call(callback, positional(instanceOf(APPLICATION))));
      }
      return [...boot.registered.keys()];
    } finally {
      this.#boot = outer;
    }
  }

  #register(className: string, boot: AppStart): void {
    const evaluator = this.#evaluator;
    const { project } = evaluator;
    const outline = project.outlineOf(className);
    const loading = [AGGREGATE_PROVIDER, ...this.extensions.flatMap(({ loadingProviders = [] }) => loadingProviders)];
    const isLoader = outline ? project.outlineIsA(outline, loading) : loading.includes(className);
    if (boot.started.has(className)) return;
    boot.started.add(className);
    if (project.builtIns.covers(className) && !isLoader) return;
    const isOwn = outline !== undefined && !project.files.isVendor(outline.path);
    const isRun = isLoader || lineageTexts(project, className)
      .some((text) =>
        REGISTERS_ANOTHER.test(text) || (isOwn && SETS_CONFIG.test(text)) ||
        [boot.pattern, ...this.extensions.map(({ listensFor }) => listensFor)].some((one) => one?.test(text))
      );
    if (isRun) project.need(className, "the start of the app");
    let provider: Value | undefined;
    if (isRun) survive(evaluator, () => provider = evaluator.create(className, positional(instanceOf(APPLICATION))));
    if (provider) this.#runMethod(provider, "register");
    boot.registered.set(className, provider);
  }

  #registerFromCode(call: Call): Value | undefined {
    const boot = this.#boot;
    if (!boot) return undefined;
    call.evaluator.noteEffect();
    for (const name of classNames(call.argument(0, "provider"))) this.#register(name, boot);
    return instanceOf(SERVICE_PROVIDER);
  }

  /** Parameters are left to their declared types, which is what the container would inject. */
  #runMethod(provider: Value, name: string): void {
    const evaluator = this.#evaluator;
    const { project, library } = evaluator;
    const className = classOf(provider) ?? "";
    const isBuiltIn = library.methodHandlers(project.ancestors(className), name).length > 0;
    if (!isBuiltIn && !project.members.method(className, name)) return;
    if (!survive(evaluator, () => evaluator.method(provider, name))) this.#boot?.hooks.threw?.(className);
  }
}

/** A provider that throws does not take the others with it. Gives false if it threw. */
function survive({ store }: Evaluator, code: () => void): boolean {
  const { mark, isReachable } = store;
  code();
  const threw = isReachable && !store.isReachable;
  if (threw) store.rewind(mark);
  return !threw;
}

/** The framework's own providers are left out, as what they do is built in. */
function defaultProviders(evaluator: Evaluator, names: readonly string[]): Value {
  return allocate(evaluator, DEFAULT_PROVIDERS, [["#names", list(names.map(string))]]);
}

function heldNames({ self }: Call): string[] {
  return classNames(self.kind === "object" ? self.cells?.get("#names")?.value : undefined);
}

const DEFAULT_PROVIDERS_METHODS: Readonly<Record<string, Handler>> = {
  merge: (call) => defaultProviders(call.evaluator, [...heldNames(call), ...classNames(call.argument(0))]),
  except(call) {
    const excepted = classNames(call.argument(0));
    return defaultProviders(call.evaluator, heldNames(call).filter((name) => !excepted.includes(name)));
  },
  replace(call) {
    const replaced = (knownPairs(call.argument(0)) ?? []).map(([name]) => name);
    const kept = heldNames(call).filter((name) => !replaced.includes(name));
    return defaultProviders(call.evaluator, [...classNames(call.argument(0)), ...kept]);
  },
  toArray: (call) => list(heldNames(call).map(string)),
};

/** A package's config file fills in the options that the app's lacks. */
function mergeConfigFrom(call: Call): Value {
  const { evaluator } = call;
  const [path, key] = [call.text(0, "path"), call.text(1, "key")];
  if (path === undefined || key === undefined || !path.endsWith(".php") || projectPath(path).startsWith("/")) {
    return NULL;
  }
  const defaults = evaluator.file(projectPath(path));
  const own = configValue(evaluator, key) ?? EMPTY_ARRAY;
  if (defaults.kind === "array") setConfigValue(evaluator, key, addMissingKeys(asArray(own), defaults));
  return NULL;
}
