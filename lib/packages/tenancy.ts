/** stancl/tenancy, hyn/multi-tenant and spatie/laravel-multitenancy: which tables are in which database. */
import { projectPath } from "../eval/includes.ts";
import { knownValues } from "../eval/values/array.ts";
import { knownString } from "../eval/values/value.ts";
import { TENANT } from "../laravel/schema/folders.ts";
import { configValue } from "../laravel/support/config.ts";
import type { Package } from "./package.ts";

const TENANTS_TRAIT = /^(?:Stancl|Spatie|Hyn)\\.*\\(?:Uses)?TenantConnection$/;
const LANDLORDS_TRAIT = /^(?:Stancl|Spatie|Hyn)\\.*\\(?:Central|UsesLandlord|UsesSystem)Connection$/;

const FOLDER_KEYS = ["tenancy.migration_parameters.--path", "tenancy.db.tenant-migrations-path"];
const LANDLORD_KEYS = ["multitenancy.landlord_database_connection_name", "tenancy.db.system-connection-name"];

export const TENANCY: Package = {
  name: "stancl/tenancy",
  storage(app, ancestors) {
    if (ancestors.some((one) => TENANTS_TRAIT.test(one))) return { connection: TENANT };
    return ancestors.some((one) => LANDLORDS_TRAIT.test(one))
      ? { connection: app.schema().connections().landlord }
      : undefined;
  },
  tenancy(settings) {
    const texts = (keys: readonly string[]): string[] =>
      keys.map((key) => configValue(settings, key)).flatMap((value) => knownValues(value) ?? [value])
        .flatMap((one) => knownString(one) ?? []);
    return { folders: texts(FOLDER_KEYS).map(projectPath), landlord: texts(LANDLORD_KEYS).find(Boolean) };
  },
};
