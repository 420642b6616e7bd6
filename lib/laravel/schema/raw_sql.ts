/** SQL as a source of the schema: the statements that migrations run. */
import type { Span } from "../../base/diagnostic.ts";
import { alternatives, knownString, type Value } from "../../eval/values/value.ts";
import type { Change, ColumnPatch } from "../../sql/change.ts";
import { COLUMN_DDL, readScript } from "../../sql/script.ts";
import type { Select } from "../../sql/select.ts";
import type { Database } from "./database.ts";
import type { Replay } from "./replay.ts";

const PHP_STRING = /'([^'\\]*(?:\\[^][^'\\]*)*)'|"([^"\\]*(?:\\[^][^"\\]*)*)"/g;
const SQL_START =
  /^\s*(?:select|insert|update|delete|replace|with|set|alter|create|drop|rename|truncate|show|pragma|optimize|analyze|vacuum|comment|grant)\s/i;
/** Stands for a part of the text that is not known. It is no character, and reads as a letter. */
const HOLE = "\uffff";
const UNKNOWN_DATABASE = /[`"]?(?<!\w)\uffff[`"]?\./g;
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
  const texts = alternatives(sql).map(textWithHoles);
  const certainty = texts.length > 1 && replay.certainty === "sure" ? "maybe" : replay.certainty;
  const warnOfUnknown = (): void => replay.warnOfSql("This SQL may change columns, and its text is not known", at);
  for (const text of texts) {
    if (text === undefined) {
      if (at && mayChangeColumns(at, database)) warnOfUnknown();
      continue;
    }
    const { changes, unread } = readScript(text, database.driver);
    for (const change of changes.map(withoutUnknownValues)) {
      if (!JSON.stringify(change).includes(HOLE)) replay.apply(database, withoutPrefix(change, database), certainty);
      else if (!WITHOUT_COLUMNS.includes(change.kind)) warnOfUnknown();
    }
    for (const statement of unread.map(({ start, end }) => text.slice(start, end))) {
      if (statement.includes(HOLE)) warnOfUnknown();
      else replay.warnOfSql(notUnderstood(statement), at);
    }
  }
}

/** `undefined` unless at least the kind of statement is known. An unknown database is taken to be the connection's. */
function textWithHoles(sql: Value): string | undefined {
  if (sql.kind !== "string" || sql.value !== undefined) return knownString(sql);
  const text = sql.pattern?.map((part) => typeof part === "string" ? part : HOLE).join("");
  return text && SQL_START.test(text) ? text.replace(UNKNOWN_DATABASE, "") : undefined;
}

/** An enum whose values are not all known is still text. */
function withoutUnknownValues(change: Change): Change {
  const known = <Spec extends ColumnPatch>(spec: Spec): Spec =>
    spec.values?.some((value) => value.includes(HOLE)) ? { ...spec, values: undefined } : spec;
  if (change.kind === "addColumn") return { ...change, column: known(change.column) };
  if (change.kind === "changeColumn") return { ...change, patch: known(change.patch) };
  return change.kind === "create" ? { ...change, columns: change.columns.map(known) } : change;
}

/** Judges SQL whose start is not known by the pieces in its call, or, if it is built elsewhere, by its file. */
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
