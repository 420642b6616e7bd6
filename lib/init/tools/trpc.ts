import type { Tool } from "../move.ts";
import { typeScriptFor } from "./transformer.ts";

export const TRPC: Tool = {
  packages: ["oybek-daniyarov/laravel-trpc"],
  configFile: "config/trpc.php",
  commands: ["trpc:generate"],
  carry(move) {
    const folder = move.path("output_path", "resources/js/api");
    move.outputs.push(folder);
    move.advice.push(`Point your imports of ${folder}, or their alias, at client/ in the out folder.`);
    move.run(["client"]);
    move.run(["react-query"], "outputs.react-query", false);
    move.run(["react-query"], "outputs.queries", false);
    move.copy({
      "api_prefix": "client.apiPrefix",
      "route_mode": "client.mode",
      "route_name_mappings": "client.names",
      "middleware.short_names": "client.middleware.shortNames",
      "postman.collection_name": "postman.name",
      "postman.auth_type": "postman.auth",
      "postman.default_headers": "postman.headers",
    });
    // Without a preset, the package's own default is to write the Inertia helpers.
    const hasInertia = move.flag("outputs.inertia", true) &&
      move.app.project.composer.requires("inertiajs/inertia-laravel");
    move.set("client.preset", move.old.take("preset") ?? (hasInertia ? "inertia" : undefined), "preset");
    move.copyLists({ "include_patterns": "client.include", "middleware.exclude": "client.middleware.exclude" });
    if (move.old.path) {
      move.set("client.exclude", move.list("exclude_patterns").sort(), "exclude_patterns");
      move.copyLists({ "exclude_methods": "client.excludeMethods" });
    }
    const baseUrl = move.text("postman.base_url");
    if (baseUrl !== "{{base_url}}") move.set("postman.baseUrl", baseUrl, "postman.base_url");
    move.mappings("type_replacements", typeScriptFor);
  },
};
