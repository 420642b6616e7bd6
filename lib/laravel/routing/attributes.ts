/** What a group or a route's action array says, and how nested ones combine. */
import { anyValue, knownValues } from "../../eval/values/array.ts";
import { backingValue } from "../../eval/constants.ts";
import { toText } from "../../eval/values/convert.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { alternatives, isKnown, unknown, type Value } from "../../eval/values/value.ts";
import type { FunctionDecl } from "../../php/ast.ts";

/** A name, or a closure, which only its identity tells from another. */
export type Middleware = string | Value;

/** Stands in a list of middleware whose members depend on something unknown. */
export const UNSURE: Middleware = unknown("the middleware is not known");

/** `Class@method`, an invokable class or a group controller's method; else a closure. */
export type RouteTarget = string | { readonly declaration?: FunctionDecl };

/** By parameter, the pattern that it must match; `undefined` for one that is not known. */
export type Patterns = ReadonlyMap<string, string | undefined>;

/** Among patterns, it says that there are more, for parameters that are not known. */
export const ANY_PARAMETER = "*";

export interface Attributes {
  prefix?: string;
  name?: string;
  domain?: string;
  namespace?: string;
  controller?: string;
  scheme?: "http" | "https";
  middleware?: readonly Middleware[];
  excluded?: readonly Middleware[];
  /** The `can:` middleware, which comes after the rest. */
  abilities?: readonly string[];
  patterns?: Patterns;
  /** Set when the prefix is not known, and so no URI below it is. */
  isLost?: boolean;
  /** Set when a domain is asked for that has no value by default, as `env()` without one. A deployment may give it one. */
  mayHaveDomain?: boolean;
}

export function trimmed(text: string, character: "/" | "\\" | "."): string {
  let [start, end] = [0, text.length];
  while (start < end && text[start] === character) start++;
  while (end > start && text[end - 1] === character) end--;
  return text.slice(start, end);
}

/** Joins the parts of a URI as Laravel keeps it. */
export function joinUri(...parts: (string | undefined)[]): string {
  return parts.map((part) => trimmed(part ?? "", "/")).filter(Boolean).join("/") || "/";
}

export function nested(outer: Attributes, inner: Attributes): Attributes {
  const isRelative = outer.namespace !== undefined && inner.namespace !== undefined && inner.namespace[0] !== "\\";
  const namespace = isRelative
    ? `${outer.namespace}\\${trimmed(inner.namespace!, "\\")}`
    : inner.namespace ?? outer.namespace;
  return {
    prefix: joinUri(outer.prefix, inner.prefix),
    name: outer.name === undefined ? inner.name : outer.name + (inner.name ?? ""),
    domain: inner.domain ?? outer.domain,
    namespace: namespace && trimmed(namespace, "\\"),
    controller: inner.controller ?? outer.controller,
    scheme: inner.scheme ?? outer.scheme,
    middleware: [...outer.middleware ?? [], ...inner.middleware ?? []],
    excluded: [...outer.excluded ?? [], ...inner.excluded ?? []],
    abilities: [...outer.abilities ?? [], ...inner.abilities ?? []],
    patterns: merged(outer.patterns, inner.patterns),
    isLost: outer.isLost || inner.isLost,
    mayHaveDomain: outer.mayHaveDomain || inner.mayHaveDomain,
  };
}

export function merged(earlier: Patterns | undefined, later: Patterns | undefined): Patterns | undefined {
  return earlier && later ? new Map([...earlier, ...later]) : earlier ?? later;
}

/** A known scalar, or the value of a backed enum's case. */
export function textOf(evaluator: Evaluator, value: Value | undefined): string | undefined {
  return toText(value?.kind === "case" ? backingValue(evaluator, value) : value);
}

/** What one value or an array of them may hold, at any depth, without the nulls. */
export function flatItemsIn(value: Value | undefined): Value[] {
  return (value ? alternatives(value) : []).flatMap((one) => {
    if (one.kind !== "array") return one.kind === "null" ? [] : one;
    const values = knownValues(one) ?? [...[...one.entries.values()].map((entry) => entry.value), anyValue(one)];
    return [...new Set(values.flatMap(flatItemsIn))];
  });
}

/** Those of the items that are known text. */
export function flatTextsIn(evaluator: Evaluator, ...values: (Value | undefined)[]): string[] {
  return values.flatMap(flatItemsIn).flatMap((item) => textOf(evaluator, item) ?? []);
}

/** A middleware whose name is not known is left out. One that may or may not apply is kept. */
export function middlewareIn(evaluator: Evaluator, ...values: (Value | undefined)[]): Middleware[] {
  const middleware = values.flatMap(flatItemsIn).flatMap((item): Middleware[] => {
    if (item.kind === "closure") return [item];
    const text = textOf(evaluator, item.kind === "object" ? evaluator.method(item, "__toString") : item);
    return text ? [text] : [];
  });
  const isSure = evaluator.store.isCertain && values.every((value) => !value || isKnown(value));
  return isSure ? middleware : [...middleware, UNSURE];
}

/** The text values of an array, by key. */
export function textsByKey(evaluator: Evaluator, value: Value | undefined): Map<string, string> {
  return new Map((value?.kind === "array" ? [...value.entries] : []).flatMap(([key, entry]) => {
    const text = entry.value.kind === "null" ? undefined : textOf(evaluator, entry.value);
    return text === undefined ? [] : [[String(key), text]];
  }));
}
