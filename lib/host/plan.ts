/** Compares a result with the disk. Writing, `--check` and `--dry-run` all act on this one plan. */
import { basename, dirname, join, resolve } from "node:path";
import { compareText, decodeText, encodeText } from "../base/text.ts";
import type { Result } from "../run.ts";
import { type Destination, Destinations } from "./destinations.ts";
import { readText } from "./disk_sources.ts";
import { reasonOf } from "./file_system.ts";
import { HostError } from "./host_error.ts";
import { isWithin } from "./paths.ts";

export type Action = "create" | "update" | "remove" | "unchanged";

export interface PlannedFile {
  /** As the result names it. */
  readonly path: string;
  /** The absolute path to write or remove, with links resolved. */
  readonly location: string;
  readonly action: Action;
  /** The text on the disk; none for a new file. */
  readonly before?: string;
  /** The text to write; none for a stale file. */
  readonly after?: string;
}

export interface PlanOptions {
  /** The real path of the project. */
  readonly root: string;
  readonly allowOutsideRoot?: boolean;
}

/**
 * What must happen to each file, sorted by path. Changes nothing.
 *
 * @throws {HostError} for a path outside the root, two paths to one file, or something there that is not a file.
 */
export function planFiles({ files, stale }: Pick<Result, "files" | "stale">, options: PlanOptions): PlannedFile[] {
  const planned = new Map<string, PlannedFile>();
  const destinations = new Destinations(options.root);
  const locate = (path: string): Destination => allowed(path, destinations, options);
  for (const [path, after] of files) {
    const { location, isFree } = locate(path);
    const rival = planned.get(location);
    if (rival) throw sameFileError(rival.path, path);
    const before = isFree ? undefined : examine(path, () => readText(location));
    planned.set(location, { path, location, action: actionFor(before, after), before, after });
  }
  for (const path of stale) {
    // An old name for a file that is still wanted, through a link or on a disk that ignores letter case.
    const destination = locate(path).location;
    if (planned.get(destination)?.after !== undefined) continue;
    // Of a stale link, only the link goes.
    const location = join(locate(dirname(path)).location, basename(path));
    const before = examine(path, () => readText(destination));
    if (before !== undefined) planned.set(location, { path, location, action: "remove", before });
  }
  return [...planned.values()].sort((a, b) => compareText(a.path, b.path));
}

export function isChange({ action }: PlannedFile): boolean {
  return action !== "unchanged";
}

function actionFor(before: string | undefined, after: string): Action {
  if (before === undefined) return "create";
  // Different texts can still be the same bytes: a lone surrogate is written as U+FFFD.
  return before === after || before === decodeText(encodeText(after)) ? "unchanged" : "update";
}

function allowed(path: string, destinations: Destinations, { root, allowOutsideRoot }: PlanOptions): Destination {
  const spelled = resolve(root, path);
  const destination = examine(path, () => destinations.of(spelled));
  const { location } = destination;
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
