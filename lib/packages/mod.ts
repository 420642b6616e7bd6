/** Every package that is built in. To support one more, add its file and a line here. */
import type { Project } from "../project/project.ts";
import { ACTIVITYLOG } from "./activitylog.ts";
import { CLASS_ENUMS } from "./class_enums.ts";
import { FOLIO } from "./folio.ts";
import { FORTIFY } from "./fortify/mod.ts";
import { INERTIA } from "./inertia/mod.ts";
import { INERTIA_KIT } from "./inertia_kit/mod.ts";
import { JETSTREAM } from "./jetstream.ts";
import { LARAVEL_DATA } from "./laravel_data/mod.ts";
import { LARAVEL_MODULES } from "./laravel_modules.ts";
import { LARAVEL_UI } from "./laravel_ui.ts";
import { LIVEWIRE } from "./livewire.ts";
import { LOCALIZATION } from "./localization.ts";
import { MIGRATION_VIEWS } from "./migration_views.ts";
import { MODEL_TYPER } from "./model_typer.ts";
import { MODULAR } from "./modular.ts";
import { NESTEDSET } from "./nestedset.ts";
import { WITH_OWN_TABLES } from "./own_tables.ts";
import type { Package } from "./package.ts";
import { PACKAGE_TOOLS } from "./package_tools.ts";
import { PARENTAL } from "./parental.ts";
import { PASSPORT } from "./passport.ts";
import { PERMISSION } from "./permission.ts";
import { POSTGRESQL_ENHANCED } from "./postgresql_enhanced.ts";
import { RAMSEY_UUID } from "./ramsey_uuid.ts";
import { ROUTE_ATTRIBUTES } from "./route_attributes.ts";
import { SANCTUM } from "./sanctum.ts";
import { TABLELESS_MODELS } from "./tableless_models.ts";
import { TENANCY } from "./tenancy.ts";
import { TRPC } from "./trpc.ts";
import { TS_PUBLISH } from "./ts_publish.ts";
import { TYPESCRIPT_TRANSFORMER } from "./typescript_transformer/mod.ts";
import { WAYFINDER } from "./wayfinder.ts";

export const PACKAGES: readonly Package[] = [
  ...CLASS_ENUMS,
  ACTIVITYLOG,
  FOLIO,
  FORTIFY,
  INERTIA,
  INERTIA_KIT,
  JETSTREAM,
  LARAVEL_DATA,
  LARAVEL_MODULES,
  LARAVEL_UI,
  LIVEWIRE,
  LOCALIZATION,
  MIGRATION_VIEWS,
  MODEL_TYPER,
  MODULAR,
  NESTEDSET,
  PACKAGE_TOOLS,
  PARENTAL,
  PASSPORT,
  PERMISSION,
  POSTGRESQL_ENHANCED,
  RAMSEY_UUID,
  ROUTE_ATTRIBUTES,
  SANCTUM,
  ...TABLELESS_MODELS,
  TENANCY,
  TRPC,
  TS_PUBLISH,
  TYPESCRIPT_TRANSFORMER,
  WAYFINDER,
  ...WITH_OWN_TABLES,
];

export function packagesOf({ composer }: Project): Package[] {
  return PACKAGES.filter(({ name, onlyIfInstalled }) => !onlyIfInstalled || composer.installs(name));
}
