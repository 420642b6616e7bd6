import type { Arguments } from "./client_call.ts";
import { type ApiRequest, fetchApi } from "./client_fetch.ts";
import type { CallOptions, ResponseOf, RoutesWith } from "./client_helpers.ts";
import { type RouteName, routes } from "./client_project.ts";
import type { ApiClientConfig, HttpMethod, RequestOptions } from "./client_types.ts";

export type ApiClient = {
  readonly [Method in HttpMethod]: <Name extends RoutesWith<{ method: Method }>>(
    name: Name,
    ...args: Arguments<CallOptions<Name>>
  ) => Promise<ResponseOf<Name>>;
};

/** Calls routes by name: `client.get("users.show", { path: { user: 1 } })`. */
export function createApiClient(clientConfig: ApiClientConfig = {}): ApiClient {
  function send(name: RouteName, { path, query, body, ...requestOptions }: ApiRequest & RequestOptions = {}) {
    return fetchApi(routes[name], { path, query, body, clientConfig, requestOptions });
  }
  return { get: send, post: send, put: send, patch: send, delete: send } as unknown as ApiClient;
}
