/** The entries of arrays, kept so that changing one entry of a large array does not cost its whole size. */
import { type Entry, isKnown, isStateful, type Key, type Value } from "./value.ts";

export type Entries = ReadonlyMap<Key, Entry>;

/** Up to this size, copying a `Map` is quicker than sharing. */
const MAX_COPIED_SIZE = 32;

/** Four levels of 32 branches hold more than the largest array. */
const BITS = 5;
const TOP_SHIFT = 3 * BITS;
const MASK = (1 << BITS) - 1;

type KeyedEntry = readonly [Key, Entry];
type TrieNode = readonly (TrieNode | KeyedEntry | undefined)[];

/** What an array's traits follow from. */
export interface Tally {
  weight: number;
  /** At least the deepest nesting among the values. */
  depth: number;
  optionalKeys: number;
  optionalIndexes: number;
  unknownValues: number;
  statefulValues: number;
  /** How many keys differ from their position. */
  misplaced: number;
  highestIndex?: number;
}

/** How many values a value holds, at any depth. */
export function weightOf(value: Value): number {
  if (value.kind === "union") return value.members.reduce((sum, member) => sum + weightOf(member), 0);
  if (value.kind === "object") return value.typeArguments.reduce((sum, argument) => sum + weightOf(argument), 1);
  return value.kind === "array" ? value.weight : 1;
}

export function depthOf(value: Value): number {
  if (value.kind === "array") return value.depth;
  const parts = value.kind === "union" ? value.members : value.kind === "object" ? value.typeArguments : undefined;
  return parts?.length ? parts.reduce((deepest, part) => Math.max(deepest, depthOf(part)), 0) + 1 : 0;
}

export function tallyOf(entries: Entries): Readonly<Tally> {
  if (entries instanceof SharedEntries) return entries.tally;
  const tally: Tally = {
    weight: 0,
    depth: 0,
    optionalKeys: 0,
    optionalIndexes: 0,
    unknownValues: 0,
    statefulValues: 0,
    misplaced: 0,
  };
  let position = 0;
  for (const [key, entry] of entries) {
    countKey(tally, key, position++);
    countEntry(tally, key, entry, 1);
  }
  return tally;
}

function countKey(tally: Tally, key: Key, position: number): void {
  if (key !== position) tally.misplaced++;
  if (typeof key === "number") tally.highestIndex = Math.max(key, tally.highestIndex ?? key);
}

function countEntry(tally: Tally, key: Key, { value, optional }: Entry, sign: 1 | -1): void {
  tally.weight += sign * weightOf(value);
  tally.depth = Math.max(tally.depth, depthOf(value));
  if (!isKnown(value)) tally.unknownValues += sign;
  if (isStateful(value)) tally.statefulValues += sign;
  if (optional) tally.optionalKeys += sign;
  if (optional && typeof key === "number") tally.optionalIndexes += sign;
}

/** Entries in a tree by position. A changed version shares every branch but one with the version that it came from. */
class SharedEntries implements Entries {
  readonly size: number;
  readonly tally: Readonly<Tally>;
  readonly #root: TrieNode;
  /** Where each key stands in any of the versions. */
  readonly #positions: Map<Key, number[]>;

  constructor(root: TrieNode, positions: Map<Key, number[]>, { size, tally }: { size: number; tally: Tally }) {
    this.#root = root;
    this.#positions = positions;
    this.size = size;
    this.tally = tally;
  }

  static from(entries: Entries): SharedEntries {
    const pairs = [...entries];
    let level: TrieNode = pairs;
    for (let shift = 0; shift < TOP_SHIFT; shift += BITS) {
      const below = level;
      const length = Math.ceil(below.length / (MASK + 1));
      level = Array.from({ length }, (_, index) => below.slice(index << BITS, index + 1 << BITS));
    }
    const positions = new Map(pairs.map(([key], position) => [key, [position]]));
    return new SharedEntries(level, positions, { size: pairs.length, tally: tallyOf(entries) });
  }

  at(position: number): KeyedEntry | undefined {
    let node: TrieNode | undefined = this.#root;
    for (let shift = TOP_SHIFT; shift >= 0; shift -= BITS) node = node?.[position >> shift & MASK] as TrieNode;
    return node as unknown as KeyedEntry | undefined;
  }

  positionOf(key: Key): number | undefined {
    return this.#positions.get(key)?.findLast((position) => this.at(position)?.[0] === key);
  }

