/**
 * What the evaluator knows about a PHP value: all of it, only its type, or a mix. Values never change; whatever can
 * change lives in a `Cell`.
 */
import type { Span } from "../../base/diagnostic.ts";
import type { Argument, FunctionDecl } from "../../php/ast.ts";
import { type Cause, type Limit, OTHER_CAUSE } from "../../types/cause.ts";
import type { Type } from "../../types/type.ts";
import type { Identity } from "./identity.ts";
import type { Cell } from "./store.ts";

export type Value =
  | NullValue
  | BoolValue
  | NumberValue
  | StringValue
  | ArrayValue
  | ObjectValue
  | CaseValue
  | ClosureValue
  | UnionValue
  | UnknownValue;

export interface NullValue {
  readonly kind: "null";
  /** Only in a cell: the variable or property has no value at all. */
  readonly isUnset?: true;
}

/** A scalar without `value` is any value of its type. */
export interface BoolValue {
  readonly kind: "bool";
  readonly value?: boolean;
}

export interface NumberValue {
  readonly kind: "int" | "float";
  readonly value?: number;
}

export interface StringValue {
  readonly kind: "string";
  readonly value?: string;
  /** For `class-string<T>`, a `T`. */
  readonly instance?: Value;
  /** Without `value`, the text and the holes that it was joined from. See `QuestionOptions.keepsText`. */
  readonly pattern?: readonly (string | Hole)[];
}

/** The place of a value in a string. */
export interface Hole {
  readonly holds: "int" | "string" | "anything";
}

export type Key = string | number;

export interface Entry {
  readonly value: Value;
  /** Whether the key may be absent. */
  readonly optional?: boolean;
}

/** Any number of further entries. */
export interface Rest {
  readonly key: Value;
  readonly value: Value;
}

/** Build one with `array.ts`. */
export interface ArrayValue {
  readonly kind: "array";
  readonly entries: ReadonlyMap<Key, Entry>;
  readonly rest?: Rest;
  /** Whether the keys are sure to be 0, 1, 2..., which makes it a JSON array. */
  readonly isList: boolean;
  /** Whether `entries` is sure to be in PHP's order. */
  readonly isOrdered: boolean;
  /** The key that `$array[] = ...` would take, if known. */
  readonly next?: number;
  /** Whether an `unset` may have left that key beyond the end, so that appending ends a list. */
  readonly skipsIndex?: boolean;
  /** How many values it holds at any depth, to refuse arrays that double without end. */
  readonly weight: number;
  /** At least how deeply it nests, to refuse arrays that the stack could not walk. */
  readonly depth: number;
  /** Whether each entry is surely there, and `isKnown`. */
  readonly hasKnownEntries: boolean;
  /** Whether any of its values `isStateful`. */
  readonly holdsState: boolean;
  /** The name that its JSON form has. No array that is made from it has that. */
  readonly json?: Type;
}

/** State that a feature attaches to an object of its own making, such as the table behind a `Blueprint`. */
export interface Host {
  /** Hosts are the same if they are one object, or if they have this and it is equal. */
  readonly key?: string;
}

export interface ObjectValue {
  readonly kind: "object";
  /** With `cells`, exactly this class; without, it or a subclass. Empty for "some object". */
  readonly class: string;
  readonly typeArguments: readonly Value[];
  /** The properties of an object that was created during evaluation. Their map is its identity. */
  readonly cells?: Map<string, Cell>;
  /** Which object it is, for one without `cells` whose class keeps a state. */
  readonly identity?: Identity;
  readonly host?: Host;
  /** The class that it was declared as, before an `instanceof` told more. */
  readonly narrowedFrom?: string;
}

/** One enum case. Any case of an enum is an object of its class. */
export interface CaseValue {
  readonly kind: "case";
  readonly class: string;
  readonly name: string;
}

export interface ClosureValue {
  readonly kind: "closure";
  /** `boundThis` replaces `$this`, as `Closure::call` does. */
  invoke(args: Arguments, boundThis?: Value): Value;
  readonly declaration?: FunctionDecl;
  /** The variables that it can change by being called. */
  readonly shared?: readonly Cell[];
  /** The objects that it can change by being called. */
  readonly captured?: readonly Value[];
}

