import type { Span } from "../base/diagnostic.ts";
import { shortName } from "../php/names.ts";
import { isSameCode } from "../php/walk.ts";
import type { Cause } from "../types/cause.ts";
import type { Arguments } from "./arguments.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Frame } from "./frame.ts";
import { either } from "./values/join.ts";
import { instanceOf, knownString, type Single, unknown, type Value } from "./values/value.ts";

export interface CallTarget {
  /** The function or method, as the caller spelled it. */
  readonly name: string;
  /** The object, unless the call is static or to a function. */
  readonly receiver?: Single;
  /** The class that was named, or the receiver's. */
  readonly className?: string;
  /** The calling code, if PHP made the call. */
  readonly frame?: Frame;
}

/** A call to something built in, as its handler sees it. */
export class Call implements CallTarget {
  readonly evaluator: Evaluator;
  readonly name: string;
  readonly receiver?: Single;
  readonly className?: string;
  readonly frame?: Frame;
  readonly arguments: Arguments;

  constructor(evaluator: Evaluator, target: CallTarget, args: Arguments) {
    this.evaluator = evaluator;
    this.name = target.name;
    this.receiver = target.receiver;
    this.className = target.className;
    this.frame = target.frame;
    this.arguments = args;
  }

  get at(): Span | undefined {
    return this.arguments.at;
  }

  /** The receiver; for a static call, some instance of the class. */
  get self(): Single {
    return this.receiver ?? instanceOf(this.className ?? "");
  }

  /** Whether every argument was given by position, and their number is known. */
  get isPlain(): boolean {
    return !this.arguments.rest && !this.arguments.named?.size;
  }

  /** An argument by its position or its parameter's name; `undefined` if it was left out. */
  argument(position: number, name?: string): Value | undefined {
    const { positional, named, rest } = this.arguments;
    const given = positional[position] ?? (name === undefined ? undefined : named?.get(name));
    return given ?? (rest && either(rest, this.unknown("the number of arguments is not known")));
  }

  /** An argument that is a known string. */
  text(position: number, name?: string): string | undefined {
    return knownString(this.argument(position, name));
  }

  /** Whether two arguments are the same code, as in `when($this->note, $this->note)`. */
  repeatsArgument(first: number, second: number): boolean {
    const [a, b] = [first, second].map((position) => this.arguments.written?.[position]?.value);
    return a !== undefined && b !== undefined && isSameCode(a, b);
  }

  /** Writes through a parameter that is a reference. */
  assign(position: number, value: Value, name?: string): void {
    (this.arguments.placeOf?.(position) ?? this.arguments.placeOf?.(name ?? position))?.set(value);
  }

  /** Calls a callback: a closure, a function's name, `[$object, 'method']` or an invokable object. */
  invoke(callable: Value, ...values: Value[]): Value {
    return this.evaluator.call(callable, { positional: values, at: this.at });
  }

  unknown(reason = `what ${this.description} returns is not known`, cause?: Cause): Value {
    return unknown(reason, this.at, cause);
  }

  /** `Str::slug()` or `strlen()`. */
  get description(): string {
    return `${this.className ? `${shortName(this.className)}::` : ""}${this.name}()`;
  }
}
