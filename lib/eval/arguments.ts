import type { Span } from "../base/diagnostic.ts";
import { anyValue, knownPairs } from "./array.ts";
import { either } from "./join.ts";
import type { Place } from "./places.ts";
import { type ArrayValue, NEVER, type Value } from "./value.ts";

/** The values that a call passes. */
export interface Arguments {
  readonly at?: Span;
  readonly positional: readonly Value[];
  readonly named?: ReadonlyMap<string, Value>;
  /** What each further argument may be, after `...$array` of unknown length. */
  readonly rest?: Value;
  /** Where an argument came from, for a parameter that is a reference. */
  placeOf?(position: number | string): Place | undefined;
}

export function positional(...values: Value[]): Arguments {
  return { positional: values };
}

export function allArguments({ positional, named, rest }: Arguments): Value[] {
  return [...positional, ...named?.values() ?? [], ...(rest ? [rest] : [])];
}

/** The arguments with `...$array` after them. Its named entries become named arguments. */
export function spreadArguments(args: Arguments, array: ArrayValue): Arguments {
  const pairs = knownPairs(array);
  if (!pairs) return { ...args, rest: either(args.rest ?? NEVER, anyValue(array)) };
  const numbered = pairs.filter(([key]) => typeof key === "number").map(([, value]) => value);
  const named = [...args.named ?? [], ...pairs.filter((pair): pair is [string, Value] => typeof pair[0] === "string")];
  return {
    ...args,
    positional: args.rest ? args.positional : [...args.positional, ...numbered],
    named: named.length > 0 ? new Map(named) : undefined,
    rest: args.rest && either(args.rest, ...numbered),
  };
}
