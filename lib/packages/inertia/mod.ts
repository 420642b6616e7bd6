import { servedBy } from "../../laravel/routing/router.ts";
import type { Package } from "../package.ts";

export const INERTIA: Package = {
  name: "inertiajs/inertia-laravel",
  routerMacros: { inertia: servedBy("\\Inertia\\Controller") },
};
