/** Takes the named types out of recorded bodies, so that each is judged on all its values and not once per place. */
import type { Sample } from "./mutants.ts";

/** By type, a pattern for the fields that hold one, such as `PostResource.tags[]`. */
export type Places = Readonly<Record<string, RegExp>>;

/** A sample for each object, at any depth, in a field that `places` gives a type. */
export function nestedSamples(samples: readonly Sample[], places: Places): Sample[] {
  function within(field: string, label: string, value: unknown): Sample[] {
    if (typeof value !== "object" || value === null) return [];
    if (Array.isArray(value)) return value.flatMap((item) => within(`${field}[]`, label, item));
    const type = Object.keys(places).find((name) => places[name].test(field));
    const inner = Object.entries(value).flatMap(([key, item]) => within(`${type ?? field}.${key}`, label, item));
    return type === undefined ? inner : [{ type, label, value }, ...inner];
  }
  return samples.flatMap(({ type, label, value }) => within(type, label, value));
}

/** Whether a field lies inside one of `places`. */
export function isInside(places: Places): (field: string) => boolean {
  const patterns = Object.values(places);
  return (field) =>
    [...field.matchAll(/\./g)].some(({ index }) => patterns.some((pattern) => pattern.test(field.slice(0, index))));
}
