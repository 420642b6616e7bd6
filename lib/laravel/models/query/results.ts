/** The methods that run a query for its rows, or to change them. */
import { positional } from "../../../eval/arguments.ts";
import { mapEntries } from "../../../eval/array_operations.ts";
import { change } from "../../../eval/identities.ts";
import type { Handler, HandlerTable } from "../../../eval/library.ts";
import { forEachEntry, repeat } from "../../../eval/loops.ts";
import { anyValue, asArray, EMPTY_ARRAY, listOf, mapValues } from "../../../eval/values/array.ts";
import { either, mapAlternatives, withoutNull } from "../../../eval/values/join.ts";
import { alternatives, BOOL, classOf, INT, NULL, TRUE, type Value } from "../../../eval/values/value.ts";
import { type PageKind, paginatorOf } from "../../pagination/paginators.ts";
import { given, perhapsInvoke, resolved } from "../../support/callbacks.ts";
import { collectionOf } from "../../support/collection.ts";
import { ENUMERABLE, LAZY_COLLECTION } from "../../support/names.ts";
import { SOFT_DELETES } from "../../eloquent/classes.ts";
import { isKind } from "../relations.ts";
import { overlaid, unmarked } from "../state.ts";
import { collectionClassFor } from "./collection_class.ts";
import {
  anyOf,
  collected,
  columnsOrAll,
  fetchAll,
  fetchFirst,
  fetchOne,
  isBase,
  isJoining,
  isRelation,
  overridden,
  recordWith,
  rowBy,
  rowsBy,
  withoutLoads,
} from "./fetching.ts";
import { hydratedState } from "./hydration.ts";
import { madeBy } from "./making.ts";
import { recordOfSql } from "./raw_select.ts";
import { doubting, fieldOf, type QueryRecord, recordOf, setRecord, withoutScopes } from "./record.ts";
import type { OnQuery, Query } from "./refinements.ts";
import { forwardToOwnBuilder, withScopesApplied } from "./scopes.ts";
import { columnsGiven } from "./select_methods.ts";
import { ALL_OWN, alsoSelecting, columnsInSql, driverOf, selectingByDefault } from "./selection.ts";

/** A relation that joins adds the columns of a page to those that are selected: by default, all of its model's. */
function withPageColumns(query: Query, columns?: Value): QueryRecord {
  const selected = columnsGiven(query, columnsOrAll(columns));
  return alsoSelecting(query, recordOf(query.builder), selected.every(([key]) => key === "*") ? ALL_OWN : selected);
}

/** The record for results that come piece by piece. A many-to-many relation selects as it does for a page. */
function piecewise(query: Query): QueryRecord {
  return isKind(query.models, query.builder, "BelongsToMany") ? withPageColumns(query) : recordOf(query.builder);
}

function fetchChunk(query: Query): Value {
  return isJoining(query) ? rowsBy(query, piecewise(query)) : fetchAll(query);
}

function fetchEach(query: Query): Value {
  return isJoining(query) ? oneBy(query, piecewise(query)) : fetchOne(query);
}

function oneBy(query: Query, record: QueryRecord): Value {
  return fieldOf(record, "callbacks") ? anyOf(query, rowsBy(query, record)) : rowBy(query, record);
}

/** A record whose rows get no relations, not even those that a global scope asks for. */
function unloaded(query: Query, record: QueryRecord): QueryRecord {
  return withoutLoads(isBase(query) ? record : withScopesApplied(query.model, record));
}

/** `cursor()` leaves `*` selected on the builder, unless global scopes make it run a copy. */
function cursorRow(query: Query): Value {
  const { call: { evaluator }, builder, model } = query;
  const row = oneBy(query, unloaded(query, piecewise(query)));
  if (isJoining(query)) return row;
  const selectAll = (): Value =>
    setRecord(evaluator, builder, selectingByDefault(query, recordOf(builder), columnsInSql("*")));
  const mayBeCopied = model && (model.hooks().scopes().length > 0 || evaluator.project.isA(model.name, SOFT_DELETES));
  if (mayBeCopied) evaluator.store.maybe(selectAll);
  else selectAll();
  return row;
}

/** A model of the attributes that `hydrate()` is given. No query has loaded its relations. */
function hydrated({ call: { evaluator }, builder, model }: Query, attributes: Value): Value {
  const made = evaluator.method(builder.typeArguments[0], "newFromBuilder", positional(attributes));
  if (!model || made.kind !== "object") return made;
  const relations = unmarked(hydratedState(model, pastQuery(EMPTY_ARRAY)), (aspect) => aspect !== "relation");
  return change(evaluator, made, (state) => overlaid(relations, state));
}

/** The framework's `find()`. */
function found(query: Query): Value {
  const { call } = query;
  const columns = given(call, "columns");
  return mapAlternatives(call.argument("id") ?? NULL, (id) => {
    // An id whose type is not known is taken for one id, as a list of them is nearly always typed or literal.
    const isList = id.kind === "array" || call.evaluator.project.isA(classOf(id) ?? "", ENUMERABLE);
    return isList && !isBase(query) ? fetchAll(query, columns) : fetchFirst(query, columns);
  });
}

function pastQuery(record: QueryRecord): QueryRecord {
  return withoutScopes(withoutLoads(record));
}

