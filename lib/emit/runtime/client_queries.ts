import type { DataTag, InfiniteData, QueryKey, UseMutationOptions } from "@tanstack/react-query";
import { type Call, type CallArguments, type Input, keyFor, type Params, splitArguments } from "./client_call.ts";
import type { ApiErrorWith } from "./client_error.ts";
import { type PageParam, type Pager, pagerFor, withPage } from "./client_pages.ts";
import { ApiRedirectError } from "./client_redirect.ts";
import type { NoParams, RequestOptions, RouteDefinition, RouteTypes } from "./client_types.ts";

/** Any part of a route's input. A key made from a part matches all queries that have that part. */
export type KeyParams<Route extends RouteTypes> = Partial<Input<Route>>;

export interface RouteQuery<Data> {
  queryKey: DataTag<QueryKey, Data>;
  queryFn: (context: { signal: AbortSignal }) => Promise<Data>;
}

export interface PagedRouteQuery<Data> extends Pager {
  queryKey: DataTag<QueryKey, InfiniteData<Data, PageParam>>;
  queryFn: (context: { signal: AbortSignal; pageParam: PageParam }) => Promise<Data>;
}

/** `mutate()` needs no argument if the route needs none. */
export type Variables<Route extends RouteTypes> = Input<Route> | (NoParams extends Input<Route> ? void : never);

export type RouteMutation<Route extends RouteTypes> = UseMutationOptions<
  Route["response"],
  ApiErrorWith<Route["error"]>,
  Variables<Route>
>;

type LooseCall = (params: unknown, options: RequestOptions | undefined) => Promise<unknown>;

type Prefix = readonly [group: string, member: string];

export function keyOf(prefix: Prefix, params: object = {}): QueryKey {
  return Object.keys(params).length === 0 ? prefix : [...prefix, params];
}

export function plainQuery<Route extends RouteTypes>(
  route: RouteDefinition,
  call: Call<Route>,
  prefix: Prefix,
): (...args: CallArguments<Route>) => RouteQuery<Route["response"]> {
  return (...args) => {
    const [params, options] = splitArguments(route, args);
    return {
      queryKey: keyOf(prefix, params) as RouteQuery<Route["response"]>["queryKey"],
      queryFn: ({ signal }) => (call as unknown as LooseCall)(params, { signal, ...options }),
    };
  };
}

export function pagedQuery<Route extends RouteTypes>(
  route: RouteDefinition,
  call: Call<Route>,
  prefix: Prefix,
): (...args: CallArguments<Route>) => PagedRouteQuery<Route["response"]> {
  const key = keyFor(route, "query");
  return (...args) => {
    const [params, options] = splitArguments(route, args);
    const paramsFor = (page: PageParam): Params => ({ ...params, [key]: withPage(route, params[key], page) });
    return {
      ...pagerFor(route, params[key]),
      queryKey: keyOf(prefix, params) as PagedRouteQuery<Route["response"]>["queryKey"],
      queryFn: ({ signal, pageParam }) => (call as unknown as LooseCall)(paramsFor(pageParam), { signal, ...options }),
    };
  };
}

export function mutation<Route extends RouteTypes>(
  call: Call<Route>,
  mutationKey: readonly [name: string],
): (options?: RequestOptions) => RouteMutation<Route> {
  // TanStack's own `retry` repeats after any error, with the same context. A redirected write may have been carried out.
  const redirected = new WeakMap<object, ApiRedirectError>();
  return (options) => ({
    mutationKey,
    async mutationFn(variables, context: object = {}) {
      if (redirected.has(context)) throw redirected.get(context);
      try {
        return await (call as unknown as LooseCall)(variables, options);
      } catch (error) {
        if (error instanceof ApiRedirectError) redirected.set(context, error);
        throw error;
      }
    },
  });
}
