/** Options that packages fill in, and that their published migrations read. */
import type { Json } from "../../base/json.ts";

const PERMISSION_TABLES = ["roles", "permissions", "model_has_permissions", "model_has_roles", "role_has_permissions"];

interface PackageConfig {
  readonly package: string;
  readonly options: Readonly<Record<string, Json>>;
}

/** By the name of the config file. */
export const PACKAGE_CONFIG: ReadonlyMap<string, PackageConfig> = new Map(Object.entries<PackageConfig>({
  permission: {
    package: "spatie/laravel-permission",
    options: {
      table_names: Object.fromEntries(PERMISSION_TABLES.map((name) => [name, name])),
      column_names: {
        role_pivot_key: null,
        permission_pivot_key: null,
        model_morph_key: "model_id",
        team_foreign_key: "team_id",
      },
      teams: false,
    },
  },
  activitylog: {
    package: "spatie/laravel-activitylog",
    options: { table_name: "activity_log", database_connection: null },
  },
}));
