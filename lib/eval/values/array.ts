/** PHP's ordered arrays, of which any part may be uncertain. */
import { depthOf, type Entries, EntriesDraft, keyAt, tallyOf, weightOf } from "./entries.ts";
import { either, eitherOf, mapAlternatives, merge, mergeRests, restValueAt } from "./join.ts";
import {
  alternatives,
  ARRAY_KEY,
  type ArrayValue,
  atInputKey,
  cutShort,
  derivedFrom,
  type Entry,
  hasKnownKeys,
  INT,
  int,
  isNever,
  isStateful,
  type Key,
  type Rest,
  STRING,
  string,
  type Value,
} from "./value.ts";

/** The most values that one array holds, at any depth, before its contents count as unknown. */
export const MAX_ARRAY_WEIGHT = 100_000;

const MAX_ARRAY_DEPTH = 200;

type Traits = Partial<Pick<ArrayValue, "rest" | "isList" | "isOrdered" | "next" | "skipsIndex">>;

/** Takes the map over. Traits that are not given follow from the entries. */
export function makeArray(entries: Entries, traits: Traits = {}): ArrayValue {
  const rest = traits.rest && !isNever(traits.rest.value) ? traits.rest : undefined;
  const tally = tallyOf(entries);
  if (rest && traits.isList && tally.optionalKeys > 0) {
    // In a list of any length, items that may be absent are just further items.
    const doubtful = [...entries.values()].filter(({ optional }) => optional).map(({ value }) => value);
    const certain = new Map([...entries].filter(([, { optional }]) => !optional));
    return makeArray(certain, { ...traits, rest: { key: INT, value: eitherOf([...doubtful, rest.value]) } });
  }
  // Outside a list, further entries may come anywhere, and any known key may have been one of them.
  const isOrdered = rest ? traits.isList === true : entries.size < 2 || (traits.isOrdered ?? true);
  const weight = 1 + tally.weight + (rest ? weightOf(rest.value) : 0);
  if (weight > MAX_ARRAY_WEIGHT) return anyArray(cutShort("size", `an array holds over ${MAX_ARRAY_WEIGHT} values`));
  const depth = 1 + Math.max(tally.depth, rest ? depthOf(rest.value) : 0);
  if (depth > MAX_ARRAY_DEPTH) return anyArray(cutShort("depth", `an array nests over ${MAX_ARRAY_DEPTH} levels deep`));
  // A gap can only be at the end of a list.
  const counts = isOrdered && !rest && tally.misplaced === 0 &&
    tally.optionalKeys === (entries.get(entries.size - 1)?.optional ? 1 : 0);
  const hasUncertainIndex = tally.optionalIndexes > 0 || (rest !== undefined && mayBeInt(rest.key));
  const next = "next" in traits ? traits.next : hasUncertainIndex ? undefined : indexAfter(tally.highestIndex);
  const isList = counts || (traits.isList ?? false);
  return {
    kind: "array",
    entries,
    rest,
    isList,
    isOrdered,
    next,
    skipsIndex: traits.skipsIndex,
    weight,
    depth,
    hasKnownEntries: tally.optionalKeys + tally.unknownValues === 0,
    holdsState: tally.statefulValues > 0 || (rest !== undefined && isStateful(rest.value)),
  };
}

/** What follows a negative key changed in PHP 8.3. */
function indexAfter(highest: number | undefined): number | undefined {
  return highest === undefined ? 0 : highest < -1 ? undefined : highest + 1;
}

function mayBeInt(key: Value): boolean {
  return alternatives(key).some((one) => one.kind !== "string" || one.value === undefined);
}

export const EMPTY_ARRAY: ArrayValue = {
  kind: "array",
  entries: new Map(),
  isList: true,
  isOrdered: true,
  next: 0,
  weight: 1,
  depth: 1,
  hasKnownEntries: true,
  holdsState: false,
};

/** A list of exactly these values. */
export function list(values: readonly Value[]): ArrayValue {
  return makeArray(new Map(values.map((value, index) => [index, { value }])));
}

/** An array of exactly these pairs. A repeated key keeps its first place and its last value. */
export function fromPairs(pairs: Iterable<readonly [Key, Value]>): ArrayValue {
  return makeArray(new Map([...pairs].map(([key, value]) => [normalizeKey(key), { value }])));
}

/** A list of any length. */
export function listOf(value: Value): ArrayValue {
  return makeArray(new Map(), { rest: { key: INT, value }, isList: true });
}

/** An array of any size that need not be a list. */
export function mapOf(key: Value, value: Value): ArrayValue {
  return makeArray(new Map(), { rest: { key, value } });
}

export function anyArray(value: Value): ArrayValue {
  return mapOf(ARRAY_KEY, value);
}

/** PHP stores "7" under the key 7. */
export function normalizeKey(key: Key): Key {
  return typeof key === "string" && /^(?:0|-?[1-9]\d{0,14})$/.test(key) ? Number(key) : key;
}

