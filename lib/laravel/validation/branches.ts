/** The dotted keys of rules as a tree, and whether each must be sent or may be `null`. */
import { cached } from "../../base/memo.ts";
import type { ParsedRule, RuleVariant } from "./parse.ts";
import type { Taken } from "./rewrites.ts";
import { takesNull } from "./value_types.ts";

/** A key of `rules()`. */
export interface FieldRules {
  readonly key: string;
  readonly variants: readonly RuleVariant[];
  /** Whether on some paths it has no rules, or the server sets it whatever was sent. */
  readonly isDoubtful: boolean;
  /** If code sets it before it is validated: what that code takes. */
  readonly taken?: readonly Taken[];
}

export interface RuleBranch {
  readonly path: string;
  variants: readonly RuleVariant[];
  isDoubtful: boolean;
  taken?: readonly Taken[];
  /** For a key without rules: the fields whose value it must repeat. */
  repeats?: { readonly original: RuleBranch; readonly rule: ParsedRule }[];
  readonly parent?: RuleBranch;
  readonly children: Map<string, RuleBranch>;
}

/** Keys nest no deeper than this in real forms. */
const MAX_SEGMENTS = 32;

export function branchesOf(fields: readonly FieldRules[]): RuleBranch {
  const root = newBranch("");
  const lists = new Set(
    fields.flatMap(({ key }) => [...key.matchAll(/\.\*/g)].map(({ index }) => key.slice(0, index))),
  );
  const branchAt = (key: string): RuleBranch =>
    segmentsOf(key).reduce((parent, segment) => {
      const name = isIndex(segment) && lists.has(parent.path) ? "*" : segment;
      return cached(parent.children, name, () => newBranch(parent.path ? `${parent.path}.${name}` : name, parent));
    }, root);
  for (const { key, variants, isDoubtful, taken } of fields) {
    // `items.0` is about one item only, so its rules are those of `items.*` that may or may not apply.
    const isOneItem = segmentsOf(key).slice(1).some(isIndex);
    const branch = branchAt(key);
    if (taken) branch.taken = [...branch.taken ?? [], ...taken];
    const isFirst = branch.variants.length === 0;
    branch.variants = [...branch.variants, ...variants];
    branch.isDoubtful = isFirst ? isDoubtful || isOneItem : branch.isDoubtful && (isDoubtful || isOneItem);
  }
  for (const { key } of fields) addTwins(key, branchAt);
  return root;
}

export function isIndex(segment: string): boolean {
  return /^\d+$/.test(segment);
}

/** The fields that `confirmed` and `same` name, by a path from the top, must be sent although they have no rules. */
function addTwins(key: string, branchAt: (key: string) => RuleBranch): void {
  const original = branchAt(key);
  for (const rule of original.variants.flat()) {
    const path = rule.name === "confirmed"
      ? rule.parameters?.[0] ?? `${key}_confirmation`
      : rule.name === "same" && rule.parameters?.[0];
    if (!path || /(?:\*|\.\d+)_confirmation$/.test(path) || path.startsWith(`${key}.`)) continue;
    const twin = branchAt(path);
    if (twin.variants.length + twin.children.size === 0 && !twin.taken) (twin.repeats ??= []).push({ original, rule });
  }
}

export function segmentsOf(key: string): string[] {
  return key.split(/(?<!\\)\./).slice(0, MAX_SEGMENTS).map((segment) => segment.replaceAll("\\.", "."));
}

function newBranch(path: string, parent?: RuleBranch): RuleBranch {
  return { path, parent, variants: [], isDoubtful: false, children: new Map() };
}

/** An excluded field is not validated, and neither is anything below it. */
export function isExcludable(branch: RuleBranch | undefined): boolean {
  return branch !== undefined && (branch.variants.some((one) => has(one, /^exclude/)) || isExcludable(branch.parent));
}

export function isMandatory(branch: RuleBranch): boolean {
  // Code that writes a key makes it present.
  const demands = branch.taken ? /^required$/ : /^(?:required|present|accepted|declined)$/;
  return !branch.isDoubtful && !isExcludable(branch) && branch.variants.length > 0 &&
    branch.variants.every((variant) => has(variant, demands) && !has(variant, /^sometimes$/));
}

export function allowsNull(branch: RuleBranch, isDoubtful: boolean): boolean {
  const { parent, taken = [], variants } = branch;
  const isCleaned = (outer?: RuleBranch): boolean =>
    outer !== undefined && (!!outer.taken?.includes("null inside") || isCleaned(outer.parent));
  return isExcludable(parent) || isCleaned(parent) || taken.includes("null") ||
    (taken.includes("blank") && !isMandatory(branch)) ||
    variants.some((variant) => takesNull(variant) || (isDoubtful && has(variant, /^nullable$/)));
}

/** The keys in their order, with each twin after its original if they stand side by side. */
export function orderedChildren({ children }: RuleBranch): [string, RuleBranch][] {
  const twins = Map.groupBy(
    children,
    ([, { repeats, parent }]) => repeats?.find(({ original }) => original.parent === parent)?.original,
  );
  return twins.get(undefined)?.flatMap((child) => [child, ...twins.get(child[1]) ?? []]) ?? [];
}

export function has(variant: RuleVariant, names: RegExp): boolean {
  return variant.some(({ name }) => names.test(name));
}
