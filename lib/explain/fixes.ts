/** What to write so that an `unknown` goes away. */
import type { Declaration } from "../types/contract.ts";
import type { Leaf } from "./fields.ts";

export function fixFor({ name }: Declaration, _leaf: Leaf, _reason: string): string {
  return `declare the type of this value of ${name} in PHPDoc`;
}
