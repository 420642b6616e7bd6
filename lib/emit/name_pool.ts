/** Hands out each name once. */
export class NamePool {
  readonly #taken: Set<string>;
  /** Where counting goes on from, so that many claims to one name take linear time. */
  readonly #lastNumbers = new Map<string, number>();
  readonly #separator: string;

  constructor(taken: Iterable<string> = [], separator = "") {
    this.#taken = new Set(taken);
    this.#separator = separator;
  }

  has(name: string): boolean {
    return this.#taken.has(name);
  }

  /** The first of `name`, `name2`, `name3`... that is free. */
  claim(name: string): string {
    let candidate = name;
    let number = this.#lastNumbers.get(name) ?? 1;
    while (this.#taken.has(candidate)) candidate = `${name}${this.#separator}${++number}`;
    if (number > 1) this.#lastNumbers.set(name, number);
    this.#taken.add(candidate);
    return candidate;
  }
}
