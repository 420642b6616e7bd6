/** `Route::resource()` and its kin. */
import type { Span } from "../../base/diagnostic.ts";
import { allArguments } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { Library } from "../../eval/library.ts";
import { list } from "../../eval/values/array.ts";
import { instanceOf, knownString, TRUE, type Value } from "../../eval/values/value.ts";
import { singular } from "../support/inflector.ts";
import { MACROABLE } from "../support/names.ts";
import {
  type Attributes,
  flatTextsIn,
  type Middleware,
  middlewareIn,
  nested,
  type Patterns,
  textOf,
  textsByKey,
  trimmed,
} from "./attributes.ts";
import { patternsIn, patternsOfCall, WHERE_METHODS } from "./patterns.ts";
import { type ResourceStyle, RouteDraft, type RouteReading, type RouteTable, type TableHandler } from "./table.ts";

const PENDING = "Illuminate\\Routing\\PendingResourceRegistration";

/** Each action's verbs, whether it is about one item, and whether its URI ends in its own name. */
const ACTIONS: Readonly<Record<string, { methods: readonly string[]; isOfItem?: true; isForm?: true }>> = {
  index: { methods: ["GET"] },
  create: { methods: ["GET"], isForm: true },
  store: { methods: ["POST"] },
  show: { methods: ["GET"], isOfItem: true },
  edit: { methods: ["GET"], isOfItem: true, isForm: true },
  update: { methods: ["PUT", "PATCH"], isOfItem: true },
  destroy: { methods: ["DELETE"], isOfItem: true },
};

class ResourceOptions {
  readonly key?: string;
  only?: readonly string[];
  except: readonly string[] = [];
  namePrefix?: string;
  /** What stands for the resource in every name. */
  baseName?: string;
  names = new Map<string, string>();
  parameters = new Map<string, string>();
  fields?: ReadonlyMap<string, string>;
  middleware: readonly Middleware[] = [];
  excluded: readonly Middleware[] = [];
  readonly middlewareFor = new Map<string, readonly Middleware[]>();
  readonly excludedFor = new Map<string, readonly Middleware[]>();
  patterns?: Patterns;
  isShallow = false;
  isCreatable = false;
  isDestroyable = false;

  /** Takes a key of the options array. */
  set(evaluator: Evaluator, key: string, value: Value): void {
    if (key === "only" || key === "except") this[key] = flatTextsIn(evaluator, value);
    else if (key === "as") this.namePrefix = knownString(value);
    else if (key === "names") [this.baseName, this.names] = [knownString(value), textsByKey(evaluator, value)];
    else if (key === "parameters") this.parameters = textsByKey(evaluator, value);
    else if (key === "bindingFields") this.fields = textsByKey(evaluator, value);
    else if (key === "middleware") this.middleware = middlewareIn(evaluator, value);
    else if (key === "excluded_middleware") this.excluded = middlewareIn(evaluator, value);
    else if (key === "wheres") this.patterns = patternsIn(evaluator, "where", [value]);
    else if (key === "shallow") this.isShallow = isTruthy(value) ?? false;
    else if (key === "creatable") this.isCreatable = true;
    else if (key === "destroyable") this.isDestroyable = true;
  }
}

interface ResourceCall {
  /** The name of the router's method. */
  readonly kind: string;
  readonly name?: Value;
  readonly controller?: Value;
  readonly options?: Value;
  /** A registrar's. Laravel takes its name and middleware, and ignores the rest. */
  readonly attributes?: Attributes;
  readonly at?: Span;
}

/** Gives the object on which the chain goes on. */
export function registerResource(table: RouteTable, call: ResourceCall): Value {
  const { evaluator, surroundings: group, resourceStyle: style } = table;
  const { kind, attributes = {}, at } = call;
  const [name, controller] = [call.name, call.controller].map((value) => textOf(evaluator, value));
  const options = new ResourceOptions();
  const isSingleton = /singleton/i.test(kind);
  if (/^api/i.test(kind)) options.only = Object.keys(ACTIONS).filter((action) => !ACTIONS[action].isForm);
  for (const [key, { value }] of call.options?.kind === "array" ? call.options.entries : []) {
    options.set(evaluator, String(key), value);
  }
  options.namePrefix = attributes.name ?? options.namePrefix;
  options.middleware = attributes.middleware ?? options.middleware;
  options.excluded = attributes.excluded ?? options.excluded;
  if (name === undefined || controller === undefined) {
    const [part, value] = name === undefined ? ["name", call.name] : ["controller", call.controller];
    table.warn(`This resource is left out, because its ${part} is not known`, at, value);
  } else table.addLater(() => expand({ name, controller, isSingleton, options, style, group, at }));
  return { ...instanceOf(PENDING), host: options };
}

interface Resource {
  readonly name: string;
  readonly controller: string;
  readonly isSingleton: boolean;
  readonly options: ResourceOptions;
  readonly style: ResourceStyle;
  readonly group: Attributes;
  readonly at?: Span;
}

