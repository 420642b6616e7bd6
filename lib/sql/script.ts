/** Reads from SQL what it does to tables and columns, and passes over the rest. */
import { readClauses } from "./alter_table.ts";
import type { Change, ColumnSpec, EnumEdit, TableChange } from "./change.ts";
import { readColumn, readConstraint, readType } from "./columns.ts";
import { Cursor, NotUnderstood } from "./cursor.ts";
import { readSelect, type SelectItem } from "./select.ts";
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
  const wantsRows = (tokens: readonly Token[]): boolean =>
    rowsOf !== undefined && tokens.slice(1, 6).some(({ text }) => text === rowsOf) && filledTable(tokens) === rowsOf;
  for (const { tokens, start, end } of statementsOf(sql, dialect, wantsRows)) {
    try {
      const found = readStatement(new Cursor(tokens), dialect);
      for (const change of found) changes.push(change);
      if (found.some((change) => change.kind === "create" && change.isPartial)) unread.push({ start, end });
      if (wantsRows(tokens)) { for (const text of insertedTexts(tokens)) inserted.push(text); }
    } catch (error) {
      if (!(error instanceof NotUnderstood)) throw error;
      unread.push({ start, end });
    }
  }
  return { changes, unread, inserted };
}

/** The table, without its schema, that a statement adds rows to. */
function filledTable(tokens: readonly Token[]): string | undefined {
  const cursor = new Cursor(tokens);
  if (!cursor.takes("COPY", "INSERT INTO", "INSERT IGNORE INTO", "REPLACE INTO")) return undefined;
  return cursor.until((word) => /^(?:\(|VALUES?|FROM)$/.test(word)).tokens.at(-1)?.text;
}

function insertedTexts(tokens: readonly Token[]): string[] {
  const texts = tokens.filter(({ kind }) => kind === "string").map(({ text }) => text);
  return new Cursor(tokens).takes("COPY") ? texts.flatMap((rows) => rows.split(/[\t\r\n]/)) : texts;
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
    return readClauses(cursor, table, dialect).toSorted((a, b) => +(a.kind === "rename") - +(b.kind === "rename"))
      .map((change) => ({ ...change, table }));
  }
  if (cursor.takes("ALTER VIEW", "ALTER MATERIALIZED VIEW")) return alterView(cursor, dialect);
  if (cursor.takes("DROP TABLE", "DROP FOREIGN TABLE", "DROP VIEW", "DROP MATERIALIZED VIEW")) {
    cursor.takes("IF EXISTS");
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
  if (cursor.takes("CREATE DOMAIN")) {
    const name = cursor.qualifiedName().toLowerCase();
    cursor.takes("AS");
    return [{ kind: "domain", name, type: readType(cursor).type }];
  }
  if (cursor.takes("CREATE")) {
    // What comes between is about who may use a view, and how it is run.
    const options = cursor.until((word) => /^(?:VIEW|TABLE|INDEX|TRIGGER|FUNCTION|PROCEDURE|EVENT|AS|ON)$/.test(word));
    const isTemporary = options.takes("TEMP", "TEMPORARY", "OR REPLACE TEMP", "OR REPLACE TEMPORARY");
    return cursor.takes("VIEW") && !isTemporary && !cursor.isDone ? createView(cursor) : [];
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
  let inherits = cursor.takes("PARTITION OF");
  const like = inherits || cursor.takes("LIKE") ? [cursor.qualifiedName()] : [];
  const hasList = like.length === 0 && cursor.peek() === "(" && cursor.peek(1) !== "SELECT";
  for (const item of hasList ? cursor.group().items() : []) {
    const found = readConstraint(item, dialect);
    if (found) constraints.push(...found);
    else if (item.takes("LIKE")) like.push(item.qualifiedName());
    else {
      const definition = readColumn(item, item.name(), dialect);
      columns.push(definition.column);
      constraints.push(...definition.constraints);
    }
  }
  if (cursor.takes("INHERITS")) {
    inherits = true;
    like.push(...cursor.group().items().map((item) => item.qualifiedName()));
  }
  cursor.until((word) => word === "SELECT" || word === "AS" || (word === "(" && cursor.peek(1) === "SELECT"));
  cursor.takes("AS");
  const select = cursor.isDone ? undefined : readSelect(cursor);
  const isPartial = select ? select.items.some(isNameless) : !hasList && like.length === 0;
  return [
    { kind: "create", table, columns, like, inherits, select, isPartial, ifMissing },
    ...constraints.map((one) => ({ ...one, table })),
  ];
}

function isNameless(item: SelectItem): boolean {
  return item.kind === "expression" && item.name === undefined;
}

function createView(cursor: Cursor): Change[] {
  const ifMissing = cursor.takes("IF NOT EXISTS");
  const table = cursor.qualifiedName();
  const names = cursor.peek() === "(" ? cursor.names() : [];
  cursor.until((word) => word === "AS");
  cursor.takes("AS");
  return [{ kind: "view", table, names, select: readSelect(cursor), ifMissing }];
}

/** MySQL's defines the view anew, and PostgreSQL's has some of the clauses of `ALTER TABLE`. */
function alterView(cursor: Cursor, dialect: Dialect): Change[] {
  if (dialect !== "pgsql") return createView(cursor);
  cursor.takes("IF EXISTS");
  const table = cursor.qualifiedName();
  return readClauses(cursor, table, dialect).map((change) => ({ ...change, table }));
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
