/** Which route a request goes to, as Laravel's router decides it. */
import { cached } from "../base/memo.ts";
import { escapePattern } from "../base/paths.ts";
import { translatePcre } from "../emit/schemas/pcre.ts";
import { ANY_PARAMETER } from "../laravel/routing/attributes.ts";
import type { Address } from "./address.ts";
import type { RouteTypes } from "./expectations.ts";

interface CompiledRoute {
  readonly types: RouteTypes;
  /** The text before its first parameter, which rules out most routes quickly. */
  readonly start: string;
  readonly path: RegExp;
  readonly host?: RegExp;
  /** Whether it has a pattern that is not known, so that it may not match all that it seems to. */
  readonly isDoubtful: boolean;
}

/** One of these ends the parameter before it, and is left out with an optional parameter after it. */
const SEPARATOR = /[/,;.:\-_~+*=@|]/;

export class RouteMatcher {
  readonly #routes: readonly RouteTypes[];
  readonly #methods: ReadonlySet<string>;
  readonly #byMethod = new Map<string, readonly (readonly CompiledRoute[])[]>();

  constructor(routes: readonly RouteTypes[]) {
    this.#routes = routes;
    this.#methods = new Set(routes.flatMap(({ route }) => route.methods));
  }

  /** The first route that matches. Where the source leaves it open which that is, each that it may be. */
  match(method: string, { scheme, host, path }: Address): RouteTypes[] {
    const found: RouteTypes[] = [];
    const slots = this.#methods.has(method) ? cached(this.#byMethod, method, () => this.#slotsFor(method)) : [];
    for (const rivals of slots) {
      let isSettled = false;
      for (const one of rivals) {
        if (!path.startsWith(one.start) || !one.path.test(path)) continue;
        if (host !== undefined && one.host?.test(host) === false) continue;
        if (scheme !== undefined && (one.types.route.scheme ?? scheme) !== scheme) continue;
        found.push(one.types);
        isSettled ||= !one.isDoubtful && (host !== undefined || !one.host);
      }
      if (isSettled) break;
    }
    return found;
  }

  /** A later route takes the place of one with its address. Two with the same verbs are left by the branches of an `if`. */
  #slotsFor(method: string): CompiledRoute[][] {
    const slots = new Map<string, CompiledRoute[]>();
    for (const types of this.#routes.filter(({ route }) => route.methods.includes(method))) {
      const { domain = "", uri, methods } = types.route;
      const rivals = slots.get(`${domain} ${uri}`)?.filter((one) => `${one.types.route.methods}` === `${methods}`);
      slots.set(`${domain} ${uri}`, [...rivals ?? [], compiled(types)]);
    }
    return [...slots.values()];
  }
}

function compiled(types: RouteTypes): CompiledRoute {
  const { route: { uri, domain, parameters }, patterns } = types;
  let isDoubtful = parameters.length > 0 && !!patterns?.has(ANY_PARAMETER);
  const patternOf = (name: string): string | undefined => {
    if (!patterns?.has(name)) return undefined;
    const source = translated(patterns.get(name));
    isDoubtful ||= source === undefined;
    return source ?? ".+";
  };
  const template = `/${uri.replace(/^\//, "")}`;
  const path = new RegExp(`^${sourceOf(template, "/", patternOf)}$`, "su");
  const host = domain === undefined ? undefined : new RegExp(`^${sourceOf(domain, ".", patternOf)}$`, "siu");
  return { types, start: template.replace(/.?\{[^]*/u, ""), path, host, isDoubtful };
}

function sourceOf(template: string, separator: "/" | ".", patternOf: (name: string) => string | undefined): string {
  const parts = template.split(/\{(\w+\??)\}/);
  let source = escapePattern(parts.at(-1)!);
  // Only parameters with nothing but such parameters after them can be left out, and none of a domain.
  let isAtEnd = source === "" && separator === "/";
  for (let index = parts.length - 2; index > 0; index -= 2) {
    const [before, parameter] = parts.slice(index - 1);
    const [next = ""] = parts.filter((_, later) => later > index && later % 2 === 0).join("");
    const stops = SEPARATOR.test(next) ? `${separator}${escapePattern(next)}` : separator;
    const value = `(?:${patternOf(parameter.replace("?", "")) ?? `[^${stops}]+`})${source}`;
    isAtEnd &&= parameter.endsWith("?");
    const cut = SEPARATOR.test(before.slice(-1)) && !(index === 1 && before === "/") ? -1 : before.length;
    const [text, joint] = [before.slice(0, cut), before.slice(cut)].map(escapePattern);
    source = isAtEnd ? `${text}(?:${joint}${value})?` : text + joint + value;
    isAtEnd &&= text === "";
  }
  return source;
}

/** The router drops a pattern's anchors, and matches it as Unicode. */
function translated(pattern: string | undefined): string | undefined {
  const word = String.raw`\p{L}\p{N}_`;
  const body = pattern?.replace(/^(?:\^|\\A)|(?:(?<!\\)\$|\\z)$/g, "").replace(
    /\[\^?\]?(?:\\.|[^\]\\])*\]|\\./g,
    (token) => token === "\\w" ? `[${word}]` : token.replace(/\\./g, (escape) => escape === "\\w" ? word : escape),
  );
  return body === undefined ? undefined : translatePcre(`{${body}}sDu`)?.source;
}
