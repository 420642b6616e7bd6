/** kalnoy/nestedset and its forks: the columns of a tree. */
import type { Handler } from "../eval/library.ts";
import { NULL, TRUE } from "../eval/values/value.ts";
import { Blueprint } from "../laravel/schema/blueprint.ts";
import { BlueprintCall, type BlueprintMethods } from "../laravel/schema/blueprint_columns.ts";
import { blueprintHandlers } from "../laravel/schema/blueprint_commands.ts";
import { BLUEPRINT } from "../laravel/schema/classes.ts";
import type { Replay } from "../laravel/schema/replay.ts";
import type { Package } from "./package.ts";

const NESTED_SET_CLASS = "Kalnoy\\Nestedset\\NestedSet";
const NESTED_SET_PACKAGES = ["kalnoy/nestedset", "lychee-org/nestedset", "aimeos/laravel-nestedset"];

const NESTED_SET: BlueprintMethods = {
  nestedSet(on) {
    for (const name of ["_lft", "_rgt"]) on.column(name, { type: "integer" });
    on.column("parent_id", { type: "integer" }, { nullable: TRUE });
  },
  dropNestedSet: (on) => ["_lft", "_rgt", "parent_id"].forEach((name) => on.add({ kind: "dropColumn", name })),
};

function addNestedSet(replay: Replay): void {
  const { library } = replay.evaluator;

  /** A static method that takes the blueprint as its argument. */
  function onBlueprint(method: BlueprintMethods[string]): Handler {
    return (call) => {
      const table = call.argument("table");
      if (table?.kind !== "object" || !(table.host instanceof Blueprint)) return undefined;
      call.evaluator.noteEffect();
      return method(new BlueprintCall(call, table.host, replay)) ?? NULL;
    };
  }

  if (NESTED_SET_PACKAGES.some((name) => replay.app.project.composer.requires(name))) {
    library.addBehaviour(BLUEPRINT, { methods: blueprintHandlers(replay, NESTED_SET) });
  }
  library.addBehaviour(NESTED_SET_CLASS, {
    methods: {
      "columns(table, ...)": onBlueprint(NESTED_SET.nestedSet),
      "dropColumns(table)": onBlueprint(NESTED_SET.dropNestedSet),
    },
  });
}

export const NESTEDSET: Package = { name: NESTED_SET_PACKAGES[0], installInMigrations: addNestedSet };
