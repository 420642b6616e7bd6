/** From the types that PHP and PHPDoc declare to the values that they allow. */
import type { Span } from "../base/diagnostic.ts";
import { escapePattern } from "../base/paths.ts";
import type { ClassDecl } from "../php/ast.ts";
import type { PhpType } from "../php/php_type.ts";
import type { Cause } from "../types/cause.ts";
import { anyArray, anyKey, anyValue, asArray, listOf, lookUp, makeArray, mapOf, normalizeKey } from "./values/array.ts";
import { backingValue, casesOf, classConstant } from "./constants.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Scope } from "./frame.ts";
import { eitherOf, mapAlternatives } from "./values/join.ts";
import { plainObject } from "./objects.ts";
import {
  ARRAY_KEY,
  BOOL,
  classOf,
  type Entry,
  FALSE,
  FLOAT,
  float,
  instanceOf,
  INT,
  int,
  type Key,
  NEVER,
  NULL,
  NUMBER,
  type ObjectValue,
  STRING,
  string,
  TRUE,
  unknown,
  type Value,
} from "./values/value.ts";

export interface TypeContext extends Scope {
  /** What has the type, to say where an unknown comes from. */
  readonly at?: Span;
  /** What `mixed` gives, for a reason better than "it is declared mixed". */
  readonly mixed?: Value;
  /** What the templates of the function stand for in this call. */
  readonly templates?: ReadonlyMap<string, Value>;
  /** The aliases that are being expanded. */
  readonly expanding?: readonly string[];
}

const SIMPLE_TYPES: Readonly<Record<string, Value>> = {
  int: INT,
  float: FLOAT,
  string: STRING,
  bool: BOOL,
  true: TRUE,
  false: FALSE,
  null: NULL,
  void: NULL,
  never: NEVER,
  number: NUMBER,
  "array-key": ARRAY_KEY,
  numeric: { kind: "union", members: [INT, FLOAT, STRING] },
  scalar: { kind: "union", members: [STRING, INT, FLOAT, BOOL] },
};

/** Aliases that expand to more than this many levels are given up on: each level may double the type. */
const MAX_ALIAS_DEPTH = 8;

export function valueOfType(evaluator: Evaluator, type: PhpType, context: TypeContext): Value {
  const convert = (inner: PhpType): Value => valueOfType(evaluator, inner, context);
  switch (type.kind) {
    case "literal":
      return typeof type.value === "string"
        ? string(type.value)
        : Number.isInteger(type.value)
        ? int(type.value)
        : float(type.value);
    case "union":
      return unionOf(evaluator, type.members.map(convert));
    case "intersection": {
      // The member whose source can be seen says most.
      const members = type.members.map(convert);
      return members.find((member) => evaluator.project.findClass(classOf(member) ?? "")?.kind === "class") ??
        members[0];
    }
    case "shape": {
      const entries = new Map<Key, Entry>(type.fields.map(({ key, optional, type }, index) => {
        return [normalizeKey(key ?? index), { value: convert(type), optional }];
      }));
      const rest = type.rest &&
        asArray(keywordValue(evaluator, { kind: "keyword", name: "array", arguments: type.rest }, context)).rest;
      const array = makeArray(entries, { rest });
      return type.isObject ? plainObject(evaluator, array) : array;
    }
    case "constant":
      return constantsMatching(evaluator, type, context);
    case "class":
      return namedValue(evaluator, type, context);
    case "keyword":
      return SIMPLE_TYPES[type.name] ?? keywordValue(evaluator, type, context);
  }
}

/** `Collection|User[]` is the old way to write `Collection<User>`. */
function unionOf({ project }: Evaluator, members: readonly Value[]): Value {
  const items = members.find((member) => member.kind === "array" && member.isList && member.rest);
  const isBareIterable = (member: Value): boolean => {
    return member.kind === "object" && member.typeArguments.length === 0 && project.isA(member.class, "Traversable");
  };
  if (items?.kind !== "array" || !members.some(isBareIterable)) return eitherOf(members);
  return eitherOf(
    members.filter((member) => member !== items)
      .map((member) => isBareIterable(member) ? instanceOf(classOf(member)!, INT, anyValue(items)) : member),
  );
}

function keywordValue(evaluator: Evaluator, type: PhpType & { kind: "keyword" }, context: TypeContext): Value {
  const args = type.arguments.map((argument) => valueOfType(evaluator, argument, context));
  const mixed = (what: string, cause?: Cause): Value => context.mixed ?? unknown(what, context.at, cause);
  switch (type.name) {
    case "list":
      return listOf(args.at(-1) ?? mixed("the list's items have no declared type"));
    case "array":
    case "iterable":
      if (args.length === 0) return anyArray(mixed("the array's items have no declared type"));
      // By convention `array<T>` and `array<int, T>` are lists.
      return args.length === 1 || args[0].kind === "int"
        ? listOf(args.at(-1)!)
        : mapOf(args[0].kind === "unknown" ? ARRAY_KEY : args[0], args[1]);
    case "class-string":
      return { kind: "string", instance: args[0] };
    case "object":
      return instanceOf("");
    case "callable":
      return args.length > 0 ? { kind: "closure", invoke: () => args[0] } : mixed("it is any callable");
    case "key-of":
    case "value-of":
      return mapAlternatives(args[0] ?? mixed("its type names nothing"), (one) => {
        if (one.kind === "array") return type.name === "key-of" ? anyKey(one) : anyValue(one);
        const declaration = evaluator.project.findClass(classOf(one) ?? "");
        if (declaration?.kind === "enum" && type.name === "key-of") {
          return eitherOf(casesOf(declaration).map(({ name }) => string(name)));
        }
        if (!declaration?.backing) return mixed(`${type.name} names no array or backed enum`);
        return eitherOf(casesOf(declaration).map((enumCase) => backingValue(evaluator, enumCase)!));
      });
    case "offset":
      return lookUp(asArray(args[0]), args[1])?.value ?? mixed("its type names a key that is not there");
    default:
      return mixed("it is declared as mixed", { kind: "declared" });
  }
}

