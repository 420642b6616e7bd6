/** The warning for a model whose columns are not known, and the classes that have no table to miss. */
import type { Problem } from "../../base/diagnostic.ts";
import { escapePattern } from "../../base/paths.ts";
import { sameName, shortName } from "../../php/names.ts";
import { AS_PIVOT } from "../../laravel/eloquent/classes.ts";
import type { Model } from "../../laravel/models/model.ts";
import { PACKAGES } from "../../packages/mod.ts";
import { settingOf } from "../../laravel/eloquent/settings.ts";

const DECLARE = "declare the columns with @property";
const NAMED_AS_BASE = /Model$|^(?:(?:Base|Abstract)\w*Pivot|Base|Pivot)$/;
const QUERY_START =
  "query|where\\w*|find\\w*|first\\w*|create|updateOrCreate|insert|all|with|select|orderBy|latest|paginate";

export function warnOfMissingTable(model: Model): void {
  const problem = model.isUndeclared && !needsNoTable(model) ? describe(model) : undefined;
  if (problem) model.app.diagnostics.warn("unknown-table", { ...problem, at: model.declaration.at });
}

function describe(model: Model): Problem | undefined {
  const { app, models, table, connection } = model;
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
  const absence = models.app.schema().whyAbsent(name, connection);
  const leftOver = "if the model is no longer used, delete it or list it in models.exclude";
  if (absence.kind === "dropped") return { message: `A migration drops the table "${name}"`, help: leftOver };
  if (absence.kind === "renamed") {
    return {
      message: `A migration renames the table "${name}" to "${absence.to}"`,
      help: `set $table; or, ${leftOver}`,
    };
  }
  const connections = models.app.schema().connections();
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

function needsNoTable(model: Model): boolean {
  if (model.isTableless || model.pivotTables().length > 1) return true;
  const { app: { project }, declaration, settings, name } = model;
  if (model.table || model.pivotTables().length > 0) return false;
  // A parent's constructor may put a prefix before every name, which makes none of them the class's own choice.
  const namesTable = project.members.of(name).properties.has("table") || declaration.methods.has("gettable") ||
    declaration.attributes.some((attribute) => shortName(attribute.name) === "Table");
  if (namesTable && (settingOf(settings.prototype, "table").kind !== "null" || declaration.methods.has("gettable"))) {
    return false;
  }
  // A pivot without a table waits for a relation to give it one.
  return (isBase(model) || isGivenItsTable(model) || holdsOnlyHelpers(model) || project.isA(name, AS_PIVOT)) &&
    !isQueried(model);
}

function isBase({ app: { project }, name }: Model): boolean {
  return NAMED_AS_BASE.test(shortName(name)) ||
    [...project.ownClasses().values()].some(({ supertypes }) => supertypes.some((one) => sameName(one, name)));
}

/** Each instance is told its table as the app runs. */
function isGivenItsTable({ declaration: { methods } }: Model): boolean {
  return [...methods].some(([key, { body }]) => {
    return key !== "__construct" &&
      body?.().statements.some(({ at }) => /->\s*setTable\s*\(/.test(at.file.text.slice(at.start, at.end)));
  });
}

/** Static methods and constants, and nothing that an instance would have. */
function holdsOnlyHelpers({ declaration: { methods, properties, constants } }: Model): boolean {
  const helpers = [...methods].filter(([key, { isStatic }]) => isStatic && !/^(?:boot|newfactory)/.test(key));
  return helpers.length + constants.size > 0 && helpers.length === methods.size &&
    [...properties.values()].every(({ isStatic }) => isStatic);
}

/** Whether the project's text starts a query on it, or makes it the end of a relation. */
function isQueried({ app: { project }, name, declaration }: Model): boolean {
  const short = escapePattern(shortName(name));
  const query = new RegExp(
    String.raw`\b${short}::(${QUERY_START})\s*\(|(?:has|belongsTo|morph)\w*\(\s*(?:[\w\\]*\\)?${short}::class`,
    "g",
  );
  const namespace = name.slice(0, -shortName(name).length - 1);
  return project.ownFiles().some((path) => {
    const text = project.files.read(path)?.text ?? "";
    if (!text.includes(name) && !text.includes(`namespace ${namespace};`)) return false;
    return [...text.matchAll(query)].some(([, method]) => !declaration.methods.has(method?.toLowerCase()));
  });
}
