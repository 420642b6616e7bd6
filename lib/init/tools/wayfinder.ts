/** Wayfinder has no config file: its settings are the options of its Vite plugin, or the flags in a script. */
import { joinPath } from "../../base/paths.ts";
import { buildFiles, viteConfigs } from "../mentions.ts";
import type { Tool } from "../move.ts";

const JS_STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`)|\/\/.*|\/\*[^]*?\*\//g;
/** The inside of an object literal, with its opening brace; or else the start of whatever is passed. */
const PLUGIN_OPTIONS = /\bwayfinder\(\s*(\{[^]*?(?=\}\s*,?\s*\))|[^)]*)/;

export const WAYFINDER: Tool = {
  packages: ["laravel/wayfinder"],
  configFile: "config/wayfinder.php",
  commands: ["wayfinder:generate"],
  npmPackages: ["@laravel/vite-plugin-wayfinder"],
  carry(move) {
    const { files } = move.app.project;
    const vite = viteConfigs(files).map(({ text }) => text.replace(JS_STRING_OR_COMMENT, "$1")).join("\n");
    const options = PLUGIN_OPTIONS.exec(vite)?.[1] ?? "";
    const flags = buildFiles(files).flatMap(({ text }) => text.match(/wayfinder:generate[^\n&|;]*/g) ?? []).join(" ");
    const path = /\bpath\s*:\s*(["'`])([^"'`$]+)\1\s*(?:,|$)/.exec(options)?.[2] ??
      /--path[= ][\\"']*([^\s\\"'`$]+)/.exec(flags)?.[1];
    if (path === undefined && (/\bpath\b|^[^{]|\.\.\./.test(options) || flags.includes("--path"))) {
      move.refuse("path", 'it may be computed, so check "outDir"');
    }

    const folder = joinPath(path ?? "resources/js");
    move.run(["routes"]);
    move.writeInto(folder, path && "path");
    move.outputs.push(joinPath(folder, "wayfinder"));
    for (const [name, key] of [["actions", "routes.actions"], ["routes", "routes.named"]]) {
      const isSkipped = new RegExp(`\\b${name}\\s*:\\s*false`).test(options) || flags.includes(`--skip-${name}`);
      if (isSkipped) move.set(key, false, name);
      else move.outputs.push(joinPath(folder, name));
    }
    if (move.old.path) {
      move.advice.push("Of Wayfinder's output, only actions/, routes/ and wayfinder/ keep their import paths.");
    }
  },
};
