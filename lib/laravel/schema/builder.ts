/** The `Schema` facade, and the builder behind it. */
import { fromPairs, knownValues, list } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { allOf, not } from "../../eval/values/compare.ts";
import { toText } from "../../eval/values/convert.ts";
import type { Handler } from "../../eval/library.ts";
import { bool, firstUnknown, knownString, NULL, STRING, string, TRUE, type Value } from "../../eval/values/value.ts";
import type { TableChange } from "../../sql/change.ts";
import { choose } from "../support/callbacks.ts";
import { facade } from "../support/names.ts";
import { runBlueprint } from "./blueprint_commands.ts";
import { BUILDER } from "./classes.ts";
import { builderOf, connectionOf, databaseOf, forwardTo } from "./handles.ts";
import type { Database } from "./database.ts";
import type { DraftColumn, DraftTable } from "./draft_table.ts";
import type { Replay } from "./replay.ts";

/** The commands that matter even if their table is not known. */
const COLUMN_COMMANDS = ["create", "column", "dropColumn", "renameColumn", "unknownColumns"];

/** The names under which databases report the types that `Column` calls otherwise. */
const TYPE_NAMES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  mysql: { integer: "int", boolean: "tinyint", uuid: "char", jsonb: "json" },
  pgsql: {
    ...{ tinyint: "int2", smallint: "int2", mediumint: "int4", integer: "int4", bigint: "int8", boolean: "bool" },
    ...{ decimal: "numeric", double: "float8", char: "bpchar", enum: "varchar", datetime: "timestamp", year: "int4" },
  },
  sqlite: {
    ...{ tinyint: "integer", smallint: "integer", mediumint: "integer", bigint: "integer", year: "integer" },
    ...{ boolean: "tinyint", decimal: "numeric", char: "varchar", enum: "varchar", uuid: "varchar" },
    ...{ json: "text", jsonb: "text", timestamp: "datetime" },
  },
};

/** Each of `text`, `binary` and `float` stands for several real types, and Doctrine had names of its own. */
function typeName(column: DraftColumn | undefined, { driver }: Database, laravelVersion: number): Value {
  if (!column || laravelVersion < 11 || !TYPE_NAMES[driver]) return STRING;
  const isVague = /^(?:binary|float)$/.test(column.type) || (column.type === "text" && driver === "mysql");
  const names = TYPE_NAMES[driver];
  return isVague ? STRING : string(Object.hasOwn(names, column.type) ? names[column.type] : column.type);
}

function hasColumn(database: Database, table: string | undefined, column: Value | undefined): boolean | undefined {
  const name = knownString(column)?.toLowerCase();
  if (table === undefined || name === undefined) return undefined;
  const found = database.table(table);
  if (found?.columns.some((one) => one.name.toLowerCase() === name)) return true;
  return found?.isPartial ? undefined : false;
}

function tableNames(database: Database): Value[] {
  return database.tableNames().filter((name) => database.table(name)!.kind !== "view").map((name) =>
    string(database.prefix + name)
  );
}

