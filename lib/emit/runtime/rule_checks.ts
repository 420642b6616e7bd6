/** Rules about presence, type, size and other fields. */
import type { Check, Surroundings } from "./rule_engine.ts";
import {
  bySize,
  byValue,
  isContainer,
  isFilled,
  isNo,
  isNumeric,
  isUpload,
  isYes,
  looselyEqual,
  textOf,
} from "./rule_values.ts";

export function required(message: string): Check {
  return { passes: isFilled, message, isImplicit: true };
}

export function filled(message: string): Check {
  return { passes: (value) => value === undefined || isFilled(value), message, isImplicit: true };
}

export function present(message: string): Check {
  return { passes: (value) => value !== undefined, message, isImplicit: true };
}

export function missing(message: string): Check {
  return { passes: (value) => value === undefined, message, isImplicit: true };
}

export function prohibited(message: string): Check {
  return { passes: (value) => !isFilled(value), message };
}

export function accepted(message: string): Check {
  return { passes: isYes, message, isImplicit: true };
}

export function declined(message: string): Check {
  return { passes: isNo, message, isImplicit: true };
}

type Condition = (around: Surroundings) => boolean;

export function when(condition: Condition, check: Check): Check {
  return { ...check, passes: (value, around) => !condition(around) || check.passes(value, around) };
}

function isAmong(other: unknown, values: readonly string[]): boolean {
  if (other === undefined || other === null) return values.some((value) => value.toLowerCase() === "null");
  return values.some((value) => typeof other === "boolean" ? value === String(other) : looselyEqual(other, value));
}

export function equals(path: string, values: readonly string[]): Condition {
  return ({ other }) => other(path) !== undefined && isAmong(other(path), values);
}

export function differs(path: string, values: readonly string[]): Condition {
  return ({ other }) => {
    const value = other(path);
    // A boolean is "1" or "0" when the form is sent as multipart.
    return !isAmong(value, values) && !(typeof value === "boolean" && values.includes(value ? "1" : "0"));
  };
}

export function isAccepted(path: string): Condition {
  return ({ other }) => isYes(other(path));
}

export function isDeclined(path: string): Condition {
  return ({ other }) => isNo(other(path));
}

export function anyFilled(paths: readonly string[]): Condition {
  return ({ other }) => paths.some((path) => isFilled(other(path)));
}

export function allFilled(paths: readonly string[]): Condition {
  return ({ other }) => paths.every((path) => isFilled(other(path)));
}

export function anyBlank(paths: readonly string[]): Condition {
  return (around) => !allFilled(paths)(around);
}

export function allBlank(paths: readonly string[]): Condition {
  return (around) => !anyFilled(paths)(around);
}

export function anyPresent(paths: readonly string[]): Condition {
  return ({ other }) => paths.some((path) => other(path) !== undefined);
}

export function allPresent(paths: readonly string[]): Condition {
  return ({ other }) => paths.every((path) => other(path) !== undefined);
}

export function isText(message: string): Check {
  return { passes: (value) => typeof value === "string", message };
}

export function isBoolean(message: string): Check {
  return { passes: (value) => [true, false, 0, 1, "0", "1"].some((one) => one === value), message };
}

export function isFile(message: string): Check {
  return { passes: isUpload, message };
}

export function isArray(message: string): Check {
  return { passes: isContainer, message };
}

export function isList(message: string): Check {
  return { passes: (value) => isContainer(value) && Object.keys(value).every((key, i) => key === String(i)), message };
}

export function onlyKeys(keys: readonly string[], message: string): Check {
  return { passes: (value) => isContainer(value) && Object.keys(value).every((key) => keys.includes(key)), message };
}

export function hasKeys(keys: readonly string[], message: string): Check {
  return { passes: (value) => isContainer(value) && keys.every((key) => Object.keys(value).includes(key)), message };
}

export function contains(wanted: readonly string[], message: string): Check {
  // To PHP, a boolean equals many texts.
  const has = (items: unknown[], one: string) =>
    items.some((item) => typeof item === "boolean" || looselyEqual(item ?? "", one));
  return { passes: (value) => isContainer(value) && wanted.every((one) => has(Object.values(value), one)), message };
}

