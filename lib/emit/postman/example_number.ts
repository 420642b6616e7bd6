import { boundsOf, clamp, digitBounds, type ExampleSlot, hasRuleLike, parametersOf } from "./constraints.ts";

/** A JSON number holds no more exactly. */
const MAX_DIGITS = 15;
const TRIES = 50;

/** A number near 1 that passes. It is text where a number would lose its decimal places or its digits. */
export function exampleNumber(slot: ExampleSlot): number | string {
  const isWhole = hasRuleLike(slot, /^integer$|digits/);
  const digits = digitBounds(slot);
  const limits = [boundsOf(slot), ...isWhole ? [] : [boundsOf(slot, 0.01)]];
  const bounds = limits.find(({ least, most }) => least <= most) ?? limits[0];
  const least = Math.max(bounds.least, digits.least > 1 ? 10 ** (Math.min(digits.least, MAX_DIGITS) - 1) : -Infinity);
  const most = Math.min(bounds.most, 10 ** digits.most - 1);
  const step = Math.abs(Number(parametersOf(slot, /^multiple_of$/)[0])) || (isWhole ? 1 : undefined);
  const near = clamp(clamp(1, { least, most }) + slot.variant * (step ?? 1), { least, most });
  const start = step ? Math.ceil(near / step) * step : near;
  const refused = parametersOf(slot, /^not_in$/).map(Number);
  const value = Array.from({ length: TRIES }, (_, index) => [index, -index]).flat()
    .map((distance) => Number((start + distance * (step ?? 1)).toPrecision(MAX_DIGITS)))
    .find((one) => one >= least && one <= most && !refused.includes(one)) ?? start;
  if (digits.least > MAX_DIGITS) return String(value).padEnd(Math.min(digits.least, 100), "0");
  const places = Number(parametersOf(slot, /^decimal$/)[0]);
  return places > 0 ? value.toFixed(Math.min(places, 100)) : value;
}
