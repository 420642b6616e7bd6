/** tpetry/laravel-postgresql-enhanced, whose source builds on Laravel's grammars. */
import { type BlueprintMethods, plainColumn } from "../laravel/schema/blueprint_columns.ts";
import { blueprintHandlers } from "../laravel/schema/blueprint_commands.ts";
import { BLUEPRINT } from "../laravel/schema/classes.ts";
import { facade } from "../laravel/support/names.ts";
import type { Package } from "./package.ts";

const NAMESPACE = "Tpetry\\PostgresqlEnhanced";
const ENHANCED_BLUEPRINT = `${NAMESPACE}\\Schema\\Blueprint`;

/** The driver gives all but the last as text. */
const ENHANCED_COLUMNS: BlueprintMethods = {
  "caseInsensitiveText xml(column, ...)": plainColumn("text"),
  "*Range *Multirange bit varbit hstore labelTree ipNetwork international* europeanArticleNumber13 universalProductNumber(column, ...)":
    plainColumn("varchar"),
  "identity(column, ...)": (on) => on.column(on.call.text("column") ?? "id", { type: "bigint" }),
};

export const POSTGRESQL_ENHANCED: Package = {
  name: "tpetry/laravel-postgresql-enhanced",
  installEarly(library) {
    library.addHierarchy({
      [`${NAMESPACE}\\Support\\Facades\\Schema`]: [facade("Schema")],
      [ENHANCED_BLUEPRINT]: [BLUEPRINT],
    });
  },
  installInMigrations(replay) {
    replay.evaluator.library.addBehaviour(ENHANCED_BLUEPRINT, {
      methods: { ...blueprintHandlers(replay, ENHANCED_COLUMNS), "with unlogged": "void" },
    });
  },
};