export function doesntContain(unwanted: readonly string[], message: string): Check {
  const isUnwanted = (item: unknown) => unwanted.some((one) => looselyEqual(item, one));
  return { passes: (value) => isContainer(value) && !Object.values(value).some(isUnwanted), message };
}

export function oneOf(values: readonly string[], message: string): Check {
  const isListed = (item: unknown) => values.includes(textOf(item));
  return { passes: (value) => isContainer(value) ? Object.values(value).every(isListed) : isListed(value), message };
}

export function noneOf(values: readonly string[], message: string): Check {
  return { passes: (value) => isContainer(value) || isUpload(value) || !values.includes(textOf(value)), message };
}

export function numeric(message: string): Check {
  return { passes: isNumeric, message };
}

export function integer(message: string): Check {
  return { passes: (value) => /^\s*[+-]?(?:0|[1-9]\d*)\s*$/.test(textOf(value)), message };
}

export function decimal(least: number, most: number, message: string): Check {
  function passes(value: unknown): boolean {
    const places = /^[+-]?\d*(?:\.(\d*))?$/.exec(textOf(value));
    const count = places?.[1]?.length ?? 0;
    return isNumeric(value) && places !== null && count >= least && count <= most;
  }
  return { passes, message };
}

export function digits(least: number, most: number, message: string): Check {
  const fits = (text: string) => /^\d*$/.test(text) && text.length >= least && text.length <= most;
  return { passes: (value) => fits(textOf(value)), message };
}

export function multipleOf(step: number, message: string): Check {
  // Laravel divides decimals exactly, so the error of binary fractions must not count.
  const isWhole = (times: number) => Math.abs(times - Math.round(times)) <= Math.abs(times) * 1e-14;
  return { passes: (value) => isNumeric(value) && isWhole(byValue(value) / step), message };
}

export function min(least: number, message: string, measure = bySize): Check {
  return { passes: (value) => measure(value) >= least, message };
}

export function max(most: number, message: string, measure = bySize): Check {
  return { passes: (value) => measure(value) <= most, message };
}

export function between(least: number, most: number, message: string, measure = bySize): Check {
  return { passes: (value) => measure(value) >= least && measure(value) <= most, message };
}

export type Order = "<" | "<=" | "=" | ">=" | ">";

export function isInOrder<Value extends string | number>(a: Value, order: Order, b: Value): boolean {
  return order.includes(a < b ? "<" : a > b ? ">" : "=");
}

/** `gt` and its family. The limit is a number, or the path of another field. */
export function compares(order: Order, limit: number | string, message: string): Check {
  const kindOf = (value: unknown) => isContainer(value) ? "array" : isUpload(value) ? "file" : typeof (value ?? null);
  function passes(value: unknown, { other }: Surroundings): boolean {
    if (typeof limit === "number") return isNumeric(value) && isInOrder(byValue(value), order, limit);
    const bound = other(limit);
    const measure = isNumeric(value) ? byValue : bySize;
    const isComparable = (isNumeric(value) && isNumeric(bound)) || kindOf(value) === kindOf(bound);
    return isComparable && isInOrder(measure(value), order, measure(bound));
  }
  return { passes, message };
}

export function same(path: string, message: string): Check {
  return { passes: (value, { other }) => JSON.stringify(value) === JSON.stringify(other(path) ?? null), message };
}

export function different(paths: readonly string[], message: string): Check {
  return { passes: (value, { other }) => paths.every((path) => other(path) !== value), message };
}

export function inArray(path: string, message: string): Check {
  const isOdd = (one: unknown) => typeof one === "boolean" || typeof one === "object";
  const mayEqual = (a: unknown, b: unknown) => isOdd(a) || isOdd(b) || looselyEqual(a, b);
  return { passes: (value, { every }) => every(path).some((one) => mayEqual(value, one)), message };
}

export function distinct(mode: "loose" | "strict" | "ignore_case", message: string): Check {
  function isRepeat(a: unknown, b: unknown): boolean {
    if (mode === "loose") return looselyEqual(a, b);
    const isFolded = mode === "ignore_case" && typeof a === "string" && typeof b === "string";
    return isFolded ? a.length === b.length && a.toLowerCase() === b.toLowerCase() : a === b;
  }
  return { passes: (value, { siblings }) => !siblings().some((one) => isRepeat(value, one)), message };
}
