/** Where the migrations are that the app and its packages say they have. */
import { fileNameOf, folderOf, isAbsolutePath, joinPath } from "../../base/paths.ts";
import { compareText } from "../../base/text.ts";
import { positional } from "../../eval/arguments.ts";
import { knownValues } from "../../eval/array.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { projectPath } from "../../eval/includes.ts";
import { knownString, string } from "../../eval/value.ts";
import type { ProjectFiles } from "../../project/files.ts";
import type { Project } from "../../project/project.ts";
import { configValue } from "../framework/config.ts";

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
  const found = knownString(evaluator.run(() => evaluator.call(string("database_path"), positional(string(path)))));
  return found === undefined ? `database/${path}` : projectPath(found);
}

export function migrationFile(path: string): MigrationFile {
  return { name: fileNameOf(path).replace(/(?:\.php)?(?:\.stub)?$/, ""), path };
}

export function isDated({ name }: MigrationFile): boolean {
  return DATE.test(name);
}

/** What a folder, a file or a glob holds. Subfolders do not count. */
export function migrationsAt(files: ProjectFiles, place: string): MigrationFile[] {
  if (isAbsolutePath(place) || place.startsWith("..")) return [];
  const paths = place.endsWith(".php")
    ? files.glob(place)
    : place.includes("*")
    ? files.glob(`${place}/*_*.php`)
    : files.list(place).filter((path) => folderOf(path) === place && /^[^.].*_.*\.php$/.test(fileNameOf(path)));
  return paths.map(migrationFile);
}

/** In name order whatever the folder. Of two with one name the last counts, and a published copy replaces its original. */
export function inRunningOrder(migrations: readonly MigrationFile[]): MigrationFile[] {
  const published = new Set(migrations.filter(isDated).map(({ name }) => name.replace(DATE, "")));
  return [...new Map(migrations.map((one) => [one.name, one])).values()]
    .filter(({ name, rank }) => rank === undefined || !published.has(name))
    .sort((a, b) => (a.rank ?? -1) - (b.rank ?? -1) || compareText(a.name, b.name));
}

/** The folders that stancl/tenancy or hyn/multi-tenant is configured to run on each tenant's database. */
export function configuredTenantPlaces(evaluator: Evaluator): string[] {
  if (!evaluator.project.files.read("config/tenancy.php")) return [];
  return ["migration_parameters.--path", "db.tenant-migrations-path"].flatMap((key) => {
    const value = configValue(evaluator, `tenancy.${key}`);
    return (knownValues(value) ?? [value]).flatMap((one) => knownString(one) ?? []).map(projectPath);
  });
}

/**
 * The files that a provider of spatie/laravel-package-tools names. A package of the project's own needs them whether it
 * runs them or has them published; an installed one counts only if it runs them.
 */
export function packageToolsMigrations(project: Project, provider: string): MigrationFile[] {
  const { files } = project;
  const path = project.outlineOf(provider)?.path;
  const text = (path && files.read(path)?.text) ?? "";
  const takesAll = /->\s*discoversMigrations\s*\(/.test(text);
  if (!path || !(takesAll || /->\s*hasMigrations?\s*\(/.test(text))) return [];
  if (files.isVendor(path) && !/(?:runs|loads)Migrations\s*[(:]/.test(text)) return [];
  const source = folderOf(path).replace(/\/Providers$/, "");
  const found = files.list(joinPath(source, "../database/migrations")).filter((one) => /\.php(?:\.stub)?$/.test(one));
  return found.map(migrationFile).flatMap((migration) => {
    const rank = takesAll ? 0 : Math.max(...["'", '"', "."].map((end) => text.indexOf(migration.name + end)));
    return rank < 0 ? [] : isDated(migration) ? migration : { ...migration, rank };
  });
}
