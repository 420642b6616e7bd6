/** Every package that is built in. To support one more, add its file and a line here. */
import { CLASS_ENUMS } from "./class_enums.ts";
import { FORTIFY } from "./fortify/mod.ts";
import { LARAVEL_DATA } from "./laravel_data/mod.ts";
import { MODEL_TYPER } from "./model_typer.ts";
import { WITH_OWN_TABLES } from "./own_tables.ts";
import type { Package } from "./package.ts";
import { PARENTAL } from "./parental.ts";
import { RAMSEY_UUID } from "./ramsey_uuid.ts";
import { SANCTUM } from "./sanctum.ts";
import { TABLELESS_MODELS } from "./tableless_models.ts";
import { TENANT_MODELS } from "./tenant_models.ts";
import { TS_PUBLISH } from "./ts_publish.ts";
import { TYPESCRIPT_TRANSFORMER } from "./typescript_transformer/mod.ts";
import { WAYFINDER } from "./wayfinder.ts";

export const PACKAGES: readonly Package[] = [
  ...CLASS_ENUMS,
  FORTIFY,
  LARAVEL_DATA,
  MODEL_TYPER,
  PARENTAL,
  RAMSEY_UUID,
  SANCTUM,
  ...TABLELESS_MODELS,
  TENANT_MODELS,
  TS_PUBLISH,
  TYPESCRIPT_TRANSFORMER,
  WAYFINDER,
  ...WITH_OWN_TABLES,
];
