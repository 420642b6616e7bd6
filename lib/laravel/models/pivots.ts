/** What a relation adds to the models that it loads: a pivot, or the key that it went through. */
import { fromPairs, knownValues, valueAt } from "../../eval/values/array.ts";
import { stateOf } from "../../eval/values/identity.ts";
import { either } from "../../eval/values/join.ts";
import {
  type ArrayValue,
  instanceOf,
  INT,
  knownString,
  NEVER,
  NULL,
  type ObjectValue,
  STRING,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { CARBON } from "../support/names.ts";
import { PIVOT } from "../eloquent/classes.ts";
import { rawValue } from "./columns.ts";
import { Model } from "./model.ts";
import type { Models } from "./models.ts";
import { fieldOf, type QueryRecord, textField } from "./query/record.ts";
import { marked, type ModelState, modelValue, PLAIN } from "./state.ts";

export function pivotMarks(models: Models, record: QueryRecord): ModelState {
  let state = PLAIN;
  if (fieldOf(record, "pivotTable")) {
    state = marked(state, "relation", textField(record, "accessor") ?? "pivot", pivotOf(models, record));
  }
  const through = models.of(fieldOf(record, "through")?.value);
  if (through) {
    const column = through.table?.columns.get(textField(record, "firstKey") ?? "");
    state = marked(
      state,
      "set",
      "laravel_through_key",
      column ? rawValue(column, through.driver) : either(INT, STRING),
    );
  }
  return state;
}

/** A pivot has no declaration, so its state is its attributes: for PHP, and for JSON. */
function pivotOf(models: Models, options: ArrayValue): Value {
  const tableName = knownString(valueAt(options, "pivotTable"));
  const names = knownValues(valueAt(options, "pivotColumns"))?.map(knownString);
  if (!names || names.includes(undefined)) return unknown("the pivot's columns are not known");
  const custom = models.of(valueAt(options, "using"));
  const model = custom && new Model(models, custom.declaration, tableName);
  const table = models.table(tableName);
  const hasTimestamps = names.includes("created_at");

  const attributes = [...new Set([...names as string[], ...model?.settings.appends ?? []])].map((name, position) => {
    const column = table?.columns.get(name);
    const own = model?.attribute(name);
    if (own) return { name, ...own };
    // Without the table, the two keys are still sure to be keys.
    const absent = position < 2 ? either(INT, STRING) : unknown(`no migration creates the column ${tableName}.${name}`);
    const raw = column
      ? either(rawValue(column, models.app.schema().connections().default.driver), column.nullable ? NULL : NEVER)
      : absent;
    const isDate = hasTimestamps && (name === "created_at" || name === "updated_at");
    const php = isDate ? either(instanceOf(CARBON), column?.nullable === false ? NEVER : NULL) : raw;
    return { name, php, json: php };
  });
  const { hidden = [], visible = [] } = model?.settings ?? {};
  const sent = attributes.filter(({ name }) =>
    !hidden.includes(name) && (visible.length === 0 || visible.includes(name))
  );
  const php = fromPairs(attributes.map(({ name, php }) => [name, php]));
  return modelValue(PIVOT, fromPairs([["php", php], ["json", fromPairs(sent.map(({ name, json }) => [name, json]))]]));
}

/** The attributes of a pivot that `pivotMarks` made. */
export function pivotAttributes(object: ObjectValue): { php: Value; json: Value } | undefined {
  const [php, json] = object.class === PIVOT ? ["php", "json"].map((key) => valueAt(stateOf(object), key)) : [];
  return php && json && { php, json };
}
