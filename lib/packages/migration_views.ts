/** staudenmeir/laravel-migration-views. laravel-postgresql-enhanced has the same methods. */
import type { Call } from "../eval/call.ts";
import type { Handler } from "../eval/library.ts";
import { knownString, NULL } from "../eval/values/value.ts";
import { BUILDER } from "../laravel/schema/classes.ts";
import { databaseOf } from "../laravel/schema/handles.ts";
import { withoutPrefix } from "../laravel/schema/raw_sql.ts";
import type { Replay } from "../laravel/schema/replay.ts";
import { facade } from "../laravel/support/names.ts";
import { readScript } from "../sql/script.ts";
import type { Package } from "./package.ts";

function addViews(replay: Replay): void {
  function change(sql: (call: Call, name: string) => string): Handler {
    return (call) => {
      const [database, name] = [databaseOf(call, replay), call.text("name")];
      const { changes } = readScript(
        name === undefined ? "" : sql(call, `"${database.prefix}${name}"`),
        database.driver,
      );
      for (const one of changes) replay.apply(database, withoutPrefix(one, database));
      return NULL;
    };
  }

  replay.evaluator.library.addBehaviour(BUILDER, {
    methods: {
      // A query builder in place of the text leaves the view without known columns.
      "createView createOrReplaceView createViewOrReplace createMaterializedView(name, query, ...)": change((
        call,
        name,
      ) => `CREATE VIEW ${name} AS ${knownString(call.argument("query")) ?? ""}`),
      "dropView dropViewIfExists dropMaterializedView dropMaterializedViewIfExists(name, ...)": change((_, name) =>
        `DROP VIEW ${name}`
      ),
    },
  });
}

export const MIGRATION_VIEWS: Package = {
  name: "staudenmeir/laravel-migration-views",
  installEarly: (library) =>
    library.addHierarchy({ "Staudenmeir\\LaravelMigrationViews\\Facades\\Schema": [facade("Schema")] }),
  installInMigrations: addViews,
};
