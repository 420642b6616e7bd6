/** The router, the registrar that its fluent calls give, and a registered route. */
import type { Span } from "../../base/diagnostic.ts";
import { allArguments } from "../../eval/arguments.ts";
import { asArray, knownPairs } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { projectPath } from "../../eval/includes.ts";
import type { Library } from "../../eval/library.ts";
import { alternatives, instanceOf, knownString, NULL, string, TRUE, type Value } from "../../eval/values/value.ts";
import { CONDITIONABLE, facade, MACROABLE, TAPPABLE } from "../support/names.ts";
import { ROUTE } from "../http/request.ts";
import { abilityMiddleware, actionIn, attributesIn, type TextAttribute, textAttribute } from "./arguments.ts";
import {
  type Attributes,
  flatItemsIn,
  flatTextsIn,
  joinUri,
  merged,
  middlewareIn,
  type RouteTarget,
  textOf,
  textsByKey,
} from "./attributes.ts";
import type { RouteExtension } from "./extension.ts";
import { patternsOfCall, WHERE_METHODS } from "./patterns.ts";
import { registerResource } from "./resources.ts";
import {
  ALL_VERBS,
  qualified,
  type RouteDraft,
  type RouteReading,
  type RouteTable,
  type TableHandler,
} from "./table.ts";

export const ROUTER = "Illuminate\\Routing\\Router";
export const ROUTER_CONTRACT = "Illuminate\\Contracts\\Routing\\Registrar";
const REGISTRAR = "Illuminate\\Routing\\RouteRegistrar";

/** Methods that decide how a route binds, and change nothing that is listed. */
const BINDING_METHODS = "missing scopeBindings withoutScopedBindings";

/** What a chain such as `Route::prefix('a')->name('a.')` has gathered. */
class Gathered {
  readonly key?: string;
  readonly attributes: Attributes = {};
}

/** The routes of one call: several, if its URI may be one of several. */
class Registered {
  readonly key?: string;
  readonly drafts: readonly RouteDraft[];

  constructor(drafts: readonly RouteDraft[]) {
    this.drafts = drafts;
  }
}

/** The routes behind what a registration returned. */
export function registeredBy(route: Value): readonly RouteDraft[] {
  return route.kind === "object" && route.host instanceof Registered ? route.host.drafts : [];
}

function gathered({ receiver }: Call): Attributes {
  return receiver?.kind === "object" && receiver.host instanceof Gathered ? receiver.host.attributes : {};
}

function gathering(change: (call: Call, table: RouteTable, before: Attributes) => Attributes): TableHandler {
  return (call, table) => {
    const { receiver } = call;
    const host = receiver?.kind === "object" && receiver.host instanceof Gathered ? receiver.host : new Gathered();
    Object.assign(host.attributes, change(call, table, host.attributes));
    return { ...instanceOf(REGISTRAR), host };
  };
}

function gatheringText(name: TextAttribute): TableHandler {
  return gathering(({ arguments: args, at }, table) =>
    textAttribute(table, name, { value: allArguments(args)[0], at })
  );
}

/** Registers the route of a call, and gives the object for its chain. */
export function registerRoute(
  call: Call,
  table: RouteTable,
  { methods, uri = NULL, action, attributes }: {
    methods: readonly string[];
    uri?: Value;
    action: RouteTarget;
    attributes?: Attributes;
  },
): Value {
  const { at } = call;
  const uris = alternatives(uri).map((one) => textOf(call.evaluator, one));
  if (uris.includes(undefined)) table.warn("This route is left out, because its URI is not known", at, uri);
  const drafts = uris.filter((one) => one !== undefined).map((one) => {
    return table.add({ methods, uri: one, action, attributes: { ...gathered(call), ...attributes }, at });
  });
  return { ...instanceOf(ROUTE), host: new Registered(drafts) };
}

function withVerbs(call: Call, table: RouteTable, methods: readonly string[]): Value {
  const action = actionIn(table, call.argument("action"), call.at);
  return registerRoute(call, table, { methods, uri: call.argument("uri"), ...action });
}

/** A route whose controller is the framework's or a package's. */
export function servedBy(action: RouteTarget, methods: readonly string[] = ["GET"]): TableHandler {
  return (call, table) => registerRoute(call, table, { methods, uri: call.argument(0), action });
}

/** Runs what a group is given: closures, or the paths of route files. */
export function loadRoutes(table: RouteTable, routes: Value | undefined, at?: Span): void {
  const { evaluator } = table;
  const router = instanceOf(ROUTER);
  for (const one of flatItemsIn(routes)) {
    const path = knownString(one) === undefined ? undefined : projectPath(knownString(one)!);
    if (one.kind === "closure") table.attempt(at, () => one.invoke({ positional: [router], at }));
    else if (path === undefined) table.warn("These routes are left out, because their file is not known", at, one);
    else if (!path.endsWith(".php") || path.startsWith("/") || !evaluator.project.files.read(path)) {
      table.warn(`These routes are left out, because ${path} cannot be read`, at);
    } else {
      table.files.add(path);
      table.attempt(at, () => evaluator.file(path, { router }));
    }
  }
}

