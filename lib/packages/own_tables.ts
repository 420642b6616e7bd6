/** Packages of which only one thing is known: the tables that they run migrations for. */
import type { Package } from "./package.ts";

export const WITH_OWN_TABLES: readonly Package[] = [
  { name: "laravel/cashier", tables: /^subscription(?:s|_items)$/ },
  { name: "laravel/cashier-paddle", tables: /^(?:subscriptions|subscription_items|customers|receipts|transactions)$/ },
  { name: "laravel/telescope", tables: /^telescope_/ },
  { name: "laravel/pulse", tables: /^pulse_/ },
  { name: "laravel/nova", tables: /^(?:action_events$|nova_)/ },
  { name: "cybercog/laravel-love", tables: /^love_/ },
  {
    name: "tcg/voyager",
    tables: /^(?:data_types|data_rows|menus|menu_items|roles|permissions|settings|translations)$/,
  },
];
