/** The one directory walker. */
import { sep } from "node:path";
import { isSkippedFolder, UnreadableSource } from "../base/sources.ts";
import { compareText } from "../base/text.ts";
import { factsOf, folderEntriesOf, isLinkLoop, realPath, reasonOf } from "./file_system.ts";
import { isWithin } from "./paths.ts";

/** Something on the disk: where it is, and the path that it is listed under. */
interface DiskPlace {
  readonly location: string;
  readonly path: string;
}

interface Link extends DiskPlace {
  readonly name: string;
}

interface Walk {
  /** The real location of the folder being listed. */
  readonly start: string;
  readonly skips: (folderName: string) => boolean;
  /** The real locations of the files and folders met so far. */
  readonly seen: Set<string>;
  readonly files: string[];
  /** Links met but not followed yet. */
  readonly links: Link[];
}

/**
 * The regular files below the folder at `location`, sorted, as paths that start with `path`. Links are followed, but
 * each real file is listed once: under the path with the fewest links, and of those the first link in sorted order.
 *
 * @throws {UnreadableSource} when a folder cannot be listed.
 */
export function listFiles(location: string, path: string, isComplete = false): string[] {
  const start = orUnreadable(path, () => realPath(location));
  if (start === undefined) return [];
  const walk: Walk = {
    start,
    skips: isComplete ? () => false : isSkippedFolder,
    seen: new Set(),
    files: [],
    links: [],
  };
  addFolder(walk, { location: start, path });
  while (walk.links.length > 0) {
    const links = walk.links.splice(0).sort((a, b) => compareText(a.path, b.path));
    for (const link of links) followLink(walk, link);
  }
  return walk.files.sort(compareText);
}

function addFolder(walk: Walk, folder: DiskPlace): void {
  if (!isFirstVisit(walk, folder)) return;
  const pathPrefix = folder.path === "" ? "" : withSuffix(folder.path, "/");
  const locationPrefix = withSuffix(folder.location, sep);
  for (const entry of orUnreadable(folder.path, () => folderEntriesOf(folder.location)) ?? []) {
    const place = { location: locationPrefix + entry.name, path: pathPrefix + entry.name };
    if (entry.isSymlink) walk.links.push({ ...place, name: entry.name });
    else if (entry.isFile) addFile(walk, place);
    else if (entry.isDirectory && !walk.skips(entry.name)) addFolder(walk, place);
  }
}

function addFile(walk: Walk, file: DiskPlace): void {
  if (isFirstVisit(walk, file)) walk.files.push(file.path);
}

function followLink(walk: Walk, link: Link): void {
  const location = orUnreadable(link.path, () => realPath(link.location));
  if (location === undefined) return;
  const facts = orUnreadable(link.path, () => factsOf(location));
  // A link to a folder above is a loop, and going round it even once would list everything else up there.
  const leadsUp = isWithin(location, link.location) || isWithin(location, walk.start);
  if (facts?.isFile) addFile(walk, { location, path: link.path });
  else if (facts?.isDirectory && !leadsUp && !isSkippedFolder(link.name)) {
    addFolder(walk, { location, path: link.path });
  }
}

function isFirstVisit({ seen }: Walk, { location }: DiskPlace): boolean {
  if (seen.has(location)) return false;
  seen.add(location);
  return true;
}

function withSuffix(text: string, suffix: string): string {
  return text.endsWith(suffix) ? text : text + suffix;
}

/** Links that only point at each other lead nowhere, like a dangling one. */
function orUnreadable<T>(path: string, call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (isLinkLoop(error)) return undefined;
    throw new UnreadableSource(path || ".", reasonOf(error));
  }
}
