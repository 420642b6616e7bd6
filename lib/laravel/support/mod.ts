import type { Config } from "../../config/config.ts";
import type { Library } from "../../eval/library.ts";
import { addArrays } from "./arrays.ts";
import { addCollectionAccess } from "./collection.ts";
import { addCollectionMethods } from "./collection_methods.ts";
import { addConfig } from "./config.ts";
import { addPipeline } from "./pipeline.ts";
import { addContainer } from "./container.ts";
import { addDates } from "./dates.ts";
import { addEloquentCollection } from "./eloquent_collection.ts";
import { addEnvironment } from "./environment.ts";
import { addFileSystem } from "./file_system.ts";
import { addFolders } from "./folders.ts";
import { addHelpers } from "./helpers.ts";
import { addFrameworkHierarchy } from "./hierarchy.ts";
import { addHttpStatuses } from "./http_statuses.ts";
import { addLazyCollection } from "./lazy_collection.ts";
import { addServices } from "./services.ts";
import { addStrings } from "./strings.ts";
import { addTraits } from "./traits.ts";
import { addTranslation } from "./translation.ts";

/** Teaches a library the parts of Laravel that any feature may meet. */
export function addFramework(library: Library, config: Config): void {
  addFrameworkHierarchy(library);
  addEnvironment(library, config.env);
  addTraits(library);
  addHelpers(library);
  addStrings(library);
  addArrays(library);
  addCollectionAccess(library);
  addCollectionMethods(library);
  addLazyCollection(library);
  addEloquentCollection(library);
  addConfig(library);
  addTranslation(library);
  addContainer(library);
  addPipeline(library);
  addFolders(library);
  addDates(library);
  addServices(library);
  addFileSystem(library);
  addHttpStatuses(library);
}
