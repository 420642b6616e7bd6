/** The tools that are mainly about models and resources. */
import { fileNameOf, folderOf } from "../../base/paths.ts";
import type { Tool } from "../move.ts";

export const FROLAX: Tool = {
  packages: ["frolax/laravel-typescript", "frolaxhq/laravel-typescript"],
  configFile: "config/typescript.php",
  sharesConfigName: true,
  commands: ["typescript:generate"],
  carry(move) {
    const folder = move.path("output.path", "resources/types/generated");
    move.run(["models", "enums"]);
    move.outputs.push(folder);
    move.writeInto(folder, "output.path");
    const writer = move.text("writer.default") ?? "interface";
    const split = move.flag("output.per_model_files", true) ? "files" : "single";
    const isGlobal = move.flag("writer.global_namespace", false);
    move.set("layout", writer === "json" ? "json" : isGlobal ? "namespace" : split, "writer");
    if (isGlobal) move.refuse("writer.global_namespace", "the namespaces are those of the PHP classes");
    if (writer !== "json") move.set("output.declare", writer, "writer.default");
    move.choose("writer.enum_style", "enums.style", { const_object: "const", ts_enum: "native", union: "union" });
    move.choose("writer.fillable_types", "models.aliases", { true: ["fillable"], false: [] });
    if (move.flag("discovery.auto_discover", true)) move.search("discovery.paths");
    else move.set("models.include", move.search("discovery.paths"), "discovery.paths");
    move.copyLists({ "discovery.excluded_models": "models.exclude" });
    move.copy({
      "relations.enabled": "models.relations",
      "relations.counts.enabled": "models.counts",
      "relations.exists.enabled": "models.exists",
      "relations.sums.enabled": "models.sums",
      "case.columns": "models.columnCase",
      "case.relations": "models.relationCase",
    });
    move.mappings("mappings.custom");
    move.choose("mappings.timestamps_as_date", "models.dates", { true: "Date", false: "string" });
  },
};

export const SYNERGITECH: Tool = {
  packages: ["synergitech/laravel-typescript-generator"],
  configFile: "config/typescript-generator.php",
  commands: ["types:generate"],
  carry(move) {
    const folder = move.path("output_directory", "resources/js/types/models");
    move.run(["models"]);
    move.run(["resources"], "include_resources", false);
    move.outputs.push(folder);
    if (move.generators.has("resources")) {
      move.outputs.push(move.path("resource_output_directory", "resources/js/types/resources"));
    }
    // The files layout adds models/ and resources/ itself.
    move.writeInto(fileNameOf(folder) === "models" ? folderOf(folder) : folder, "output_directory");
    move.set("layout", "files");
    move.set("output.extension", ".d.ts");
    move.set("output.declare", "interface");
    move.set("models.docs", true);
    move.set("models.relations", move.flag("include_relationships", false), "include_relationships");
    move.limit("model_directory", ["models"], "app/Models");
    move.limit("resource_directory", ["resources"], "app/Http/Resources");
    move.copy({ nullable_style: "models.nullable", type_overrides: "models.overrides" });
    move.copyLists({ excluded_models: "models.exclude", excluded_resources: "resources.exclude" });
    move.advice.push("File names are now in kebab case, so import models from the folder's index.");
  },
};

export const CAMPELO: Tool = {
  packages: ["campelo/laravel-typescript-models"],
  configFile: "config/typescript-models.php",
  commands: ["typescript:generate", "api/typescript-models"],
  carry(move) {
    for (const [name, folder] of Object.entries(CAMPELO_KINDS) as [keyof typeof CAMPELO_KINDS, string][]) {
      move.run([name], `include_${name}`, name !== "models");
      move.limit(`${name}_paths`, [name], folder);
      move.copyLists({ [`exclude_${name}`]: `${name}.exclude` });
    }
    move.run(["yup"], "generate_yup_schemas");
    move.run(["zod"], "generate_zod_schemas", false);
    move.set("output.declare", "interface");
    const split = move.old.take("split_by_domain");
    const detection = move.old.take("domain_detection");
    move.set("layout", split ? "domain" : "single", "split_by_domain");
    if (split === "class" || (split === true && detection === "class_basename")) {
      move.set("output.domainBy", "model", "split_by_domain");
    }
    if (move.generators.has("models")) move.set("models.aliases", ["array", "paginated"]);
    move.choose("include_accessors", "models.accessors", { true: "all", false: "appended" });
    move.copy({ include_relations: "models.relations", unknown_type_fallback: "resources.fallback" });
    move.set("resources.guessTypes", move.flag("infer_resource_types", true), "infer_resource_types");
    move.advice.push("Import from the out folder, in place of the file that you gave to --output.");
  },
};

const CAMPELO_KINDS = { models: "app/Models", resources: "app/Http/Resources", requests: "app/Http/Requests" };

export const DIEPHP: Tool = {
  packages: ["diephp/laravel-resources-typescript"],
  configFile: "config/resources2typescript.php",
  commands: ["diephp:generate-typescript-interfaces"],
  carry(move) {
    const from = "output_typescript_file";
    move.run(["resources"]);
    move.writeFile(move.path(from, "resources/ts/Resources.ts"), { layout: "single", from });
    move.set("output.declare", "interface");
    move.set("enums.style", "union");
    move.limit("resources_dir", ["resources"], "app/Http/Resources");
  },
};

export const TYPESCRIPTIFY: Tool = {
  packages: ["salemc/typescriptify-laravel-models"],
  commands: ["typescriptify:model"],
  carry(move) {
    move.run(["models"]);
    move.set("output.declare", "interface");
    move.set("models.guessRelations", true);
  },
};

export const INERTIAKIT: Tool = {
  packages: ["joshcirre/inertiakit"],
  configFile: "config/inertiakit.php",
  commands: ["inertiakit:model-types", "inertiakit:page-types"],
  stillNeededFor: "its routes and controllers",
  carry(move) {
    move.run(["models", "pages"]);
    move.copyLists({ models: "models.include" });
    move.advice.push("Import model and page types from the out folder.");
  },
};
