/** What names mean in one generated file. */
import { cached } from "../base/memo.ts";
import { folderOf, relativePath } from "../base/paths.ts";
import { compareText } from "../base/text.ts";
import type { ExternalImport } from "../types/type.ts";
import { prefixedName } from "./export_names.ts";
import { homeOf, type Homes } from "./homes.ts";
import { NamePool } from "./name_pool.ts";
import { braced, LINE_WIDTH, quote, type Style } from "./syntax.ts";
import { BUILT_IN_TYPES, specifierFrom } from "./user_code.ts";

export interface PrintScope {
  readonly style: Style;
  /** What a declaration is called here. Asking makes the file import it. */
  nameOf(id: string): string;
  /** What one of TypeScript's own names is called here, where a declaration may have taken it. */
  globalName(name: string): string;
  /** What a type from a module of the user's is called here. Asking makes the file import it. */
  externalName(external: ExternalImport): string;
  /** What a type parameter is called here, so that it hides nothing. */
  parameterName(name: string): string;
}

interface Imported {
  readonly local: string;
  isValue: boolean;
}

/** The scope of a module. It gathers the imports while the body is printed; each name goes to the first that asks. */
export class ModuleScope implements PrintScope {
  readonly style: Style;
  readonly #path: string;
  readonly #homes: Homes;
  readonly #names: NamePool;
  readonly #globals = new Map<string, string>();
  readonly #parameters = new Map<string, string>();
  /** By specifier, then by exported name. */
  readonly #imports = new Map<string, Map<string, Imported>>();

  /** `path` is relative to the out folder. */
  constructor(path: string, { homes, declared, style }: { homes: Homes; declared: readonly string[]; style: Style }) {
    this.style = style;
    this.#path = path;
    this.#homes = homes;
    this.#names = new NamePool(["globalThis", ...declared]);
  }

  nameOf(id: string): string {
    const { item: { namespace }, name, path, globalNamespace } = homeOf(id, this.#homes);
    if (globalNamespace !== undefined) return `${this.globalName(globalNamespace)}.${name}`;
    if (path === this.#path) return name;
    return this.#import(moduleSpecifier(this.#path, path), name, prefixedName({ name, namespace }, 1)).local;
  }

  globalName(name: string): string {
    return cached(this.#globals, name, () => this.#names.has(name) ? `globalThis.${name}` : this.#names.claim(name));
  }

  externalName({ name, from }: ExternalImport): string {
    return this.#import(specifierFrom(folderOf(this.#path), from), name).local;
  }

  parameterName(name: string): string {
    return cached(this.#parameters, name, () => this.claim(name));
  }

  /** Imports something that exists at run time. */
  valueName({ name, from }: ExternalImport): string {
    const imported = this.#import(specifierFrom(folderOf(this.#path), from), name);
    imported.isValue = true;
    return imported.local;
  }

  /** A name for something that the module declares and does not export. */
  claim(name: string): string {
    return this.#names.claim(name);
  }

  /** Call it after printing the body. */
  importLines(): string[] {
    return sortedByKey(this.#imports).map(([from, names]) => {
      const isTypeOnly = [...names.values()].every(({ isValue }) => !isValue);
      const list = sortedByKey(names).map(([name, { local, isValue }]) =>
        (isTypeOnly || isValue ? "" : "type ") + (name === local ? name : `${name} as ${local}`)
      );
      const inline = `{ ${list.join(", ")} }`;
      const clause = inline.length <= LINE_WIDTH - 30 ? inline : braced(list.map((item) => `${item},`), this.style);
      return `import ${isTypeOnly ? "type " : ""}${clause} from ${quote(from, this.style)}${this.style.semicolon}`;
    });
  }

  #import(from: string, name: string, alias = name): Imported {
    return cached(cached(this.#imports, from, () => new Map<string, Imported>()), name, () => {
      const isFree = !this.#names.has(name) && !BUILT_IN_TYPES.has(name);
      return { local: this.claim(isFree ? name : alias), isValue: false };
    });
  }
}

/** How one TypeScript file imports another. */
export function moduleSpecifier(from: string, to: string): string {
  const path = relativePath(folderOf(from), to).replace(/(?:\.d)?\.tsx?$/, "");
  return path.startsWith("../") ? path : `./${path}`;
}

function sortedByKey<Value>(map: ReadonlyMap<string, Value>): [string, Value][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}
