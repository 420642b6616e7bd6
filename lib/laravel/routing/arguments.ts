/** The arguments of the router's methods, as attributes and actions. */
import type { Span } from "../../base/diagnostic.ts";
import { knownValues, valueAt } from "../../eval/values/array.ts";
import { withoutNull } from "../../eval/values/join.ts";
import { classOf, isNever, knownString, type Value } from "../../eval/values/value.ts";
import { type Attributes, flatTextsIn, middlewareIn, type RouteTarget, textOf } from "./attributes.ts";
import { patternsIn } from "./patterns.ts";
import type { RouteTable } from "./table.ts";

export type TextAttribute = "prefix" | "name" | "domain" | "namespace" | "controller";

const TEXT_KEYS: ReadonlyMap<string, TextAttribute> = new Map([
  ["prefix", "prefix"],
  ["as", "name"],
  ["domain", "domain"],
  ["namespace", "namespace"],
  ["controller", "controller"],
]);

/** One attribute that is text. If it is not known, that is reported. */
export function textAttribute(
  table: RouteTable,
  name: TextAttribute,
  { value, at }: { value: Value | undefined; at?: Span },
): Attributes {
  if (!value || isNever(withoutNull(value))) return value && name === "domain" ? { mayHaveDomain: true } : {};
  const text = textOf(table.evaluator, withoutNull(value));
  if (text !== undefined) return { [name]: text };
  const outcome = name === "prefix" ? "its routes are left out" : "its routes are listed without it";
  table.warn(`This ${name} is not known, so ${outcome}`, at, value);
  return name === "prefix" ? { isLost: true } : name === "domain" ? { mayHaveDomain: true } : {};
}

/** The array of `Route::group([...])`, or of an action with `uses`. */
export function attributesIn(table: RouteTable, array: Value | undefined, at: Span | undefined): Attributes {
  if (!array || array.kind === "null") return {};
  if (array.kind !== "array" || array.rest) {
    table.warn("These attributes are not known, so their routes are left out", at, array);
    return { isLost: true };
  }
  const attributes: Attributes = {};
  for (const [key, { value }] of array.entries) {
    const [name, text] = [TEXT_KEYS.get(String(key)), knownString(value)];
    if (name) Object.assign(attributes, textAttribute(table, name, { value, at }));
    else if (key === "middleware") attributes.middleware = middlewareIn(table.evaluator, value);
    else if (key === "excluded_middleware") attributes.excluded = middlewareIn(table.evaluator, value);
    else if (key === "where") attributes.patterns = patternsIn(table.evaluator, "where", [value]);
    else if (text === "http" || text === "https") attributes.scheme = text;
  }
  return attributes;
}

/** `can('update', 'post')` as middleware. */
export function abilityMiddleware({ evaluator }: RouteTable, ...values: (Value | undefined)[]): string {
  return `can:${flatTextsIn(evaluator, ...values).join(",")}`;
}

/** An action in any spelling, with the attributes that its array form may carry. */
export function actionIn(
  table: RouteTable,
  value: Value | undefined,
  at: Span | undefined,
): { action: RouteTarget; attributes?: Attributes } {
  if (!value || value.kind === "null") return { action: {} };
  if (value.kind === "closure") return { action: { declaration: value.declaration } };
  const text = knownString(value);
  if (text !== undefined) return { action: text };
  if (value.kind === "array") {
    const [owner, method] = value.isList ? knownValues(value) ?? [] : [];
    const [className, name] = [knownString(owner) ?? classOf(owner), knownString(method)];
    if (className && name && owner.kind !== "closure") return { action: `\\${className}@${name}` };
    const uses = valueAt(value, "uses") ??
      [...value.entries].find(([key, entry]) => typeof key === "number" && entry.value.kind === "closure")?.[1].value;
    if (uses || !value.isList) return { ...actionIn(table, uses, at), attributes: attributesIn(table, value, at) };
  }
  table.warn("This action is not known, so the route is listed as a closure", at, value);
  return { action: {} };
}
