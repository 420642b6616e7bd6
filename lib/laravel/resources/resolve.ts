/** `resolve()`: from what `toArray()` returns to the array that is sent. */
import { positional } from "../../eval/arguments.ts";
import {
  addMissingKeys,
  anyValue,
  ArrayBuilder,
  asArray,
  EMPTY_ARRAY,
  fromPairs,
  listOf,
  makeArray,
} from "../../eval/values/array.ts";
import { cast } from "../../eval/casts.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { filterAlternatives, mapAlternatives, merge } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  classOf,
  type Entry,
  instanceOf,
  isNever,
  type Key,
  type ObjectValue,
  type Single,
  type Value,
} from "../../eval/values/value.ts";
import { ARRAYABLE, ENUMERABLE } from "../support/names.ts";
import { REQUEST } from "../http/request.ts";
import { isMissing, MERGE_VALUE } from "./classes.ts";

export function resolveResource(evaluator: Evaluator, resource: ObjectValue): Value {
  const method = evaluator.project.members.method(resource.class, "toAttributes") ? "toAttributes" : "toArray";
  const data = evaluator.method(resource, method, positional(instanceOf(REQUEST)));
  return mapAlternatives(data, (one) => {
    return mapAlternatives(
      asData(evaluator, one),
      (array) => array.kind === "array" ? filtered(evaluator, array, keepsKeys(evaluator, resource)) : array,
    );
  });
}

/** Whether a resource's numeric keys are left as they are, and not renumbered. */
export function keepsKeys({ project }: Evaluator, { class: className }: Pick<ObjectValue, "class">): boolean {
  const initial = project.members.of(className).properties.get("preserveKeys")?.declaration.default;
  return (initial?.kind === "literal" && initial.value === true) ||
    project.members.lineage(className).some(({ attributes }) =>
      attributes.some(({ name }) => name.endsWith("\\PreserveKeys"))
    );
}

function asData(evaluator: Evaluator, value: Single): Value {
  const { project } = evaluator;
  const className = classOf(value) ?? "";
  if (value.kind === "array" || value.kind === "unknown") return value;
  if (project.isA(className, ENUMERABLE)) return itemsOf(evaluator, value);
  // An object that is sent in its own form keeps the name of its type.
  if (project.isA(className, ARRAYABLE) || project.isA(className, "JsonSerializable")) return value;
  const declaration = project.findClass(className);
  if (declaration?.kind !== "enum") {
    return value.kind === "object" && !value.cells ? value : cast(evaluator, value, "array");
  }
  // Laravel casts the enum to an array, which holds its properties.
  return fromPairs(
    (declaration.backing ? ["name", "value"] : ["name"]).map((name) => [name, evaluator.property(value, name)]),
  );
}

/** Drops missing values and splices merged ones in, at any depth. */
function filtered(evaluator: Evaluator, array: ArrayValue, preserveKeys: boolean): ArrayValue {
  const clean = (value: Value): Value =>
    mapAlternatives(value, (one) => one.kind === "array" ? filtered(evaluator, one, preserveKeys) : one);
  const isMerge = (one: Single): one is ObjectValue => classOf(one) === MERGE_VALUE;
  let result = EMPTY_ARRAY;
  let pending = new Map<Key, Entry>();
  const flush = (): void => {
    result = result === EMPTY_ARRAY ? makeArray(pending) : addMissingKeys(result, makeArray(pending));
    pending = new Map();
  };
  for (const [key, entry] of array.entries) {
    const merges = typeof key === "number" ? alternatives(entry.value).filter(isMerge) : [];
    const value = filterAlternatives(entry.value, (one) => !isMissing(one) && !merges.includes(one as ObjectValue));
    if (!isNever(value)) pending.set(key, { value: clean(value), optional: entry.optional || value !== entry.value });
    if (merges.length === 0) continue;
    const parts = merges.map(({ typeArguments: [data] }) =>
      asArray(clean(mapAlternatives(data, (one) => spliced(evaluator, one))))
    );
    const isCertain = !entry.optional && merges.length === alternatives(entry.value).length;
    const part = asArray(merge(...parts, ...(isCertain ? [] : [EMPTY_ARRAY])));
    flush();
    // Laravel adds the parts up with `+`, so of two equal keys the earlier one stays.
    result = part.isList ? new ArrayBuilder(result).spread(part).build() : addMissingKeys(result, part);
  }
  flush();
  const rest = array.rest &&
    { ...array.rest, value: clean(filterAlternatives(array.rest.value, (one) => !isMissing(one))) };
  if (rest) result = addMissingKeys(result, makeArray(new Map(), { rest, isList: array.isList }));
  const isNumbered = [...result.entries.keys()].every((key) => typeof key === "number") &&
    (!result.rest || result.rest.key.kind === "int");
  if (!isNumbered || result.isList || preserveKeys) return result;
  return listOf(anyValue(result));
}

function spliced(evaluator: Evaluator, data: Single): Value {
  if (data.kind !== "object") return data;
  return evaluator.project.isA(data.class, ENUMERABLE)
    ? itemsOf(evaluator, data)
    : evaluator.method(data, "jsonSerialize");
}
