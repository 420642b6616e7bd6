/** Another tool's settings. It remembers which were asked for, so that the rest can be named. */
import type { Json } from "../base/json.ts";
import { knownPairs } from "../eval/values/array.ts";
import { toData } from "../eval/values/data.ts";
import type { Value } from "../eval/values/value.ts";

export class OldConfig {
  /** The file that the settings come from; none if the tool runs on its defaults. */
  readonly path: string | undefined;
  readonly #root: Value | undefined;
  readonly #taken = new Set<string>();
  readonly #unreadable = new Set<string>();

  constructor(source?: { path: string; value: Value }) {
    this.path = source?.path;
    this.#root = source?.value;
  }

  /** The value at a dotted key. `undefined` if it is missing, null or empty, or cannot be evaluated. */
  take(key: string): Json | undefined {
    const value = this.#at(key);
    this.#taken.add(key);
    const data = value && toData(value);
    if (value && data === undefined) this.#unreadable.add(key);
    return isBlank(data) ? undefined : data;
  }

  /** The items of an array, less those that cannot be evaluated. */
  takePairs(key: string): [string, Json][] {
    const value = this.#at(key);
    const pairs = value && knownPairs(value);
    this.#taken.add(key);
    if (value && value.kind !== "null" && !pairs) this.#unreadable.add(key);
    return (pairs ?? []).flatMap(([name, item]): [string, Json][] => {
      const data = toData(item);
      if (data === undefined) this.#unreadable.add(`${key}.${name}`);
      return data === undefined ? [] : [[String(name), data]];
    });
  }

  get unreadable(): string[] {
    return [...this.#unreadable];
  }

  /** The keys that have a value and were never asked for. A section of which nothing was taken is named once. */
  untaken(value: Value | undefined = this.#root, prefix = ""): string[] {
    return ((value && knownPairs(value)) ?? []).flatMap(([name, item]) => {
      const key = prefix + name;
      if (this.#taken.has(key) || isBlank(toData(item))) return [];
      const isOpened = knownPairs(item) && [...this.#taken].some((taken) => taken.startsWith(`${key}.`));
      return isOpened ? this.untaken(item, `${key}.`) : [key];
    });
  }

  #at(key: string): Value | undefined {
    return key.split(".").reduce<Value | undefined>(
      (value, name) => value && knownPairs(value)?.find(([other]) => other === name)?.[1],
      this.#root,
    );
  }
}

function isBlank(data: Json | undefined): boolean {
  return data === null || data === "" || (typeof data === "object" && Object.values(data).every(isBlank));
}
