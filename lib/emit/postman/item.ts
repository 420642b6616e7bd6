/** One endpoint as a request of the collection. */
import type { PostmanConfig } from "../../config/postman.ts";
import type { Endpoint } from "../../types/api.ts";
import type { NamedEndpoint } from "../client/naming.ts";
import { fieldList, formBody, holdsFile, jsonBody, queryPairsOf } from "./body.ts";
import { type Example, exampleOf } from "./example.ts";
import { type PostmanItem, type PostmanPair, stableId, type Variable } from "./format.ts";
import { inertMarkdown, inertName } from "./inert.ts";
import type { Declarations } from "./shapes.ts";
import { signInOf } from "./sign_in.ts";
import { urlOf } from "./url.ts";

export interface Context {
  readonly config: PostmanConfig;
  readonly declarations: Declarations;
  readonly indent: string;
}

export interface ItemWithVariables {
  readonly item: PostmanItem;
  /** Those that it uses, besides the base URL and the token. */
  readonly variables: readonly Variable[];
  readonly isSignIn: boolean;
}

export function entryOf(
  endpoint: NamedEndpoint,
  { config, declarations, indent }: Context,
): ItemWithVariables {
  const { route, methods: [method], name, isAuthenticated } = endpoint;
  const signIn = isAuthenticated || config.auth !== "bearer" ? undefined : signInOf(endpoint, declarations);
  const example = endpoint.body ? exampleOf(endpoint.body.type, declarations) : null;
  const isForm = holdsFile(example);
  const credentials = isForm ? [] : signIn?.credentials ?? [];
  // An action with no rules may read a body all the same, so it gets an empty one to fill in.
  const json = example ?? (/^(?:POST|PUT|PATCH)$/.test(method) ? { kind: "fields" as const, fields: [] } : null);
  const body = isForm ? formBody(example, method) : json === null ? undefined : jsonBody(json, indent, credentials);
  const { url, variables } = urlOf(route, parametersOf(endpoint, declarations), config.baseUrl);
  const item: PostmanItem = {
    id: stableId(config.name, "request", name),
    name: inertName(name),
    event: signIn && [{ listen: "test", script: { type: "text/javascript", exec: signIn.script } }],
    request: {
      method: isForm ? "POST" : method,
      description: descriptionOf(endpoint, isForm ? null : example),
      auth: signIn || isForGuests(endpoint) ? { type: "noauth" } : undefined,
      header: headersOf(config, body?.mode === "raw"),
      url,
      body,
    },
  };
  const asked = credentials.map((key) => ({ key, value: "", isSecret: key === "password" }));
  return { item, variables: [...variables, ...asked], isSignIn: signIn !== undefined };
}

/**
 * A route with no auth middleware may still want the token: a policy or the action can ask for the user. So it is held
 * back only where it would be refused, or would go to another host.
 */
function isForGuests({ route: { middleware, domain }, isAuthenticated }: NamedEndpoint): boolean {
  return !isAuthenticated && (domain !== undefined || middleware.some((name) => /^guest(?::|$)/.test(name)));
}

function parametersOf({ query, queryReads, paging }: Endpoint, declarations: Declarations): PostmanPair[] {
  const pairs = [query?.type, queryReads].flatMap((type) => type ? queryPairsOf(exampleOf(type, declarations)) : []);
  const page = paging?.kind === "cursor" ? { key: "cursor", value: "" } : { key: "page", value: "1" };
  const isListed = pairs.some(({ key }) => key === page.key);
  return paging && !isListed ? [...pairs, { ...page, disabled: true }] : pairs;
}

/** A configured header replaces ours of the same name. */
function headersOf({ headers }: PostmanConfig, hasJson: boolean): PostmanPair[] {
  const configured = [...headers].map(([key, value]) => ({ key, value }));
  const own = ["Accept", ...hasJson ? ["Content-Type"] : []]
    .filter((name) => configured.every(({ key }) => key.toLowerCase() !== name.toLowerCase()));
  return [...own.map((key) => ({ key, value: "application/json" })), ...configured];
}

function descriptionOf({ route: { handler, action, middleware } }: Endpoint, json: Example): string {
  const { summary, deprecated } = handler?.doc ?? {};
  const sentences = [
    summary,
    deprecated === undefined ? undefined : `Deprecated. ${deprecated}`.trim(),
    `Action: ${action}`,
    middleware.length > 0 ? `Middleware: ${middleware.join(", ")}` : undefined,
  ];
  return [...sentences.map((text) => text && inertMarkdown(text)), fieldList(json).join("\n")]
    .filter(Boolean).join("\n\n");
}
