/** What packages do to a model's table, told by their names, as their source may be absent or work by reflection. */
import type { ModelStage } from "./mod.ts";
import { TENANT } from "../schema/folders.ts";
import type { Model } from "./model.ts";

const TENANTS_TRAIT = /^(?:Stancl|Spatie|Hyn)\\.*\\(?:Uses)?TenantConnection$/;
const LANDLORDS_TRAIT = /^(?:Stancl|Spatie|Hyn)\\.*\\(?:Central|UsesLandlord|UsesSystem)Connection$/;

/** Parents and traits of models whose rows are in arrays, files or a database without columns. */
const TABLELESS = /^(?:Sushi|Orbit|MongoDB|Jenssegers\\Mongodb|BaoPham\\DynamoDb|Kitar\\Dynamodb|PDPhilip)\\/i;

/** Packages that can run migrations of their own, by the names of their tables. */
const PACKAGE_TABLES: Readonly<Record<string, RegExp>> = {
  "laravel/sanctum": /^personal_access_tokens$/,
  "laravel/passport": /^oauth_(?:clients|auth_codes|(?:access|refresh)_tokens|personal_access_clients|device_codes)$/,
  "laravel/cashier": /^subscription(?:s|_items)$/,
  "laravel/cashier-paddle": /^(?:subscriptions|subscription_items|customers|receipts|transactions)$/,
  "laravel/telescope": /^telescope_/,
  "laravel/pulse": /^pulse_/,
  "laravel/nova": /^(?:action_events$|nova_)/,
  "cybercog/laravel-love": /^love_/,
  "tcg/voyager": /^(?:data_types|data_rows|menus|menu_items|roles|permissions|settings|translations)$/,
};

export function connectionByTrait({ app, name, models }: Model): string | undefined {
  const ancestors = [...app.project.ancestors(name)];
  if (ancestors.some((one) => TENANTS_TRAIT.test(one))) return TENANT;
  return ancestors.some((one) => LANDLORDS_TRAIT.test(one)) ? models.app.schema().connections().landlord : undefined;
}

export function isTableless({ app, name, models, connection }: Model): boolean {
  return [...app.project.ancestors(name)].some((one) => TABLELESS.test(one)) ||
    models.app.schema().connections().isSchemaless(connection);
}

/** The required package that has a migration for this table. */
export function packageWithTable({ project }: ModelStage, table: string): string | undefined {
  return Object.entries(PACKAGE_TABLES).find(([name, tables]) => tables.test(table) && project.composer.requires(name))
    ?.[0];
}
