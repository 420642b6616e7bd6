import type { Declaration } from "../types/contract.ts";
import type { Type } from "../types/type.ts";
import { printType } from "./print_type.ts";

/** A type on one line, for a report rather than for a compiler. */
export function describeType(type: Type, declarations: readonly Declaration[]): string {
  return printType(type, {
    style: { indent: "", quote: "'", semicolon: ";" },
    nameOf: (id) => declarations.find((declaration) => declaration.id === id)?.name ?? id,
    localName: (name) => name,
    globalName: (name) => name,
    userCode: (code) => code,
  }).replaceAll("\n", " ");
}
