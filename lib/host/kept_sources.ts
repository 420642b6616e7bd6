import { dirname, resolve } from "node:path";
import { isSkippedFolder, type Sources } from "../base/sources.ts";
import { diskSources } from "./disk_sources.ts";
import { attempt, factsOf } from "./file_system.ts";
import { foldersUpFrom, isWithin, portablePath } from "./paths.ts";

/** A folder whose changes matter; with `isDeep`, also those of the folders in it. */
export interface WatchedFolder {
  readonly location: string;
  readonly isDeep: boolean;
}

/** Stands for an access that failed. It is tried again each time. */
const UNREADABLE = Symbol();

interface Kept<Value> {
  readonly location: string;
  load(): Value;
  value: Value | typeof UNREADABLE;
  isUsed: boolean;
}

/** The project at `root`, kept in memory between runs. It goes back to the disk only when told to. */
export class KeptSources implements Sources {
  readonly #root: string;
  readonly #disk: Sources;
  readonly #texts = new Map<string, Kept<string | undefined>>();
  readonly #listings = new Map<string, Kept<readonly string[]>>();

  constructor(root: string) {
    this.#root = root;
    this.#disk = diskSources(root);
  }

  read(path: string): string | undefined {
    return this.#use(this.#texts, path, () => this.#disk.read(path));
  }

  list(folder: string, isComplete = false): readonly string[] {
    // A last slash names the same place, and keeps the two kinds of listing apart.
    return this.#use(
      this.#listings,
      isComplete ? `${folder || "."}/` : folder,
      () => this.#disk.list(folder, isComplete),
    );
  }

  /** Looks again at these files and folders, or else at everything, and says whether a run would see a difference. */
  refresh(locations?: readonly string[]): boolean {
    const changed = locations && new Set(locations);
    const isTouched = (location: string): boolean =>
      !changed || [...foldersUpFrom(location)].some((one) => changed.has(one));
    // Saving a file that is known changes no listing.
    const moved = locations?.filter((location) => !this.#isKnownFile(location));
    let differs = false;
    for (const kept of this.#candidates(moved?.length === 0 ? locations : undefined)) {
      if (isTouched(kept.location) && reload(kept)) differs = true;
    }
    for (const kept of this.#listings.values()) {
      const mayDiffer = moved?.some((one) => isWithin(kept.location, one) || isWithin(one, kept.location)) ?? true;
      if (mayDiffer && reload(kept)) differs = true;
    }
    return differs;
  }

  /** Forgets what has not been asked for since the last call. */
  dropUnused(): void {
    for (const map of [this.#texts, this.#listings]) {
      for (const [path, kept] of map) {
        if (kept.isUsed) kept.isUsed = false;
        else map.delete(path);
      }
    }
  }

  /** The existing folders that hold all that is kept, and where what is missing would appear. */
  folders(): WatchedFolder[] {
    const listed = [...this.#listings.values()].map(({ location }) => location).sort();
    const deep = listed.filter((one) => isFolder(one) && !listed.some((outer) => outer !== one && reaches(outer, one)));
    const parents = new Set(
      [...this.#texts.values(), ...this.#listings.values()].map(({ location }) => dirname(location)),
    );
    const flat = [...parents].filter((one) => !deep.some((outer) => reaches(outer, one)))
      .flatMap((one) => [...foldersUpFrom(one)].find(isFolder) ?? []);
    return [
      ...deep.map((location) => ({ location, isDeep: true })),
      ...[...new Set([this.#root, ...flat])].sort().map((location) => ({ location, isDeep: false })),
    ];
  }

  /** The locations of the files that were read, for a watcher that cannot leave out a folder's subfolders. */
  files(): string[] {
    return [...this.#texts.values()].filter(({ value }) => value !== undefined).map(({ location }) => location);
  }

  #use<Value>(map: Map<string, Kept<Value>>, path: string, load: () => Value): Value {
    let kept = map.get(path);
    if (!kept) map.set(path, kept = { location: resolve(this.#root, path), load, value: UNREADABLE, isUsed: true });
    kept.isUsed = true;
    return kept.value === UNREADABLE ? kept.value = load() : kept.value;
  }

  #isKnownFile(location: string): boolean {
    const isKnown = typeof this.#texts.get(portablePath(this.#root, location))?.value === "string";
    return isKnown && isThere(location, "isFile");
  }

  /** The entries of these files, or else all. */
  #candidates(files: readonly string[] | undefined): Iterable<Kept<string | undefined>> {
    return files?.map((one) => this.#texts.get(portablePath(this.#root, one))!) ?? this.#texts.values();
  }
}

function reload<Value extends string | readonly string[] | undefined>(kept: Kept<Value>): boolean {
  const before = kept.value;
  if (!attempt(() => kept.value = kept.load())) kept.value = UNREADABLE;
  const after = kept.value;
  return typeof before === "object" && typeof after === "object"
    ? before.join("\0") !== after.join("\0")
    : before !== after;
}

function isThere(location: string, kind: "isFile" | "isDirectory"): boolean {
  let isOfKind = false;
  attempt(() => isOfKind = factsOf(location)?.[kind] ?? false);
  return isOfKind;
}

function isFolder(location: string): boolean {
  return isThere(location, "isDirectory");
}

/** Whether listing `outer` goes into `inner`. */
function reaches(outer: string, inner: string): boolean {
  return isWithin(outer, inner) && !portablePath(outer, inner).split("/").some(isSkippedFolder);
}