/** The key that PHP makes of a value, if it is known. */
export function toKey(value: Value): Key | undefined {
  switch (value.kind) {
    case "null":
      return "";
    case "string":
      return value.value === undefined || /^-?[1-9]\d{15,18}$/.test(value.value)
        ? undefined
        : normalizeKey(value.value);
    case "bool":
    case "int":
    case "float":
      return value.value === undefined ? undefined : int(Math.trunc(+value.value)).value;
    default:
      return undefined;
  }
}

export function keyValue(key: Key): Value {
  return typeof key === "number" ? int(key) : string(key);
}

/** What a value can be once PHP has made a key of it. */
function asKeyValue(value: Value): Value {
  return mapAlternatives(value, (one) => {
    const key = toKey(one);
    if (key !== undefined) return keyValue(key);
    return one.kind === "string"
      ? STRING
      : one.kind === "int" || one.kind === "float" || one.kind === "bool"
      ? INT
      : ARRAY_KEY;
  });
}

/** The pairs of an array whose keys and order are certain. */
export function knownPairs(value: Value | undefined): [Key, Value][] | undefined {
  if (value?.kind !== "array" || !hasKnownKeys(value)) return undefined;
  return [...value.entries].map(([key, entry]) => [key, entry.value]);
}

/** The values of an array whose keys and order are certain. */
export function knownValues(value: Value | undefined): Value[] | undefined {
  return knownPairs(value)?.map(([, item]) => item);
}

/** Any one value of an array. */
export function anyValue({ entries, rest }: ArrayValue): Value {
  return eitherOf([...[...entries.values()].map((entry) => entry.value), ...(rest ? [rest.value] : [])]);
}

/** Any one key of an array. */
export function anyKey({ entries, rest }: ArrayValue): Value {
  return eitherOf([...[...entries.keys()].map(keyValue), ...(rest ? [rest.key] : [])]);
}

/** What an array holds under a key; `undefined` if the key is surely absent. */
export function lookUp(array: ArrayValue, key: Value): Entry | undefined {
  const found = alternatives(asKeyValue(key)).map((one): Entry | undefined => {
    const known = toKey(one);
    const entry = known === undefined ? undefined : array.entries.get(known);
    if (entry) return entry;
    const value = known === undefined ? anyValue(array) : restValueAt(array, known);
    return isNever(value) ? undefined : { value, optional: true };
  });
  if (found.length === 1) return found[0];
  const present = found.filter((entry) => entry !== undefined);
  if (present.length === 0) return undefined;
  return {
    value: eitherOf(present.map(({ value }) => value)),
    optional: found.some((entry) => !entry || entry.optional),
  };
}

/** The value under a string key, if the array may have one. */
export function valueAt(array: Value | undefined, key: string): Value | undefined {
  return array?.kind === "array" ? lookUp(array, string(key))?.value : undefined;
}

/** Fills one array step by step, without a copy for each step. */
export class ArrayBuilder {
  #draft: EntriesDraft;
  #rest?: Rest;
  #isList: boolean;
  #isOrdered: boolean;
  #next?: number;
  #hasOptionalIndex: boolean;
  readonly #skipsIndex?: boolean;

  constructor(start: ArrayValue = EMPTY_ARRAY) {
    this.#draft = new EntriesDraft(start.entries);
    this.#rest = start.rest;
    this.#isList = start.isList;
    this.#isOrdered = start.isOrdered;
    this.#next = start.next;
    this.#hasOptionalIndex = tallyOf(this.#entries).optionalIndexes > 0;
    this.#skipsIndex = start.skipsIndex;
  }

