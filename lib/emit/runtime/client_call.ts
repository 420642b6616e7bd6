import { type ApiRequest, fetchApi } from "./client_fetch.ts";
import type { ApiClientConfig, NoParams, RequestOptions, RouteDefinition, RouteTypes } from "./client_types.ts";

/** A key that can be left out if its value needs nothing, and is absent if there is no such value. */
export type Field<Key extends string, Value> = [Value] extends [undefined] ? unknown
  : NoParams extends Value ? { readonly [Name in Key]?: Value | undefined }
  : { readonly [Name in Key]: Value };

/** An argument list whose first item can be left out if it needs nothing. */
export type Arguments<First, Rest extends unknown[] = []> = NoParams extends First
  ? [params?: First, ...rest: Partial<Rest>]
  : [params: First, ...rest: Partial<Rest>];

/** A route parameter keeps its name, so beside `{query}` the query is `$query`. */
type Beside<Params, Key extends string> = Key extends keyof Params ? `$${Key}` : Key;

/** The route's parameters, with `body` and `query`. */
export type Input<Route extends RouteTypes> =
  & Route["params"]
  & Field<Beside<Route["params"], "body">, Route["request"]>
  & Field<Beside<Route["params"], "query">, Route["query"]>;

/** A route without parameters takes its options in either place. */
export type CallArguments<Route extends RouteTypes> = Arguments<
  Input<Route> & ([keyof Route["params"]] extends [never] ? RequestOptions : unknown),
  [options: RequestOptions]
>;

export type Call<Route extends RouteTypes> = (...args: CallArguments<Route>) => Promise<Route["response"]>;

export type Params = Readonly<Record<string, unknown>>;

export function bindRoute<Route extends RouteTypes>(
  route: RouteDefinition,
  clientConfig: ApiClientConfig,
): Call<Route> {
  return (...args) => {
    const [params, requestOptions] = splitArguments(route, args);
    const request: ApiRequest = { body: params[keyFor(route, "body")], query: params[keyFor(route, "query")] };
    return fetchApi(route, { ...request, path: params, clientConfig, requestOptions });
  };
}

export function keyFor(route: RouteDefinition, key: "body" | "query"): string {
  return route.params.includes(key) ? `$${key}` : key;
}

export function splitArguments(route: RouteDefinition, args: readonly unknown[]): [Params, RequestOptions] {
  const [first, options] = args as [Params?, RequestOptions?];
  if (route.params.length > 0) return [first ?? {}, options ?? {}];
  const { body, query, ...early } = first ?? {};
  return [{ ...body !== undefined && { body }, ...query !== undefined && { query } }, { ...early, ...options }];
}
