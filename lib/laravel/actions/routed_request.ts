/** What the request tells about its route, once the routes are known. */
import { once } from "../../base/memo.ts";
import { matchesWildcard } from "../../base/text.ts";
import { allArguments } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import { Given } from "../../eval/given.ts";
import { ArrayBuilder } from "../../eval/values/array.ts";
import { anyOf } from "../../eval/values/compare.ts";
import { either, eitherOf, widen } from "../../eval/values/join.ts";
import {
  bool,
  instanceOf,
  knownString,
  NULL,
  partsOf,
  STRING,
  string,
  TRUE,
  type Value,
} from "../../eval/values/value.ts";
import { REQUEST, ROUTE } from "../http/request.ts";
import type { RouteEntry } from "../routing/entries.ts";
import type { RouteStage } from "../routing/mod.ts";
import { snake } from "../support/letter_case.ts";
import { evaluateDetached, findSites } from "../source/sites.ts";
import { facade } from "../support/names.ts";

export interface RoutedRequest {
  /** Every route that it may have come by; `undefined` if they are not known. */
  routes(): readonly RouteEntry[] | undefined;
  /** Whether it is known to come from the client, which asks for JSON. */
  readonly isFromClient?: boolean;
  /** What `is()` gives; `undefined` if it may be either. */
  hasPath?(patterns: readonly string[]): boolean | undefined;
}

export const ROUTED_REQUEST: Given<RoutedRequest> = new Given();

function requestOf({ evaluator }: Call): RoutedRequest | undefined {
  evaluator.noteEffect();
  return ROUTED_REQUEST.in(evaluator);
}

/** A parameter is text, unless its route binds it. Outside an action, any route that has it may be the one. */
function routeParameter(
  app: RouteStage,
  call: Call,
  changed: () => readonly (string | undefined)[],
): Value | undefined {
  const name = call.text("param");
  if (name === undefined || call.evaluator !== app.payloads) return undefined;
  if (changed().some((one) => (one ?? name) === name)) return call.unknown(`code sets the route parameter ${name}`);
  const defaultOf = ({ defaults }: RouteEntry): Value | undefined => defaults.get(name) ?? defaults.get("*");
  const parameterOf = (entry: RouteEntry): { optional: boolean } | undefined =>
    entry.route.parameters.find((one) => one.name === name) ?? (defaultOf(entry) && { optional: true });
  const own = requestOf(call)?.routes();
  const hasOwn = own !== undefined && own.length > 0 && own.every(parameterOf);
  const entries = hasOwn ? own : app.routeEntries().all.filter(parameterOf);
  const isBound = entries.some(({ bindings }) => bindings.has(name));
  if (!hasOwn && (entries.length === 0 || (isBound && !app.routeEntries().isComplete))) return undefined;
  const value = eitherOf(entries.map((entry) => {
    const { bindings } = entry;
    const fallback = parameterOf(entry)!.optional ? defaultOf(entry) : undefined;
    if (fallback && !isPlainData(fallback)) return call.unknown(`the route parameter ${name} has a default`);
    if (!bindings.has(name)) return either(STRING, widen(fallback ?? STRING));
    const className = bindings.get(name);
    return className ? boundModel(call, name, className) : call.unknown(`a callback binds the route parameter ${name}`);
  }));
  const isPresent = hasOwn && entries.every((entry) => !parameterOf(entry)!.optional);
  return isPresent ? value : either(value, widen(call.argument("default") ?? NULL));
}

/** It is the very model that the action was given. */
function boundModel({ evaluator }: Call, name: string, className: string): Value {
  const given = [...evaluator.execution.injected].find(([own]) => snake(own) === snake(name))?.[1];
  return given?.kind === "object" && given.class === className ? given : instanceOf(className);
}

function isPlainData(value: Value): boolean {
  return value.kind !== "object" && value.kind !== "closure" && partsOf(value).every(isPlainData);
}

/** The parameters that any code sets or forgets, as middleware may; `undefined` for one whose name is not known. */
function changedParameters({ project, deployment }: RouteStage): (string | undefined)[] {
  return findSites(project, /(?<=(?:route|current)\w*(?:\(\))?\s*\??->\s*)(?:set|forget)Parameter\s*\(/i).map(
    (site) => {
      const call = site.expressions.findLast(({ kind }) => kind === "methodCall");
      const name = call?.kind === "methodCall" && Array.isArray(call.arguments) ? call.arguments[0]?.value : undefined;
      return name && knownString(deployment.run(() => evaluateDetached(deployment, site, name)));
    },
  );
}

/** `$request->route()->parameters()`, whose names the action's own routes tell. */
function routeParameters(call: Call): Value | undefined {
  const routes = requestOf(call)?.routes();
  if (!routes?.length) return undefined;
  const value = call.unknown("the route parameter may be text or a bound model");
  const names = new Set(routes.flatMap(({ route }) => route.parameters.map(({ name }) => name)));
  return [...names].reduce((builder, name) => builder.set(string(name), value, true), new ArrayBuilder()).build();
}

function matchesPath(call: Call): Value | undefined {
  const hasPath = requestOf(call)?.hasPath;
  const patterns = allArguments(call.arguments).map(knownString);
  return hasPath && patterns.every((pattern) => pattern !== undefined) ? bool(hasPath(patterns)) : undefined;
}

/** `is('api/*')`, where the fixed start of each route's address settles it. */
export function havePath(routes: readonly RouteEntry[] | undefined, patterns: readonly string[]): boolean | undefined {
  const verdicts = new Set(
    routes?.map(({ route: { uri } }) => {
      const [start, ...rest] = uri.split("{");
      const each = patterns.map((pattern) => {
        if (rest.length === 0) return matchesWildcard(pattern, uri);
        const fixed = pattern.split("*")[0];
        if (pattern === `${fixed}*` && start.startsWith(fixed)) return true;
        return start.startsWith(fixed) || fixed.startsWith(start.replace(/\/$/, "")) ? undefined : false;
      });
      return anyOf(each);
    }),
  );
  return verdicts.size === 1 ? [...verdicts][0] : undefined;
}

export function addRoutedRequest(app: RouteStage): void {
  const changed = once(() => changedParameters(app));
  app.library.addBehaviour([REQUEST, facade("Request")], {
    property({ evaluator, name }) {
      const given = evaluator.execution.injected.get(name);
      if (given?.kind !== "object" || !given.identity) return undefined;
      evaluator.noteEffect();
      return given;
    },
    methods: {
      "route(param, default)": (call) => routeParameter(app, call, changed),
      "is(...patterns)": matchesPath,
      "expectsJson wantsJson": (call) => requestOf(call)?.isFromClient ? TRUE : undefined,
    },
  });
  app.library.addBehaviour(ROUTE, { methods: { "parameters originalParameters": routeParameters } });
}
