/** One connection's tables, as a fold over changes. */
import { cached } from "../../base/memo.ts";
import { compareText } from "../../base/text.ts";
import type { Driver } from "../../config/models.ts";
import type { Change, EnumEdit, TableChange } from "../../sql/change.ts";
import { type DraftColumn, DraftTable, eitherColumn, patched } from "./draft_table.ts";
import type { Column, Table } from "./schema.ts";

/** Whether a change happens: surely, under a condition with no answer, or in a `catch` block that might run. */
export type Certainty = "sure" | "maybe" | "fallback";

type ChangeOf<Kind extends TableChange["kind"]> = TableChange & { readonly kind: Kind; readonly table: string };

export class Database {
  readonly name: string;
  readonly driver: Driver;
  /** What the connection puts before each table's name. The names here are without it. */
  readonly prefix: string;
  readonly #tables = new Map<string, DraftTable>();
  readonly #enumTypes = new Map<string, readonly string[]>();
  /** The tables and columns that the running migration has dropped or renamed. */
  readonly #removed = new Set<string>();

  constructor(name: string, { driver, prefix }: { driver: Driver; prefix: string }) {
    this.name = name;
    this.driver = driver;
    this.prefix = prefix;
  }

  table(name: string): DraftTable | undefined {
    return this.#tables.get(this.#localName(name));
  }

