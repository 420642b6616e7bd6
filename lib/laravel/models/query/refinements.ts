/** The methods that change a query, and give its builder. */
import type { Call } from "../../../eval/call.ts";
import type { Handler, HandlerTable } from "../../../eval/library.ts";
import { cloneOf } from "../../../eval/objects.ts";
import { asArray, EMPTY_ARRAY, fromPairs, list } from "../../../eval/values/array.ts";
import { either } from "../../../eval/values/join.ts";
import {
  classOf,
  type Entry,
  instanceOf,
  INT,
  knownString,
  NULL,
  type Single,
  string,
  TRUE,
  UNSET,
  type Value,
} from "../../../eval/values/value.ts";
import { QUERY_BUILDER, RELATION } from "../../eloquent/classes.ts";
import { given } from "../../support/callbacks.ts";
import { arrayOrArguments, namesIn } from "../../support/name_lists.ts";
import type { Models } from "../models.ts";
import { type Aggregate, aggregateColumns, loadsIn, withLoads } from "./eager_loads.ts";
import {
  fieldOf,
  hasRecord,
  newBuilder,
  type QueryRecord,
  recordOf,
  setRecord,
  sharing,
  withEntries,
  withFields,
} from "./record.ts";
import { localScope, type QueryCall, queryOf, withGlobalScopes } from "./scopes.ts";
import {
  ALL_OWN,
  alsoSelecting,
  columnsIn,
  columnsInSql,
  computedColumn,
  joinEntry,
  type RowSource,
  type Selected,
  selectedRow,
  selecting,
  sqlIn,
  UNNAMED,
} from "./selection.ts";

export interface Query extends QueryCall, RowSource {}

export type OnQuery = (handle: (query: Query) => Value | undefined) => Handler;

type QueryChange = (record: QueryRecord, query: Query) => QueryRecord;

const CONDITIONS = `where* orWhere* having* orHaving* has orHas hasMorph orHasMorph doesntHave orDoesntHave
  doesntHaveMorph orDoesntHaveMorph except onlyTrashed limit take skip offset forPage forPageBeforeId forPageAfterId
  groupLimit mergeWheres mergeConstraintsFrom addNestedWhereQuery addWhereExistsQuery addNestedHavingQuery dynamicWhere`;

const LEAVE_ROWS_ALONE = `orderBy* latest oldest inRandomOrder inOrderOf reorder reorderDesc groupBy groupByRaw distinct
  lock lockForUpdate sharedLock timeout useIndex forceIndex ignoreIndex useWritePdo withoutTrashed applyScopes dump
  dumpRawSql setBindings addBinding mergeBindings onClone`;

/** The first column of a query that is selected as one. It is `NULL` if that finds no row. */
function subqueryValue({ call, models }: Query, alias: string, query: Single): Value {
  const builder = query.kind === "closure" ? newBuilder(call.evaluator, QUERY_BUILDER, instanceOf("stdClass")) : query;
  if (query.kind === "closure") call.invoke(query, builder);
  const isRead = builder.kind === "object" && hasRecord(builder) && !fieldOf(recordOf(builder), "doubt");
  const row = isRead
    ? selectedRow({ models, model: models.of(builder.typeArguments[0]) }, recordOf(builder))
    : undefined;
  const [first] = row?.isNarrowed ? row.values.entries.values() : [];
  const value = first?.value ?? (row?.isNarrowed ? row.values.rest?.value : undefined);
  return value && value.kind !== "unknown" ? either(value, NULL) : call.unknown(`${alias} is selected by a subquery`);
}

export function columnsGiven(query: Query, columns: Value): Selected {
  const array = asArray(columns.kind === "array" || columns.kind === "union" ? columns : list([columns]));
  return columnsIn(array, (alias, subquery) => subqueryValue(query, alias, subquery));
}

/** The arguments of `withCount()`, `loadSum()` and their kin, by the method's name. */
export function aggregateIn(call: Call): Aggregate {
  const kind = call.name.toLowerCase().replace(/^(?:with|load)/, "");
  if (kind === "count") return { relations: arrayOrArguments(call), column: "*", kind };
  const relations = call.argument(0) ?? EMPTY_ARRAY;
  if (kind === "exists") return { relations, column: "*", kind };
  const column = sqlIn(call.argument(1));
  if (kind !== "aggregate") return { relations, column, kind };
  return { relations, column, kind: given(call, 2) ? call.text(2)?.toLowerCase() : "" };
}

export function doubting(record: QueryRecord, why: Value): QueryRecord {
  return withFields(record, { doubt: why });
}

function eagerLoading(record: QueryRecord, { call, model }: Query, relations: Value): QueryRecord {
  return withLoads(record, loadsIn({ evaluator: call.evaluator, model, at: call.at }, relations));
}

