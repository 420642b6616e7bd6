/**
 * The columns of a query. A record's `columns` has an entry for each: its SQL, or in a list its value. `joins` has, under
 * each joined table's alias, the kind of join and the table. `derived` has the row of each subquery that stands for a table.
 */
import type { Driver } from "../../../config/models.ts";
import {
  anyValue,
  ArrayBuilder,
  asArray,
  EMPTY_ARRAY,
  fromPairs,
  list,
  makeArray,
} from "../../../eval/values/array.ts";
import { either, mapAlternatives } from "../../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  type Entry,
  knownString,
  NEVER,
  NULL,
  type Single,
  STRING,
  string,
  TRUE,
  unknown,
  type Value,
} from "../../../eval/values/value.ts";
import { storedValue } from "../columns.ts";
import type { Model } from "../model.ts";
import type { Models } from "../models.ts";
import { startOf } from "./own_start.ts";
import {
  arrayField,
  arrayIn,
  fieldOf,
  hasField,
  type QueryRecord,
  textField,
  withFields,
  withoutFields,
} from "./record.ts";
import { aggregates, columnIn, type ColumnScope, expressionValue, splitList, withoutAlias } from "./sql_columns.ts";

export const EXPRESSION = "Illuminate\\Database\\Query\\Expression";

/** The key of what is not known: further columns, or a further table. */
export const UNNAMED = "?";

/** The key that notes that some name is selected twice. */
const REPEATED = "#repeated";

export type Selected = readonly (readonly [key: string, entry: Entry])[];

/** Where a query's rows come from. A query of the base builder has no model. */
export interface RowSource {
  readonly models: Models;
  readonly model?: Model;
  readonly connection?: string;
}

export const ALL_OWN: Selected = [[".*", { value: string(".*") }]];

export function computedColumn(name: string, value: Value, optional = false): Selected[number] {
  return [name, { value: list([value]), optional }];
}

function unknownColumns(why: string): Selected {
  return [computedColumn(UNNAMED, unknown(why))];
}

/** The SQL in a string or in `DB::raw()`. */
export function sqlIn(value: Value | undefined): string | undefined {
  return knownString(value?.kind === "object" && value.class === EXPRESSION ? value.typeArguments[0] : value);
}

export function columnsInSql(sql: string | undefined, optional = false): Selected {
  if (sql === undefined) return unknownColumns("the query selects columns that are not known");
  return splitList(sql.replace(/^\s*distinct\s+/i, "")).flatMap((text) => {
    const { expression, alias } = withoutAlias(text);
    const column = columnIn(expression);
    const key = alias ?? (column?.name === "*" ? expression : column?.name);
    // Each database names such a column in its own way.
    if (key === undefined) return [[UNNAMED, { value: string(expression), optional }]];
    return [[key, { value: string(expression), optional }]];
  });
}

/** The argument of `select()`. `subquery` tells what a builder or a closure under an alias gives. */
export function columnsIn(given: ArrayValue, subquery: (alias: string, query: Single) => Value): Selected {
  const of = (value: Value, optional: boolean, alias?: string): Selected =>
    alternatives(value).flatMap((one, _, all) => {
      const isDoubtful = optional || all.length > 1;
      const isQuery = alias !== undefined && one.kind !== "string" &&
        !(one.kind === "object" && one.class === EXPRESSION);
      return isQuery ? [computedColumn(alias, subquery(alias, one), isDoubtful)] : columnsInSql(sqlIn(one), isDoubtful);
    });
  const listed = [...given.entries].flatMap(([key, { value, optional = false }]) =>
    of(value, optional, typeof key === "string" ? key : undefined)
  );
  return given.rest ? [...listed, ...of(given.rest.value, true)] : listed;
}

