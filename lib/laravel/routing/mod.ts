import type { Route } from "../../types/routes.ts";
import type { App } from "../app.ts";

/** Every route, in the order of registration. */
export function readRoutes(_app: App): readonly Route[] {
  return [];
}
