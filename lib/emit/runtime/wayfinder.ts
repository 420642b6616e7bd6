/** What the functions in `actions/` and `routes/` are made of, and their run-time settings. */
import { fillUrl, isBlank, parameterNames, type QueryParams, queryString, type UrlValue } from "./url.ts";

export type { QueryParams } from "./url.ts";

/** What a route function returns. With a list of methods, it is the type of `.definition`. */
export type RouteDefinition<Method extends string | string[]> =
  & { url: string }
  & (Method extends string[] ? { methods: Method } : { method: Method });

/** The attributes of a `<form>`. */
export type RouteFormDefinition<Method extends string> = { action: string; method: Method };

export type RouteQueryOptions = {
  /** The query string. */
  query?: QueryParams;
  /** Changes to the current page's query string. `null` removes a key. */
  mergeQuery?: QueryParams;
};

type Methods = [string, ...string[]];

type FormMethod<Method> = Method extends "get" | "head" | "options" ? "get" : "post";

/** Parameters by name or in order. A lone one can also stand by itself. */
type Arguments<Named, Order> = Order extends unknown[]
  ? Named | { [Index in keyof Order]: Named[Order[Index] & keyof Named] }
  : Named | [Named[keyof Named]] | Named[keyof Named];

type Inputs<Named, Order> = [Named] extends [never] ? [options?: RouteQueryOptions]
  : Partial<Named> extends Named ? [args?: Arguments<Named, Order>, options?: RouteQueryOptions]
  : [args: Arguments<Named, Order>, options?: RouteQueryOptions];

export type RouteWithoutForm<Verbs extends Methods, Input extends unknown[]> =
  & {
    (...input: Input): RouteDefinition<Verbs[0]>;
    /** The route's methods, and its URL with the placeholders. */
    definition: RouteDefinition<Verbs>;
    /** The URL alone. */
    url: (...input: Input) => string;
  }
  & { [Verb in Verbs[number]]: (...input: Input) => RouteDefinition<Verb> };

export type Route<Verbs extends Methods, Input extends unknown[]> = RouteWithoutForm<Verbs, Input> & {
  /** The attributes of a `<form>`. A method that forms lack goes into the URL as `_method`. */
  form:
    & ((...input: Input) => RouteFormDefinition<FormMethod<Verbs[0]>>)
    & { [Verb in Verbs[number]]: (...input: Input) => RouteFormDefinition<FormMethod<Verb>> };
};

export type WithMembers<Base, Members> =
  & (Base extends (...input: infer Input) => infer Result ? (...input: Input) => Result : unknown)
  & Omit<Base, keyof Members>
  & Members;

type Bindings = {
  /** For each parameter that takes a model, the property that holds its value. */
  keys?: Record<string, string>;
  /** What `URL::defaults()` gives on the server, or `null` where only the running application knows. */
  defaults?: Record<string, UrlValue | null>;
};

type UrlDefaults = Record<string, unknown>;

declare const location: { search: string } | undefined;

const settings = { base: "", defaults: (): UrlDefaults => ({}) };

/** Where the application is served, if not at the root of this origin: `/shop` or `https://api.example.com`. */
export function setBaseUrl(base: string): void {
  settings.base = base;
}

/** Values for parameters that a call leaves out. A function is asked again for each URL. */
export function setUrlDefaults(defaults: UrlDefaults | (() => UrlDefaults)): void {
  settings.defaults = typeof defaults === "function" ? defaults : () => defaults;
}

/** Adds one default and keeps the others. */
export function addUrlDefault(name: string, value: UrlValue): void {
  const others = settings.defaults;
  settings.defaults = () => ({ ...others(), [name]: value });
}

/** A copy of the parameters, with the defaults where they have no value. */
export function applyUrlDefaults<Given extends UrlDefaults | undefined>(given: Given): Given {
  const entries = [...Object.entries(settings.defaults()), ...Object.entries(given ?? {})];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Given;
}

/** Throws if an optional parameter is given and an earlier one is not. */
export function validateParameters(given: Record<string, unknown> | undefined, optional: string[]): void {
  fillUrl(optional.map((name) => `/{${name}?}`).join(""), new Map(Object.entries(given ?? {})));
}