/** What both the router and a registrar do. */
const REGISTERING: Readonly<Record<string, TableHandler>> = {
  "get post put patch delete options(uri, action)": (call, table) => withVerbs(call, table, [call.name]),
  "any(uri, action)": (call, table) => withVerbs(call, table, ALL_VERBS),
  "match addRoute(methods, uri, action)"(call, table) {
    const given = call.argument("methods");
    const methods = flatTextsIn(call.evaluator, given);
    if (methods.length > 0) return withVerbs(call, table, methods);
    table.warn("This route is left out, because its verbs are not known", call.at, given);
    return { ...instanceOf(ROUTE), host: new Registered([]) };
  },
  "view(uri, view, data, status, headers)": servedBy("\\Illuminate\\Routing\\ViewController"),
  "redirect(uri, destination, status) permanentRedirect(uri, destination)": servedBy(
    "\\Illuminate\\Routing\\RedirectController",
    ALL_VERBS,
  ),
  "fallback(action)"(call, table) {
    const action = actionIn(table, call.argument("action"), call.at);
    const route = registerRoute(call, table, { methods: ["GET"], uri: string("{fallbackPlaceholder}"), ...action });
    for (const draft of registeredBy(route)) {
      draft.patterns = merged(draft.patterns, new Map([["fallbackPlaceholder", ".*"]]));
      draft.isFallback = true;
    }
    return route;
  },
  "resource apiResource singleton apiSingleton(name, controller, options)": (call, table) =>
    registerResource(table, {
      kind: call.name,
      name: call.argument("name"),
      controller: call.argument("controller"),
      options: call.argument("options"),
      attributes: gathered(call),
      at: call.at,
    }),
  "prefix(uri)": gatheringText("prefix"),
  "name as": gatheringText("name"),
  "domain": gatheringText("domain"),
  "namespace": gatheringText("namespace"),
  "controller": gatheringText("controller"),
  middleware: gathering((call) => ({ middleware: middlewareIn(call.evaluator, ...allArguments(call.arguments)) })),
  withoutMiddleware: gathering((call, _, { excluded = [] }) => ({
    excluded: [...excluded, ...middlewareIn(call.evaluator, call.argument(0))],
  })),
  can: gathering((call, table) => ({ abilities: [abilityMiddleware(table, ...allArguments(call.arguments))] })),
  // Each call replaces the one before.
  [`${WHERE_METHODS} where`]: gathering((call) => ({ patterns: patternsOfCall(call) })),
  [BINDING_METHODS]: gathering(() => ({})),
};

const ROUTER_METHODS: Readonly<Record<string, TableHandler>> = {
  ...REGISTERING,
  "group(attributes, routes)"(call, table) {
    const attributes = attributesIn(table, call.argument("attributes"), call.at);
    table.within(attributes, () => loadRoutes(table, call.argument("routes"), call.at));
    return call.self;
  },
  [
    `resources apiResources softDeletableResources(resources, options) singletons
      apiSingletons(singletons, options)`
  ](call, table) {
    const { at } = call;
    const given = call.argument(0);
    const pairs = knownPairs(given);
    if (!pairs) table.warn("These resources are left out, because they are not known", at, given);
    for (const [name, controller] of pairs ?? []) {
      const options = call.argument("options");
      registerResource(table, { kind: call.name, name: string(String(name)), controller, options, at });
    }
    return NULL;
  },
  "model(key, class, callback) bind(key, binder)"(call, { binders }) {
    const className = call.name === "model" ? call.text(1) : undefined;
    binders.set(call.text("key")?.replaceAll("-", "_") ?? "", className);
    return NULL;
  },
  "singularResourceParameters(singular)": restyle((call) => ({
    isSingular: isTruthy(call.argument("singular") ?? TRUE) ?? true,
  })),
  "resourceParameters(parameters)": restyle((call) => ({
    parameters: textsByKey(call.evaluator, call.argument("parameters")),
  })),
  "resourceVerbs(verbs)": restyle((call, { resourceStyle }) => ({
    verbs: new Map([...resourceStyle.verbs, ...textsByKey(call.evaluator, call.argument("verbs"))]),
  })),
  getLastGroupPrefix: (_, { group }) => string(group.prefix === "/" ? "" : group.prefix ?? ""),
  "pattern(key, pattern) patterns(patterns)"(call, table) {
    table.patterns = merged(table.patterns, patternsOfCall(call));
    return NULL;
  },
  "matched substituteImplicitBindingsUsing": () => NULL,
};

function restyle(change: (call: Call, table: RouteTable) => Partial<RouteTable["resourceStyle"]>): TableHandler {
  return (call, table) => {
    table.resourceStyle = { ...table.resourceStyle, ...change(call, table) };
    return NULL;
  };
}

/** The router's methods that only look at it, or at the current request. */
const QUESTIONS = /^(?:get|has|current|is$|uses$|input$|gather|resolve|respond|dispatch|substitute|flush|set)/i;

function unknownMethod(call: Call, table: RouteTable): Value | undefined {
  if (QUESTIONS.test(call.name)) return undefined;
  table.warn(`Routes may be missing, because the macro ${call.name}() was not found`, call.at);
  return undefined;
}

