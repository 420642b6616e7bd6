/** Stands in for what is generated for each project, so that the shipped files can be checked. It is not shipped. */
import type { RouteDefinition } from "./client_types.ts";

export const routes: Readonly<Record<RouteName, RouteDefinition>> = {
  home: { path: "/", method: "get", params: [] },
};

export type RouteName = "home";

export type Routes = typeof routes;

export type RouteTypeMap = Record<
  RouteName,
  { params: object; request: unknown; query: unknown; response: unknown; error: unknown }
>;
