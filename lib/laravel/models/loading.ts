/** How `with`, `withCount`, `select` and their kin change a view. Queries and models share them. */
import { asArray, knownValues, list } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { either } from "../../eval/values/join.ts";
import {
  alternatives,
  BOOL,
  INT,
  type Key,
  knownString,
  NULL,
  NUMBER,
  STRING,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { snake } from "../support/letter_case.ts";
import { BUILDER } from "../eloquent/classes.ts";
import { rawValue } from "./columns.ts";
import type { Model } from "./model.ts";
import { builderView, newBuilder } from "./query_state.ts";
import { relatedModels } from "./relations.ts";
import { combined, marked, markOf, marksOf, PLAIN, unmarked, type View } from "./view.ts";
import { ArrayBuilder } from "../../eval/values/array.ts";

/** A call that changes the view of a model's instances. */
export interface Loading {
  readonly call: Call;
  readonly model?: Model;
}

interface RelationToLoad {
  readonly name: string;
  /** A closure that constrains the relation, or the relations to load below it. */
  readonly detail?: Value;
  /** Whether it is given on some paths only. */
  readonly optional: boolean;
}

/** The names in `f('a', 'b')`, `f(['a', 'b' => $detail])` or `f('a', $closure)`; `isComplete` unless some are unknown. */
export function namesIn(values: readonly Value[]): { items: RelationToLoad[]; isComplete: boolean } {
  const isPair = values.length === 2 && values[1].kind === "closure";
  const name = isPair ? knownString(values[0]) : undefined;
  if (name) return { items: [{ name, detail: values[1], optional: false }], isComplete: true };
  const array = values.length === 1 && values[0].kind !== "string" ? asArray(values[0]) : list(values);
  let isComplete = !array.rest;
  const items = [...array.entries].flatMap(
    ([key, { value, optional = false }]: [Key, { value: Value; optional?: boolean }]): RelationToLoad[] => {
      if (typeof key === "string") return [{ name: key, detail: value, optional }];
      const names = alternatives(value).map(knownString);
      isComplete &&= !names.includes(undefined);
      return names.flatMap((one) => one === undefined ? [] : { name: one, optional: optional || names.length > 1 });
    },
  );
  return { items, isComplete };
}

/** Makes every mark optional, for a change that happens on some paths only. */
function perhaps(change: View, optional: boolean): View {
  if (!optional) return change;
  const builder = new ArrayBuilder();
  for (const [key, mark] of change.entries) builder.put(key, { ...mark, optional });
  return builder.build();
}

/** `with('author:id,name', ['comments.author' => fn ($query) => ...])`. */
export function eagerLoad(loading: Loading, view: View, values: readonly Value[]): View {
  return namesIn(values).items.reduce((before, { name, detail, optional }) => {
    const [path, columns] = name.split(":");
    return combined(before, perhaps(loadPath(loading, path.split("."), { detail, columns }), optional));
  }, view);
}

function loadPath(
  { call, model }: Loading,
  [name, ...deeper]: readonly string[],
  last: { detail?: Value; columns?: string },
): View {
  const relation = model?.relation(name);
  const related = relation && relatedModels(relation);
  const inner = { call, model: model?.models.of(related) };
  let view = PLAIN;
  if (deeper.length > 0) view = loadPath(inner, deeper, last);
  else if (last.detail?.kind === "closure") {
    const builder = newBuilder(
      call.evaluator,
      relation?.builders[0].class ?? BUILDER,
      related ?? unknown("the relation is not known"),
    );
    call.invoke(last.detail, builder);
    view = builderView(builder);
  } else if (last.detail) view = eagerLoad(inner, view, [last.detail]);
  if (deeper.length === 0 && last.columns) {
    view = selectNames(inner.model, marked(view, "is", "narrowed"), last.columns.split(","));
  }
  return marked(PLAIN, "with", relation?.method.name ?? name, view);
}

/** `withCount`, `withSum`, `loadExists`... `column` is what is aggregated. */
export function aggregate(
  { model }: Loading,
  view: View,
  { values, kind, column }: { values: readonly Value[]; kind: string; column?: string },
): View {
  return namesIn(values).items.reduce((before, { name: written, optional }) => {
    const [name, alias] = written.split(/\s+as\s+/i);
    const key = alias ?? snake(`${name} ${kind} ${column ?? ""}`.replace(/[^\w\s]/g, "").trim());
    const relation = model?.relation(name);
    const value = aggregateValue(kind, relation && model!.models.of(relatedModels(relation)), column);
    return combined(before, perhaps(marked(PLAIN, "add", key, value), optional));
  }, view);
}

/** Every aggregate but a count is `NULL` over no rows. */
export function aggregateValue(kind: string, model: Model | undefined, columnName: string | undefined): Value {
  if (kind === "count") return INT;
  if (kind === "exists") return BOOL;
  const column = model?.table?.columns.get(columnName?.replace(/^.*\./, "") ?? "");
  if (kind === "min" || kind === "max") {
    return either(column ? rawValue(column, model!.driver) : either(NUMBER, STRING), NULL);
  }
  // Servers widen a sum or an average to a decimal, which their drivers give as text.
  return either(NUMBER, model?.driver === "sqlite" ? NULL : STRING, NULL);
}

/** `select(...)`; with `adds`, `addSelect(...)`. */
export function select(
  { model }: Loading,
  view: View,
  { values, adds }: { values: readonly Value[]; adds: boolean },
): View {
  const given = values.length === 1 ? knownValues(values[0]) ?? values : values;
  const { items, isComplete } = namesIn(values);
  let result = adds ? view : marksOf(view, "select").reduce((before, [name]) => unmarked(before, "select", name), view);
  // A subquery that is added to no selection comes on top of all columns.
  if (!adds || items.some(({ detail }) => !detail) || given.length === 0) result = marked(result, "is", "narrowed");
  else if (!markOf(result, "is", "narrowed")) result = marked(result, "select", "*");
  if (!isComplete) result = marked(result, "is", "open");
  return items.reduce((before, { name, detail, optional }) => {
    const change = detail
      ? marked(PLAIN, "add", name, unknown(`${name} is selected by a subquery`))
      : selectNames(model, PLAIN, [name]);
    return combined(before, perhaps(change, optional));
  }, result);
}

/** `id`, `users.*`, `users.name as author`, `count(*) as total`. */
export function selectNames(model: Model | undefined, view: View, names: readonly string[]): View {
  return names.reduce((before, written) => {
    const [, expression, alias] = /^\s*(.*?)(?:\s+as\s+[`"']?(\w+)[`"']?)?\s*$/is.exec(written)!;
    const [, table, name] = /^(?:[`"]?(\w+)[`"]?\.)?[`"]?(\w+|\*)[`"]?$/.exec(expression) ?? [];
    const isOwn = table === undefined || table === model?.tableName;
    if (name && isOwn && (alias ?? name) === name && (name === "*" || model?.columnNames().has(name) !== false)) {
      return marked(before, "select", name);
    }
    const key = alias ?? name;
    if (!key || key === "*") return marked(before, "is", "open");
    const column = name && model?.models.table(table ?? model.tableName)?.columns.get(name);
    // A column of another table comes through a join, which may be an outer one.
    const known = column
      ? either(rawValue(column, model!.driver), column.nullable || !isOwn ? NULL : rawValue(column, model!.driver))
      : undefined;
    return marked(
      before,
      "add",
      key,
      known ?? (/^count\s*\([^()]*\)$/i.test(expression) ? INT : unknown(`${key} is selected by SQL`)),
    );
  }, view);
}
