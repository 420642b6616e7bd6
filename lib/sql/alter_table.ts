/** The clauses of `ALTER TABLE`. */
import type { TableChange } from "./change.ts";
import { readColumn, readConstraint, readType } from "./columns.ts";
import { type Cursor, NotUnderstood } from "./cursor.ts";
import type { Dialect } from "./tokens.ts";

/** The first words of clauses that change no column. */
const HARMLESS = new Set(
  `ALGORITHM ANALYZE ATTACH AUTO_INCREMENT CHARACTER CHARSET CHECK CLUSTER COALESCE COLLATE COMMENT CONVERT DEFAULT DETACH
  DISABLE DISCARD ENABLE ENGINE EXCHANGE FORCE IMPORT INHERIT KEY_BLOCK_SIZE LOCK NO NOCHECK OPTIMIZE ORDER OWNER PARTITION REBUILD
  REMOVE REORGANIZE REPAIR REPLICA RESET ROW_FORMAT SET TRUNCATE VALIDATE WITH WITHOUT`.split(/\s+/),
);

export function readClauses(cursor: Cursor, table: string, dialect: Dialect): TableChange[] {
  const schema = dialect === "pgsql" ? table.slice(0, table.lastIndexOf(".") + 1) : "";
  if (cursor.takes("SET SCHEMA")) return [{ kind: "rename", to: `${cursor.name()}.${table.slice(schema.length)}` }];
  // SQL Server writes `ADD a int, b int` and `DROP COLUMN a, b`.
  const shared = dialect === "sqlsrv" ? cursor.peek() : "";
  return cursor.items().flatMap((clause) => {
    if (clause.takes("ADD") || shared === "ADD") return add(clause, dialect);
    if (clause.takes("DROP") || shared === "DROP") return drop(clause, dialect);
    if (clause.takes("MODIFY")) return redefine(clause, dialect, { isRenamed: false });
    if (clause.takes("CHANGE")) return redefine(clause, dialect, { isRenamed: true });
    if (clause.takes("ALTER")) return alter(clause, dialect);
    if (clause.takes("RENAME")) return rename(clause, schema, dialect);
    if (HARMLESS.has(clause.peek()) || clause.peek(1) === "=") return [];
    throw new NotUnderstood();
  });
}

function add(clause: Cursor, dialect: Dialect): TableChange[] {
  const constraints = clause.takes("COLUMN") ? undefined : readConstraint(clause, dialect);
  if (constraints) return constraints;
  const ifMissing = clause.takes("IF NOT EXISTS");
  return (clause.peek() === "(" ? clause.group().items() : [clause]).flatMap((item) => {
    const { column, constraints, after } = readColumn(item, item.name(), dialect);
    return [{ kind: "addColumn", column, after, ifMissing }, ...constraints];
  });
}

function drop(clause: Cursor, dialect: Dialect): TableChange[] {
  if (dialect.startsWith("m") && clause.takes("INDEX", "KEY", "PARTITION", "SYSTEM VERSIONING")) return [];
  if (clause.takes("PRIMARY KEY")) return [];
  const isConstraint = clause.takes("CONSTRAINT", "FOREIGN KEY", "CHECK");
  clause.takes("COLUMN");
  clause.takes("IF EXISTS");
  return [
    isConstraint ? { kind: "dropConstraint", constraint: clause.name() } : { kind: "dropColumn", name: clause.name() },
  ];
}

/** MySQL's `MODIFY` and `CHANGE`, which keep nothing of the old definition. */
function redefine(clause: Cursor, dialect: Dialect, { isRenamed }: { isRenamed: boolean }): TableChange[] {
  clause.takes("COLUMN");
  clause.takes("IF EXISTS");
  const name = clause.name();
  const to = isRenamed ? clause.name() : name;
  if (clause.isDone) throw new NotUnderstood();
  const { column, constraints, after } = readColumn(clause, to, dialect);
  const change: TableChange = { kind: "changeColumn", name, patch: column, after };
  return isRenamed ? [change, { kind: "renameColumn", name, to }, ...constraints] : [change, ...constraints];
}

function alter(clause: Cursor, dialect: Dialect): TableChange[] {
  if (clause.takes("CONSTRAINT", "CHECK") || (dialect.startsWith("m") && clause.takes("INDEX"))) return [];
  if (dialect === "sqlsrv") return redefine(clause, dialect, { isRenamed: false });
  clause.takes("COLUMN");
  const name = clause.name();
  if (clause.takes("SET NOT NULL")) return [{ kind: "changeColumn", name, patch: { nullable: false } }];
  if (clause.takes("DROP NOT NULL")) return [{ kind: "changeColumn", name, patch: { nullable: true } }];
  if (clause.takes("TYPE", "SET DATA TYPE")) return [{ kind: "changeColumn", name, patch: readType(clause) }];
  clause.expect("SET", "DROP", "RESET", "RESTART", "ADD GENERATED");
  return [];
}

function rename(clause: Cursor, schema: string, dialect: Dialect): TableChange[] {
  if (clause.takes("CONSTRAINT") || (dialect.startsWith("m") && clause.takes("INDEX", "KEY"))) return [];
  if (!clause.takes("COLUMN") && clause.peek(1) !== "TO") {
    clause.takes("TO", "AS");
    return [{ kind: "rename", to: schema + clause.qualifiedName() }];
  }
  const name = clause.name();
  clause.expect("TO");
  return [{ kind: "renameColumn", name, to: clause.name() }];
}
