/** What `validated()` gives: of the data, the keys that have rules, each with the values that pass them. */
import { cached, once } from "../../base/memo.ts";
import { anyValue, ArrayBuilder, asArray, lookUp, makeArray, normalizeKey } from "../../eval/values/array.ts";
import { either, eitherOf, mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  ARRAY_KEY,
  type ArrayValue,
  derivedFrom,
  type Entry,
  INT,
  isNever,
  type Key,
  NEVER,
  STRING,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { isRequestInput } from "../http/request.ts";
import type { Codebase } from "../source/codebase.ts";
import { type ParsedRule, type RuleVariant, UNREAD } from "./parse.ts";
import { mayHave, passing, PASSING_ARRAY, surelyHas } from "./passing.ts";
import type { RuleSet } from "./rule_sets.ts";
import { segmentsOf } from "./branches.ts";

/** One segment of the rules' keys. Unlike in a request's tree, `items.0` is not `items.*`. */
interface RuledKey {
  variants: readonly RuleVariant[];
  /** Whether on some path it has no rules of its own. */
  mayLackRules: boolean;
  readonly children: Map<string, RuledKey>;
}

/** What becomes of a key. */
interface KeyOutcome {
  /** `NEVER` if it is always left out. */
  readonly value: Value;
  /** Whether the result has it. */
  readonly isSure: boolean;
  /** Whether the result has it if the data does. */
  readonly isKept: boolean;
}

/** What becomes of the keys below one. */
interface Contents {
  readonly entries: ReadonlyMap<Key, Entry>;
  readonly items?: KeyOutcome;
  readonly hasSureKey: boolean;
}

const LEFT_OUT: KeyOutcome = { value: NEVER, isSure: false, isKept: false };
const UNTRIMMED = ["password", "password_confirmation", "current_password"];
const UNREAD_RULES: RuleVariant = [{ name: UNREAD }];

export interface ValidatedOptions {
  /** Whether an `array` may keep the keys that have no rules, although others have. */
  readonly mayKeepUnruled: () => boolean;
}

export function validatedValue(
  codebase: Codebase,
  { rules, data }: { rules: RuleSet; data: Value },
  options: ValidatedOptions,
): ArrayValue {
  const root = newKey();
  for (const { key, variants, isDoubtful } of rules.fields) {
    const leaf = segmentsOf(key).reduce((parent, segment) => cached(parent.children, segment, newKey), root);
    // Laravel fails to exclude a key that has a dot of its own.
    const doubted = (rule: ParsedRule): ParsedRule => rule.name === "exclude" ? { ...rule, isUnsure: true } : rule;
    leaf.variants = key.includes("\\.") ? variants.map((variant) => variant.map(doubted)) : variants;
    leaf.mayLackRules = isDoubtful || variants.length === 0;
  }
  return new ValidatedData(codebase, { ...options, isOpen: rules.unknownKeys !== undefined }).ofRoot(root, data);
}

function newKey(): RuledKey {
  return { variants: [], mayLackRules: true, children: new Map() };
}

class ValidatedData {
  readonly #codebase: Codebase;
  readonly #mayKeepUnruled: () => boolean;
  /** Whether there may be rules for other keys, at any depth. */
  readonly #isOpen: boolean;

  constructor(codebase: Codebase, { mayKeepUnruled, isOpen }: ValidatedOptions & { isOpen: boolean }) {
    this.#codebase = codebase;
    this.#mayKeepUnruled = mayKeepUnruled;
    this.#isOpen = isOpen;
  }

  ofRoot(root: RuledKey, data: Value): ArrayValue {
    // `TrimStrings` leaves a password as it is, and rules pass over one that is all spaces.
    const isSent = (value: Value): boolean =>
      alternatives(value).some((one) => one.kind === "unknown" && isRequestInput(one));
    const given = UNTRIMMED.filter((name) => root.children.has(name) && isSent(held(data, name))).reduce(
      (all, name) => new ArrayBuilder(asArray(all)).set(string(name), either(held(data, name), STRING)).build(),
      data,
    );
    return this.#rebuilt(this.#contents(root, given, false), data);
  }

  /** With `isWhole`, a key above this one is copied as it came. */
  #contents({ children }: RuledKey, given: Value, isWhole: boolean): Contents {
    const wildcard = children.get("*");
    const entries = new Map<Key, Entry>();
    for (const [name, child] of children) {
      if (child === wildcard) continue;
      const { value, isSure } = this.#outcome(
        wildcard ? alsoUnder(child, wildcard) : child,
        held(given, name),
        isWhole,
      );
      if (!isNever(value)) entries.set(normalizeKey(name), { value, optional: !isSure });
    }
    const items = wildcard && this.#outcome(wildcard, held(given), isWhole);
    return { entries, items, hasSureKey: [...entries.values()].some(({ optional }) => !optional) };
  }

  #outcome(key: RuledKey, given: Value, isWhole: boolean): KeyOutcome {
    const whole = once(() => this.#contents(key, given, true));
    const picked = isWhole ? whole : once(() => this.#contents(key, given, false));
    const unruled = !key.mayLackRules ? [] : this.#isOpen ? [UNREAD_RULES] : isWhole ? [[]] : [];
    const outcomes = [...key.variants, ...unruled].map((variant) =>
      this.#underRules(variant, { key, given, isWhole, whole, picked })
    );
    if (key.mayLackRules && !isWhole) {
      const { entries, items, hasSureKey } = picked();
      const isEmpty = entries.size === 0 && isNever(items?.value ?? NEVER);
      outcomes.push(
        isEmpty ? LEFT_OUT : { value: this.#rebuilt(picked(), given), isSure: hasSureKey, isKept: hasSureKey },
      );
    }
    return {
      value: eitherOf(outcomes.map(({ value }) => value)),
      isSure: outcomes.every(({ isSure }) => isSure),
      isKept: outcomes.every(({ isKept }) => isKept),
    };
  }

  /** A key is copied whole, unless it has `array` or `list` and rules below it: then only what those keep is there. */
  #underRules(
    variant: RuleVariant,
    { key, given, isWhole, whole, picked }: {
      key: RuledKey;
      given: Value;
      isWhole: boolean;
      whole: () => Contents;
      picked: () => Contents;
    },
  ): KeyOutcome {
    if (surelyHas(variant, /^(?:exclude|missing)$/)) return LEFT_OUT;
    const bare = variant.filter(({ name, parameters }) => name !== "array" || !parameters?.length);
    const mayBePicked = !isWhole && (key.children.size > 0 || this.#isOpen) && mayHave(bare, /^(?:array|list)$/);
    const isPicked = mayBePicked && surelyHas(bare.filter(({ parameters }) => parameters), /^(?:array|list)$/) &&
      hasRulesBelow(key) && !this.#mayKeepUnruled();
    const { entries, items, hasSureKey } = mayBePicked ? picked() : whole();
    const isList = surelyHas(variant, /^list$/);
    const array = once(() =>
      either(
        mayBePicked ? this.#rebuilt(picked(), given, isList && keepsOrder(key, picked())) : NEVER,
        isPicked ? NEVER : this.#copied(whole(), given, variant),
      )
    );
    const value = mapAlternatives(passing(this.#codebase, variant, given), (one) => {
      if (one.kind === "array") return one === PASSING_ARRAY || key.children.size > 0 || mayBePicked ? array() : one;
      // A rule on `address.city` runs whatever `address` is.
      if (hasSureKey && one.kind !== "object") {
        return one.kind !== "unknown" ? NEVER : isRequestInput(one) ? array() : one;
      }
      return one;
    });
    const keepsSome = !mayBePicked || hasSureKey || (entries.size === 0 && key.children.size === 1 && !!items?.isKept);
    const isKept = keepsSome && !mayHave(variant, /^exclude/) && variant.every(({ isUnsure }) => !isUnsure);
    const isDemanded = surelyHas(variant, /^(?:required|present|accepted|declined)$/) &&
      !mayHave(variant, /^sometimes$/);
    return { value, isKept, isSure: isKept && (isDemanded || hasSureKey) };
  }

  /** An array of only the keys that have rules. */
  #rebuilt({ entries, items }: Contents, given: Value, isList = false): ArrayValue {
    const value = either(items?.value ?? NEVER, this.#isOpen ? held(given) : NEVER);
    return arrayOf(entries, value, isList && items?.isKept === true);
  }

  /** An array as it came. */
  #copied({ entries, items }: Contents, given: Value, variant: RuleVariant): ArrayValue {
    const sure = variant.filter(({ isUnsure }) => !isUnsure);
    const choices = surelyHas(variant, /^array$/) ? sure.filter(({ name }) => name === "in") : [];
    const value = items?.value ?? passing(this.#codebase, choices, held(given));
    const allowed = sure.find(({ name, parameters }) => name === "array" && parameters?.length)?.parameters;
    if (!allowed) return arrayOf(entries, value, surelyHas(variant, /^list$/) && (items?.isKept ?? true));
    const others = isNever(value) ? [] : allowed.map(normalizeKey).filter((name) => !entries.has(name));
    return arrayOf(new Map([...entries, ...others.map((name) => [name, { value, optional: true }] as const)]), NEVER);
  }
}

function arrayOf(entries: ReadonlyMap<Key, Entry>, further: Value, isList = false): ArrayValue {
  const isPlainList = isList && entries.size === 0;
  const rest = { key: isPlainList ? INT : ARRAY_KEY, value: further };
  return makeArray(new Map(entries), { rest, isList: isPlainList, isOrdered: false });
}

/** What the data may hold under a key, or without one under any. */
function held(data: Value, name?: string): Value {
  return mapAlternatives(data, (one) => {
    if (one.kind === "array") return name === undefined ? anyValue(one) : lookUp(one, string(name))?.value ?? NEVER;
    if (one.kind === "unknown") return derivedFrom(one);
    return one.kind === "object" ? unknown("it is read from an object that was validated") : NEVER;
  });
}

/** A key with what a wildcard beside it may add to its rules, which depends on their order. */
function alsoUnder(key: RuledKey, wildcard: RuledKey): RuledKey {
  if (key.children.size + wildcard.children.size > 0) return { ...newKey(), variants: [UNREAD_RULES] };
  const added = wildcard.variants.flat().map((rule) => ({ ...rule, isUnsure: true }));
  const loosening = added.filter((rule) => mayHave([rule], /^(?:nullable|sometimes|exclude.*|array)$/));
  const variants = key.variants.map((variant) => [...variant, ...loosening]);
  return { ...key, variants: [...variants, ...key.mayLackRules ? wildcard.variants : []] };
}

/** Whether a rule below a key surely remains. An excluded key loses its rules, and a wildcard may match nothing. */
function hasRulesBelow({ children }: RuledKey, isTop = true): boolean {
  return [...children].some(([name, child]) =>
    (isTop || name !== "*") && !child.variants.some((variant) => mayHave(variant, /^exclude/)) &&
    (!child.mayLackRules || hasRulesBelow(child, false))
  );
}

/**
 * Whether a list's items are set in their order. Rule by rule, a later item's optional key could be set first, and a
 * wildcard comes to scalars before arrays.
 */
function keepsOrder({ children }: RuledKey, { items }: Contents): boolean {
  const fields = [...children.get("*")?.children.values() ?? []];
  const isMixed = alternatives(items?.value ?? NEVER).some(({ kind }) => kind === "array" || kind === "unknown");
  if (fields.length === 0) return !isMixed;
  return fields.every(({ children, variants, mayLackRules }) =>
    children.size === 0 && !mayLackRules &&
    variants.every((one) => surelyHas(one, /^(?:required|present)$/) && !mayHave(one, /^(?:sometimes|exclude)/))
  );
}
