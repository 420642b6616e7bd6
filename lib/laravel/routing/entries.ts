/** What the router knows of each route, beyond what is written out about it. */
import type { Value } from "../../eval/values/value.ts";
import type { FunctionDecl } from "../../php/ast.ts";
import type { Route } from "../../types/routes.ts";
import type { Patterns } from "./attributes.ts";

/** The middleware of one route, with groups expanded and classes in place of aliases: `Authenticate:admin`. */
export type Pipeline = readonly string[];

export interface RouteEntry {
  readonly route: Route;
  /** The code of a closure route. */
  readonly closure?: FunctionDecl;
  /** Absent if the middleware depends on something unknown. */
  readonly pipeline?: Pipeline;
  /** The class that each bound parameter is turned into; `undefined` where a callback decides. */
  readonly bindings: ReadonlyMap<string, string | undefined>;
  readonly patterns?: Patterns;
  /** Whether it is tried only when no other route matches. */
  readonly isFallback: boolean;
  /** The values of `defaults()`, by parameter or under `*`. */
  readonly defaults: ReadonlyMap<string, Value>;
}

export interface RouteEntries {
  readonly all: readonly RouteEntry[];
  /** False if routes may be missing, so that any method may be reached in any way. */
  readonly isComplete: boolean;
}

/** One for each route; `undefined` unless there are routes and all of them are known. */
export function pipelinesOf(routes: readonly RouteEntry[] | undefined): Pipeline[] | undefined {
  const pipelines = routes?.map(({ pipeline }) => pipeline);
  return pipelines?.length && pipelines.every((pipeline) => pipeline !== undefined) ? pipelines : undefined;
}
