import { LARAVEL_MODULES } from "../../packages/laravel_modules.ts";
import type { Loader } from "./loader.ts";
import { MODULAR } from "../../packages/modular.ts";
import { PACKAGE_TOOLS } from "../../packages/package_tools.ts";

export const LOADERS: readonly Loader[] = [LARAVEL_MODULES, MODULAR, PACKAGE_TOOLS];
