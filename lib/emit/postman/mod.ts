/** A Postman collection of the API, and an environment for it. */
import { compareText } from "../../base/text.ts";
import type { PostmanConfig } from "../../config/postman.ts";
import { type NamedEndpoint, nameEndpoints } from "../client/naming.ts";
import type { BuiltInEmitter } from "../emitter.ts";
import { styleOf } from "../settings.ts";
import { SCHEMA, stableId, type Variable } from "./format.ts";
import { inertName } from "./inert.ts";
import { entryOf, type ItemWithVariables } from "./item.ts";

interface Scheme {
  readonly auth: object;
  readonly secret?: string;
}

const SCHEMES: Readonly<Record<PostmanConfig["auth"], Scheme>> = {
  bearer: { auth: authOf("bearer", { token: "{{token}}" }), secret: "token" },
  apikey: { auth: authOf("apikey", { key: "X-API-Key", value: "{{api_key}}", in: "header" }), secret: "api_key" },
  none: { auth: { type: "noauth" } },
};

export const emitPostman: BuiltInEmitter = ({ contract: { api, declarations }, settings }) => {
  if (!api || api.endpoints.length === 0) return [];
  const { postman: config } = settings;
  const { indent } = styleOf(settings.output);
  const context = { config, indent, declarations: new Map(declarations.map((one) => [one.id, one])) };
  const entries = nameEndpoints(api, settings.client)
    .map((named) => ({ ...entryOf(named, context), group: folderOf(named) }));
  const variables = variablesOf(entries, config);
  const name = inertName(config.name);
  const collection = {
    info: { _postman_id: stableId(config.name, "collection"), name, schema: SCHEMA },
    auth: SCHEMES[config.auth].auth,
    variable: variables.map(({ key, value }) => ({ key, value, type: "string" })),
    item: foldersOf(entries, config),
  };
  const environment = {
    id: stableId(config.name, "environment"),
    name,
    values: variables.map(({ key, value, isSecret }) => {
      return { key, value, type: isSecret ? "secret" : "default", enabled: true };
    }),
    _postman_variable_scope: "environment",
  };
  return Object.entries({ "postman.json": collection, "postman.environment.json": environment })
    .map(([path, value]) => ({ path, text: `${JSON.stringify(value, null, indent)}\n`, generators: ["postman"] }));
};

/** The client's group, but `api.v1.posts.show` is in `posts`: one folder for everything would be no help. */
function folderOf({ name, group }: NamedEndpoint): string {
  const isPrefix = (word: string): boolean => /^(?:api|v\d+)?$/i.test(word);
  return isPrefix(group) ? name.split(".").find((word) => !isPrefix(word)) ?? group : group;
}

function authOf(type: string, settings: Readonly<Record<string, string>>): object {
  return { type, [type]: Object.entries(settings).map(([key, value]) => ({ key, value, type: "string" })) };
}

/** In an order that can be run from the top: signing in comes first, and deleting is last in its folder. */
function foldersOf(
  entries: readonly (ItemWithVariables & { readonly group: string })[],
  config: PostmanConfig,
): object[] {
  const rank = ({ isSignIn, item }: ItemWithVariables): number =>
    isSignIn ? 0 : item.request.method === "DELETE" ? 2 : 1;
  return [...Map.groupBy(entries, ({ group }) => group)]
    .map(([group, members]) => ({ group, members: members.toSorted((a, b) => rank(a) - rank(b)) }))
    .sort((a, b) => +b.members[0].isSignIn - +a.members[0].isSignIn || compareText(a.group, b.group))
    .map(({ group, members }) => ({
      id: stableId(config.name, "folder", group),
      name: inertName(group),
      item: members.map(({ item }) => item),
    }));
}

/** A variable that a configured header mentions gets a place too, but not one of Postman's own, like `$guid`. */
function variablesOf(entries: readonly ItemWithVariables[], { baseUrl, auth, headers }: PostmanConfig): Variable[] {
  const { secret } = SCHEMES[auth];
  const mentioned = [...headers.values()].flatMap((text) => [...text.matchAll(/\{\{([^{}$][^{}]*)\}\}/g)]);
  const all = [
    { key: "base_url", value: baseUrl.replace(/\/+$/, "") },
    ...secret ? [{ key: secret, value: "", isSecret: true }] : [],
    ...entries.flatMap(({ variables }) => variables),
    ...mentioned.map(([, key]) => ({ key, value: "" })),
  ];
  return [...Map.groupBy(all, ({ key }) => key).values()].map(([first]) => first);
}
