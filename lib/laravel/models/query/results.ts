/** The methods that run a query. */
import { positional } from "../../../eval/arguments.ts";
import { forEachEntry, repeat } from "../../../eval/loops.ts";
import type { Handler, HandlerTable } from "../../../eval/library.ts";
import { mapEntries } from "../../../eval/array_operations.ts";
import { asArray, EMPTY_ARRAY, fromPairs, listOf, mapOf, toKey } from "../../../eval/values/array.ts";
import { either, filterAlternatives, mapAlternatives, widen } from "../../../eval/values/join.ts";
import {
  ARRAY_KEY,
  BOOL,
  classOf,
  INT,
  NULL,
  NUMBER,
  STRING,
  TRUE,
  UNSET,
  type Value,
} from "../../../eval/values/value.ts";
import { QUERY_BUILDER } from "../../eloquent/classes.ts";
import { type PageKind, paginatorOf } from "../../pagination/paginators.ts";
import { given, perhapsInvoke, resolved } from "../../support/callbacks.ts";
import { collectionOf } from "../../support/collection.ts";
import { COLLECTION, ELOQUENT_COLLECTION, ENUMERABLE, LAZY_COLLECTION } from "../../support/names.ts";
import { madeBy } from "./making.ts";
import { hydrate, plainRow } from "./hydration.ts";
import { type QueryRecord, recordOf, withFields } from "./record.ts";
import { columnsGiven, doubting, type OnQuery, type Query } from "./refinements.ts";
import { columnsInSql, driverOf, selectingByDefault, sqlIn, valueOfSql } from "./selection.ts";
import { aggregateValue, columnIn, withoutAlias } from "./sql_columns.ts";

function isBase({ builder }: Query): boolean {
  return builder.class === QUERY_BUILDER;
}

function rowBy(query: Query, record: QueryRecord): Value {
  const { call, models, builder } = query;
  return isBase(query) ? plainRow(call.evaluator, query, record) : hydrate(models, builder.typeArguments[0], record);
}

/** One result. `columns` is the argument that many of these methods take. */
export function rowOf(query: Query, columns?: Value): Value {
  const record = recordOf(query.builder);
  const listed = columns && filterAlternatives(columns, ({ kind }) => kind !== "closure");
  const selected = listed && listed === columns ? columnsGiven(query, listed) : [];
  const isDefault = selected.every(([key]) => key === "*");
  return rowBy(query, isDefault ? record : selectingByDefault(query, record, selected));
}

export function rowsOf(query: Query, row: Value): Value {
  return collectionOf(query.call.evaluator, listOf(row), isBase(query) ? COLLECTION : ELOQUENT_COLLECTION);
}

/** What one column gives, through the model's casts and accessors. */
function attributeOf(query: Query, column: Value | undefined): Value {
  const { call } = query;
  return mapAlternatives(column ?? NULL, (one) => {
    const sql = sqlIn(one);
    const { expression, alias } = withoutAlias(sql ?? "");
    const name = alias ?? columnIn(expression)?.name;
    if (sql === undefined) return call.unknown("the column is not known");
    if (name === undefined || isBase(query)) return valueOfSql(query, recordOf(query.builder), sql);
    const row = rowBy(query, selectingByDefault(query, recordOf(query.builder), columnsInSql(sql)));
    return call.evaluator.property(row, name, call.at);
  });
}

function pluck(query: Query): Value {
  const { call } = query;
  const [values, key] = [attributeOf(query, call.argument("column")), given(call, "key")];
  if (!key) return collectionOf(call.evaluator, listOf(values));
  const keys = mapAlternatives(valueOfSql(query, recordOf(query.builder), sqlIn(key) ?? ""), (one) => {
    return one.kind === "int" || one.kind === "string" ? widen(one) : toKey(one) === "" ? STRING : ARRAY_KEY;
  });
  return collectionOf(call.evaluator, mapOf(keys, values));
}

function aggregate(query: Query): Value {
  const { call } = query;
  const column = valueOfSql(query, recordOf(query.builder), sqlIn(call.argument("column")) ?? "");
  return aggregateValue(call.name.toLowerCase(), driverOf(query), column.kind === "unknown" ? undefined : column);
}

