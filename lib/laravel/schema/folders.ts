/** Where the migrations are that the app and its packages say they have. */
import { fileNameOf, folderOf, isAbsolutePath, joinPath } from "../../base/paths.ts";
import { compareText } from "../../base/text.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { ProjectFiles } from "../../project/files.ts";
import { appFolder } from "../support/folders.ts";

export interface MigrationFile {
  /** As the `migrations` table has it. */
  readonly name: string;
  readonly path: string;
  /** For one that gets its date when it is published: its place among those, which all come last. */
  readonly rank?: number;
}

/** The connection that tenancy packages point at the current tenant's database. */
export const TENANT = "tenant";

const DATE = /^\d{4}_\d\d_\d\d_\d+_/;

export function databasePath(evaluator: Evaluator, path: string): string {
  return joinPath(appFolder(evaluator, "database"), path);
}

export function migrationFile(path: string): MigrationFile {
  return { name: fileNameOf(path).replace(/(?:\.php)?(?:\.stub)?$/, ""), path };
}

export function isDated({ name }: MigrationFile): boolean {
  return DATE.test(name);
}

/** What these folders, files and globs hold. Subfolders do not count. */
export function migrationsAt(files: ProjectFiles, places: readonly string[]): MigrationFile[] {
  return places.flatMap((place, rank) => {
    if (isAbsolutePath(place) || place.startsWith("..")) return [];
    if (place.endsWith(".php") && !place.includes("*")) {
      const [file] = [place, `${place}.stub`].filter((path) => files.read(path)).map(migrationFile);
      return !file ? [] : /^\d/.test(file.name) ? file : { ...file, rank };
    }
    const paths = place.includes("*")
      ? files.glob(place.endsWith(".php") ? place : `${place}/*_*.php`)
      : files.list(place).filter((path) => folderOf(path) === place && /^[^.].*_.*\.php$/.test(fileNameOf(path)));
    return paths.map(migrationFile);
  });
}

/** In name order whatever the folder. Of two with one name the last counts, and a published copy replaces its original. */
export function inRunningOrder(migrations: readonly MigrationFile[]): MigrationFile[] {
  const published = new Set(migrations.filter(isDated).map(({ name }) => name.replace(DATE, "")));
  return [...new Map(migrations.map((one) => [one.name, one])).values()]
    .filter(({ name, rank }) => rank === undefined || !published.has(name))
    .sort((a, b) => (a.rank ?? -1) - (b.rank ?? -1) || compareText(a.name, b.name));
}
