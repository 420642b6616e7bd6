/** A rule set with the way it is applied, and payloads for it. Nothing here comes from the generator. */
import type { Json } from "../../../mod.ts";
import { randomBelow } from "../../../tests/support/random.ts";
import { CHECKS, PLACES } from "./spellings.ts";
import {
  type Conversion,
  CONVERSIONS,
  type Kind,
  KINDS,
  LIST_RULES,
  OBJECT_RULES,
  PRESENCE,
  rulesIn,
  STRAYS,
} from "./vocabulary.ts";

export interface RuledField {
  readonly name: string;
  /** For a list or an object without rules of its own, absent. */
  readonly kind?: Kind;
  /** The rules before and after the kind's. */
  readonly before: readonly string[];
  readonly after: readonly string[];
  readonly children: readonly RuledField[];
  readonly conversion?: Conversion;
}

export interface RuleSet {
  readonly seed: number;
  readonly fields: readonly RuledField[];
  /** Keys of `CHECKS` and `PLACES`. */
  readonly check: string;
  readonly place: string;
  /** Whether rules are joined with `|` where they can be. */
  readonly isPiped: boolean;
}

export interface Payload {
  readonly body: Readonly<Record<string, Json>>;
  readonly isNatural: boolean;
}

const PAYLOAD_COUNT = 24;

class Dice {
  readonly below: (limit: number) => number;

  constructor(seed: number) {
    this.below = randomBelow(seed);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }
}

/** The same seed and index always give the same rule set. */
export function ruleSetAt(seed: number, index: number): RuleSet {
  const own = seed * 10_000_019 + index;
  const dice = new Dice(own);
  const names = dice.pick([["a"], ["a"], ["a", "b"], ["a", "b", "c"], ["password"], ["valueOf"], ["v\\.1"]]);
  const fields = names.map((name) => fieldOf(dice, name, dice.pick([0, 0, 0, 1, 1, 2]))).map((field) => {
    const fitting = CONVERSIONS.filter(({ takes }) => takes.includes(familyOf(field)));
    return /^\w+$/.test(field.name) && dice.chance(20) ? { ...field, conversion: dice.pick(fitting) } : field;
  });
  const conditions = [["mode", "in:a,b"], ["flag", "boolean"]].filter(() => dice.chance(70)).map(([name, rule]) => {
    const kind: Kind = { family: "other", rules: rulesIn(rule), values: name === "mode" ? ["a", "b"] : [true, false] };
    return { name, kind, before: rulesIn(dice.pick(["", "required", "nullable"])), after: [], children: [] };
  });
  const check = dice.pick(Object.keys(CHECKS));
  const places = Object.keys(PLACES).filter((name) =>
    (PLACES[name].needsForm ?? CHECKS[check].isForm) === CHECKS[check].isForm
  );
  return { seed: own, fields: [...conditions, ...fields], check, place: dice.pick(places), isPiped: dice.chance(50) };
}

function fieldOf(dice: Dice, name: string, depth: number): RuledField {
  // Yup itself throws on an inherited key that has no field, and a forbidden one has none.
  const presence = PRESENCE.filter((rule) => !(name in Object.prototype && /^(?:prohibited|missing)$/.test(rule)));
  const some = (count: number): string[] => Array.from({ length: count }, () => dice.pick(presence)).flatMap(rulesIn);
  const [before, after] = [some(dice.pick([0, 1, 1, 1, 2])), some(dice.pick([0, 0, 0, 1]))];
  if (depth === 0) {
    const related = name === "*" ? "distinct" : dice.pick(["confirmed", "confirmed:again", "same:again"]);
    return {
      name,
      kind: dice.pick(KINDS),
      before,
      after: [...after, ...dice.chance(10) ? rulesIn(related) : []],
      children: [],
    };
  }
  const names = dice.pick([["*"], ["*"], ["*"], ["x"], ["x", "y"], ["x", "y"], ["0"], ["0", "1"]]);
  const children = names.map((child) => fieldOf(dice, child, dice.below(depth)));
  if (dice.chance(20)) return { name, before: [], after: [], children };
  const rules = rulesIn(dice.pick(names[0] === "x" ? OBJECT_RULES : LIST_RULES));
  return { name, kind: { family: "other", rules, values: [] }, before, after, children };
}

function familyOf({ kind, children: [child] }: RuledField): Conversion["takes"][number] {
  return !child ? kind!.family : /^[*\d]/.test(child.name) ? "list" : "object";
}

function withDescendants(field: RuledField): RuledField[] {
  return [field, ...field.children.flatMap(withDescendants)];
}

