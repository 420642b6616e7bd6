/** Makes wrong values from recorded ones, one change at a time. */

export interface Sample {
  /** An exported type, such as `Post` or `Post[]`. */
  readonly type: string;
  readonly label: string;
  readonly value: unknown;
}

export interface Mutant extends Sample {
  /** Where the change is: `Post.tags[].name`. */
  readonly field: string;
  /** Whether a list or object stands in the place of another. */
  readonly isStructural: boolean;
}

/** What is right although no recording shows it. */
export interface Leeway {
  readonly mayBeNull?: (field: string) => boolean;
  readonly mayBeAbsent?: (field: string) => boolean;
  /** Whether a field belongs to a nested type that has samples of its own. */
  readonly isCoveredElsewhere?: (field: string) => boolean;
}

const OF_EACH_KIND = { null: null, string: "wrong", number: 0.5, boolean: true, list: [], object: {} };

/** One occurrence of a field. `replace` gives the whole sample with another value there. */
interface Place {
  readonly sample: Sample;
  readonly value: unknown;
  readonly replace: (value: unknown) => unknown;
}

function kindOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "list" : typeof value;
}

function placesByField(samples: readonly Sample[], { isCoveredElsewhere }: Leeway): Map<string, Place[]> {
  const fields = new Map<string, Place[]>();
  function visit(field: string, place: Place): void {
    if (isCoveredElsewhere?.(field)) return;
    if (!fields.has(field)) fields.set(field, []);
    fields.get(field)!.push(place);
    const { sample, value, replace } = place;
    if (Array.isArray(value)) {
      value.forEach((item, index) =>
        visit(`${field}[]`, { sample, value: item, replace: (other) => replace(value.with(index, other)) })
      );
    } else if (typeof value === "object" && value !== null) {
      for (const [key, item] of Object.entries(value)) {
        visit(`${field}.${key}`, { sample, value: item, replace: (other) => replace({ ...value, [key]: other }) });
      }
    }
  }
  for (const sample of samples) visit(sample.type, { sample, value: sample.value, replace: (other) => other });
  return fields;
}

/** For each field: every JSON type that it never had, an extra key, and the loss of each key that it always had. */
export function mutantsOf(samples: readonly Sample[], leeway: Leeway = {}): Mutant[] {
  const mutants: Mutant[] = [];
  for (const [field, places] of placesByField(samples, leeway)) {
    const add = ({ sample, replace }: Place, value: unknown, about: Pick<Mutant, "field" | "label" | "isStructural">) =>
      mutants.push({ type: sample.type, value: replace(value), ...about });

    const seen = new Set(places.map(({ value }) => kindOf(value)));
    if (leeway.mayBeNull?.(field)) seen.add("null");
    for (const [kind, value] of Object.entries(OF_EACH_KIND)) {
      const isStructural = kind === "list" || kind === "object";
      if (!seen.has(kind)) add(places[0], value, { field, label: JSON.stringify(value), isStructural });
    }

    const objects = places.filter(({ value }) => kindOf(value) === "object");
    if (objects.length === 0) continue;
    const first = objects[0].value as object;
    // The extra value is one that a map of some known type refuses too.
    add(objects[0], { ...first, extra_key: [[null]] }, { field, label: "an extra key", isStructural: true });
    for (const key of Object.keys(first)) {
      const inner = `${field}.${key}`;
      const isAlwaysThere = objects.every(({ value }) => Object.hasOwn(value as object, key));
      if (!isAlwaysThere || leeway.mayBeAbsent?.(inner) || leeway.isCoveredElsewhere?.(inner)) continue;
      const rest = Object.fromEntries(Object.entries(first).filter(([other]) => other !== key));
      add(objects[0], rest, { field: inner, label: "being absent", isStructural: false });
    }
  }
  return mutants;
}
