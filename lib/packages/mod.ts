/** Every package that is built in. To support one more, add its file and a line here. */
import { FORTIFY } from "./fortify/mod.ts";
import type { Package } from "./package.ts";
import { SANCTUM } from "./sanctum.ts";

export const PACKAGES: readonly Package[] = [
  FORTIFY,
  SANCTUM,
];
