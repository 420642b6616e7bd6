import type { Config } from "../../config/config.ts";
import type { Library } from "../../eval/library.ts";
import { addCollectionAccess } from "./collection.ts";
import { addEnvironment } from "./environment.ts";
import { addFrameworkHierarchy } from "./hierarchy.ts";

/** Teaches a library the parts of Laravel that any feature may meet. */
export function addFramework(library: Library, config: Config): void {
  addFrameworkHierarchy(library);
  addEnvironment(library, config.env);
  addCollectionAccess(library);
}
