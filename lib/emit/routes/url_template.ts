/** What generated code needs to build a route's URL with `runtime/url.ts`. */
import type { Route } from "../../types/routes.ts";

/** `/posts/{post}`, or `//{team}.example.com/posts` for a route with a domain. */
export function urlTemplate({ uri, domain, scheme }: Route): string {
  const path = uri === "/" ? "" : `/${uri}`;
  return domain ? `${scheme ? `${scheme}:` : ""}//${domain}${path}` : path || "/";
}

/** The template as `.definition.url` shows it, where a parameter with a URL default is optional. */
export function shownUrl(route: Route): string {
  return route.parameters.filter(({ urlDefault }) => urlDefault)
    .reduce((url, { name }) => url.replace(`{${name}}`, () => `{${name}?}`), urlTemplate(route));
}
