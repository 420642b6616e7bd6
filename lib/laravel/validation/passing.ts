/** The values that one list of rules lets through. Validation casts nothing, so `integer` leaves `"5"` as it is. */
import { anyArray } from "../../eval/values/array.ts";
import { either, eitherOf, mapAlternatives, withoutNull } from "../../eval/values/join.ts";
import {
  alternatives,
  BOOL,
  FALSE,
  FLOAT,
  instanceOf,
  int,
  knownString,
  NEVER,
  NULL,
  NUMBER,
  type Single,
  STRING,
  string,
  TRUE,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { isRequestInput, UPLOADED_FILE } from "../http/request.ts";
import { asOtherForm, formOf } from "../models/input_forms.ts";
import type { Codebase } from "../source/codebase.ts";
import { type ParsedRule, type RuleVariant, UNREAD } from "./parse.ts";
import { naturalForm } from "./value_types.ts";

/** Stands for an array that passes. What it holds depends on the rules below it. */
export const PASSING_ARRAY: Single = anyArray(unknown("it is an item of a validated array"));

const NUMERIC = either(NUMBER, STRING);
const SCALAR = either(NUMERIC, BOOL);

/** What each rule lets through of the values that a client can send. */
const PASSING: readonly (readonly [names: RegExp, values: Value])[] = [
  [/^(?:string|alpha|url|active_url|uuid|ulid|timezone|lowercase|uppercase)$/, STRING],
  [/^(?:email|ip|ipv4|ipv6|mac_address|hex_color)$/, STRING],
  [/^(?:numeric|decimal|multiple_of|alpha_dash|alpha_num|regex|not_regex)$/, NUMERIC],
  [/^(?:date|date_format|date_equals|after|after_or_equal|before|before_or_equal)$/, NUMERIC],
  // `filter_var` reads `true` as 1, and takes `5.0`.
  [/^(?:integer|digits)$/, either(NUMERIC, TRUE)],
  [/^(?:digits_between|min_digits|max_digits)$/, either(SCALAR, NULL)],
  [/^json$/, SCALAR],
  [/^boolean$/, either(BOOL, int(0), int(1), string("0"), string("1"))],
  [/^accepted$/, either(TRUE, int(1), ...["1", "yes", "on", "true"].map(string))],
  [/^declined$/, either(FALSE, int(0), ...["0", "no", "off", "false"].map(string))],
  [/^(?:file|image|mimes|mimetypes|extensions|dimensions)$/, instanceOf(UPLOADED_FILE)],
  [/^(?:array|list|required_array_keys|contains|doesnt_contain)$/, PASSING_ARRAY],
  [/^prohibited$/, either(NULL, PASSING_ARRAY)],
];

const PASSING_STRICTLY: ReadonlyMap<string, Value> = new Map([
  ["integer", int(undefined)],
  ["numeric", NUMBER],
  ["boolean", BOOL],
]);

/** The rules that no object passes. A date, an enum case or an object with `__toString()` passes some of the others. */
const REFUSES_OBJECTS =
  /^(?:string|alpha.*|url|uuid|ulid|numeric|decimal|regex|not_regex|date_format|boolean|accepted|declined|array|list)$/;

/** Whether one of these rules surely applies. */
export function surelyHas(variant: RuleVariant, names: RegExp): boolean {
  return variant.some(({ name, isUnsure }) => !isUnsure && names.test(name));
}

/** Whether one of them may apply, as any may where a rule was not read. */
export function mayHave(variant: RuleVariant, names: RegExp): boolean {
  return variant.some(({ name }) => name === UNREAD || names.test(name));
}

/** What is left of `given` once it has passed the rules. */
export function passing(codebase: Codebase, variant: RuleVariant, given: Value): Value {
  const limits = variant.flatMap((rule) => rule.isUnsure ? [] : passingRule(codebase, rule, variant) ?? []);
  const isFilled = surelyHas(variant, /^(?:required|filled|accepted|declined)$/);
  if (limits.length === 0) return isFilled ? withoutNull(given) : given;
  const typed = limits.reduce(common);
  const sent = isFilled ? withoutNull(typed) : either(typed, mayHave(variant, /^nullable$/) ? NULL : NEVER);
  // Rules pass over a blank string. Middleware has made `null` of those that a client sent.
  const any = isFilled ? sent : either(sent, STRING);
  const refusesObjects = surelyHas(variant, REFUSES_OBJECTS);
  return mapAlternatives(given, (one) => {
    if (one.kind === "unknown") return isRequestInput(one) ? withFormsNoted(sent, variant) : refusesObjects ? any : one;
    if (one.kind === "object" || one.kind === "case" || one.kind === "closure") return refusesObjects ? NEVER : one;
    return common(one, any);
  });
}

/** Where the rules settle on no form, as `digits` and `in` do not, each is one among others. */
function withFormsNoted(sent: Value, variant: RuleVariant): Value {
  if (new Set(alternatives(sent).flatMap((one) => formOf(one) ?? [])).size < 2) return sent;
  const natural = naturalForm(variant);
  return mapAlternatives(sent, (one) => {
    const isWord = !natural && !isNumeric(knownString(one) ?? "0");
    return formOf(one) === undefined || formOf(one) === natural || isWord ? one : asOtherForm(one);
  });
}

function passingRule(codebase: Codebase, rule: ParsedRule, variant: RuleVariant): Value | undefined {
  const { name, parameters } = rule;
  // With `array`, `in` is about each item.
  if (name === "in") return mayHave(variant, /^array$/) ? undefined : listed(codebase, parameters);
  if (name === "enum") return backing(codebase, rule);
  return (parameters?.[0] === "strict" ? PASSING_STRICTLY.get(name) : undefined) ??
    PASSING.find(([names]) => names.test(name))?.[1];
}

/** `in` compares as text. Before Laravel 13 it may do so loosely, which takes `"1.0"` for `1`. */
function listed({ laravelVersion }: Codebase, texts: readonly string[] | undefined): Value {
  if (!texts) return either(SCALAR, NULL);
  return eitherOf(texts.map((text) => either(readAs(text), laravelVersion < 13 && isNumeric(text) ? STRING : NEVER)));
}

/** `tryFrom()` converts its argument to the enum's backing type. */
function backing({ project }: Codebase, { parameters, values = [] }: ParsedRule): Value {
  const [first] = values;
  const isText = first?.kind === "case" && project.findClass(first.class)?.backing === "string";
  if (!isText || !parameters) return SCALAR;
  // On its way to text, `1.5` or `false` becomes an integer.
  return eitherOf(parameters.map((text) => either(string(text), isNumeric(text) ? either(NUMBER, BOOL) : NEVER)));
}

/** The values that PHP turns into this text. */
function readAs(text: string): Value {
  const number = /^(?:0|-?[1-9]\d*)$/.test(text) ? int(Number(text)) : isNumeric(text) ? FLOAT : NEVER;
  return either(string(text), number, text === "1" ? TRUE : text === "" ? either(FALSE, NULL) : NEVER);
}

function isNumeric(text: string): boolean {
  return /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i.test(text);
}

/** The values that are among both. Of two arrays or objects, the first stands. */
function common(first: Value, second: Value): Value {
  return mapAlternatives(first, (one) =>
    eitherOf(
      alternatives(second).filter(({ kind }) => kind === one.kind).map((other) => {
        const [own, wanted] = [one, other].map((single) => "value" in single ? single.value : undefined);
        return wanted === undefined || wanted === own ? one : own === undefined ? other : NEVER;
      }),
    ));
}
