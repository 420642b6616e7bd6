import { compareText } from "./text.ts";

/**
 * A read-only view of a project. Paths use forward slashes and are relative to the project root; one that a config
 * file points elsewhere starts with `../` or is absolute.
 */
export interface Sources {
  /**
   * The text of a file as `decodeText` gives it, byte-order mark included, or `undefined` when there is no such file.
   *
   * @throws {UnreadableSource} when the file exists but cannot be read.
   */
  read(path: string): string | undefined;

  /**
   * The paths of all files at any depth below a folder (`""` is the root), in any order; none for a missing folder.
   * Folders below it that `isSkippedFolder` names are left out, unless `isComplete`.
   *
   * @throws {UnreadableSource} when a folder exists but cannot be listed.
   */
  list(folder: string, isComplete?: boolean): readonly string[];
}

/** A file or folder that exists but cannot be used. The message completes "Cannot read <path>: ...". */
export class UnreadableSource extends Error {
  readonly path: string;

  constructor(path: string, reason: string) {
    super(reason);
    this.path = path;
  }
}

/** No file larger than this is read at all. */
export const MAX_READ_BYTES: number = 64 * 1024 * 1024;

/** Whether this is where a run puts a file's new text, before it moves it into place. */
export function isStagingFile(path: string): boolean {
  return /(?:^|\/)\.typeferry-[0-9a-f-]{36}\.tmp$/.test(path);
}

/** Folders that hold other people's code or tool state, and are listed only when asked for by name. */
export function isSkippedFolder(name: string): boolean {
  return name === "node_modules" || name === "vendor" || name.startsWith(".");
}

/**
 * Sources held in memory, keyed by path.
 *
 * @example
 * ```ts
 * const sources = memorySources({ "app/Enums/Status.php": "<?php enum Status { case On; }" });
 * ```
 */
export function memorySources(files: Readonly<Record<string, string>>): Sources {
  const texts = new Map(Object.entries(files));
  return {
    read: (path) => texts.get(path),
    list(folder, isComplete) {
      const prefix = folder === "" ? "" : `${folder}/`;
      return [...texts.keys()]
        .filter((path) => path.startsWith(prefix))
        .filter((path) => isComplete || !path.slice(prefix.length).split("/").slice(0, -1).some(isSkippedFolder))
        .sort(compareText);
    },
  };
}
