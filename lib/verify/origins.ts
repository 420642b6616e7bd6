/** Where in the PHP the type of a field comes from: its key in an array, its column, cast, accessor or property. */
import { holds, type Position, positionOf, type Span } from "../base/diagnostic.ts";
import type { Stages } from "../laravel/stages.ts";
import type { ClassDecl, Expression, FunctionDecl, Statement } from "../php/ast.ts";
import { nodesIn, nodesOfFunctions } from "../php/walk.ts";
import type { Declaration } from "../types/contract.ts";
import type { Route } from "../types/routes.ts";
import type { Field } from "../types/type.ts";

export interface FieldWay {
  /** The fields that lead from a declaration to a value; `undefined` for an item of a list or a map. */
  readonly fields: readonly (Field | undefined)[];
  /** The route that answered, if the declaration is the type of its answer. */
  readonly route?: Route;
}

/** The nearest place that can be found, and at worst the declaration's own. */
export type Locate = (declaration: Declaration, way: FieldWay) => Position | undefined;

/** A key that is written out, and all of its entry. */
interface WrittenKey {
  readonly name: string;
  readonly at: Span;
  readonly extent: Span;
}

const SERIALISING = ["toArray", "jsonSerialize", "toAttributes", "with", "share", "shareOnce", "rules"];

export function locator(app: Stages): Locate {
  return (declaration, way) => {
    const at = spanOf(app, declaration, way);
    return at ? positionOf(at) : declaration.position;
  };
}

function spanOf(app: Stages, declaration: Declaration, { fields, route }: FieldWay): Span | undefined {
  const { project, actions } = app;
  const { position, role, generator } = declaration;
  const named = fields.filter((field) => field !== undefined);
  const owner = position && project.classesIn(position.path).find(({ at }) => positionOf(at).line === position.line);
  const action = owner || !route ? undefined : actions.dispatch.actionOf(route);
  const functions = owner
    ? SERIALISING.flatMap((name) => project.members.method(owner.name, name)?.declaration ?? [])
    : [action?.function ?? []].flat();
  if (named.length === 0) return fields.length === 0 || action ? functions[0]?.at : undefined;

  const keys = keysIn(functions);
  const dotted = fields.map((field) => field?.name ?? "*").join(".");
  // A rule's key is the whole way, and stands before whatever an action returns.
  const rule = generator === "requests" ? keys.findLast(({ name }) => name === dotted) : undefined;
  const written = rule?.at ?? innermost(keys, named);
  if (written || !owner) return written ?? action?.function.at;
  const [first] = named;
  if (role === "model") return attributeSpan(app, owner, first);
  const property = first.originKind === "property" ? /\$(\w+)/.exec(first.origin ?? "")?.[1] : undefined;
  return project.members.of(owner.name).properties.get(property ?? "")?.declaration.at ??
    tagSpan(app, owner, first.name);
}

/** The last of these fields whose key is written inside those before it. A wrapper such as `data` has no key. */
function innermost(keys: readonly WrittenKey[], fields: readonly Field[]): Span | undefined {
  let best: { at: Span; depth: number } | undefined;
  const descend = (outer: WrittenKey, depth: number): void => {
    if (depth > (best?.depth ?? -1)) best = { at: outer.at, depth };
    for (const key of keys) {
      if (key !== outer && key.name === fields[depth + 1]?.name && holds(outer.extent, key.at)) descend(key, depth + 1);
    }
  };
  for (const [depth, { name }] of fields.entries()) {
    if (best || (depth > 0 && fields[depth - 1].name !== "data")) break;
    for (const key of keys) if (key.name === name) descend(key, depth);
  }
  return best?.at;
}

/** Those in what is returned come first, and outer ones before inner ones. */
function keysIn(functions: readonly FunctionDecl[]): WrittenKey[] {
  const nodes = nodesOfFunctions(functions);
  const returned = new Set(nodesIn(nodes.filter((node): node is Statement => node.kind === "return")));
  return [...returned, ...nodes.filter((node) => !returned.has(node))].flatMap((node) => {
    if (node.kind === "array") return node.items.flatMap((item) => item ? writtenKey(item.key, item.value) : []);
    return node.kind === "assign" && node.target.kind === "index" ? writtenKey(node.target.index, node.value) : [];
  });
}

function writtenKey(key: Expression | undefined, value: Expression): WrittenKey[] {
  if (key?.kind !== "literal" && key?.kind !== "int") return [];
  return [{ name: String(key.value), at: key.at, extent: { ...key.at, end: value.at.end } }];
}

/** What has the last word on the type comes first. */
function attributeSpan(app: Stages, owner: ClassDecl, { name, origin = "" }: Field): Span | undefined {
  const { members } = app.project;
  const word = name.replaceAll("_", "");
  const method = (one: string): FunctionDecl | undefined => members.method(owner.name, one)?.declaration;
  const cast = (): Span | undefined => {
    const casts = members.of(owner.name).properties.get("casts")?.declaration.default;
    const listed = casts?.kind === "array"
      ? casts.items.flatMap((item) => item ? writtenKey(item.key, item.value) : [])
      : [];
    return [...keysIn([method("casts") ?? []].flat()), ...listed].find((key) => key.name === name)?.at;
  };
  return (origin.includes("@property") ? tagSpan(app, owner, name) : undefined) ??
    (/accessor|relation/.test(origin)
      ? (method(`get${word}Attribute`) ?? method(word) ?? method(name))?.at
      : undefined) ??
    cast() ?? app.models.named(owner.name)?.table?.columns.get(name)?.at ?? tagSpan(app, owner, name);
}

function tagSpan({ project }: Stages, owner: ClassDecl, name: string): Span | undefined {
  const { doc } = project.declaredAncestors(owner.name)
    .find(({ doc }) => doc?.properties.some(({ variable }) => variable === name)) ?? {};
  if (!doc) return undefined;
  const { file, start, end } = doc.at;
  const found = [...file.text.slice(start, end).matchAll(/\$(\w+)/g)].find(([, variable]) => variable === name);
  return found ? { file, start: start + found.index, end: start + found.index + found[0].length } : doc.at;
}
