import { basename, dirname, join } from "node:path";
import { cached } from "../base/memo.ts";
import { attempt, folderEntriesOf, type FolderEntry } from "./file_system.ts";
import { destinationOf, foldersUpFrom } from "./paths.ts";

export interface Destination {
  /** With links resolved. */
  readonly location: string;
  /** Whether it is certain that nothing is there. */
  readonly isFree: boolean;
}

/** `destinationOf` for many paths. Listing each folder once is far cheaper than resolving each path. */
export class Destinations {
  readonly #found = new Map<string, Destination>();
  readonly #folders = new Map<string, ReadonlyMap<string, readonly FolderEntry[]> | undefined>();
  readonly #root: string;

  /** `root` is a real path. */
  constructor(root: string) {
    this.#root = root;
  }

  of(path: string): Destination {
    return cached(this.#found, path, () => {
      if (path === this.#root || dirname(path) === path) return { location: path, isFree: false };
      const folder = path.startsWith(this.#root) ? this.of(dirname(path)) : this.#outside(dirname(path));
      const name = basename(path);
      const entries = folder.isFree ? new Map<string, FolderEntry[]>() : this.#entriesIn(folder.location);
      const alike = entries && (entries.get(folded(name)) ?? []);
      const isPlain = alike?.every((entry) => entry.name === name && !entry.isSymlink);
      return isPlain
        ? { location: join(folder.location, name), isFree: alike!.length === 0 }
        : { location: destinationOf(path), isFree: false };
    });
  }

  /** The folders above the first that is asked for are none of our business, and are not listed. */
  #outside(folder: string): Destination {
    if ([...foldersUpFrom(folder)].some((one) => this.#found.has(one))) return this.of(folder);
    return cached(this.#found, folder, () => ({ location: destinationOf(folder), isFree: false }));
  }

  /** By folded name; `undefined` for a folder that cannot be listed. */
  #entriesIn(folder: string): ReadonlyMap<string, readonly FolderEntry[]> | undefined {
    return cached(this.#folders, folder, () => {
      let entries: FolderEntry[] | undefined;
      attempt(() => entries = folderEntriesOf(folder));
      return entries && Map.groupBy(entries, ({ name }) => folded(name));
    });
  }
}

/** The same for all the names that some disk takes for one. */
function folded(name: string): string {
  return name.normalize().toUpperCase().replace(/[. ]+$/, "");
}
