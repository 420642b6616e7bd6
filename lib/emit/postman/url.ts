import type { Route, RouteParameter } from "../../types/routes.ts";
import * as ts from "../../types/type.ts";
import { exampleOf } from "./example.ts";
import type { PostmanPair, Url, Variable } from "./format.ts";
import { inertMarkdown, inertUrlText } from "./inert.ts";

const PLACEHOLDER = /\{(\w+)\??\}/;

/** A path variable must start its segment and run to a dot or the end. Other parameters get collection variables. */
export function urlOf(
  route: Route,
  query: readonly PostmanPair[],
  baseUrl: string,
): { url: Url; variables: Variable[] } {
  const own: PostmanPair[] = [];
  const shared: Variable[] = [];
  const pairFor = (key: string): PostmanPair => {
    const parameter = route.parameters.find(({ name }) => name === key);
    return parameter ? { key, value: valueOf(parameter), description: describe(parameter) } : { key, value: "1" };
  };
  const filled = (text: string): string =>
    text.split(PLACEHOLDER).map((part, index) => {
      if (index % 2 === 0) return inertUrlText(part);
      shared.push({ key: `route_${part}`, value: pairFor(part).value });
      return `{{route_${part}}}`;
    }).join("");

  const host = route.domain === undefined ? ["{{base_url}}"] : filled(route.domain).split(".");
  const path = route.uri.split("/").filter(Boolean).map((segment) => {
    const [, name, rest] = /^\{(\w+)\??\}((?:\.\w+)*)$/.exec(segment) ?? [];
    if (name === undefined) return filled(segment);
    own.push(pairFor(name));
    return `:${name}${rest}`;
  });
  const protocol = route.domain && (route.scheme ?? (/^http:/i.test(baseUrl) ? "http" : "https"));
  const search = query.filter(({ disabled }) => !disabled).map(({ key, value }) => `${key}=${value}`).join("&");
  const raw = `${protocol ? `${protocol}://` : ""}${[host.join("."), ...path].join("/")}${search && `?${search}`}`;
  return {
    url: { raw, protocol, host, path, ...query.length > 0 && { query }, ...own.length > 0 && { variable: own } },
    variables: shared,
  };
}

function valueOf({ name, key, type, urlDefault }: RouteParameter): string {
  const takesNumber = ts.membersOf(type).some((member) => ts.isKeyword(member, "number"));
  const isId = takesNumber && (key === undefined || key === "id" || type.kind !== "union");
  return inertUrlText(String(urlDefault?.value ?? (isId ? 1 : exampleOf(type, new Map(), key ?? name) ?? 1)));
}

function describe({ optional, key }: RouteParameter): string | undefined {
  const words = [optional && "optional", key && `the model's ${inertMarkdown(key)}`];
  return words.filter(Boolean).join(", ") || undefined;
}
