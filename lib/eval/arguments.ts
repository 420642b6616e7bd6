import type { Span } from "../base/diagnostic.ts";
import type { Place } from "./places.ts";
import type { Value } from "./value.ts";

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
