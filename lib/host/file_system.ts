/**
 * Every file-system call that typeferry makes. Under Deno they go to its own API, because `node:fs` is slower there,
 * both to load and to call (see docs/benchmarks.md).
 */
import { system } from "./system.ts";

export interface FileFacts {
  readonly isFile: boolean;
  readonly isDirectory: boolean;
  readonly isSymlink: boolean;
  readonly size: number;
  readonly dev: number;
  readonly ino: number | null;
  readonly nlink: number | null;
  readonly mode: number | null;
  readonly uid: number | null;
  readonly gid: number | null;
}

export interface FolderEntry {
  readonly name: string;
  readonly isFile: boolean;
  readonly isDirectory: boolean;
  readonly isSymlink: boolean;
}

const PERMISSION_BITS = 0o7777;

export function currentFolder(): string {
  return system.cwd();
}

/** What is at a path once links are followed, or `undefined` when nothing is. */
export function factsOf(path: string): FileFacts | undefined {
  return unlessMissing(() => system.statSync(path));
}

/** Like `factsOf`, but of a symbolic link itself. */
export function ownFactsOf(path: string): FileFacts | undefined {
  return unlessMissing(() => system.lstatSync(path));
}

/** The path with every link resolved, or `undefined` when it leads nowhere. */
export function realPath(path: string): string | undefined {
  return unlessMissing(() => system.realPathSync(path));
}

/** Where a symbolic link points, or `undefined` when the path is not one. */
export function linkTarget(path: string): string | undefined {
  return ownFactsOf(path)?.isSymlink ? system.readLinkSync(path) : undefined;
}

/** In no particular order; none for a missing folder. */
export function folderEntriesOf(folder: string): FolderEntry[] {
  return unlessMissing(() => [...system.readDirSync(folder)]) ?? [];
}

export function readBytes(path: string): Uint8Array | undefined {
  return unlessMissing(() => system.readFileSync(path));
}

const CHUNK_BYTES = 32 * 1024;

/** A file, or without a path the standard input, piece by piece. A piece is overwritten by the next. */
export function* chunksOf(path?: string): Generator<Uint8Array> {
  const input = path === undefined ? system.stdin : system.openSync(path);
  const buffer = new Uint8Array(CHUNK_BYTES);
  try {
    for (let size; (size = input.readSync(buffer)) !== null;) yield buffer.subarray(0, size);
  } finally {
    if (path !== undefined) input.close();
  }
}

/** Creates a file that must not exist yet, with the mode and, where that is allowed, the owner of `like`. */
export function createFile(path: string, bytes: Uint8Array, like?: FileFacts): void {
  const mode = like?.mode == null ? undefined : like.mode & PERMISSION_BITS;
  system.writeFileSync(path, bytes, { createNew: true, mode });
  // A run as root in a container must not take the file away from its user.
  if (like?.uid != null) attempt(() => system.chownSync(path, like.uid!, like.gid));
}

export function createFolder(path: string): void {
  system.mkdirSync(path, { recursive: true });
}

export function rename(from: string, to: string): void {
  system.renameSync(from, to);
}

/** Gives a file a second name, which must be free. Not every disk can. */
export function hardLink(existing: string, path: string): void {
  system.linkSync(existing, path);
}

/** Removes a file, a link or an empty folder. One that is already gone is no error. */
export function remove(path: string): void {
  unlessMissing(() => system.removeSync(path));
}

/** Lends an empty folder, and then removes it with all that it holds. Links in it are not followed. */
export function withScratchFolder<T>(use: (folder: string) => T): T {
  const folder = system.realPathSync(system.makeTempDirSync({ prefix: "typeferry-" }));
  try {
    return use(folder);
  } finally {
    attempt(() => system.removeSync(folder, { recursive: true }));
  }
}

/** On Windows a junction, which needs no privilege. */
export function linkToFolder(path: string, target: string): void {
  system.symlinkSync(target, path, { type: "junction" });
}

/** Runs a step whose failure does no harm, and says whether it worked. */
export function attempt(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}

export function isNotFound(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR"].includes(errorCode(error));
}

export function isBrokenPipe(error: unknown): boolean {
  return errorCode(error) === "EPIPE" || (error instanceof Error && error.name === "BrokenPipe");
}

export function isLinkLoop(error: unknown): boolean {
  return errorCode(error) === "ELOOP";
}

/** "permission denied": the system's words, without the error number and absolute path that follow them. */
export function reasonOf(error: unknown): string {
  const reason = (error instanceof Error ? error.message : String(error))
    .replace(/ \(os error \d+\)[^]*/, "")
    .replace(/^E[A-Z]+: ([^,]+),[^]*/, "$1");
  return reason.charAt(0).toLowerCase() + reason.slice(1);
}

function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

function unlessMissing<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (isNotFound(error)) return undefined;
    throw error;
  }
}