/** Models that are read past the query's scopes and eager loads. */
function fromElsewhere(query: Query, record: QueryRecord | undefined): Value {
  const read = record ?? doubting(EMPTY_ARRAY, query.call.unknown("the rows come from SQL that is not read"));
  return collected(query, rowBy(query, pastQuery(read)));
}

export function results(onAny: OnQuery): HandlerTable {
  const on: OnQuery = (handle) =>
    onAny((query) =>
      (isRelation(query) && !isJoining(query) ? forwardToOwnBuilder(query) : undefined) ?? handle(query)
    );
  const columns = ({ call }: Query): Value | undefined => given(call, "columns");
  const first = (query: Query): Value => withoutNull(fetchFirst(query, columns(query)));
  const find = (query: Query): Value =>
    withoutNull(
      overridden(query, "find", query.call.argument("id") ?? NULL, columnsOrAll(columns(query))) ?? found(query),
    );
  const page = (kind: PageKind): Handler =>
    on((query) => {
      const rows = isJoining(query)
        ? rowsBy(query, withPageColumns(query, columns(query)))
        : fetchAll(query, columns(query));
      return paginatorOf(query.call.evaluator, kind, rows, {
        perPage: query.call.argument("perPage"),
        total: kind === "length" && given(query.call, "total")
          ? resolved(query.call, query.call.argument("total"))
          : undefined,
      });
    });
  const fallback = ({ call }: Query): Value =>
    perhapsInvoke(call, given(call, "callback") ?? call.argument("columns") ?? call.unknown());
  const lazily = (row: (query: Query) => Value): Handler =>
    on((query) => collectionOf(query.call.evaluator, listOf(row(query)), LAZY_COLLECTION));
  const callback = ({ call }: Query): Value => call.argument("callback") ?? call.unknown();
  return {
    "get(columns)": on((query) => rowsBy(query, recordWith(query, columns(query)))),
    "findMany(ids, columns)": on((query) => fetchAll(query, columns(query))),
    "getModels(columns)": on((query) => listOf(rowBy(query, unloaded(query, recordWith(query, columns(query)))))),
    "hydrate(items)": on((query) => {
      const { call, builder, models } = query;
      const items = asArray(call.argument("items") ?? NULL);
      if (!alternatives(anyValue(items)).every((one) => one.kind === "array" && !one.rest)) {
        return fromElsewhere(query, undefined);
      }
      const [target] = builder.typeArguments;
      const made = mapValues(
        items,
        (row) => mapAlternatives(row, (one) => hydrated(query, one)),
      );
      return collectionOf(call.evaluator, made, collectionClassFor(models, target));
    }),
    "fromQuery(query, bindings)": on((query) =>
      fromElsewhere(query, recordOfSql(query.call.text("query"), driverOf(query)))
    ),
    "lazy lazyById lazyByIdDesc": lazily(fetchEach),
    cursor: lazily(cursorRow),
    "first(columns)": on((query) => either(fetchOne(query, columns(query)), NULL)),
    firstWhere: on((query) => fetchFirst(query)),
    "firstOrFail(columns, message)": on(first),
    "sole baseSole(columns)": on((query) => fetchOne(query, columns(query))),
    "firstOr(columns, callback)": on((query) => either(first(query), fallback(query))),
    "find(id, columns)": on(found),
    "findOrFail findSole(id, columns)": on(find),
    "findOrNew(id, columns)": on((query) => either(find(query), madeBy(query, EMPTY_ARRAY))),
    "findOr(id, columns, callback)": on((query) => either(find(query), fallback(query))),
    "paginate(perPage, columns, pageName, page, total)": page("length"),
    "simplePaginate(perPage, columns, pageName, page)": page("simple"),
    "cursorPaginate(perPage, columns, cursorName, cursor)": page("cursor"),
    "chunk(count, callback) chunkById chunkByIdDesc(count, callback, column, alias) orderedChunkById(count, callback, column, alias, descending)":
      on((query) => {
        repeat(query.call.evaluator, () => void query.call.invoke(callback(query), fetchChunk(query), INT));
        return BOOL;
      }),
    "each(callback, count) eachById(callback, count, column, alias)": on((query) => {
      const { call } = query;
      forEachEntry(call.evaluator, listOf(fetchEach(query)), (row) => void call.invoke(callback(query), row, INT));
      return BOOL;
    }),
    "chunkMap(callback, count)": on((query) => {
      const { evaluator } = query.call;
      const map = (row: Value): Value => evaluator.call(callback(query), positional(row));
      return collectionOf(evaluator, asArray(mapEntries(evaluator, listOf(fetchEach(query)), map)));
    }),
    "existsOr doesntExistOr(callback)": on((query) => either(TRUE, perhapsInvoke(query.call, callback(query)))),
    "withSavepointIfNeeded(scope)": (call) => resolved(call, call.argument("scope")),
    [
      `update updateFrom upsert delete forceDelete restore increment decrement incrementEach decrementEach insertGetId
      insertOrIgnore insertUsing insertOrIgnoreUsing fillAndInsertOrIgnore fillAndInsertGetId`
    ]: "int",
    "exists doesntExist insert fillAndInsert updateOrInsert": "bool",
    touch: "int|false",
    truncate: "void",
  };
}