  get #entries(): Entries {
    return this.#draft.entries;
  }

  /** `$array[$key] = $value`; with `optional`, on some paths only. */
  set(key: Value, value: Value, optional = false): this {
    const keys = alternatives(asKeyValue(key));
    if (keys.length > 1) this.#isOrdered = false;
    for (const one of keys) {
      const known = toKey(one);
      if (known === undefined) this.#setAnywhere({ key: one, value: atInputKey(value) });
      else this.put(known, { value, optional: optional || keys.length > 1 });
    }
    return this;
  }

  /** Like `set`, for a key that is known and normalised. */
  put(key: Key, entry: Entry): this {
    const old = this.#entries.get(key);
    if (!old || old.optional) {
      this.#isList &&= key === this.#next && key === this.#entries.size && !this.#entries.get(key - 1)?.optional;
      // A key that may have been there already may keep its old place.
      if (old && keyAt(this.#entries, this.#entries.size - 1) !== key) this.#isOrdered = false;
    }
    if (typeof key === "number" && this.#next !== undefined && (key >= this.#next || (key < -1 && this.#next === 0))) {
      this.#next = entry.optional || key < -1 ? undefined : key + 1;
    }
    this.#hasOptionalIndex ||= typeof key === "number" && entry.optional === true;
    if (!entry.optional) this.#draft.set(key, entry);
    else if (old) this.#draft.set(key, { value: either(old.value, entry.value), optional: old.optional });
    else {
      const hidden = this.#rest ? [restValueAt(makeArray(new Map(), { rest: this.#rest }), key)] : [];
      this.#draft.set(key, { value: either(entry.value, ...hidden), optional: true });
    }
    return this;
  }

  /** `$array[] = $value`; with `optional`, on some paths only. */
  append(value: Value, optional = false): this {
    if (this.#next !== undefined) return this.put(this.#next, { value, optional });
    if (this.#skipsIndex) this.#isList = false;
    // The value may land on a key that is absent so far.
    for (const [key, entry] of this.#hasOptionalIndex ? this.#entries : []) {
      if (entry.optional && typeof key === "number") {
        this.#draft.set(key, { value: either(entry.value, value), optional: true });
      }
    }
    this.#rest = mergeRests(this.#rest, { key: INT, value });
    return this;
  }

  /** `[...$array]` and `array_merge`: numbered values are appended, and named ones replace. */
  spread(source: Value): this {
    const array = asArray(source);
    const isChoice = source.kind === "union";
    if (!array.isOrdered) this.#isOrdered = false;
    if (this.#entries.size === 0 && !this.#rest && !array.rest && hasOnlyNames(array.entries)) {
      this.#draft = new EntriesDraft(array.entries);
      this.#isList = false;
      return this;
    }
    for (const [key, entry] of array.entries) {
      if (typeof key === "string") this.put(key, entry);
      else if (array.isOrdered && (!isChoice || array.isList)) this.append(entry.value, entry.optional);
      else this.#appendMany(entry.value);
    }
    for (const key of array.rest ? alternatives(array.rest.key) : []) {
      if (key.kind === "int") this.#appendMany(array.rest!.value);
      else this.#setAnywhere({ key, value: array.rest!.value });
    }
    return this;
  }

  build(): ArrayValue {
    const traits = { rest: this.#rest, isList: this.#isList, isOrdered: this.#isOrdered, next: this.#next };
    return makeArray(this.#entries, { ...traits, skipsIndex: this.#skipsIndex });
  }

  #appendMany(value: Value): void {
    this.#next = undefined;
    this.append(value);
  }

  #setAnywhere(added: Rest): void {
    const mayCollide = (key: Key): boolean => added.key.kind !== "int" || typeof key === "number";
    for (const [key, entry] of this.#entries) {
      if (mayCollide(key)) this.#draft.set(key, { ...entry, value: either(entry.value, atInputKey(added.value, key)) });
    }
    this.#rest = mergeRests(this.#rest, added);
    this.#isList = false;
    this.#next = undefined;
  }
}

function hasOnlyNames(entries: Entries): boolean {
  return entries.size > 0 && tallyOf(entries).highestIndex === undefined;
}

/** One array that stands for every array that a value may be. Of an unknown value, any array. */
export function asArray(value: Value): ArrayValue {
  if (value.kind === "array") return value;
  const arrays = alternatives(value).flatMap((one) =>
    one.kind === "unknown" ? anyArray(derivedFrom(one)) : one.kind === "array" ? one : []
  );
  if (arrays.length === 0) return EMPTY_ARRAY;
  const merged = merge(...arrays);
  if (merged.kind === "array") return merged;
  return merge(
    ...alternatives(merged).map((one) => ({ ...one as ArrayValue, isList: false, json: undefined })),
  ) as ArrayValue;
}

/** `unset($array[$key])`. */
export function withoutKey(array: ArrayValue, key: Value): ArrayValue {
  const known = toKey(key);
  if (!lookUp(array, key)) return array;
  const entries = new Map(array.entries);
  if (known !== undefined) entries.delete(known);
  else for (const [one, entry] of entries) entries.set(one, { ...entry, optional: true });
  return makeArray(entries, { rest: array.rest, isOrdered: array.isOrdered, next: array.next, skipsIndex: true });
}

/** `$left + $right`: keys that the left lacks are taken from the right. */
export function addMissingKeys(left: ArrayValue, right: ArrayValue): ArrayValue {
  const draft = new EntriesDraft(left.entries);
  let isOrdered = left.isOrdered && right.isOrdered;
  for (const key of (right.rest ? left : right).entries.keys()) {
    const entry = left.entries.get(key);
    const filler = entry?.optional ? lookUp(right, keyValue(key)) : undefined;
    if (!filler) continue;
    draft.set(key, { value: either(entry!.value, filler.value), optional: filler.optional });
    isOrdered = false;
  }
  for (const [key, entry] of right.entries) {
    if (!left.entries.has(key)) draft.set(key, { ...entry, value: either(restValueAt(left, key), entry.value) });
  }
  const sum = makeArray(draft.entries, {
    rest: mergeRests(left.rest, right.rest),
    isOrdered,
    isList: left.isList && right.isList,
  });
  // An `unset` leaves the left's next index higher than its keys show.
  const next = left.next === undefined || sum.next === undefined ? undefined : Math.max(left.next, sum.next);
  return { ...sum, next, skipsIndex: left.skipsIndex };
}

/** The array with each value replaced, and its keys kept. */
export function mapValues(array: ArrayValue, change: (value: Value, key: Value) => Value): ArrayValue {
  const entries = new Map(
    [...array.entries].map(([key, entry]) => [key, { ...entry, value: change(entry.value, keyValue(key)) }]),
  );
  const rest = array.rest && { key: array.rest.key, value: change(array.rest.value, array.rest.key) };
  return makeArray(entries, { ...array, rest });
}
