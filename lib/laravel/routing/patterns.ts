/** `where()` and its kin: what a route's parameters must look like. */
import { allArguments } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { knownPairs, knownValues } from "../../eval/values/array.ts";
import type { Value } from "../../eval/values/value.ts";
import { ANY_PARAMETER, type Patterns, textOf } from "./attributes.ts";

/** Without `where` itself, whose parameters differ from class to class. */
export const WHERE_METHODS =
  "whereAlpha whereAlphaNumeric whereNumber whereUlid whereUuid(parameters) whereIn(parameters, values)";

const HEX = "[0-9a-fA-F]";

const FIXED: ReadonlyMap<string, string> = new Map([
  ["wherealpha", "[a-zA-Z]+"],
  ["wherealphanumeric", "[a-zA-Z0-9]+"],
  ["wherenumber", "[0-9]+"],
  ["whereulid", "[0-7][0-9a-hjkmnp-tv-zA-HJKMNP-TV-Z]{25}"],
  ["whereuuid", [8, 4, 4, 4, 12].map((count) => `${HEX}{${count}}`).join("-")],
]);

const UNREAD: Patterns = new Map([[ANY_PARAMETER, undefined]]);

export function patternsOfCall({ evaluator, name, arguments: args }: Call): Patterns {
  return patternsIn(evaluator, name, allArguments(args));
}

/** Any other method than a `where…` one takes what `where` does: a name and a pattern, or an array of them. */
export function patternsIn(evaluator: Evaluator, method: string, [first, second]: readonly Value[]): Patterns {
  if (!first || first.kind === "null") return new Map();
  const isChoice = method.toLowerCase() === "wherein";
  const fixed = FIXED.get(method.toLowerCase());
  if (first.kind === "array" && !fixed && !isChoice) {
    const pairs = knownPairs(first);
    return pairs ? new Map(pairs.map(([name, pattern]) => [String(name), textOf(evaluator, pattern)])) : UNREAD;
  }
  const textsIn = (value: Value | undefined): string[] | undefined => {
    const texts = (value?.kind === "array" ? knownValues(value) : [value])?.map((one) => textOf(evaluator, one));
    return texts?.every((text) => text !== undefined) ? texts : undefined;
  };
  const [names, pattern] = [textsIn(first), fixed ?? textsIn(second)?.join("|")];
  return names ? new Map(names.map((name) => [name, pattern])) : UNREAD;
}
