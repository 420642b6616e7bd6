/** What the user has to do after `init`, which changes no file of theirs. */
import { isRecord, parseJson } from "../base/json.ts";
import { fileNameOf } from "../base/paths.ts";
import { splitAtStamp } from "../emit/ownership.ts";
import type { ProjectFiles } from "../project/files.ts";
import { buildFiles, linesWith, viteConfigs } from "./mentions.ts";
import type { Move, Tool } from "./move.ts";

export function stepsFor(tool: Tool, move: Move): string[] {
  const { files, composer } = move.app.project;
  const outputs = move.outputs.filter((path) => holdsOldOutput(files, path));
  const commands = linesWith(buildFiles(files), tool.commands);
  const plugins = linesWith(viteConfigs(files), tool.npmPackages ?? []);
  const npmPackages = tool.npmPackages?.filter((name) => dependsOn(files, name)) ?? [];
  const packages = tool.packages.filter((name) => composer.requires(name));
  const settings = move.old.path;
  const isProvider = settings !== undefined && settings !== tool.configFile;
  const removal = tool.stillNeededFor ? [`Keep ${tool.packages[0]} for ${tool.stillNeededFor}.`] : [
    settings && `Delete ${settings}${isProvider ? ", and the line that registers it" : ""}.`,
    packages.length > 0 && `Run: composer remove ${packages.join(" ")}`,
  ];
  return [
    outputs.length > 0 && `Delete what ${tool.packages[0]} generated: ${outputs.map(describeOutput).join(", ")}.`,
    plugins.length > 0 && `Replace the plugin imported at ${plugins.join(", ")} with typeferry's Vite plugin.`,
    commands.length > 0 && `Run typeferry in place of the old command at ${commands.join(", ")}.`,
    ...move.advice,
    npmPackages.length > 0 && `Run: npm remove ${npmPackages.join(" ")}`,
    ...removal,
  ].filter((step) => typeof step === "string");
}

function isFile(path: string): boolean {
  return /\.[cm]?[jt]s$/.test(fileNameOf(path));
}

/** A folder may hold the user's own files too. */
function describeOutput(path: string): string {
  return isFile(path) ? path : `its files in ${path || "."}/`;
}

function holdsOldOutput(files: ProjectFiles, path: string): boolean {
  return (isFile(path) ? [path] : files.list(path).filter(isFile)).some((one) => {
    const file = files.read(one);
    return file && !splitAtStamp(file.text);
  });
}

function dependsOn(files: ProjectFiles, name: string): boolean {
  const file = files.read("package.json");
  const parsed = file && parseJson(file);
  const manifest = parsed && "value" in parsed && isRecord(parsed.value) ? parsed.value : {};
  return [manifest.dependencies, manifest.devDependencies].some((group) => isRecord(group) && name in group);
}
