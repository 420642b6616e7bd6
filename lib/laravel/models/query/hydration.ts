/** The one step from a query's record to its rows. */
import type { Evaluator } from "../../../eval/evaluator.ts";
import { plainObject } from "../../../eval/objects.ts";
import { ArrayBuilder, asArray, EMPTY_ARRAY, makeArray } from "../../../eval/values/array.ts";
import { stateOf } from "../../../eval/values/identity.ts";
import { either, mapAlternatives, same } from "../../../eval/values/join.ts";
import {
  alternatives,
  type Entry,
  firstUnknown,
  instanceOf,
  NEVER,
  string,
  TRUE,
  unknown,
  UNSET,
  type Value,
} from "../../../eval/values/value.ts";
import { storedAttribute } from "../attribute_reads.ts";
import type { Model } from "../model.ts";
import type { Models } from "../models.ts";
import { pivotMarks } from "../pivots.ts";
import { keyColumnOf } from "../relations.ts";
import { marked, markIn, type ModelState, modelValue, overlaid, PLAIN, unmarked, widened } from "../state.ts";
import { type Loads, loadsOf, relationMarks } from "./eager_loads.ts";
import {
  arrayField,
  arrayIn,
  fieldOf,
  type QueryRecord,
  settled,
  SHAPING_FIELDS,
  textField,
  withFields,
} from "./record.ts";
import { rowByOwnBuilder } from "./fetching.ts";
import { withGlobalScopes } from "./scopes.ts";
import { type RowSource, selectedRow, UNNAMED } from "./selection.ts";

const UNALIASED = unknown("the query selects SQL that has no alias");

/** One result of a query whose models are `targets`. `holder` is the model whose relation it is. */
export function hydrate(models: Models, targets: Value, record: QueryRecord, holder?: Value): Value {
  const inverse = textField(record, "inverse");
  return mapAlternatives(targets, (one) => {
    if (one.kind !== "object") return one;
    const model = models.of(one);
    const own = model ? hydratedState(model, recordFor(model, settled(record))) : PLAIN;
    const state = overlaid(own, pivotMarks(models, record, model));
    // A model that is being sent already is sent without its relations, so the way back may be left out.
    return modelValue(one.class, inverse && holder ? marked(state, "relation", inverse, holder, true) : state);
  });
}

/** A `morphTo` has a query of its own for each class. */
function recordFor(model: Model, record: QueryRecord): QueryRecord {
  const entry = arrayField(record, "morphs").entries.get(model.name);
  if (!entry) return record;
  const own = arrayIn(entry);
  const loads = overlaid(arrayField(record, "loads"), arrayField(own, "loads"));
  return withFields(overlaid(record, own), { loads });
}

/** One result of the base builder. */
export function plainRow(evaluator: Evaluator, source: RowSource, record: QueryRecord): Value {
  const { values } = selectedRow(source, record);
  const isKnown = !fieldOf(record, "doubt") && values.entries.size > 0;
  return isKnown ? plainObject(evaluator, values) : instanceOf("stdClass");
}

/** How a query's rows differ from those that their class reads. */
export function hydratedState(model: Model, record: QueryRecord): ModelState {
  if (!SHAPING_FIELDS.some((field) => fieldOf(record, field))) return PLAIN;
  const [baseline, state] = [model.baseline(), marksOfRows(model, record)];
  const marks = new Map(state.entries);
  for (const [key, plain] of baseline.entries) {
    const own = marks.get(key);
    const [, aspect, name] = /^(\w+) (.*)$/s.exec(String(key))!;
    const undone = aspect === "set" && model.columnNames().has(name) ? model.raw(name) : UNSET;
    if (own && !own.optional === !plain.optional && same(own.value, plain.value)) marks.delete(key);
    else if (aspect === "set" || aspect === "relation") {
      marks.set(key, { value: !own ? undone : either(own.value, own.optional ? undone : NEVER) });
    }
  }
  return makeArray(marks);
}

