/** Every package that is built in. To support one more, add its file and a line here. */
import { CLASS_ENUM_PACKAGES } from "./class_enums.ts";
import { FORTIFY } from "./fortify/mod.ts";
import { LARAVEL_DATA } from "./laravel_data/mod.ts";
import type { Package } from "./package.ts";
import { PARENTAL } from "./parental.ts";
import { SANCTUM } from "./sanctum.ts";

export const PACKAGES: readonly Package[] = [
  CLASS_ENUM_PACKAGES,
  FORTIFY,
  LARAVEL_DATA,
  PARENTAL,
  SANCTUM,
];
