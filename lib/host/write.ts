/** Carries out a plan, so that a reader sees each file whole and a failure leaves the old output in place. */
import { dirname, join } from "node:path";
import { isStagingFile } from "../base/sources.ts";
import { encodeText } from "../base/text.ts";
import { readText } from "./disk_sources.ts";
import {
  attempt,
  createFile,
  createFolder,
  factsOf,
  folderEntriesOf,
  isNotFound,
  reasonOf,
  remove,
} from "./file_system.ts";
import { removeIfSame, replaceIfSame, stagingPath } from "./guarded_change.ts";
import { HostError } from "./host_error.ts";
import { foldersUpFrom, isWithin } from "./paths.ts";
import { changedError, isChange, type PlannedFile } from "./plan.ts";

/** Something else that keeps changing a file must not keep a run going for ever. */
const MAX_RESTAGINGS = 20;

/** Text on its way to `location` through a temporary file in the same folder, where a rename is atomic. */
type Replacement = Pick<PlannedFile, "location" | "before" | "after"> & { readonly temp: string };

/**
 * Writes what changed, then removes stale files and the folders that this empties. Gives the plan as it was carried
 * out, which differs where a file was saved in the meantime.
 *
 * @throws {HostError} when the disk refuses, or writing would lose what was saved.
 */
export function writePlan(plan: readonly PlannedFile[], root: string): PlannedFile[] {
  const done = replaceAll(plan.filter((file) => isChange(file) && file.action !== "remove"));
  for (const folder of new Set(plan.map(({ location }) => dirname(location)))) attempt(() => removeLeftovers(folder));
  for (const file of plan.filter(({ action }) => action === "remove")) {
    done.set(file, orFail(`remove ${file.path}`, () => prune(file)));
    for (const folder of foldersUpFrom(dirname(file.location))) {
      if (isWithin(folder, root) || !attempt(() => remove(folder))) break;
    }
  }
  return plan.flatMap((file) => done.has(file) ? done.get(file) ?? [] : file);
}

/** What became of each. */
function replaceAll(files: readonly PlannedFile[]): Map<PlannedFile, PlannedFile | undefined> {
  const temps = new Map(files.map((file) => [file, stagingPath(file.location)]));
  const done = new Map<PlannedFile, PlannedFile>();
  const undo: (() => void)[] = [];
  const folders = new Set<string>();
  try {
    for (const [file, temp] of temps) {
      orFail(`write ${file.path}`, () => {
        for (const folder of missingFolders(file.location, folders)) {
          createFolder(folder);
          undo.push(() => remove(folder));
        }
        undo.push(() => remove(temp));
        stage({ ...file, temp });
      });
    }
    for (const [file, temp] of temps) {
      const written = orFail(`write ${file.path}`, () => commit(file, temp));
      done.set(file, written);
      if (isChange(written)) undo.push(() => restore(written));
    }
  } catch (error) {
    undo.reverse().forEach(attempt);
    throw error;
  }
  return done;
}

/** Outermost first. `handled` holds the folders that were seen or named before, and gains these. */
function missingFolders(location: string, handled: Set<string>): string[] {
  const missing: string[] = [];
  for (const folder of foldersUpFrom(dirname(location))) {
    if (handled.has(folder)) break;
    handled.add(folder);
    if (factsOf(folder)) break;
    missing.unshift(folder);
  }
  return missing;
}

function stage({ location, temp, before, after }: Replacement): void {
  for (let restagings = 0;; restagings++) {
    try {
      return createFile(temp, encodeText(after!), before === undefined ? undefined : factsOf(location));
    } catch (error) {
      if (!isNotFound(error) || restagings === MAX_RESTAGINGS) throw error;
      // A run beside this one has emptied the folder and removed it.
      createFolder(dirname(location));
    }
  }
}

function commit(planned: PlannedFile, temp: string): PlannedFile {
  for (let file = planned, restagings = 0; restagings <= MAX_RESTAGINGS; restagings++) {
    try {
      if (replaceIfSame(file.location, file.before, temp)) return file;
      remove(temp);
      file = file.revised(readText(file.location))!;
      if (!isChange(file)) return file;
    } catch (error) {
      // A run beside this one cannot tell our temporary file from a leftover, and may have removed it.
      if (!isNotFound(error) || restagings === MAX_RESTAGINGS) throw error;
    }
    stage({ ...file, temp });
  }
  throw changedError(planned.path);
}

/** `undefined` if the file stays, or was gone already. */
function prune(planned: PlannedFile): PlannedFile | undefined {
  let file: PlannedFile | undefined = planned;
  for (let tries = 0; file && !removeIfSame(file.location, file.before!); tries++) {
    file = tries < MAX_RESTAGINGS ? file.revised(readText(file.location)) : undefined;
  }
  return file;
}

/** Takes a write back, unless the file has been saved since. */
function restore({ location, before, after }: PlannedFile): void {
  if (before === undefined) return void removeIfSame(location, after!);
  const temp = stagingPath(location);
  stage({ location, temp, before: after, after: before });
  if (!replaceIfSame(location, after, temp)) remove(temp);
}

/** Temporary files that a killed run left. */
function removeLeftovers(folder: string): void {
  for (const { name } of folderEntriesOf(folder)) if (isStagingFile(name)) remove(join(folder, name));
}

function orFail<T>(what: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof HostError) throw error;
    throw new HostError("disk", {
      id: "write-failed",
      message: `Cannot ${what}: ${reasonOf(error)}`,
      help: "check that its folder can be created and written to, and that the disk is not full",
    });
  }
}
