/**
 * The relations that a query loads. A record's `loads` has an entry for each path, as Laravel keeps them: the record
 * that a constraint has left, `true` without one, or `UNSET` for one of `$with` that is left out (`*` for all).
 *
 * A model's mark for a loaded relation is an array of `query` (that record), `nested` (the paths below it), `missing`
 * (those that `loadMissing()` has added) and `orphan` (whether the key that leads to it was missing).
 */
import type { Span } from "../../../base/diagnostic.ts";
import type { Evaluator } from "../../../eval/evaluator.ts";
import { ArrayBuilder, asArray, makeArray } from "../../../eval/values/array.ts";
import { eitherOf, filterAlternatives, mapAlternatives } from "../../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  type Entry,
  instanceOf,
  isNever,
  NEVER,
  type ObjectValue,
  TRUE,
  unknown,
  UNSET,
  type Value,
} from "../../../eval/values/value.ts";
import { BUILDER } from "../../eloquent/classes.ts";
import { namesIn } from "../../support/name_lists.ts";
import type { Model } from "../model.ts";
import { PARENT, relatedModels } from "../relations.ts";
import { overlaid } from "../state.ts";
import {
  arrayField,
  arrayIn,
  fieldOf,
  newBuilder,
  type QueryRecord,
  recordOf,
  setRecord,
  settled,
  withFields,
  withoutFields,
} from "./record.ts";
import { columnsInSql, selecting, UNNAMED } from "./selection.ts";

export type Loads = ArrayValue;

export interface Loading {
  readonly evaluator: Evaluator;
  readonly model?: Model;
  readonly at?: Span;
}

/** The queries that the relation at a path may be. */
function buildersAt({ evaluator, model }: Loading, path: string): ObjectValue[] {
  const [name, ...deeper] = path.split(".");
  const relation = model?.relation(name);
  if (!relation) return [newBuilder(evaluator, BUILDER, unknown("the relation is not known"))];
  const related = relatedModels(relation);
  if (deeper.length > 0) return buildersAt({ evaluator, model: model!.models.of(related) }, deeper.join("."));
  return relation.builders.map((defined) => {
    const builder = newBuilder(evaluator, defined.class, related, recordOf(defined));
    builder.cells!.set(PARENT, evaluator.store.allocate(instanceOf(relation.owner.name)));
    return builder;
  });
}

/** What a path is given: the columns after its colon, or a callback. */
interface Constraint {
  readonly columns?: string;
  readonly callbacks: Value;
}

function constrained(loading: Loading, path: string, given: readonly Constraint[]): Value {
  const { evaluator, at } = loading;
  const constraints = given.filter(({ columns, callbacks }) => columns !== undefined || !isNever(callbacks));
  if (constraints.length === 0) return TRUE;
  return eitherOf(
    buildersAt(loading, path).map((builder) => {
      for (const { columns, callbacks } of constraints) {
        if (columns === undefined) evaluator.call(callbacks, { positional: [builder], at });
        else setRecord(evaluator, builder, selecting(recordOf(builder), columnsInSql(columns)));
      }
      return settled(recordOf(builder));
    }),
  );
}

/** The argument of `with()`: `['author:id,name', 'comments' => fn ($query) => ..., 'tags' => ['owner']]`. */
export function loadsIn(loading: Loading, given: Value): Loads {
  const loads = new Map<string, Entry>();
  const mentions = new Map<string, Constraint[]>();
  const add = (value: Value, prefix: string, isDoubtful: boolean): void => {
    const { items, isComplete } = namesIn(value);
    if (!isComplete) loads.set(prefix + UNNAMED, { value: TRUE });
    for (const { name, detail, optional: isOptional } of items) {
      const [written, columns] = name.split(":");
      const [path, optional] = [prefix + written.trim(), isOptional || isDoubtful];
      for (const { index } of path.matchAll(/\./g)) {
        const above = loads.get(path.slice(0, index));
        loads.set(path.slice(0, index), {
          value: above?.value ?? TRUE,
          optional: optional && (above?.optional ?? true),
        });
      }
      const callbacks = filterAlternatives(detail ?? TRUE, ({ kind }) => kind === "closure" || kind === "unknown");
      // A path that one list names twice gets both constraints, the earlier one last.
      const all = [{ columns, callbacks }, ...mentions.get(path) ?? []];
      mentions.set(path, all);
      const before = loads.get(path);
      const value = eitherOf([
        constrained(loading, path, all),
        before && optional ? before.value : NEVER,
        before?.optional && all.length > 1 ? constrained(loading, path, all.slice(0, 1)) : NEVER,
      ]);
      loads.set(path, { value, optional: optional && (before ? before.optional : true) });
      const below = filterAlternatives(detail ?? TRUE, ({ kind }) => kind === "array");
      if (!isNever(below)) add(below, `${path}.`, optional);
    }
  };
  add(given, "", false);
  return makeArray(loads);
}

