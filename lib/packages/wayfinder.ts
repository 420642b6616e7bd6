/** Wayfinder's ways to leave something out. The attribute counts in any namespace. */
import { shortName } from "../php/names.ts";
import type { Package } from "./package.ts";

export const WAYFINDER: Package = {
  name: "laravel/wayfinder",
  ignores: ({ attributes, doc }) =>
    attributes.some(({ name }) => shortName(name) === "WayfinderIgnore") ||
    Boolean(doc?.tags("wayfinder-ignore").length),
};
