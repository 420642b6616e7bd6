/** SQL as a source of the schema: the statements that migrations run. */
import type { Span } from "../../base/diagnostic.ts";
import { alternatives, knownString, type Value } from "../../eval/value.ts";
import type { Change } from "../../sql/change.ts";
import { COLUMN_DDL, readScript } from "../../sql/script.ts";
import type { Select } from "../../sql/select.ts";
import type { Database } from "./database.ts";
import type { Replay } from "./replay.ts";

const PHP_STRING = /'([^'\\]*(?:\\[^][^'\\]*)*)'|"([^"\\]*(?:\\[^][^"\\]*)*)"/g;
const SQL_START =
  /^\s*(?:select|insert|update|delete|replace|with|set|alter|create|drop|rename|truncate|show|pragma|optimize|analyze|vacuum|comment|grant)\s/i;
const WITHOUT_COLUMNS: readonly Change["kind"][] = ["primaryKey", "foreignKey", "dropConstraint", "check"];

/** SQL has the connection's prefix on each table, and the rest of Laravel does not. */
export function withoutPrefix(change: Change, { prefix }: Database): Change {
  if (prefix === "" || !("table" in change)) return change;
  const bare = (name: string): string =>
    name.replace(/[^.]*$/, (last) => last.startsWith(prefix) ? last.slice(prefix.length) : last);
  const bareSelect = (select: Select): Select => ({
    ...select,
    sources: select.sources.map((source) => {
      const { from } = source;
      return { ...source, from: typeof from === "string" ? bare(from) : from && bareSelect(from) };
    }),
  });
  const table = bare(change.table);
  if (change.kind === "rename") return { ...change, table, to: bare(change.to) };
  if (change.kind === "foreignKey") return { ...change, table, references: bare(change.references) };
  if (change.kind === "view") return { ...change, table, select: bareSelect(change.select) };
  if (change.kind !== "create") return { ...change, table };
  return { ...change, table, like: change.like?.map(bare), select: change.select && bareSelect(change.select) };
}

export function notUnderstood(sql: string): string {
  const line = sql.slice(0, 200).replace(/\s+/g, " ");
  return `This SQL may change columns, and is not understood: ${line.length > 60 ? `${line.slice(0, 60)}...` : line}`;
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
        replay.warnOfSql("This SQL may change columns, and its text is not known", at);
      }
      continue;
    }
    const { changes, unread } = readScript(text, database.driver);
    for (const change of changes) replay.apply(database, withoutPrefix(change, database), certainty);
    for (const { start, end } of unread) replay.warnOfSql(notUnderstood(text.slice(start, end)), at);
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
