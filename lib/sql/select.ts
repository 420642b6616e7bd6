/** Which columns a `SELECT` gives, as far as its text tells: for views, and for `CREATE TABLE ... AS`. */
import { readType } from "./columns.ts";
import { Cursor, NotUnderstood } from "./cursor.ts";
import { keywordOf, type Token } from "./tokens.ts";

export interface Select {
  readonly items: readonly SelectItem[];
  readonly sources: readonly SelectSource[];
  /** Whether a `UNION` adds rows, which may hold other values. */
  readonly hasOtherRows: boolean;
}

export type SelectItem = Readonly<
  | { kind: "all"; source?: string }
  | { kind: "column"; source?: string; column: string; name: string }
  /** Without a `name`, the database makes one up. */
  | { kind: "expression"; name?: string; type?: string; isRequired?: boolean }
>;

export interface SelectSource {
  readonly alias: string;
  /** A table's name or a subquery; nothing for a function, or for what `WITH` defines. */
  readonly from?: string | Select;
  /** Whether its columns may be `NULL` in the result although they are not in the table. */
  readonly mayBeMissing: boolean;
}

const UNREAD: Select = { items: [{ kind: "expression" }], sources: [], hasOtherRows: false };
const MAX_DEPTH = 32;
const SET_OPERATION = /^(?:UNION|INTERSECT|EXCEPT)$/;
const AFTER_SOURCES = /^(?:WHERE|GROUP|HAVING|WINDOW|ORDER|LIMIT|OFFSET|FETCH|WITH|UNION|INTERSECT|EXCEPT)$/;
const JOIN_WORD = /^(?:,|JOIN|STRAIGHT_JOIN|INNER|CROSS|NATURAL|LEFT|RIGHT|FULL|OUTER)$/;
const AGGREGATE =
  /^(?:COUNT|SUM|TOTAL|AVG|MIN|MAX|GROUP_CONCAT|JSON_(?:ARRAYAGG|OBJECTAGG|GROUP_\w+)|BIT_\w+|STD\w*|VAR\w+)$/;
/** Words that end an expression, or come before its last operand, where an alias without `AS` might be suspected. */
const OPERATOR_WORD = /^(?:END|NULL|TRUE|FALSE|AND|OR|XOR|NOT|IS|LIKE|ILIKE|DIV|MOD|COLLATE|BINARY|ZONE|OVER)$/;

export function readSelect(cursor: Cursor): Select {
  try {
    return select(cursor, { defined: [], depth: 0 });
  } catch (error) {
    if (!(error instanceof NotUnderstood)) throw error;
    return UNREAD;
  }
}

interface SelectScope {
  /** The names that `WITH` defines. */
  readonly defined: readonly string[];
  readonly depth: number;
}

function deeper({ defined, depth }: SelectScope): SelectScope {
  if (depth > MAX_DEPTH) throw new NotUnderstood();
  return { defined, depth: depth + 1 };
}

function select(cursor: Cursor, outer: SelectScope): Select {
  const scope = deeper({ ...outer, defined: [...outer.defined, ...definedNames(cursor)] });
  const first = cursor.peek() === "(" ? select(cursor.group(), scope) : plainSelect(cursor, scope);
  cursor.until((word) => SET_OPERATION.test(word));
  return cursor.isDone ? first : { ...first, hasOtherRows: true };
}

function definedNames(cursor: Cursor): string[] {
  if (!cursor.takes("WITH RECURSIVE", "WITH")) return [];
  const names: string[] = [];
  do {
    names.push(cursor.name().toLowerCase());
    cursor.until((word) => word === "AS");
    cursor.until((word) => word === "(");
    cursor.group();
  } while (cursor.takes(","));
  return names;
}

