/** Composer's rules for where a class is. All paths are relative to the project root. */
import { globPattern, joinPath } from "../base/paths.ts";
import type { ProjectFiles } from "./files.ts";
import { type ComposerPackage, entriesAt, stringsAt } from "./manifest.ts";

interface Root {
  readonly prefix: string;
  readonly folder: string;
}

export interface Autoload {
  /** The most specific prefix first. */
  readonly psr4: readonly Root[];
  readonly psr0: readonly Root[];
  /** Files, folders and globs that are searched whatever their names. */
  readonly classmap: readonly string[];
  /** What `exclude-from-classmap` takes out of that search. */
  readonly unmapped: readonly RegExp[];
  /** Files that are always loaded: helper functions. */
  readonly files: readonly string[];
}

export function autoloadOf(
  packages: readonly ComposerPackage[],
  section: "autoload" | "autoload-dev" = "autoload",
): Autoload {
  const paths = (key: string): string[] =>
    packages.flatMap(({ folder, manifest }) => stringsAt(manifest, section, key).map((path) => within(folder, path)));
  const roots = (key: string): Root[] =>
    packages.flatMap(({ folder, manifest }) =>
      entriesAt(manifest, section, key).flatMap(([prefix, given]) =>
        stringsAt(given).map((path) => ({ prefix: prefix.replace(/^\\/, ""), folder: within(folder, path) }))
      )
    ).sort((a, b) => b.prefix.length - a.prefix.length);
  return {
    psr4: roots("psr-4"),
    psr0: roots("psr-0"),
    classmap: paths("classmap"),
    // Each such path is the start of the paths that it excludes.
    unmapped: paths("exclude-from-classmap").flatMap((path) => [globPattern(path), globPattern(`${path}/**`)]),
    files: paths("files"),
  };
}

/** To Composer, a leading slash is the package's folder. */
function within(folder: string, path: string): string {
  return joinPath(folder, path.replace(/^\/+/, ""));
}

/** The files in which the autoloader looks for a class by its name, in its order. */
export function pathsByName({ psr4, psr0 }: Autoload, className: string): string[] {
  const matching = (roots: readonly Root[]): Root[] => roots.filter(({ prefix }) => className.startsWith(prefix));
  return [
    ...matching(psr4).map(({ prefix, folder }) => joinPath(folder, `${className.slice(prefix.length)}.php`)),
    ...matching(psr0).map(({ folder }) => joinPath(folder, `${className.replace(/_(?!.*\\)/g, "/")}.php`)),
  ];
}

/** The folders that hold the classes which are found by name. */
export function namedFolders({ psr4, psr0 }: Autoload): string[] {
  const psr0Folders = psr0.map(({ prefix, folder }) => joinPath(folder, prefix.replace(/[^\\]*$/, "")));
  return [...psr4.map(({ folder }) => folder), ...psr0Folders];
}

/** The files whose classes are found whatever their names. */
export function mappedFiles({ classmap, unmapped }: Autoload, files: ProjectFiles): string[] {
  return classmap.flatMap((place) => files.phpFiles(place)).filter((path) =>
    !unmapped.some((pattern) => pattern.test(path))
  );
}
