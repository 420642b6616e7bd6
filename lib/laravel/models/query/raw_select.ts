/** A whole `SELECT` statement as a query's record. */
import type { Driver } from "../../../config/models.ts";
import { EMPTY_ARRAY } from "../../../eval/values/array.ts";
import { string, TRUE } from "../../../eval/values/value.ts";
import { type QueryRecord, withEntries, withFields } from "./record.ts";
import { columnsInSql, joinEntry, selecting, UNNAMED } from "./selection.ts";
import { outerText } from "./sql_columns.ts";

const AFTER_TABLES = /\s(?:where|group|having|window|order|limit|offset|fetch|for)\b|;/i;
const JOIN = /\s(?:(inner|cross|left|right|full)\s+(?:outer\s+)?)?join\s/i;
const TABLE = /^[`"]?(\w+)[`"]?(?:\s+(?:as\s+)?(?!on\b|using\b)(\w+))?(?:\s+(?:on|using)\b|$)/i;

/** What makes the rows something else than the list of columns says, or hides the list from a simple reading. */
const NOT_READ = /\b(?:union|intersect|except|natural|rollup|into)\b|--|\/\*|#/i;

function tableIn(text: string): string | undefined {
  const [, name, alias] = TABLE.exec(text.trim()) ?? [];
  return name && (alias ? `${name} as ${alias}` : name);
}

/** `undefined` unless it is one plain `SELECT`. */
export function recordOfSql(sql: string | undefined, driver: Driver): QueryRecord | undefined {
  const outer = outerText(sql ?? "");
  const start = /^\s*select\s/i.exec(outer)?.[0].length;
  if (sql === undefined || start === undefined || NOT_READ.test(outer)) return undefined;
  const head = outer.split(AFTER_TABLES)[0];
  const from = /\sfrom\s/i.exec(head);
  const columns = sql.slice(start, from?.index ?? head.length);
  // PostgreSQL puts a name without quotes into lower case.
  if (driver === "pgsql" && /\b(?:as|AS)\s+\w*[A-Z]/.test(columns)) return undefined;
  const tables = from ? head.slice(from.index + from[0].length) : "";
  if (tables.includes(",")) return undefined;
  const [first, ...joined] = tables.split(JOIN);
  const joins = joined.flatMap((text, index) =>
    index % 2 === 0 ? [] : [joinEntry(joined[index - 1]?.toLowerCase() ?? "inner", tableIn(text), false)]
  );
  const record = withFields(selecting(EMPTY_ARRAY, columnsInSql(columns)), {
    table: string(tableIn(first) ?? UNNAMED),
    grouped: /\sgroup\s+by\b/i.test(outer) ? TRUE : undefined,
  });
  return withEntries(record, "joins", joins);
}
