/** What a relation adds to the models that it loads: a pivot, or the key that it went through. */
import { asArray, EMPTY_ARRAY, fromPairs, makeArray } from "../../eval/values/array.ts";
import { stateOf, withState } from "../../eval/values/identity.ts";
import { either } from "../../eval/values/join.ts";
import {
  type Entry,
  INT,
  NULL,
  type ObjectValue,
  STRING,
  string,
  TRUE,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { PIVOT } from "../eloquent/classes.ts";
import { namesIn } from "../support/name_lists.ts";
import { rawValue, storedValue } from "./columns.ts";
import type { Model } from "./model.ts";
import type { Models } from "./models.ts";
import { arrayField, fieldOf, type QueryRecord, textField } from "./query/record.ts";
import { isOneRow } from "./query/selection.ts";
import { marked, markIn, type ModelState, modelValue, PLAIN, unmarked } from "./state.ts";

/** `related` is the model that the relation leads to. */
export function pivotMarks(models: Models, record: QueryRecord, related?: Model): ModelState {
  if (fieldOf(record, "pivotTable")) {
    return marked(PLAIN, "relation", textField(record, "accessor") ?? "pivot", pivotOf(models, record, related));
  }
  const through = models.of(fieldOf(record, "through")?.value);
  if (!through) return PLAIN;
  const column = through.table?.columns.get(textField(record, "firstKey") ?? "");
  const key = column ? rawValue(column, through.driver) : either(INT, STRING);
  return marked(PLAIN, "set", "laravel_through_key", asSelected(record, key));
}

function asSelected(record: QueryRecord, value: Value): Value {
  return isOneRow(record) ? either(value, NULL) : value;
}

/** The values that a pivot starts with: those that the relation gives it, and those that it selects. */
function pivotValues(models: Models, record: QueryRecord, related?: Model): Map<string, Entry> | undefined {
  const { items, isComplete } = namesIn(fieldOf(record, "pivotColumns")?.value ?? EMPTY_ARRAY);
  if (!isComplete) return undefined;
  const tableName = textField(record, "pivotTable");
  const table = models.table(tableName, related?.connection) ?? models.table(tableName);
  const { driver } = models.app.schema().connections().named(related?.connection);
  const custom = models.of(fieldOf(record, "using")?.value);
  const values = new Map([...arrayField(record, "pivotValues").entries].map(([name, entry]) => [`${name}`, entry]));
  for (const [position, { name, optional }] of items.entries()) {
    const column = table?.columns.get(name);
    // Without the table, the two keys are still sure to be keys.
    const absent = position < 2 ? either(INT, STRING) : unknown(`no migration creates the column ${tableName}.${name}`);
    const value = column ? storedValue(column, driver) : custom?.columnNames().has(name) ? custom.raw(name) : absent;
    values.set(name, { value: asSelected(record, value), optional: optional && !values.has(name) });
  }
  return values;
}

/** A model like any other, which has just the columns that the relation gives it. */
function pivotOf(models: Models, record: QueryRecord, related?: Model): Value {
  const values = pivotValues(models, record, related);
  const model = models.of(fieldOf(record, "using")?.value) ?? models.plainPivot();
  if (!values || !model) return unknown("the pivot's columns are not known");
  const order = fromPairs([...values.keys()].map((name) => [name, TRUE]));
  const blank = unmarked(model.blankState(), (aspect) => aspect === "is");
  let state = marked(marked(blank, "is", "exact"), "is", "pivot", order);
  for (const [name, { value, optional }] of values) {
    state = marked(state, "set", name, value, optional);
    if (model.settings.casts.has(name)) continue;
    // A pivot has timestamps if it was given the first of them, whatever its class says.
    const isStamp = name === "created_at" || name === "updated_at";
    const isDate = isStamp && values.has("created_at");
    if (isStamp && isDate !== model.settings.dates.includes(name)) {
      state = marked(state, "cast", name, isDate ? string("datetime") : NULL);
    } else if (name === model.settings.primaryKey && !model.settings.isIncrementing) {
      state = marked(state, "cast", name, NULL);
    }
  }
  return modelValue(model.name, state);
}

/** For a pivot that a relation has made, the columns that it was given, in their order. */
export function pivotColumns(value: Value | undefined): string[] | undefined {
  const mark = value?.kind === "object" ? markIn(stateOf(value), "is", "pivot") : undefined;
  return mark && [...asArray(mark.value).entries.keys()].map(String);
}

/** What a pivot sends. No named type describes it, since each relation picks its own `columns`. They come first. */
export function pivotJson(model: Model, pivot: ObjectValue, columns: readonly string[]): Value {
  const { payloads } = model.app;
  const { entries, rest } = asArray(payloads.run(() => payloads.method(withState(pivot, stateOf(pivot)), "toArray")));
  const keys = new Set([...columns.filter((name) => entries.has(name)), ...entries.keys()]);
  return makeArray(new Map([...keys].map((key) => [key, entries.get(key)!])), { rest });
}

/** The framework's `Pivot`, which has no source here, as an empty class at the place of another. */
export function pivotDeclaration({ at, scope }: ClassDecl): ClassDecl {
  return {
    kind: "class",
    name: PIVOT,
    at,
    scope,
    isAbstract: false,
    isFinal: false,
    isAnonymous: false,
    attributes: [],
    interfaces: [],
    traits: [],
    traitRules: [],
    cases: new Map(),
    constants: new Map(),
    properties: new Map(),
    methods: new Map(),
  };
}
