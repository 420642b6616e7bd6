/** Carries out a plan, so that a reader sees each file whole and a failure leaves the old output in place. */
import { dirname, join } from "node:path";
import { isStagingFile } from "../base/sources.ts";
import { encodeText } from "../base/text.ts";
import {
  attempt,
  createFile,
  createFolder,
  entriesOf,
  factsOf,
  isMissing,
  reasonOf,
  remove,
  rename,
} from "./file_system.ts";
import { HostError } from "./host_error.ts";
import { foldersUpFrom, isWithin } from "./paths.ts";
import { isChange, type PlannedFile } from "./plan.ts";

const MAX_RESTAGINGS = 20;

/** Text on its way to `location` through a temporary file in the same folder, where a rename is atomic. */
interface Replacement {
  readonly location: string;
  readonly temp: string;
  readonly text: string;
  /** None for a new file. */
  readonly before?: string;
}

/**
 * Writes what changed, then removes stale files and the folders that this empties.
 *
 * @throws {HostError} when the disk refuses.
 */
export function writePlan(plan: readonly PlannedFile[], root: string): void {
  replaceAll(plan.filter(isChange));
  for (const folder of new Set(plan.map(({ location }) => dirname(location)))) attempt(() => removeLeftovers(folder));
  for (const file of plan.filter(({ action }) => action === "remove")) {
    orFail(`remove ${file.path}`, () => remove(file.location));
    for (const folder of foldersUpFrom(dirname(file.location))) {
      if (isWithin(folder, root) || !attempt(() => remove(folder))) break;
    }
  }
}

function replaceAll(changes: readonly PlannedFile[]): void {
  const writes = changes.flatMap((file) =>
    file.after === undefined ? [] : [{ ...file, ...replacement(file.location, file.after) }]
  );
  const undo: (() => void)[] = [];
  const folders = new Set<string>();
  try {
    for (const write of writes) {
      orFail(`write ${write.path}`, () => {
        for (const folder of missingFolders(write.location, folders)) {
          createFolder(folder);
          undo.push(() => remove(folder));
        }
        undo.push(() => remove(write.temp));
        stage(write);
      });
    }
    for (const write of writes) {
      orFail(`write ${write.path}`, () => commit(write));
      undo.push(() => restore(write));
    }
  } catch (error) {
    undo.reverse().forEach(attempt);
    throw error;
  }
}

function replacement(location: string, text: string): Replacement {
  return { location, text, temp: join(dirname(location), `.typeferry-${crypto.randomUUID()}.tmp`) };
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

function stage({ location, temp, text, before }: Replacement): void {
  for (let restagings = 0;; restagings++) {
    try {
      return createFile(temp, encodeText(text), before === undefined ? undefined : factsOf(location));
    } catch (error) {
      if (!isMissing(error) || restagings === MAX_RESTAGINGS) throw error;
      // A run beside this one has emptied the folder and removed it.
      createFolder(dirname(location));
    }
  }
}

function commit(write: Replacement): void {
  for (let restagings = 0;; restagings++) {
    try {
      return rename(write.temp, write.location);
    } catch (error) {
      if (!isMissing(error) || restagings === MAX_RESTAGINGS) throw error;
      // A run beside this one cannot tell our temporary file from a leftover, and has removed it.
      stage(write);
    }
  }
}

function restore({ location, before }: PlannedFile): void {
  if (before === undefined) return remove(location);
  const old = { ...replacement(location, before), before };
  stage(old);
  commit(old);
}

/** Temporary files that a killed run left. */
function removeLeftovers(folder: string): void {
  for (const { name } of entriesOf(folder)) if (isStagingFile(name)) remove(join(folder, name));
}

function orFail(what: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    throw new HostError("disk", {
      id: "write-failed",
      message: `Cannot ${what}: ${reasonOf(error)}`,
      help: "check that its folder can be created and written to, and that the disk is not full",
    });
  }
}
