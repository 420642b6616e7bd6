/** Sanctum's tokens, for a project that has no `vendor/`. */
import { STRING } from "../eval/values/value.ts";
import type { Runtime } from "../laravel/runtime/mod.ts";
import { MODEL } from "../laravel/support/names.ts";
import type { Package } from "./package.ts";

const ACCESS_TOKEN = "Laravel\\Sanctum\\PersonalAccessToken";
const NEW_TOKEN = "Laravel\\Sanctum\\NewAccessToken";

function install({ library }: Runtime): void {
  library.addNamespaces("Laravel\\Sanctum");
  library.addHierarchy({ [ACCESS_TOKEN]: [MODEL] });
  library.addBehaviour("Laravel\\Sanctum\\HasApiTokens", {
    methods: { createToken: `\\${NEW_TOKEN}`, "tokenCan tokenCant": "bool" },
  });
  library.addBehaviour(NEW_TOKEN, { property: ({ name }) => name === "plainTextToken" ? STRING : undefined });
}

export const SANCTUM: Package = {
  name: "laravel/sanctum",
  tables: /^personal_access_tokens$/,
  install,
  modelDefaults: {
    [ACCESS_TOKEN]: {
      casts: { abilities: "json", last_used_at: "datetime", expires_at: "datetime" },
      hidden: ["token"],
    },
  },
};
