/** What code gets when it reads an attribute or a relation of a model. */
import type { Span } from "../../base/diagnostic.ts";
import { documentedProperty } from "../../eval/declared.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { change, snapshot } from "../../eval/identities.ts";
import { cloneOf } from "../../eval/objects.ts";
import { anyArray, ArrayBuilder, asArray, EMPTY_ARRAY, makeArray } from "../../eval/values/array.ts";
import { either, eitherOf, filterAlternatives, mapAlternatives, same } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  classOf,
  type Entry,
  firstUnknown,
  isNever,
  knownString,
  NULL,
  type ObjectValue,
  serialisedAs,
  STRING,
  unknown,
  UNSET,
  type Value,
} from "../../eval/values/value.ts";
import { castText, settingOf } from "../eloquent/settings.ts";
import { camel } from "../support/letter_case.ts";
import { isClassCast } from "./casts.ts";
import { castOf, convert, type ModelAttribute } from "./conversion.ts";
import { readRelation } from "./loaded_relations.ts";
import type { Model } from "./model.ts";
import { pivotColumns, pivotMarks } from "./pivots.ts";
import { howLoaded } from "./query/hydration.ts";
import { recordOf } from "./query/record.ts";
import { aggregateValue } from "./query/sql_columns.ts";
import { relatedModels, type Relation } from "./relations.ts";
import {
  fullState,
  hasMark,
  type Instance,
  marked,
  markIn,
  marksIn,
  type ModelState,
  valueOfMark,
  whyOpen,
} from "./state.ts";

/** An attribute before any cast. It is `UNSET` where the model lacks it. */
export function storedAttribute(model: Model, state: ModelState, name: string): Value {
  return valueOfMark(markIn(state, "set", name), model.columnNames().has(name) ? model.raw(name) : UNSET);
}

export function orNull(stored: Value): Value {
  return alternatives(stored).includes(UNSET) ? mapAlternatives(stored, (one) => one === UNSET ? NULL : one) : stored;
}

/** `$this->attributes`. */
export function storedAttributes(model: Model, state: ModelState): ArrayValue {
  const entries = new Map<string, Entry>();
  for (const name of new Set([...model.columnNames(), ...marksIn(state, "set").map(([name]) => name)])) {
    const stored = storedAttribute(model, state, name);
    const value = filterAlternatives(stored, (one) => one !== UNSET);
    if (!isNever(value)) entries.set(name, { value, optional: value !== stored });
  }
  const further = whyOpen(state) ?? markIn(state, "is", "overfilled")?.value;
  return makeArray(entries, { rest: further && { key: STRING, value: further } });
}

/** The same as the model's own code sees it, which may ask for a column that no migration shows. */
export function attributesProperty(model: Model, state: ModelState): Value {
  const lost = unknown(`no migration creates the table of ${model.name}`, model.declaration.at);
  return model.table ? storedAttributes(model, state) : anyArray(lost);
}

/** `$this->casts`. */
export function castsProperty(instance: Instance): ArrayValue {
  const declared = new ArrayBuilder(asArray(settingOf(instance.model.settings.prototype, "casts")));
  return marksIn(fullState(instance), "cast").reduce((all, [name, mark]) => all.put(name, mark), declared).build();
}

/** An attribute of an instance, given its stored value. It is that of the class where the instance makes no difference. */
export function attributeOf(
  instance: Instance,
  { name, raw, isAppended }: { name: string; raw: Value; isAppended?: boolean },
): ModelAttribute {
  const { model, object } = instance;
  const state = fullState(instance);
  const [declared, mark] = [castOf(model, name), markIn(state, "cast", name)];
  // Without `$timestamps`, those columns are no dates.
  const isUncast = model.settings.dates.includes(name) && !model.settings.casts.has(name) && !mark &&
    hasMark(state, "is", "unstamped");
  const markedCast = knownString(mark?.value);
  const runsCode = model.row.runsCode(name) || (markedCast !== undefined && isClassCast(model.app, markedCast));
  const isAsRead = !mark && isUncast === false && same(raw, model.raw(name)) &&
    !(runsCode && marksIn(state, "set").length > 0);
  const known = isAsRead ? isAppended ? model.row.appended(name) : model.attribute(name) : undefined;
  if (known) return known;
  const keepsOwn = mark ? mark.optional || (declared !== undefined && model.overridesInProject("getCasts")) : !isUncast;
  const casts = [
    ...mark ? alternatives(mark.value).map((cast) => castText(model.app, cast)) : [],
    ...keepsOwn ? [declared] : [],
    ...isUncast === false ? [] : [undefined],
  ];
  const stored = {
    name,
    raw,
    isAppended,
    model: runsCode ? snapshot(model.app.payloads, object) : object,
    attributes: runsCode ? attributesProperty(model, state) : NULL,
  };
  return model.row.converting(name, () => {
    const results = casts.map((cast) => convert(model, { ...stored, cast }));
    return {
      ...results[0],
      php: eitherOf(results.map(({ php }) => php)),
      json: eitherOf(results.map(({ json }) => json)),
    };
  });
}