export function addBuilder(replay: Replay): void {
  function on(use: (call: Call, database: Database, table: string | undefined) => Value | void): Handler {
    return (call) => {
      replay.followCallbacks();
      replay.evaluator.noteEffect();
      const table = toText(call.argument(0));
      return use(call, databaseOf(call, replay), table) ?? NULL;
    };
  }

  function warnOfTable(call: Call): void {
    replay.mayMissTables = true;
    const why = firstUnknown(call.argument(0) ?? NULL);
    replay.warn(`the name of a table is not known${why ? `: ${why.reason}` : ""}`, call.at, why?.cause);
  }

  function change(changes: (call: Call) => readonly TableChange[] | undefined): Handler {
    return on((call, database, table) => {
      const known = changes(call);
      if (table !== undefined && known) known.forEach((one) => replay.apply(database, { ...one, table }));
      // A loop over what a query finds is clearing up tables that no migration made.
      else if (replay.certainty === "sure") replay.warn(`a name given to ${call.description} is not known`, call.at);
    });
  }

  function blueprint(isCreating: boolean): Handler {
    return on((call, database, table) => {
      const { commands } = runBlueprint(replay, call, { table, database, isCreating });
      if (table === undefined && commands.some(({ what }) => COLUMN_COMMANDS.includes(what.kind))) warnOfTable(call);
    });
  }

  function whenColumn(wanted: boolean): Handler {
    return on((call, database, table) => {
      const has = hasColumn(database, table, call.argument("column"));
      const positional = [string(table), call.argument("callback") ?? NULL];
      const alter = (): Value => call.evaluator.method(call.self, "table", { positional, at: call.at });
      return choose(call, wanted ? has : not(has), [alter, () => NULL]);
    });
  }

  function columns(describe: (column: DraftColumn, database: Database) => Value): Handler {
    return on((call, database, table) => {
      const found = database.table(table ?? "");
      if (table === undefined || found?.isPartial) return call.unknown();
      return list((found?.columns ?? []).map((column) => describe(column, database)));
    });
  }

  function exists(isWanted: (found: DraftTable) => boolean): Handler {
    return on((_, database, table) => {
      const found = database.table(table ?? "");
      return bool(table === undefined ? undefined : found !== undefined && isWanted(found));
    });
  }

  const morphKeyType = (type?: string): Handler =>
    on((call) => void (replay.morphKeyType = type ?? call.text(0) ?? "int"));
  const { library } = replay.evaluator;
  library.addBehaviour(facade("Schema"), { methods: { "*": forwardTo(() => builderOf(replay.current)) } });
  library.addBehaviour(BUILDER, {
    methods: {
      "connection(name)": (call) => builderOf(replay.open(call.text("name") ?? replay.current.name)),
      "getConnection()": on((call, database) => connectionOf(call.evaluator, database)),
      "create(table, callback)": blueprint(true),
      "table(table, callback)": blueprint(false),
      "drop dropIfExists(table)": change(() => [{ kind: "drop" }]),
      "rename(from, to)": change((call) => {
        const to = call.text("to");
        return to === undefined ? to : [{ kind: "rename", to }];
      }),
      "dropColumns(table, columns)": change((call) => {
        const columns = call.argument("columns");
        const names = (knownValues(columns) ?? [columns]).map(knownString);
        return names.every((name) => name !== undefined)
          ? names.map((name) => ({ kind: "dropColumn", name }))
          : undefined;
      }),
      "dropAllTables()": on((_, database) =>
        database.tableNames().forEach((table) => replay.apply(database, { kind: "drop", table }))
      ),
      "hasTable(table)": exists((found) => found.kind !== "view"),
      "hasView(view)": exists((found) => found.kind === "view"),
      "hasColumn(table, column)": on((call, database, table) =>
        bool(hasColumn(database, table, call.argument("column")))
      ),
      "hasColumns(table, columns)": on((call, database, table) => {
        const names = knownValues(call.argument("columns"));
        return bool(names && allOf(names.map((name) => hasColumn(database, table, name))));
      }),
      "whenTableHasColumn(table, column, callback)": whenColumn(true),
      "whenTableDoesntHaveColumn(table, column, callback)": whenColumn(false),
      "whenTableHasIndex whenTableDoesntHaveIndex(table, index, callback, type)": on((call, _, table) => {
        const positional = [string(table), call.argument("callback") ?? NULL];
        call.evaluator.store.maybe(() => void call.evaluator.method(call.self, "table", { positional, at: call.at }));
      }),
      "getTableListing(schema, schemaQualified)": on((_, database) => list(tableNames(database))),
      "getTables(schema)": on((_, database) =>
        list(tableNames(database).map((name) => fromPairs([["name", name], ["schema", STRING]])))
      ),
      "getColumnListing(table)": columns(({ name }) => string(name)),
      "getColumns(table)": columns((column, database) =>
        fromPairs([
          ["name", string(column.name)],
          ["type_name", typeName(column, database, replay.app.laravelVersion)],
          ["type", STRING],
          ["nullable", bool(column.nullable)],
        ])
      ),
      "getColumnType(table, column, fullDefinition)": on((call, database, table) => {
        const column = call.argument("fullDefinition")
          ? undefined
          : database.table(table ?? "")?.find(call.text("column") ?? "");
        return typeName(column, database, replay.app.laravelVersion);
      }),
      "withoutForeignKeyConstraints(callback)": (call) => call.invoke(call.argument("callback") ?? NULL),
      "enableForeignKeyConstraints disableForeignKeyConstraints": () => TRUE,
      hasIndex: "bool",
      blueprintResolver: "void",
      "defaultMorphKeyType(type)": morphKeyType(),
      "morphUsingUuids()": morphKeyType("uuid"),
      "morphUsingUlids()": morphKeyType("ulid"),
    },
  });
}
