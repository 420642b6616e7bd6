/** Laravel's "dot" notation for places in nested data. */
import {
  anyArray,
  anyValue,
  ArrayBuilder,
  asArray,
  EMPTY_ARRAY,
  knownValues,
  lookUp,
  mapValues,
  withoutKey,
} from "../../eval/values/array.ts";
import { valuesOf } from "../../eval/array_operations.ts";
import type { Call } from "../../eval/call.ts";
import { toText } from "../../eval/values/convert.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { readIndex } from "../../eval/indexing.ts";
import { eitherOf, isNull, mapAlternatives, withoutNull } from "../../eval/values/join.ts";
import { readProperty } from "../../eval/properties.ts";
import {
  alternatives,
  type ArrayValue,
  derivedFrom,
  type Entry,
  isNever,
  NEVER,
  NULL,
  type Single,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { itemsIn } from "./collection.ts";
import { collapse } from "./items.ts";

type Found = Entry | undefined;

function inEach(value: Value, find: (one: Single) => Found): Found {
  const found = alternatives(value).map(find);
  const present = found.filter((entry) => entry !== undefined);
  if (present.length === 0) return undefined;
  return {
    value: eitherOf(present.map((entry) => entry.value)),
    optional: found.some((entry) => !entry || entry.optional),
  };
}

/** One level down. An object's property counts only with `intoObjects`, and only if it is not `null`. */
function child(evaluator: Evaluator, holder: Single, key: Value, intoObjects: boolean): Found {
  if (holder.kind === "unknown") return { value: derivedFrom(holder), optional: true };
  const items = itemsIn(evaluator, holder);
  if (items) return lookUp(items, key);
  if (holder.kind !== "object" && holder.kind !== "case") return undefined;
  const { project } = evaluator;
  const name = toText(key);
  const hasOffsets = project.members.method(holder.class, "offsetGet") !== undefined;
  const isPlain = !project.isA(holder.class, "ArrayAccess") && !project.missingAncestor(holder.class) &&
    evaluator.behavioursOf(holder.class).length === 0;
  if (!intoObjects && isPlain) return undefined;
  const value = hasOffsets || name === undefined
    ? readIndex(evaluator, holder, { key, quietly: true })
    : readProperty(evaluator, holder, { name, quietly: true, from: {} });
  return isNull(value) ? undefined : { value: withoutNull(value), optional: isNull(value) === undefined };
}

function descend(found: Found, next: (one: Single) => Found): Found {
  const inner = found && inEach(found.value, next);
  return inner && { value: inner.value, optional: inner.optional || found.optional };
}

/** A key that is not known may be a path, and so lead to any depth. */
function anywhereIn(value: Value): Value {
  return eitherOf([
    value,
    ...alternatives(value).flatMap((one) => one.kind === "array" ? anywhereIn(anyValue(one)) : []),
  ]);
}

/** What `Arr::get` finds: a key as it is written comes before a path. */
export function findAtPath(evaluator: Evaluator, target: Value, key: Value): Found {
  return inEach(key, (oneKey) =>
    inEach(target, (holder) => {
      if (oneKey.kind === "null") return holder.kind === "null" ? undefined : { value: holder };
      const direct = child(evaluator, holder, oneKey, false);
      const path = toText(oneKey);
      if (path === undefined) {
        return direct && (oneKey.kind === "int" ? direct : { value: anywhereIn(direct.value), optional: true });
      }
      if (!path.includes(".") || (direct && !direct.optional)) return direct;
      const nested = path.split(".").reduce<Found>(
        (found, segment) => descend(found, (one) => child(evaluator, one, string(segment), false)),
        { value: holder },
      );
      return direct && nested
        ? { value: eitherOf([direct.value, nested.value]), optional: nested.optional }
        : direct ?? nested;
    }));
}

/** What `data_get` finds: it also reads objects, and `*` gathers from every item. */
export function findData(call: Call, target: Value, key: Value): Found {
  return inEach(key, (one) => {
    if (one.kind === "null") return { value: target };
    const segments = one.kind === "array" ? knownValues(one)?.map(toText) : toText(one)?.split(".");
    if (segments?.every((segment): segment is string => segment !== undefined && !/^[{\\]/.test(segment))) {
      return follow(call.evaluator, target, segments);
    }
    return { value: call.unknown(`the key given to ${call.description} is not known`), optional: true };
  });
}

function follow(evaluator: Evaluator, target: Value, [segment, ...rest]: readonly string[]): Found {
  if (segment === undefined) return { value: target };
  return inEach(target, (holder) => {
    if (segment !== "*" || holder.kind === "unknown") {
      return descend(child(evaluator, holder, string(segment), true), (one) => follow(evaluator, one, rest));
    }
    const items = itemsIn(evaluator, holder);
    if (!items) return undefined;
    const gathered = mapValues(items, (item) => orNull(follow(evaluator, item, rest)));
    return { value: rest.includes("*") ? collapse(evaluator, gathered) : valuesOf(gathered) };
  });
}

export function orNull(found: Found): Value {
  return !found ? NULL : found.optional ? eitherOf([found.value, NULL]) : found.value;
}

/** `Arr::set`. */
export function withPath(target: Value, path: string | undefined, value: Value): ArrayValue {
  if (path === undefined) return anyArray(unknown("a key that is not known was set"));
  const [first, ...rest] = path.split(".");
  const array = asArray(
    mapAlternatives(target, (one) => one.kind === "array" || one.kind === "unknown" ? one : EMPTY_ARRAY),
  );
  const inner = rest.length === 0 ? value : withPath(orNull(lookUp(array, string(first))), rest.join("."), value);
  return new ArrayBuilder(array).set(string(first), inner).build();
}

/** `Arr::forget`, for one key. */
export function withoutPath(array: ArrayValue, key: Value): ArrayValue {
  const [first, ...rest] = toText(key)?.split(".") ?? [];
  if (rest.length === 0 || array.entries.has(toText(key)!)) return withoutKey(array, key);
  const inner = (value: Value): Value => {
    return mapAlternatives(value, (one) => one.kind === "array" ? withoutPath(one, string(rest.join("."))) : one);
  };
  return mapValues(array, (value, own) => {
    const name = toText(own);
    return name === undefined ? eitherOf([value, inner(value)]) : name === first ? inner(value) : value;
  });
}

/** What a typed getter such as `Config::string()` gives: it throws for any other type. */
export function ofType(value: Value, type: Value): Value {
  const passed = mapAlternatives(value, (one) => {
    if (one.kind === "unknown") return type.kind === "array" ? anyArray(one) : type;
    return one.kind === type.kind ? one : NEVER;
  });
  return isNever(passed) ? type : passed;
}
