/** What layouts place: the contract's declarations, and the run-time code that goes with them. */
import { compareText } from "../base/text.ts";
import type { EnumsConfig } from "../config/enums.ts";
import { type Declaration, typesWrittenIn } from "../types/contract.ts";
import { descendantsOf, type Type } from "../types/type.ts";
import type { RuntimeCode } from "./print_runtime.ts";
import { ENUM_UTILS } from "./runtime_code.ts";

export type Item = Declaration | RuntimeItem;

/** Shipped code whose one export is `name`. */
export interface RuntimeItem extends Omit<Declaration, "kind"> {
  readonly kind: "runtime";
  readonly code: RuntimeCode;
}

/** Sorted, so that the order of the input does not show. */
export function itemsToEmit(declarations: readonly Declaration[], enums: EnumsConfig): Item[] {
  const sorted = declarations.toSorted((a, b) => compareText(a.generator, b.generator) || compareText(a.id, b.id));
  const [generator, name] = ["enums", "EnumUtils"];
  if (!hasGenericHelpers(enums) || !sorted.some((declaration) => declaration.generator === generator)) return sorted;
  return [...sorted, { kind: "runtime", id: `typeferry:${name}`, generator, name, namespace: [], code: ENUM_UTILS }];
}

/** A union leaves no object to pass to them. */
export function hasGenericHelpers({ helpers, style }: EnumsConfig): boolean {
  return (helpers === "generic" || helpers === "both") && style !== "union";
}

/** The same for all the items of one class, which share a file and a prefix. */
export function classKeyOf({ className, id, namespace }: Item): string {
  return `${namespace.join("\\")} ${className ?? id}`;
}

/** The declarations with these ids, and all that they lead to. */
export function reachableFrom(ids: readonly string[], declarations: readonly Declaration[]): Declaration[] {
  const byId = new Map(declarations.map((declaration) => [declaration.id, declaration]));
  const reached = new Set(ids);
  for (const id of reached) {
    const declaration = byId.get(id);
    if (declaration?.kind !== "type") continue;
    for (const target of typesWrittenIn(declaration).flatMap(referencesIn)) reached.add(target);
  }
  return declarations.filter(({ id }) => reached.has(id));
}

export function referencesIn(type: Type): string[] {
  return descendantsOf(type).flatMap((inner) => inner.kind === "reference" ? [inner.id] : []);
}