function joined(before: Value, columns: Selected): ArrayValue {
  const builder = new ArrayBuilder(asArray(before));
  let unnamed = asArray(before).entries.get(UNNAMED)?.value ?? NEVER;
  const seen = new Set(asArray(before).entries.keys());
  for (const [key, entry] of columns) {
    if (seen.has(key) && key !== UNNAMED) builder.put(REPEATED, { value: TRUE });
    seen.add(key);
    builder.put(key, key === UNNAMED ? { value: unnamed = either(unnamed, entry.value) } : entry);
  }
  return builder.build();
}

/** `null` where none are selected yet. `$withCount` or the model's own `newQuery()` may have selected some. */
function columnsOf({ model }: RowSource, record: QueryRecord): Value {
  const counts = model?.defaultCounts() ?? [];
  const counted = counts.length > 0 ? joined(EMPTY_ARRAY, [...ALL_OWN, ...counts]) : NULL;
  return [model ? startOf(model, record) : EMPTY_ARRAY, record].reduce<Value>((before, one) => {
    const entry = fieldOf(one, "columns");
    return !entry ? before : entry.optional ? either(entry.value, before) : entry.value;
  }, counted);
}

export function selecting(record: QueryRecord, columns: Selected): QueryRecord {
  return withFields(record, { columns: joined(EMPTY_ARRAY, columns) });
}

/** Adds columns. `first` go before them where none are selected yet. */
export function alsoSelecting(
  source: RowSource,
  record: QueryRecord,
  columns: Selected,
  first: Selected = [],
): QueryRecord {
  return withFields(record, {
    columns: mapAlternatives(
      columnsOf(source, record),
      (one) => one.kind === "null" ? joined(EMPTY_ARRAY, [...first, ...columns]) : joined(one, columns),
    ),
  });
}

/** The columns that `get()` is given count only where none are selected. */
export function selectingByDefault(source: RowSource, record: QueryRecord, columns: Selected): QueryRecord {
  const before = columnsOf(source, record);
  if (alternatives(before).every(({ kind }) => kind !== "null")) return record;
  return withFields(record, {
    columns: mapAlternatives(before, (one) => one.kind === "null" ? joined(EMPTY_ARRAY, columns) : one),
  });
}

export function joinEntry(kind: string, table: string | undefined, isSubquery: boolean): [string, Entry] {
  const { expression, alias = expression } = withoutAlias(table ?? UNNAMED);
  return [alias, { value: list([string(kind), isSubquery ? STRING : string(expression)]) }];
}

/** A relation's query without the relation, which is what takes the pivot's columns apart from the model's. */
export function withPlainJoins(models: Models, record: QueryRecord): QueryRecord {
  const through = fieldOf(record, "through");
  if (!through && !fieldOf(record, "pivotTable")) return record;
  const table = through ? models.of(through.value)?.tableName : textField(record, "pivotTable");
  const joins = makeArray(new Map([joinEntry("inner", table, false), ...arrayField(record, "joins").entries]));
  return withFields(withoutFields(record, "through", "pivotTable"), { joins });
}

interface QueryTable {
  readonly alias?: string;
  /** `undefined` if they are not known. */
  readonly columns?: ReadonlyMap<string, Value>;
  /** Whether an outer join may give a row in which they are all `NULL`. */
  readonly mayBeEmpty: boolean;
  readonly optional?: boolean;
}

export function driverOf({ models, model, connection }: RowSource): Driver {
  return model?.driver ?? models.app.schema().connections().named(connection).driver;
}

function columnsOfTable(source: RowSource, name: string | undefined): ReadonlyMap<string, Value> | undefined {
  const table = source.models.table(name, source.model?.connection ?? source.connection);
  if (!table || table.isPartial) return undefined;
  return new Map([...table.columns].map(([key, column]) => [key, storedValue(column, driverOf(source))]));
}

function columnsOfSubquery(record: QueryRecord, alias: string): ReadonlyMap<string, Value> | undefined {
  const entry = arrayField(record, "derived").entries.get(alias);
  const { entries, rest } = entry ? asArray(entry.value) : EMPTY_ARRAY;
  const isKnown = entry && !rest && [...entries.values()].every(({ optional }) => !optional);
  return isKnown ? new Map([...entries].map(([name, { value }]) => [String(name), value])) : undefined;
}

