/** Name resolution as PHP does it. */
import { interned } from "../base/text.ts";

export type ImportKind = "class" | "function" | "const";

/** The namespace and imports in force at a place in a file. */
export interface NameScope {
  readonly namespace: string;
  /** By `importKey`. */
  readonly imports: ReadonlyMap<string, string>;
}

export const GLOBAL_SCOPE: NameScope = { namespace: "", imports: new Map() };

/** Constants are the only names whose letter case matters. */
export function importKey(kind: ImportKind, alias: string): string {
  return kind === "class" ? alias.toLowerCase() : `${kind} ${kind === "const" ? alias : alias.toLowerCase()}`;
}

export function qualify(namespace: string, name: string): string {
  return interned(namespace === "" ? name : `${namespace}\\${name}`);
}

export function isRelativeClass(name: string): boolean {
  return name === "self" || name === "static" || name === "parent";
}

/** The fully qualified name, or `self`, `static` or `parent` in lower case. */
export function resolveClassName(written: string, scope: NameScope): string {
  if (written[0] === "\\") return interned(written.slice(1));
  const separator = written.indexOf("\\");
  const head = (separator < 0 ? written : written.slice(0, separator)).toLowerCase();
  if (separator < 0 && isRelativeClass(head)) return head;
  if (head === "namespace") return qualify(scope.namespace, written.slice(separator + 1));
  const imported = scope.imports.get(head);
  return imported === undefined ? qualify(scope.namespace, written) : interned(imported + written.slice(head.length));
}

/** An unqualified function or constant is looked for in the current namespace first, then globally. */
export function resolveGlobalName(
  kind: "function" | "const",
  written: string,
  scope: NameScope,
): { name: string; fallback?: string } {
  if (written.includes("\\")) return { name: resolveClassName(written, scope) };
  const imported = scope.imports.get(importKey(kind, written));
  if (imported !== undefined || scope.namespace === "") return { name: imported ?? written };
  return { name: qualify(scope.namespace, written), fallback: written };
}

/** `User` for `App\Models\User`. */
export function shortName(name: string): string {
  return name.slice(name.lastIndexOf("\\") + 1);
}

/** `App\Models` for `App\Models\User`. */
export function namespaceOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf("\\")));
}

/** Class and function names ignore letter case. */
export function sameName(a: string, b: string): boolean {
  return a === b || (a.length === b.length && a.toLowerCase() === b.toLowerCase());
}
