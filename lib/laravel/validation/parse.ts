/** From the value that a field's rules evaluate to, to lists of rules. */
import { knownValues } from "../../eval/values/array.ts";
import type { Cause } from "../../types/cause.ts";
import { GAP, textWithGaps } from "./rule_text.ts";
import {
  alternatives,
  type ArrayValue,
  classOf,
  knownString,
  type Single,
  type Value,
} from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import type { ModelStage } from "../models/mod.ts";
import { caseValue } from "../runtime/enum_cases.ts";
import { snake, studly } from "../support/letter_case.ts";
import { rulesHeldBy } from "./builders.ts";

export interface ParsedRule {
  /** For a rule object, its class's short name; for something that could not be read, `UNREAD`. */
  readonly name: string;
  /** `undefined` unless all are known. */
  readonly parameters?: readonly string[];
  /** In their place, the parameters with `GAP` for what is not known. */
  readonly partialParameters?: readonly string[];
  /** The parameters as PHP values, where they were not given as text. */
  readonly values?: readonly Value[];
  /** Why it could not be read. */
  readonly reason?: string;
  /** Whether a value may pass without it, although it stands in the list. */
  readonly isUnsure?: boolean;
  readonly cause?: Cause;
}

/** The rules of a field on one path through the code. */
export type RuleVariant = readonly ParsedRule[];

export const UNREAD = "?";

/** Beyond this many combinations, only all of a field's doubtful rules and none of them are considered. */
const MAX_VARIANTS = 32;

const SYNONYMS = new Map([["int", "integer"], ["bool", "boolean"], ["notregex", "not_regex"]]);

export function variantsOf(app: ModelStage, rules: Value): RuleVariant[] {
  return alternatives(rules).flatMap((one) => {
    if (one.kind === "string") return [textWithGaps(one).split("|").flatMap(parseText)];
    return one.kind === "array" ? sequence(app, one) : variantsOfItem(app, one);
  });
}

function sequence(app: ModelStage, { entries, rest }: ArrayValue): RuleVariant[] {
  const choices = [...entries.values(), ...(rest ? [{ value: rest.value, optional: true }] : [])].map(
    ({ value, optional }) => {
      return [...alternatives(value).flatMap((one) => variantsOfItem(app, one)), ...(optional ? [[]] : [])];
    },
  );
  if (choices.reduce((count, options) => count * options.length, 1) > MAX_VARIANTS) {
    return [
      choices.flatMap((options) => options.length === 1 ? options[0] : []),
      choices.flatMap((options) => options.length === 1 ? options[0] : unsure(options.flat())),
    ];
  }
  return choices.reduce<RuleVariant[]>(
    (heads, options) => heads.flatMap((head) => options.map((tail) => [...head, ...tail])),
    [[]],
  );
}

function variantsOfItem(app: ModelStage, item: Single): RuleVariant[] {
  const held = rulesHeldBy(item);
  if (held) return isAboutOthers(item, held) ? variantsOf(app, held).map(unsure) : variantsOf(app, held);
  switch (item.kind) {
    case "null":
    case "bool":
      return [[]];
    case "string":
      return [parseText(textWithGaps(item))];
    case "array":
      return parseList(app, item);
    case "closure":
      return [[{ name: "a closure" }]];
    case "object":
      return [[{ name: shortName(item.class).replace(/^class@anonymous.*/, "") || "a rule object" }]];
    default:
      return item.kind === "unknown"
        ? [[{ name: UNREAD, reason: item.reason, cause: item.cause }]]
        : [[{ name: UNREAD, reason: "it is no rule" }]];
  }
}

function unsure(variant: RuleVariant): RuleVariant {
  return variant.map((rule) => ({ ...rule, isUnsure: true }));
}

/** `Rule::anyOf()` runs its rules in a validator of their own, and `Rule::forEach()` may give those of an item's keys. */
function isAboutOthers(builder: Single, held: Value): boolean {
  return shortName(classOf(builder) ?? "") === "AnyOf" ||
    alternatives(held).some((one) =>
      one.kind === "array" && [...one.entries.keys()].some((key) => typeof key === "string")
    );
}

function ruleName(written: string): string {
  const name = written.includes(".") ? written : snake(studly(written.trim()));
  return SYNONYMS.get(name) ?? name;
}

/** `max:255`. */
function parseText(text: string): ParsedRule[] {
  const colon = text.indexOf(":");
  const written = colon < 0 ? text : text.slice(0, colon);
  const parameterText = colon < 0 ? undefined : text.slice(colon + 1);
  if (written.trim() === "") return [];
  if (written.includes(GAP)) return [{ name: UNREAD, reason: "a rule's name is not known" }];
  const name = ruleName(written);
  if (parameterText === undefined) return [{ name, parameters: [] }];
  if (parameterText.includes(GAP)) return [{ name, partialParameters: splitCsv(parameterText) }];
  return [{ name, parameters: name === "regex" || name === "not_regex" ? [parameterText] : splitCsv(parameterText) }];
}

function splitCsv(text: string): string[] {
  if (!text.includes('"')) return text.split(",");
  return [...`${text},`.matchAll(/(?:\s*"((?:[^"]|"")*)")?([^,]*),/gy)].map(([, quoted = "", plain]) =>
    quoted.replaceAll('""', '"') + plain
  );
}

/** `['max', 255]`. A list that does not start with a rule's name is a list of rules, as `Password::required()` gives. */
function parseList(app: ModelStage, array: ArrayValue): RuleVariant[] {
  const [first, ...values] = [...array.entries.values()].map(({ value }) => value);
  const written = knownString(first);
  if (
    written === undefined || written.includes(":") ||
    values.some((value) => rulesHeldBy(value) || value.kind === "closure")
  ) return sequence(app, array);
  const name = ruleName(written);
  if (!knownValues(array)) return [[{ name, values: [...values, ...(array.rest ? [array.rest.value] : [])] }]];
  const parameters = values.map((value) => parameterText(app, value));
  const isPartial = parameters.some((text) => text.includes(GAP));
  return [[{ name, values, ...(isPartial ? { partialParameters: parameters } : { parameters }) }]];
}

function parameterText(app: ModelStage, value: Value): string {
  const sent = value.kind === "case" ? caseValue(app, app.project.findClass(value.class)!, value.name) : undefined;
  return sent === undefined || typeof sent === "object" ? textWithGaps(value) : String(sent);
}
