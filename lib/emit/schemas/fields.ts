/** Fields by their keys, and what messages call them. */
import { memoized } from "../../base/memo.ts";
import type { RuleNode } from "../../types/rules.ts";

/** A node with its place in the request. */
export interface PlacedNode {
  readonly root: RuleNode;
  fieldOf(parent: RuleNode, name: string): RuleNode | undefined;
  readonly node: RuleNode;
  readonly path: readonly string[];
}

export function rootSite(root: RuleNode): PlacedNode {
  const fieldsOf = memoized(({ fields }: RuleNode) => new Map(fields.map(({ name, node }) => [name, node])));
  return { root, fieldOf: (parent, name) => fieldsOf(parent).get(name), node: root, path: [] };
}

/** The key as `rules()` has it. */
export function keyOf(path: readonly string[]): string {
  return path.map((segment) => segment.replaceAll(".", "\\.")).join(".");
}

/** The field that a rule's parameter names, if the request has it. */
export function siteAt({ root, fieldOf }: Pick<PlacedNode, "root" | "fieldOf">, key: string): PlacedNode | undefined {
  const path = key.split(/(?<!\\)\./).map((segment) => segment.replaceAll("\\.", "."));
  const node = path.reduce<RuleNode | undefined>((parent, segment) => {
    const named = parent && fieldOf(parent, segment);
    return named ?? (/^(?:\*|\d+)$/.test(segment) ? parent?.items : undefined);
  }, root);
  return node && { root, fieldOf, node, path };
}

/** Below a wildcard Laravel would say `items.0.name`; the field's own name reads better beside an input. */
export function labelOf({ node, path }: PlacedNode): string {
  const name = path.includes("*") ? path.findLast((segment) => segment !== "*") ?? "item" : path.join(".");
  return node.label ?? name.replace(/(?<=.)(?=\p{Lu})/gu, "_").toLowerCase().replace(/_+/g, " ");
}

export function hasRule({ rules }: RuleNode, ...names: string[]): boolean {
  return rules.some(({ name }) => names.includes(name));
}

/** Fills in `:name`, `:Name` and `:NAME`. Other placeholders stay. */
export function fillMessage(message: string, values: Readonly<Record<string, string>>): string {
  const names = Object.keys(values).sort((a, b) => b.length - a.length).join("|");
  return message.replace(new RegExp(`:(${names})`, "gi"), (_, name: string) => {
    const value = values[name.toLowerCase()];
    if (name === name.toUpperCase()) return value.toUpperCase();
    return name === name.toLowerCase() ? value : value.replace(/^./u, (first) => first.toUpperCase());
  });
}
