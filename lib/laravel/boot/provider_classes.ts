/** The framework's provider classes, as far as any evaluator may meet them. */
import { positional } from "../../eval/arguments.ts";
import { addMissingKeys, asArray, EMPTY_ARRAY, fromPairs, knownPairs, list } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { projectPath } from "../../eval/includes.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { instanceOf, NULL, string, type Value } from "../../eval/values/value.ts";
import { collectionOf } from "../support/collection.ts";
import { configValue, setConfigValue } from "../support/config.ts";
import { APPLICATION, facade, SERVICE_PROVIDER } from "../support/names.ts";
import { classNames } from "./provider_list.ts";

const DEFAULT_PROVIDERS = "Illuminate\\Support\\DefaultProviders";
export const AGGREGATE_PROVIDER = "Illuminate\\Support\\AggregateServiceProvider";

/** Those that an app's providers extend. */
const FRAMEWORK_PROVIDERS = [
  AGGREGATE_PROVIDER,
  ...["Auth", "Event", "Route"].map((name) => `Illuminate\\Foundation\\Support\\Providers\\${name}ServiceProvider`),
];

export function addProviderClasses(library: Library): void {
  library.addBehaviour(SERVICE_PROVIDER, {
    property: ({ name }) => name === "app" ? instanceOf(APPLICATION) : undefined,
    methods: {
      defaultProviders: ({ evaluator }) => defaultProviders(evaluator, []),
      "mergeConfigFrom replaceConfigRecursivelyFrom(path, key)": mergeConfigFrom,
      "register publishes publishesMigrations commands loadViewsFrom loadTranslationsFrom": "void",
    },
  });
  // The framework's own aliases are built in, as its providers are.
  library.addBehaviour(facade("Facade"), {
    methods: { defaultAliases: ({ evaluator }) => collectionOf(evaluator, fromPairs([])) },
  });
  library.addBehaviour(DEFAULT_PROVIDERS, { methods: DEFAULT_PROVIDERS_METHODS });
  library.addHierarchy(Object.fromEntries(FRAMEWORK_PROVIDERS.map((name) => [name, [SERVICE_PROVIDER]])));
  library.addBehaviour(AGGREGATE_PROVIDER, {
    methods: {
      register: ({ evaluator, self }) =>
        evaluator.method(instanceOf(APPLICATION), "register", positional(evaluator.property(self, "providers"))),
    },
  });
}

/** The framework's own providers are left out, as what they do is built in. */
function defaultProviders(evaluator: Evaluator, names: readonly string[]): Value {
  return allocate(evaluator, DEFAULT_PROVIDERS, [["#names", list(names.map(string))]]);
}

function heldNames({ self }: Call): string[] {
  return classNames(self.kind === "object" ? self.cells?.get("#names")?.value : undefined);
}

const DEFAULT_PROVIDERS_METHODS: Readonly<Record<string, Handler>> = {
  "merge(providers)": (call) =>
    defaultProviders(call.evaluator, [...heldNames(call), ...classNames(call.argument("providers"))]),
  "except(providers)"(call) {
    const excepted = classNames(call.argument("providers"));
    return defaultProviders(call.evaluator, heldNames(call).filter((name) => !excepted.includes(name)));
  },
  "replace(replacements)"(call) {
    const replaced = (knownPairs(call.argument("replacements")) ?? []).map(([name]) => name);
    const kept = heldNames(call).filter((name) => !replaced.includes(name));
    return defaultProviders(call.evaluator, [...classNames(call.argument("replacements")), ...kept]);
  },
  toArray: (call) => list(heldNames(call).map(string)),
};

/** A package's config file fills in the options that the app's lacks. */
function mergeConfigFrom(call: Call): Value {
  const { evaluator } = call;
  const [path, key] = [call.text("path"), call.text("key")];
  if (path === undefined || key === undefined || !path.endsWith(".php") || projectPath(path).startsWith("/")) {
    return NULL;
  }
  const defaults = evaluator.file(projectPath(path));
  const own = configValue(evaluator, key) ?? EMPTY_ARRAY;
  if (defaults.kind === "array") setConfigValue(evaluator, key, addMissingKeys(asArray(own), defaults));
  return NULL;
}
