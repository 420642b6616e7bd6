/** From an array of rules, as evaluation found it, to a request's tree. */
import { asArray } from "../../eval/values/array.ts";
import { alternatives, firstUnknown, knownString, type Value } from "../../eval/values/value.ts";
import type { RequestRules } from "../../types/rules.ts";
import type { ModelStage } from "../models/mod.ts";
import type { FieldRules } from "./branches.ts";
import { type ParsedRule, type RuleVariant, UNREAD, variantsOf } from "./parse.ts";
import type { Rewrites, Taken } from "./rewrites.ts";
import { buildTree } from "./tree.ts";
import type { Wording } from "./wording.ts";
import { ANY_KEY } from "./written_input.ts";

/** The fields of one `rules()` or one call of `validate()`. */
export interface RuleSet {
  readonly fields: readonly FieldRules[];
  /** Why it may have other keys. */
  readonly unknownKeys?: Pick<ParsedRule, "reason" | "cause">;
  /** Whether code makes its keys from others that it does not name. */
  readonly takesOtherKeys?: boolean;
}

/** Like `ruleSetOf`, and rules that were cut short are reported. */
export function readRuleSet(app: ModelStage, value: Value): RuleSet {
  const lost = firstUnknown(value);
  if (lost?.cause.kind === "limit") app.limits.abandoned.push(lost);
  return ruleSetOf(app, value);
}

/** Call it inside the question that made the value. Each alternative is the rules of one path through the code. */
export function ruleSetOf(app: ModelStage, value: Value): RuleSet {
  const arrays = alternatives(value).map(asArray);
  const keys = [...new Set(arrays.flatMap(({ entries }) => [...entries.keys()]))];
  const fields = keys.map((key) => {
    const entries = arrays.map(({ entries }) => entries.get(key));
    const variants = entries.flatMap((entry) => entry ? variantsOf(app, entry.value) : []);
    return { key: String(key), variants, isDoubtful: entries.some((entry) => !entry || entry.optional) };
  });
  const open = arrays.find(({ rest }) => rest);
  const isPartial = ({ key }: FieldRules): boolean => /[^.]\*|\*[^.]/.test(key);
  const partial = fields.find(isPartial);
  const unknownKeys = open
    ? firstUnknown(open.rest!.value) ?? { reason: "some of its keys are computed" }
    : partial && { reason: `the key ${partial.key} is a pattern` };
  return { fields: fields.filter((field) => !isPartial(field)), unknownKeys };
}

/** Rules that all apply, as those of two calls in a row. */
export function combineRuleSets(sets: readonly RuleSet[]): RuleSet {
  const fields = [...Map.groupBy(sets.flatMap(({ fields }) => fields), ({ key }) => key)].map(([key, twins]) => {
    const sure = twins.filter(({ isDoubtful }) => !isDoubtful);
    const variants = sure.length === 0
      ? twins.flatMap((twin) => twin.variants)
      : sure.reduce<RuleVariant[]>((heads, twin) =>
        heads.length > 8 ? heads : heads.flatMap((head) => twin.variants.map((tail) => [...head, ...tail])), [[]]);
    const rewritten = twins.filter(({ taken }) => taken);
    const taken = rewritten.length > 0 ? rewritten.flatMap((twin) => twin.taken!) : undefined;
    return { key, variants, isDoubtful: sure.length === 0, taken };
  });
  return { fields, unknownKeys: sets.map(({ unknownKeys }) => unknownKeys).find(Boolean) };
}

/** A set after `added` may have been added to it. */
export function adding(set: RuleSet, added: RuleSet): RuleSet {
  const more = new Map(added.fields.map(({ key, variants }) => [key, variants]));
  // Rules under a key that is not known may be any field's.
  const anywhere = added.unknownKeys === undefined ? [] : [[{ name: UNREAD, ...added.unknownKeys }]];
  const own = set.fields.map((field) => {
    const tails = [...more.get(field.key) ?? [], ...anywhere];
    const heads = field.isDoubtful ? [...field.variants, []] : field.variants;
    more.delete(field.key);
    const longer = heads.flatMap((head) => tails.map((tail) => [...head, ...tail]));
    return { ...field, variants: [...field.variants, ...longer] };
  });
  const others = [...more].map(([key, variants]) => ({ key, variants: [...variants, ...anywhere], isDoubtful: true }));
  return { fields: [...own, ...others], unknownKeys: set.unknownKeys ?? added.unknownKeys };
}

/** The set with those of its fields made doubtful for which `applies` holds. */
export function doubting(set: RuleSet, applies: (key: string) => boolean): RuleSet {
  return { ...set, fields: set.fields.map((field) => applies(field.key) ? { ...field, isDoubtful: true } : field) };
}

/** The set as it is for a client, when code writes some keys before the rules see them. */
export function rewriting(set: RuleSet, { keys, sources = [], readsAnyKey }: Rewrites): RuleSet {
  const isBelow = (inner: string, outer: string): boolean => inner.startsWith(`${outer}.`);
  const isRuled = (path: string): boolean => set.fields.some(({ key }) => key === path || isBelow(key, path));
  const isRelated = (a: string, b: string): boolean => a === ANY_KEY || a === b || isBelow(a, b) || isBelow(b, a);
  const written = [...keys.keys()].filter((path) => set.fields.some(({ key }) => isRelated(path, key)));
  if (written.length === 0) return set;
  const added = (key: string, taken: readonly Taken[]): FieldRules => ({ key, variants: [], isDoubtful: true, taken });
  const own = set.fields.map((field) => {
    const related = written.filter((path) => isRelated(path, field.key));
    if (related.length === 0) return field;
    const taken = [...field.taken ?? [], ...keys.get(field.key) ?? []];
    const isDoubtful = field.isDoubtful || taken.includes("absence") || related.some((path) => path !== field.key);
    return { ...field, isDoubtful, taken };
  });
  const parents = written.filter((path) => isRuled(path) && set.fields.every(({ key }) => key !== path));
  const unruled = [...new Set(sources)].filter((name) => !isRuled(name) && /^[^*]+$/.test(name));
  return {
    ...set,
    fields: [
      ...own,
      ...parents.map((path) => added(path, keys.get(path)!)),
      ...unruled.map((name) => added(name, ["anything"])),
    ],
    takesOtherKeys: set.takesOtherKeys || readsAnyKey,
  };
}

/** The entries of `messages()` or `attributes()` that are known text. */
export function textsIn(value: Value | undefined, prefix = ""): Map<string, string> {
  return new Map([...value ? asArray(value).entries : []].flatMap(([key, entry]): [string, string][] => {
    const text = knownString(entry.value);
    return text === undefined
      ? entry.value.kind === "array" ? [...textsIn(entry.value, `${prefix}${key}.`)] : []
      : [[prefix + key, text]];
  }));
}

export function whyUnread({ fields, unknownKeys }: RuleSet): RuleSet["unknownKeys"] {
  return unknownKeys ?? fields.flatMap(({ variants }) => variants.flat()).find(({ name }) => name === UNREAD);
}

export function requestRules(app: ModelStage, set: RuleSet, wording: Wording): RequestRules {
  const unread = whyUnread(set);
  return {
    root: buildTree(app, set.fields, { wording, isOpen: set.unknownKeys !== undefined || !!set.takesOtherKeys }),
    ...(unread && { unread: unread.reason, cause: unread.cause }),
  };
}
