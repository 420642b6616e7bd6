import type { EnumDeclaration } from "../types/contract.ts";
import { isPlainKey } from "../types/identifier.ts";
import type { PrintScope } from "./scope.ts";
import { braced, printList, printValue, quote } from "./syntax.ts";

interface HelperOptions {
  /** What the enum is called, and what its helpers are. */
  readonly name: string;
  readonly utils: string;
  readonly scope: PrintScope;
  readonly isNative: boolean;
}

/** The object `StatusUtils`. It calls nothing while the module loads, so a bundler can drop it. */
export function printEnumHelpers({ cases }: EnumDeclaration, { name, utils, scope, isNative }: HelperOptions): string {
  const { style } = scope;
  const keys = cases.map((member) => quote(member.name, style));
  const values = cases.map((member, index) => {
    if (!isNative) return printValue(member.value, style);
    return isPlainKey(member.name) ? `${name}.${member.name}` : `${name}[${keys[index]}]`;
  });
  const entries = keys.map((key, index) => `[${key}, ${values[index]}]`);
  const complaint = `${scope.globalName("String")}(value) + ${quote(` is not a valid ${name}`, style)}`;
  const from = [
    `if (${utils}.isValid(value)) return value${style.semicolon}`,
    `throw new ${scope.globalName("RangeError")}(${complaint})${style.semicolon}`,
  ];
  const keyType = keys.join(" | ") || "never";
  return braced([
    `values: ${printList(values, style)} as ${name}[],`,
    `keys: ${printList(keys, style)} as (${keyType})[],`,
    `entries: ${printList(entries, style)} as [${keyType}, ${name}][],`,
    `cases: (): ${name}[] => [...${utils}.values],`,
    `isValid: (value: unknown): value is ${name} => ${utils}.values.includes(value as ${name}),`,
    `tryFrom: (value: unknown): ${name} | null => ${utils}.isValid(value) ? value : null,`,
    `from: (value: unknown): ${name} => ${braced(from, style)},`,
    `fromKey: (key: ${keyType}): ${name} => ${utils}.values[${utils}.keys.indexOf(key)] as ${name},`,
  ], style);
}
