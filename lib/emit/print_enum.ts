import type { EnumDeclaration } from "../types/contract.ts";
import { braced, jsDoc, printValue, propertyKey, type Style } from "./syntax.ts";

/** The braces of a TypeScript `enum`. */
export function nativeEnumBody({ cases }: EnumDeclaration, style: Style): string {
  const members = cases.flatMap((
    { name, value, doc },
  ) => [...jsDoc(doc), `${propertyKey(name, style)} = ${printValue(value, style)},`]);
  return braced(members, style);
}
