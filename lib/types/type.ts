/** The TypeScript type tree. Build it with these constructors, which keep every type in one normal form. */
import type { Position } from "../base/diagnostic.ts";
import { type Cause, OTHER_CAUSE } from "./cause.ts";

export type Type = Readonly<
  | { kind: "keyword"; name: "string" | "number" | "boolean" | "null" | "any" | "never" }
  /** Without a reason, the source itself says "anything". Without a cause, it is `other`. */
  | { kind: "unknown"; reason?: string; cause?: Cause; position?: Position }
  | { kind: "literal"; value: string | number | boolean }
  /** A template literal type: text, with a type in each hole. */
  | { kind: "template"; parts: readonly (string | Type)[] }
  | { kind: "array"; element: Type }
  | { kind: "tuple"; elements: readonly Type[] }
  | { kind: "record"; key: Type; value: Type }
  | { kind: "object"; fields: readonly Field[]; rest?: Type }
  | { kind: "union" | "intersection"; members: readonly Type[] }
  /** A declaration of the contract, by its id. */
  | { kind: "reference"; id: string; arguments: readonly Type[] }
  /** A name that is in scope where it is printed: a type parameter, or a type in a file of the user's. */
  | { kind: "named"; name: string; arguments: readonly Type[] }
  /** A type that TypeScript has built in. */
  | { kind: "global"; name: string; arguments: readonly Type[] }
  /** TypeScript that a user wrote, with the references found in it. */
  | { kind: "verbatim"; parts: readonly (string | Type)[]; imports: readonly ExternalImport[] }
>;

export type TypeOf<Kind extends Type["kind"]> = Type & { readonly kind: Kind };

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly optional?: boolean;
  readonly readonly?: boolean;
  readonly doc?: Documentation;
  /** Where its type comes from, for people: `column varchar, cast string`. */
  readonly origin?: string;
  readonly originKind?: OriginKind;
}

/**
 * The origins that code tells apart: a PHP property; a model's column or accessor with no cast and no docblock; its
 * column with only a built-in cast; its relation; a prop that only a dotted key makes.
 */
export type OriginKind = "property" | "plain-attribute" | "cast-column" | "relation" | "dotted-key";

export interface Documentation {
  readonly summary?: string;
  /** The text after `@deprecated`, which may be empty. */
  readonly deprecated?: string;
}

/** A type from a module of the user's. */
export interface ExternalImport {
  readonly name: string;
  /** A module specifier. A relative one starts at the output folder. */
  readonly from: string;
}

export const STRING: Type = { kind: "keyword", name: "string" };
export const NUMBER: Type = { kind: "keyword", name: "number" };
export const BOOLEAN: Type = { kind: "keyword", name: "boolean" };
export const NULL: Type = { kind: "keyword", name: "null" };
export const ANY: Type = { kind: "keyword", name: "any" };
export const NEVER: Type = { kind: "keyword", name: "never" };
export const UNKNOWN: Type = { kind: "unknown" };

export function unknown(reason: string, position?: Position, cause: Cause = OTHER_CAUSE): Type {
  return { kind: "unknown", reason, ...(cause.kind !== "other" && { cause }), position };
}

export function literal(value: string | number | boolean): Type {
  return typeof value === "number" && !Number.isFinite(value) ? NUMBER : { kind: "literal", value };
}

export function template(parts: readonly (string | Type)[]): Type {
  return parts.every((part) => typeof part === "string") ? literal(parts.join("")) : { kind: "template", parts };
}

export function array(element: Type): Type {
  return { kind: "array", element };
}

export function tuple(elements: readonly Type[]): Type {
  return { kind: "tuple", elements };
}

export function record(value: Type, key: Type = STRING): Type {
  return { kind: "record", key, value };
}

/** `rest` is the type of any further keys. */
export function object(fields: readonly Field[], rest?: Type): Type {
  return fields.length === 0 && rest ? record(rest) : { kind: "object", fields, rest };
}

