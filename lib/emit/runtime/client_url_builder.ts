import { buildUrl } from "./client_address.ts";
import type { PathArguments, RequestOf } from "./client_helpers.ts";
import { type RouteName, type Routes, routes } from "./client_project.ts";
import type { GenericQueryParams, HttpMethod, RouteDefinition } from "./client_types.ts";

export interface UrlOptions {
  readonly query?: GenericQueryParams | undefined;
}

/** `url("users.show", { user: 1 }, { query: { tab: "posts" } })` is `/api/users/1?tab=posts`. */
export function url<Name extends RouteName>(name: Name, ...args: PathArguments<Name, UrlOptions>): string {
  return buildUrl(routes[name], args[0], args[1]?.query);
}

/** Like `url`, with the query as its third argument. */
export function route<Name extends RouteName>(name: Name, ...args: PathArguments<Name, GenericQueryParams>): string {
  return buildUrl(routes[name], args[0], args[1]);
}

export interface FormActionResult {
  action: string;
  method: "get" | "post";
}

/** The attributes of a `<form>`. Any method but these two goes in the action's query, where Laravel finds it. */
export function formAction<Name extends RouteName>(name: Name, ...args: PathArguments<Name>): FormActionResult {
  const definition: RouteDefinition = routes[name];
  const { method } = definition;
  if (method === "get" || method === "post") return { action: buildUrl(definition, args[0]), method };
  return { action: buildUrl(definition, args[0], { _method: method.toUpperCase() }), method: "post" };
}

export interface LinkProps {
  href: string;
  method?: HttpMethod;
  preserveState?: boolean;
  preserveScroll?: boolean;
}

/** The props of Inertia's `<Link>`. */
export function linkProps<Name extends RouteName>(
  name: Name,
  ...args: PathArguments<Name, Omit<LinkProps, "href">>
): LinkProps {
  const definition: RouteDefinition = routes[name];
  const method = definition.method as HttpMethod;
  return { href: buildUrl(definition, args[0]), ...method !== "get" && { method }, ...args[1] };
}

/** Gives `data` the type of the route's body, for `useForm`. */
export function typedFormData<Name extends RouteName>(_name: Name, data: FormFields<Name>): FormFields<Name> {
  return data;
}

type FormFields<Name extends RouteName> = RequestOf<Name> extends object ? RequestOf<Name> : Record<string, unknown>;

export function getRoute<Name extends RouteName>(name: Name): Routes[Name] {
  return routes[name];
}

export function getMethod<Name extends RouteName>(name: Name): Routes[Name]["method"] {
  return routes[name].method;
}

export function getPath<Name extends RouteName>(name: Name): Routes[Name]["path"] {
  return routes[name].path;
}

/** Whether the route has parameters. */
export function requiresPath(name: RouteName): boolean {
  const definition: RouteDefinition = routes[name];
  return definition.params.length > 0;
}
