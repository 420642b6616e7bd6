import type { Driver } from "../../config/models.ts";
import type { ColumnPatch, Placement } from "../../sql/change.ts";
import type { Column, Table } from "./schema.ts";

export interface DraftColumn extends Column {
  /** The names of the constraints behind `references` and `values`. */
  readonly foreignKey?: string;
  readonly check?: string;
  /** In a view, the column whose values it shows. */
  readonly origin?: { readonly table: string; readonly column: string; readonly mayBeMissing: boolean };
}

/** A table while migrations are still changing it. */
export class DraftTable {
  columns: DraftColumn[] = [];
  isPartial: boolean;
  kind: Table["kind"];
  /** The tables that inherit from it, and its partitions. */
  readonly heirs: Set<DraftTable> = new Set();
  readonly #driver: Driver;

  constructor(driver: Driver, kind: Table["kind"]) {
    this.#driver = driver;
    this.kind = kind;
    this.isPartial = kind === "altered";
  }

  /** Only PostgreSQL tells `userId` from `userid`. */
  find(name: string): DraftColumn | undefined {
    const lower = this.#driver === "pgsql" ? undefined : name.toLowerCase();
    return this.columns.find((column) => column.name === name || column.name.toLowerCase() === lower);
  }

  /** Adds a column, or replaces the one of that name. Only MySQL can choose its place. */
  put(column: DraftColumn, { after }: Placement = {}): void {
    const old = this.find(column.name);
    const anchor = after ? this.find(after) : undefined;
    const isMoved = /^(?:mysql|mariadb)$/.test(this.#driver) && (after === null || (anchor && anchor !== old));
    if (isMoved) {
      this.remove(column.name);
      this.columns.splice(anchor ? this.columns.indexOf(anchor) + 1 : 0, 0, column);
    } else if (old) this.columns[this.columns.indexOf(old)] = column;
    else this.columns.push(column);
  }

  update(name: string, parts: Partial<DraftColumn>): void {
    const old = this.find(name);
    if (old) this.columns[this.columns.indexOf(old)] = { ...old, ...parts };
  }

  remove(name: string): void {
    const old = this.find(name);
    this.columns = this.columns.filter((column) => column !== old);
  }
}

export function patched(column: DraftColumn, patch: ColumnPatch): DraftColumn {
  const { type, values, nullable = column.nullable, at = column.at } = patch;
  return type === undefined ? { ...column, nullable } : { ...column, type, values, nullable, at };
}

/** A column that has either of two definitions. */
export function eitherColumn(old: DraftColumn, next: DraftColumn): DraftColumn {
  const nullable = old.nullable || next.nullable;
  if (next.type !== "enum") return { ...old, ...next, values: undefined, nullable, mayBeDropped: undefined };
  const values = old.values && next.values && [...new Set([...old.values, ...next.values])];
  return { ...old, ...next, values, nullable, mayBeDropped: undefined };
}
