/** Looking into named types, for code that takes JSON apart or changes it. */
import * as ts from "../../types/type.ts";
import type { Catalog } from "./catalog.ts";

/** How far a comparison follows two types, which may refer to themselves. */
const MAX_DEPTH = 12;

/** The same type with no name, `Pick`, `Omit` or intersection at its top, as far as those can be worked out. */
export function spelledOut(catalog: Catalog, type: ts.Type, hops = 0): ts.Type {
  const inner = (part: ts.Type): ts.Type => spelledOut(catalog, part, hops + 1);
  if (hops > MAX_DEPTH) return type;
  switch (type.kind) {
    case "union":
      return ts.mapChildren(type, inner);
    case "reference": {
      if (catalog.isBuilding(type.id)) return type;
      const draft = catalog.draft(catalog.recipe(type.id));
      if (draft.kind === "enum") return ts.unionOf(draft.cases.map(({ value }) => ts.literal(value)));
      const given = new Map(draft.parameters.map((name, index) => [name, type.arguments[index] ?? ts.UNKNOWN]));
      return inner(given.size === 0 ? draft.type : ts.withArguments(draft.type, given));
    }
    case "intersection": {
      const members = type.members.map(inner);
      return members.every((member) => member.kind === "object") ? members.reduce(both) : type;
    }
    case "global": {
      const whole = type.name === "Pick" || type.name === "Omit" ? inner(type.arguments[0]) : undefined;
      if (whole?.kind !== "object" || whole.rest) return type;
      const keys = new Set(ts.membersOf(type.arguments[1]).map((key) => key.kind === "literal" && String(key.value)));
      return ts.object(whole.fields.filter(({ name }) => keys.has(name) === (type.name === "Pick")));
    }
    default:
      return type;
  }
}

function both(a: ts.TypeOf<"object">, b: ts.TypeOf<"object">): ts.TypeOf<"object"> {
  const fields = new Map(a.fields.map((field) => [field.name, field]));
  for (const field of b.fields) {
    const twin = fields.get(field.name);
    fields.set(field.name, twin ? inBoth(twin, field) : field);
  }
  return { kind: "object", fields: [...fields.values()], rest: a.rest ?? b.rest };
}

/** The later field of an intersection repeats the earlier one, narrows it, or adds keys to it. */
function inBoth(a: ts.Field, b: ts.Field): ts.Field {
  const adds = a.type.kind === "object" && b.type.kind === "object";
  return { ...b, type: adds ? ts.intersection(a.type, b.type) : b.type, optional: a.optional && b.optional };
}

/** Whether `wide` surely admits every value of `narrow`, with no key that it does not name. */
export function admits(catalog: Catalog, wide: ts.Type, narrow: ts.Type, depth = 0): boolean {
  if (wide.kind === "unknown" || ts.isKeyword(wide, "any") || ts.sameType(wide, narrow)) return true;
  if (depth > MAX_DEPTH) return false;
  const written = ts.membersOf(wide);
  return ts.membersOf(narrow).filter((one) => !written.some((other) => ts.sameType(other, one)))
    .flatMap((one) => ts.membersOf(spelledOut(catalog, one)))
    .every((one) =>
      ts.membersOf(spelledOut(catalog, wide)).some((other) =>
        admitsMember(other, one, (a, b) => admits(catalog, a, b, depth + 1))
      )
    );
}

function admitsMember(wide: ts.Type, narrow: ts.Type, inside: (wide: ts.Type, narrow: ts.Type) => boolean): boolean {
  if (wide.kind === "unknown" || ts.sameType(wide, narrow)) return true;
  switch (narrow.kind) {
    case "literal":
      return ts.isKeyword(wide, typeof narrow.value as "string" | "number" | "boolean");
    case "array":
      return wide.kind === "array" && inside(wide.element, narrow.element);
    case "tuple":
      if (wide.kind === "array") return narrow.elements.every((element) => inside(wide.element, element));
      return wide.kind === "tuple" && wide.elements.length === narrow.elements.length &&
        narrow.elements.every((element, index) => inside(wide.elements[index], element));
    case "record":
      return wide.kind === "record" && inside(wide.key, narrow.key) && inside(wide.value, narrow.value);
    case "object": {
      if (wide.kind === "record") return ts.childrenOf(narrow).every((child) => inside(wide.value, child));
      if (wide.kind !== "object" || (narrow.rest && !(wide.rest && inside(wide.rest, narrow.rest)))) return false;
      const [expected, given] = [wide, narrow].map(({ fields }) => new Map(fields.map((one) => [one.name, one])));
      return wide.fields.every(({ name, optional }) => optional || (given.has(name) && !given.get(name)!.optional)) &&
        narrow.fields.every(({ name, type }) => {
          const allowed = expected.get(name)?.type ?? wide.rest;
          return allowed !== undefined && inside(allowed, type);
        });
    }
    default:
      return false;
  }
}

/** An object type less some keys and with these fields, which keeps its name. `spelled` is the type spelled out. */
export function withFields(
  type: ts.Type,
  spelled: ts.TypeOf<"object">,
  { without = [], fields = [] }: { without?: readonly string[]; fields?: readonly ts.Field[] },
): ts.Type {
  const replaced = new Set([...without, ...fields.map(({ name }) => name)]);
  const kept = spelled.fields.filter(({ name }) => !replaced.has(name));
  if (kept.length === spelled.fields.length && fields.length === 0) return type;
  // An index signature would swallow the keys of an `Omit`.
  if (type.kind === "object" || spelled.rest || kept.length === 0) return ts.object([...kept, ...fields], spelled.rest);
  const dropped = spelled.fields.filter(({ name }) => replaced.has(name));
  const select = (name: string, some: readonly ts.Field[]): ts.Type =>
    ts.builtIn(name, type, ts.unionOf(some.map((field) => ts.literal(field.name))));
  const base = dropped.length === 0
    ? type
    : kept.length < dropped.length
    ? select("Pick", kept)
    : select("Omit", dropped);
  return fields.length === 0 ? base : ts.intersection(base, ts.object(fields));
}