/** `undefined` if paths differ in it. */
function ownTable({ model }: RowSource, record: QueryRecord): string | undefined {
  const entry = fieldOf(record, "table");
  const named = entry ? knownString(entry.value) : model?.tableName;
  return entry?.optional && named !== model?.tableName ? undefined : named;
}

/** The query's own table, then those that it joins. */
function tablesOf(source: RowSource, record: QueryRecord): QueryTable[] {
  const { model } = source;
  const joins = [...arrayField(record, "joins").entries].map(([alias, { value, optional }]) => {
    const [kind, table] = [0, 1].map((index) => knownString(asArray(value).entries.get(index)?.value));
    return { alias: String(alias), kind, table, optional };
  });
  const isBeforeRightJoin = (position: number): boolean =>
    joins.slice(position).some(({ kind }) => !/^(?:inner|cross|left)/.test(kind ?? ""));
  const { expression, alias = expression } = withoutAlias(ownTable(source, record) ?? UNNAMED);
  const isOwn = model && (!fieldOf(record, "table") || expression === model.tableName);
  const own = isOwn
    ? new Map([...model.columnNames()].map((name) => [name, model.raw(name)]))
    : expression === UNNAMED
    ? columnsOfSubquery(record, alias)
    : columnsOfTable(source, expression);
  return [
    { alias, columns: own, mayBeEmpty: isBeforeRightJoin(0) },
    ...joins.map(({ alias, kind, table, optional }, position) => ({
      alias,
      columns: table === undefined ? columnsOfSubquery(record, alias) : columnsOfTable(source, table),
      mayBeEmpty: !/^(?:inner|cross|right)/.test(kind ?? "") || isBeforeRightJoin(position + 1),
      optional,
    })),
  ];
}

function valueIn({ mayBeEmpty }: QueryTable, value: Value): Value {
  return mayBeEmpty ? either(value, NULL) : value;
}

/** The table that a relation joins itself. */
function impliedTables(source: RowSource, record: QueryRecord): QueryTable[] {
  const through = source.models.of(fieldOf(record, "through")?.value)?.tableName;
  return [textField(record, "pivotTable"), through].filter((name) => name !== undefined)
    .map((alias) => ({ alias, columns: columnsOfTable(source, alias), mayBeEmpty: isOneRow(record) }));
}

/** An aggregate without `GROUP BY` gives a row even where none is found. A column beside it is `NULL` then. */
export function isOneRow(record: QueryRecord): boolean {
  return !hasField(record, "grouped") &&
    [...arrayField(record, "columns").entries.values()].flatMap(({ value }) => alternatives(value))
      .some((one) => aggregates(knownString(one) ?? ""));
}

/** Whether even a query for an aggregate may give no row. */
export function mayLoseAggregate(record: QueryRecord): boolean {
  return hasField(record, "grouped") !== false || hasField(record, "skipping") !== false;
}

function scopeOf(source: RowSource, record: QueryRecord, tables: readonly QueryTable[]): ColumnScope {
  const implied = impliedTables(source, record);
  return {
    driver: driverOf(source),
    column(alias, name) {
      const table = [...tables, ...implied].find((one) => (alias ?? one.alias) === one.alias && one.columns?.has(name));
      return table && valueIn(table, table.columns!.get(name)!);
    },
  };
}

/** What one column or SQL expression gives in a query. */
export function valueOfSql(source: RowSource, record: QueryRecord, sql: string): Value {
  return expressionValue(withoutAlias(sql).expression, scopeOf(source, record, tablesOf(source, record)));
}

