/** Reads from SQL what it does to tables and columns, and passes over the rest. */
import { readClauses } from "./alter_table.ts";
import type { Change, ColumnSpec, EnumEdit, TableChange } from "./change.ts";
import { readColumn, readConstraint } from "./columns.ts";
import { Cursor, NotUnderstood } from "./cursor.ts";
import { type Dialect, statementsOf, type Token } from "./tokens.ts";

export interface Script {
  readonly changes: readonly Change[];
  /** The statements that may change columns and were not understood in full. */
  readonly unread: readonly { readonly start: number; readonly end: number }[];
  /** Every text that is inserted into the table that `rowsOf` names. */
  readonly inserted: readonly string[];
}

/** Finds DDL about columns in any text. */
export const COLUMN_DDL =
  /\b(?:create|drop|rename)\s+table\b|\balter\s+table\b[^;]{0,200}?\b(?:modify|change|rename|(?:add|drop|alter)(?!\s+(?:constraint|index|key|unique|primary|foreign|fulltext|check)\b))\b/i;

export function readScript(sql: string, dialect: Dialect, { rowsOf }: { rowsOf?: string } = {}): Script {
  const changes: Change[] = [];
  const unread: Script["unread"][number][] = [];
  const inserted: string[] = [];
  for (const { tokens, start, end } of statementsOf(sql, dialect)) {
    try {
      const found = readStatement(new Cursor(tokens), dialect);
      for (const change of found) changes.push(change);
      if (found.some((change) => change.kind === "create" && change.isPartial)) unread.push({ start, end });
      if (rowsOf !== undefined) { for (const text of insertedTexts(tokens, rowsOf)) inserted.push(text); }
    } catch (error) {
      if (!(error instanceof NotUnderstood)) throw error;
      unread.push({ start, end });
    }
  }
  return { changes, unread, inserted };
}

function insertedTexts(tokens: readonly Token[], table: string): string[] {
  const cursor = new Cursor(tokens);
  const isCopy = cursor.takes("COPY");
  if (!isCopy && !cursor.takes("INSERT INTO", "INSERT IGNORE INTO", "REPLACE INTO")) return [];
  if (cursor.isDone || cursor.qualifiedName().split(".").at(-1) !== table) return [];
  const texts = tokens.filter(({ kind }) => kind === "string").map(({ text }) => text);
  return isCopy ? texts.flatMap((rows) => rows.split(/[\t\r\n]/)) : texts;
}

function readStatement(cursor: Cursor, dialect: Dialect): Change[] {
  if (cursor.takes("CREATE TABLE", "CREATE UNLOGGED TABLE", "CREATE OR REPLACE TABLE", "CREATE FOREIGN TABLE")) {
    return createTable(cursor, dialect);
  }
  if (cursor.takes("CREATE VIRTUAL TABLE")) return createVirtualTable(cursor);
  if (cursor.takes("ALTER TABLE", "ALTER IGNORE TABLE", "ALTER ONLINE TABLE", "ALTER FOREIGN TABLE")) {
    cursor.takes("IF EXISTS");
    cursor.takes("ONLY");
    const table = cursor.qualifiedName();
    if (cursor.isDone) throw new NotUnderstood();
    // The other clauses still speak of the table by its old name.
    return readClauses(cursor, dialect).toSorted((a, b) => +(a.kind === "rename") - +(b.kind === "rename"))
      .map((change) => ({ ...change, table }));
  }
  if (cursor.takes("DROP TABLE IF EXISTS", "DROP TABLE")) {
    return cursor.items().map((item) => ({ kind: "drop", table: item.qualifiedName() }));
  }
  if (cursor.takes("RENAME TABLE", "RENAME TABLES")) {
    return cursor.items().map((item) => {
      const table = item.qualifiedName();
      item.expect("TO");
      return { kind: "rename", table, to: item.qualifiedName() };
    });
  }
  if (cursor.takes("CREATE TYPE", "ALTER TYPE")) {
    const name = cursor.qualifiedName().toLowerCase();
    const edit = enumEdit(cursor);
    return edit ? [{ kind: "enumType", name, edit }] : [];
  }
  // Code that the database runs, and SQL that it builds.
  const runsText = cursor.takes("DO", "PREPARE", "EXECUTE", "EXEC", "SET @", "IF");
  if (runsText && (COLUMN_DDL.test(cursor.tokens.map(({ text }) => text).join(" ")) || cursor.takes("SP_RENAME"))) {
    throw new NotUnderstood();
  }
  return [];
}

function createTable(cursor: Cursor, dialect: Dialect): Change[] {
  const ifMissing = cursor.takes("IF NOT EXISTS");
  const table = cursor.qualifiedName();
  const columns: ColumnSpec[] = [];
  const constraints: TableChange[] = [];
  let like = cursor.takes("LIKE", "PARTITION OF") ? cursor.qualifiedName() : undefined;
  const hasList = like === undefined && cursor.peek() === "(" && cursor.peek(1) !== "SELECT";
  for (const item of hasList ? cursor.group().items() : []) {
    const found = readConstraint(item, dialect);
    if (found) constraints.push(...found);
    else if (item.takes("LIKE")) like = item.qualifiedName();
    else {
      const definition = readColumn(item, item.name(), dialect);
      columns.push(definition.column);
      constraints.push(...definition.constraints);
    }
  }
  if (cursor.takes("INHERITS")) like = cursor.group().qualifiedName();
  while (!cursor.isDone && cursor.peek() !== "SELECT") cursor.skip();
  // The columns of `AS SELECT` are not worked out.
  const isPartial = !cursor.isDone || (!hasList && like === undefined);
  return [
    { kind: "create", table, columns, like, isPartial, ifMissing },
    ...constraints.map((one) => ({ ...one, table })),
  ];
}

/** SQLite's full-text tables, whose arguments are columns of text, and options. */
function createVirtualTable(cursor: Cursor): Change[] {
  const ifMissing = cursor.takes("IF NOT EXISTS");
  const table = cursor.qualifiedName();
  cursor.expect("USING");
  if (!cursor.takes("FTS3", "FTS4", "FTS5")) return [{ kind: "unknownColumns", table }];
  const names = cursor.group().items().filter((item) => item.peek(1) !== "=").map((item) => item.name());
  return [{ kind: "create", table, ifMissing, columns: names.map((name) => ({ name, type: "text", nullable: true })) }];
}

function enumEdit(cursor: Cursor): EnumEdit | undefined {
  if (cursor.takes("AS ENUM")) return { kind: "define", values: cursor.names() };
  if (cursor.takes("RENAME TO")) return { kind: "rename", to: cursor.qualifiedName().toLowerCase() };
  if (cursor.takes("ADD VALUE IF NOT EXISTS", "ADD VALUE")) return { kind: "addValue", value: cursor.name() };
  if (!cursor.takes("RENAME VALUE")) return undefined;
  const value = cursor.name();
  cursor.expect("TO");
  return { kind: "renameValue", value, to: cursor.name() };
}