export function results(on: OnQuery): HandlerTable {
  const selected = (query: Query): Value => rowOf(query, given(query.call, "columns"));
  const find = (otherwise: (query: Query) => Value[]): Handler =>
    on((query) =>
      mapAlternatives(query.call.argument("id") ?? NULL, (id) => {
        // An id whose type is not known is taken for one id, as a list of them is nearly always typed or literal.
        const isList = id.kind === "array" || query.call.evaluator.project.isA(classOf(id) ?? "", ENUMERABLE);
        return isList && !isBase(query) ? rowsOf(query, selected(query)) : either(selected(query), ...otherwise(query));
      })
    );
  const page = (kind: PageKind): Handler =>
    on((query) =>
      paginatorOf(query.call.evaluator, kind, rowsOf(query, selected(query)), {
        perPage: query.call.argument("perPage"),
      })
    );
  const fallback = (
    { call }: Query,
  ): Value[] => [perhapsInvoke(call, given(call, "callback") ?? call.argument("columns")!)];
  const lazily = (row: (query: Query) => Value): Handler =>
    on((query) => collectionOf(query.call.evaluator, listOf(row(query)), LAZY_COLLECTION));
  const callback = ({ call }: Query): Value => call.argument("callback") ?? call.unknown();
  return {
    "get(columns) findMany(ids, columns)": on((query) => rowsOf(query, selected(query))),
    "getModels(columns)": on((query) =>
      listOf(rowBy(query, withFields(recordOf(query.builder), { loads: fromPairs([["*", UNSET]]) })))
    ),
    "hydrate fromQuery": on((query) =>
      rowsOf(query, rowBy(query, doubting(EMPTY_ARRAY, query.call.unknown("the rows come from SQL that is not read"))))
    ),
    "lazy lazyById lazyByIdDesc": lazily((query) => rowOf(query)),
    cursor: lazily((query) => rowBy(query, withFields(recordOf(query.builder), { loads: fromPairs([["*", UNSET]]) }))),
    "first(columns)": on((query) => either(selected(query), NULL)),
    firstWhere: on((query) => either(rowOf(query), NULL)),
    "firstOrFail(columns, message) sole baseSole(columns)": on(selected),
    "firstOr(columns, callback)": on((query) => either(selected(query), ...fallback(query))),
    "find(id, columns)": find(() => [NULL]),
    "findOrFail findSole(id, columns)": find(() => []),
    "findOrNew(id, columns)": find((query) => [madeBy(query, EMPTY_ARRAY)]),
    "findOr(id, columns, callback)": find(fallback),
    "paginate(perPage, columns, pageName, page, total)": page("length"),
    "simplePaginate(perPage, columns, pageName, page)": page("simple"),
    "cursorPaginate(perPage, columns, cursorName, cursor)": page("cursor"),
    "pluck(column, key)": on(pluck),
    "value(column)": on((query) => either(attributeOf(query, query.call.argument(0)), NULL)),
    "valueOrFail soleValue(column)": on((query) => attributeOf(query, query.call.argument(0))),
    "rawValue(expression, bindings)": on((query) =>
      either(valueOfSql(query, recordOf(query.builder), query.call.text(0) ?? ""), NULL)
    ),
    "min max avg average(column)": on(aggregate),
    sum: on((query) => either(NUMBER, driverOf(query) === "sqlite" ? INT : STRING)),
    "chunk(count, callback) chunkById chunkByIdDesc(count, callback, column, alias) orderedChunkById(count, callback, column, alias, descending)":
      on((query) => {
        repeat(query.call.evaluator, () => void query.call.invoke(callback(query), rowsOf(query, rowOf(query)), INT));
        return BOOL;
      }),
    "each(callback, count) eachById(callback, count, column, alias)": on((query) => {
      forEachEntry(
        query.call.evaluator,
        listOf(rowOf(query)),
        (row) => void query.call.invoke(callback(query), row, INT),
      );
      return BOOL;
    }),
    "chunkMap(callback, count)": on((query) => {
      const { evaluator } = query.call;
      const mapped = mapEntries(
        evaluator,
        listOf(rowOf(query)),
        (row) => evaluator.call(callback(query), positional(row)),
      );
      return collectionOf(evaluator, asArray(mapped));
    }),
    "existsOr doesntExistOr(callback)": on((query) => either(TRUE, perhapsInvoke(query.call, callback(query)))),
    "withSavepointIfNeeded(scope)": (call) => resolved(call, call.argument("scope")),
    [
      `count getCountForPagination update updateFrom upsert delete forceDelete restore increment decrement incrementEach
      decrementEach insertGetId insertOrIgnore insertUsing insertOrIgnoreUsing fillAndInsertOrIgnore fillAndInsertGetId`
    ]: "int",
    "exists doesntExist insert fillAndInsert updateOrInsert hasNamedScope": "bool",
    "toSql toRawSql qualifyColumn implode": "string",
    "qualifyColumns getColumns removedScopes": "list<string>",
    numericAggregate: "int|float",
    touch: "int|false",
    "truncate onDelete applyBeforeQueryCallbacks": "void",
    "dd ddRawSql": "never",
  };
}