export interface SelectedRow {
  /** The values before any cast. Further entries stand for columns that are not known. */
  readonly values: ArrayValue;
  /** Whether it surely names its columns, instead of taking all of its own table's. */
  readonly isNarrowed: boolean;
  /** The keys that it names. */
  readonly named: ReadonlySet<string>;
  /** Whether two of its columns may have one name. */
  readonly hasRepeats: boolean;
}

/** A row as the database gives it. Of two columns with one name, the later wins. */
export function selectedRow(source: RowSource, record: QueryRecord): SelectedRow {
  const mayBeEmpty = isOneRow(record);
  const tables = tablesOf(source, record).map((table) => mayBeEmpty ? { ...table, mayBeEmpty } : table);
  const all = [tables[0], ...impliedTables(source, record), ...tables.slice(1)];
  const scope = scopeOf(source, record, tables);
  const isRelated = fieldOf(record, "pivotTable") ?? fieldOf(record, "through");
  const byDefault = fromPairs([isRelated ? [".*", string(".*")] : ["*", string("*")]]);
  // SQLite takes a quoted name that is no column for text, and sends it under a name of its own.
  const isTakenForText = (sql: Value): boolean => {
    const column = columnIn(knownString(sql) ?? "");
    return scope.driver === "sqlite" && !!fieldOf(record, "derived") && !!column && !column.table &&
      all.every(({ alias = "", columns }) => {
        const names = columns ?? arrayIn(arrayField(record, "derived").entries.get(alias)).entries;
        return names.size > 0 && !names.has(column.name);
      });
  };
  const named = new Set<string>();
  let [isNarrowed, hasRepeats] = [true, false];
  const rows = alternatives(columnsOf(source, record)).map((columns) => {
    const row = new ArrayBuilder();
    const seen = new Set<string>();
    let further: Value | undefined;
    const add = (name: string, entry: Entry): void => {
      hasRepeats ||= seen.has(name);
      seen.add(name);
      row.put(name, entry);
    };
    const addAll = (table: QueryTable | undefined, optional?: boolean): void => {
      if (table === tables[0]) isNarrowed = false;
      if (!table?.columns) further = unknown("the query selects from a table whose columns are not known");
      for (const [name, value] of table?.columns ?? []) {
        add(name, { value: valueIn(table!, value), optional: optional || table!.optional });
      }
    };
    for (const [key, { value, optional }] of (columns.kind === "null" ? byDefault : asArray(columns)).entries) {
      const name = String(key);
      const held = (): Value =>
        mapAlternatives(value, (one) => {
          return one.kind === "array" ? one.entries.get(0)!.value : expressionValue(knownString(one) ?? "", scope);
        });
      if (name === REPEATED) hasRepeats = true;
      else if (name === "*") all.forEach((table) => addAll(table, optional));
      else if (name === ".*") addAll(tables[0], optional);
      else if (name.endsWith(".*")) addAll(all.find(({ alias }) => alias === columnIn(name)?.table), optional);
      else if (name === UNNAMED) further = either(further ?? NEVER, held());
      else if (isTakenForText(value)) further = unknown(`the subquery has no column ${name}`);
      else named.add(name), add(name, { value: held(), optional });
    }
    const built = row.build();
    return further ? { ...built, rest: { key: STRING, value: further }, isList: false } : built;
  });
  return { values: asArray({ kind: "union", members: rows }), isNarrowed, named, hasRepeats };
}

/** The first column of a query that stands for one value. It is `NULL` if the query finds no row. */
export function firstSelected(source: RowSource, record: QueryRecord): Value {
  const { values, isNarrowed } = selectedRow(source, record);
  if (!isNarrowed || fieldOf(record, "doubt")) return unknown("what the subquery selects is not known");
  const [first] = values.entries.values();
  const hasRow = !mayLoseAggregate(record) && isOneRow(record) &&
    alternatives(columnsOf(source, record)).length === 1;
  return either(first && !first.optional && !values.rest ? first.value : anyValue(values), hasRow ? NEVER : NULL);
}
