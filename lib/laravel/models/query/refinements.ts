/** The methods that change a query, and give its builder. */
import type { Call } from "../../../eval/call.ts";
import type { Handler, HandlerTable } from "../../../eval/library.ts";
import { cloneOf } from "../../../eval/objects.ts";
import { asArray, EMPTY_ARRAY, fromPairs } from "../../../eval/values/array.ts";
import {
  classOf,
  type Entry,
  instanceOf,
  NULL,
  type ObjectValue,
  string,
  TRUE,
  UNSET,
  type Value,
} from "../../../eval/values/value.ts";
import { QUERY_BUILDER } from "../../eloquent/classes.ts";
import { given } from "../../support/callbacks.ts";
import { arrayOrArguments, namesIn } from "../../support/name_lists.ts";
import { CONDITIONS, LEAVE_ROWS_ALONE } from "./conditions.ts";
import type { Aggregate } from "./aggregates.ts";
import { loadsIn, withLoads } from "./eager_loads.ts";
import { isRelation, withoutLoads } from "./fetching.ts";
import {
  arrayField,
  doubting,
  newBuilder,
  type QueryRecord,
  recordOf,
  setRecord,
  sharing,
  withEntries,
  withFields,
} from "./record.ts";
import { SELECTS, TABLES } from "./select_methods.ts";
import { forwardToOwnBuilder, localScope, type QueryCall, queryOf, withGlobalScopes } from "./scopes.ts";
import { type RowSource, sqlIn, UNNAMED } from "./selection.ts";

export interface Query extends QueryCall, RowSource {}

export type OnQuery = (handle: (query: Query) => Value | undefined) => Handler;

export type QueryChange = (record: QueryRecord, query: Query) => QueryRecord;

/** The arguments of `withCount()`, `loadSum()` and their kin, by the method's name. */
export function aggregateIn(call: Call): Aggregate {
  const kind = call.name.toLowerCase().replace(/^(?:with|load)/, "");
  const relations = call.argument(0) ?? EMPTY_ARRAY;
  if (kind === "count") return { relations: arrayOrArguments(call), column: "*", kind, call };
  if (kind === "exists") return { relations, column: "*", kind };
  const column = sqlIn(call.argument(1));
  if (kind !== "aggregate") return { relations, column, kind, call };
  return { relations, column, kind: given(call, 2) ? call.text(2)?.toLowerCase() : "", call };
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

const LOADS: Readonly<Record<string, QueryChange>> = {
  "with(relations, callback)": (record, query) =>
    eagerLoading(record, query, withCallback(query.call) ?? arrayOrArguments(query.call)),
  "withWhereHas(relation, callback, operator, count)": (record, query) =>
    withFields(eagerLoading(record, query, withCallback(query.call) ?? query.call.argument(0) ?? NULL), {
      constrained: TRUE,
    }),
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
  "without(relations)"(record, { call }) {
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
  "groupBy groupByRaw": (record) => withFields(record, { grouped: TRUE }),
  "skip offset forPage": (record) => withFields(record, { constrained: TRUE, skipping: TRUE }),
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
  "afterQuery(callback)"(record, { call }) {
    const position = `#${arrayField(record, "callbacks").entries.size}`;
    return withEntries(record, "callbacks", [[position, { value: call.argument("callback") ?? call.unknown() }]]);
  },
  "beforeQuery withGlobalScope setQuery setModel selectVectorDistance": (record, { call }) =>
    doubting(record, call.unknown(`what ${call.name}() does to the query is not followed`)),
};

/** The base builder's rows are plain objects, though it still knows the model's table. */
function baseBuilder({ call, model }: Query, record: QueryRecord): ObjectValue {
  return newBuilder(call.evaluator, QUERY_BUILDER, instanceOf(model?.name ?? "stdClass"), record);
}

export function refinements(on: OnQuery): HandlerTable {
  const changing = (change: QueryChange): Handler =>
    on((query) =>
      localScope(query) ?? (isRelation(query) ? forwardToOwnBuilder(query) : undefined) ??
        setRecord(query.call.evaluator, query.builder, change(recordOf(query.builder), query))
    );
  const changes = Object.entries({ ...SELECTS, ...TABLES, ...LOADS, ...SCOPES });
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
    "cloneWithout(properties)": on(({ call, builder }) => {
      const { items, isComplete } = namesIn(call.argument("properties") ?? EMPTY_ARRAY);
      const copy = cloneOf(call.evaluator, builder) as ObjectValue;
      const isReshaped = !isComplete || items.some(({ name }) => /^(?:columns|joins|from)$/.test(name));
      return isReshaped ? setRecord(call.evaluator, copy, doubting(recordOf(copy), call.unknown())) : copy;
    }),
    forNestedWhere: on((query) => baseBuilder(query, EMPTY_ARRAY)),
    "clone cloneWithoutBindings": on(({ call, builder }) => cloneOf(call.evaluator, builder)),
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
  };
}
