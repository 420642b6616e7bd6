/** One connection's tables, as a fold over changes. */
import { cached } from "../../base/memo.ts";
import { compareText } from "../../base/text.ts";
import type { Driver } from "../../config/models.ts";
import type { Change, EnumEdit, TableChange } from "../../sql/change.ts";
import { type DraftColumn, DraftTable, eitherColumn, patched } from "./draft_table.ts";
import type { Absence, Column, Table } from "./schema.ts";
import { selectedColumns, untyped } from "./views.ts";

/** Whether a change happens: surely, under a condition with no answer, or in a `catch` block that might run. */
export type Certainty = "sure" | "maybe" | "fallback";

type ChangeOf<Kind extends TableChange["kind"]> = TableChange & { readonly kind: Kind; readonly table: string };

export interface DatabaseOptions {
  readonly driver: Driver;
  readonly prefix: string;
  /** The schemas in which a bare name is looked for. New tables go to the first. */
  readonly searchPath: readonly string[];
}

const DEFAULT_SCHEMAS = ["public", "main", "dbo"];

/** Views of views are followed this far, which also ends a circle. */
const MAX_VIEW_DEPTH = 16;

export class Database {
  readonly name: string;
  readonly driver: Driver;
  /** What the connection puts before each table's name. The names here are without it. */
  readonly prefix: string;
  /** What became of the tables that were once there. */
  readonly gone: Map<string, Absence> = new Map();
  readonly #searchPath: readonly string[];
  /** By `#key`, like the types. */
  readonly #tables = new Map<string, DraftTable>();
  readonly #enumTypes = new Map<string, readonly string[]>();
  readonly #domains = new Map<string, string>();
  /** The tables and columns that the running migration has dropped or renamed. */
  readonly #removed = new Set<string>();

  constructor(name: string, { driver, prefix, searchPath }: DatabaseOptions) {
    this.name = name;
    this.driver = driver;
    this.prefix = prefix;
    this.#searchPath = [...searchPath, ...DEFAULT_SCHEMAS];
  }

  table(name: string): DraftTable | undefined {
    return this.#tables.get(this.#key(name));
  }

  tableNames(): string[] {
    return [...this.#tables.keys()].sort(compareText);
  }

  startMigration(): void {
    this.#removed.clear();
  }

  apply(written: Change, certainty: Certainty): void {
    if (written.kind === "enumType") return this.#editEnumType(written.name, written.edit);
    if (written.kind === "domain") return void this.#domains.set(this.#newKey(written.name), written.type);
    const isNew = written.kind === "create" || written.kind === "view";
    const change = { ...written, table: isNew ? this.#newKey(written.table) : this.#key(written.table) };
    if (certainty === "fallback" && !this.#addsSomethingNew(change)) return;
    const isSure = certainty === "sure";
    if (change.kind === "create") this.#create(change, isSure);
    else if (change.kind === "view") this.#createView(change);
    else if (change.kind === "drop") this.#drop(change.table, isSure);
    else if (change.kind === "rename") this.#rename(change.table, this.#newKey(change.to));
    else this.#alter(change, isSure);
  }

  /** The tables as they stand, in name order. One that is found without its schema is named without it. */
  snapshot(): ReadonlyMap<string, Table> {
    const tables = [...this.#tables].map(([key, { columns, isPartial, kind }]): Table => ({
      name: this.#shortName(key),
      isPartial,
      kind,
      columns: new Map(columns.map((one) => [one.name, this.#finished(this.#current(one))])),
    }));
    return new Map(tables.sort((a, b) => compareText(a.name, b.name)).map((table) => [table.name, table]));
  }

  /** A view's column follows the later changes of the column that it shows. */
  #current(column: DraftColumn, depth = 0): DraftColumn {
    const { origin } = column;
    const shown = origin && depth < MAX_VIEW_DEPTH ? this.table(origin.table)?.find(origin.column) : undefined;
    if (!shown) return column;
    const { type, values, nullable } = this.#current(shown, depth + 1);
    return { ...column, type, values, nullable: nullable || origin!.mayBeMissing };
  }

  #finished(column: DraftColumn): Column {
    const { name, type: written, nullable, values, references, mayBeDropped, isInvisible, at } = column;
    const domainOf = (type: string): string | undefined => this.#domains.get(this.#key(type, this.#domains));
    const base = domainOf(written) ?? written;
    const type = domainOf(base) ?? base;
    const listed = this.#enumTypes.get(this.#key(type, this.#enumTypes));
    return {
      name,
      type: listed ? "enum" : type,
      nullable,
      ...((listed ?? values) && { values: listed ?? values }),
      ...(references && { references: this.#shortName(references) }),
      ...(mayBeDropped && { mayBeDropped }),
      ...(isInvisible && { isInvisible }),
      ...(at && { at }),
    };
  }

  /** Where something of this name is made: under its bare name if it is in the first schema of the search path. */
  #newKey(name: string): string {
    const [first] = this.#searchPath;
    const homes = DEFAULT_SCHEMAS.includes(first) ? DEFAULT_SCHEMAS : [first];
    const home = homes.find((schema) => name.startsWith(`${schema}.`));
    return home === undefined ? name : name.slice(home.length + 1);
  }

  /** Where something of this name is found. */
  #key(name: string, among: ReadonlyMap<string, unknown> = this.#tables): string {
    if (among.has(name) || among.size === 0 || name.includes(".")) return this.#newKey(name);
    return this.#searchPath.map((schema) => `${schema}.${name}`).find((key) => among.has(key)) ?? name;
  }

  #shortName(key: string): string {
    const bare = key.slice(key.lastIndexOf(".") + 1);
    return this.#key(bare) === key ? bare : key;
  }

  /** A `catch` block may supply what is missing, but never undoes its `try`. */
  #addsSomethingNew(change: TableChange & { readonly table: string }): boolean {
    if (this.#removed.has(change.table)) return false;
    const table = this.#tables.get(change.table);
    if (change.kind === "create" || change.kind === "view") return !table;
    return change.kind === "addColumn" && !table?.find(change.column.name) &&
      !this.#removed.has(`${change.table}\n${change.column.name}`);
  }

  #create(change: ChangeOf<"create">, isSure: boolean): void {
    const { table: name, columns, like = [], inherits, select, isPartial = false, ifMissing } = change;
    const old = this.#tables.get(name);
    const mayBeGone = old?.columns.every(({ mayBeDropped }) => mayBeDropped);
    if (old && ifMissing && !mayBeGone) return;
    const models = like.map((other) => this.table(other));
    const selected = select && selectedColumns(select, (other) => this.table(other));
    const table = old && !isSure ? old : new DraftTable(this.driver, "table");
    table.kind = "table";
    table.isPartial = isPartial || selected?.isPartial === true || models.some((model) => model?.isPartial ?? true);
    for (const model of inherits ? models : []) model?.heirs.add(table);
    // A copy of a query's rows has none of the constraints that they were under.
    const copies = (selected?.columns ?? []).map(({ name, type }) => ({ name, type, nullable: true }));
    for (const column of [...models.flatMap((model) => model?.columns ?? []), ...columns, ...copies]) {
      const other = table.find(column.name);
      table.put(other ? eitherColumn(other, column) : column);
    }
    this.#tables.set(name, table);
  }

