/** Which migrations are run on which database. */
import { fileNameOf } from "../../base/paths.ts";
import {
  configuredTenantPlaces,
  databasePath,
  type MigrationFile,
  migrationsAt,
  packageToolsMigrations,
  TENANT,
} from "./folders.ts";
import type { Replay } from "./replay.ts";
import { mentionsAny, mentionsIn, ownPlaces, packagePlaces, type StrayFolder, strayFolders } from "./strays.ts";

/** One `php artisan migrate --database=...`. A database that no connection is known to lead to is named by its folder. */
export interface Batch {
  readonly connection: string;
  readonly migrations: readonly MigrationFile[];
}

/** What the app, its providers and its tenancy package say. The providers must have booted. */
export function declaredBatches(replay: Replay, providers: readonly string[]): Batch[] {
  const { evaluator, connections, app: { project } } = replay;
  const at = (places: readonly string[]): MigrationFile[] => places.flatMap((one) => migrationsAt(project.files, one));
  const own = databasePath(evaluator, "migrations");
  const configured = configuredTenantPlaces(evaluator);
  // The app's own folder comes last, so that a published migration replaces the package's.
  const main = [...providers.flatMap((name) => packageToolsMigrations(project, name)), ...at([...replay.places, own])];
  const isRun = new Set(main.map(({ path }) => path));
  const unlessRun = (places: readonly string[]): MigrationFile[] => at(places).filter(({ path }) => !isRun.has(path));
  const landlord = connections.landlord;
  const hasLandlord = landlord !== connections.default.name;
  return [
    { connection: connections.default.name, migrations: main },
    {
      connection: TENANT,
      migrations: configured.length > 0 ? at(configured) : unlessRun([`${own}/tenant`, `${own}/tenants`]),
    },
    { connection: landlord, migrations: hasLandlord ? unlessRun([`${own}/landlord`]) : [] },
  ].filter(({ migrations }) => migrations.length > 0);
}

/** The folders that the batches leave out, of those that the project itself holds. */
export function ownStrays({ app: { project } }: Replay, batches: readonly Batch[]): StrayFolder[] {
  return strayFolders(project, ownPlaces(project), pathsIn(batches));
}

/** Batches for the strays that have a missing table. `replay` has run `batches`. */
export function strayBatches(
  replay: Replay,
  { batches, strays, missing }: {
    batches: readonly Batch[];
    strays: readonly StrayFolder[];
    missing: readonly string[];
  },
): Batch[] {
  const { connections, app: { project } } = replay;
  const installed = strayFolders(project, packagePlaces(project), pathsIn(batches));
  return [...strays, ...installed].flatMap((folder) => {
    const { path, migrations } = folder;
    const mentions = mentionsIn(project, folder);
    if (!mentionsAny(mentions, missing)) return [];
    const name = fileNameOf(path);
    const database = /^tenants?$/i.test(name)
      ? connections.named(TENANT)
      : connections.named([name, name.toLowerCase()].find((one) => connections.isConfigured(one)));
    // What makes a table a second time is for another database. A package's changes to the app's tables may be optional.
    const isApart = project.files.isVendor(path) ||
      [...mentions.created].some((table) => database.table(table)?.kind === "table");
    return { connection: isApart ? path : database.name, migrations };
  });
}

function pathsIn(batches: readonly Batch[]): Set<string> {
  return new Set(batches.flatMap(({ migrations }) => migrations.map(({ path }) => path)));
}
