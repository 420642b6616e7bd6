/** spatie/laravel-activitylog: the options that its published migrations read. */
import { addConfigDefaults } from "../laravel/support/config.ts";
import type { Package } from "./package.ts";

const NAME = "spatie/laravel-activitylog";
const OPTIONS = { table_name: "activity_log", database_connection: null };

export const ACTIVITYLOG: Package = {
  name: NAME,
  installEarly: (library) => addConfigDefaults(library, { package: NAME, group: "activitylog", options: OPTIONS }),
};
