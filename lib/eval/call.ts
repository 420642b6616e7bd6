import type { Span } from "../base/diagnostic.ts";
import type { Expression } from "../php/ast.ts";
import { shortName } from "../php/names.ts";
import { isSameCode } from "../php/walk.ts";
import type { Cause } from "../types/cause.ts";
import { type Arguments, furtherArguments, withoutFirst } from "./arguments.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Frame } from "./frame.ts";
import { bindArguments, type DeclaredParameters, NameWatch } from "./parameters.ts";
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

/** A parameter's name, as the handler's key declares it, or its position. */
export type ParameterKey = string | number;

/** A call to something built in, as its handler sees it. */
export class Call implements CallTarget {
  readonly evaluator: Evaluator;
  readonly name: string;
  readonly receiver?: Single;
  readonly className?: string;
  readonly frame?: Frame;
  readonly #given: Arguments;
  readonly #parameters?: DeclaredParameters;
  readonly #watch?: NameWatch;

  /** With `parameters`, the arguments are those that `bindArguments` gave. */
  constructor(evaluator: Evaluator, target: CallTarget, args: Arguments, parameters?: DeclaredParameters) {
    this.evaluator = evaluator;
    this.name = target.name;
    this.receiver = target.receiver;
    this.className = target.className;
    this.frame = target.frame;
    this.#given = args;
    this.#parameters = parameters;
    this.#watch = args.named?.size && !parameters ? new NameWatch(args) : undefined;
  }

  get arguments(): Arguments {
    return this.#watch?.arguments ?? this.#given;
  }

  get at(): Span | undefined {
    return this.#given.at;
  }

  /** The receiver; for a static call, some instance of the class. */
  get self(): Single {
    return this.receiver ?? instanceOf(this.className ?? "");
  }

  /** Whether every argument stands in its position, and their number is known. */
  get isPlain(): boolean {
    return !this.#given.rest && !this.arguments.named?.size;
  }

  /** Whether the handler, which declares no parameters, has overlooked a named argument. */
  get isMisread(): boolean {
    return this.#watch?.isMisread ?? false;
  }

  /** An argument; `undefined` if it was left out. A variadic parameter gives the array that it holds. */
  argument(parameter: ParameterKey): Value | undefined {
    const { positional, named, rest } = this.#given;
    if (parameter === this.#parameters?.variadic) return furtherArguments(this.#given, this.#parameters.names);
    const [position, name] = this.#locate(parameter);
    const given = positional[position] ?? (name === undefined ? undefined : named?.get(name));
    if (given) return given;
    this.#watch?.noteLeftOut();
    if (this.isMisread) return this.unknown("a named argument is not understood");
    return rest && either(rest, this.unknown("the number of arguments is not known"));
  }

  /** An argument that is a known string. */
  text(parameter: ParameterKey): string | undefined {
    return knownString(this.argument(parameter));
  }

  /** An argument as the source has it, unless it came out of a spread. */
  written(parameter: ParameterKey): Expression | undefined {
    const [position, name] = this.#locate(parameter);
    const written = this.#given.written ?? [];
    const isInPlace = written.slice(0, position + 1).every((one) => !one.spread && one.name === undefined);
    return (isInPlace ? written[position] : written.find((one) => name !== undefined && one.name === name))?.value;
  }

  /** Whether two arguments are the same code, as in `when($this->note, $this->note)`. */
  repeatsArgument(first: ParameterKey, second: ParameterKey): boolean {
    const [a, b] = [this.written(first), this.written(second)];
    return a !== undefined && b !== undefined && isSameCode(a, b);
  }

  /** Writes through a parameter that is a reference. */
  assign(parameter: ParameterKey, value: Value): void {
    const [position, name] = this.#locate(parameter);
    const { placeOf } = this.#given;
    (placeOf?.(position) ?? placeOf?.(name ?? position))?.set(value);
  }

  #locate(parameter: ParameterKey): [position: number, name: string | undefined] {
    const names = this.#parameters?.names;
    if (typeof parameter === "number") return [parameter, names?.[parameter]];
    const position = names?.indexOf(parameter) ?? -1;
    if (position < 0) throw new Error(`The handler of ${this.description} declares no parameter "${parameter}"`);
    return [position, parameter];
  }

  /** The call as a handler with these parameters sees it; `undefined` if a named argument does not fit. */
  boundTo(parameters: DeclaredParameters): Call | undefined {
    const bound = bindArguments(this.arguments, parameters);
    return bound && new Call(this.evaluator, this, bound, parameters);
  }

  /** The call without its first parameter, for a static method that shares its handler with an object's. */
  withoutFirst(): Call {
    const parameters = this.#parameters && { ...this.#parameters, names: this.#parameters.names.slice(1) };
    return new Call(this.evaluator, this, withoutFirst(this.arguments), parameters);
  }

  /** The call with one more parameter at the start. */
  withFirst(name: string, value: Value): Call {
    const parameters = this.#parameters && { ...this.#parameters, names: [name, ...this.#parameters.names] };
    const args = {
      ...this.arguments,
      positional: [value, ...this.#given.positional],
      placeOf: undefined,
      written: undefined,
    };
    return new Call(this.evaluator, this, args, parameters);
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
