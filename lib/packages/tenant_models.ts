/** The traits with which tenancy packages put a model in the tenant's database, or in the landlord's. */
import { TENANT } from "../laravel/schema/folders.ts";
import type { Package } from "./package.ts";

const TENANTS_TRAIT = /^(?:Stancl|Spatie|Hyn)\\.*\\(?:Uses)?TenantConnection$/;
const LANDLORDS_TRAIT = /^(?:Stancl|Spatie|Hyn)\\.*\\(?:Central|UsesLandlord|UsesSystem)Connection$/;

export const TENANT_MODELS: Package = {
  name: "stancl/tenancy",
  storage(app, ancestors) {
    if (ancestors.some((one) => TENANTS_TRAIT.test(one))) return { connection: TENANT };
    return ancestors.some((one) => LANDLORDS_TRAIT.test(one))
      ? { connection: app.schema().connections().landlord }
      : undefined;
  },
};
