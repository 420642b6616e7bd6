/** The type of value that one list of rules asks for. */
import { alternatives, type CaseValue, instanceOf } from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import { FORM_VALUE_ID } from "../../types/rules.ts";
import type { Form } from "../models/input_forms.ts";
import type { ModelStage } from "../models/mod.ts";
import { sharedType } from "../runtime/catalog.ts";
import { caseValue } from "../runtime/enum_cases.ts";
import type { ParsedRule, RuleVariant } from "./parse.ts";
import type { Taken } from "./rewrites.ts";

const FILE = ts.builtIn("File");
const NUMERAL = ts.union(ts.STRING, ts.NUMBER);

/** The first of these that a field has a rule of decides. */
const TYPE_RULES: readonly (readonly [names: RegExp, type: ts.Type])[] = [
  [/^(?:file|image|mimes|mimetypes|extensions|dimensions)$/, FILE],
  [/^(?:string|password\..*)$/, ts.STRING],
  [/^(?:integer|numeric|decimal|multiple_of)$/, ts.NUMBER],
  [/^(?:boolean|accepted|declined|accepted_if|declined_if)$/, ts.BOOLEAN],
  [
    /^(?:email|url|active_url|uuid|ulid|ip|ipv4|ipv6|mac_address|json|timezone|current_password|hex_color|alpha|ascii|lowercase|uppercase)$/,
    ts.STRING,
  ],
  [/^(?:date|date_format|date_equals|after|after_or_equal|before|before_or_equal)$/, ts.STRING],
  [/^(?:(?:not_)?regex|alpha_dash|alpha_num|(?:doesnt_)?(?:starts?|ends?)_with)$/, ts.STRING],
  [/^(?:digits|digits_between|min_digits|max_digits)$/, NUMERAL],
];

const ARRAY_RULES = /^(?:array|list|required_array_keys|contains|doesnt_contain)$/;

/** The widest type that Inertia's `useForm` takes. It refuses `unknown`, and arrays that nest without end. */
export function formValue({ catalog }: ModelStage): ts.Type {
  return catalog.refer(sharedType("FormValue", [], () => {
    const item = catalog.refer(sharedType("FormItem", [], () => {
      const rest = ts.union(ts.reference(FORM_VALUE_ID), ts.NULL, ts.named("undefined"));
      return ts.union(ts.STRING, ts.NUMBER, ts.BOOLEAN, ts.builtIn("Date"), ts.builtIn("Blob"), {
        kind: "object",
        fields: [],
        rest,
      });
    }));
    return ts.union(item, ts.array(ts.union(item, ts.array(ts.nullable(item)), ts.NULL)));
  }));
}

/** The rules without a type of their own that `null` fails. */
const REFUSES_NULL = /^(?:required|filled|in|enum|exists|in_array|gte?|lte?)$/;

/** Those with one that it may pass: they have a condition, or read it as empty text. */
const LETS_NULL_PASS = /^(?:accepted_if|declined_if|ascii|doesnt_(?:start|end)_with|max_digits)$/;

/** Whether `null` passes. It fails only the rules that judge a value, and none after one that excludes the field. */
export function takesNull(variant: RuleVariant): boolean {
  const end = variant.findIndex(({ name }) => name.startsWith("exclude"));
  const isNullable = variant.some(({ name }) => name === "nullable");
  return variant.slice(0, end < 0 ? undefined : end).every(({ name, parameters }) => {
    if (isNullable) return !/^(?:required|filled|accepted|declined|missing)$/.test(name);
    if (LETS_NULL_PASS.test(name)) return true;
    if (/^(?:min|size|between)$/.test(name)) return Number(parameters?.[0]) <= 0;
    // As text, it is empty.
    if (name === "in" && parameters?.includes("")) return true;
    return !REFUSES_NULL.test(name) && !ARRAY_RULES.test(name) && !TYPE_RULES.some(([names]) => names.test(name));
  });
}

/** What a client sends for a value of this type, through code that takes these besides. */
export function sentType(ruled: ts.Type, taken: readonly Taken[] = []): ts.Type {
  if (ruled.kind === "reference" && ruled.id === FORM_VALUE_ID) return ruled;
  const isArray = ({ kind }: ts.Type): boolean => kind === "array" || kind === "record" || kind === "object";
  return ts.union(
    ...ts.membersOf(ruled).filter((member) => !(taken.includes("no arrays") && isArray(member))),
    ...taken.includes("text") ? [ts.STRING] : [],
    ...taken.includes("scalars") ? [ts.NUMBER, ts.BOOLEAN] : [],
  );
}

