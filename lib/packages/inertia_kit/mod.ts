import type { Package } from "../package.ts";
import { addInertiaKitRoutes } from "./routes.ts";

export const INERTIA_KIT: Package = { name: "joshcirre/inertiakit", routes: { last: addInertiaKitRoutes } };
