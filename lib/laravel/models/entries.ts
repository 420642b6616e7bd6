/** What a model's `toArray()` holds. */
import { asArray, makeArray } from "../../eval/values/array.ts";
import { either } from "../../eval/values/join.ts";
import {
  type ArrayValue,
  BOOL,
  type Entry,
  instanceOf,
  INT,
  NULL,
  serialisedAs,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import type { Declared } from "../../php/ast.ts";
import { Call } from "../../eval/call.ts";
import { positional } from "../../eval/arguments.ts";
import type { OriginKind } from "../../types/type.ts";
import { snake } from "../support/letter_case.ts";
import { accessorNames } from "./accessors.ts";
import { isNumericColumn } from "./columns.ts";
import { aggregate, aggregateValue, eagerLoad } from "./loading.ts";
import type { Model } from "./model.ts";
import { isKind, relatedModels, type Relation, relationValue } from "./relations.ts";
import { settingOf } from "../eloquent/settings.ts";
import { combined, hasMark, markOf, marksOf, PLAIN, unmarked, type View } from "./view.ts";

export interface ModelEntry extends Entry {
  readonly group: "column" | "accessor" | "relation";
  /** Where its type comes from, for people. */
  readonly origin: string;
  readonly originKind?: OriginKind;
  /** The name that `$hidden` and `$visible` know it by, if that is not its key. */
  readonly name?: string;
  readonly declaration?: Declared;
}

export type ModelEntries = ReadonlyMap<string, ModelEntry>;

/** What `$with` and `$withCount` load with every query. */
export function defaultView(model: Model): View {
  const { deployment } = model.app;
  const [relations, counts] = ["with", "withCount"].map((name) => settingOf(model.settings.prototype, name));
  return asArray(deployment.remember(`view of ${model.name}`, () => {
    const loading = { call: new Call(deployment, { name: "with" }, positional()), model };
    return aggregate(loading, eagerLoad(loading, PLAIN, [relations]), { values: [counts], kind: "count" });
  }));
}

/** A view on top of the model's own. */
export function effectiveView(model: Model, view: View): View {
  const defaults = marksOf(defaultView(model), "with").reduce((before, [name]) => {
    return markOf(view, "without", name) || markOf(view, "without", "*") ? unmarked(before, "with", name) : before;
  }, defaultView(model));
  return combined(defaults, view);
}

export function entriesOf(model: Model, given: View): ModelEntries {
  const view = effectiveView(model, given);
  const entries = new Map([...attributeEntries(model, view), ...relationEntries(model, view)]);
  for (const [key, mark] of marksOf(view, "add")) {
    const cast = model.settings.casts.has(key) || model.attribute(key)?.accessor
      ? model.attribute(key)!.json
      : undefined;
    entries.set(key, {
      ...mark,
      value: cast ?? mark.value,
      group: entries.get(key)?.group ?? "relation",
      origin: "query",
    });
  }
  for (const [name, { type, optional, origin }] of model.overrides()) {
    const key = entries.has(name) ? name : model.relation(name)?.key ?? name;
    // A name that nothing else knows is a column that the schema misses.
    const isExtra = !model.attribute(name) && !model.relation(name) && hasMark(view, "is", "narrowed") === false;
    const entry = entries.get(key) ?? (isExtra ? { group: "column" as const, optional: false } : undefined);
    if (entry) {
      entries.set(key, {
        ...entry,
        value: serialisedAs(type),
        optional: optional || entry.optional,
        origin,
        originKind: undefined,
      });
    }
  }
  return new Map([...entries].flatMap(([key, entry]) => {
    const isSent = isVisible(model, view, entry.name ?? key);
    return isSent === false ? [] : [[key, isSent ? entry : { ...entry, optional: true }] as const];
  }));
}

function isVisible({ settings: { hidden, visible }, app }: Model, view: View, name: string): boolean | undefined {
  const isHidden = !app.config.models.hidden &&
    (hidden.includes(name) || (visible.length > 0 && !visible.includes(name)));
  const isFlipped = hasMark(view, isHidden ? "show" : "hide", name);
  return isFlipped === undefined ? undefined : isFlipped === isHidden;
}

function* attributeEntries(model: Model, view: View): Generator<[string, ModelEntry]> {
  const isNarrowed = hasMark(view, "select", "*") ? false : hasMark(view, "is", "narrowed");
  const entry = (name: string, group: ModelEntry["group"], optional: boolean): [string, ModelEntry][] => {
    const absent = unknown(`${model.name} has no accessor for the appended ${name}`, model.declaration.at);
    const { json = absent, origin = "$appends", originKind, accessor } = model.attribute(name) ?? {};
    return accessor && model.app.discovery.ignores(accessor)
      ? []
      : [[name, { value: json, optional, group, origin, originKind, declaration: accessor }]];
  };
  for (const name of model.columnNames()) {
    const isSelected = isNarrowed === false || (hasMark(view, "select", name) ?? undefined);
    const mayBeSelected = isNarrowed === undefined || isSelected === undefined || markOf(view, "is", "open") ||
      markOf(view, "select", "*");
    if (isSelected || mayBeSelected) {
      const { mayBeDropped = false, isInvisible = false } = model.table?.columns.get(name) ?? {};
      yield* entry(name, "column", !isSelected || mayBeDropped || (isInvisible && !hasMark(view, "select", name)));
    }
  }
  const { appends } = model.settings;
  const offered = model.app.config.models.accessors === "all"
    ? accessorNames(model.app, model.name).filter((name) => model.attribute(name)?.accessor)
    : [];
  for (const name of new Set([...appends, ...marksOf(view, "append").map(([one]) => one), ...offered])) {
    const isAppended = appends.includes(name) || hasMark(view, "append", name) === true;
    if (!model.columnNames().has(name) || (isNarrowed !== false && isAppended)) {
      yield* entry(name, "accessor", !isAppended);
    }
  }
}

function* relationEntries(model: Model, view: View): Generator<[string, ModelEntry]> {
  const options = model.app.config.models;
  // The code that made such a view is known, and so is what it loads.
  const isExact = hasMark(view, "is", "narrowed") === true;
  const relations = options.relations ? model.relations() : [];
  for (const relation of relations) {
    const { key, method } = relation;
    const mark = markOf(view, "with", method.name);
    if (!mark && isExact) continue;
    const value = relationValue(relation, mark ? asArray(mark.value) : PLAIN);
    const origin = `relation ${relation.builders[0].class.replace(/^.*\\/, "")}`;
    yield [key, {
      value,
      optional: !mark || mark.optional,
      group: "relation",
      origin,
      originKind: "relation",
      name: method.name,
      declaration: method,
    }];
  }
  for (const [name, { optional }] of options.relations ? marksOf(view, "with") : []) {
    if (model.relation(name)) continue;
    const value = unknown(`${model.name} has no relation ${name} that can be read`, model.declaration.at);
    yield [snake(name), { value, optional, group: "relation", origin: "$with", name }];
  }
  if (isExact) return;
  const extra = (key: string, value: Value, origin: string): [string, ModelEntry][] => {
    return model.columnNames().has(key) || model.settings.appends.includes(key)
      ? []
      : [[key, { value, optional: true, group: "relation", origin }]];
  };
  for (const [key, value] of options.relations && options.guessRelations ? guessedRelations(model) : []) {
    yield* extra(key, value, "foreign key");
  }
  const countable = relations.filter(({ builders }) => !builders.some((builder) => isKind(model, builder, "MorphTo")));
  for (const { method } of options.counts ? countable : []) yield* extra(`${snake(method.name)}_count`, INT, "count");
  for (const { method } of options.exists ? countable : []) {
    yield* extra(`${snake(method.name)}_exists`, BOOL, "exists");
  }
  for (const [key, value] of options.sums ? countable.flatMap(sumsOf) : []) yield* extra(key, value, "sum");
}

function sumsOf(relation: Relation): [string, Value][] {
  const related = relation.isMany ? relation.owner.models.of(relatedModels(relation)) : undefined;
  return [...related?.table?.columns.values() ?? []]
    .filter((column) => isNumericColumn(column) && !column.references && !/(?:^|_)id$/.test(column.name))
    .map(({ name }) => [`${snake(relation.method.name)}_sum_${name}`, aggregateValue("sum", related, name)]);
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

/** Whether a view may hold keys besides its entries. */
export function isOpen(view: View): boolean {
  return markOf(view, "is", "open") !== undefined ||
    (markOf(view, "is", "joined") !== undefined && hasMark(view, "is", "narrowed") !== true);
}

/** `toArray()` as PHP code sees it. */
export function arrayOf(model: Model, view: View, { withRelations = true } = {}): ArrayValue {
  const entries = [...entriesOf(model, view)].filter(([, { originKind }]) =>
    withRelations || originKind !== "relation"
  );
  return makeArray(new Map(entries.map(([key, { value, optional }]) => [key, { value, optional }])));
}
