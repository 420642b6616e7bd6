import type { InfiniteData, QueryKey, UseInfiniteQueryOptions, UseQueryOptions } from "@tanstack/react-query";
import type { Arguments } from "./client_call.ts";
import { type ApiRequest, fetchApi } from "./client_fetch.ts";
import type { ResponseOf, Target } from "./client_helpers.ts";
import { pagerFor, withPage } from "./client_pages.ts";
import { type RouteName, routes } from "./client_project.ts";
import type { ApiClientConfig } from "./client_types.ts";

export type QueryKeyParams<Name extends RouteName> = Partial<Target<Name>>;

type PlainOptions<Data, Selected> = UseQueryOptions<Data, Error, Selected>;

type InfiniteOptions<Data, Selected> = UseInfiniteQueryOptions<Data, Error, Selected, QueryKey, unknown>;

type Settings<Options> = Partial<Omit<Options, "queryKey" | "queryFn">>;

export type ReactQueryOptions<Name extends RouteName, Selected = ResponseOf<Name>> =
  & Target<Name>
  & Settings<PlainOptions<ResponseOf<Name>, Selected>>;

/** `["users.show", { user: 1 }]`, and then the query if there is one. */
export function queryKey<Name extends RouteName>(name: Name, params?: QueryKeyParams<Name>): QueryKey {
  return keyWith(name, (params ?? {}) as ApiRequest);
}

/** Matches all of a route's queries that were made by name. */
export function baseQueryKey<Name extends RouteName>(name: Name): readonly [Name] {
  return [name];
}

export function mutationKey<Name extends RouteName>(name: Name): readonly [Name] {
  return [name];
}

/** Keys for queries of your own. */
export function createQueryKeys<Base extends string>(base: Base) {
  return {
    all: [base] as const,
    lists: () => [base, "list"] as const,
    list: <Filters>(filters: Filters) => [base, "list", filters] as const,
    details: () => [base, "detail"] as const,
    detail: <Id>(id: Id) => [base, "detail", id] as const,
  };
}

/** For `useQuery`. It fetches a single page of a paged route. */
export function createQueryOptions<Name extends RouteName, Selected = ResponseOf<Name>>(
  name: Name,
  ...args: Arguments<ReactQueryOptions<Name, Selected>, [config: ApiClientConfig]>
): PlainOptions<ResponseOf<Name>, Selected>;
export function createQueryOptions(name: RouteName, ...args: unknown[]): UseQueryOptions {
  const [{ path, query, ...settings } = {}, clientConfig] = args as [ApiRequest?, ApiClientConfig?];
  return {
    ...settings,
    queryKey: keyWith(name, { path, query }),
    queryFn: ({ signal }) => fetchApi(routes[name], { path, query, clientConfig, requestOptions: { signal } }),
  };
}

/** For `useInfiniteQuery`. */
export function createInfiniteQueryOptions<Name extends RouteName, Selected = InfiniteData<ResponseOf<Name>>>(
  name: Name,
  ...args: Arguments<Target<Name> & Settings<InfiniteOptions<ResponseOf<Name>, Selected>>, [config: ApiClientConfig]>
): InfiniteOptions<ResponseOf<Name>, Selected>;
export function createInfiniteQueryOptions(name: RouteName, ...args: unknown[]): UseInfiniteQueryOptions {
  const [{ path, query, ...settings } = {}, clientConfig] = args as [ApiRequest?, ApiClientConfig?];
  const route = routes[name];
  return {
    ...pagerFor(route, query),
    ...settings,
    // A list of pages must not share its place in the cache with a single page.
    queryKey: [name, path ?? {}, query ?? {}, "infinite"],
    queryFn: ({ signal, pageParam }) =>
      fetchApi(route, { path, query: withPage(route, query, pageParam), clientConfig, requestOptions: { signal } }),
  };
}

function keyWith(name: RouteName, { path, query }: ApiRequest): QueryKey {
  return query ? [name, path ?? {}, query] : path ? [name, path] : [name];
}
