/** The little of SQL that tells what a selected column is called and holds. */
import type { Driver } from "../../../config/models.ts";
import { either, filterAlternatives, withoutNull } from "../../../eval/values/join.ts";
import {
  alternatives,
  BOOL,
  INT,
  NEVER,
  NULL,
  NUMBER,
  STRING,
  unknown,
  type Value,
} from "../../../eval/values/value.ts";

const NAME = String.raw`[\x60"]?(\w+)[\x60"]?`;
const COLUMN = new RegExp(String.raw`^(?:${NAME}\.)?(?:${NAME}|(\*))$`);
const ALIASED = /^(.*?)(?:\s+as\s+|(?<=\))\s+)[`"']?(\w+)[`"']?$/is;

/** `expression as alias`, taken apart. */
export function withoutAlias(text: string): { expression: string; alias?: string } {
  const [, expression = text.trim(), alias] = ALIASED.exec(text.trim()) ?? [];
  return { expression, alias };
}

/** `posts.title`, `title` or `posts.*`. */
export function columnIn(expression: string): { table?: string; name: string } | undefined {
  const [, table, name, star] = COLUMN.exec(expression) ?? [];
  return star || (name && !/^(?:\d+|null|true|false)$/i.test(name)) ? { table, name: star ?? name } : undefined;
}

/** Splits at the commas that are outside brackets and quotes. */
export function splitList(sql: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of sql.matchAll(/'(?:[^']|'')*'|[(),]|[^(),']+|'/g)) {
    depth += token === "(" ? 1 : token === ")" ? -1 : 0;
    if (token === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

/** A text of the same length, in which whatever is inside brackets or single quotes is blanked out. */
export function outerText(sql: string): string {
  let depth = 0;
  return sql.replace(/'(?:[^']|'')*'|[()]|[^()']+/g, (token) => {
    depth += token === "(" ? 1 : token === ")" ? -1 : 0;
    return token === "(" || token === ")" || (depth === 0 && token[0] !== "'") ? token : "_".repeat(token.length);
  });
}

/** `name(arguments)`, where the bracket that it opens is the last to close. */
function callIn(expression: string): { name: string; args: string[] } | undefined {
  const [, name, inside] = /^(\w+)\s*\((.*)\)$/s.exec(expression) ?? [];
  let depth = 0;
  const isWhole = name && [...inside].every((one) => (depth += one === "(" ? 1 : one === ")" ? -1 : 0) >= 0);
  return isWhole ? { name: name.toLowerCase(), args: splitList(inside.replace(/^\s*distinct\s+/i, "")) } : undefined;
}

/** Every aggregate but a count is `NULL` over no rows. `column` is what is aggregated, if that is known. */
export function aggregateValue(kind: string, driver: Driver | undefined, column: Value | undefined): Value {
  if (kind === "count") return INT;
  if (kind === "exists") return BOOL;
  if (kind === "min" || kind === "max") return either(column ?? either(NUMBER, STRING), NULL);
  // Servers widen a sum or an average to a decimal, which their drivers give as text.
  return either(NUMBER, driver === "sqlite" ? NEVER : STRING, NULL);
}

export interface ColumnScope {
  readonly driver: Driver;
  column(table: string | undefined, name: string): Value | undefined;
}

export function expressionValue(expression: string, scope: ColumnScope): Value {
  const lost = unknown(`what the SQL ${expression.replace(/\s+/g, " ").slice(0, 40)} gives is not known`);
  const column = columnIn(expression);
  if (column) return scope.column(column.table, column.name) ?? lost;
  if (/^-?\d+$/.test(expression)) return INT;
  if (/^'(?:[^']|'')*'$/.test(expression)) return STRING;
  if (/^null$/i.test(expression)) return NULL;
  const call = callIn(expression);
  if (!call) return lost;
  const { name } = call;
  const args = call.args.map((one) => expressionValue(one, scope));
  const mayBeNull = (value: Value): boolean =>
    alternatives(value).some(({ kind }) => kind === "null" || kind === "unknown");
  const orNull = (value: Value): Value => either(value, args.some(mayBeNull) ? NULL : NEVER);
  if (/^(?:count|sum|avg)$/.test(name) || (/^(?:min|max)$/.test(name) && args.length === 1)) {
    return aggregateValue(name, scope.driver, args[0].kind === "unknown" ? undefined : args[0]);
  }
  if (/^(?:char_)?length$/.test(name)) return orNull(INT);
  if (/^(?:lower|upper|[lr]?trim|substr(?:ing)?|replace|concat)$/.test(name)) return orNull(STRING);
  if (/^(?:date|strftime|date_format|to_char|group_concat|string_agg)$/.test(name)) return either(STRING, NULL);
  if (name !== "coalesce" && name !== "ifnull") return lost;
  const nulls = args.every(mayBeNull) ? filterAlternatives(args.at(-1)!, ({ kind }) => kind === "null") : NEVER;
  return either(...args.map(withoutNull), nulls);
}
