/**
 * Folders of migrations that nothing was seen to run: a deploy script names them with `migrate --path`, a module system
 * finds them, or a package has them published. One is read if it has a table that a model lacks.
 */
import { unicodeText } from "../../base/encoding.ts";
import { fileNameOf, folderOf, joinPath } from "../../base/paths.ts";
import type { ProjectFiles } from "../../project/files.ts";
import type { Project } from "../../project/project.ts";
import { isDated, type MigrationFile, migrationFile } from "./folders.ts";

/** What a folder's text says about tables. A name may lack a prefix that the code puts before it. */
interface Mentions {
  readonly created: readonly string[];
  readonly changed: readonly string[];
}

export interface StrayFolder extends Mentions {
  readonly path: string;
  readonly migrations: readonly MigrationFile[];
}

const NEVER_RUN = /(?:^|\/)(?:tests?|fixtures?|workbench|storage|seeders|seeds|factories|settings)\//i;
const IN_MIGRATIONS = /(?:^|\/)migrations?\//i;
const BLUEPRINT_CALL =
  /(?:Schema::|(?:\)|schema|builder)\s*->\s*)(create|table)\s*\([^,;]*?(\w+)['"]\s*,\s*(?:static|f|\$)/gi;
const RENAME_CALL = /\brename\s*\([^,;]*,[^,;]*?(\w+)['"]\s*\)/gi;
const CREATE_STATEMENT =
  /\bcreate\s+(?:\w+\s+){0,3}(?:table|view)\s+(?:if\s+not\s+exists\s+)?[\w.`"]*?(\w+)[`"]?\s*(?:\(|as\b)/gi;

/** Those below `places`, apart from the files that are run anyway. */
export function strayFolders(project: Project, places: readonly string[], run: ReadonlySet<string>): StrayFolder[] {
  const { files, composer } = project;
  const aside = files.quiet();
  const isListedAnyway = (place: string): boolean => composer.own.psr4.some(({ folder }) => folder === place);
  const paths = new Set(places.flatMap((place) => (isListedAnyway(place) ? files : aside).list(place)));
  const migrations = [...paths].filter((path) => {
    return /_.*\.php(?:\.stub)?$/.test(fileNameOf(path)) && !run.has(path) &&
      (files.isVendor(path) || !NEVER_RUN.test(path));
  }).map(migrationFile).filter((one) => isDated(one) || IN_MIGRATIONS.test(one.path))
    // Names without a number say nothing of their order, but a table is created before it is changed.
    .map((one) => /^\d/.test(one.name) ? one : { ...one, rank: one.name.startsWith("create_") ? 0 : 1 });
  return [...Map.groupBy(migrations, ({ path }) => folderOf(path))].map(([path, migrations]) => ({
    path,
    migrations,
    ...mentionsIn(files, migrations),
  }));
}

/** The top folders that hold the project's code, and those in which modules and migrations tend to be kept. */
export function ownPlaces({ composer }: Project): string[] {
  const tops = composer.own.psr4.map(({ folder }) => folder.split("/")[0]).filter((top) => top !== "..");
  return [...new Set(["database", "migrations", "db", "stubs", ...tops])].sort();
}

/** Where the installed packages that the project itself requires keep theirs. */
export function packagePlaces({ composer }: Project): string[] {
  return composer.packages().filter(({ manifest }) => composer.requires(String(manifest.name)) !== undefined)
    .flatMap(({ folder }) => ["database/migrations", "migrations"].map((place) => joinPath(folder, place)));
}

/** A migration's text without `down()`, as what that creates is no table of today's. */
export function upwardText(files: ProjectFiles, path: string): string {
  return (files.read(path)?.text ?? "").replace(/\bfunction\s+down\b[^]*?(?=\bfunction\s+\w+\s*\(|$)/, "");
}

function mentionsIn(files: ProjectFiles, migrations: readonly MigrationFile[]): Mentions {
  const [created, changed] = [new Set<string>(), new Set<string>()];
  for (const { name, path } of migrations) {
    const text = upwardText(files, path);
    const named = /create_(\w+)_table$/.exec(name)?.[1];
    const before = created.size;
    for (const [, method, table] of text.matchAll(BLUEPRINT_CALL)) (method === "table" ? changed : created).add(table);
    for (const [, table] of [...text.matchAll(RENAME_CALL), ...text.matchAll(CREATE_STATEMENT)]) created.add(table);
    if (named && created.size === before) created.add(named);
  }
  return { created: [...created], changed: [...changed] };
}

/** The `.sql` files below `places`, each with the tables that it creates. */
export function sqlScripts({ files }: Project, places: readonly string[]): { path: string; created: string[] }[] {
  const aside = files.quiet();
  return places.flatMap((place) => aside.list(place)).filter((path) => path.endsWith(".sql")).map((path) => {
    const text = unicodeText(aside.read(path)?.text ?? "");
    return { path, created: [...text.matchAll(CREATE_STATEMENT)].map(([, table]) => table) };
  });
}

export function isMentionedTable(table: string, mentioned: readonly string[]): boolean {
  return mentioned.some((name) => table === name || table.endsWith(`_${name.replace(/^_/, "")}`));
}
