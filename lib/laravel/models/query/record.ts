/**
 * What a query has been told so far: a PHP array in a cell of its builder, so that paths are joined as for any other.
 * `hydration.ts` turns it into rows.
 */
import { typeArgumentsAs } from "../../../eval/declared.ts";
import type { Evaluator } from "../../../eval/evaluator.ts";
import { allocateWithDefaults } from "../../../eval/objects.ts";
import { ArrayBuilder, asArray, EMPTY_ARRAY, fromPairs, makeArray } from "../../../eval/values/array.ts";
import {
  type ArrayValue,
  type Entry,
  knownString,
  type ObjectValue,
  TRUE,
  unknown,
  type Value,
} from "../../../eval/values/value.ts";
import { BUILDER } from "../../eloquent/classes.ts";

export type QueryRecord = ArrayValue;

/** The fields that decide what a row holds. Without any of them, it is as its class reads it. */
export const SHAPING_FIELDS = [
  // See `selection.ts`.
  "columns",
  "table",
  "joins",
  "derived",
  // See `eager_loads.ts`.
  "loads",
  "missing",
  "casts",
  // By name, the global scopes that are switched off; `*` for all.
  "unscoped",
  // Those of `afterQuery()`.
  "callbacks",
  // An unknown that says why anything else may have been selected.
  "doubt",
] as const;

export type RecordField =
  | typeof SHAPING_FIELDS[number]
  // Whether it has a condition, sees deleted rows, has a `GROUP BY`, and has an `OFFSET`.
  | "constrained"
  | "trashed"
  | "grouped"
  | "skipping"
  // Whether it was started without the model's `newQuery()`.
  | "bare"
  // The connection of a query that has no model.
  | "connection"
  // The attributes that the models which it makes start with.
  | "pending"
  // What a relation was defined with.
  | "foreignKey"
  | "ownerKey"
  | "localKey"
  | "morphType"
  | "default"
  | "through"
  | "firstKey"
  | "pivotTable"
  | "pivotColumns"
  | "pivotValues"
  | "accessor"
  | "using"
  // The relation that `chaperone()` sets, and by class the records of `morphWith()` and its kin.
  | "inverse"
  | "morphs";

const RECORD = "#query";

/** `row` is one result as its class reads it: a model, or an unknown. */
export function newBuilder(
  evaluator: Evaluator,
  className: string,
  row: Value,
  record: QueryRecord = EMPTY_ARRAY,
): ObjectValue {
  const builder = allocateWithDefaults(evaluator, className);
  builder.cells!.set(RECORD, evaluator.store.allocate(record));
  return { ...builder, typeArguments: [row] };
}

/** A builder that is only known by its type gets its record when it is first used. */
export function asBuilder(evaluator: Evaluator, builder: ObjectValue): ObjectValue {
  if (hasRecord(builder) && builder.typeArguments.length > 0) return builder;
  const [row] = builder.typeArguments.length > 0 ? builder.typeArguments : typeArgumentsAs(evaluator, builder, BUILDER);
  return newBuilder(evaluator, builder.class, row ?? unknown("the query's model is not known"));
}

/** A builder of another class for the same query, as `getQuery()` gives. */
export function sharing(builder: ObjectValue, other: ObjectValue): ObjectValue {
  return { ...other, cells: new Map([...other.cells!, [RECORD, builder.cells!.get(RECORD)!]]) };
}

export function hasRecord({ cells }: ObjectValue): boolean {
  return cells?.has(RECORD) ?? false;
}

export function recordOf({ cells }: ObjectValue): QueryRecord {
  return asArray(cells?.get(RECORD)?.value ?? EMPTY_ARRAY);
}

export function setRecord({ store }: Evaluator, builder: ObjectValue, record: QueryRecord): ObjectValue {
  store.write(builder.cells!.get(RECORD)!, record);
  return builder;
}

export function fieldOf(record: QueryRecord, field: RecordField): Entry | undefined {
  return record.entries.get(field);
}

export function textField(record: QueryRecord, field: RecordField): string | undefined {
  return knownString(fieldOf(record, field)?.value);
}

/** Whether a field is set; `undefined` if it is on some paths. */
export function hasField(record: QueryRecord, field: RecordField): boolean | undefined {
  const entry = fieldOf(record, field);
  return entry?.optional ? undefined : entry !== undefined;
}

/** A field that is an array. If some paths lack it, its entries are optional. */
export function arrayField(record: QueryRecord, field: RecordField): ArrayValue {
  return arrayIn(fieldOf(record, field));
}

export function arrayIn(entry: Entry | undefined): ArrayValue {
  if (!entry) return EMPTY_ARRAY;
  return asArray(entry.optional ? { kind: "union", members: [asArray(entry.value), EMPTY_ARRAY] } : entry.value);
}

export function withFields(record: QueryRecord, fields: { readonly [Name in RecordField]?: Value }): QueryRecord {
  const changed = new ArrayBuilder(record);
  for (const [name, value] of Object.entries(fields)) if (value) changed.put(name, { value });
  return changed.build();
}

export function withoutFields(record: QueryRecord, ...fields: RecordField[]): QueryRecord {
  if (!fields.some((field) => record.entries.has(field))) return record;
  return makeArray(new Map([...record.entries].filter(([key]) => !fields.includes(key as RecordField))));
}

/** As `newQueryWithoutScopes()` starts a query. */
export function withoutScopes(record: QueryRecord): QueryRecord {
  return withFields(record, { unscoped: fromPairs([["*", TRUE]]), bare: TRUE });
}

/** Code that is not followed has had the query. */
export function doubting(record: QueryRecord, why: Value): QueryRecord {
  return withFields(record, { doubt: why });
}

/** For a record that outlasts the code which made it, and whose callbacks can no longer be run. */
export function settled(record: QueryRecord): QueryRecord {
  if (!fieldOf(record, "callbacks")) return record;
  return doubting(
    withoutFields(record, "callbacks"),
    unknown("what afterQuery() does to the rows is not followed here"),
  );
}

/** Adds entries to a field that is an array. */
export function withEntries(
  record: QueryRecord,
  field: RecordField,
  entries: Iterable<readonly [string, Entry]>,
): QueryRecord {
  const array = new ArrayBuilder(arrayField(record, field));
  for (const [key, entry] of entries) array.put(key, entry);
  return withFields(record, { [field]: array.build() });
}