/** The query string with its `?`, or nothing. */
export function queryParams(options?: RouteQueryOptions): string {
  const existing = options?.mergeQuery && typeof location !== "undefined" ? location.search : "";
  return queryString({ ...options?.mergeQuery, ...options?.query }, existing);
}

export function defineRoute<Verbs extends Methods, Named = never, Order = undefined>(
  methods: Verbs,
  template: string,
  bindings?: Bindings,
): Route<Verbs, Inputs<Named, Order>> {
  const url = urlFunction(template, bindings);
  const form = (method: string) => (...input: unknown[]) => ({
    action: url(input, method === "get" || method === "post" ? undefined : method.toUpperCase()),
    method: ["get", "head", "options"].includes(method) ? "get" : "post",
  });
  return Object.assign(defineRouteWithoutForm<Verbs, Named, Order>(methods, template, bindings), {
    form: withMembers(form(methods[0]), forEachMethod(methods, form)),
  }) as unknown as Route<Verbs, Inputs<Named, Order>>;
}

export function defineRouteWithoutForm<Verbs extends Methods, Named = never, Order = undefined>(
  methods: Verbs,
  template: string,
  bindings?: Bindings,
): RouteWithoutForm<Verbs, Inputs<Named, Order>> {
  const url = urlFunction(template, bindings);
  const visit = (method: string) => (...input: unknown[]) => ({ url: url(input), method });
  const shown = Object.keys(bindings?.defaults ?? {})
    .reduce((text, name) => text.replace(`{${name}}`, `{${name}?}`), template);
  return withMembers(visit(methods[0]), {
    definition: { methods, url: shown },
    url: (...input: unknown[]) => url(input),
    ...forEachMethod(methods, visit),
  }) as unknown as RouteWithoutForm<Verbs, Inputs<Named, Order>>;
}

/** A copy of a route with more properties, which may be called anything: `name` and `length` too. */
export function withMembers<Base extends object, Members extends object>(
  base: Base,
  members: Members,
): WithMembers<Base, Members> {
  const call = base as (...input: unknown[]) => unknown;
  const copy = typeof base === "function" ? (...input: unknown[]) => call(...input) : {};
  const properties = Object.getOwnPropertyDescriptors({ ...base, ...members });
  return Object.defineProperties(copy, properties) as WithMembers<Base, Members>;
}

function forEachMethod<Value>(methods: Methods, make: (method: string) => Value): Record<string, Value> {
  return Object.fromEntries(methods.map((method) => [method, make(method)]));
}

function urlFunction(template: string, bindings: Bindings = {}): (input: unknown[], spoofed?: string) => string {
  return (input, spoofed) => {
    const names = parameterNames(template);
    const values = names.length === 0 ? new Map<string, unknown>() : parameterValues(input[0], names, bindings);
    const options = input[names.length === 0 ? 0 : 1] as RouteQueryOptions | undefined;
    const query = { ...(spoofed ? { _method: spoofed } : {}), ...options?.mergeQuery, ...options?.query };
    return fillUrl(template, values, settings.base) +
      queryParams(options?.mergeQuery ? { mergeQuery: query } : { query });
  };
}

function parameterValues(args: unknown, names: string[], bindings: Bindings): Map<string, unknown> {
  const keys = new Map(Object.entries(bindings.keys ?? {}));
  const isModel = (value: unknown, name: string): value is Record<string, unknown> => {
    return typeof value === "object" && value !== null && keys.has(name) && keys.get(name)! in value;
  };
  // The key decides, as a model may have a property that is called like the parameter.
  const isLone = typeof args !== "object" || (names.length === 1 && isModel(args, names[0]!));
  const list: unknown[] | undefined = Array.isArray(args) ? args : isLone ? [args] : undefined;
  const given = new Map(list ? names.map((name, index) => [name, list[index]]) : Object.entries(args ?? {}));
  const defaults = [settings.defaults(), bindings.defaults ?? {}].map((values) => new Map(Object.entries(values)));
  return new Map(names.map((name) => {
    const value = [given, ...defaults].map((values) => values.get(name)).find((one) => !isBlank(one)) ??
      given.get(name);
    return [name, isModel(value, name) ? value[keys.get(name)!] : value];
  }));
}