/** The values that a call passes. */
export interface Arguments {
  readonly at?: Span;
  /** Whether the call is a statement of its own. */
  readonly isResultUnused?: boolean;
  /** The arguments as the source has them. */
  readonly written?: readonly Argument[];
  readonly positional: readonly Value[];
  readonly named?: ReadonlyMap<string, Value>;
  /** What each further argument may be, after `...$array` of unknown length. */
  readonly rest?: Value;
  /** Whether the further arguments come from the injector. */
  readonly isInjected?: boolean;
  /** Whether the further arguments may have names. */
  readonly hasNamedRest?: boolean;
  /** Where an argument came from, for a parameter that is a reference. */
  placeOf?(position: number | string): Place | undefined;
}

/** A variable, property or array element, whose keys and objects have been evaluated once. */
export interface Place {
  get(quietly?: boolean): Value;
  set(value: Value): void;
  unset(): void;
  /** The cell that it is. */
  readonly cell?: Cell;
  /** The cell that it is, or is an element of. */
  readonly root?: Cell;
}

/** Build one with `either`. Without members it is `NEVER`: no path gets here. */
export interface UnionValue {
  readonly kind: "union";
  readonly members: readonly Single[];
}

export interface UnknownValue {
  readonly kind: "unknown";
  readonly reason: string;
  readonly cause: Cause;
  readonly at?: Span;
  /** Its JSON form, where an override or a type parameter gives that and nothing else. */
  readonly json?: Type;
  /** If it is one value of the input that the code is run on, unchanged: its key there, at the top level. */
  readonly inputKey?: Key | typeof EACH_KEY;
  /** Whether it comes from the library's own code, whose methods leave the state of their arguments alone. */
  readonly isHarmless?: boolean;
}

/** For the further entries of an array that is the input: each is the input's value under the same key. */
export const EACH_KEY: unique symbol = Symbol("each key");

/** One alternative of a value. */
export type Single = Exclude<Value, UnionValue>;

export const NEVER: Value = { kind: "union", members: [] };
export const NULL: NullValue = { kind: "null" };
export const UNSET: NullValue = { kind: "null", isUnset: true };
export const TRUE: BoolValue = { kind: "bool", value: true };
export const FALSE: BoolValue = { kind: "bool", value: false };
export const BOOL: BoolValue = { kind: "bool" };
export const INT: NumberValue = { kind: "int" };
export const FLOAT: NumberValue = { kind: "float" };
export const STRING: StringValue = { kind: "string" };
export const NUMBER: Value = { kind: "union", members: [INT, FLOAT] };
export const ARRAY_KEY: Value = { kind: "union", members: [INT, STRING] };

/** Longer strings are only known to be strings. */
export const MAX_STRING_LENGTH: number = 4 * 1024 * 1024;

/** `undefined` gives "true or false". */
export function bool(value: boolean | undefined): BoolValue {
  return value === undefined ? BOOL : value ? TRUE : FALSE;
}

/** PHP's integers have 64 bits; one that JavaScript cannot hold exactly is only known to be an integer. */
export function int(value: number | undefined): NumberValue {
  return Number.isSafeInteger(value) ? { kind: "int", value: value! + 0 } : INT;
}

export function float(value: number | undefined): NumberValue {
  return value === undefined ? FLOAT : { kind: "float", value };
}

export function string(value: string | undefined): StringValue {
  return value === undefined || value.length > MAX_STRING_LENGTH ? STRING : { kind: "string", value };
}

/** Some instance of a class. */
export function instanceOf(className: string, ...typeArguments: Value[]): ObjectValue {
  return { kind: "object", class: className, typeArguments };
}

/** `reason` is a clause that completes "unknown because ...". */
export function unknown(reason: string, at?: Span, cause: Cause = OTHER_CAUSE): UnknownValue {
  return { kind: "unknown", reason, cause, at };
}

