import { router, type VisitOptions } from "@inertiajs/core";
import { buildUrl } from "./client_address.ts";
import { encodeBody } from "./client_body.ts";
import type { PathArguments, RequestOf } from "./client_helpers.ts";
import { type RouteName, routes } from "./client_project.ts";
import type { GenericQueryParams, RouteDefinition } from "./client_types.ts";

export { formAction, linkProps, route, typedFormData } from "./client_url_builder.ts";
export type { FormActionResult, LinkProps } from "./client_url_builder.ts";

export type InertiaVisitOptions = VisitOptions;

export type RouteVisitOptions<Name extends RouteName> = Omit<VisitOptions, "data"> & {
  data?: RequestOf<Name> extends object ? RequestOf<Name> : VisitOptions["data"];
  query?: GenericQueryParams;
};

/** Has Inertia visit a route, with the route's method. */
export function visit<Name extends RouteName>(name: Name, ...args: PathArguments<Name, RouteVisitOptions<Name>>): void {
  const { url, options } = prepareVisit(name, ...args);
  router.visit(url, options);
}

/** What `visit` gives to Inertia's router. */
export function prepareVisit<Name extends RouteName>(
  name: Name,
  ...args: PathArguments<Name, RouteVisitOptions<Name>>
): { url: string; options: VisitOptions } {
  const definition: RouteDefinition = routes[name];
  const { query, ...given } = (args[1] ?? {}) as VisitOptions & { query?: GenericQueryParams };
  const { body } = encodeBody((given.method ?? definition.method).toUpperCase(), given.data);
  // Inertia would send a file with PUT, where PHP does not read it.
  const upload = body instanceof FormData && { method: "post", data: body };
  const options = { method: definition.method, ...given, ...upload } as VisitOptions;
  return { url: buildUrl(definition, args[0], query), options };
}
