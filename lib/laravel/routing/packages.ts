/** Packages whose routes are built in, so that they need no `vendor/`. */
import { toText } from "../../eval/values/convert.ts";
import type { Library } from "../../eval/library.ts";
import { knownBool, NULL } from "../../eval/values/value.ts";
import { configValue } from "../support/config.ts";
import { isDiscovered } from "../boot/provider_list.ts";
import type { RouteReading, RouteTable } from "./table.ts";
import { addAuthRoutes } from "../../packages/laravel_ui.ts";
import { addFolio } from "../../packages/folio.ts";
import { addFortifyRoutes } from "../../packages/fortify/routes.ts";
import { addLivewire } from "../../packages/livewire.ts";
import { addLocalization } from "../../packages/localization.ts";
import { addAttributeRoutes, ROUTE_ATTRIBUTES } from "../../packages/route_attributes.ts";

const FORTIFY = "Laravel\\Fortify\\Fortify";

export function addPackages(library: Library, reading: RouteReading): void {
  library.addNamespaces(ROUTE_ATTRIBUTES);
  library.addBehaviour(FORTIFY, {
    methods: reading.handlers({ ignoreRoutes: (_, { silenced }) => (silenced.add(FORTIFY), NULL) }),
  });
  addAuthRoutes(library, reading);
  addFolio(library, reading);
  addLivewire(library, reading);
  addLocalization(library, reading);
}

/** The routes that these packages' providers register, which boot before the app's. */
export function addPackageRoutes(table: RouteTable, providers: ReadonlySet<string>): void {
  const { composer } = table.app.project;
  const has = (name: string, provider: string): boolean => isDiscovered(composer, name) || providers.has(provider);

  const hasFortify = has("laravel/fortify", `${FORTIFY}ServiceProvider`) || isDiscovered(composer, "laravel/jetstream");
  if (hasFortify && !table.silenced.has(FORTIFY)) addFortifyRoutes(table);
  if (has("laravel/sanctum", "Laravel\\Sanctum\\SanctumServiceProvider")) addSanctumRoutes(table);
  if (has("spatie/laravel-route-attributes", "Spatie\\RouteAttributes\\RouteAttributesServiceProvider")) {
    addAttributeRoutes(table);
  }
}

function addSanctumRoutes(table: RouteTable): void {
  const { evaluator, stack } = table;
  table.isKernelResolved = true;
  stack.priority = ["Laravel\\Sanctum\\Http\\Middleware\\EnsureFrontendRequestsAreStateful", ...stack.priority];
  if (knownBool(configValue(evaluator, "sanctum.routes")) === false) return;
  table.add({
    methods: ["GET"],
    uri: "csrf-cookie",
    action: "Laravel\\Sanctum\\Http\\Controllers\\CsrfCookieController@show",
    attributes: {
      prefix: toText(configValue(evaluator, "sanctum.prefix")) ?? "sanctum",
      name: "sanctum.csrf-cookie",
      middleware: ["web"],
    },
  });
}