export interface AttributeRead {
  readonly evaluator: Evaluator;
  readonly name: string;
  readonly at?: Span;
}

/** `getAttributeValue()`; `undefined` if the model has no such attribute. */
export function readAttributeValue(instance: Instance, { evaluator, name }: AttributeRead): Value | undefined {
  const { model } = instance;
  const state = fullState(instance);
  const stored = storedAttribute(model, state, name);
  if (stored === UNSET && !model.attribute(name)) return undefined;
  const isMarked = markIn(state, "set", name) !== undefined;
  const { php } = attributeOf(instance, { name, raw: isMarked ? orNull(stored) : model.raw(name) });
  if (hasMark(state, "is", "exact") && model.attribute(name)?.accessor) {
    // The accessor has run on a copy, and may have loaded these.
    const unloaded = model.relationsItReads().filter(({ method }) => !markIn(state, "relation", method.name));
    const load = (before: ModelState, { method }: Relation): ModelState =>
      marked(before, "relation", method.name, howLoaded(model, state, { name: method.name, mark: EMPTY_ARRAY }), true);
    if (unloaded.length > 0) change(evaluator, instance.object, (before) => unloaded.reduce(load, before));
  }
  const override = firstUnknown(php) && model.overrides().get(name);
  // The class's value is shared by every reader, so one that can change is copied.
  return override ? serialisedAs(override.type) : php === model.attribute(name)?.php ? cloneOf(evaluator, php) : php;
}

/** `getAttribute()`. */
export function readAttribute(instance: Instance, read: AttributeRead): Value {
  const { model, object } = instance;
  const { evaluator, name } = read;
  const attribute = readAttributeValue(instance, read);
  const mayBeAbsent = !model.attribute(name) &&
    alternatives(storedAttribute(model, fullState(instance), name)).includes(UNSET);
  if (attribute && !mayBeAbsent) return attribute;
  const relation = readRelation(instance, read);
  if (attribute) return either(attribute, relation ?? NULL);
  return relation ?? (isSurelyAbsent(instance, name) ? NULL : undefined) ??
    documentedProperty(evaluator, object, name) ?? unloadedAggregate(model, name) ??
    anyPivot(model, name) ?? missingAttribute(model, read);
}

/** Whether all of a model's attributes are known, and none of its methods may be a relation of this name. */
function isSurelyAbsent(instance: Instance, name: string): boolean {
  const { model } = instance;
  const state = fullState(instance);
  const isKnown = hasMark(state, "is", "new") || hasMark(state, "is", "exact") || hasMark(state, "set", name) ||
    (name === "pivot" && pivotsIn(state, { isSure: true }).length > 0);
  return isKnown === true && !storedAttributes(model, state).rest && model.table !== undefined &&
    !model.table.isPartial &&
    model.unseenAncestors.length === 0 && !model.overridesMethod(name);
}

/** The pivots that a model holds, under any name. */
export function pivotsIn(state: ModelState, { isSure = false } = {}): ObjectValue[] {
  return marksIn(state, "relation").filter(([, { optional }]) => !(isSure && optional))
    .flatMap(([, { value }]) => alternatives(value))
    .filter((one): one is ObjectValue => pivotColumns(one) !== undefined);
}

/** `$model->pivot`, for a model that may have come through any of the relations that lead to it. */
function anyPivot(model: Model, name: string): Value | undefined {
  const { models } = model;
  const pivots = models.withPivotAccessor(name).flatMap((other) => other.relations())
    .flatMap(({ builders }) => builders)
    .filter((builder) => classOf(builder.typeArguments[0]) === model.name)
    .flatMap((builder) => markIn(pivotMarks(models, recordOf(builder)), "relation", name)?.value ?? []);
  return pivots.length > 0 ? either(...pivots, NULL) : undefined;
}

/** `posts_count` and its kin are `null` unless a query has added them. */
function unloadedAggregate(model: Model, name: string): Value | undefined {
  const [, relationName, kind, column = ""] = /^(\w+?)_(count|exists|sum|avg|min|max)(?:_(\w+))?$/.exec(name) ?? [];
  const relation = relationName ? model.relation(camel(relationName)) ?? model.relation(relationName) : undefined;
  const related = relation && model.models.of(relatedModels(relation));
  const held = related?.table?.columns.has(column) ? related.raw(column) : undefined;
  return relation && either(aggregateValue(kind, related?.driver, held), NULL);
}

function missingAttribute(model: Model, { name, at }: AttributeRead): Value {
  const unseen = model.unseenAncestors[0];
  return unknown(
    `${model.name} has no column, accessor or relation ${name}${unseen ? `, unless ${unseen} adds it` : ""}`,
    at,
    { kind: "missing-attribute", model: model.name, attribute: name },
  );
}
