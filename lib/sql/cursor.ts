import { keywordOf, type Token } from "./tokens.ts";

/** Thrown when a statement is not of a form that is read. */
export class NotUnderstood extends Error {}

/** Reads tokens from left to right. */
export class Cursor {
  readonly tokens: readonly Token[];
  #position = 0;

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
  }

  get isDone(): boolean {
    return this.#position >= this.tokens.length;
  }

  /** The next keyword or symbol, in upper case. */
  peek(ahead = 0): string {
    return keywordOf(this.tokens[this.#position + ahead]);
  }

  /** Takes the first of these phrases that comes next. */
  takes(...phrases: string[]): boolean {
    const words = phrases.map((phrase) => phrase.split(" ")).find((one) =>
      one.every((word, ahead) => this.peek(ahead) === word)
    );
    this.#position += words?.length ?? 0;
    return words !== undefined;
  }

  expect(...phrases: string[]): void {
    if (!this.takes(...phrases)) throw new NotUnderstood();
  }

  /** A name or a string. */
  name(): string {
    const token = this.tokens[this.#position++];
    if (!token || token.kind === "symbol") throw new NotUnderstood();
    return token.text;
  }

  /** A name, with its schema if that is written. */
  qualifiedName(): string {
    const parts = [this.name()];
    while (this.takes(".")) parts.push(this.name());
    return parts.join(".");
  }

  /** What the next parentheses hold. */
  group(): Cursor {
    this.expect("(");
    const start = this.#position;
    for (let depth = 1; depth > 0; this.#position++) {
      if (this.isDone) throw new NotUnderstood();
      depth += this.peek() === "(" ? 1 : this.peek() === ")" ? -1 : 0;
    }
    return new Cursor(this.tokens.slice(start, this.#position - 1));
  }

  /** Passes a token, or a pair of parentheses with what they hold. */
  skip(): void {
    if (this.peek() === "(") this.group();
    else this.#position++;
  }

  /** What comes before the first keyword or symbol, outside parentheses, that `stops`. */
  until(stops: (word: string) => boolean): Cursor {
    const start = this.#position;
    while (!this.isDone && !stops(this.peek())) this.skip();
    return new Cursor(this.tokens.slice(start, this.#position));
  }

  /** All that is left, split at its commas. */
  items(): Cursor[] {
    const items: Cursor[] = [];
    while (!this.isDone) {
      const start = this.#position;
      for (let brackets = 0; !this.isDone && (brackets > 0 || this.peek() !== ","); this.skip()) {
        brackets += this.peek() === "[" ? 1 : this.peek() === "]" ? -1 : 0;
      }
      items.push(new Cursor(this.tokens.slice(start, this.#position++)));
    }
    return items;
  }

  /** The first name of each item in the next parentheses. */
  names(): string[] {
    return this.group().items().map((item) => item.name());
  }
}
