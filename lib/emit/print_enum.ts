/** An enum in each style, with what is exported beside it. */
import type { Json } from "../base/json.ts";
import type { EnumsConfig } from "../config/enums.ts";
import type { EnumDeclaration, EnumMember } from "../types/contract.ts";
import { literal, NEVER, type Type } from "../types/type.ts";
import { enumStyleOf, isNumeric } from "./enum_form.ts";
import type { Home } from "./homes.ts";
import { hasGenericHelpers } from "./items.ts";
import { NamePool } from "./name_pool.ts";
import { printContext } from "./print_declaration.ts";
import { printEnumHelpers } from "./print_enum_helpers.ts";
import { printAliased } from "./print_type.ts";
import type { ModuleScope, PrintScope } from "./scope.ts";
import { braced, jsDoc, printValue, propertyKey, type Style, valueKey } from "./syntax.ts";

export interface EnumOptions<In extends PrintScope> {
  readonly home: Home;
  readonly scope: In;
  readonly enums: EnumsConfig;
}

const METADATA_KEYS = ["_cases", "_methods", "_static"];

export function printEnum(given: EnumDeclaration, options: EnumOptions<ModuleScope>): string {
  const { home: { name, companions }, scope, enums } = options;
  const declaration = withDistinctKeys(given);
  const form = enumStyleOf(declaration, enums);
  const doc = jsDoc(declaration.doc);
  const statements: string[] = [];
  const addConst = (name: string, value: string, comment: string[] = []): void => {
    statements.push([...comment, `export const ${name} = ${value}${scope.style.semicolon}`].join("\n"));
  };

  if (form === "const") addConst(name, enumObject(declaration, options), doc);
  if (form === "native") {
    statements.push([...doc, `export enum ${name} ${nativeEnumBody(declaration, scope.style)}`].join("\n"));
  }
  statements.push(...enumTypes(declaration, options));
  const [methods, utils] = [companions.get("Methods"), companions.get("Utils")];
  if (methods) addConst(methods, constObject([...declaration.methods, ...declaration.staticMethods], scope.style));
  if (utils) addConst(utils, printEnumHelpers(declaration, { name, utils, scope, isNative: form === "native" }));
  return statements.join("\n\n");
}

/** The statements that declare no value. */
export function enumTypes(declaration: EnumDeclaration, { home, scope, enums }: EnumOptions<PrintScope>): string[] {
  const context = printContext(scope);
  const alias = (name: string, values: readonly (string | number | boolean)[]): string => {
    return `export type ${name} =${printAliased(literalUnion(values), context)}${scope.style.semicolon}`;
  };
  const values = declaration.cases.map(({ value }) => value);
  const [type, kind] = [home.companions.get("Type"), home.companions.get("Kind")];
  const isNative = enumStyleOf(declaration, enums) === "native";
  return [
    ...(isNative ? [] : [[...jsDoc(declaration.doc), alias(home.name, values)].join("\n")]),
    ...(type ? [alias(type, values)] : []),
    ...(kind ? [alias(kind, declaration.cases.map(({ name }) => name))] : []),
  ];
}

/** The braces of a TypeScript `enum`. */
export function nativeEnumBody({ cases }: EnumDeclaration, style: Style): string {
  const members = cases.flatMap((
    { name, value, doc },
  ) => [...jsDoc(doc), `${propertyKey(name, style)} = ${printValue(value, style)},`]);
  return braced(members, style);
}

function enumObject(declaration: EnumDeclaration, { scope, enums }: EnumOptions<ModuleScope>): string {
  const { cases, methods, staticMethods } = declaration;
  const metadata = [cases, methods, staticMethods]
    .map((members, index) => ({ name: METADATA_KEYS[index], value: members.map(({ name }) => name) }))
    .slice(0, enums.metadata || enums.defineEnum ? 3 : hasGenericHelpers(enums) && hidesCases(declaration) ? 1 : 0)
    .filter((key) => !cases.some(({ name }) => name === key.name));
  const object = constObject([...cases, ...methods, ...staticMethods, ...metadata], scope.style);
  if (!enums.defineEnum) return object;
  return `/* @__PURE__ */ ${scope.valueName({ name: "defineEnum", from: "@tolki/enum" })}(${object})`;
}

/** Whether the object alone cannot tell `EnumUtils` which keys are cases, or in what order. */
function hidesCases({ cases, staticMethods }: EnumDeclaration): boolean {
  return staticMethods.some(({ value }) => typeof value !== "object") || cases.some(({ name }) => isNumeric(name));
}

export function constObject(members: readonly EnumMember<Json>[], style: Style): string {
  const lines = members.flatMap(({ name, value, doc }) => {
    return [...jsDoc(doc), `${valueKey(name, style)}: ${printValue(value, style)},`];
  });
  return `${braced(lines, style)} as const`;
}

/** PHP keeps cases and methods apart, but here they are keys of one object. The cases come first. */
function withDistinctKeys(declaration: EnumDeclaration): EnumDeclaration {
  const keys = new NamePool();
  const renamed = <Value>(member: EnumMember<Value>): EnumMember<Value> => ({
    ...member,
    name: keys.claim(member.name),
  });
  const cases = declaration.cases.map(renamed);
  for (const key of METADATA_KEYS) keys.claim(key);
  const methods = declaration.methods.map(renamed);
  return { ...declaration, cases, methods, staticMethods: declaration.staticMethods.map(renamed) };
}

/** Not `union`, which compares every pair: an enum may have thousands of cases. */
function literalUnion(values: readonly (string | number | boolean)[]): Type {
  const members = [...new Set(values)].map(literal);
  return members.length > 1 ? { kind: "union", members } : members[0] ?? NEVER;
}