/** `with('posts', fn ($query) => ...)`, and the same in `withWhereHas`. */
function withCallback(call: Call): Value | undefined {
  const [name, callback] = [call.text(0), call.argument(1)];
  return name !== undefined && callback?.kind === "closure" ? fromPairs([[name, callback]]) : undefined;
}

function namedEntries(names: Value, value: Value): [string, Entry][] {
  const { items, isComplete } = namesIn(names);
  const entries = items.map(({ name, optional }): [string, Entry] => [name, { value, optional }]);
  return isComplete ? entries : [...entries, [UNNAMED, { value }]];
}

function withoutLoads(record: QueryRecord): QueryRecord {
  return withFields(record, { loads: fromPairs([["*", UNSET]]) });
}

const SELECTS: Readonly<Record<string, QueryChange>> = {
  "select(columns)": (record, query) =>
    selecting(record, columnsGiven(query, query.call.argument(0) ? arrayOrArguments(query.call) : string("*"))),
  "addSelect(column)"(record, query) {
    const columns = arrayOrArguments(query.call);
    const [firstKey] = asArray(columns).entries.keys();
    // A subquery that is added to no selection comes on top of the table's columns.
    return alsoSelecting(query, record, columnsGiven(query, columns), typeof firstKey === "string" ? ALL_OWN : []);
  },
  "selectRaw(expression, bindings)": (record, query) => alsoSelecting(query, record, columnsInSql(query.call.text(0))),
  "selectExpression(expression, as)"(record, query) {
    const [sql, alias] = [sqlIn(query.call.argument(0)), query.call.text("as")];
    return alsoSelecting(query, record, columnsInSql(alias && `${sql ?? "?"} as ${alias}`));
  },
  "selectSub(query, as)"(record, query) {
    const [subquery = NULL, alias = UNNAMED] = [query.call.argument("query"), query.call.text("as")];
    const value = subquery.kind === "union" ? query.call.unknown() : subqueryValue(query, alias, subquery);
    return alsoSelecting(query, record, [computedColumn(alias, value)]);
  },
  "withCount(relations) withExists(relation) withSum withAvg withMin withMax(relation, column) withAggregate(relations, column, function)":
    (record, query) => alsoSelecting(query, record, aggregateColumns(query, aggregateIn(query.call)), ALL_OWN),
  "withCasts(casts)": (record, { call }) => {
    const casts = asArray(call.argument("casts") ?? EMPTY_ARRAY);
    const cast = withEntries(record, "casts", [...casts.entries].map(([name, entry]) => [String(name), entry]));
    return casts.rest ? doubting(cast, call.unknown("the query has casts that are not known")) : cast;
  },
};

function joining(isSubquery: boolean): QueryChange {
  return (record, { call }) => {
    const type = /^join(?:Where|Sub)?$/i.test(call.name) ? given(call, "type") : undefined;
    const kind = type ? knownString(type) : /^(?:left|right)/i.exec(call.name)?.[0].toLowerCase() ?? "inner";
    return withEntries(record, "joins", [joinEntry(kind ?? "", call.text(isSubquery ? 1 : 0), isSubquery)]);
  };
}

const TABLES: Readonly<Record<string, QueryChange>> = {
  [
    `join(table, first, operator, second, type, where) joinWhere(table, first, operator, second, type)
    leftJoin leftJoinWhere rightJoin rightJoinWhere crossJoin(table, first, operator, second)`
  ]: joining(false),
  [
    `joinSub(query, as, first, operator, second, type, where) leftJoinSub rightJoinSub(query, as, first, operator, second)
    crossJoinSub leftJoinLateral(query, as) joinLateral(query, as, type)`
  ]: joining(true),
  "from(table, as)"(record, { call }) {
    const [table, alias] = [call.text("table"), call.text("as")];
    return withFields(record, {
      table: string(table === undefined ? UNNAMED : alias ? `${table} as ${alias}` : table),
    });
  },
  "fromSub fromRaw": (record) => withFields(record, { table: string(UNNAMED) }),
  "union(query, all) unionAll(query)"(record, { call, model, models }) {
    const other = call.argument("query");
    const isAlike = model && other?.kind === "object" && models.of(other.typeArguments[0]) === model;
    return isAlike ? record : doubting(record, call.unknown("the query has the rows of another one too"));
  },
};

