import type { Library } from "../library.ts";
import { arrayCallbacks } from "./array_callbacks.ts";
import { arrayMutations } from "./array_mutations.ts";
import { arrayQueries } from "./array_queries.ts";
import { arrayFunctions } from "./arrays.ts";
import { addPhpClasses } from "./classes.ts";
import { addPhpConstants } from "./constants.ts";
import { addCoreObjects } from "./core_objects.ts";
import { addFileInfo } from "./file_info.ts";
import { fileFunctions } from "./files.ts";
import { addFolderListing } from "./folder_listing.ts";
import { formatFunctions } from "./format.ts";
import { callFunctions } from "./functions.ts";
import { jsonFunctions } from "./json.ts";
import { mathsFunctions } from "./maths.ts";
import { multibyteFunctions } from "./multibyte.ts";
import { patternFunctions } from "./patterns.ts";
import { addCommonReferences, referenceFunctions } from "./references.ts";
import { addReflection } from "./reflection.ts";
import { addDateSignatures, functionSignatures } from "./signatures.ts";
import { stringFunctions } from "./strings.ts";
import { typeFunctions } from "./types.ts";
import { urlFunctions } from "./urls.ts";

/** Teaches a library what PHP itself provides. */
export function addPhp(library: Library): void {
  addPhpClasses(library);
  addPhpConstants(library);
  addCoreObjects(library);
  addReflection(library);
  addCommonReferences(library);
  addDateSignatures(library);
  // Signatures come first, so that they take the calls that a later handler passes on.
  const tables = [
    functionSignatures,
    referenceFunctions,
    arrayFunctions,
    arrayQueries,
    arrayCallbacks,
    arrayMutations,
    stringFunctions,
    multibyteFunctions,
    formatFunctions,
    patternFunctions,
    jsonFunctions,
    mathsFunctions,
    fileFunctions,
    urlFunctions,
    typeFunctions,
    callFunctions,
  ];
  for (const table of tables) library.addFunctions(table);
  addFileInfo(library);
  addFolderListing(library);
}
