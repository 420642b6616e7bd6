/** Sanctum's tokens and its route, for a project that has no `vendor/`. */
import { toText } from "../eval/values/convert.ts";
import { knownBool, STRING } from "../eval/values/value.ts";
import type { RouteTable } from "../laravel/routing/table.ts";
import type { Runtime } from "../laravel/runtime/mod.ts";
import { configValue } from "../laravel/support/config.ts";
import { MODEL } from "../laravel/support/names.ts";
import type { Package } from "./package.ts";

const ACCESS_TOKEN = "Laravel\\Sanctum\\PersonalAccessToken";
const NEW_TOKEN = "Laravel\\Sanctum\\NewAccessToken";

function install({ library }: Runtime): void {
  library.addNamespaces("Laravel\\Sanctum");
  library.addHierarchy({ [ACCESS_TOKEN]: [MODEL] });
  library.addBehaviour("Laravel\\Sanctum\\HasApiTokens", {
    methods: { createToken: `\\${NEW_TOKEN}`, "tokenCan tokenCant": "bool", withAccessToken: "static" },
  });
  library.addBehaviour(NEW_TOKEN, { property: ({ name }) => name === "plainTextToken" ? STRING : undefined });
}

function addRoutes(table: RouteTable): void {
  if (!table.hasPackage(SANCTUM.name, "Laravel\\Sanctum\\SanctumServiceProvider")) return;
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

export const SANCTUM: Package = {
  name: "laravel/sanctum",
  tables: /^personal_access_tokens$/,
  install,
  routes: { first: addRoutes },
  modelDefaults: {
    [ACCESS_TOKEN]: {
      casts: { abilities: "json", last_used_at: "datetime", expires_at: "datetime" },
      hidden: ["token"],
    },
  },
};