export function reference(id: string, ...typeArguments: Type[]): Type {
  return { kind: "reference", id, arguments: typeArguments };
}

export function named(name: string, ...typeArguments: Type[]): Type {
  return { kind: "named", name, arguments: typeArguments };
}

export function builtIn(name: string, ...typeArguments: Type[]): Type {
  return { kind: "global", name, arguments: typeArguments };
}

export function verbatim(parts: string | readonly (string | Type)[], imports: readonly ExternalImport[] = []): Type {
  return { kind: "verbatim", parts: typeof parts === "string" ? [parts] : parts, imports };
}

/** Flat, without repeats or members that another covers, and with `null` last. */
export function union(...types: readonly Type[]): Type {
  return unionOf(types);
}

/** `union`, for more types than a call can take as arguments. */
export function unionOf(types: readonly Type[]): Type {
  if (types.length === 1 && types[0].kind !== "union") return types[0];
  const flat: Type[] = [];
  for (const type of types) for (const member of membersOf(type)) flat.push(member);
  const absorbing = flat.find((type) => isKeyword(type, "any")) ?? flat.find(({ kind }) => kind === "unknown");
  if (absorbing) return absorbing;
  const hasBothBooleans = [true, false].every((value) =>
    flat.some((type) => type.kind === "literal" && type.value === value)
  );
  const all = distinct(flat.map((type) => hasBothBooleans && isLiteralOf(type, "boolean") ? BOOLEAN : type));
  const wide = all.filter(({ kind }) => kind === "keyword" || kind === "array");
  const members = all.filter((type) => !wide.some((other) => other !== type && covers(other, type)))
    .sort((a, b) => +isKeyword(a, "null") - +isKeyword(b, "null"));
  return members.length === 0 ? NEVER : members.length === 1 ? members[0] : { kind: "union", members };
}

export function intersection(...types: readonly Type[]): Type {
  const members = distinct(types.flatMap((type) => type.kind === "intersection" ? type.members : [type]))
    .filter(({ kind }) => kind !== "unknown");
  return members.length <= 1 ? members[0] ?? types[0] : { kind: "intersection", members };
}

/** One object type that admits each of these: a field that some of them lack is optional. */
export function mergeObjects(objects: readonly TypeOf<"object">[]): TypeOf<"object"> {
  const byName = Map.groupBy(objects.flatMap(({ fields }) => fields), ({ name }) => name);
  const fields = [...byName.values()].map((twins) => ({
    ...twins[0],
    type: union(...twins.map(({ type }) => type)),
    optional: twins.length < objects.length || twins.some(({ optional }) => optional),
  }));
  const rests = objects.flatMap(({ rest }) => rest ?? []);
  return { kind: "object", fields, rest: rests.length > 0 ? union(...rests) : undefined };
}

export function nullable(type: Type): Type {
  return union(type, NULL);
}

export function withoutNull(type: Type): Type {
  return unionOf(membersOf(type).filter((member) => !isKeyword(member, "null")));
}

export function isNullable(type: Type): boolean {
  return membersOf(type).some((member) => isKeyword(member, "null"));
}

/** The alternatives of a type: none for `never`. */
export function membersOf(type: Type): readonly Type[] {
  return type.kind === "union" ? type.members : isKeyword(type, "never") ? [] : [type];
}

export function isKeyword(type: Type, name: TypeOf<"keyword">["name"]): boolean {
  return type.kind === "keyword" && type.name === name;
}

/** The types directly inside a type. */
export function childrenOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "array":
      return [type.element];
    case "tuple":
      return type.elements;
    case "record":
      return [type.key, type.value];
    case "object": {
      const types = type.fields.map((field) => field.type);
      return type.rest ? [...types, type.rest] : types;
    }
    case "union":
    case "intersection":
      return type.members;
    case "reference":
    case "named":
    case "global":
      return type.arguments;
    case "template":
    case "verbatim":
      return type.parts.filter((part) => typeof part !== "string");
    default:
      return [];
  }
}