/** What `$with`, `$withCount`, `newQuery()`, global scopes and `retrieved` listeners do to every row of a model. */
export function readBaseline(model: Model): ModelState {
  const isShaped = model.defaultLoads().entries.size > 0 || model.defaultCounts().length > 0 ||
    model.hooks().shapingScopes().length > 0 || SHAPING_FIELDS.some((field) => fieldOf(model.ownStart().usual, field));
  return overlaid(isShaped ? marksOfRows(model, EMPTY_ARRAY) : model.hooks().whenRetrieved(), byOwnBuilder(model));
}

/** What a builder's own `get()` does. Some rows come past it, such as a cursor's, so each mark is optional. */
function byOwnBuilder(model: Model): ModelState {
  const row = rowByOwnBuilder(model, EMPTY_ARRAY);
  if (row?.kind !== "object" || row.class !== model.name) return PLAIN;
  const { entries } = unmarked(stateOf(row), (aspect) => aspect === "is");
  return makeArray(new Map([...entries].map(([key, { value }]) => [key, { value, optional: true }])));
}

function marksOfRows(model: Model, given: QueryRecord): ModelState {
  const record = withGlobalScopes(model, given);
  const { values, isNarrowed, named } = selectedRow({ models: model.models, model }, record);
  const marks = new ArrayBuilder();
  const set = (name: string, value: Value): unknown => marks.put(`set ${name}`, { value });
  const orAbsent = ({ value, optional }: Entry): Value => optional ? either(value, UNSET) : value;
  for (const name of model.columnNames()) {
    const entry = values.entries.get(name) ?? (values.rest && { value: model.raw(name), optional: true });
    const isRevealed = named.has(name) && model.table?.columns.get(name)?.isInvisible;
    if (!entry) set(name, UNSET);
    else if (entry.optional || isRevealed || !same(entry.value, model.raw(name))) set(name, orAbsent(entry));
  }
  for (const [name, entry] of values.entries) if (!model.columnNames().has(`${name}`)) set(`${name}`, orAbsent(entry));
  for (const [name, entry] of arrayField(record, "casts").entries) marks.put(`cast ${name}`, entry);
  if (values.rest) marks.put("is open", { value: firstUnknown(values.rest.value) ?? UNALIASED });
  const loads = loadsOf(model, record);
  if (isNarrowed && !values.rest && !loads.entries.has(UNNAMED)) {
    marks.put("is exact", { value: TRUE });
  }
  const full = marks.build();
  const state = overlaid(loaded(model, full, { loads, full }), model.hooks().whenRetrieved());
  const doubt = fieldOf(given, "doubt");
  return doubt ? widened(state, alternatives(doubt.value)[0]) : state;
}

/** A state in which relations are loaded anew. `full` tells which keys the model has. */
export function loaded(
  model: Model,
  state: ModelState,
  { loads, full }: { loads: Loads; full: ModelState },
): ModelState {
  return relationMarks(loads).filter(([name]) => name !== UNNAMED).reduce((before, [name, { value, optional }]) => {
    const mark = mapAlternatives(value, (one) => howLoaded(model, full, { name, mark: one }));
    return marked(before, "relation", model.relation(name)?.method.name ?? name, mark, optional);
  }, state);
}

/** A relation's mark, with a note if the key that leads to it may be missing, or may lead nowhere. */
export function howLoaded(model: Model, state: ModelState, { name, mark }: { name: string; mark: Value }): Value {
  const relation = model.relation(name);
  const column = relation && keyColumnOf(relation);
  if (column === undefined) return mark;
  const isUnchecked = markIn(state, "unchecked", column) !== undefined;
  if (!isUnchecked && !markIn(state, "set", column)) return mark;
  const keys = alternatives(storedAttribute(model, state, column));
  const isMissing = keys.map(({ kind }) => kind === "null");
  if (!isUnchecked && !isMissing.includes(true)) return mark;
  return new ArrayBuilder(asArray(mark)).put("orphan", { value: string(column), optional: isMissing.includes(false) })
    .build();
}
