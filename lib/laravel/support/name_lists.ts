/** The lists of names that methods take, as an array or as separate arguments. */
import type { Call } from "../../eval/call.ts";
import { furtherArguments } from "../../eval/arguments.ts";
import { asArray, list } from "../../eval/values/array.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { alternatives, type ArrayValue, knownString, type Value } from "../../eval/values/value.ts";

export interface ListedName {
  readonly name: string;
  /** What stands under it, if it is a key. */
  readonly detail?: Value;
  /** Whether it is there on some paths only. */
  readonly optional: boolean;
}

export interface NameList {
  readonly items: readonly ListedName[];
  /** False if there may be others, whose names are not known. */
  readonly isComplete: boolean;
}

/** `is_array($first) ? $first : func_get_args()`. */
export function arrayOrArguments(call: Call): Value {
  const first = call.argument(0);
  const { positional, rest } = call.arguments;
  if (!first) return list([]);
  return mapAlternatives(first, (one) => {
    if (one.kind === "array") return one;
    return furtherArguments({ positional: [one, ...positional.slice(1)], rest }, []);
  });
}

/** The names in `['a', 'b' => $detail]`, or a single one. */
export function namesIn(value: Value): NameList {
  const lists = alternatives(value).map((one) => namesInArray(one.kind === "string" ? list([one]) : asArray(one)));
  if (lists.length === 1) return lists[0];
  const isEverywhere = (name: string): boolean =>
    lists.every(({ items }) => items.some((one) => one.name === name && !one.optional));
  const seen = new Set<string>();
  return {
    items: lists.flatMap(({ items }) => items).map((one) => {
      // A second mention is another path's.
      const optional = !isEverywhere(one.name) || seen.has(one.name);
      seen.add(one.name);
      return { ...one, optional };
    }),
    isComplete: lists.every(({ isComplete }) => isComplete),
  };
}

function namesInArray({ entries, rest }: ArrayValue): NameList {
  let isComplete = true;
  const named = (value: Value, optional: boolean): ListedName[] => {
    const names = alternatives(value).map(knownString);
    isComplete &&= !names.includes(undefined);
    return names.flatMap((name) => name === undefined ? [] : { name, optional: optional || names.length > 1 });
  };
  const items = [...entries].flatMap(([key, { value, optional = false }]) =>
    typeof key === "string" ? { name: key, detail: value, optional } : named(value, optional)
  );
  return { items: rest ? [...items, ...named(rest.value, true)] : items, isComplete };
}

/** Whether a name is in a list; `undefined` if it may be. */
export function isListed({ items, isComplete }: NameList, name: string): boolean | undefined {
  const mentions = items.filter((one) => one.name === name);
  return mentions.some(({ optional }) => !optional) ? true : mentions.length === 0 && isComplete ? false : undefined;
}
