import type { Library } from "../library.ts";
import { addPhpClasses } from "./classes.ts";
import { addPhpConstants } from "./constants.ts";

/** Teaches a library what PHP itself provides. */
export function addPhp(library: Library): void {
  addPhpClasses(library);
  addPhpConstants(library);
}
