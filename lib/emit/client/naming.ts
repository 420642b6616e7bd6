/** What each endpoint is called: `admin.users.show` is `api.admin.usersShow()`. */
import { cached } from "../../base/memo.ts";
import { matchesWildcard } from "../../base/text.ts";
import type { ClientConfig } from "../../config/client.ts";
import type { Api, Endpoint } from "../../types/api.ts";
import type { Route } from "../../types/routes.ts";
import { NamePool } from "../name_pool.ts";

export type NamedEndpoint = Endpoint & {
  /** Unique among all endpoints. */
  readonly name: string;
  /** In camel case. It may start with a digit or be a reserved word, as may `member`. */
  readonly group: string;
  /** Unique in the group. */
  readonly member: string;
  readonly isAuthenticated: boolean;
};

/** `auth`, `auth:sanctum`, `auth.basic`, `jwt.auth` and classes such as `AuthenticateOnce`, but not `authorize`. */
const AUTHENTICATES = /^(?:auth(?:[.:_-]|$)|(?:sanctum|jwt\.auth)(?::|$))|(?:^|\\)Authenticate(?!Session)\w*(?::|$)/;

/** In the order of registration. */
export function nameEndpoints({ endpoints }: Api, config: ClientConfig): NamedEndpoint[] {
  const given = new Map(endpoints.map((endpoint) => [endpoint, givenName(endpoint.route, config.names)]));
  const unnamed = endpoints.filter((endpoint) => given.get(endpoint) === undefined);
  const made = madeNames(unnamed, config.apiPrefix);
  const taken = new Set<string>();
  const members = new Map<string, NamePool>();
  const named = new Map<Endpoint, NamedEndpoint>();
  // A name that the project chose is never displaced by one that was made up.
  for (const endpoint of [...endpoints.filter((one) => !made.has(one)), ...unnamed]) {
    const wanted = given.get(endpoint) ?? renamed(made.get(endpoint)!, config.names);
    let name = wanted;
    for (let number = 1; taken.has(name); number++) name = `${wanted}_${number}`;
    taken.add(name);
    const [first, ...rest] = wanted.split(".");
    // `await` would call a member named `then`.
    const group = (camelCase(first) || "misc").replace(/^then$/, "then2");
    const member = camelCase((rest.length > 0 ? rest : [first]).join("_") + name.slice(wanted.length)) || "index";
    const { middleware, groupMiddleware = [], listedMiddleware } = endpoint.route;
    named.set(endpoint, {
      ...endpoint,
      name,
      group,
      member: cached(members, group, () => new NamePool(["then"])).claim(member),
      isAuthenticated: [...middleware, ...groupMiddleware, ...listedMiddleware].some((one) => AUTHENTICATES.test(one)),
    });
  }
  return endpoints.map((endpoint) => named.get(endpoint)!);
}

/** `user-profiles` is `userProfiles`. Only letters and digits are left. */
export function camelCase(text: string): string {
  return pascalCase(text).replace(/^./u, (first) => first.toLowerCase()).replace(/\P{ID_Continue}/gu, "");
}

export function pascalCase(text: string): string {
  return text.split(/[\P{ID_Continue}_]+/u).map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
}

function givenName({ name, uri }: Route, names: ClientConfig["names"]): string | undefined {
  // A route that has no name of its own is left with its group's prefix.
  const hasName = name !== undefined && !/^$|\.$|^generated::/.test(name);
  return names.get(uri) ?? (hasName ? renamed(name, names) : undefined);
}

/** With `"api.*": "*"`, the star on the right stands for what the one on the left matched. */
function renamed(name: string, names: ClientConfig["names"]): string {
  if (names.has(name)) return names.get(name)!;
  for (const [pattern, replacement] of names) {
    const [before, ...after] = pattern.split("*");
    if (after.length !== 1 || !matchesWildcard(pattern, name)) continue;
    return replacement.replace("*", () => name.slice(before.length, name.length - after[0].length));
  }
  return name;
}

/** `AlbumController@show` is `album.show`. None of it depends on the order of the routes. */
function madeNames(endpoints: readonly Endpoint[], apiPrefix: string): Map<Endpoint, string> {
  const classes = [...new Set(endpoints.flatMap(({ route }) => route.handler?.className ?? []))];
  const namesakes = Map.groupBy(classes, (className) => classWords(className, 1));

  function groupOf(className: string): string {
    const others = namesakes.get(classWords(className, 1))!.filter((other) => other !== className);
    const isShared = (depth: number): boolean =>
      others.some((other) => classWords(other, depth) === classWords(className, depth));
    let depth = 1;
    while (depth < className.split("\\").length && isShared(depth)) depth++;
    return classWords(className, depth);
  }

  function baseName({ route: { handler, uri }, methods }: Endpoint): string {
    const verb = methods[0].toLowerCase();
    if (handler) return `${groupOf(handler.className)}.${handler.method === "__invoke" ? verb : handler.method}`;
    const prefix = `${apiPrefix.replace(/^\/|\/$/g, "")}/`;
    const path = (uri.startsWith(prefix) ? uri.slice(prefix.length) : uri).replace(/^v\d+\//, "");
    const words = path.split("/").filter((part) => !part.includes("{")).map(camelCase).filter(Boolean);
    return [...words.length > 0 ? words : ["root"], verb].join(".");
  }

  return new Map([...Map.groupBy(endpoints, baseName)].flatMap(([name, sharing]) => {
    return sharing.map((endpoint) => [endpoint, name + distinction(endpoint, sharing)] as const);
  }));
}

/** The last parts of a class's name, leaving out those that say nothing. */
function classWords(className: string, depth: number): string {
  const parts = className.replace(/(?<=\w)Controller$/, "").split("\\");
  const words = parts.filter((part, index) => index === parts.length - 1 || !/^(?:App|Http|Controllers)$/.test(part));
  const joined = words.slice(-depth).join("_");
  return camelCase(joined.replace(/^[A-Z]+(?![a-z])/, (initials) => initials.toLowerCase()));
}

/** What sets a route apart from others with the same action: parts of its URI, and then its method. */
function distinction({ route, methods }: Endpoint, sharing: readonly Endpoint[]): string {
  const own = route.uri.split("/").filter((part) => !sharing.every((one) => one.route.uri.split("/").includes(part)));
  const isUriShared = sharing.filter((one) => one.route.uri === route.uri).length > 1;
  const words = [...own.map((part) => part.replace("{", "by ")), ...isUriShared ? [methods[0].toLowerCase()] : []];
  return pascalCase(words.join(" "));
}
