import type { Tool } from "../move.ts";

const SECTIONS = {
  enums: "enums",
  models: "models",
  resources: "resources",
  form_requests: "requests",
  broadcast_events: "events",
} as const;

export const TS_PUBLISH: Tool = {
  packages: ["abetwothree/laravel-ts-publish"],
  configFile: "config/ts-publish.php",
  commands: ["ts:publish"],
  carry(move) {
    const folder = move.path("output_directory", "resources/js/types/data");
    move.outputs.push(folder);
    move.writeInto(folder, "output_directory");
    move.set("layout", "modular");
    move.set("output.declare", "interface");
    move.set("output.stripPrefix", move.text("namespace_strip_prefix"), "namespace_strip_prefix");
    move.mappings("custom_ts_mappings");

    for (const [old, name] of Object.entries(SECTIONS)) {
      move.run([name], `${old}.enabled`);
      move.search(`${old}.additional_directories`);
      move.copyLists({ [`${old}.included`]: `${name}.include`, [`${old}.excluded`]: `${name}.exclude` });
    }
    move.run(["events"], "broadcast_channels.enabled");
    move.run(["routes"], "routes.enabled");
    move.run(["pages"], "inertia.enabled");
    move.run(["env"], "vite_env.enabled");

    const hasMetadata = move.flag("enums.metadata_enabled", true);
    const usesPackage = move.flag("enums.use_tolki_package", true) && hasMetadata;
    move.set("enums.aliases", true);
    move.set("enums.metadata", hasMetadata, "enums.metadata_enabled");
    move.set("enums.defineEnum", usesPackage, "enums.use_tolki_package");
    move.choose("enums.auto_include_methods", "enums.methods", { true: "all", false: "marked" });
    move.choose("enums.auto_include_static_methods", "enums.staticMethods", { true: "all", false: "marked" });
    move.copy({ "enums.method_case": "enums.methodCase" });

    const templates = { "laravel-ts-publish::model-split": true, "laravel-ts-publish::model-full": false };
    move.choose("models.template", "models.split", templates, "laravel-ts-publish::model-split");
    move.choose("timestamps_as_date", "models.dates", { true: "Date", false: "string" });
    move.choose("models.relationship_case", "models.relationCase", { snake: "keep", camel: "camel", pascal: "pascal" });

    move.copyLists({
      "routes.only": "routes.only.names",
      "routes.except": "routes.except.names",
      "routes.exclude_middleware": "routes.except.middleware",
    });
    if (usesPackage) move.advice.push("Install @tolki/enum, from which the enums import defineEnum().");
    move.advice.push("Take the Vite plugin of @tolki/ts or @tolki/enum out of your Vite config, if you use it.");
    if (move.generators.has("routes")) {
      move.advice.push(`Import route functions from ${folder}/actions: they now have Wayfinder's paths and calls.`);
    }
  },
};
