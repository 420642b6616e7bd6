/** Handlers for functions of scalars: exact where the arguments are known, and else their return type. */
import { decodeText, encodeText, hasRawBytes } from "../../base/text.ts";
import { knownValues, list } from "../values/array.ts";
import { isTruthy, toNumber, toText } from "../values/convert.ts";
import { signatureResult } from "../dispatch.ts";
import { eitherOf } from "../values/join.ts";
import type { Handler } from "../library.ts";
import { alternatives, bool, int, NULL, type Single, string, type Value } from "../values/value.ts";

/** With more combinations of alternatives than this, only the return type is given. */
const MAX_COMBINATIONS = 64;

export interface PureParameter<Type> {
  readonly name: string;
  /** `undefined` if the value is not known, or PHP would refuse it. */
  read(value: Single): Type | undefined;
  readonly fallback?: Type;
}

/** A string is bytes, as `toBytes` makes them, and a number is an integer. `undefined` gives the return type. */
export type PureResult = string | number | boolean | null | Value | readonly PureResult[] | undefined;

/** A string with one character for each byte, in which lengths and offsets are PHP's. */
export function toBytes(text: string): string {
  return isAscii(text) ? text : Array.from(encodeText(text), (byte) => String.fromCharCode(byte)).join("");
}

export function fromBytes(bytes: string): string {
  return isAscii(bytes) ? bytes : decodeText(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}

export function isAscii(text: string): boolean {
  return !/[\x80-\uffff]/.test(text);
}

function readBytes(value: Value): string | undefined {
  const known = toText(value);
  return known === undefined ? undefined : toBytes(known);
}

export function bytes(name: string, fallback?: string): PureParameter<string> {
  return { name, fallback, read: readBytes };
}

/** Valid UTF-8, for functions that count characters. */
export function text(name: string, fallback?: string): PureParameter<string> {
  return { name, fallback, read: (value) => hasRawBytes(toText(value) ?? "") ? undefined : toText(value) };
}

/** The values of an array, each as bytes. */
export function byteList(name: string): PureParameter<string[]> {
  const read = (value: Single): string[] | undefined => {
    const items = knownValues(value)?.map(readBytes);
    return items?.every((item) => item !== undefined) ? items : undefined;
  };
  return { name, read };
}

export function numeric(name: string, fallback?: number): PureParameter<number> {
  return { name, fallback, read: (value) => toNumber(value)?.value };
}

export function integer(name: string, fallback?: number): PureParameter<number> {
  return { name, fallback, read: (value) => int(toNumber(value)?.value).value };
}

export function flag(name: string, fallback = false): PureParameter<boolean> {
  return { name, fallback, read: isTruthy };
}

export function anything(name: string): PureParameter<Single> {
  return { name, read: (value) => value };
}

/** A parameter that takes `null`, which is also its default. */
export function nullable<Type>({ name, read }: PureParameter<Type>): PureParameter<Type | null> {
  return { name, fallback: null, read: (value) => value.kind === "null" ? null : read(value) };
}

export function oneOf<A, B>(first: PureParameter<A>, second: PureParameter<B>): PureParameter<A | B> {
  return { ...first, read: (value) => first.read(value) ?? second.read(value) };
}

/** `compute` runs for each combination of the arguments' alternatives. Without `returns`, it may pass the call on. */
export function pure<Types extends unknown[]>(
  parameters: { readonly [Position in keyof Types]: PureParameter<Types[Position]> },
  returns: string | undefined,
  compute: NoInfer<(...values: Types) => PureResult>,
): Handler {
  return (unbound) => {
    const call = unbound.boundTo({ names: parameters.map(({ name }) => name) });
    if (!call) return returns ? signatureResult(unbound, returns) : undefined;
    const { positional } = call.arguments;
    const isUnderstood = positional.length <= parameters.length;
    const choices = parameters.map(({ read, fallback }, position) => {
      const value = call.argument(position);
      return value ? alternatives(value).map(read) : [fallback];
    });
    const results = isUnderstood ? combinations(choices)?.map((values) => toValue(compute(...values as Types))) : [];
    if (!results?.length || results.includes(undefined)) return returns ? signatureResult(call, returns) : undefined;
    const size = [...positional, ...results].reduce((sum, value) => sum + (toText(value)?.length ?? 0), 0);
    call.evaluator.spend(size >> 6);
    return eitherOf(results as Value[]);
  };
}

function combinations(choices: readonly (readonly unknown[])[]): unknown[][] | undefined {
  const count = choices.reduce((product, { length }) => product * length, 1);
  if (count > MAX_COMBINATIONS || choices.some((values) => values.includes(undefined))) return undefined;
  return choices.reduce<unknown[][]>((rows, values) => rows.flatMap((row) => values.map((one) => [...row, one])), [[]]);
}

function toValue(result: PureResult): Value | undefined {
  if (result === null) return NULL;
  if (typeof result === "string") return string(fromBytes(result));
  if (typeof result === "number") return int(result);
  if (typeof result === "boolean") return bool(result);
  if (result === undefined || "kind" in result) return result;
  const items = result.map(toValue);
  return items.every((item) => item !== undefined) ? list(items) : undefined;
}