export function unseen(className: string, at?: Span): UnknownValue {
  // A class outside any namespace is most likely PHP's own, and has no source to find.
  const needsWarning = className.includes("\\");
  return unknown(`the class ${className} was not found`, at, { kind: "missing-class", className, needsWarning });
}

export function cutShort(limit: Limit, reason: string, at?: Span): UnknownValue {
  return unknown(reason, at, { kind: "limit", limit });
}

/** A value of which only the JSON form is known. */
export function serialisedAs(json: Type): UnknownValue {
  return { ...unknown("only its JSON form is declared"), json };
}

/** Something inside an unknown value, or made from it. It is unknown for the same reason. */
export function derivedFrom({ reason, cause, at, isHarmless }: UnknownValue): UnknownValue {
  return isHarmless ? { ...unknown(reason, at, cause), isHarmless } : unknown(reason, at, cause);
}

/** The value of an array's further entries, as that of one key; without a key, as taken away from its own. */
export function atInputKey(value: Value, inputKey?: Key): Value {
  if (value.kind === "unknown") return value.inputKey === EACH_KEY ? { ...value, inputKey } : value;
  return value.kind === "union" && value.members.some(isFromInput)
    ? { kind: "union", members: value.members.map((one) => atInputKey(one, inputKey) as Single) }
    : value;
}

export function isFromInput(value: Value): boolean {
  return value.kind === "unknown" && value.inputKey !== undefined;
}

export function alternatives(value: Value): readonly Single[] {
  return value.kind === "union" ? value.members : [value];
}

export function isNever(value: Value): boolean {
  return value.kind === "union" && value.members.length === 0;
}

export function knownString(value: Value | undefined): string | undefined {
  return value?.kind === "string" ? value.value : undefined;
}

export function knownInt(value: Value | undefined): number | undefined {
  return value?.kind === "int" ? value.value : undefined;
}

export function knownBool(value: Value | undefined): boolean | undefined {
  return value?.kind === "bool" ? value.value : undefined;
}

/** The class of an object or enum case. */
export function classOf(value: Value | undefined): string | undefined {
  if (value?.kind === "closure") return "Closure";
  return value?.kind === "object" || value?.kind === "case" ? value.class : undefined;
}

/** Whether this is exactly one value. An object counts if it was created here, whatever its properties hold. */
export function isKnown(value: Value): boolean {
  switch (value.kind) {
    case "null":
    case "case":
    case "closure":
      return true;
    case "array":
      return !value.rest && value.isOrdered && value.hasKnownEntries;
    case "object":
      return value.cells !== undefined;
    case "union":
    case "unknown":
      return false;
    default:
      return value.value !== undefined;
  }
}

/** Whether an array's keys and their order are certain. */
export function hasKnownKeys(array: ArrayValue): boolean {
  if (array.rest || !array.isOrdered) return false;
  for (const { optional } of array.entries.values()) if (optional) return false;
  return true;
}

/** The values directly inside a value. An object's properties are not: they belong to its cells. */
export function partsOf(value: Value): readonly Value[] {
  if (value.kind === "union") return value.members;
  if (value.kind === "object") return value.typeArguments;
  if (value.kind !== "array") return [];
  const values = [...value.entries.values()].map((entry) => entry.value);
  return value.rest ? [...values, value.rest.value] : values;
}

/** The first part of a value about which nothing is known. */
export function firstUnknown(value: Value): UnknownValue | undefined {
  if (value.kind === "unknown") return value.json ? undefined : value;
  for (const part of partsOf(value)) {
    const found = firstUnknown(part);
    if (found) return found;
  }
  return undefined;
}

/** Whether code that is handed this value could change something through it. */
export function isStateful(value: Value): boolean {
  if (value.kind === "closure") return true;
  if (value.kind === "array") return value.holdsState;
  if (value.kind !== "object" && value.kind !== "union") return false;
  if (value.kind === "object" && (value.cells || value.identity || (value.host && value.host.key === undefined))) {
    return true;
  }
  return partsOf(value).some(isStateful);
}
