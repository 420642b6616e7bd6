/** spatie/laravel-permission: the options that its published migration reads. */
import { addConfigDefaults } from "../laravel/support/config.ts";
import type { Package } from "./package.ts";

const NAME = "spatie/laravel-permission";
const TABLES = ["roles", "permissions", "model_has_permissions", "model_has_roles", "role_has_permissions"];

const OPTIONS = {
  table_names: Object.fromEntries(TABLES.map((name) => [name, name])),
  column_names: {
    role_pivot_key: null,
    permission_pivot_key: null,
    model_morph_key: "model_id",
    team_foreign_key: "team_id",
  },
  teams: false,
};

export const PERMISSION: Package = {
  name: NAME,
  installEarly: (library) => addConfigDefaults(library, { package: NAME, group: "permission", options: OPTIONS }),
};
