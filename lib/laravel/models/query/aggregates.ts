/** The columns that `withCount()`, `withSum()` and their kin select by a subquery. */
import type { Call } from "../../../eval/call.ts";
import { asArray, EMPTY_ARRAY } from "../../../eval/values/array.ts";
import { eitherOf, mapAlternatives } from "../../../eval/values/join.ts";
import { instanceOf, NEVER, NULL, unknown, UNSET, type Value } from "../../../eval/values/value.ts";
import { snake } from "../../support/letter_case.ts";
import { namesIn } from "../../support/name_lists.ts";
import type { Model } from "../model.ts";
import { relatedModels } from "../relations.ts";
import { fieldOf, newBuilder, type QueryRecord, recordOf, withFields } from "./record.ts";
import { withGlobalScopes } from "./scopes.ts";
import {
  computedColumn,
  firstSelected,
  mayLoseAggregate,
  type RowSource,
  type Selected,
  selecting,
  UNNAMED,
  valueOfSql,
} from "./selection.ts";
import { aggregateValue } from "./sql_columns.ts";

const AGGREGATE = "#aggregate";

export interface Aggregate {
  readonly relations: Value;
  /** `undefined` if it is not known. */
  readonly column?: string;
  /** The SQL function, or empty for the column itself. */
  readonly kind?: string;
  /** The call that gave the relations, which can run their constraints. */
  readonly call?: Call;
}

/** A subquery as it starts, with the aggregate for its one column. */
function startOfSubquery(): QueryRecord {
  return selecting(EMPTY_ARRAY, [computedColumn(AGGREGATE, UNSET)]);
}

/** What a subquery gives, with `UNSET` for its aggregate. Of several columns only the first is kept. */
function subqueryResult(source: RowSource, record: QueryRecord): Value {
  return mapAlternatives(fieldOf(record, "columns")?.value ?? NULL, (columns) => {
    if (!asArray(columns).entries.has(AGGREGATE)) return firstSelected(source, withFields(record, { columns }));
    return mayLoseAggregate(record) ? eitherOf([UNSET, NULL]) : UNSET;
  });
}

/** The same for a model's global scopes, one of which may `select()` in place of the aggregate. */
export function readScopedAggregate(model: Model): Value {
  return subqueryResult({ models: model.models, model }, withGlobalScopes(model, startOfSubquery()));
}

/** The same after a constraint, as in `withCount(['a' => fn ($q) => $q->select(...)])`, and then the scopes. */
function constrainedResult(model: Model, defined: QueryRecord, constrain?: { call: Call; callback: Value }): Value {
  let record = withFields(startOfSubquery(), { unscoped: fieldOf(defined, "unscoped")?.value });
  if (constrain) {
    const builder = newBuilder(constrain.call.evaluator, model.builderClass(), instanceOf(model.name), record);
    constrain.call.invoke(constrain.callback, builder);
    record = recordOf(builder);
  }
  const [own, scoped] = [subqueryResult({ models: model.models, model }, record), model.scopedAggregate()];
  return scoped === UNSET ? own : eitherOf([scoped, fieldOf(record, "unscoped") || constrain ? own : NEVER]);
}

/** The columns that `withCount`, `withSum` and their kin add. */
export function aggregateColumns({ models, model }: RowSource, { relations, column, kind, call }: Aggregate): Selected {
  const { items, isComplete } = namesIn(relations);
  const unnamed = computedColumn(UNNAMED, unknown("the query adds aggregates whose names are not known"));
  const columns = items.map(({ name: written, detail, optional }) => {
    const [name, alias] = written.split(/\s+as\s+/i);
    if (alias === undefined && (column === undefined || kind === undefined)) return unnamed;
    const key = alias ?? snake(`${name} ${kind} ${column!.toLowerCase()}`.replace(/[^\w\s]/g, "").trim());
    const relation = model?.relation(name);
    const source = { models, model: relation && models.of(relatedModels(relation)) };
    const held = relation && column !== undefined && column !== "*"
      ? valueOfSql(source, recordOf(relation.builders[0]), column)
      : undefined;
    const value = kind === undefined || !/^(?:|count|exists|sum|avg|min|max)$/.test(kind) || (kind === "" && !held)
      ? unknown(`what ${key} holds is not known`)
      : aggregateValue(kind || "max", (source.model ?? model)?.driver, held?.kind === "unknown" ? undefined : held);
    const constrain = call && detail?.kind === "closure" ? { call, callback: detail } : undefined;
    const selected = source.model && kind !== "exists"
      ? constrainedResult(source.model, recordOf(relation!.builders[0]), constrain)
      : UNSET;
    return computedColumn(key, mapAlternatives(selected, (one) => one === UNSET ? value : one), optional);
  });
  return isComplete ? columns : [...columns, unnamed];
}
