/** The warning for a model whose columns are not known. */
import type { Problem } from "../../base/diagnostic.ts";
import type { Model } from "../../laravel/models/model.ts";
import { PACKAGES } from "../../packages/mod.ts";
import { needsNoTable } from "./tableless.ts";

const DECLARE = "declare the columns with @property";

export function warnOfMissingTable(model: Model): void {
  const problem = model.isUndeclared && !needsNoTable(model) ? describe(model) : undefined;
  if (problem) model.app.diagnostics.warn("unknown-table", { ...problem, at: model.declaration.at });
}

function describe(model: Model): Problem | undefined {
  const { app, table, connection } = model;
  const name = (model.pivotTables().length === 1 ? model.pivotTables()[0] : undefined) ?? model.tableName;
  const help = `add a schema dump, or ${DECLARE}`;
  if (name === undefined) return { message: `Cannot evaluate the table name of ${model.name}`, help: DECLARE };
  // What could not be read has a warning of its own.
  if (table?.kind === "table") return undefined;
  if (table?.kind === "view") {
    return { message: `Not all columns of the view "${name}" can be told from its SQL`, help: DECLARE };
  }

  const isInstalled = app.project.composer.packages().length > 0;
  const owner = isInstalled
    ? undefined
    : PACKAGES.find((one) => one.tables?.test(name) && app.project.composer.requires(one.name));
  if (owner) {
    return {
      message: `The table "${name}" comes from ${owner.name}, which is not installed`,
      help: `run composer install, or ${DECLARE}`,
    };
  }
  const absence = app.schema().whyAbsent(name, connection);
  const leftOver = "if the model is no longer used, delete it or list it in models.exclude";
  if (absence.kind === "dropped") return { message: `A migration drops the table "${name}"`, help: leftOver };
  if (absence.kind === "renamed") {
    return {
      message: `A migration renames the table "${name}" to "${absence.to}"`,
      help: `set $table; or, ${leftOver}`,
    };
  }
  const connections = app.schema().connections();
  if (absence.kind === "scripted") {
    return {
      message: `The table "${name}" is created only by ${absence.path}, which is not read`,
      help: `if that is the app's schema, copy it to database/schema/${connections.named(connection).name}-schema.sql`,
    };
  }
  if (absence.kind === "mentioned") {
    return {
      message: `${absence.path} names the table "${name}", but was not seen to create it`,
      help: `if a setting switches it on, give that under "env" in typeferry.json; else ${help}`,
    };
  }
  if (absence.kind === "unread") {
    return { message: `The table "${name}" is in none of the migrations that could be read`, help };
  }
  if (connection && connections.named(connection) !== connections.default) {
    return {
      message: `No migration creates the table "${name}" of the connection "${connection}"`,
      help: `add its dump with "php artisan schema:dump --database=${connection}", or ${DECLARE}`,
    };
  }
  const mayBePackages = !isInstalled && app.project.files.read("composer.lock") !== undefined;
  return mayBePackages
    ? {
      message: `No migration in the project creates the table "${name}"`,
      help: `if a package does, run composer install; else ${help}`,
    }
    : { message: `No migration creates the table "${name}"`, help };
}
