/** Running a query. Most methods go through `get()`, `first()` or `find()`, which a model's builder may override. */
import { hasOwnMethod } from "../../../project/own_methods.ts";
import { marked, modelValue } from "../state.ts";
import { shortName } from "../../../php/names.ts";
import { positional } from "../../../eval/arguments.ts";
import { snapshot } from "../../../eval/identities.ts";
import { itemsOf } from "../../../eval/indexing.ts";
import { anyValue, asArray, fromPairs, list, listOf } from "../../../eval/values/array.ts";
import { isTruthy } from "../../../eval/values/convert.ts";
import { either, filterAlternatives, mapAlternatives, same } from "../../../eval/values/join.ts";
import {
  firstUnknown,
  NULL,
  type ObjectValue,
  string,
  unknown,
  UNSET,
  type Value,
} from "../../../eval/values/value.ts";
import { QUERY_BUILDER, RELATION } from "../../eloquent/classes.ts";
import { choose } from "../../support/callbacks.ts";
import { collectionOf } from "../../support/collection.ts";
import { COLLECTION } from "../../support/names.ts";
import type { Model } from "../model.ts";
import { isKind, parentOf } from "../relations.ts";
import { collectionClassFor } from "./collection_class.ts";
import { hydrate, hydratedState, plainRow } from "./hydration.ts";
import { arrayField, fieldOf, type QueryRecord, recordOf, sharing, withFields, withoutFields } from "./record.ts";
import type { Query } from "./refinements.ts";
import { queryOf, withScopesApplied } from "./scopes.ts";
import { columnsGiven } from "./select_methods.ts";
import { selectingByDefault, withPlainJoins } from "./selection.ts";

export function isBase({ builder }: Query): boolean {
  return builder.class === QUERY_BUILDER;
}

export function isRelation({ models, builder }: Query): boolean {
  return models.app.project.isA(builder.class, RELATION);
}

/** Whether it is a relation that joins another table, and runs its queries itself. */
export function isJoining({ models, builder }: Query): boolean {
  return isKind(models, builder, "BelongsToMany", "HasOneOrManyThrough");
}

/** One result, before any callback has seen it. */
export function rowBy(query: Query, given: QueryRecord): Value {
  const { call: { evaluator }, models, builder } = query;
  const record = withoutFields(isRelation(query) ? given : withPlainJoins(models, given), "callbacks");
  if (isBase(query)) return plainRow(evaluator, query, record);
  const holder = fieldOf(record, "inverse") && snapshot(evaluator, parentOf(builder));
  return hydrate(models, builder.typeArguments[0], record, holder);
}

/** The record with the `$columns` that many of these methods take. */
export function recordWith(query: Query, columns?: Value): QueryRecord {
  const record = recordOf(query.builder);
  const listed = columns && filterAlternatives(columns, ({ kind }) => kind !== "closure");
  const selected = listed && listed === columns ? columnsGiven(query, listed) : [];
  if (selected.every(([key]) => key === "*")) return record;
  return selectingByDefault(query, isBase(query) ? record : withScopesApplied(query.model, record), selected);
}

export function withoutLoads(record: QueryRecord): QueryRecord {
  return withFields(record, { loads: fromPairs([["*", UNSET]]) });
}

export function collected(query: Query, row: Value): Value {
  const className = isBase(query) ? COLLECTION : collectionClassFor(query.models, row);
  return collectionOf(query.call.evaluator, listOf(row), className);
}

/** Hands a result to the callbacks of `afterQuery()`. Each may give another in its place. */
export function afterCallbacks({ call, builder }: Query, result: Value): Value {
  return [...arrayField(recordOf(builder), "callbacks").entries.values()].reduce((before, { value, optional }) => {
    const run = (): Value =>
      mapAlternatives(call.invoke(value, before), (one) => {
        const isKept = isTruthy(one);
        return isKept === undefined ? either(one, before) : isKept ? one : before;
      });
    return choose(call, optional ? undefined : true, [run, () => before]);
  }, result);
}

/** The builder on which the project's own version of a method would run. */
function overriding(query: Query, method: string): ObjectValue | undefined {
  const { call, model, builder } = query;
  if (!model || isJoining(query)) return undefined;
  if (hasOwnMethod(model.app.project, builder.class, method)) return builder;
  return isRelation(query) && hasOwnMethod(model.app.project, model.builderClass(), method)
    ? sharing(builder, queryOf(call.evaluator, model))
    : undefined;
}

/** Calls a method as `$this->method()` would, unless that leads to the framework's own. */
export function overridden(query: Query, method: string, ...values: Value[]): Value | undefined {
  const { evaluator, at } = query.call;
  const own = overriding(query, method);
  return own && evaluator.method(own, method, { ...positional(...values), at });
}

export function columnsOrAll(columns: Value | undefined): Value {
  return !columns || columns.kind === "closure" ? list([string("*")]) : columns;
}

/** The framework's `get()`. */
export function rowsBy(query: Query, record: QueryRecord): Value {
  return afterCallbacks(query, collected(query, rowBy(query, record)));
}

/** `$this->get()`. */
export function fetchAll(query: Query, columns?: Value): Value {
  return overridden(query, "get", columnsOrAll(columns)) ?? rowsBy(query, recordWith(query, columns));
}

export function anyOf({ call }: Query, rows: Value): Value {
  return anyValue(asArray(itemsOf(call.evaluator, rows)));
}

/** One item of `$this->get()`. */
export function fetchOne(query: Query, columns?: Value): Value {
  const isDirect = !fieldOf(recordOf(query.builder), "callbacks") && !overriding(query, "get");
  return isDirect ? rowBy(query, recordWith(query, columns)) : anyOf(query, fetchAll(query, columns));
}

/** `$this->first()`. */
export function fetchFirst(query: Query, columns?: Value): Value {
  return overridden(query, "first", columnsOrAll(columns)) ?? either(fetchOne(query, columns), NULL);
}

/** Calls that are left after these steps widen the row. */
const STEPS_FOR_OWN_GET = 20_000;

/** One model of a relation that is being loaded, if the project's own `get()` has a say in it. */
export function rowByOwnBuilder(model: Model, record: QueryRecord): Value | undefined {
  if (!hasOwnMethod(model.app.project, model.builderClass(), "get")) return undefined;
  const { payloads } = model.app;
  // The baseline asks here too, and must not be the one that comes second.
  model.baseline();
  const known = model.fetched.find((one) => same(one.record, record));
  // A `get()` that loads the model's own kind would have no end.
  if (known || model.fetched.some(({ row }) => !row)) return known?.row;
  const fetched: Model["fetched"][number] = { record };
  model.fetched.push(fetched);
  const row = payloads.run(() => {
    const rows = payloads.method(queryOf(payloads, model, record), "get");
    return snapshot(payloads, anyValue(asArray(itemsOf(payloads, rows))));
  }, { steps: STEPS_FOR_OWN_GET });
  if (firstUnknown(row)?.cause.kind !== "limit") return fetched.row = row;
  const why = unknown(`what ${shortName(model.builderClass())}::get() adds is not known`, model.declaration.at);
  return fetched.row = modelValue(model.name, marked(hydratedState(model, record), "is", "open", why));
}
