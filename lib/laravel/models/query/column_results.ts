/** The methods that run a query for one column. */
import type { HandlerTable } from "../../../eval/library.ts";
import { anyValue, list, listOf, mapOf, toKey } from "../../../eval/values/array.ts";
import { either, mapAlternatives, widen, withoutNull } from "../../../eval/values/join.ts";
import { alternatives, ARRAY_KEY, INT, isNever, NULL, NUMBER, STRING, type Value } from "../../../eval/values/value.ts";
import { given } from "../../support/callbacks.ts";
import { collectionOf } from "../../support/collection.ts";
import { marked, modelValue, PLAIN } from "../state.ts";
import { afterCallbacks, isBase, recordWith, rowBy } from "./fetching.ts";
import { arrayField, fieldOf, type QueryRecord, recordOf, withoutFields } from "./record.ts";
import type { OnQuery, Query } from "./refinements.ts";
import { withGlobalScopes } from "./scopes.ts";
import { columnsInSql, driverOf, selectedRow, selectingByDefault, sqlIn, valueOfSql } from "./selection.ts";
import { aggregateValue, columnIn, withoutAlias } from "./sql_columns.ts";

function forEachColumn({ call }: Query, column: Value | undefined, read: (sql: string) => Value): Value {
  return mapAlternatives(column ?? NULL, (one) => {
    const sql = sqlIn(one);
    return sql === undefined ? call.unknown("the column is not known") : read(sql);
  });
}

function scopedRecord(query: Query): QueryRecord {
  const record = recordOf(query.builder);
  return query.model && !isBase(query) ? withGlobalScopes(query.model, record) : record;
}

/** What the database gives under a column's name. The query's own selection wins, so the name may be an alias in it. */
function storedColumn(query: Query, sql: string): Value {
  const record = scopedRecord(query);
  const { expression, alias } = withoutAlias(sql);
  const name = alias ?? columnIn(expression)?.name;
  const { values } = selectedRow(query, selectingByDefault(query, record, columnsInSql(sql)));
  return values.entries.get(name ?? "")?.value ?? valueOfSql(query, record, sql);
}

/** Only a bare column of the model's own table goes through its casts and accessors. */
function pluckedColumn(query: Query, sql: string): Value {
  const { call, model, builder } = query;
  if (!model && !isBase(query)) return builder.typeArguments[0];
  const stored = storedColumn(query, sql);
  const column = columnIn(sql.trim());
  if (!model || isBase(query) || !column || (column.table ?? model.tableName) !== model.tableName) return stored;
  const cast = arrayField(scopedRecord(query), "casts").entries.get(column.name);
  const state = cast ? marked(PLAIN, "cast", column.name, cast.value, cast.optional) : PLAIN;
  return call.evaluator.property(
    modelValue(model.name, marked(state, "set", column.name, stored)),
    column.name,
    call.at,
  );
}

function pluck(query: Query): Value {
  const { call } = query;
  const values = forEachColumn(query, call.argument("column"), (sql) => pluckedColumn(query, sql));
  const key = given(call, "key");
  const keys = key && mapAlternatives(
    forEachColumn(query, key, (sql) => storedColumn(query, sql)),
    (one) => one.kind === "int" || one.kind === "string" ? widen(one) : toKey(one) === "" ? STRING : ARRAY_KEY,
  );
  return afterCallbacks(query, collectionOf(call.evaluator, keys ? mapOf(keys, values) : listOf(values)));
}

/** The base builder gives the first column that it selects, whichever was asked for. */
function firstColumn(query: Query, sql: string): Value {
  const record = recordOf(query.builder);
  const selection = fieldOf(record, "columns");
  if (!selection) return valueOfSql(query, record, sql);
  const { values } = selectedRow(query, record);
  const [first] = values.entries.values();
  const isSure = first && !first.optional && !values.rest && alternatives(selection.value).length === 1;
  const selected = isSure ? first.value : anyValue(values);
  return selection.optional ? either(selected, valueOfSql(query, record, sql)) : selected;
}

/** Eloquent reads the model's attribute, which is `null` if the query selects other columns. */
function valueIn(query: Query, sql: string): Value {
  const { call } = query;
  if (isBase(query)) return firstColumn(query, sql);
  const { expression, alias } = withoutAlias(sql);
  const name = columnIn(expression)?.name;
  if (alias !== undefined) return NULL;
  if (name === undefined) return either(valueOfSql(query, recordOf(query.builder), sql), NULL);
  const record = withoutFields(recordWith(query, list([call.argument(0)!])), "inverse");
  return call.evaluator.property(rowBy(query, record), name, call.at);
}

function aggregate(query: Query, kind: string | undefined, column: Value | undefined): Value | undefined {
  if (kind === undefined || !/^(?:count|sum|avg|average|min|max)$/.test(kind)) return undefined;
  const held = valueOfSql(query, recordOf(query.builder), sqlIn(column) ?? "");
  const isKnown = held.kind !== "unknown" && !isNever(withoutNull(held));
  return aggregateValue(kind, driverOf(query), isKnown ? held : undefined);
}

export function columnResults(on: OnQuery): HandlerTable {
  const value = (query: Query): Value => forEachColumn(query, query.call.argument(0), (sql) => valueIn(query, sql));
  return {
    "pluck(column, key)": on(pluck),
    "value(column)": on((query) => either(value(query), NULL)),
    "valueOrFail soleValue(column)": on(value),
    "rawValue(expression, bindings)": on((query) => either(firstColumn(query, query.call.text(0) ?? ""), NULL)),
    "min max avg average(column)": on((query) =>
      aggregate(query, query.call.name.toLowerCase(), query.call.argument("column"))
    ),
    "aggregate(function, columns)": on((query) =>
      either(aggregate(query, query.call.text("function")?.toLowerCase(), undefined) ?? query.call.unknown(), NULL)
    ),
    sum: on((query) => either(NUMBER, driverOf(query) === "sqlite" ? INT : STRING)),
    numericAggregate: "int|float",
    "count getCountForPagination": "int",
    implode: "string",
  };
}
