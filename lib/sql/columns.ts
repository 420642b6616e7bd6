/** Column definitions and table constraints. */
import type { ColumnSpec, Placement, TableChange } from "./change.ts";
import { Cursor, NotUnderstood } from "./cursor.ts";
import { type Dialect, keywordOf, statementsOf } from "./tokens.ts";

/** The spellings of each type, apart from its own name. */
const SPELLINGS: Readonly<Record<string, string>> = {
  smallint: "int2 smallserial serial2",
  integer: "int int4 serial serial4 oid",
  bigint: "int8 bigserial serial8",
  boolean: "bool",
  decimal: "numeric dec fixed",
  float: "real float4",
  double: "float8",
  char: "character nchar bpchar",
  varchar: "nvarchar varchar2",
  text: "tinytext mediumtext longtext ntext clob citext",
  binary: "varbinary blob tinyblob mediumblob longblob bytea",
  datetime: "datetime2 datetimeoffset smalldatetime",
  timestamp: "timestamptz",
  time: "timetz",
  uuid: "uniqueidentifier",
  geometry: "point linestring polygon multipoint multilinestring multipolygon geometrycollection geomcollection",
};

const TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries(SPELLINGS).flatMap(([type, spellings]) => spellings.split(" ").map((spelling) => [spelling, type])),
);

/** SQLite lets a column go without a type. */
const AFTER_TYPE = /^(?:NOT|NULL|PRIMARY|UNIQUE|DEFAULT|CHECK|REFERENCES|CONSTRAINT|GENERATED|AS|COLLATE)$/;

export function typeName(cursor: Cursor): string {
  return cursor.qualifiedName().toLowerCase().replace(/^(?:public|dbo|pg_catalog)\./, "");
}

export function readType(cursor: Cursor): Pick<ColumnSpec, "type" | "values"> & { readonly isSerial?: boolean } {
  if (cursor.isDone || AFTER_TYPE.test(cursor.peek())) return { type: "any" };
  cursor.takes("NATIONAL", "UNSIGNED");
  const written = cursor.takes("CHARACTER VARYING", "CHAR VARYING") ? "varchar" : typeName(cursor);
  const parameters = cursor.peek() === "(" ? cursor.names() : [];
  cursor.takes("PRECISION", "WITH TIME ZONE", "WITHOUT TIME ZONE");
  const type = written === "tinyint" && parameters[0] === "1" ? "boolean" : TYPES.get(written) ?? written;
  if (cursor.takes("[", "ARRAY")) return { type: `${type}[]` };
  return type === "enum" ? { type, values: parameters } : { type, isSerial: /^(?:small|big)?serial\d?$/.test(written) };
}

export interface ColumnDefinition extends Placement {
  readonly column: ColumnSpec;
  /** The constraints that are written on the column. */
  readonly constraints: readonly TableChange[];
}

/** What follows a column's name. */
export function readColumn(cursor: Cursor, name: string, dialect: Dialect): ColumnDefinition {
  const { type, values, isSerial } = readType(cursor);
  const constraints: TableChange[] = [];
  let nullable = !isSerial;
  let isJson = false;
  let isInvisible = false;
  let after: Placement["after"];
  let constraint: string | undefined;
  while (!cursor.isDone) {
    if (cursor.takes("IS NOT NULL")) continue;
    if (cursor.takes("NOT NULL", "AUTO_INCREMENT", "AUTOINCREMENT", "IDENTITY")) nullable = false;
    // In SQLite only the row id cannot be NULL.
    else if (cursor.takes("PRIMARY KEY")) nullable &&= dialect === "sqlite" && type !== "integer";
    else if (cursor.takes("CONSTRAINT")) constraint = cursor.name();
    else if (cursor.takes("REFERENCES")) {
      constraints.push({ kind: "foreignKey", name, references: cursor.qualifiedName(), constraint });
    } else if (cursor.takes("CHECK ( JSON_VALID")) isJson = true; // MariaDB's JSON is text with this check.
    else if (cursor.takes("CHECK")) constraints.push(...readCheck(cursor.group(), constraint));
    else if (cursor.takes("INVISIBLE")) isInvisible = true;
    else if (cursor.takes("FIRST")) after = null;
    else if (cursor.takes("AFTER")) after = cursor.name();
    else cursor.skip();
  }
  const column = {
    name,
    type: isJson ? "json" : type,
    nullable,
    ...(values && { values }),
    ...(isInvisible && { isInvisible }),
  };
  return { column, constraints, after };
}

/** A definition on its own, such as `varchar(20) not null`. */
export function readColumnDefinition(sql: string, dialect: Dialect): Omit<ColumnSpec, "name"> {
  const [statement] = statementsOf(sql, dialect);
  try {
    return readColumn(new Cursor(statement?.tokens ?? []), "", dialect).column;
  } catch (error) {
    if (!(error instanceof NotUnderstood)) throw error;
    return { type: "unknown", nullable: true };
  }
}

/** `status IN ('a', 'b')`, or the `(status)::text = ANY (ARRAY['a'::text, 'b'::text])` that PostgreSQL makes of it. */
function readCheck({ tokens }: Cursor, constraint: string | undefined): TableChange[] {
  const bare = tokens.filter((token, index) => {
    const isCast = keywordOf(tokens[index - 1]) === ":" || keywordOf(token) === "VARYING";
    return !isCast && !/^[()[\]:,]$/.test(keywordOf(token));
  });
  const cursor = new Cursor(bare.slice(1));
  const values = bare.slice(cursor.takes("IN") ? 2 : cursor.takes("= ANY ARRAY") ? 4 : bare.length);
  if (values.length === 0 || values.some(({ kind }) => kind !== "string")) return [];
  return [{ kind: "check", name: bare[0].text, values: values.map(({ text }) => text), constraint }];
}

/** `undefined` if what comes next is no constraint or index, and so a column. */
export function readConstraint(cursor: Cursor, dialect: Dialect): TableChange[] | undefined {
  const isNamed = cursor.takes("CONSTRAINT");
  const constraint = isNamed && !/^(?:PRIMARY|FOREIGN|UNIQUE|CHECK|NOT)$/.test(cursor.peek())
    ? cursor.name()
    : undefined;
  if (cursor.takes("CHECK")) return readCheck(cursor.group(), constraint);
  if (cursor.takes("NOT NULL")) {
    const name = cursor.name();
    // Rows that are older than such a constraint may break it.
    return cursor.takes("NOT VALID") ? [] : [{ kind: "changeColumn", name, patch: { nullable: false } }];
  }
  const isPrimary = cursor.takes("PRIMARY KEY");
  if (isPrimary || cursor.takes("FOREIGN KEY")) {
    cursor.until((word) => word === "(");
    const columns = cursor.isDone ? [] : cursor.names();
    if (isPrimary) return [{ kind: "primaryKey", columns }];
    cursor.expect("REFERENCES");
    return columns.length === 1
      ? [{ kind: "foreignKey", name: columns[0], references: cursor.qualifiedName(), constraint }]
      : [];
  }
  // Elsewhere `key` and `index` are fine names for a column.
  const isIndex = dialect.startsWith("m") &&
    cursor.takes("KEY", "INDEX", "FULLTEXT", "SPATIAL", "VECTOR KEY", "VECTOR INDEX", "PARTITION", "SYSTEM VERSIONING");
  return isNamed || isIndex || cursor.takes("UNIQUE", "EXCLUDE USING", "EXCLUDE (", "PERIOD FOR") ? [] : undefined;
}
