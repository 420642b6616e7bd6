/** Compares a result with the disk. Writing, `--check` and `--dry-run` all act on this one plan. */
import { basename, dirname, join, resolve } from "node:path";
import { compareText, decodeText, encodeText } from "../base/text.ts";
import { isStillStale, reconciled, type Writable } from "../reconcile.ts";
import { type Destination, Destinations } from "./destinations.ts";
import { readText } from "./disk_sources.ts";
import { reasonOf } from "./file_system.ts";
import { HostError } from "./host_error.ts";
import { isWithin } from "./paths.ts";
import { environmentBehind, isEnvironmentFile } from "./secrets.ts";

export type FileAction = "create" | "update" | "remove" | "unchanged";

export interface PlannedFile {
  /** As the result names it. */
  readonly path: string;
  /** The absolute path to write or remove, with links resolved. */
  readonly location: string;
  readonly action: FileAction;
  /** The text on the disk; none for a new file. */
  readonly before?: string;
  /** The text to write; none for a stale file. */
  readonly after?: string;
  /**
   * What to do instead, now that the disk holds `saved` and not `before`. Nothing, if the file is no longer stale.
   *
   * @throws {HostError} if writing would lose what was saved.
   */
  revised(saved: string | undefined): PlannedFile | undefined;
}

export interface PlanOptions {
  /** The real path of the project. */
  readonly root: string;
  readonly allowOutsideRoot?: boolean;
}

/**
 * What must happen to each file, sorted by path. Changes nothing.
 *
 * @throws {HostError} for a path outside the root, two paths to one file, or something there that is not a file or not
 * ours to replace.
 */
export function planFiles(result: Writable, options: PlanOptions): PlannedFile[] {
  const planned = new Map<string, PlannedFile>();
  const destinations = new Destinations(options.root);
  const locate = (path: string): Destination => allowed(path, destinations, options);
  const isAsFound = (path: string, text: string | undefined): boolean =>
    !result.found?.has(path) || result.found.get(path) === text;
  for (const [path, after] of result.files) {
    const { location, isFree } = locate(path);
    const rival = planned.get(location);
    if (rival) throw sameFileError(rival.path, path);
    const before = isFree ? undefined : examine(path, () => readText(location));
    const file = writing({ path, location, before, after }, result);
    planned.set(location, isAsFound(path, before) ? file : file.revised(before)!);
  }
  for (const path of result.stale) {
    // An old name for a file that is still wanted, through a link or on a disk that ignores letter case.
    const destination = locate(path).location;
    if (planned.get(destination)?.after !== undefined) continue;
    // Of a stale link, only the link goes.
    const location = join(locate(dirname(path)).location, basename(path));
    const before = examine(path, () => readText(destination));
    if (before !== undefined && (isAsFound(path, before) || isStillStale(result.found?.get(path), before))) {
      planned.set(location, removal({ path, location, before }));
    }
  }
  return [...planned.values()].sort((a, b) => compareText(a.path, b.path));
}

function writing(
  file: Pick<PlannedFile, "path" | "location" | "before"> & { after: string },
  result: Writable,
): PlannedFile {
  return {
    ...file,
    action: actionFor(file.before, file.after),
    revised(saved) {
      const after = reconciled(result, file.path, saved);
      if (after === undefined) throw changedError(file.path);
      return writing({ ...file, before: saved, after }, result);
    },
  };
}

function removal(file: Pick<PlannedFile, "path" | "location" | "before">): PlannedFile {
  return {
    ...file,
    action: "remove",
    revised: (saved) =>
      saved !== undefined && isStillStale(file.before, saved) ? removal({ ...file, before: saved }) : undefined,
  };
}

export function changedError(path: string): HostError {
  return new HostError("disk", {
    id: "changed-meanwhile",
    message: `${path} was saved during the run, and writing it now would lose that text`,
    help: "run typeferry again",
  });
}

export function isChange({ action }: PlannedFile): boolean {
  return action !== "unchanged";
}

function actionFor(before: string | undefined, after: string): FileAction {
  if (before === undefined) return "create";
  // Different texts can still be the same bytes: a lone surrogate is written as U+FFFD.
  return before === after || before === decodeText(encodeText(after)) ? "unchanged" : "update";
}

function allowed(path: string, destinations: Destinations, { root, allowOutsideRoot }: PlanOptions): Destination {
  const spelled = resolve(root, path);
  const destination = examine(path, () => destinations.of(spelled));
  const { location, isFree } = destination;
  const secret = [spelled, location].find(isEnvironmentFile) ??
    (isFree ? undefined : examine(path, () => environmentBehind(spelled, root)));
  if (secret !== undefined) {
    throw new HostError("config", {
      id: "secret-output",
      message: `The output ${path} ${
        secret === spelled ? "is" : `is a link to ${basename(secret)},`
      } a file that holds secrets`,
      help: "choose another path, or remove the link",
    });
  }
  if (allowOutsideRoot || isWithin(root, location)) return destination;
  const how = location === spelled ? "is" : `leads through a symbolic link to ${location},`;
  throw new HostError("config", {
    id: "outside-root",
    message: `The output ${path} ${how} outside the project root`,
    help: "choose a path inside the project, or pass --allow-outside-root",
  });
}

function sameFileError(first: string, second: string): HostError {
  return new HostError("config", {
    id: "same-output-file",
    message: `The outputs ${first} and ${second} are the same file`,
    help: "give each output a file of its own",
  });
}

function examine<T>(path: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw new HostError("disk", {
      id: "unusable-output",
      message: `Cannot use ${path} as an output: ${reasonOf(error)}`,
      help: "move what is there out of the way, or choose another path",
    });
  }
}
