import { matchesWildcard } from "../../base/text.ts";
import type { RouteFilter, RoutesConfig } from "../../config/routes.ts";
import type { Route } from "../../types/routes.ts";

/** The routes that match some pattern of `only`, if it has any, and none of `except`. */
export function filterRoutes(
  routes: readonly Route[],
  { only, except }: Pick<RoutesConfig, "only" | "except">,
): Route[] {
  const keepsAll = only.names.length + only.uris.length + only.middleware.length === 0;
  const isWanted = routeMatcher(only);
  const isUnwanted = routeMatcher(except);
  return routes.filter((route) => (keepsAll || isWanted(route)) && !isUnwanted(route));
}

function routeMatcher({ names, uris, middleware }: RouteFilter): (route: Route) => boolean {
  const isName = textMatcher(names);
  const isUri = textMatcher(uris.map(withoutLeadingSlash));
  const isMiddleware = textMatcher(middleware);
  return (route) =>
    (route.name !== undefined && isName(route.name)) || isUri(withoutLeadingSlash(route.uri)) ||
    route.middleware.some(isMiddleware);
}

function textMatcher(patterns: readonly string[]): (text: string) => boolean {
  return (text) => patterns.some((pattern) => matchesWildcard(pattern, text));
}

function withoutLeadingSlash(uri: string): string {
  return uri.replace(/^\//, "");
}