/** The plainest value that suits a field. */
export function firstValueOf(field: RuledField): Json {
  const { kind, children } = field;
  if (children.length === 0) return kind!.values[0];
  return familyOf(field) === "list"
    ? children.map(firstValueOf)
    : Object.fromEntries(children.map((child) => [child.name, firstValueOf(child)]));
}

export function payloadsOf({ seed, fields, check }: RuleSet): Payload[] {
  const dice = new Dice(seed + 1);
  const excludable = new Set(
    fields.flatMap(withDescendants).filter(({ before, after }) =>
      /exclude/.test([...before, ...after, CHECKS[check].code].join())
    )
      .flatMap(withDescendants),
  );
  const all = Array.from({ length: PAYLOAD_COUNT }, (_, index) => {
    let isNatural = true;
    const top: Record<string, Json> = {};

    /** `undefined` leaves the key out. */
    const valueOf = (field: RuledField): Json | undefined => {
      if (index % 4 === 3 && dice.chance(40)) {
        isNatural = false;
        return dice.pick(STRAYS);
      }
      const { conversion } = field;
      if (conversion && withDescendants(field).some((one) => excludable.has(one))) isNatural = false;
      if (conversion && dice.chance(15)) return undefined;
      if (conversion) return dice.pick(conversion.sends(dice.chance(50) ? firstValueOf(field) : filled(field)));
      if (dice.chance(15)) return undefined;
      return field.kind && dice.chance(15) ? null : filled(field);
    };
    const filled = (field: RuledField): Json => {
      const { kind, children } = field;
      if (children.length === 0) {
        // Where rules may be skipped, Laravel's acceptance does not show that the value suits them.
        if (excludable.has(field)) isNatural = false;
        return dice.chance(50) ? kind!.values[0] : dice.pick(kind!.values);
      }
      if (familyOf(field) === "object") return objectOf(children);
      const items = children[0].name === "*" ? Array<RuledField>(dice.pick([0, 1, 1, 2])).fill(children[0]) : children;
      const values = items.map(valueOf);
      if (!values.includes(undefined)) return values as Json[];
      // The item that it repeats may be among those that are cut off.
      if ("again" in top) isNatural = false;
      return values.slice(0, values.indexOf(undefined)) as Json[];
    };
    const objectOf = (some: readonly RuledField[]): Record<string, Json> =>
      Object.fromEntries(some.flatMap((field) => {
        const [key, value] = [field.name.replace("\\", ""), valueOf(field)];
        if (value === undefined) return [];
        if (field.after.some((rule) => rule.endsWith(":again'"))) {
          // It can repeat only one of them.
          isNatural &&= !("again" in top) && !field.conversion;
          top.again = value;
        }
        if (field.after.includes("'confirmed'")) isNatural &&= !field.conversion;
        return field.after.includes("'confirmed'") ? [[key, value], [`${key}_confirmation`, value]] : [[key, value]];
      }));

    const conditions = {
      ...dice.chance(70) && { mode: dice.pick(["a", "b"]) },
      ...dice.chance(70) && { flag: dice.chance(50) },
    };
    const unruled = Object.entries(conditions).filter(([name]) => fields.every((field) => field.name !== name));
    const body = { ...Object.fromEntries(unruled), ...objectOf(fields), ...top };
    return { body, isNatural };
  });
  return [...new Map(all.map((payload) => [JSON.stringify(payload.body), payload])).values()];
}

/** Each rule set that is one step plainer. */
export function plainerThan(set: RuleSet): RuleSet[] {
  const [plainCheck] = Object.keys(CHECKS).filter((name) => CHECKS[name].isForm === CHECKS[set.check].isForm);
  return [
    ...plainerFields(set.fields).map((fields) => ({ ...set, fields })),
    ...set.check === plainCheck ? [] : [{ ...set, check: plainCheck }],
    ...set.isPiped ? [{ ...set, isPiped: false }] : [],
  ];
}

function plainerFields(fields: readonly RuledField[]): RuledField[][] {
  return [
    ...fields.length > 1 ? fields.map((_, index) => fields.toSpliced(index, 1)) : [],
    ...fields.flatMap((field, index) => plainerField(field).map((one) => fields.with(index, one))),
  ];
}

function plainerField(field: RuledField): RuledField[] {
  const { name, kind, before, after, children, conversion } = field;
  return [
    ...conversion ? [{ ...field, conversion: undefined }] : children.map((child) => ({ ...child, name })),
    ...before.map((_, index) => ({ ...field, before: before.toSpliced(index, 1) })),
    ...after.map((_, index) => ({ ...field, after: after.toSpliced(index, 1) })),
    ...plainerFields(children).filter((some) => some[0].name !== "1").map((some) => ({ ...field, children: some })),
    ...children.length === 0 && kind !== KINDS[0] && !conversion ? [{ ...field, kind: KINDS[0] }] : [],
  ];
}
