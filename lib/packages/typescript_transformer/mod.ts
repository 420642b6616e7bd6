/** Its attributes say what gets declared, so the generators ask for them: see the other files of this folder. */
import { addRecordingConstructor } from "../../laravel/runtime/attributes.ts";
import type { Package } from "../package.ts";
import { transformerAttribute } from "./marker.ts";

export const TYPESCRIPT_TRANSFORMER: Package = {
  name: "spatie/typescript-transformer",
  install({ library }) {
    library.addNamespaces("Spatie\\TypeScriptTransformer");
    addRecordingConstructor(library, transformerAttribute("AdditionalImport", "path", "names"));
  },
};
