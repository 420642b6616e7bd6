/** Which migrations are run on which database. */
import { fileNameOf } from "../../base/paths.ts";
import { MODEL } from "../support/names.ts";
import type { Database } from "./database.ts";
import { databasePath, type MigrationFile, migrationsAt, TENANT } from "./folders.ts";
import type { Replay } from "./replay.ts";
import { isMentionedTable, ownPlaces, strayFolders } from "./strays.ts";
import { Tables } from "./tables.ts";

/** One `php artisan migrate --database=...`. A database that no connection is known to lead to is named by its folder. */
export interface Batch {
  readonly connection: string;
  readonly migrations: readonly MigrationFile[];
}

/** What the app, its providers and its tenancy package say. The providers must have booted. */
export function declaredBatches(replay: Replay): Batch[] {
  const { evaluator, connections, app: { project } } = replay;
  const at = (places: readonly string[]): MigrationFile[] => migrationsAt(project.files, places);
  const own = databasePath(evaluator, "migrations");
  const configured = connections.tenancy().flatMap(({ folders }) => folders);
  // The app's own folder comes last, so that a published migration replaces the package's.
  const main = at([...replay.places, own]);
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

/** Batches for the project's other folders, if they have a table that a model lacks. `replay` has run `batches`. */
export function strayBatches(replay: Replay, batches: readonly Batch[]): Batch[] {
  const { connections, app: { project } } = replay;
  const run = new Set(batches.flatMap(({ migrations }) => migrations.map(({ path }) => path)));
  const strays = strayFolders(project, [databasePath(replay.evaluator, ""), ...ownPlaces(project)], run);
  const isMade = (table: string, database: Database): boolean => database.table(table)?.kind === "table";
  // Most apps have none that offers anything, and then no model need be read.
  if (strays.every(({ created }) => created.every((table) => isMade(table, connections.default)))) return [];
  const missing = missingTables(replay);
  return strays.flatMap(({ path, migrations, created, changed }) => {
    if (!missing.some((table) => isMentionedTable(table, created) || isMentionedTable(table, changed))) return [];
    const name = fileNameOf(path);
    const database = connections.named(
      /^tenants?$/i.test(name) ? TENANT : [name, name.toLowerCase()].find((one) => connections.isConfigured(one)),
    );
    // What makes a table a second time is for another database.
    const connection = created.some((table) => isMade(table, database)) ? path : database.name;
    // Nothing is known to run these, so a broken one does not stop the run.
    return { connection, migrations: migrations.filter((one) => project.files.tryParse(one.path)) };
  });
}

function missingTables(replay: Replay): string[] {
  const { discovery, config, modelSettings } = replay.app;
  const tables = new Tables(replay);
  return discovery.subclasses({ ...config.models, include: [] }, [MODEL]).flatMap(({ name, isAbstract }) => {
    const model = isAbstract ? undefined : modelSettings.named(name);
    const table = model?.table;
    if (table === undefined || replay.connections.default.gone.has(table)) return [];
    return (tables.find(table, model!.connection)?.kind ?? "altered") === "altered" ? table : [];
  });
}
