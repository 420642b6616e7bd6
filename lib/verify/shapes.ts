/** A type as the JSON values that it admits, with references, generics and intersections worked out. */
import { cached } from "../base/memo.ts";
import type { Declaration } from "../types/contract.ts";
import * as ts from "../types/type.ts";

/** One alternative of a type. What is inside it stays a type, and is resolved when a value gets there. */
export type Shape =
  | ObjectShape
  | Readonly<
    /** `unknown` and `any` admit everything. So must TypeScript that a user wrote, which is `unchecked`. */
    | { kind: "anything" | "unchecked"; type: ts.Type }
    | { kind: "scalar"; type: ts.Type; admits(value: unknown): boolean }
    | { kind: "list"; element: ts.Type }
    | { kind: "tuple"; elements: readonly ts.Type[] }
    /** An intersection that is not of objects alone. */
    | { kind: "all"; parts: readonly Shape[] }
  >;

export interface ObjectShape {
  readonly kind: "object";
  readonly fields: ReadonlyMap<string, OwnedField>;
  /** The type of any further keys. Without it, there are none. */
  readonly rest?: ts.Type;
  readonly hasNumericKeys?: boolean;
  /** The innermost declaration that it is, or that it adds to. */
  readonly owner?: Declaration;
}

export interface OwnedField extends ts.Field {
  /** The declaration that it is written in, unless that is the one around its object. */
  readonly owner?: Declaration;
}

/** Aliases of aliases end here, should they be circular. */
const MAX_HOPS = 64;

const NUMERIC = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

export function isNumeric(text: string): boolean {
  return NUMERIC.test(text);
}

export class Shapes {
  readonly #declarations: ReadonlyMap<string, Declaration>;
  readonly #byType = new WeakMap<ts.Type, readonly Shape[]>();
  readonly #vague = new WeakMap<ts.Type, boolean>();
  #hops = 0;

  constructor(declarations: readonly Declaration[]) {
    this.#declarations = new Map(declarations.map((declaration) => [declaration.id, declaration]));
  }

  /** None for `never`. */
  of(type: ts.Type): readonly Shape[] {
    let shapes = this.#byType.get(type);
    if (shapes) return shapes;
    if (this.#hops >= MAX_HOPS) return [{ kind: "unchecked", type }];
    this.#hops++;
    shapes = this.#resolve(type);
    this.#hops--;
    this.#byType.set(type, shapes);
    return shapes;
  }

  /** Whether a type leaves a value open, or the items of a list or a map. An object's fields answer for themselves. */
  isVague(type: ts.Type): boolean {
    const known = this.#vague.get(type);
    if (known !== undefined) return known;
    this.#vague.set(type, false); // Ends a cycle.
    const shapes = this.of(type);
    const hasFields = shapes.some((shape) => shape.kind === "object" && shape.fields.size > 0);
    const isVague = !hasFields && shapes.some((shape) => {
      if (shape.kind === "list") return this.isVague(shape.element);
      if (shape.kind === "object") return !!shape.rest && this.isVague(shape.rest);
      return shape.kind === "anything";
    });
    this.#vague.set(type, isVague);
    return isVague;
  }

  #resolve(type: ts.Type): readonly Shape[] {
    const scalar = (admits: (value: unknown) => boolean): Shape[] => [{ kind: "scalar", type, admits }];
    switch (type.kind) {
      case "keyword": {
        const { name } = type;
        if (name === "any") return [{ kind: "anything", type }];
        return name === "never" ? [] : scalar((value) => (value === null ? "null" : typeof value) === name);
      }
      case "unknown":
        return [{ kind: "anything", type }];
      case "literal":
        return scalar((value) => value === type.value);
      case "template": {
        const pattern = new RegExp(`^${type.parts.map((part) => this.#patternOf(part)).join("")}$`, "s");
        return scalar((value) => typeof value === "string" && pattern.test(value));
      }
      case "array":
        return [{ kind: "list", element: type.element }];
      case "tuple":
        return [{ kind: "tuple", elements: type.elements }];
      case "record":
        return [this.#ofRecord(type)];
      case "object": {
        // As it is printed: an index signature has to admit the named members too.
        const rest = type.rest && ts.unionOf([type.rest, ...type.fields.map((field) => field.type)]);
        return [{ kind: "object", fields: byName(type.fields), rest }];
      }
      case "union":
        return type.members.flatMap((member) => this.of(member));
      case "intersection":
        return type.members.map((member) => this.of(member))
          .reduce((left, right) => left.flatMap((one) => right.map((other) => both(one, other))));
      case "reference":
        return this.#ofReference(type);
      case "global":
        if (type.name === "Pick" || type.name === "Omit") return this.#ofSelection(type);
        if (type.name === "Partial") return this.of(type.arguments[0]).map(withOptionalFields);
        // JSON has no dates: the setting that asks for them leaves it to the front end to make them from text.
        return type.name === "Date" ? scalar((value) => typeof value === "string") : [{ kind: "unchecked", type }];
      case "named":
        return type.name === "undefined" ? [] : [{ kind: "unchecked", type }];
      case "verbatim":
        // This is how a page without props is written.
        return type.parts.join("") === "{}" ? [{ kind: "object", fields: new Map() }] : [{ kind: "unchecked", type }];
    }
  }

  #ofReference({ id, arguments: given }: ts.TypeOf<"reference">): readonly Shape[] {
    const owner = this.#declarations.get(id);
    if (!owner) return [{ kind: "unchecked", type: ts.reference(id) }];
    if (owner.kind === "enum") return owner.cases.flatMap(({ value }) => this.of(ts.literal(value)));
    const { parameters, bounds = [], type } = owner;
    const filled = (part: ts.Type): ts.Type => {
      const index = part.kind === "named" ? parameters.indexOf(part.name) : -1;
      if (index < 0) return ts.mapChildren(part, filled);
      return given[index] ?? bounds.find(({ name }) => name === parameters[index])?.fallback ?? ts.UNKNOWN;
    };
    return this.of(parameters.length === 0 ? type : filled(type)).map((shape) => ownedBy(owner, shape));
  }