  #createView({ table: name, select, names, ifMissing }: ChangeOf<"view">): void {
    if (ifMissing && this.#tables.has(name)) return;
    const { columns, isPartial } = selectedColumns(select, (other) => this.table(other));
    const view = new DraftTable(this.driver, "view");
    view.isPartial = isPartial && (names.length === 0 || this.driver === "pgsql");
    const named = isPartial && names.length > 0
      ? names.map(untyped)
      : columns.map((column, index) => ({ ...column, name: names[index] ?? column.name }));
    // A join with `USING` gives its key once.
    for (const column of named) view.put(view.find(column.name) ? untyped(column.name) : column);
    this.#tables.set(name, view);
  }

  #drop(name: string, isSure: boolean): void {
    const table = this.#tables.get(name);
    if (!table) return;
    this.#removed.add(name);
    this.gone.set(name, { kind: "dropped" });
    if (isSure) this.#tables.delete(name);
    else table.columns = table.columns.map((column) => ({ ...column, mayBeDropped: true }));
  }

  #rename(from: string, to: string): void {
    const table = this.#tables.get(from);
    if (!table) return;
    this.#removed.add(from);
    this.gone.set(from, { kind: "renamed", to });
    this.#tables.delete(from);
    this.#tables.set(to, table);
    this.#updateAll(({ references }) => references === from, { references: to });
  }

  #alter(change: TableChange & { readonly table: string }, isSure: boolean): void {
    const addsColumns = ["addColumn", "changeColumn", "unknownColumns"].includes(change.kind);
    // A table that nothing here creates is a package's.
    const table = addsColumns
      ? cached(this.#tables, change.table, () => new DraftTable(this.driver, "altered"))
      : this.#tables.get(change.table);
    const family = new Set(table ? [table] : []);
    for (const member of family) {
      this.#alterTable(member, change, isSure);
      if (change.kind.endsWith("Column")) member.heirs.forEach((heir) => family.add(heir));
    }
  }

  #alterTable(table: DraftTable, change: TableChange & { readonly table: string }, isSure: boolean): void {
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
          references: this.#key(change.references),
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

  #editEnumType(written: string, edit: EnumEdit): void {
    const name = edit.kind === "define" ? this.#newKey(written) : this.#key(written, this.#enumTypes);
    const values = edit.kind === "define" ? edit.values : this.#enumTypes.get(name);
    if (!values) return;
    if (edit.kind === "rename") {
      this.#updateAll(({ type }) => this.#key(type, this.#enumTypes) === name, { type: edit.to });
      this.#enumTypes.delete(name);
      this.#enumTypes.set(edit.to, values);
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
