import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { linkTarget, realPath } from "./file_system.ts";

/** Linux's own limit on the links in one path. */
export const MAX_LINK_HOPS = 40;

/** The way from a folder to a path, with forward slashes. Absolute only across Windows drives. */
export function portablePath(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, "/");
}

/** Whether `path` is `folder` or lies below it. Both must be real paths. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The folder itself, then each one above it. */
export function* foldersUpFrom(folder: string): Generator<string> {
  yield folder;
  if (dirname(folder) !== folder) yield* foldersUpFrom(dirname(folder));
}

/** Where writing to an absolute path would land. Unlike `realPath`, it follows links to what does not exist yet. */
export function destinationOf(path: string): string {
  let hops = 0;

  function follow(path: string): string {
    const real = realPath(path);
    if (real !== undefined || dirname(path) === path) return real ?? path;
    const folder = follow(dirname(path));
    const entry = join(folder, basename(path));
    const target = linkTarget(entry);
    if (target === undefined) return entry;
    if (++hops > MAX_LINK_HOPS) throw new Error("too many levels of symbolic links");
    // Not `join`, which would fold a `..` in the target before the links in front of it are followed.
    return follow(isAbsolute(target) ? target : folder + sep + target);
  }

  return follow(path);
}
