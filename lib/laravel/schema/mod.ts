import { memoized, once } from "../../base/memo.ts";
import { Evaluator } from "../../eval/evaluator.ts";
import type { EloquentStage } from "../eloquent/mod.ts";
import { frameworkLibrary } from "../runtime/mod.ts";
import { addSchemaHierarchy } from "./classes.ts";
import type { Heard } from "../boot/startup.ts";
import { addBlueprint } from "./blueprint_commands.ts";
import { addBuilder } from "./builder.ts";
import { addConnections } from "./connection_methods.ts";
import type { SchemaExtension } from "./extension.ts";
import { Migrator } from "./migrator.ts";
import { type Batch, declaredBatches, strayBatches } from "./plan.ts";
import { listenToProviders } from "./provider_calls.ts";
import { Replay } from "./replay.ts";
import type { Schema, Table } from "./schema.ts";
import { isMentionedTable, packagePlaces, type StrayFolder, strayFolders } from "./strays.ts";
import { addSurroundings } from "./surroundings.ts";
import { eitherTable, Tables } from "./tables.ts";

export interface SchemaStage extends EloquentStage {
  schema(): Schema;
}

export function withSchema(app: EloquentStage, extensions: readonly SchemaExtension[]): SchemaStage {
  addSchemaHierarchy(app.library);
  const providers = listenToProviders(app);
  return { ...app, schema: once(() => readSchema(app, () => prepare(app, providers, extensions))) };
}

/** The project's schema. Its dumps and migrations are replayed when tables are first asked for. */
function readSchema(app: EloquentStage, fresh: () => Migrator): Schema {
  // Preparing reads config files, and one may construct a model, which then finds nothing prepared.
  const prepared = once<Migrator | undefined>(fresh, () => undefined);
  const first = (): Migrator => prepared()!;
  // Models are asked for their tables' names on the way, and a constructor may look at columns.
  const replayed = once(() => migrate(first(), fresh), () => new Tables(first().replay));
  const migrated = (): Tables => replayed().reported();
  const inPackages = packageTables(app, fresh);
  return {
    tables: (connection) => new Map([...migrated().of(connection)].filter(([, { kind }]) => kind !== "view")),
    find(name, connection) {
      const own = migrated().find(name, connection);
      const isOthers = own
        ? own.kind === "altered"
        : !/dropped|renamed/.test(migrated().whyAbsent(name, connection).kind);
      return isOthers ? eitherTable(own, inPackages(name)) : own;
    },
    peek: (name, connection) => replayed().find(name, connection),
    whyAbsent: (name, connection) => migrated().whyAbsent(name, connection),
    connections: () => first().replay.connections,
  };
}

function migrate(first: Migrator, fresh: () => Migrator): Tables {
  first.boot();
  const batches = declaredBatches(first.replay);
  first.run(batches);
  const more = strayBatches(first.replay, batches);
  // They may belong between those that have run, so all start again.
  return more.length > 0 ? migrateAfresh(fresh(), [...more, ...batches]) : finish(first);
}

function migrateAfresh(migrator: Migrator, batches: readonly Batch[]): Tables {
  migrator.boot();
  migrator.run(batches);
  return finish(migrator);
}

function finish({ replay }: Migrator): Tables {
  return new Tables(replay, { isFinal: true });
}

/** Looks for a table in installed packages' migrations. Each folder runs apart, as its changes to others may be optional. */
function packageTables(app: EloquentStage, fresh: () => Migrator): (name: string) => Table | undefined {
  const folders = once(() => strayFolders(app.project, packagePlaces(app.project), new Set()));
  const tablesOf = memoized(({ path, migrations }: StrayFolder) =>
    migrateAfresh(fresh(), [{ connection: path, migrations }]).reported()
  );
  return (name) => {
    const candidates = folders().filter(({ created }) => isMentionedTable(name, created));
    return candidates.map((folder) => tablesOf(folder).find(name, folder.path)).find((table) =>
      table?.kind === "table"
    );
  };
}

/** Migrations have an evaluator of their own, as what the others know about models depends on the schema. */
function prepare(app: EloquentStage, providers: Heard, extensions: readonly SchemaExtension[]): Migrator {
  const library = app.startup.equip(frameworkLibrary(app.config));
  const evaluator = new Evaluator(app.project, library, "settings", { limits: app.limits });
  const replay = new Replay(app, evaluator, extensions);
  addBlueprint(replay);
  addBuilder(replay);
  addConnections(replay);
  addSurroundings(replay);
  for (const extension of extensions) extension.installInMigrations?.(replay);
  return new Migrator(replay, providers);
}
