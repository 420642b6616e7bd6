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
    return depth === (token === "(" ? 1 : 0) && token[0] !== "'" ? token : "_".repeat(token.length);
  });
}

/** `name(arguments)`, where the bracket that it opens is the last to close. */
function callIn(expression: string): { name: string; args: string[] } | undefined {
  const [, name, inside] = /^(\w+)\s*\((.*)\)$/s.exec(expression) ?? [];
  let depth = 0;
  const isWhole = name && [...inside].every((one) => (depth += one === "(" ? 1 : one === ")" ? -1 : 0) >= 0);
  return isWhole ? { name: name.toLowerCase(), args: splitList(inside.replace(/^\s*distinct\s+/i, "")) } : undefined;
}

/** Whether an expression makes one row of all that its query finds. */
export function aggregates(expression: string): boolean {
  return /\b(?:count|sum|avg|min|max|group_concat)\s*\(/i.test(expression) && !/\b(?:over|select)\b/i.test(expression);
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

function mayBeNull(value: Value): boolean {
  return alternatives(value).some(({ kind }) => kind === "null" || kind === "unknown");
}

/** A number that a server may take for a decimal, which its driver gives as text. */
function decimal({ driver }: ColumnScope): Value {
  return either(NUMBER, driver === "sqlite" ? NEVER : STRING);
}

/** The parts of an expression between those matches of a pattern that are outside brackets and quotes. */
function splitOuter(expression: string, pattern: RegExp): { before: string; text: string }[] {
  const matches = [...outerText(expression).matchAll(pattern)];
  return [undefined, ...matches].map((match, index) => ({
    before: match?.[0].toLowerCase() ?? "",
    text: expression.slice(match ? match.index + match[0].length : 0, matches[index]?.index).trim(),
  }));
}

/** Brackets, a `CASE` or arithmetic. */
function compoundValue(expression: string, scope: ColumnScope): Value | undefined {
  const outer = outerText(expression);
  const isBracketed = /^\(_*\)$/.test(outer);
  const valueOf = ({ text }: { text: string }): Value => expressionValue(text, scope);
  if (/^\(\s*select\s+count\s*\([^()]*\)\s+from\b/i.test(expression) && isBracketed) {
    return /\b(?:group|having|limit|union)\b/i.test(expression) ? either(INT, NULL) : INT;
  }
  if (isBracketed) return valueOf({ text: expression.slice(1, -1).trim() });
  if (/^case\b(?!.*\bcase\b).*\bend$/is.test(outer)) {
    const parts = splitOuter(expression, /\b(?:when|then|else|end)\b/gi);
    const results = parts.filter(({ before }) => before === "then" || before === "else");
    return either(...results.map(valueOf), results.at(-1)?.before === "else" ? NEVER : NULL);
  }
  const operands = splitOuter(expression, /[-+*/%]/g);
  // An operand with a space in it has a keyword, which binds less tightly.
  const isArithmetic = operands.length > 1 && operands.every(({ text }) => /^[\w.?`"()]+$/.test(outerText(text)));
  if (!isArithmetic) return undefined;
  const values = operands.map(valueOf);
  const divides = operands.some(({ before }) => before === "/" || before === "%");
  const isWhole = !divides && values.every((one) => withoutNull(one).kind === "int");
  return either(isWhole ? INT : decimal(scope), divides || values.some(mayBeNull) ? NULL : NEVER);
}

export function expressionValue(expression: string, scope: ColumnScope): Value {
  const lost = unknown(`what the SQL ${expression.replace(/\s+/g, " ").slice(0, 40)} gives is not known`);
  const column = columnIn(expression);
  if (column) return scope.column(column.table, column.name) ?? lost;
  if (/^-?\d+$/.test(expression)) return INT;
  if (/^'(?:[^']|'')*'$/.test(expression)) return STRING;
  if (/^null$/i.test(expression)) return NULL;
  if (/^-?\d*\.\d+$/.test(expression)) return decimal(scope);
  const call = callIn(expression);
  if (!call) return compoundValue(expression, scope) ?? lost;
  const { name } = call;
  const args = call.args.map((one) => expressionValue(one, scope));
  const orNull = (value: Value): Value => either(value, args.some(mayBeNull) ? NULL : NEVER);
  if (/^(?:count|sum|avg)$/.test(name) || (/^(?:min|max)$/.test(name) && args.length === 1)) {
    return aggregateValue(name, scope.driver, args[0].kind === "unknown" ? undefined : args[0]);
  }
  if (/^(?:char_)?length$/.test(name)) return orNull(INT);
  if (/^(?:round|abs|floor|ceil(?:ing)?)$/.test(name)) return orNull(decimal(scope));
  if (/^(?:year|month|day|week|hour|minute|datediff)$/.test(name)) return either(INT, NULL);
  if (name === "nullif") return either(args[0], NULL);
  if (/^i?if$/.test(name) && args.length === 3) return either(args[1], args[2]);
  if (/^(?:lower|upper|[lr]?trim|substr(?:ing)?|replace|concat)$/.test(name)) return orNull(STRING);
  if (/^(?:date|strftime|date_format|to_char|group_concat|string_agg)$/.test(name)) return either(STRING, NULL);
  if (name !== "coalesce" && name !== "ifnull") return lost;
  const nulls = args.every(mayBeNull) ? filterAlternatives(args.at(-1)!, ({ kind }) => kind === "null") : NEVER;
  return either(...args.map(withoutNull), nulls);
}
