import { described, FLAG, LINE, listOf, optional, section, type Setting } from "./setting.ts";

/** Each item is a pattern in which `*` stands for any text. */
export interface RouteFilter {
  readonly names: readonly string[];
  readonly uris: readonly string[];
  readonly middleware: readonly string[];
}

export interface RoutesConfig {
  readonly from: string | undefined;
  readonly actions: boolean;
  readonly named: boolean;
  readonly form: boolean;
  readonly only: RouteFilter;
  readonly except: RouteFilter;
}

const FILTER = section<RouteFilter>({
  names: described("Route names, such as admin.*.", listOf(LINE), []),
  uris: described("URIs, such as api/*.", listOf(LINE), []),
  middleware: described("Middleware as the routes spell it, such as auth:*.", listOf(LINE), []),
});

export const ROUTES: Setting<RoutesConfig> = section<RoutesConfig>({
  from: optional("A file with the output of artisan route:list --json, whose routes are added.", LINE),
  actions: described("Writes actions/, a module per controller.", FLAG, true),
  named: described("Writes routes/, a function per route name.", FLAG, true),
  form: described("Gives each function a .form() variant.", FLAG, true),
  only: described("Only routes that match one of these. Empty means all.", FILTER),
  except: described("No routes that match one of these.", FILTER),
});
