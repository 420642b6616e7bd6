/** The request that gives out a token: it takes its credentials from the environment, and saves the token there. */
import type { Endpoint } from "../../types/api.ts";
import { hasRuleLike } from "./constraints.ts";
import { type Declarations, exampleMembersOf, type ExampleShape } from "./shapes.ts";

export interface SignIn {
  /** The keys of its body that come from variables. */
  readonly credentials: readonly string[];
  readonly script: readonly string[];
}

const TOKEN_KEYS = ["token", "access_token", "accessToken", "plainTextToken"];
const CREDENTIALS = ["email", "username", "password"];

/** For a public route. One that takes a new password, to register or to reset it, does not count. */
export function signInOf({ route, methods, body, response }: Endpoint, declarations: Declarations): SignIn | undefined {
  if (methods[0] !== "POST") return undefined;
  const fields = body ? exampleMembersOf({ type: body.type, within: [] }, declarations) : [];
  const names = fields.map(({ name }) => name);
  if (fields.some(({ node }) => node && hasRuleLike(node, /^(?:confirmed|unique)$/))) return undefined;
  const known = tokenPath({ type: response, within: [] }, declarations);
  const isNamedSo = [route.uri, route.name ?? ""].some((text) => /(?:^|[./])(?:log-?in|sign-?in)$/i.test(text));
  const takesLogin = names.includes("password") && names.some((name) => /^(?:email|username|login)$/.test(name));
  if (!isNamedSo && !(known && takesLogin)) return undefined;
  const paths = known ? [known] : ["token", "access_token", "data?.token", "data?.access_token"];
  return {
    credentials: CREDENTIALS.filter((name) => names.includes(name)),
    script: [
      'const body = /json/.test(pm.response.headers.get("Content-Type")) ? pm.response.json() : null;',
      `const token = ${paths.map((path) => `body?.${path}`).join(" ?? ")};`,
      'if (pm.response.code < 300 && typeof token === "string") pm.environment.set("token", token);',
    ],
  };
}

function tokenPath(shape: ExampleShape, declarations: Declarations): string | undefined {
  const members = exampleMembersOf(shape, declarations);
  const own = TOKEN_KEYS.find((key) => members.some(({ name }) => name === key));
  const data = members.find(({ name }) => name === "data");
  const inner = own === undefined && data ? tokenPath(data, declarations) : undefined;
  return own ?? (inner && `data?.${inner}`);
}