function constantsMatching(evaluator: Evaluator, type: PhpType & { kind: "constant" }, context: TypeContext): Value {
  const className = type.class === "self" || type.class === "static" ? context.self?.name ?? "" : type.class;
  if (type.pattern === "class") return string(className);
  const pattern = new RegExp(`^${type.pattern.split("*").map(escapePattern).join(".*")}$`);
  const { project } = evaluator;
  const names = [
    ...project.findClass(className)?.cases.keys() ?? [],
    ...project.members.of(className).constants.keys(),
  ];
  const values = names.filter((name) => pattern.test(name)).map((name) =>
    classConstant(evaluator, { className, name })
  );
  return values.length > 0
    ? eitherOf(values)
    : unknown(`no constant matches ${className}::${type.pattern}`, context.at);
}

/** A class, unless the name is a template or an alias where it was written. */
function namedValue(evaluator: Evaluator, type: PhpType & { kind: "class" }, context: TypeContext): Value {
  const { name, written } = type;
  const typeArguments = type.arguments.map((argument) => valueOfType(evaluator, argument, context));
  if (name === "static" && context.this && context.mixed) return context.this;
  if (name === "static" || name === "self" || name === "parent") {
    const className = name === "parent" ? context.self?.parent : name === "self" ? context.self?.name : context.static;
    return instanceOf(className ?? context.self?.name ?? "", ...typeArguments);
  }
  const origin = context.origin ?? context.self;
  const local = context.templates?.get(written) ??
    (origin && classTemplate(evaluator, written, { ...context, origin })) ??
    (origin && aliasValue(evaluator, written, { ...context, origin }));
  if (local) return local;
  const template = context.function?.doc?.templates.find((candidate) => candidate.name === written);
  if (template) return boundOf(evaluator, template, context);
  return instanceOf(evaluator.library.unalias(name), ...typeArguments);
}

function boundOf(
  evaluator: Evaluator,
  { name, bound }: { name: string; bound?: PhpType },
  context: TypeContext,
): Value {
  const any = unknown(`what the template ${name} stands for is not known`, context.at);
  const templates = new Map(context.templates).set(name, any);
  return bound ? valueOfType(evaluator, bound, { ...context, templates }) : any;
}

function classTemplate(
  evaluator: Evaluator,
  name: string,
  context: TypeContext & { origin: ClassDecl },
): Value | undefined {
  const templates = context.origin.doc?.templates ?? [];
  const position = templates.findIndex((template) => template.name === name);
  if (position < 0) return undefined;
  const object = context.this?.kind === "object" ? context.this : instanceOf(context.static ?? context.origin.name);
  return typeArgumentsAs(evaluator, object, context.origin.name)[position] ??
    boundOf(evaluator, templates[position], context);
}

/** An object's type arguments as one of its ancestors takes them, through `@extends`, `@implements` and `@use`. */
export function typeArgumentsAs(evaluator: Evaluator, object: ObjectValue, ancestor: string): readonly Value[] {
  const { project } = evaluator;
  let current = object;
  for (const declaration of project.members.lineage(object.class)) {
    if (declaration.name === ancestor) break;
    const { doc, parent } = declaration;
    const tag = ["extends", "implements", "use"].flatMap((name) => doc?.typed(name) ?? [])
      .find(({ type }) => type.kind === "class" && project.isA(type.name, ancestor));
    const supertype = tag &&
      valueOfType(evaluator, tag.type, { self: declaration, origin: declaration, static: object.class, this: current });
    if (supertype?.kind === "object") current = supertype;
    else if (parent) current = instanceOf(parent, ...(doc?.templates.length ? [] : current.typeArguments));
    if (current.class !== parent) break;
  }
  return current.typeArguments;
}

function aliasValue(
  evaluator: Evaluator,
  name: string,
  context: TypeContext & { origin: ClassDecl },
): Value | undefined {
  const alias = context.origin.doc?.alias(name);
  if (!alias) return undefined;
  const id = `${context.origin.name} ${name}`;
  const { expanding = [] } = context;
  if (expanding.includes(id) || expanding.length >= MAX_ALIAS_DEPTH) {
    return unknown(`the alias ${name} has no end`, context.at);
  }
  const inner = { ...context, expanding: [...expanding, id] };
  evaluator.spend(100);
  if ("type" in alias) return valueOfType(evaluator, alias.type, inner);
  const origin = evaluator.project.findClass(alias.from);
  return (origin && aliasValue(evaluator, alias.name, { ...inner, origin, self: origin })) ??
    unknown(`${alias.from} has no type ${alias.name}`, context.at);
}
