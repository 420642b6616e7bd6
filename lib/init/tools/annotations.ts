import { isRecord, type Json } from "../../base/json.ts";
import { projectPath } from "../../eval/includes.ts";
import { PHP_CONFIG_FILE } from "../../generators/annotations/settings.ts";
import type { Tool } from "../move.ts";

export const TS_ANNOTATIONS: Tool = {
  packages: ["brunoscode/laravel-ts-annotations"],
  configFile: PHP_CONFIG_FILE,
  commands: ["ts:generate"],
  carry(move) {
    move.run(["annotations"]);
    // In typeferry.json, a folder without PHP files is a warning on every run.
    const scan = move.list("scan");
    const empty = scan.filter((place) => move.app.project.files.phpFiles(projectPath(place)).length === 0);
    const kept = empty.length === scan.length ? scan : scan.filter((place) => !empty.includes(place));
    if (kept.length > 0) move.set("annotations.scan", kept.map((place) => place || "."), "scan");
    if (kept.length < scan.length) move.refuse("scan", `there are no PHP files in ${empty.join(", ")}`);
    for (const [key, output] of move.old.takePairs("outputs")) {
      const path = isRecord(output) && typeof output.path === "string" && projectPath(output.path);
      move.set(
        "annotations.outputs",
        { [key]: path === false ? output : { ...output as object, path } as Json },
        "outputs",
      );
    }
    move.copy({ "markers.start": "annotations.markers.start", "markers.end": "annotations.markers.end" });
  },
};
