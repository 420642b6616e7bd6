/** For functions that are computed only when everything that they are given is known. */
import { hasRawBytes } from "../../base/text.ts";
import { allArguments } from "../../eval/arguments.ts";
import { knownValues } from "../../eval/array.ts";
import type { Call } from "../../eval/call.ts";
import { stringify } from "../../eval/casts.ts";
import { isTruthy, toText } from "../../eval/convert.ts";
import type { Value } from "../../eval/value.ts";

/** Reads a call's arguments one after the other. A parameter without a fallback is required. */
export class KnownArguments {
  readonly #call: Call;
  readonly #skipped?: number;
  #position = 0;
  #unread: number;
  #isKnown = true;

  /** `skipped` is the position of an argument that the caller reads itself. */
  constructor(call: Call, skipped?: number) {
    this.#call = call;
    this.#skipped = skipped;
    this.#unread = allArguments(call.arguments).length - (skipped === undefined ? 0 : 1);
  }

  /** Whether a result computed from what was read can be trusted: all was known, and nothing was passed over. */
  get areComplete(): boolean {
    return this.#isKnown && this.#unread === 0;
  }

  text(name: string, fallback?: string): string {
    const value = this.#next(name);
    return this.#known(value ? this.#textOf(value) : fallback, "");
  }

  /** One text, or an array of them. */
  texts(name: string): string[] {
    const value = this.#next(name);
    const values = value?.kind === "array" ? knownValues(value) : value && [value];
    return this.#known(values, []).map((one) => this.#known(this.#textOf(one), ""));
  }

  /** Where there is a fallback, `null` stands for it. */
  number(name: string, fallback?: number): number {
    const value = this.#next(name);
    const isLeftOut = !value || value.kind === "null";
    return this.#known(isLeftOut ? fallback : value.kind === "int" ? value.value : undefined, 0);
  }

  flag(name: string, fallback: boolean): boolean {
    const value = this.#next(name);
    return this.#known(value ? isTruthy(value) : fallback, false);
  }

  #next(name: string): Value | undefined {
    if (this.#position === this.#skipped) this.#position++;
    const value = this.#call.argument(this.#position++, name);
    if (value) this.#unread--;
    return value;
  }

  #textOf(value: Value): string | undefined {
    const text = toText(value.kind === "object" ? stringify(this.#call.evaluator, value) : value);
    return text === undefined || hasRawBytes(text) ? undefined : text;
  }

  #known<Data>(data: Data | undefined, standIn: Data): Data {
    if (data === undefined) this.#isKnown = false;
    return data ?? standIn;
  }
}