function actionsOf({ isSingleton, options: { only, except, isCreatable, isDestroyable } }: Resource): string[] {
  const extra = isCreatable ? ["create", "store", "destroy"] : isDestroyable ? ["destroy"] : [];
  const all = isSingleton ? ["show", "edit", "update", ...extra] : Object.keys(ACTIONS);
  return all.filter((action) => (only?.includes(action) ?? true) && !except.includes(action));
}

function expand(resource: Resource): RouteDraft[] {
  const { controller, isSingleton, options, style, at } = resource;
  const cut = resource.name.lastIndexOf("/");
  const group = nested(resource.group, { prefix: resource.name.slice(0, Math.max(cut, 0)) });
  const segments = resource.name.slice(cut + 1).split(".");
  const wildcards = segments.map((segment) => {
    const name = options.parameters.get(segment) ?? style.parameters.get(segment) ??
      (style.isSingular ? singular(segment) : segment);
    return `{${name.replaceAll("-", "_")}}`;
  });
  return actionsOf(resource).map((action) => {
    const { methods, isOfItem, isForm } = ACTIONS[action];
    const isShallow = options.isShallow && isOfItem && !(isSingleton && action === "show");
    const start = isShallow ? segments.length - 1 : 0;
    const parts = segments.flatMap((segment, index) => index < start ? [] : [segment, wildcards[index]]);
    // Laravel drops every wildcard of that name, also a parent's.
    const path = parts.filter((part) => part !== wildcards.at(-1));
    if (isOfItem && !isSingleton) path.push(wildcards.at(-1)!);
    if (isForm) path.push(style.verbs.get(action) ?? action);
    const stem = [options.namePrefix, options.baseName ?? segments.slice(start).join("."), action];
    const attributes = {
      name: options.names.get(action) ?? trimmed(stem.filter((part) => part !== undefined).join("."), "."),
      patterns: options.patterns,
      middleware: options.middlewareFor.get(action) ?? options.middleware,
      excluded: [...options.excluded, ...options.excludedFor.get(action) ?? []],
    };
    const draft = new RouteDraft(
      { methods, uri: path.join("/"), action: `${controller}@${action}`, attributes, at },
      group,
    );
    if (options.fields) draft.fields.clear();
    for (const [name, field] of options.fields ?? []) draft.fields.set(name, field);
    return draft;
  });
}

function setting(change: (options: ResourceOptions, call: Call) => void): TableHandler {
  return (call) => {
    const { receiver } = call;
    if (receiver?.kind !== "object" || !(receiver.host instanceof ResourceOptions)) return undefined;
    change(receiver.host, call);
    return receiver;
  };
}

function firstArgument({ arguments: args }: Call): Value {
  return allArguments(args)[0] ?? TRUE;
}

const PENDING_METHODS: Readonly<Record<string, TableHandler>> = {
  "only except(methods)": setting((options, call) => {
    options.set(call.evaluator, call.name.toLowerCase(), list(allArguments(call.arguments)));
  }),
  "names parameters shallow creatable destroyable": setting((options, call) => {
    options.set(call.evaluator, call.name.toLowerCase(), firstArgument(call));
  }),
  // Each call replaces the one before.
  [`${WHERE_METHODS} where(wheres)`]: setting((options, call) => options.patterns = patternsOfCall(call)),
  "scoped(fields)": setting((options, call) => options.set(call.evaluator, "bindingFields", firstArgument(call))),
  "name(method, name) parameter(previous, new)": setting((options, call) => {
    const [key, value] = allArguments(call.arguments).map(knownString);
    if (key !== undefined && value !== undefined) {
      options[call.name === "name" ? "names" : "parameters"].set(key, value);
    }
  }),
  "middleware(middleware)": setting((options, call) => {
    options.set(call.evaluator, "middleware", firstArgument(call));
    for (const [action, own] of options.middlewareFor) {
      options.middlewareFor.set(action, [...own, ...options.middleware]);
    }
  }),
  "withoutMiddleware(middleware)": setting((options, call) => {
    options.excluded = [...options.excluded, ...middlewareIn(call.evaluator, firstArgument(call))];
  }),
  "middlewareFor withoutMiddlewareFor(methods, middleware)": setting((options, call) => {
    const given = middlewareIn(call.evaluator, call.argument("middleware"));
    for (const action of flatTextsIn(call.evaluator, call.argument("methods"))) {
      if (/^without/i.test(call.name)) options.excludedFor.set(action, given);
      else options.middlewareFor.set(action, [...options.middleware, ...given]);
    }
  }),
};

export function addResourceRoutes(library: Library, reading: RouteReading): void {
  library.addHierarchy({ [PENDING]: [MACROABLE] });
  library.addBehaviour(PENDING, {
    methods: () => reading.handlers(PENDING_METHODS),
    otherMethods: reading.handler(setting(() => {})),
  });
}
