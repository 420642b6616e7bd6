import { cached } from "../../base/memo.ts";
import { toFunctionName } from "../../types/identifier.ts";
import type { Route } from "../../types/routes.ts";
import { NamePool } from "../name_pool.ts";
import type { GeneratedFile } from "../ownership.ts";
import { moduleSpecifier } from "../scope.ts";
import { braced, LINE_WIDTH, printList, quote, type Style, valueKey } from "../syntax.ts";
import { printRouteCall, routeComment } from "./print_route.ts";
import { shownUrl } from "./url_template.ts";

export const RUNTIME_PATH = "wayfinder/index.ts";

export interface RouteStyle {
  readonly style: Style;
  /** Whether routes have `.form()`. */
  readonly form: boolean;
}

/** A key of an object, and the expression that it holds. */
export type PrintedMember = readonly [key: string, value: string];

/** Lets a bundler drop a call whose result nothing uses. */
const PURE = "/* @__PURE__ */";

/** One file of `actions/` or `routes/`, while it is put together. */
export class RouteModule {
  readonly #path: string;
  readonly #style: Style;
  readonly #factory: string;
  readonly #names: NamePool;
  /** The local names of what it imports from the run-time module. */
  readonly #helpers = new Map<string, string>();
  readonly #imports: string[] = [];
  readonly #statements: string[] = [];

  /** `exported` are the names that nothing else in the file may take. */
  constructor(path: string, exported: Iterable<string>, { style, form }: RouteStyle) {
    this.#path = path;
    this.#style = style;
    this.#factory = form ? "defineRoute" : "defineRouteWithoutForm";
    this.#names = new NamePool(exported);
  }

  /** A free name for something that is not exported by name. */
  localName(name: string): string {
    const wanted = toFunctionName(name);
    return this.#names.claim(this.#names.has(wanted) ? `${wanted}Namespace` : wanted);
  }

  /** Imports another file's default export, and gives its name here. */
  importDefault(name: string, specifier: string): string {
    const local = this.localName(name);
    this.#imports.push(`import ${local} from ${quote(specifier, this.#style)}${this.#style.semicolon}`);
    return local;
  }

  /** Declares a function for one route, or an object of them by URL for several. */
  declare(name: string, routes: readonly Route[], { isExported }: { isExported: boolean }): void {
    const head = `${isExported ? "export " : ""}const ${name} = `;
    const value = routes.length === 1 ? this.#call(head, routes[0]) : head + this.#byUrl(routes);
    this.#statements.push([...routeComment(routes), value + this.#style.semicolon].join("\n"));
  }

  object(members: readonly PrintedMember[]): string {
    const items = members.map(([key, value]) => {
      const printed = valueKey(key, this.#style);
      return printed === value ? value : `${printed}: ${value}`;
    });
    return printList(items, this.#style, "{}");
  }

  /** An expression that can be called like `base`, and has the properties of `members` too. */
  merged(base: string, members: string): string {
    return `${PURE} ${this.#helper("withMembers")}(${base}, ${members})`;
  }

  /** Without a name, the value is exported as it is. */
  exportDefault(value: string, name?: string): void {
    const { semicolon } = this.#style;
    const local = name === undefined ? undefined : this.localName(name);
    if (local !== undefined) this.#statements.push(`const ${local} = ${value}${semicolon}`);
    this.#statements.push(`export default ${local ?? value}${semicolon}`);
  }

  file(): GeneratedFile {
    const helpers = [...this.#helpers].map(([name, local]) => name === local ? name : `${name} as ${local}`);
    const from = quote(moduleSpecifier(this.#path, RUNTIME_PATH).replace(/\/index$/, ""), this.#style);
    const runtime = helpers.length > 0 ? [`import { ${helpers.join(", ")} } from ${from}${this.#style.semicolon}`] : [];
    const parts = [[...runtime, ...this.#imports].join("\n"), ...this.#statements];
    return { path: this.#path, text: `${parts.join("\n\n")}\n`, generators: ["routes"] };
  }

  #helper(name: string): string {
    return cached(this.#helpers, name, () => this.#names.claim(name));
  }

  #byUrl(routes: readonly Route[]): string {
    const entries = routes.map((route) => `${this.#call(`${quote(shownUrl(route), this.#style)}: `, route)},`);
    return braced(entries, this.#style);
  }

  #call(head: string, route: Route): string {
    const { typeArguments, values } = printRouteCall(route, this.#style);
    const callee = `${head}${PURE} ${this.#helper(this.#factory)}${typeArguments}`;
    const inline = `${callee}(${values.join(", ")})`;
    const fits = inline.length - inline.lastIndexOf("\n") <= LINE_WIDTH;
    return fits ? inline : callee + braced(values.map((value) => `${value},`), this.#style, "()");
  }
}
