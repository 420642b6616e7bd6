/** Questions about one field's rules. */
import type { Rule } from "../../types/rules.ts";

/** A field that wants an example. */
export interface ExampleSlot {
  /** Its key, or that of the list it is in. */
  readonly name: string;
  readonly rules: readonly Rule[];
  /** Counts up for values that should differ, such as a list's items. */
  readonly variant: number;
  /** The example of the field that a rule's parameter names, if it names one. */
  readonly other: (path: string) => unknown;
}

export interface Bounds {
  readonly least: number;
  readonly most: number;
}

export function rulesNamed({ rules }: Pick<ExampleSlot, "rules">, names: RegExp): Rule[] {
  return rules.filter(({ name }) => names.test(name));
}

export function hasRuleLike(slot: Pick<ExampleSlot, "rules">, names: RegExp): boolean {
  return rulesNamed(slot, names).length > 0;
}

export function parametersOf(slot: Pick<ExampleSlot, "rules">, names: RegExp): string[] {
  return rulesNamed(slot, names).flatMap(({ parameters }) => parameters);
}

/** What the size rules allow: a number's value, or a length. `step` is how far to stay from a limit that is excluded. */
export function boundsOf(slot: ExampleSlot, step = 1): Bounds {
  const sizeOf = (parameter: string | undefined): number => {
    const other = parameter === undefined ? undefined : slot.other(parameter);
    return typeof other === "string" || Array.isArray(other) ? other.length : Number(other ?? parameter);
  };
  const limits = (names: RegExp, index: number, shift = 0): number[] =>
    rulesNamed(slot, names).map(({ parameters }) => sizeOf(parameters.at(index)) + shift).filter(Number.isFinite);
  return {
    least: Math.max(...limits(/^(?:min|size|between|gte)$/, 0), ...limits(/^gt$/, 0, step)),
    most: Math.min(...limits(/^(?:max|size|between|lte)$/, -1), ...limits(/^lt$/, 0, -step)),
  };
}

/** How many digits the rules allow. */
export function digitBounds(slot: ExampleSlot): Bounds {
  const limits = (names: RegExp, index: number): number[] =>
    rulesNamed(slot, names).map(({ parameters }) => Number(parameters.at(index))).filter(Number.isFinite);
  return {
    least: Math.max(...limits(/^(?:digits|digits_between|min_digits)$/, 0)),
    most: Math.min(...limits(/^(?:digits|digits_between|max_digits)$/, -1)),
  };
}

export function clamp(value: number, { least, most }: Bounds): number {
  return Math.max(Math.min(value, most), least);
}