function plainSelect(cursor: Cursor, scope: SelectScope): Select {
  cursor.expect("SELECT");
  if (cursor.takes("DISTINCT ON")) cursor.group();
  cursor.takes("DISTINCT", "ALL");
  const list = cursor.until((word) => (word === "FROM" && cursor.peek(-1) !== "DISTINCT") || AFTER_SOURCES.test(word));
  const sources = cursor.takes("FROM") ? sourcesOf(cursor.until((word) => AFTER_SOURCES.test(word)), scope) : [];
  const rest = cursor.until((word) => SET_OPERATION.test(word)).tokens.map(keywordOf);
  // A row of totals has no values of its own, nor has the one row that an aggregate makes of none.
  const hasBlankRows = rest.some((word) => /^(?:ROLLUP|CUBE|GROUPING)$/.test(word)) ||
    (!rest.includes("GROUP") && list.tokens.some((token) => AGGREGATE.test(keywordOf(token))));
  return {
    items: list.items().map(({ tokens }) => itemOf(tokens)),
    sources: hasBlankRows ? sources.map(missable) : sources,
    hasOtherRows: false,
  };
}

function missable(source: SelectSource): SelectSource {
  return { ...source, mayBeMissing: true };
}

function sourcesOf(cursor: Cursor, scope: SelectScope): SelectSource[] {
  const isJoin = (word: string): boolean =>
    JOIN_WORD.test(word) && !(/^(?:LEFT|RIGHT)$/.test(word) && cursor.peek(1) === "(");
  let sources: SelectSource[] = [];
  while (!cursor.isDone) {
    const join = cursor.until((word) => !isJoin(word)).tokens.map(keywordOf);
    const next = sourceOf(cursor.until(isJoin), scope);
    if (join.includes("RIGHT") || join.includes("FULL")) sources = sources.map(missable);
    sources.push(...join.includes("LEFT") || join.includes("FULL") ? next.map(missable) : next);
  }
  return sources;
}

function sourceOf(cursor: Cursor, scope: SelectScope): SelectSource[] {
  cursor.takes("LATERAL", "ONLY");
  let from: SelectSource["from"];
  let alias = "";
  if (cursor.peek() === "(") {
    const inner = cursor.group();
    if (!/^(?:SELECT|WITH)$/.test(inner.peek())) return sourcesOf(inner, deeper(scope));
    from = select(inner, scope);
  } else {
    const name = cursor.qualifiedName();
    alias = name.split(".").at(-1)!;
    if (cursor.peek() === "(") cursor.group();
    else if (!scope.defined.includes(name.toLowerCase())) from = name;
  }
  if (cursor.takes("AS") || !(cursor.isDone || /^(?:ON|USING|USE|FORCE|IGNORE)$/.test(cursor.peek()))) {
    alias = cursor.name();
  }
  // A list after the alias renames the columns.
  return [{ alias, from: cursor.peek() === "(" ? undefined : from, mayBeMissing: false }];
}

function itemOf(tokens: readonly Token[]): SelectItem {
  const [before, last] = [tokens.at(-2), tokens.at(-1)];
  const isOperand = (token: Token): boolean => token.kind !== "symbol" && !OPERATOR_WORD.test(keywordOf(token));
  const hasKeyword = keywordOf(before) === "AS";
  const isAliased = hasKeyword || (before !== undefined && last!.kind !== "string" && isOperand(last!) &&
    (isOperand(before) || /^(?:\)|END)$/.test(keywordOf(before))) && !tokens.some(({ text }) => text === ":"));
  const name = isAliased ? last!.text : undefined;
  const value = isAliased ? tokens.slice(0, hasKeyword ? -2 : -1) : tokens;
  const path = value.filter((_, index) => index % 2 === 0);
  const isPath = value.length % 2 === 1 && value.every((token, index) => index % 2 === 0 || keywordOf(token) === ".");
  const source = path.at(-2)?.text;
  if (isPath && keywordOf(path.at(-1)) === "*") return { kind: "all", source };
  if (
    isPath &&
    path.every((part) => part.kind === "name" || (part.kind === "word" && isOperand(part) && !/^\d/.test(part.text)))
  ) {
    return { kind: "column", source, column: path.at(-1)!.text, name: name ?? path.at(-1)!.text };
  }
  return { kind: "expression", name, ...typeOf(new Cursor(value)) };
}

/** The type of a count, and of PostgreSQL's cast of a whole expression. */
function typeOf(cursor: Cursor): { type?: string; isRequired?: boolean } {
  const isCount = cursor.takes("COUNT");
  cursor.skip();
  if (isCount && cursor.isDone) return { type: "bigint", isRequired: true };
  if (!cursor.takes(": :")) return {};
  const { type } = readType(cursor);
  return cursor.isDone ? { type } : {};
}
