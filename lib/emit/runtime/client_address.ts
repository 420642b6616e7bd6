import type { RouteDefinition } from "./client_types.ts";
import { fillUrl, parameterNames, queryString } from "./url.ts";

/** A route's URL from the root of the site, unless the route has a domain. */
export function buildUrl(route: RouteDefinition, path?: object | null, query?: unknown): string {
  return urlUnder("", route, { path, query });
}

export function urlUnder(
  base: string,
  route: RouteDefinition,
  { path, query }: { path?: object | null | undefined; query?: unknown },
): string {
  const given = Object.entries(path ?? {}).filter(([, value]) => value !== undefined);
  const values = new Map<string, unknown>([...Object.entries(route.defaults ?? {}), ...given]);
  const origin = route.origin ?? "";
  const template = `${origin}/${route.path.replace(/^\//, "")}`;
  for (const [name, value] of values) {
    // Such a value would send the request, and its token, to another route or host.
    const strays = parameterNames(origin).includes(name) ? /[^\p{L}\p{N}_.-]/u : /^$|(?:^|\/)\.\.?(?:\/|$)/;
    const isUsed = template.includes(`{${name}}`) || (value !== "" && template.includes(`{${name}?}`));
    if (isUsed && strays.test(String(value))) {
      throw new Error(`${route.path} cannot take ${JSON.stringify(value)} for ${name}`);
    }
  }
  const scheme = origin.startsWith("//") ? /^https?:/i.exec(base)?.[0] ?? "" : "";
  // By way of JSON, a date becomes the same text as in a body.
  return scheme + fillUrl(template, values, base) + queryString(JSON.parse(JSON.stringify(query ?? {})));
}
