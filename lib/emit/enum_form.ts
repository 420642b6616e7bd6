/** What the settings make of one enum. */
import type { EnumsConfig } from "../config/enums.ts";
import type { EnumDeclaration } from "../types/contract.ts";

/** The suffix of a name that is exported beside an enum, or beside a type that has builders. */
export type Companion = "Type" | "Kind" | "Methods" | "Utils" | "s";

/** What a TypeScript `enum` cannot hold is written as a const object, which is used in the same way. */
export function enumStyleOf({ cases }: EnumDeclaration, { style }: EnumsConfig): EnumsConfig["style"] {
  if (style !== "native") return style;
  const fits = cases.every(({ name, value }) => typeof value !== "boolean" && name !== "__proto__" && !isNumeric(name));
  return fits && cases.length > 0 ? "native" : "const";
}

export function companionsOf(declaration: EnumDeclaration, enums: EnumsConfig): Companion[] {
  const companions: Companion[] = [];
  if (enums.aliases) companions.push("Type");
  if (enums.aliases && declaration.isBacked) companions.push("Kind");
  const hasMethods = declaration.methods.length + declaration.staticMethods.length > 0;
  if (hasMethods && enumStyleOf(declaration, enums) === "native") companions.push("Methods");
  if (enums.helpers === "each" || enums.helpers === "both") companions.push("Utils");
  return companions;
}

export function isNumeric(name: string): boolean {
  return String(Number(name)) === name;
}
