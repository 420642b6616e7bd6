import { LARAVEL_MODULES } from "./laravel_modules.ts";
import type { Loader } from "./loader.ts";
import { MODULAR } from "./modular.ts";
import { PACKAGE_TOOLS } from "./package_tools.ts";

export const LOADERS: readonly Loader[] = [LARAVEL_MODULES, MODULAR, PACKAGE_TOOLS];
