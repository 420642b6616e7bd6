import { joinPath } from "../../base/paths.ts";
import type { Tool } from "../move.ts";

export const ENUM_GENERATOR: Tool = {
  packages: ["diagonal/laravel-ts-enum-generator"],
  configFile: "config/ts-enum-generator.php",
  commands: ["ts-enums:generate"],
  carry(move) {
    const from = "default_destination_dir";
    const folder = move.path(from, "resources/ts/enums");
    move.run(["enums"]);
    move.limit("default_source_dir", ["enums"], "app/Enums");
    const hasObjects = move.flag("output.generate_runtime_objects", true);
    const isTypesOnly = move.flag("output.types_only", false) || !hasObjects;
    const hasNamespaces = move.flag("output.use_namespaces", true);
    const isGlobal = hasNamespaces && isTypesOnly;
    if (hasNamespaces && !isGlobal) {
      move.refuse("output.use_namespaces", "a global namespace has no code, so import the enums");
    }
    const file = move.text("output.output_filename") ?? "enums.ts";
    if (move.flag("output.single_file", true) || isGlobal) {
      move.writeFile(joinPath(folder, file), { layout: isGlobal ? "namespace" : "single", from });
    } else {
      move.outputs.push(folder);
      move.writeInto(folder, from);
      move.set("layout", "files", "output.single_file");
    }
    move.copy({ "namespace.strip_namespace_prefix": "output.stripPrefix" });

    const each = move.flag("output.generate_per_type_utils", true);
    const generic = move.flag("output.generate_generic_utils", true);
    if (isTypesOnly) move.set("enums.style", "union", "output.types_only");
    else move.set("enums.helpers", each ? generic ? "both" : "each" : generic ? "generic" : "none", "output");
  },
};
