import type { RouteDefinition } from "./client_types.ts";
import { fillUrl, parameterNames, queryString } from "./url.ts";

/** A route's URL from the root of the site, unless the route has a domain. */
export function buildUrl(route: RouteDefinition, path?: object | null, query?: unknown): string {
  return urlUnder("", route, { path, query });
}

/**
 * Where Inertia is to send a method, and as which. Its requests follow redirects, and so repeat a PUT, PATCH or DELETE
 * after a 302. Inertia's middleware sends a 303 instead, but only in the `web` group: elsewhere they go as a POST.
 */
export function inertiaTarget<Method extends string>(
  route: RouteDefinition,
  { method, path, query }: { method: Method; path?: object | null | undefined; query?: object | undefined },
): { url: string; method: Method | "post" } {
  return /^(?:put|patch|delete)$/i.test(method) && !route.middleware?.includes("web")
    ? { url: buildUrl(route, path, { ...query, _method: method.toUpperCase() }), method: "post" }
    : { url: buildUrl(route, path, query), method };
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
