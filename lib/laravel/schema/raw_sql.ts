/** SQL as a source of the schema: the dump, and the statements that migrations run. */
import type { Span } from "../../base/diagnostic.ts";
import { alternatives, knownString, type Value } from "../../eval/value.ts";
import type { Change } from "../../sql/change.ts";
import { COLUMN_DDL, readScript } from "../../sql/script.ts";
import { configValue } from "../framework/config.ts";
import type { Database } from "./database.ts";
import type { Replay } from "./replay.ts";

const PHP_STRING = /'([^'\\]*(?:\\[^][^'\\]*)*)'|"([^"\\]*(?:\\[^][^"\\]*)*)"/g;
const SQL_START =
  /^\s*(?:select|insert|update|delete|replace|with|set|alter|create|drop|rename|truncate|show|pragma|optimize|analyze|vacuum|comment|grant)\s/i;
const WITHOUT_COLUMNS: readonly Change["kind"][] = ["primaryKey", "foreignKey", "dropConstraint", "check"];

/** SQL has the connection's prefix on each table, and the rest of Laravel does not. */
function withoutPrefix(change: Change, { prefix }: Database): Change {
  if (prefix === "" || change.kind === "enumType") return change;
  const bare = (name: string): string => name.startsWith(prefix) ? name.slice(prefix.length) : name;
  const table = bare(change.table);
  if (change.kind === "rename") return { ...change, table, to: bare(change.to) };
  if (change.kind === "foreignKey") return { ...change, table, references: bare(change.references) };
  return change.kind === "create" ? { ...change, table, like: change.like && bare(change.like) } : { ...change, table };
}

function warnOfSql({ app }: Replay, message: string, at: Span | undefined): void {
  app.diagnostics.warn("unread-sql", { message, at, help: "declare the columns that it changes with @property" });
}

function notUnderstood(sql: string): string {
  const line = sql.slice(0, 200).replace(/\s+/g, " ");
  return `This SQL may change columns, and is not understood: ${line.length > 60 ? `${line.slice(0, 60)}...` : line}`;
}

/** Loads the default connection's dump, and gives the names of the migrations that it holds. */
export function loadDump(replay: Replay): ReadonlySet<string> {
  const { app, evaluator, connections: { default: database } } = replay;
  const file = ["dump", "sql"].map((extension) =>
    app.project.files.read(`database/schema/${database.name}-schema.${extension}`)
  ).find(Boolean);
  if (!file) return new Set();
  if (file.text.startsWith("PGDMP")) {
    app.diagnostics.warn("unread-sql", {
      message: `${file.path} is in PostgreSQL's binary format, so only the migrations are read`,
      help: `replace it with the text that "pg_restore --file" writes, as ${database.name}-schema.sql`,
    });
    return new Set();
  }
  const log =
    ["database.migrations.table", "database.migrations"].map((key) => knownString(configValue(evaluator, key))).find(
      Boolean,
    ) ?? "migrations";
  const { changes, unread, inserted } = readScript(file.text, database.driver, {
    rowsOf: database.prefix + log,
  });
  for (const change of changes) {
    if (!("table" in change && change.table.startsWith("sqlite_"))) {
      database.apply(withoutPrefix(change, database), "sure");
    }
  }
  // The list of migrations is the migrator's own, and a replay without a dump has none.
  database.apply({ kind: "drop", table: log }, "sure");
  for (const span of unread) warnOfSql(replay, notUnderstood(file.text.slice(span.start, span.end)), { file, ...span });
  return new Set(inserted);
}

export function runStatement(
  replay: Replay,
  { database, sql, at }: { database: Database; sql: Value; at?: Span },
): void {
  const texts = alternatives(sql).map(knownString);
  const certainty = texts.length > 1 && replay.certainty === "sure" ? "maybe" : replay.certainty;
  for (const text of texts) {
    if (text === undefined) {
      if (at && mayChangeColumns(at, database)) {
        warnOfSql(replay, "This SQL may change columns, and its text is not known", at);
      }
      continue;
    }
    const { changes, unread } = readScript(text, database.driver);
    for (const change of changes) replay.apply(database, withoutPrefix(change, database), certainty);
    for (const { start, end } of unread) warnOfSql(replay, notUnderstood(text.slice(start, end)), at);
  }
}

/** Judges SQL that has unknown parts by the pieces in its call, or, if it is built elsewhere, by its file. */
function mayChangeColumns({ file, start, end }: Span, { driver }: Database): boolean {
  const call = file.text.slice(start, end);
  const pieces = [...call.matchAll(PHP_STRING)].map(([, single, double]) => {
    return (single ?? double.replace(/\{\$[^}]*\}|\$\w+(?:->\w+)?/g, "x")).replace(/\\(['"\\])/g, "$1").replace(
      /%\w/g,
      "x",
    );
  });
  if (!SQL_START.test(pieces[0] ?? "")) {
    return COLUMN_DDL.test(file.text) || /\.sql\b|file_get_contents|(?:File|Storage)::get/i.test(file.text);
  }
  const { changes, unread } = readScript(`${pieces.join("x")} x`, driver);
  return unread.length > 0 || changes.some(({ kind }) => !WITHOUT_COLUMNS.includes(kind));
}
