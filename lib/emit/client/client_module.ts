import { isPlainKey } from "../../types/identifier.ts";
import type { Type } from "../../types/type.ts";
import type { Emission } from "../emitter.ts";
import type { GeneratedFile } from "../ownership.ts";
import { printContext } from "../print_declaration.ts";
import { printType } from "../print_type.ts";
import { ModuleScope, moduleSpecifier } from "../scope.ts";
import { styleOf } from "../settings.ts";
import { braced, LINE_WIDTH, printList, propertyKey, quote, type Style } from "../syntax.ts";

/** One generated file of the client, while it is put together. Paths start at the out folder and have no extension. */
export class ClientModule {
  readonly style: Style;
  readonly #path: string;
  readonly #scope: ModuleScope;
  readonly #statements: string[] = [];

  constructor(path: string, { homes, settings }: Emission, declared: readonly string[] = []) {
    this.style = styleOf(settings.output);
    this.#path = `${path}.ts`;
    this.#scope = new ModuleScope(this.#path, { homes, declared, style: this.style });
  }

  importType(name: string, path: string): string {
    return this.#scope.externalName({ name, from: `./${path}` });
  }

  importValue(name: string, path: string): string {
    return this.#scope.valueName({ name, from: `./${path}` });
  }

  type(type: Type): string {
    return printType(type, printContext(this.#scope, []));
  }

  /** `owner.key`, or `owner["a.key"]`. */
  access(owner: string, key: string): string {
    return isPlainKey(key) ? `${owner}.${key}` : `${owner}[${quote(key, this.style)}]`;
  }

  /** `key: callee(a, b)`, with a line for each argument if it is long. */
  callEntry(key: string, callee: string, args: readonly string[]): string {
    const head = `${propertyKey(key, this.style)}: ${callee}`;
    const inline = `${head}(${args.join(", ")})`;
    return inline.length <= LINE_WIDTH ? inline : head + braced(args.map((one) => `${one},`), this.style, "()");
  }

  object(entries: readonly string[]): string {
    return braced(entries.map((entry) => `${entry},`), this.style);
  }

  statement(code: string): void {
    this.#statements.push(code + this.style.semicolon);
  }

  exportInterface(head: string, lines: readonly string[], comment: readonly string[] = []): void {
    this.#statements.push([...comment, `export interface ${head} ${braced(lines, this.style)}`].join("\n"));
  }

  /** A function that returns an object. */
  exportFactory(head: string, entries: readonly string[]): void {
    const body = `return ${this.object(entries)}${this.style.semicolon}`;
    this.#statements.push(`export function ${head} ${braced([body], this.style)}`);
  }

  /** Each item is a path, and the names to take from it if not all. */
  reexport(sources: readonly (readonly [path: string, ...names: string[]])[]): void {
    const lines = sources.map(([path, ...names]) => {
      const from = quote(moduleSpecifier(this.#path, path), this.style);
      return `export ${
        names.length > 0 ? printList(names, this.style, "{}") : "*"
      } from ${from}${this.style.semicolon}`;
    });
    this.#statements.push(lines.join("\n"));
  }

  file(generator: string): GeneratedFile {
    const parts = [this.#scope.importLines().join("\n"), ...this.#statements].filter(Boolean);
    return { path: this.#path, text: `${parts.join("\n\n")}\n`, generators: [generator] };
  }
}
