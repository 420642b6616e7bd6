import type { Field } from "./client_call.ts";
import type { ValidationError } from "./client_error.ts";
import type { RouteName, Routes, RouteTypeMap } from "./client_project.ts";
import type { NoParams, RequestOptions } from "./client_types.ts";

export type ParamsOf<Name extends RouteName> = RouteTypeMap[Name]["params"];

export type RequestOf<Name extends RouteName> = RouteTypeMap[Name]["request"];

export type QueryOf<Name extends RouteName> = RouteTypeMap[Name]["query"];

export type ResponseOf<Name extends RouteName> = RouteTypeMap[Name]["response"];

/** The error bodies of a route; with a status, those that its code or Laravel itself sends with it. */
export type ErrorOf<Name extends RouteName, Status extends number = never> = [Status] extends [never]
  ? RouteTypeMap[Name]["error"]
  : RouteTypeMap[Name] extends { errors: Record<Status, infer Body> } ? Body | StandardError<Status, never>
  : StandardError<Status, unknown>;

type StandardError<Status, Otherwise> = Status extends 422 ? ValidationError
  : Status extends 401 | 403 | 404 | 419 | 429 | 500 | 503 ? { readonly message: string }
  : Otherwise;

/** The names of the routes whose row in the table fits `Shape`. */
export type RoutesWith<Shape> = { [Name in RouteName]: Routes[Name] extends Shape ? Name : never }[RouteName];

/** A route's parameters, where `null` stands for none. */
export type PathOf<Name extends RouteName> = ParamsOf<Name> | (NoParams extends ParamsOf<Name> ? null : never);

/** The parameters of a route, which can be left out if it needs none, and what follows them. */
export type PathArguments<Name extends RouteName, Options = never> = NoParams extends ParamsOf<Name>
  ? [path?: ParamsOf<Name> | null, options?: Options]
  : [path: ParamsOf<Name>, options?: Options];

/** Where a request goes. */
export type Target<Name extends RouteName> = Field<"path", PathOf<Name>> & Field<"query", QueryOf<Name>>;

export type CallOptions<Name extends RouteName> = Target<Name> & Field<"body", RequestOf<Name>> & RequestOptions;
