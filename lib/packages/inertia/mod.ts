import { servedBy } from "../../laravel/routing/router.ts";
import type { Package } from "../package.ts";
import { addInertia } from "./classes.ts";
import { INERTIA_PACKAGE } from "./props.ts";

export const RENDERS_PAGE =
  /\bInertia::render\s*\(|(?<![\w$>:])inertia\s*\(\s*(?:[^)\s]|\)\s*->render)|Route::inertia\s*\(|nertia\w*->render\s*\(/;

export const INERTIA: Package = {
  name: INERTIA_PACKAGE,
  routerMacros: { "inertia(uri, component, props)": servedBy("\\Inertia\\Controller") },
  install: addInertia,
  bodiesOf: (_, returned) => returned.class.startsWith("Inertia\\") ? [] : undefined,
  mayRenderPage: RENDERS_PAGE,
};
