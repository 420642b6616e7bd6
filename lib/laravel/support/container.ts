/** The application object, what it resolves, and the project's own facades. */
import { allArguments } from "../../eval/arguments.ts";
import { cached } from "../../base/memo.ts";
import { Cell } from "../../eval/values/store.ts";
import { EMPTY_ARRAY, knownPairs, knownValues, list } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { anyOf, isIdentical } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { declaredParameter } from "../../eval/declared.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import type { Handler, Library } from "../../eval/library.ts";
import {
  alternatives,
  BOOL,
  bool,
  FALSE,
  instanceOf,
  knownString,
  NULL,
  STRING,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { forEachAlternative, given } from "./callbacks.ts";
import { CONFIG_REPOSITORY, configValue } from "./config.ts";
import { APPLICATION, CONTAINER_CONTRACT, facade } from "./names.ts";
import { SERVICES } from "./services.ts";
import { matchesWildcard } from "../../base/text.ts";
import { proxyOf } from "./traits.ts";
import { setLocale, TRANSLATOR } from "./translation.ts";

const APPLICATION_CONTRACT = "Illuminate\\Contracts\\Foundation\\Application";
const CONTAINER = "Illuminate\\Container\\Container";

/** A class name with this before it is a facade of that class. */
const REAL_TIME = "Facades";

/** The short names under which the framework binds its services. */
const BINDINGS: ReadonlyMap<string, string> = new Map(Object.entries({
  ...SERVICES,
  app: APPLICATION,
  config: CONFIG_REPOSITORY,
  translator: TRANSLATOR,
  auth: "Illuminate\\Auth\\AuthManager",
  db: "Illuminate\\Database\\DatabaseManager",
  events: "Illuminate\\Events\\Dispatcher",
  request: "Illuminate\\Http\\Request",
  router: "Illuminate\\Routing\\Router",
  validator: "Illuminate\\Validation\\Factory",
  view: "Illuminate\\View\\Factory",
}));

/**
 * What the container gives for a name. While the app boots an object is fresh, so it is constructed; by the time of a
 * request a shared one may have been changed by any code, so only its class is known.
 */
export function resolveService(evaluator: Evaluator, name: string, parameters?: Value): Value {
  const { project, library } = evaluator;
  const className = BINDINGS.get(name) ?? library.unalias(name.replace(/^\\/, ""));
  const declaration = project.findClass(className);
  if (!declaration && !className.includes("\\")) {
    return namedService(evaluator, name) ?? unknown(`what the container binds to "${name}" is not known`);
  }
  const declared = instanceOf(declaration?.name ?? className);
  const injected = library.injector?.parameter(evaluator, declared) ?? declared;
  if (!declaration || injected !== declared) return injected;
  const passed = parameters ? knownPairs(parameters) : [];
  const isPlain = declaration.kind === "class" && !declaration.isAbstract &&
    !project.files.isVendor(declaration.at.file.path) &&
    evaluator.behavioursOf(className).length === 0;
  if (!isPlain || !passed || (evaluator.purpose === "payloads" && passed.length === 0)) {
    return instanceOf(declaration.name);
  }
  const constructor = project.members.method(className, "__construct");
  const named = new Map(passed.map(([key, value]) => [String(key), value]));
  for (const parameter of constructor?.declaration.parameters ?? []) {
    const scope = { function: constructor!.declaration, self: constructor!.owner, origin: constructor!.origin };
    const type = declaredParameter(evaluator, parameter, scope);
    const isInjected = !parameter.default || alternatives(type).some(({ kind }) => kind === "object");
    const injector = parameter.attributes.length === 0 ? library.injector : undefined;
    if (isInjected && !parameter.isVariadic && !named.has(parameter.name)) {
      named.set(parameter.name, injector?.parameter(evaluator, type) ?? type);
    }
  }
  return evaluator.create(className, { positional: [], named });
}

/** What the project binds to a short name: `$this->app->bind('money', fn () => new Money)`. */
function namedService(evaluator: Evaluator, name: string): Value | undefined {
  const bound = evaluator.library.injector?.bound(evaluator, name);
  return bound && evaluator.purpose === "settings" ? proxyOf((apply) => undecided(apply(bound), name)) : bound;
}

/** Such a service often keeps settings. Its defaults must not lose the routes and columns that it can switch on. */
function undecided(answer: Value, name: string): Value {
  return mapAlternatives(answer, (one) => {
    if (one.kind === "bool") return BOOL;
    return isTruthy(one) === false ? unknown(`"${name}" may answer otherwise at run time`) : one;
  });
}

function make(call: Call): Value {
  return forEachAlternative(call, given(call, 0) ?? call.argument(0) ?? string("app"), (one) => {
    if (one.kind === "string" && one.value !== undefined) {
      return resolveService(call.evaluator, one.value, call.argument(1));
    }
    return (one.kind === "string" && one.instance) || call.unknown(`what ${call.description} resolves is not known`);
  });
}

/** `app()->call()`, while a request is served. The parameters that are not named come from the container. */
function callWithInjection(call: Call): Value | undefined {
  const { evaluator, at } = call;
  const pairs = knownPairs(call.argument("parameters") ?? EMPTY_ARRAY);
  if (evaluator.purpose !== "payloads" || !pairs?.every(([key]) => /^\w+$/.test(`${key}`) && typeof key === "string")) {
    return undefined;
  }
  const named = new Map(pairs.map(([key, value]) => [String(key), value]));
  const args = { positional: [], named, rest: unknown("the parameter has no type", at), isInjected: true, at };
  return evaluator.call(call.argument("callback") ?? NULL, args);
}

/** The names under a tag. Settings are read as the app starts, when all that tags them has just run. */
function taggedCell({ execution }: Evaluator, tag: string): Cell {
  return cached(execution.staticProperties, `tagged ${tag}`, () => new Cell(EMPTY_ARRAY));
}

function tag(call: Call): Value {
  const { evaluator, arguments: { positional: [names = NULL, ...tags] } } = call;
  if (evaluator.purpose !== "settings") return NULL;
  evaluator.noteEffect();
  for (const name of tags.flatMap((one) => knownValues(one) ?? one).flatMap((one) => knownString(one) ?? [])) {
    const cell = taggedCell(evaluator, name);
    const added = names.kind === "string" ? list([names]) : names;
    evaluator.store.write(cell, call.invoke(string("array_merge"), cell.value, added));
  }
  return NULL;
}

function tagged(call: Call): Value | undefined {
  const { evaluator } = call;
  const name = evaluator.purpose === "settings" ? call.text("tag") : undefined;
  const names = name === undefined ? name : knownValues(taggedCell(evaluator, name).value)?.map(knownString);
  if (name !== undefined) evaluator.noteEffect();
  return names?.length && names.every((one) => one !== undefined)
    ? list(names.map((one) => resolveService(evaluator, one)))
    : undefined;
}

function isEnvironment(evaluator: Evaluator, patterns: readonly Value[]): Value {
  const name = knownString(configValue(evaluator, "app.env"));
  return bool(anyOf(
    patterns.flatMap((one) => knownValues(one) ?? one).map((one) => {
      const pattern = knownString(one);
      return name === undefined || pattern === undefined ? undefined : matchesWildcard(pattern, name);
    }),
  ));
}

function setting(key: string): Handler {
  return ({ evaluator }) => evaluator.purpose === "payloads" ? STRING : configValue(evaluator, key);
}

function accessorOf(evaluator: Evaluator, className: string): string | undefined {
  if (className.startsWith(`${REAL_TIME}\\`)) return className.slice(REAL_TIME.length + 1);
  const isDeclared = evaluator.project.members.method(className, "getFacadeAccessor") !== undefined;
  return isDeclared ? knownString(evaluator.staticMethod(className, "getFacadeAccessor")) : undefined;
}

/** A call on a project's facade goes to the class that its accessor names, or is bound to. */
function throughFacade(call: Call): Value | undefined {
  const { evaluator, className = "" } = call;
  const accessor = accessorOf(evaluator, className);
  if (accessor === undefined) return undefined;
  const isClass = BINDINGS.has(accessor) || evaluator.project.hasClass(accessor);
  const root = isClass ? resolveService(evaluator, accessor) : namedService(evaluator, accessor);
  if (!root) return undefined;
  return call.name === "getFacadeRoot" ? root : evaluator.method(root, call.name, call.arguments);
}

export function addContainer(library: Library): void {
  library.addFunctions({ "app(abstract, parameters) resolve(name, parameters)": make });
  library.addHierarchy({
    [APPLICATION]: [CONTAINER, APPLICATION_CONTRACT],
    [CONTAINER]: [CONTAINER_CONTRACT, "ArrayAccess"],
    [APPLICATION_CONTRACT]: [CONTAINER_CONTRACT],
  });
  library.addFamily(REAL_TIME, [facade("Facade")]);
  library.addBehaviour(facade("Facade"), { methods: { "*": throughFacade } });
  library.addBehaviour([facade("App"), CONTAINER_CONTRACT], {
    property: ({ evaluator, name }) => BINDINGS.has(name) ? resolveService(evaluator, name) : undefined,
    methods: {
      "make makeWith(abstract, parameters) get(id) offsetGet(key)": make,
      getInstance: APPLICATION,
      "call(callback, parameters, defaultMethod)": callWithInjection,
      "environment(...environments)"(call) {
        const patterns = allArguments(call.arguments);
        return patterns.length === 0 ? setting("app.env")(call) : isEnvironment(call.evaluator, patterns);
      },
      "isProduction()": ({ evaluator }) => isEnvironment(evaluator, [string("production")]),
      "isLocal()": ({ evaluator }) => isEnvironment(evaluator, [string("local")]),
      "runningUnitTests()": ({ evaluator }) => isEnvironment(evaluator, [string("testing")]),
      "hasDebugModeEnabled()": ({ evaluator }) => bool(isTruthy(configValue(evaluator, "app.debug") ?? BOOL)),
      // Migrations run in the console and routes serve the web, so either may hold.
      "runningInConsole runningConsoleCommand bound has resolved providerIsLoaded isBooted": "bool",
      "isDownForMaintenance routesAreCached configurationIsCached eventsAreCached": ({ evaluator }) => {
        return evaluator.purpose === "settings" ? FALSE : BOOL;
      },
      "getLocale currentLocale()": setting("app.locale"),
      "getFallbackLocale()": setting("app.fallback_locale"),
      "isLocale(locale)": (call) =>
        bool(isIdentical(setting("app.locale")(call) ?? STRING, call.argument("locale") ?? NULL)),
      "setLocale(locale)": setLocale,
      "version getNamespace environmentFile environmentFilePath environmentPath getCached*Path": "string",
      "bind bindIf singleton singletonIf scoped scopedIf alias": "void",
      "tag(abstracts, tags)": tag,
      "tagged(tag)": tagged,
    },
  });
}
