import { cached, once } from "../../base/memo.ts";
import { addPhp } from "../../eval/builtins/mod.ts";
import { Evaluator } from "../../eval/evaluator.ts";
import { Library } from "../../eval/library.ts";
import type { App } from "../app.ts";
import { addFramework } from "../framework/mod.ts";
import { Providers } from "../providers.ts";
import { addBlueprint } from "./blueprint_commands.ts";
import { addBuilder } from "./builder.ts";
import { addConnections } from "./connection_methods.ts";
import type { Database } from "./database.ts";
import { migrate } from "./migrator.ts";
import { Replay } from "./replay.ts";
import type { Schema, Table } from "./schema.ts";
import { addSurroundings } from "./surroundings.ts";

/** The project's schema. Its dump and migrations are replayed when tables are first asked for. */
export function readSchema(app: App): Schema {
  const prepared = once(() => prepare(app));
  const migrated = once(() => migrate(prepared().replay, prepared().providers));
  const snapshots = new Map<Database, ReadonlyMap<string, Table>>();
  return {
    tables(connection) {
      migrated();
      const database = prepared().replay.connections.named(connection);
      return cached(snapshots, database, () => database.snapshot());
    },
    driver: (connection) => prepared().replay.connections.named(connection).driver,
  };
}

/** Migrations have an evaluator of their own, as what the others know about models depends on the schema. */
function prepare(app: App): { replay: Replay; providers: Providers } {
  const library = new Library();
  addPhp(library);
  addFramework(library, app.config);
  const evaluator = new Evaluator(app.project, library, "settings");
  const providers = new Providers(evaluator);
  const replay = new Replay(app, evaluator);
  addBlueprint(replay);
  addBuilder(replay);
  addConnections(replay);
  addSurroundings(replay);
  return { replay, providers };
}
