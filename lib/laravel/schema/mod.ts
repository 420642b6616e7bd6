import { once } from "../../base/memo.ts";
import { addPhp } from "../../eval/builtins/mod.ts";
import { Evaluator } from "../../eval/evaluator.ts";
import { Library } from "../../eval/library.ts";
import type { App } from "../app.ts";
import { addFramework } from "../framework/mod.ts";
import { Providers } from "../providers.ts";
import { addBlueprint } from "./blueprint_commands.ts";
import { addBuilder } from "./builder.ts";
import { addConnections } from "./connection_methods.ts";
import { Migrator } from "./migrator.ts";
import { addSchemaPackages } from "./packages.ts";
import { declaredBatches, ownStrays, strayBatches } from "./plan.ts";
import { Replay } from "./replay.ts";
import type { Schema } from "./schema.ts";
import { addSurroundings } from "./surroundings.ts";
import { Tables } from "./tables.ts";

/** The project's schema. Its dumps and migrations are replayed when tables are first asked for. */
export function readSchema(app: App): Schema {
  const first = once(() => prepare(app));
  const migrated = once(() => migrate(app, first()));
  return {
    tables: (connection) => new Map([...migrated().of(connection)].filter(([, { kind }]) => kind !== "view")),
    find: (name, connection) => migrated().find(name, connection),
    whyAbsent: (name, connection) => migrated().whyAbsent(name, connection),
    connections: () => first().replay.connections,
    bootedConfig: () => first().bootedConfig(),
  };
}

function migrate(app: App, first: Migrator): Tables {
  const batches = declaredBatches(first.replay, first.boot());
  first.run(batches);
  let { replay } = first;
  const strays = ownStrays(replay, batches);
  if (strays.length > 0 || app.project.composer.packages().length > 0) {
    const tables = new Tables(replay);
    const missing = app.models.all().filter(({ isReady }) => isReady).flatMap(({ settings: { table, connection } }) => {
      return table !== undefined && (tables.find(table, connection)?.kind ?? "altered") === "altered" ? table : [];
    });
    const more = missing.length > 0 ? strayBatches(replay, { batches, strays, missing }) : [];
    if (more.length > 0) {
      // They may belong between those that have run, so all start again.
      const second = prepare(app);
      second.boot();
      second.run([...more, ...batches]);
      replay = second.replay;
    }
  }
  replay.publishWarnings();
  return new Tables(replay);
}

/** Migrations have an evaluator of their own, as what the others know about models depends on the schema. */
function prepare(app: App): Migrator {
  const library = new Library();
  addPhp(library);
  addFramework(library, app.config);
  const evaluator = new Evaluator(app.project, library, "settings", { limits: app.limits });
  const providers = new Providers(evaluator);
  const replay = new Replay(app, evaluator);
  addBlueprint(replay);
  addBuilder(replay);
  addConnections(replay);
  addSurroundings(replay);
  addSchemaPackages(replay);
  return new Migrator(replay, providers);
}
