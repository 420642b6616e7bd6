import { join, resolve } from "node:path";
import { factsOf, realPath, reasonOf } from "./file_system.ts";
import { HostError } from "./host_error.ts";
import { foldersUpFrom } from "./paths.ts";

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

/** The first folder from `start` upwards that holds something of this name. */
export function nearestFolderWith(name: string, start: string): string | undefined {
  return [...foldersUpFrom(start)].find((folder) => factsOf(join(folder, name)));
}