function changing(change: (draft: RouteDraft, call: Call, table: RouteTable) => void): TableHandler {
  return (call, table) => {
    const { receiver } = call;
    if (receiver?.kind !== "object" || !(receiver.host instanceof Registered)) return undefined;
    for (const draft of receiver.host.drafts) change(draft, call, table);
    return receiver;
  };
}

function firstText(call: Call, table: RouteTable, name: TextAttribute): Attributes {
  return textAttribute(table, name, { value: call.argument(0), at: call.at });
}

const ROUTE_METHODS: Readonly<Record<string, TableHandler>> = {
  "name(name)": changing((draft, call, table) => {
    const { name } = firstText(call, table, "name");
    if (name !== undefined) draft.name = (draft.name ?? "") + name;
  }),
  "domain(domain)": changing((draft, call, table) => {
    const { domain } = firstText(call, table, "domain");
    if (domain !== undefined) draft.setDomain(domain);
  }),
  "prefix(prefix)": changing((draft, call, table) => {
    const { prefix, isLost = false } = firstText(call, table, "prefix");
    draft.setUri(joinUri(prefix, draft.uri));
    draft.isLost ||= isLost;
  }),
  "uses(action)": changing((draft, call, table) => {
    const { action } = actionIn(table, call.argument("action"), call.at);
    draft.action = typeof action === "string" ? qualified(action, { namespace: table.group.namespace }) : action;
  }),
  "middleware(middleware)": changing((draft, call) => {
    draft.middleware.push(...middlewareIn(call.evaluator, ...allArguments(call.arguments)));
  }),
  "withoutMiddleware(middleware)": changing((draft, call) => {
    draft.excluded.push(...middlewareIn(call.evaluator, call.argument("middleware")));
  }),
  "can(ability, models)": changing((draft, call, table) => {
    draft.middleware.push(abilityMiddleware(table, call.argument("ability"), call.argument("models")));
  }),
  "setBindingFields(bindingFields)": changing((draft, call) => {
    draft.fields.clear();
    for (const [name, field] of textsByKey(call.evaluator, call.argument("bindingFields"))) {
      draft.fields.set(name, field);
    }
  }),
  [`${WHERE_METHODS} where(name, expression) setWheres(wheres)`]: changing((draft, call) => {
    draft.patterns = merged(draft.patterns, patternsOfCall(call));
  }),
  fallback: changing((draft) => draft.isFallback = true),
  [`${BINDING_METHODS} withTrashed block withoutBlocking`]: changing(() => {}),
  "defaults(key, value)": changing((draft, call) => {
    draft.defaults.set(call.text("key") ?? "*", call.argument("value") ?? call.unknown());
  }),
  "setDefaults(defaults)": changing((draft, call) => {
    const { entries, rest } = asArray(call.argument("defaults") ?? call.unknown());
    draft.defaults.clear();
    for (const [name, { value }] of entries) draft.defaults.set(String(name), value);
    if (rest) draft.defaults.set("*", rest.value);
  }),
};

export function addRouter(library: Library, reading: RouteReading): void {
  library.addHierarchy({
    [ROUTER]: [ROUTER_CONTRACT, MACROABLE, TAPPABLE],
    [REGISTRAR]: [MACROABLE],
    [ROUTE]: [CONDITIONABLE, MACROABLE],
  });
  library.addBehaviour(ROUTER, {
    methods: () => reading.handlers(ROUTER_METHODS),
    otherMethods: reading.handler(unknownMethod),
  });
  library.addBehaviour([facade("Route"), ROUTER_CONTRACT], { otherMethods: reading.handler(toRouter) });
  library.addBehaviour(REGISTRAR, {
    methods: () =>
      reading.handlers({
        ...REGISTERING,
        "group(callback)"(call, table) {
          table.within(gathered(call), () => loadRoutes(table, call.argument("callback"), call.at));
          return call.self;
        },
      }),
    otherMethods: reading.handler(unknownMethod),
  });
  library.addBehaviour(ROUTE, {
    methods: () => reading.handlers(ROUTE_METHODS),
    // A package's macro, such as `lazy()`, gives the route back.
    otherMethods: reading.handler((call, table) =>
      QUESTIONS.test(call.name) ? undefined : changing(() => {})(call, table)
    ),
  });
}

export function addPackageCalls(library: Library, reading: RouteReading, extensions: readonly RouteExtension[]): void {
  for (const { routerMacros, routeCalls = {} } of extensions) {
    if (routerMacros) library.addBehaviour([ROUTER, REGISTRAR], { methods: reading.handlers(routerMacros) });
    for (const [className, calls] of Object.entries(routeCalls)) {
      library.addBehaviour(className, { methods: reading.handlers(calls) });
    }
  }
}

/** Passes a call on to the router, as its facade does. */
export function toRouter(call: Call): Value | undefined {
  if (call.className === ROUTER) return undefined;
  const router = instanceOf(ROUTER);
  return call.name === "getFacadeRoot" ? router : call.evaluator.method(router, call.name, call.arguments);
}
