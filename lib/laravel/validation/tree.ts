/** From a flat list of dotted keys to the tree of rules, with each node's type and presence. */
import type { Rule, RuleNode } from "../../types/rules.ts";
import * as ts from "../../types/type.ts";
import type { ModelStage } from "../models/mod.ts";
import { singular } from "../support/inflector.ts";
import {
  allowsNull,
  branchesOf,
  type FieldRules,
  has,
  isExcludable,
  isIndex,
  isMandatory,
  orderedChildren,
  type RuleBranch,
} from "./branches.ts";
import { existingType } from "./exists.ts";
import { type ParsedRule, type RuleVariant, UNREAD } from "./parse.ts";
import { asksForArray, formValue, scalarType, sentType } from "./value_types.ts";
import { Texts, type Wording } from "./wording.ts";

/** Rules whose meaning depends on whether the field also has a numeric rule. */
const SIZE_RULES = /^(?:min|max|size|between|gt|gte|lt|lte)$/;
const NUMERIC_RULES = /^(?:numeric|integer|decimal)$/;

export function buildTree(
  app: ModelStage,
  fields: readonly FieldRules[],
  { wording, isOpen }: { wording: Wording; isOpen: boolean },
): RuleNode {
  return new TreeBuilder(app, wording).root(branchesOf(fields), isOpen);
}

class TreeBuilder {
  readonly #app: ModelStage;
  readonly #messages: Texts;
  readonly #labels: Texts;
  readonly #nodes = new Map<RuleBranch, RuleNode>();

  constructor(app: ModelStage, wording: Wording) {
    this.#app = app;
    this.#messages = new Texts(wording.messages);
    this.#labels = new Texts(wording.labels);
  }