  #ofRecord({ key, value }: ts.TypeOf<"record">): ObjectShape {
    const keys = this.of(key).map((shape) => "type" in shape ? shape.type : ts.STRING);
    const listed = keys.flatMap((one) => one.kind === "literal" ? { name: String(one.value), type: value } : []);
    const others = keys.filter(({ kind }) => kind !== "literal");
    const hasNumericKeys = others.every((one) => ts.isKeyword(one, "number"));
    return { kind: "object", fields: byName(listed), ...others.length > 0 && { rest: value, hasNumericKeys } };
  }

  /** Neither `Pick` nor `Omit` goes through a union member by member, and an index signature swallows `Omit`'s keys. */
  #ofSelection(type: ts.TypeOf<"global">): readonly Shape[] {
    const [whole, keys] = type.arguments.map((argument) => this.of(argument));
    if (whole.length === 0 || !whole.every((shape) => shape.kind === "object")) return [{ kind: "unchecked", type }];
    const source = whole.reduce(inCommon);
    const names = keys.flatMap((key) =>
      key.kind === "scalar" && key.type.kind === "literal" ? `${key.type.value}` : []
    );
    if (type.name === "Pick") {
      const picked = names.map((name) => source.fields.get(name) ?? { name, type: source.rest ?? ts.UNKNOWN });
      return [{ kind: "object", fields: byName(picked), owner: source.owner }];
    }
    const kept = source.rest ? [] : [...source.fields.values()].filter(({ name }) => !names.includes(name));
    return [{ ...source, fields: byName(kept) }];
  }

  #patternOf(part: string | ts.Type): string {
    if (typeof part === "string") return part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    const patterns = this.of(part).map((shape) => {
      const type = shape.kind === "scalar" ? shape.type : ts.STRING;
      if (type.kind === "literal") return this.#patternOf(String(type.value));
      return ts.isKeyword(type, "number") ? String.raw`-?\d+(?:\.\d+)?` : ".*";
    });
    return `(?:${patterns.join("|")})`;
  }
}

function withOptionalFields(shape: Shape): Shape {
  if (shape.kind !== "object") return shape;
  return { ...shape, fields: byName([...shape.fields.values()].map((field) => ({ ...field, optional: true }))) };
}

function byName(fields: readonly OwnedField[]): Map<string, OwnedField> {
  return new Map(fields.map((field) => [field.name, field]));
}

function ownedBy(owner: Declaration, shape: Shape): Shape {
  if (shape.kind !== "object") return shape;
  const fields = [...shape.fields.values()].map((field) => field.owner ? field : { ...field, owner });
  return { ...shape, fields: byName(fields), owner: shape.owner ?? owner };
}

/** `a & b`. */
function both(a: Shape, b: Shape): Shape {
  if (a.kind === "anything" || b.kind === "anything") return a.kind === "anything" ? b : a;
  if (a.kind !== "object" || b.kind !== "object") {
    const [object, other] = a.kind === "object" ? [a, b] : [b, a];
    // The user's type may be what adds a key.
    const isOpened = object.kind === "object" && other.kind === "unchecked";
    return isOpened ? { ...object, rest: object.rest ?? other.type } : { kind: "all", parts: [a, b] };
  }
  const fields = new Map<string, OwnedField>();
  for (const [one, other] of [[a, b], [b, a]]) {
    for (const field of one.fields.values()) {
      const twin = other.fields.get(field.name);
      const type = twin?.type ?? other.rest;
      const optional = field.optional && (twin?.optional ?? true);
      cached(fields, field.name, () => type ? { ...field, type: ts.intersection(field.type, type), optional } : field);
    }
  }
  const rest = a.rest && b.rest ? ts.intersection(a.rest, b.rest) : a.rest ?? b.rest;
  return { kind: "object", fields, rest, owner: a.owner ?? b.owner };
}

/** The keys that `a | b` has. */
function inCommon(a: ObjectShape, b: ObjectShape): ObjectShape {
  const fields = [...a.fields.values()].flatMap((field) => {
    const twin = b.fields.get(field.name);
    return twin ? { ...field, type: ts.union(field.type, twin.type), optional: field.optional || twin.optional } : [];
  });
  return { kind: "object", fields: byName(fields), rest: a.rest && b.rest && ts.union(a.rest, b.rest), owner: a.owner };
}
