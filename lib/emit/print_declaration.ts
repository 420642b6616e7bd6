/** A type declaration, as an alias or an interface. */
import { cached } from "../base/memo.ts";
import type { TypeDeclaration } from "../types/contract.ts";
import { toIdentifier } from "../types/identifier.ts";
import { isKeyword, type Type } from "../types/type.ts";
import type { Homes } from "./homes.ts";
import { referencesIn } from "./items.ts";
import { printAliased, type PrintContext, printMembers, printType } from "./print_type.ts";
import type { PrintScope } from "./scope.ts";
import { braced, jsDoc } from "./syntax.ts";
import { BUILT_IN_TYPES, renameTypes } from "./user_code.ts";

export interface DeclarationOptions {
  readonly name: string;
  readonly scope: PrintScope;
  /** Whether a type is to be written as an interface. */
  isInterface(type: Type): boolean;
}

export function printTypeDeclaration(declaration: TypeDeclaration, options: DeclarationOptions): string {
  const { type, parameters, bounds, doc } = declaration;
  const context = printContext(options.scope, parameters);
  const list = parameters.map((name) => {
    const { constraint, fallback } = bounds?.find((bound) => bound.name === name) ?? {};
    return context.localName(name) + (constraint ? ` extends ${printType(constraint, context)}` : "") +
      (fallback ? ` = ${printType(fallback, context)}` : "");
  });
  const head = options.name + (list.length > 0 ? `<${list.join(", ")}>` : "");
  const text = options.isInterface(type)
    ? `export interface ${head} ${interfaceBody(type, context)}`
    : `export type ${head} =${printAliased(withLazyRecords(type), context)}${context.style.semicolon}`;
  return [...jsDoc(doc), text].join("\n");
}

/** How types are printed in a scope, inside a declaration with these type parameters. */
export function printContext(scope: PrintScope, parameters: readonly string[] = []): PrintContext {
  const localName = (name: string): string =>
    parameters.includes(name) ? scope.parameterName(toIdentifier(name)) : name;
  return {
    style: scope.style,
    localName,
    nameOf: (id) => scope.nameOf(id),
    globalName: (name) => scope.globalName(name),
    userCode: (code, imports) =>
      renameTypes(code, (name) => {
        const external = imports.find((external) => external.name === name);
        if (external) return scope.externalName(external);
        return BUILT_IN_TYPES.has(name) && !parameters.includes(name) ? scope.globalName(name) : localName(name);
      }),
  };
}

/** Tells which types an interface can express: an object, or objects with no field in common. */
export function interfaceTest(homes: Homes): (type: Type) => boolean {
  const known = new Map<string, readonly string[] | undefined>();

  function fieldsOf(type: Type): readonly string[] | undefined {
    if (type.kind === "object") {
      return type.rest || type.fields.length === 0 ? undefined : type.fields.map(({ name }) => name);
    }
    if (type.kind === "reference") {
      return cached(known, type.id, () => {
        known.set(type.id, undefined); // Ends a cycle.
        const item = homes.get(type.id)?.item;
        return item?.kind === "type" ? fieldsOf(item.type) : undefined;
      });
    }
    if (type.kind !== "intersection") return undefined;
    const parts = type.members.map(fieldsOf);
    const names = parts.flatMap((part) => part ?? []);
    return parts.includes(undefined) || new Set(names).size < names.length ? undefined : names;
  }

  return (type) => type.kind === "object" ? type.fields.length > 0 : type.kind === "intersection" && !!fieldsOf(type);
}

function interfaceBody(type: Type, context: PrintContext): string {
  const parts = type.kind === "intersection" ? type.members : [type];
  const parents = parts.filter(({ kind }) => kind !== "object").map((parent) => printType(parent, context));
  const members = parts.flatMap((part) => part.kind === "object" ? printMembers(part, context) : []);
  return (parents.length > 0 ? `extends ${parents.join(", ")} ` : "") + braced(members, context.style);
}

/** TypeScript refuses `type Tree = Record<string, Tree>` as circular, and accepts the index signature. */
function withLazyRecords(type: Type): Type {
  if (type.kind === "union" || type.kind === "intersection") {
    return { ...type, members: type.members.map(withLazyRecords) };
  }
  const mayRecur = type.kind === "record" && isKeyword(type.key, "string") && referencesIn(type.value).length > 0;
  return mayRecur ? { kind: "object", fields: [], rest: type.value } : type;
}