/** Whether the rules ask for a way of writing a number that JSON may not have, as `9.90` or `007`. */
function asksForNumeral(variant: RuleVariant): boolean {
  const isInteger = variant.some(({ name }) => name === "integer");
  return !isInteger && variant.some(({ name, parameters }) => {
    if (name === "decimal") return parameters?.[0] !== "0";
    if (name === "in") return parameters?.some((text) => String(Number(text)) !== text);
    return /^(?:digits|digits_between|min_digits|regex|starts_with|ends_with)$/.test(name);
  });
}

function baseType(variant: RuleVariant): ts.Type | undefined {
  const base = TYPE_RULES.find(([names]) => variant.some(({ name }) => names.test(name)))?.[1];
  // A year or a timestamp.
  const isCounted = ({ name, parameters }: ParsedRule): boolean =>
    name === "date_format" && !!parameters?.some((format) => format === "U" || format === "Y");
  if (base === ts.STRING && variant.some(isCounted) && variant.every(({ name }) => name !== "string")) return NUMERAL;
  return base === ts.NUMBER && asksForNumeral(variant) ? NUMERAL : base;
}

/** The one form in which a client is asked to send a scalar, if the rules settle on one. */
export function naturalForm(variant: RuleVariant): Form | undefined {
  const base = baseType(variant);
  return base === ts.NUMBER ? "number" : base === ts.STRING ? "string" : base === ts.BOOLEAN ? "bool" : undefined;
}

export function asksForArray(variant: RuleVariant): boolean {
  return variant.some(({ name }) => ARRAY_RULES.test(name));
}

/** For a field without `*` or keys below it; `undefined` if no rule says. With `array`, it is the items' type. */
export function scalarType(app: ModelStage, variant: RuleVariant): ts.Type | undefined {
  const base = baseType(variant);
  const choice = variant.findLast(({ name }) => name === "in" || name === "enum");
  return (choice && base !== FILE && base !== ts.BOOLEAN ? choicesOf(app, choice, base) : undefined) ?? base;
}

/** `in` compares as text, so a number may be sent either way unless a rule or the PHP value says which. */
function choicesOf(
  app: ModelStage,
  { name, parameters, values }: ParsedRule,
  base: ts.Type | undefined,
): ts.Type | undefined {
  const singles = values?.flatMap(alternatives) ?? [];
  const [first] = singles;
  const owner = first?.kind === "case" ? app.project.findClass(first.class) : undefined;
  if (
    owner && singles.every((one): one is CaseValue => one.kind === "case" && one.class === owner.name) &&
    new Set(singles.map(({ name }) => name)).size === owner.cases.size
  ) {
    const fits = base === undefined || base === (owner.backing === "int" ? ts.NUMBER : ts.STRING);
    if (fits) return app.jsonForm().typeOf(instanceOf(owner.name));
  }
  if (!parameters) {
    const kinds = new Set(singles.map(({ kind }) => kind));
    const isTyped = kinds.size > 0 && [...kinds].every((kind) => kind === "string" || kind === "int");
    return base ??
      (isTyped
        ? ts.union(...[...kinds].map((kind) => kind === "int" ? ts.NUMBER : ts.STRING))
        : name === "enum"
        ? ts.union(ts.STRING, ts.NUMBER)
        : undefined);
  }
  const types = parameters.flatMap((text, index) => {
    const value = values?.[index];
    const sent = value?.kind === "case" ? caseValue(app, app.project.findClass(value.class)!, value.name) : undefined;
    const isNumber = value?.kind === "int" || value?.kind === "float" || typeof sent === "number";
    const number = String(Number(text)) === text && Number.isFinite(Number(text)) ? [ts.literal(Number(text))] : [];
    if (base === ts.NUMBER) return number;
    if (value?.kind === "bool" && base === undefined) return ts.literal(text === "1");
    return base === ts.STRING
      ? ts.literal(text)
      : isNumber
      ? number
      : value
      ? ts.literal(text)
      : [ts.literal(text), ...number];
  });
  return types.length > 0 ? ts.unionOf(types) : undefined;
}