const LOADS: Readonly<Record<string, QueryChange>> = {
  "with(relations, callback)": (record, query) =>
    eagerLoading(record, query, withCallback(query.call) ?? arrayOrArguments(query.call)),
  "withWhereHas(relation, callback, operator, count)": (record, query) =>
    withFields(eagerLoading(record, query, withCallback(query.call) ?? query.call.argument(0)!), { constrained: TRUE }),
  "withWhereRelation(relation, column, operator, value)"(record, query) {
    const { call } = query;
    const condition: Value = {
      kind: "closure",
      invoke: ({ positional }) => call.evaluator.method(positional[0], "where"),
    };
    const name = call.text("relation");
    const relations = withCallback(call) ?? (name === undefined ? call.unknown() : fromPairs([[name, condition]]));
    return withFields(eagerLoading(record, query, relations), { constrained: TRUE });
  },
  "withOnly(relations) setEagerLoads(eagerLoad)": (record, query) =>
    eagerLoading(withoutLoads(record), query, query.call.argument(0) ?? EMPTY_ARRAY),
  withoutEagerLoads: withoutLoads,
  "without withoutEagerLoad(relations)"(record, { call }) {
    const names = namedEntries(arrayOrArguments(call), UNSET);
    const isComplete = names.every(([name]) => name !== UNNAMED);
    const without = withEntries(record, "loads", names);
    return isComplete ? without : doubting(without, call.unknown("which relations are left out is not known"));
  },
};

function scopeNames(scopes: Value): Value {
  return scopes.kind === "object" ? string(classOf(scopes)) : scopes;
}

const SCOPES: Readonly<Record<string, QueryChange>> = {
  [CONDITIONS]: (record) => withFields(record, { constrained: TRUE }),
  [LEAVE_ROWS_ALONE]: (record) => record,
  withTrashed: (record) => withFields(record, { trashed: TRUE }),
  "withoutGlobalScope(scope) withoutGlobalScopes(scopes)": (record, { call }) =>
    withEntries(record, "unscoped", namedEntries(scopeNames(given(call, 0) ?? string("*")), TRUE)),
  withoutGlobalScopesExcept: (record) => withEntries(record, "unscoped", [[UNNAMED, { value: TRUE }]]),
  "withAttributes(attributes, value, asConditions)"(record, { call }) {
    const name = call.text("attributes");
    const attributes = name ? fromPairs([[name, call.argument("value") ?? NULL]]) : asArray(call.argument(0) ?? NULL);
    const pending = [...attributes.entries].map(([key, entry]) => [String(key), entry] as const);
    return withFields(withEntries(record, "pending", pending), { constrained: TRUE });
  },
  "afterQuery beforeQuery withGlobalScope setQuery setModel selectVectorDistance": (record, { call }) =>
    doubting(record, call.unknown(`what ${call.name}() does to the query is not followed`)),
};

/** The base builder's rows are plain objects, though it still knows the model's table. */
function baseBuilder({ call, model }: Query, record: QueryRecord): ReturnType<typeof newBuilder> {
  return newBuilder(call.evaluator, QUERY_BUILDER, instanceOf(model?.name ?? "stdClass"), record);
}

export function refinements(models: Models, on: OnQuery): HandlerTable {
  const changing = (change: QueryChange): Handler =>
    on((query) =>
      localScope(query) ?? setRecord(query.call.evaluator, query.builder, change(recordOf(query.builder), query))
    );
  const changes = Object.entries({ ...SELECTS, ...TABLES, ...LOADS, ...SCOPES });
  const isRelation = ({ builder }: Query): boolean => models.app.project.isA(builder.class, RELATION);
  const sharedBase = (query: Query): Value => sharing(query.builder, baseBuilder(query, EMPTY_ARRAY));
  return {
    ...Object.fromEntries(changes.map(([names, change]) => [names, changing(change)])),
    "scopes(scopes)": on(({ call, builder }) => {
      const { items, isComplete } = namesIn(call.argument("scopes") ?? EMPTY_ARRAY);
      for (const { name, detail, optional } of items) {
        const values = !detail
          ? []
          : detail.kind === "array"
          ? [...detail.entries.values()].map((one) => one.value)
          : [detail];
        const apply = (): Value => call.evaluator.method(builder, name, { positional: values, at: call.at });
        if (optional) call.evaluator.store.maybe(apply);
        else apply();
      }
      return isComplete ? builder : setRecord(call.evaluator, builder, doubting(recordOf(builder), call.unknown()));
    }),
    "pipe(callback)": on(({ call, builder }) => {
      const result = call.invoke(call.argument("callback") ?? call.unknown(), builder);
      return result.kind === "null" ? builder : result;
    }),
    clone: on(({ call, builder }) => cloneOf(call.evaluator, builder)),
    newQuery: on((query) =>
      query.model && query.builder.class !== QUERY_BUILDER
        ? queryOf(query.call.evaluator, query.model)
        : baseBuilder({ ...query, model: undefined }, EMPTY_ARRAY)
    ),
    getQuery: on((query) =>
      isRelation(query) && query.model
        ? sharing(query.builder, queryOf(query.call.evaluator, query.model))
        : sharedBase(query)
    ),
    getBaseQuery: on(sharedBase),
    toBase: on((query) =>
      query.model?.hooks().shapingScopes().length
        ? baseBuilder(query, withGlobalScopes(query.model, recordOf(query.builder)))
        : sharedBase(query)
    ),
    "getLimit getOffset": () => either(INT, NULL),
  };
}
