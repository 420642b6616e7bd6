/** Joining strings. Where only some of the pieces are known, the result can keep them as a pattern. */
import { cast, stringify } from "./casts.ts";
import type { Evaluator } from "./evaluator.ts";
import { eitherOf } from "./values/join.ts";
import { binaryOperation } from "./operators.ts";
import { alternatives, type Hole, STRING, string, type StringValue, type Value } from "./values/value.ts";

export type StringPattern = NonNullable<StringValue["pattern"]>;

/** Beyond these, a string that grows in a loop is only a string. */
const MAX_PARTS = 24;
const MAX_PATTERNS = 64;

/** `$left . $right`. */
export function concatenate(evaluator: Evaluator, left: Value, right: Value): Value {
  if (!evaluator.keepsText) return binaryOperation(".", stringify(evaluator, left), stringify(evaluator, right));
  const [starts, ends] = [patternsOf(evaluator, left), patternsOf(evaluator, right)];
  if (starts.length * ends.length > MAX_PATTERNS) return STRING;
  return eitherOf(starts.flatMap((start) => ends.map((end) => fromPattern([...start, ...end]))));
}

/** `implode`. */
export function joinPatterns(evaluator: Evaluator, items: readonly Value[], separator: string): Value {
  return items.reduce<Value>((start, item, index) => {
    return concatenate(evaluator, index === 0 ? start : concatenate(evaluator, start, string(separator)), item);
  }, string(""));
}

/** `sprintf`, if its only directives are a plain `%s` or `%d` for each value. */
export function formatPattern(evaluator: Evaluator, template: string, values: readonly Value[]): Value | undefined {
  const texts = template.split(/%[sd]/);
  if (texts.length !== values.length + 1 || texts.some((text) => text.includes("%"))) return undefined;
  return [...template.matchAll(/%[sd]/g)].reduce<Value>((start, [directive], index) => {
    const value = directive === "%d" ? cast(evaluator, values[index], "int") : values[index];
    return concatenate(evaluator, concatenate(evaluator, start, value), string(texts[index + 1]));
  }, string(texts[0]));
}

/** Each form that a value may have as text. No two texts in one are adjacent, and none is empty. */
export function patternsOf(evaluator: Evaluator, value: Value): StringPattern[] {
  const kinds = new Set(alternatives(value).map(({ kind }) => kind).filter((kind) => kind !== "null"));
  const [kind] = kinds.size === 1 ? kinds : [];
  const hole: Hole = { holds: kind === "int" || kind === "string" ? kind : "anything" };
  return alternatives(stringify(evaluator, value)).map((one) => {
    if (one.kind !== "string") return [hole];
    return one.value === undefined ? one.pattern ?? [hole] : one.value === "" ? [] : [one.value];
  });
}

export function fromPattern(parts: StringPattern): Value {
  if (parts.every((part) => typeof part === "string")) return string(parts.join(""));
  const pattern: (string | Hole)[] = [];
  for (const part of parts) {
    const last = pattern.at(-1);
    if (typeof part === "string" && typeof last === "string") pattern[pattern.length - 1] = last + part;
    else pattern.push(part);
  }
  return pattern.length > MAX_PARTS ? STRING : { kind: "string", pattern };
}
