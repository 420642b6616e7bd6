import { join, resolve } from "node:path";
import type { Diagnostic } from "../base/diagnostic.ts";
import { isSkippedFolder } from "../base/sources.ts";
import { compareText } from "../base/text.ts";
import { currentFolder, factsOf, folderEntriesOf, realPath, reasonOf } from "./file_system.ts";
import { HostError } from "./host_error.ts";
import { foldersUpFrom, portablePath } from "./paths.ts";

const MAX_APP_DEPTH = 3;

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

/** Where a folder that is no Laravel project itself has one, up to three levels down: `api`, `apps/backend`. */
export function appsBelow(root: string): string[] {
  const has = (folder: string, name: string): boolean => factsOf(join(root, folder, name)) !== undefined;
  const isApp = (folder: string): boolean => has(folder, "composer.json") && has(folder, "artisan");
  const foldersIn = (folder: string): string[] =>
    (folderEntriesOf(join(root, folder)) ?? []).filter(({ name, isDirectory }) => isDirectory && !isSkippedFolder(name))
      .map(({ name }) => folder === "" ? name : `${folder}/${name}`).sort(compareText);
  try {
    const holdsPackages = (): boolean =>
      foldersIn("packages").flatMap((folder) => [folder, ...foldersIn(folder)]).some((folder) => {
        return has(folder, "composer.json") && !isApp(folder);
      });
    const hasCode = (): boolean => ["artisan", "app", "src"].some((name) => has("", name) && !isApp(name));
    if (isProject(root) && (hasCode() || holdsPackages())) return [];
    let folders = [""];
    for (let depth = 0; depth < MAX_APP_DEPTH && !folders.some((one) => one && isApp(one)); depth++) {
      folders = folders.flatMap(foldersIn);
    }
    return folders.filter(isApp);
  } catch {
    // This is only advice, which a folder that cannot be listed must not turn into a failure.
    return [];
  }
}

/** Without it, a check that runs in the wrong folder would pass in silence. */
export function wrongRootWarning(root: string, { isEmpty }: { isEmpty: boolean }): Diagnostic[] {
  // Without a composer.json the folder "app" is read, which may itself be the project.
  if (!isEmpty && (isProject(root) || !isProject(join(root, "app")))) return [];
  const apps = appsBelow(root).map((folder) => `--root ${portablePath(currentFolder(), join(root, folder))}`);
  if (apps.length === 0 && (isProject(root) || !isEmpty)) return [];
  const lack = isEmpty ? `${isProject(root) ? ", and has" : ", and"} nothing to generate` : "";
  const message = `${root} ${isProject(root) ? "is no Laravel app" : "has no composer.json"}${lack}`;
  const help = apps.length > 0
    ? `the app is further down: give ${apps.join(" or ")}`
    : "give --root the folder of the Laravel app";
  return [{ severity: "warning", id: "no-project", message, help }];
}

/** The first folder from `start` upwards that holds something of this name. */
export function nearestFolderWith(name: string, start: string): string | undefined {
  return [...foldersUpFrom(start)].find((folder) => factsOf(join(folder, name)));
}