export function withLoads(record: QueryRecord, loads: Loads): QueryRecord {
  return loads.entries.size === 0
    ? record
    : withFields(record, { loads: overlaid(arrayField(record, "loads"), loads) });
}

/** All that a query loads, `$with` included. */
export function loadsOf(model: Model, record: QueryRecord): Loads {
  const own = arrayField(record, "loads");
  const dropsAll = own.entries.get("*");
  const defaults = [...model.defaultLoads().entries].filter(() => !dropsAll || dropsAll.optional)
    .map(([path, entry]) => [path, { ...entry, optional: entry.optional || dropsAll !== undefined }] as const);
  const all = [...overlaid(makeArray(new Map(defaults)), own).entries].flatMap(([path, entry]) => {
    const value = filterAlternatives(entry.value, (one) => one !== UNSET);
    return isNever(value) ? [] : [[path, { value, optional: entry.optional || value !== entry.value }] as const];
  });
  return overlaid(arrayField(record, "missing"), makeArray(new Map(all)));
}

/** For each relation of the model itself, its mark. */
export function relationMarks(loads: Loads): [name: string, mark: Entry][] {
  const paths = [...loads.entries].map(([path, entry]) => [String(path), entry] as const);
  return paths.filter(([path]) => !path.includes(".")).map(([name, { value, optional }]) => {
    const below = paths.filter(([path]) => path.startsWith(`${name}.`))
      .map(([path, entry]) => [path.slice(name.length + 1), entry] as const);
    const mark = (query: Value): Value => {
      const builder = new ArrayBuilder();
      if (query.kind === "array") builder.put("query", { value: query });
      if (below.length > 0) builder.put("nested", { value: makeArray(new Map(below)) });
      return builder.build();
    };
    return [name, { value: mapAlternatives(value, mark), optional }];
  });
}

export function withoutNested(mark: Value): Value {
  return makeArray(new Map([...asArray(mark).entries].filter(([key]) => key !== "nested")));
}

/** A mark after `loadMissing()`, whose paths give way to all that is loaded by other means, such as `$with`. */
export function withMissing(marks: Value, paths: Loads): Value {
  if (paths.entries.size === 0) return marks;
  return mapAlternatives(marks, (mark) => {
    if (mark.kind !== "array") return mark;
    return new ArrayBuilder(mark).put("missing", { value: overlaid(paths, arrayIn(mark.entries.get("missing"))) })
      .build();
  });
}

/** The records that a relation was loaded with, by its mark and by the record of its definition. */
export function recordsBehind(mark: ArrayValue, defined: QueryRecord): QueryRecord[] {
  const query = mark.entries.get("query");
  const records = [
    ...query ? alternatives(query.value).map(asArray) : [],
    ...!query || query.optional ? [defined] : [],
    // A `morphTo` that is loaded lazily knows its class, and ignores what it was told for each.
    ...(!query || query.optional) && fieldOf(defined, "morphs") ? [withoutFields(defined, "morphs")] : [],
  ].map((record) =>
    mark.entries.has("missing") ? withFields(record, { missing: arrayIn(mark.entries.get("missing")) }) : record
  );
  const nested = mark.entries.get("nested");
  if (!nested) return records;
  const below = arrayIn(nested);
  // What a constraint loads itself comes last.
  return records.map((record) => {
    const own = arrayField(record, "loads");
    const byConstraint = [...own.entries].filter(([path, entry]) =>
      arrayField(defined, "loads").entries.get(path) !== entry
    );
    return withFields(record, { loads: overlaid(overlaid(own, below), makeArray(new Map(byConstraint))) });
  });
}
