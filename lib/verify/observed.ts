/** The shape that many values had, in a bounded amount of memory, and as a PHPDoc type. */
import { cached } from "../base/memo.ts";
import { isProgramName } from "./subjects.ts";

const MAX_DEPTH = 8;

/** An object with more keys than this is a map, and so are further objects once a shape has this many keys in all. */
const MAX_KEYS = 64;
const MAX_KEYS_IN_ALL = 512;

/** Objects that have this many times more keys between them than any one has are maps too. */
const MAX_KEY_SPREAD = 4;

type Scalar = "string" | "int" | "float" | "bool" | "mixed" | "null";

const SCALARS: readonly Scalar[] = ["string", "int", "float", "bool", "null"];

export class ObservedShape {
  #count = 0;
  readonly #depth: number;
  readonly #budget: { keys: number };
  readonly #scalars = new Set<Scalar>();
  /** Of the lists that had any. */
  #items?: ObservedShape;
  #hasEmptyList = false;
  #objectCount = 0;
  #mostKeys = 0;
  readonly #fields = new Map<string, ObservedShape>();
  /** Set once the objects have turned out to be maps. */
  #values?: ObservedShape;

  constructor(depth = 0, budget = { keys: MAX_KEYS_IN_ALL }) {
    this.#depth = depth;
    this.#budget = budget;
  }

  /** Whether anything but `null` and empty arrays was seen. */
  get tellsAnything(): boolean {
    return !!this.#items || !!this.#values || this.#fields.size > 0 || [...this.#scalars].some((one) => one !== "null");
  }

  add(value: unknown): void {
    this.#count++;
    if (typeof value !== "object" || value === null) this.#scalars.add(scalarOf(value));
    else if (this.#depth >= MAX_DEPTH) this.#scalars.add("mixed");
    else if (!Array.isArray(value)) this.#addObject(Object.entries(value));
    else if (value.length === 0) this.#hasEmptyList = true;
    else for (const item of value) (this.#items ??= this.#child()).add(item);
  }

  phpDoc(): string {
    // What has only been `null` is there to hold something else.
    const isOnlyNull = !this.tellsAnything && !this.#hasEmptyList && this.#objectCount === 0;
    if (isOnlyNull || this.#scalars.has("mixed")) return "mixed";
    const list = this.#items?.phpDoc() ?? (this.#hasEmptyList && this.#objectCount === 0 ? "mixed" : undefined);
    const scalars = SCALARS.filter((one) => this.#scalars.has(one));
    return [...this.#objectCount > 0 ? [this.#objectDoc()] : [], ...list ? [`list<${list}>`] : [], ...scalars].join(
      "|",
    );
  }

  #objectDoc(): string {
    if (this.#fields.size === 0) return `array<string, ${this.#values?.phpDoc() ?? "mixed"}>`;
    // An empty list is also how PHP sends an object that lacks all its keys.
    const isEverEmpty = this.#hasEmptyList && !this.#items;
    const fields = [...this.#fields].map(([key, shape]) => {
      const mark = isEverEmpty || shape.#count < this.#objectCount ? "?" : "";
      return `${key.includes("-") ? `'${key}'` : key}${mark}: ${shape.phpDoc()}`;
    });
    return `array{${fields.join(", ")}}`;
  }

  #child(): ObservedShape {
    return new ObservedShape(this.#depth + 1, this.#budget);
  }

  #addObject(entries: readonly [string, unknown][]): void {
    this.#objectCount++;
    this.#mostKeys = Math.max(this.#mostKeys, entries.length);
    this.#makeRoomFor(entries.map(([key]) => key));
    for (const [key, value] of entries) (this.#values ?? cached(this.#fields, key, () => this.#child())).add(value);
  }

  #makeRoomFor(keys: readonly string[]): void {
    const fresh = this.#values ? [] : keys.filter((key) => !this.#fields.has(key));
    if (fresh.length === 0) return;
    const most = Math.min(MAX_KEYS, MAX_KEY_SPREAD * (this.#mostKeys + 1));
    const isMap = this.#fields.size + fresh.length > most || fresh.length > this.#budget.keys ||
      !fresh.every(isProgramName);
    if (isMap) this.#becomeMap();
    else this.#budget.keys -= fresh.length;
  }

  #becomeMap(): ObservedShape {
    const values = this.#values ??= this.#child();
    for (const shape of this.#fields.values()) values.#absorb(shape);
    this.#budget.keys += this.#fields.size;
    this.#fields.clear();
    return values;
  }

  /** Takes in all that another shape at its depth has seen. That one is then spent. */
  #absorb(other: ObservedShape): void {
    this.#count += other.#count;
    this.#objectCount += other.#objectCount;
    this.#mostKeys = Math.max(this.#mostKeys, other.#mostKeys);
    this.#hasEmptyList ||= other.#hasEmptyList;
    for (const scalar of other.#scalars) this.#scalars.add(scalar);
    if (other.#items) (this.#items ??= this.#child()).#absorb(other.#items);
    if (other.#values) this.#becomeMap().#absorb(other.#values);
    this.#budget.keys += other.#fields.size;
    this.#makeRoomFor([...other.#fields.keys()]);
    for (const [key, shape] of other.#fields) {
      (this.#values ?? cached(this.#fields, key, () => this.#child())).#absorb(shape);
    }
  }
}

function scalarOf(value: unknown): Scalar {
  if (typeof value === "number") return Number.isInteger(value) ? "int" : "float";
  return value === null ? "null" : typeof value === "string" ? "string" : "bool";
}
