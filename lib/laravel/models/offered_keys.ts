/** The keys that a model's type offers because some query may have added them, such as `posts_count`. */
import { either } from "../../eval/values/join.ts";
import { BOOL, instanceOf, INT, NULL, type Value } from "../../eval/values/value.ts";
import { snake } from "../support/letter_case.ts";
import { isNumericColumn } from "./columns.ts";
import type { Model } from "./model.ts";
import { aggregateValue } from "./query/sql_columns.ts";
import { isKind, relatedModels, type Relation } from "./relations.ts";

export interface OfferedKey {
  readonly value: Value;
  readonly origin: string;
}

export function readOfferedKeys(model: Model): Map<string, OfferedKey> {
  const options = model.app.config.models;
  const relations = options.relations ? model.relations() : [];
  const countable = relations.filter(({ builders }) => !builders.some((builder) => isKind(model, builder, "MorphTo")));
  const each = (suffix: string, value: Value): [string, Value][] =>
    countable.map(({ method }) => [`${snake(method.name)}_${suffix}`, value]);
  const kinds: [origin: string, keys: [string, Value][]][] = [
    ["foreign key", options.relations && options.guessRelations ? guessedRelations(model) : []],
    ["count", options.counts ? each("count", INT) : []],
    ["exists", options.exists ? each("exists", BOOL) : []],
    ["sum", options.sums ? countable.flatMap(sumsOf) : []],
  ];
  const all = kinds.flatMap(([origin, keys]) => keys.map(([key, value]) => [key, { value, origin }] as const));
  return new Map(all.filter(([key]) => !model.columnNames().has(key) && !model.settings.appends.includes(key)));
}

function sumsOf(relation: Relation): [string, Value][] {
  const related = relation.isMany ? relation.owner.models.of(relatedModels(relation)) : undefined;
  return [...related?.table?.columns.values() ?? []]
    .filter((column) => isNumericColumn(column) && !column.references && !/(?:^|_)id$/.test(column.name))
    .map((
      { name },
    ) => [`${snake(relation.method.name)}_sum_${name}`, aggregateValue("sum", related!.driver, undefined)]);
}

/** `role` for a `role_id` that has a foreign key constraint and no method. */
function guessedRelations(model: Model): [string, Value][] {
  const keys = new Set(model.relations().map(({ key }) => key));
  return [...model.table?.columns.values() ?? []].flatMap(({ name, references, nullable }) => {
    const key = name.replace(/_id$/, "");
    const related = references && key !== name && !keys.has(key)
      ? model.models.all().find(({ tableName }) => tableName === references)
      : undefined;
    return related ? [[key, nullable ? either(instanceOf(related.name), NULL) : instanceOf(related.name)]] : [];
  });
}