  tableNames(): string[] {
    return [...this.#tables.keys()].sort(compareText);
  }

  startMigration(): void {
    this.#removed.clear();
  }

  apply(written: Change, certainty: Certainty): void {
    if (written.kind === "enumType") return this.#editEnumType(written.name, written.edit);
    const change = { ...written, table: this.#localName(written.table) };
    if (certainty === "fallback" && !this.#addsSomethingNew(change)) return;
    const isSure = certainty === "sure";
    if (change.kind === "create") this.#create(change, isSure);
    else if (change.kind === "drop") this.#drop(change.table, isSure);
    else if (change.kind === "rename") this.#rename(change.table, this.#localName(change.to));
    else this.#alter(change, isSure);
  }

  /** The tables as they stand, in name order. */
  snapshot(): ReadonlyMap<string, Table> {
    return new Map(
      this.tableNames().map((name) => {
        const { columns, isPartial } = this.#tables.get(name)!;
        return [name, { name, isPartial, columns: new Map(columns.map((one) => [one.name, this.#finished(one)])) }];
      }),
    );
  }

  #finished({ name, type, nullable, values, references, mayBeDropped }: DraftColumn): Column {
    const listed = this.#enumTypes.get(type);
    return {
      name,
      type: listed ? "enum" : type,
      nullable,
      ...((listed ?? values) && { values: listed ?? values }),
      ...(references && { references }),
      ...(mayBeDropped && { mayBeDropped }),
    };
  }

  #localName(name: string): string {
    return name.replace(/^(?:public|main|dbo)\./, "");
  }

  /** A `catch` block may supply what is missing, but never undoes its `try`. */
  #addsSomethingNew(change: TableChange & { readonly table: string }): boolean {
    if (this.#removed.has(change.table)) return false;
    const table = this.#tables.get(change.table);
    if (change.kind === "create") return !table;
    return change.kind === "addColumn" && !table?.find(change.column.name) &&
      !this.#removed.has(`${change.table}\n${change.column.name}`);
  }

  #create({ table: name, columns, like, isPartial = false, ifMissing }: ChangeOf<"create">, isSure: boolean): void {
    const old = this.#tables.get(name);
    const mayBeGone = old?.columns.every(({ mayBeDropped }) => mayBeDropped);
    if (old && ifMissing && !mayBeGone) return;
    const model = like === undefined ? undefined : this.table(like);
    const table = old && !isSure ? old : new DraftTable(this.driver, false);
    table.isPartial = isPartial || (like !== undefined && (model?.isPartial ?? true));
    for (const column of [...model?.columns ?? [], ...columns]) {
      const other = table.find(column.name);
      table.put(other ? eitherColumn(other, column) : column);
    }
    this.#tables.set(name, table);
  }

  #drop(name: string, isSure: boolean): void {
    const table = this.#tables.get(name);
    if (!table) return;
    this.#removed.add(name);
    if (isSure) this.#tables.delete(name);
    else table.columns = table.columns.map((column) => ({ ...column, mayBeDropped: true }));
  }

  #rename(from: string, to: string): void {
    const table = this.#tables.get(from);
    if (!table) return;
    this.#removed.add(from);
    this.#tables.delete(from);
    this.#tables.set(to, table);
    this.#updateAll(({ references }) => references === from, { references: to });
  }

  #alter(change: TableChange & { readonly table: string }, isSure: boolean): void {
    const addsColumns = ["addColumn", "changeColumn", "unknownColumns"].includes(change.kind);
    // A table that nothing here creates is a package's.
    const table = addsColumns
      ? cached(this.#tables, change.table, () => new DraftTable(this.driver, true))
      : this.#tables.get(change.table);
    if (!table) return;
    switch (change.kind) {
      case "addColumn": {
        const old = table.find(change.column.name);
        if (old && change.ifMissing && !old.mayBeDropped) return;
        return table.put(old && !isSure ? eitherColumn(old, change.column) : change.column, change);
      }
      case "changeColumn": {
        const { name, patch } = change;
        const old = table.find(name);
        if (old) return table.put(isSure ? patched(old, patch) : eitherColumn(old, patched(old, patch)), change);
        if (patch.type && table.isPartial) table.put(patched({ name, type: patch.type, nullable: true }, patch));
        return;
      }
      case "renameColumn": {
        const [old, clash] = [table.find(change.name), table.find(change.to)];
        if (!old) return;
        this.#removed.add(`${change.table}\n${change.name}`);
        if (clash && clash !== old) table.remove(change.to);
        return table.update(change.name, { name: change.to });
      }
      case "dropColumn":
        this.#removed.add(`${change.table}\n${change.name}`);
        return isSure ? table.remove(change.name) : table.update(change.name, { mayBeDropped: true });
      case "primaryKey":
        // SQLite lets a key be NULL.
        if (isSure && this.driver !== "sqlite") {
          change.columns.forEach((name) => table.update(name, { nullable: false }));
        }
        return;
      case "foreignKey":
        return table.update(change.name, {
          references: this.#localName(change.references),
          foreignKey: change.constraint,
        });
      case "check":
        if (!isSure || !/^(?:varchar|char|text|enum)$/.test(table.find(change.name)?.type ?? "")) return;
        return table.update(change.name, { type: "enum", values: change.values, check: change.constraint });
      case "dropConstraint":
        for (const { name, type, foreignKey, check = `${change.table}_${name}_check` } of table.columns) {
          if (foreignKey === change.constraint) table.update(name, { references: undefined, foreignKey: undefined });
          if (type === "enum" && check === change.constraint) {
            table.update(name, { type: "varchar", values: undefined });
          }
        }
        return;
      case "unknownColumns":
        table.isPartial = true;
    }
  }

  #editEnumType(name: string, edit: EnumEdit): void {
    const values = edit.kind === "define" ? edit.values : this.#enumTypes.get(name);
    if (!values) return;
    if (edit.kind === "rename") {
      this.#enumTypes.delete(name);
      this.#enumTypes.set(edit.to, values);
      this.#updateAll(({ type }) => type === name, { type: edit.to });
    } else if (edit.kind === "renameValue") {
      this.#enumTypes.set(name, values.map((value) => value === edit.value ? edit.to : value));
    } else this.#enumTypes.set(name, edit.kind === "addValue" ? [...new Set([...values, edit.value])] : values);
  }

  #updateAll(applies: (column: DraftColumn) => boolean, parts: Partial<DraftColumn>): void {
    for (const table of this.#tables.values()) {
      for (const { name } of table.columns.filter(applies)) table.update(name, parts);
    }
  }
}
