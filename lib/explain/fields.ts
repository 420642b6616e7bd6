/** A type as the list of its innermost fields, which is what coverage counts. */
import { cached } from "../base/memo.ts";
import { childrenOf, type Field, isKeyword, type Type } from "../types/type.ts";

export interface TypeLeaf {
  /** `author.tags[].name`. It is empty for the type itself, and `*` stands for keys that are not known. */
  readonly path: string;
  /** The field of the declaration that it is, or is in. The items of a list have none. */
  readonly top?: Field;
  /** The first `unknown` or `any` in its type, one with a reason if there is such a one. */
  gap?: Type;
}

/** Each path once, however many members of a union have it. */
export function leavesOf(root: Type): TypeLeaf[] {
  const leaves = new Map<string, TypeLeaf>();

  /** `inner` is the way from the field at `path` through arrays and maps. It shows only if it leads to an object. */
  function visit(type: Type, { path, top }: TypeLeaf, inner: string): void {
    const below = (name: string): string => path + inner === "" ? name : `${path}${inner}.${name}`;
    if (type.kind === "object" && type.fields.length > 0) {
      const isRoot = path + inner === "";
      for (const field of type.fields) visit(field.type, { path: below(field.name), top: isRoot ? field : top }, "");
      if (type.rest) visit(type.rest, { path: below("*"), top }, "");
      return;
    }
    const children = type.kind === "record" ? [type.value] : childrenOf(type).filter((child) => {
      // The `null` beside an object is no field of its own.
      return type.kind !== "union" || !isKeyword(child, "null");
    });
    const step = ["union", "intersection"].includes(type.kind) ? "" : "arguments" in type ? "<>" : "[]";
    for (const child of children) visit(child, { path, top }, inner + step);
    if (children.length > 0) return;
    const leaf = cached(leaves, path, (): TypeLeaf => ({ path, top }));
    const isGap = type.kind === "unknown" || isKeyword(type, "any");
    if (isGap && !(leaf.gap?.kind === "unknown" && leaf.gap.reason)) leaf.gap = type;
  }

  visit(root, { path: "" }, "");
  return [...leaves.values()];
}
