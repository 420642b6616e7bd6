import type { Package } from "../package.ts";
import { addFortify } from "./features.ts";

export const FORTIFY: Package = { name: "laravel/fortify", install: addFortify };