/** The type with each type directly inside it replaced. */
export function mapChildren(type: Type, change: (child: Type) => Type): Type {
  switch (type.kind) {
    case "array":
      return array(change(type.element));
    case "tuple":
      return tuple(type.elements.map(change));
    case "record":
      return record(change(type.value), change(type.key));
    case "object":
      return object(
        type.fields.map((field) => ({ ...field, type: change(field.type) })),
        type.rest && change(type.rest),
      );
    case "union":
      return unionOf(type.members.map(change));
    case "intersection":
      return intersection(...type.members.map(change));
    case "reference":
    case "named":
    case "global":
      return { ...type, arguments: type.arguments.map(change) };
    case "template":
    case "verbatim":
      return { ...type, parts: type.parts.map((part) => typeof part === "string" ? part : change(part)) };
    default:
      return type;
  }
}

/** The type with these in place of its type parameters. */
export function withArguments(type: Type, given: ReadonlyMap<string, Type>): Type {
  return (type.kind === "named" ? given.get(type.name) : undefined) ??
    mapChildren(type, (child) => withArguments(child, given));
}

/** A type and everything inside it. */
export function descendantsOf(type: Type): Type[] {
  const found: Type[] = [];
  const visit = (one: Type): void => {
    found.push(one);
    childrenOf(one).forEach(visit);
  };
  visit(type);
  return found;
}

export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind === "object" && b.kind === "object" && a.fields.length !== b.fields.length) return false;
  if (a.kind !== b.kind || signatureOf(a) !== signatureOf(b)) return false;
  const [left, right] = [childrenOf(a), childrenOf(b)];
  return left.length === right.length && left.every((child, index) => sameType(child, right[index]));
}

/** What tells two types of one kind apart, their children aside. */
function signatureOf(type: Type): string | number | boolean {
  switch (type.kind) {
    case "keyword":
    case "named":
    case "global":
      return type.name;
    case "literal":
      return type.value;
    case "reference":
      return type.id;
    case "object":
      return JSON.stringify(type.fields.map(({ name, optional }) => [name, !!optional]));
    case "template":
      return JSON.stringify(type.parts.map((part) => typeof part === "string" ? part : 0));
    case "verbatim":
      return JSON.stringify([type.parts.map((part) => typeof part === "string" ? part : 0), type.imports]);
    default:
      return "";
  }
}

/** Up to this many types, comparing each pair is quicker than fingerprints. */
const MAX_COMPARED = 12;

export function distinct<Kind extends Type>(types: readonly Kind[]): Kind[] {
  if (types.length <= MAX_COMPARED) {
    return types.filter((type, index) => types.findIndex((other) => sameType(other, type)) === index);
  }
  const seen = new Set<string>();
  return types.filter((type) => seen.size < seen.add(fingerprintOf(type)).size);
}

/** Equal exactly for types that are the same. */
function fingerprintOf(type: Type): string {
  return `${type.kind} ${JSON.stringify(signatureOf(type))}(${childrenOf(type).map(fingerprintOf).join()})`;
}

function isLiteralOf(type: Type, primitive: string): boolean {
  const actual: string | undefined = type.kind === "literal" ? typeof type.value : undefined;
  return actual === primitive;
}

function covers(wide: Type, narrow: Type): boolean {
  if (wide.kind === "keyword") return isLiteralOf(narrow, wide.name);
  if (wide.kind !== "array") return false;
  if (narrow.kind === "tuple") return narrow.elements.length === 0;
  return narrow.kind === "array" && (wide.element.kind === "unknown" || isKeyword(narrow.element, "never"));
}

export function hasUnknown(type: Type): boolean {
  return descendantsOf(type).some(({ kind }) => kind === "unknown");
}