  root(branch: RuleBranch, isOpen: boolean): RuleNode {
    const { fields, items } = this.#children(branch);
    const anything = ts.union(formValue(this.#app), ts.NULL);
    const type = items && fields.length === 0
      ? ts.array(items.type)
      : objectOf(fields, items?.type ?? (isOpen ? anything : undefined));
    return { type, optional: false, rules: [], skipped: [], fields, items };
  }

  #children(branch: RuleBranch): Pick<RuleNode, "fields" | "items"> {
    const wildcard = branch.children.get("*");
    const isForbidden = ({ isDoubtful, taken, variants }: RuleBranch): boolean =>
      !isDoubtful && !taken && variants.length > 0 &&
      variants.every((variant) => has(variant, /^(?:prohibited|missing)$/));
    const nodes = orderedChildren(branch).filter(([, child]) => child !== wildcard && !isForbidden(child))
      .map(([name, child]) => ({ name, node: this.#node(child) }));
    const isItem = ({ name }: { name: string }): boolean => !wildcard && branch.parent !== undefined && isIndex(name);
    return {
      fields: nodes.filter((one) => !isItem(one)),
      items: wildcard ? this.#node(wildcard) : anyOf(nodes.filter(isItem).map(({ node }) => node)),
    };
  }

  #node(branch: RuleBranch): RuleNode {
    const known = this.#nodes.get(branch);
    if (known) return known;
    // It stands for the field meanwhile, for a twin that is inside its own original.
    const anything = { type: ts.nullable(formValue(this.#app)), optional: true, rules: [], skipped: [], fields: [] };
    this.#nodes.set(branch, anything);
    const node = branch.repeats ? this.#twin(branch) : branch.taken?.includes("anything")
      ? {
        ...anything,
        ...this.#rules(branch.path, branch.variants, true),
        optional: !isMandatory(branch),
        isDoubtful: true,
      }
      : this.#ruled(branch);
    this.#nodes.set(branch, node);
    return node;
  }

  #twin({ repeats = [], parent }: RuleBranch): RuleNode {
    const originals = repeats.map(({ original }) => this.#node(original));
    const isDemanded = repeats.some(({ original, rule }, index) => {
      const { optional, rules } = originals[index];
      return !optional && original.parent === parent && rules.some((one) => ruleKey(one) === ruleKey(rule));
    });
    const type = ts.unionOf(originals.map((node) => node.type));
    const isTypeUnchecked = originals.some((node) => node.isTypeUnchecked);
    return {
      type,
      optional: !isDemanded,
      rules: [],
      skipped: [],
      fields: [],
      ...(isTypeUnchecked && { isTypeUnchecked }),
    };
  }

  #ruled(branch: RuleBranch): RuleNode {
    const variants = branch.variants.length > 0 ? branch.variants : [[]];
    const isDoubtful = branch.isDoubtful || isExcludable(branch) || branch.taken !== undefined;
    const children = this.#children(branch);
    // A rule on `address.city` runs whether or not there is an `address`.
    const hasRequiredKey = children.fields.some(({ node }) => !node.optional);
    const typed = variants.filter((variant) => !has(variant, /^(?:prohibited|missing)$/));
    const forms = (typed.length > 0 ? typed : [[]]).map((variant) => {
      const stored = this.#storedType(branch, variant, children.items);
      return { type: stored ?? this.#typeOf(variant, children, isDoubtful), isStored: stored !== undefined };
    });
    const type = sentType(ts.union(...forms.map(({ type }) => type)), branch.taken);
    return {
      type: allowsNull(branch, isDoubtful) && !hasRequiredKey ? ts.nullable(type) : type,
      optional: !isMandatory(branch) && !hasRequiredKey,
      ...this.#rules(branch.path, variants, isDoubtful),
      ...children,
      label: this.#labels.for(branch.path),
      ...(isDoubtful && { isDoubtful }),
      ...(forms.some(({ isStored }) => isStored) && { isTypeUnchecked: true }),
    };
  }

  /** The type of a field about which only `exists` says anything. Of an array, that rule is about each item. */
  #storedType(branch: RuleBranch, variant: RuleVariant, items: RuleNode | undefined): ts.Type | undefined {
    const { path, children, taken } = branch;
    if (taken || !has(variant, /^exists$/) || scalarType(this.#app, variant)) return undefined;
    const hasKeys = children.size > Number(!!items) ||
      variant.some(({ name, parameters }) => /^(?:array|required_array_keys)$/.test(name) && parameters?.length !== 0);
    if (hasKeys || (items && !ts.sameType(ts.withoutNull(items.type), formValue(this.#app)))) return undefined;
    const type = existingType(this.#app, variant, path);
    if (!type || items || asksForArray(variant)) return type && ts.array(type);
    // It takes a list without `array` too, which is how a field with a plural name is likely to be sent.
    return singular(path) === path ? type : ts.union(type, ts.array(type));
  }

  #typeOf(variant: RuleVariant, { fields, items }: Pick<RuleNode, "fields" | "items">, isDoubtful: boolean): ts.Type {
    const anything = formValue(this.#app);
    const scalar = scalarType(this.#app, variant);
    const allowedKeys = variant.find(({ name }) => name === "array")?.parameters ?? [];
    const requiredKeys = variant.find(({ name }) => name === "required_array_keys")?.parameters ?? [];
    const listed = [...new Set([...allowedKeys, ...requiredKeys])].filter((name) =>
      fields.every((field) => field.name !== name)
    );
    if (fields.length + listed.length > 0) {
      const type = items?.type ?? ts.nullable(anything);
      const more = listed.map((name) => ({
        name,
        node: { type, optional: isDoubtful || !requiredKeys.includes(name) },
      }));
      return objectOf([...fields, ...more], allowedKeys.length > 0 ? undefined : items?.type);
    }
    if (items && (asksForArray(variant) || !scalar)) return ts.array(items.type);
    if (!asksForArray(variant)) return scalar ?? anything;
    if (has(variant, /^in$/) && scalar) return ts.array(scalar);
    const item = ts.nullable(anything);
    return has(variant, /^list$/) ? ts.array(item) : ts.union(ts.array(item), ts.record(item));
  }

  #rules(path: string, variants: readonly RuleVariant[], isDoubtful: boolean): Pick<RuleNode, "rules" | "skipped"> {
    const all = [...Map.groupBy(variants.flat(), ruleKey).values()].map(([first]) => first);
    const keys = variants.map((variant) => new Set(variant.map(ruleKey)));
    const isEverywhere = (rule: ParsedRule): boolean => !isDoubtful && keys.every((some) => some.has(ruleKey(rule)));
    const isSizeClear = variants.every((variant) => has(variant, NUMERIC_RULES)) ||
      !all.some(({ name }) => NUMERIC_RULES.test(name) || name === UNREAD);
    const isEnforced = (rule: ParsedRule): boolean => {
      // These two only ever let more through, so they hold if they do on any path.
      if (rule.name === "nullable" || rule.name === "sometimes") return true;
      return rule.parameters !== undefined && isEverywhere(rule) && (isSizeClear || !SIZE_RULES.test(rule.name));
    };
    const rules = all.filter(isEnforced).map(({ name, parameters = [] }): Rule => {
      const messages = this.#messages;
      const message = messages.for(`${path}.${name}`) ?? messages.exact.get(name) ?? messages.for(path);
      return { name, parameters, ...(message !== undefined && { message }) };
    });
    const skipped = all.filter((rule) => !isEnforced(rule)).map((rule) => {
      if (rule.name === UNREAD) return "a rule that could not be read";
      return isEverywhere(rule) ? rule.name : `${rule.name} (conditional)`;
    });
    return { rules, skipped: [...new Set(skipped)] };
  }
}

/** One node for the items that have rules under their own index. */
function anyOf(nodes: readonly RuleNode[]): RuleNode | undefined {
  if (nodes.length <= 1) return nodes[0];
  const type = ts.unionOf(nodes.map((node) => node.type));
  const skipped = [...new Set(nodes.flatMap((node) => node.skipped))];
  const isTypeUnchecked = nodes.some((node) => node.isTypeUnchecked || node.items || node.fields.length > 0);
  return { type, optional: true, rules: [], skipped, fields: [], isDoubtful: true, isTypeUnchecked };
}

function ruleKey({ name, parameters }: Pick<ParsedRule, "name" | "parameters">): string {
  return JSON.stringify([name, parameters]);
}

function objectOf(
  fields: readonly { name: string; node: Pick<RuleNode, "type" | "optional"> }[],
  rest: ts.Type | undefined,
): ts.Type {
  return ts.object(
    fields.map(({ name, node: { type, optional } }) => ({ name, type, ...(optional && { optional }) })),
    rest,
  );
}
