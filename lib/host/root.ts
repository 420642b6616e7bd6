import { join, resolve } from "node:path";
import type { Diagnostic } from "../base/diagnostic.ts";
import { isSkippedFolder } from "../base/sources.ts";
import { compareText } from "../base/text.ts";
import { currentFolder, factsOf, folderEntriesOf, realPath, reasonOf } from "./file_system.ts";
import { HostError } from "./host_error.ts";
import { foldersUpFrom, portablePath } from "./paths.ts";

/** The real path of the project: the given folder, else the nearest with a `composer.json`, else the current one. */
export function findRoot(currentFolder: string, given?: string): string {
  let reason: string;
  let help = "give --root the folder that holds composer.json";
  try {
    const start = realPath(resolve(currentFolder, given ?? "."));
    if (start !== undefined && factsOf(start)?.isDirectory) {
      return given === undefined ? nearestFolderWith("composer.json", start) ?? start : start;
    }
    reason = start === undefined ? "it does not exist" : "it is not a folder";
  } catch (error) {
    reason = reasonOf(error);
    if (error instanceof Error && error.name === "NotCapable") help = "add --allow-read --allow-write after deno run";
  }
  throw new HostError("config", {
    id: "invalid-root",
    message: `Cannot use ${given ?? currentFolder} as the project root: ${reason}`,
    help,
  });
}

export function isProject(folder: string): boolean {
  return factsOf(join(folder, "composer.json")) !== undefined;
}

/** Where a folder that is no Laravel project itself has one, a level or two down: `api`, `apps/backend`. */
export function appsBelow(root: string): string[] {
  const has = (folder: string, name: string): boolean => factsOf(join(root, folder, name)) !== undefined;
  const isApp = (folder: string): boolean => has(folder, "composer.json") && has(folder, "artisan");
  const foldersIn = (folder: string): string[] =>
    (folderEntriesOf(join(root, folder)) ?? []).filter(({ name, isDirectory }) => isDirectory && !isSkippedFolder(name))
      .map(({ name }) => folder === "" ? name : `${folder}/${name}`).sort(compareText);
  try {
    if (isProject(root) && ["artisan", "app", "src", "packages"].some((name) => has("", name) && !isApp(name))) {
      return [];
    }
    const near = foldersIn("");
    return [near, near.flatMap(foldersIn)].map((folders) => folders.filter(isApp)).find((apps) => apps.length > 0) ??
      [];
  } catch {
    // This is only advice, which a folder that cannot be listed must not turn into a failure.
    return [];
  }
}

/** For a run that found nothing. Without it, a check that runs in the wrong folder would pass in silence. */
export function wrongRootWarning(root: string): Diagnostic[] {
  const apps = appsBelow(root).map((folder) => `--root ${portablePath(currentFolder(), join(root, folder))}`);
  if (apps.length === 0 && isProject(root)) return [];
  const message = `${root} ${
    isProject(root) ? "is no Laravel app, and has" : "has no composer.json, and"
  } nothing to generate`;
  const help = apps.length > 0
    ? `the app is further down: give ${apps.join(" or ")}`
    : "give --root the folder of the Laravel app";
  return [{ severity: "warning", id: "no-project", message, help }];
}

/** The first folder from `start` upwards that holds something of this name. */
export function nearestFolderWith(name: string, start: string): string | undefined {
  return [...foldersUpFrom(start)].find((folder) => factsOf(join(folder, name)));
}
