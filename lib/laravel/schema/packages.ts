/** What packages add to migrations, for when their source is absent or builds on Laravel's grammars. */
import type { Call } from "../../eval/call.ts";
import type { Handler } from "../../eval/library.ts";
import { knownString, NULL, TRUE } from "../../eval/values/value.ts";
import { readScript } from "../../sql/script.ts";
import { Blueprint } from "./blueprint.ts";
import { BlueprintCall, type BlueprintMethods, plainColumn } from "./blueprint_columns.ts";
import { blueprintHandlers } from "./blueprint_commands.ts";
import { BLUEPRINT, BUILDER, ENHANCED_BLUEPRINT, NESTED_SET_CLASS } from "./classes.ts";
import { databaseOf } from "./handles.ts";
import { withoutPrefix } from "./raw_sql.ts";
import type { Replay } from "./replay.ts";

/** The column types of tpetry/laravel-postgresql-enhanced. The driver gives all but the last as text. */
const ENHANCED_COLUMNS: BlueprintMethods = {
  "caseInsensitiveText xml": plainColumn("text"),
  "*Range *Multirange bit varbit hstore labelTree ipNetwork international* europeanArticleNumber13 universalProductNumber":
    plainColumn("varchar"),
  identity: (on) => on.column(on.call.text(0, "column") ?? "id", { type: "bigint" }),
};

const NESTED_SET_PACKAGES = ["kalnoy/nestedset", "lychee-org/nestedset", "aimeos/laravel-nestedset"];

const NESTED_SET: BlueprintMethods = {
  nestedSet(on) {
    for (const name of ["_lft", "_rgt"]) on.column(name, { type: "integer" });
    on.column("parent_id", { type: "integer" }, { nullable: TRUE });
  },
  dropNestedSet: (on) => ["_lft", "_rgt", "parent_id"].forEach((name) => on.add({ kind: "dropColumn", name })),
};

export function addSchemaPackages(replay: Replay): void {
  const { library } = replay.evaluator;

  function change(sql: (call: Call, name: string) => string): Handler {
    return (call) => {
      const [database, name] = [databaseOf(call, replay), call.text(0, "name")];
      const { changes } = readScript(
        name === undefined ? "" : sql(call, `"${database.prefix}${name}"`),
        database.driver,
      );
      for (const one of changes) replay.apply(database, withoutPrefix(one, database));
      return NULL;
    };
  }

  /** A static method that takes the blueprint as its argument. */
  function onBlueprint(method: BlueprintMethods[string]): Handler {
    return (call) => {
      const table = call.argument(0, "table");
      if (table?.kind !== "object" || !(table.host instanceof Blueprint)) return undefined;
      call.evaluator.noteEffect();
      return method(new BlueprintCall(call, table.host, replay)) ?? NULL;
    };
  }

  library.addBehaviour(ENHANCED_BLUEPRINT, {
    methods: { ...blueprintHandlers(replay, ENHANCED_COLUMNS), "with unlogged": "void" },
  });
  library.addBehaviour(BUILDER, {
    methods: {
      // A query builder in place of the text leaves the view without known columns.
      "createView createOrReplaceView createViewOrReplace createMaterializedView": change((call, name) =>
        `CREATE VIEW ${name} AS ${knownString(call.argument(1, "query")) ?? ""}`
      ),
      "dropView dropViewIfExists dropMaterializedView dropMaterializedViewIfExists": change((_, name) =>
        `DROP VIEW ${name}`
      ),
    },
  });
  if (NESTED_SET_PACKAGES.some((name) => replay.app.project.composer.requires(name))) {
    library.addBehaviour(BLUEPRINT, { methods: blueprintHandlers(replay, NESTED_SET) });
  }
  library.addBehaviour(NESTED_SET_CLASS, {
    methods: { columns: onBlueprint(NESTED_SET.nestedSet), dropColumns: onBlueprint(NESTED_SET.dropNestedSet) },
  });
}
