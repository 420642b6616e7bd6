import type { Package } from "../package.ts";
import { addInertiaKit } from "./pages.ts";
import { addInertiaKitRoutes } from "./routes.ts";

export const INERTIA_KIT: Package = {
  name: "joshcirre/inertiakit",
  install: ({ library }) => addInertiaKit(library),
  routes: { last: addInertiaKitRoutes },
};
