/** The methods that say which columns a query selects, and from which tables. */
import { asArray, EMPTY_ARRAY, list, makeArray } from "../../../eval/values/array.ts";
import { either, same } from "../../../eval/values/join.ts";
import {
  BOOL,
  firstUnknown,
  instanceOf,
  INT,
  knownString,
  NULL,
  STRING,
  string,
  type Value,
} from "../../../eval/values/value.ts";
import { QUERY_BUILDER } from "../../eloquent/classes.ts";
import { given } from "../../support/callbacks.ts";
import { arrayOrArguments } from "../../support/name_lists.ts";
import { aggregateColumns } from "./aggregates.ts";
import {
  doubting,
  fieldOf,
  hasRecord,
  newBuilder,
  type QueryRecord,
  recordOf,
  withEntries,
  withFields,
} from "./record.ts";
import { aggregateIn, type Query, type QueryChange } from "./refinements.ts";
import { withGlobalScopes } from "./scopes.ts";
import {
  ALL_OWN,
  alsoSelecting,
  columnsIn,
  columnsInSql,
  computedColumn,
  driverOf,
  firstSelected,
  joinEntry,
  type RowSource,
  type Selected,
  selectedRow,
  selecting,
  sqlIn,
  UNNAMED,
  withPlainJoins,
} from "./selection.ts";

/** A builder, or a closure that fills one, as its SQL has it. `undefined` if that is not known. */
function subqueryIn({ call, models }: Query, given: Value): { source: RowSource; record: QueryRecord } | undefined {
  const builder = given.kind === "closure" ? newBuilder(call.evaluator, QUERY_BUILDER, instanceOf("stdClass")) : given;
  if (given.kind === "closure") call.invoke(given, builder);
  if (builder.kind !== "object" || !hasRecord(builder) || fieldOf(recordOf(builder), "doubt")) return undefined;
  const model = models.of(builder.typeArguments[0]);
  const record = withPlainJoins(models, recordOf(builder));
  const isScoped = model && builder.class !== QUERY_BUILDER;
  return { source: { models, model }, record: isScoped ? withGlobalScopes(model, record) : record };
}

/** The first column of a query that is selected as one. */
function subqueryValue(query: Query, alias: string, given: Value): Value {
  const subquery = subqueryIn(query, given);
  const value = subquery && firstSelected(subquery.source, subquery.record);
  return value && !firstUnknown(value) ? value : query.call.unknown(`${alias} is selected by a subquery`);
}

/** Notes the row of a subquery that stands for a table. */
function deriving(record: QueryRecord, query: Query): QueryRecord {
  const subquery = subqueryIn(query, query.call.argument(0) ?? NULL);
  const selected = subquery && selectedRow(subquery.source, subquery.record);
  // SQLite makes up a name for a column that is repeated.
  const isWhole = selected && !(selected.hasRepeats && driverOf(query) === "sqlite");
  const row = isWhole
    ? selected.values
    : makeArray(selected?.values.entries ?? new Map(), { rest: { key: STRING, value: query.call.unknown() } });
  const alias = query.call.text(1);
  return alias === undefined ? record : withEntries(record, "derived", [[alias, { value: row }]]);
}

function fromSubquery(record: QueryRecord, query: Query): QueryRecord {
  const alias = query.call.text(1);
  return withFields(deriving(record, query), { table: string(alias ? `${UNNAMED} as ${alias}` : UNNAMED) });
}

export function columnsGiven(query: Query, columns: Value): Selected {
  const array = asArray(columns.kind === "array" || columns.kind === "union" ? columns : list([columns]));
  return columnsIn(array, (alias, subquery) => subqueryValue(query, alias, subquery));
}

export const SELECTS: Readonly<Record<string, QueryChange>> = {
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
    return alsoSelecting(query, record, [computedColumn(alias, subqueryValue(query, alias, subquery))]);
  },
  "withExists(relation)"(record, query) {
    const added = aggregateColumns(query, aggregateIn(query.call));
    const named = added.filter(([name]) => name !== UNNAMED);
    // The database gives a number, unless it has booleans, and a cast makes the boolean.
    const stored = driverOf(query) === "pgsql" ? BOOL : INT;
    const columns = [...added, ...named.map(([name, { optional }]) => computedColumn(name, stored, optional))];
    const casts = named.map(([name]) => [name, { value: string("bool") }] as const);
    return withEntries(alsoSelecting(query, record, [...new Map(columns)], ALL_OWN), "casts", casts);
  },
  "withCount(relations) withSum withAvg withMin withMax(relation, column) withAggregate(relations, column, function)": (
    record,
    query,
  ) => alsoSelecting(query, record, aggregateColumns(query, aggregateIn(query.call)), ALL_OWN),
  "withCasts(casts)": (record, { call }) => {
    const casts = asArray(call.argument("casts") ?? EMPTY_ARRAY);
    const cast = withEntries(record, "casts", [...casts.entries].map(([name, entry]) => [String(name), entry]));
    return casts.rest ? doubting(cast, call.unknown("the query has casts that are not known")) : cast;
  },
};

function joining(isSubquery: boolean): QueryChange {
  return (before, query) => {
    const { call } = query;
    const record = isSubquery ? deriving(before, query) : before;
    const type = /^join(?:Where|Sub|Lateral)?$/i.test(call.name) ? given(call, "type") : undefined;
    const kind = type
      ? knownString(type)?.toLowerCase()
      : /^(?:left|right)/i.exec(call.name)?.[0].toLowerCase() ?? "inner";
    return withEntries(record, "joins", [joinEntry(kind ?? "", call.text(isSubquery ? 1 : 0), isSubquery)]);
  };
}

export const TABLES: Readonly<Record<string, QueryChange>> = {
  [
    `join(table, first, operator, second, type, where) joinWhere(table, first, operator, second, type)
    leftJoin leftJoinWhere rightJoin rightJoinWhere crossJoin(table, first, operator, second)`
  ]: joining(false),
  [
    `joinSub(query, as, first, operator, second, type, where) leftJoinSub rightJoinSub(query, as, first, operator, second)
    crossJoinSub leftJoinLateral(query, as) joinLateral(query, as, type)`
  ]: joining(true),
  "from(table, as)"(record, query) {
    const [table, alias] = [query.call.text("table"), query.call.text("as")];
    if (table === undefined) return fromSubquery(record, query);
    return withFields(record, { table: string(alias ? `${table} as ${alias}` : table) });
  },
  "fromSub(query, as)": fromSubquery,
  fromRaw: (record) => withFields(record, { table: string(UNNAMED) }),
  "union(query, all) unionAll(query)"(record, { call, model, models }) {
    const other = call.argument("query");
    const shape = (one: QueryRecord): Value => selectedRow({ models, model }, one).values;
    const isAlike = other?.kind === "object" && hasRecord(other) && models.of(other.typeArguments[0]) === model &&
      same(shape(record), either(shape(record), shape(recordOf(other))));
    return isAlike ? record : doubting(record, call.unknown("the query has the rows of another one too"));
  },
};