  with(key: Key, entry: Entry): SharedEntries {
    const position = this.positionOf(key) ?? this.size;
    const tally = { ...this.tally };
    if (position < this.size) countEntry(tally, key, this.at(position)![1], -1);
    else {
      countKey(tally, key, position);
      const known = this.#positions.get(key) ?? [];
      if (!known.includes(position)) this.#positions.set(key, [...known, position]);
    }
    countEntry(tally, key, entry, 1);
    const replaced = (node: TrieNode | undefined, shift: number): TrieNode => {
      const [copy, slot] = [[...node ?? []], position >> shift & MASK];
      copy[slot] = shift === 0 ? [key, entry] : replaced(copy[slot] as TrieNode, shift - BITS);
      return copy;
    };
    const size = Math.max(this.size, position + 1);
    return new SharedEntries(replaced(this.#root, TOP_SHIFT), this.#positions, { size, tally });
  }

  /** The pairs that another version does not share, in order. */
  pairsNotIn(other: SharedEntries | undefined): KeyedEntry[] {
    const pairs: KeyedEntry[] = [];
    const visit = (node: TrieNode, twin: TrieNode | undefined, shift: number): void =>
      node.forEach((child, slot) => {
        if (child === twin?.[slot]) return;
        if (shift === 0) pairs.push(child as KeyedEntry);
        else visit(child as TrieNode, twin?.[slot] as TrieNode, shift - BITS);
      });
    visit(this.#root, other && other.#root, TOP_SHIFT);
    return pairs;
  }

  get(key: Key): Entry | undefined {
    const position = this.positionOf(key);
    return position === undefined ? undefined : this.at(position)![1];
  }

  has(key: Key): boolean {
    return this.positionOf(key) !== undefined;
  }

  entries(): MapIterator<[Key, Entry]> {
    return (this.pairsNotIn(undefined) as [Key, Entry][]).values();
  }

  keys(): MapIterator<Key> {
    return this.pairsNotIn(undefined).map(([key]) => key).values();
  }

  values(): MapIterator<Entry> {
    return this.pairsNotIn(undefined).map(([, entry]) => entry).values();
  }

  forEach(visit: (entry: Entry, key: Key, entries: Entries) => void): void {
    for (const [key, entry] of this) visit(entry, key, this);
  }

  [Symbol.iterator](): MapIterator<[Key, Entry]> {
    return this.entries();
  }
}

/** Changes entries, and leaves those that it started from as they are. */
export class EntriesDraft {
  #entries: Map<Key, Entry> | SharedEntries;

  constructor(start: Entries) {
    this.#entries = start instanceof SharedEntries
      ? start
      : start.size > MAX_COPIED_SIZE
      ? SharedEntries.from(start)
      : new Map(start);
  }

  get entries(): Entries {
    return this.#entries;
  }

  set(key: Key, entry: Entry): this {
    if (this.#entries instanceof Map) this.#entries.set(key, entry);
    else this.#entries = this.#entries.with(key, entry);
    return this;
  }
}

/** How much of a value a comparison with another has to look at. */
export function unsharedWeight(value: Value, other: Value | undefined): number {
  if (value === other) return 0;
  const weight = weightOf(value);
  if (!other || weight <= MAX_COPIED_SIZE) return weight;
  if (value.kind === "union") return value.members.reduce((sum, member) => sum + unsharedWeight(member, other), 0);
  if (other.kind === "union") {
    const heaviest = other.members.reduce((a, b) => weightOf(b) > weightOf(a) ? b : a, other.members[0]);
    return unsharedWeight(value, heaviest);
  }
  if (value.kind !== "array" || other.kind !== "array") return weight;
  if (value.entries.size > MAX_COPIED_SIZE && !(isShared(value.entries) && isShared(other.entries))) return weight;
  return unsharedPairs(value.entries, other.entries)
    .reduce(
      (sum, [key, entry]) => sum + 1 + unsharedWeight(entry.value, other.entries.get(key)?.value),
      value.rest ? 1 + unsharedWeight(value.rest.value, other.rest?.value) : 1,
    );
}

/** Whether a draft of these entries is made without copying them. */
export function isShared(entries: Entries): boolean {
  return entries instanceof SharedEntries;
}

/** In order, the pairs of `own` but for some that `other` is known to have too, in the same place. */
export function unsharedPairs(own: Entries, other: Entries): readonly KeyedEntry[] {
  return own instanceof SharedEntries ? own.pairsNotIn(other instanceof SharedEntries ? other : undefined) : [...own];
}

/** The pairs of `own` whose keys `other` has, if all the rest are optional and there is a quick way to tell. */
export function pairsBesideOptional(own: Entries, other: Entries): readonly KeyedEntry[] | undefined {
  if (!(own instanceof SharedEntries) || other.size > MAX_COPIED_SIZE) return undefined;
  const pairs = [...other.keys()].filter((key) => own.has(key)).map((key): KeyedEntry => [key, own.get(key)!]);
  const required = pairs.filter(([, { optional }]) => !optional).length;
  return required + own.tally.optionalKeys === own.size ? pairs : undefined;
}

export function keyAt(entries: Entries, position: number): Key | undefined {
  if (position < 0 || position >= entries.size) return undefined;
  return entries instanceof SharedEntries ? entries.at(position)![0] : [...entries.keys()][position];
}

/** Whether `whole`, which has all the keys of `part`, has them in the same order. */
export function keepsOrder(whole: Entries, part: Entries): boolean {
  if (whole instanceof SharedEntries && !(part instanceof SharedEntries)) {
    return [...part.keys()].map((key) => whole.positionOf(key)!).every((rank, index, all) => !(all[index - 1] > rank));
  }
  if (!(whole instanceof SharedEntries && part instanceof SharedEntries)) {
    const keys = [...part.keys()];
    let found = 0;
    for (const key of whole.keys()) if (key === keys[found]) found++;
    return found === keys.length;
  }
  const rank = (position: number): number => whole.positionOf(part.at(position)![0])!;
  return part.pairsNotIn(whole).every(([key]) => {
    const position = part.positionOf(key)!;
    return (position === 0 || rank(position - 1) < rank(position)) &&
      (position === part.size - 1 || rank(position) < rank(position + 1));
  });
}
