/** The methods that make one array from another, as collections and `Arr` share them. */
import { allArguments } from "../../eval/arguments.ts";
import {
  addMissingKeys,
  anyArray,
  anyValue,
  ArrayBuilder,
  asArray,
  EMPTY_ARRAY,
  fromPairs,
  knownPairs,
  knownValues,
  list,
  listOf,
  mapValues,
  toKey,
} from "../../eval/values/array.ts";
import {
  exceptKeys,
  filterEntries,
  findEntry,
  keysOf,
  mapEntries,
  onlyKeys,
  rebuild,
  replaced,
  reversed,
  selectEntries,
  sliceOf,
  uniqueOf,
  valuesOf,
  type Visitor,
} from "../../eval/array_operations.ts";
import { type Comparison, sortedBy } from "../../eval/builtins/array_mutations.ts";
import type { Call } from "../../eval/call.ts";
import { compare, isEqual, isIdentical } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { either, isNull } from "../../eval/values/join.ts";
import { isInstance, narrowToClass } from "../../eval/objects.ts";
import {
  alternatives,
  type ArrayValue,
  bool,
  FALSE,
  firstUnknown,
  hasKnownKeys,
  int,
  type Key,
  knownInt,
  knownString,
  NULL,
  STRING,
  string,
  type Value,
} from "../../eval/values/value.ts";
import { given } from "./callbacks.ts";
import { findData, withoutPath, withPath } from "./dot_paths.ts";
import { collapse, endOf, flatten, reordered, subsetOf } from "./items.ts";
import {
  arrayableItems,
  asKey,
  containsTest,
  isAmong,
  keyArguments,
  negated,
  selector,
  truthOf,
  valueSelector,
  whereTest,
} from "./selectors.ts";

export type ItemChange = (items: ArrayValue, call: Call) => ArrayValue;

/** A PHP function's result, or if that is no array, what is sure about it. */
export function viaPhp(
  call: Call,
  name: string,
  { args, otherwise }: { args: Value[]; otherwise: ArrayValue },
): ArrayValue {
  const result = call.evaluator.call(string(name), { positional: args, at: call.at });
  return alternatives(result).every(({ kind }) => kind === "array") && !firstUnknown(result)
    ? asArray(result)
    : otherwise;
}

export function mapped(items: ArrayValue, call: Call, visit: Visitor): ArrayValue {
  return mapEntries(call.evaluator, items, visit);
}

function callback(call: Call): Visitor {
  const callable = call.argument(0, "callback") ?? NULL;
  // Laravel calls again without the key when one of PHP's functions refuses it.
  const takesKey = !/^(?:(?:mb_)?strto\w+|[ul]cfirst|(?:str|float|bool)val|strlen|abs|(?:raw)?urlencode)$/.test(
    knownString(callable) ?? "",
  );
  return (value, key) => takesKey ? call.invoke(callable, value, key) : call.invoke(callable, value);
}

function where(test: (call: Call) => Visitor): ItemChange {
  return (items, call) => filterEntries(call.evaluator, items, test(call));
}

function whereIn({ isWanted, isStrict }: { isWanted: boolean; isStrict?: boolean }): ItemChange {
  return where((call) => {
    const [select, candidates] = [
      selector(call, call.argument(0, "key")),
      arrayableItems(call, call.argument(1, "values")),
    ];
    const strict = isStrict ?? isTruthy(call.argument(2, "strict") ?? FALSE);
    const test: Visitor = (value, key) =>
      bool(strict === undefined ? strict : isAmong(select(value, key), candidates, strict));
    return isWanted ? test : negated(test);
  });
}

function whereNull(isWanted: boolean): ItemChange {
  return (items, call) => {
    const select = selector(call, call.argument(0, "key"));
    const test: Visitor = (value, key) => bool(isNull(select(value, key)));
    return filterEntries(call.evaluator, items, isWanted ? test : negated(test));
  };
}

function whereInstanceOf(items: ArrayValue, call: Call): ArrayValue {
  const { evaluator } = call;
  const name = call.text(0, "type");
  if (name === undefined) return subsetOf(items);
  const instances = selectEntries(items, (value) => isInstance(evaluator, value, name));
  return mapValues(instances, (value) => narrowToClass(evaluator, value, name));
}

function unique(isStrict?: boolean): ItemChange {
  return (items, call) => {
    const marks = mapped(items, call, selector(call, call.argument(0, "key")));
    const strict = isStrict ?? isTruthy(call.argument(1, "strict") ?? FALSE);
    if (!hasKnownKeys(marks) || strict === undefined) return subsetOf(items);
    call.evaluator.spend(marks.entries.size ** 2 >> 6);
    return onlyKeys(items, uniqueOf(marks, strict ? isIdentical : isEqual));
  };
}

/** The order of two items under one criterion of `sortBy([...])`: a comparison, a path, or a path and a direction. */
function criterionOrder(call: Call, criterion: Value, [a, b]: readonly Value[]): number | undefined {
  const [by, direction] = knownValues(criterion) ?? [criterion];
  if (by?.kind === "closure") return knownInt(call.invoke(by, a, b));
  const select = selector(call, by);
  const order = compare(select(a, NULL), select(b, NULL));
  const word = direction ? knownString(direction) : "asc";
  return order === undefined || word === undefined ? undefined : word === "asc" ? order : -order;
}

function sorted(items: ArrayValue, order: Comparison, by: Visitor = (value) => value): ArrayValue {
  return sortedBy(items, order, by) ?? reordered(items);
}

/** Sorting with flags is not computed. */
function sortBy(order: Comparison, by: (call: Call) => Value | undefined, flagsAt = 1): ItemChange {
  return (items, call) => {
    const criteria = by(call);
    if (allArguments(call.arguments).length > flagsAt) return reordered(items);
    if (criteria?.kind !== "array") return sorted(items, order, selector(call, criteria));
    const known = order === compare ? knownValues(criteria) : undefined;
    return sorted(items, (...pair) => {
      return known?.reduce<number | undefined>(
        (found, one) => found === 0 ? criterionOrder(call, one, pair) : found,
        0,
      );
    });
  };
}

function descending(a: Value, b: Value): number | undefined {
  return compare(b, a);
}

function sortKeys(order: Comparison): ItemChange {
  return (items, call) =>
    allArguments(call.arguments).length > 0 ? reordered(items) : sorted(items, order, (_, key) => key);
}

function sort(items: ArrayValue, call: Call): ArrayValue {
  const comparison = given(call, 0, "callback");
  if (!comparison) return sorted(items, compare);
  return comparison.kind === "closure"
    ? sorted(items, (a, b) => knownInt(call.invoke(comparison, a, b)))
    : reordered(items);
}

function keyed(items: ArrayValue, call: Call, { key, value }: { key: Visitor; value: Visitor }): ArrayValue {
  const pairs = mapped(items, call, (item, own) => list([asKey(call, key(item, own)), value(item, own)]));
  return rebuild(pairs, (builder, { value: pair, optional }) => {
    const [name, item] = knownValues(asArray(pair))!;
    builder.set(name, item, optional);
  });
}

function pluck(items: ArrayValue, call: Call): ArrayValue {
  const [value, key] = [valueSelector(call, call.argument(0, "value")), given(call, 1, "key")];
  return key ? keyed(items, call, { key: valueSelector(call, key), value }) : valuesOf(mapped(items, call, value));
}

function mapWithKeys(items: ArrayValue, call: Call): ArrayValue {
  return rebuild(mapped(items, call, callback(call)), (builder, { value: result, optional }) => {
    const { entries, rest } = asArray(itemsOf(call.evaluator, result));
    for (const [key, entry] of entries) builder.put(key, { value: entry.value, optional: optional || entry.optional });
    if (rest) builder.set(rest.key, rest.value, true);
  });
}

/** Lists of the values that share a key, from pairs of key and value. */
export function grouped(pairs: ArrayValue): ArrayValue {
  const known = knownValues(pairs)?.map((pair) => knownValues(pair) ?? []);
  if (known?.every(([key]) => key && toKey(key) !== undefined)) {
    const groups = Map.groupBy(known, ([key]) => toKey(key)!);
    return fromPairs([...groups].map(([key, members]) => [key, list(members.map(([, value]) => value))]));
  }
  const pair = asArray(anyValue(pairs));
  const [key, value] = [0, 1].map((index) => pair.entries.get(index)?.value);
  return key && value ? reordered(new ArrayBuilder().set(key, listOf(value), true).build()) : EMPTY_ARRAY;
}

function mapToDictionary(items: ArrayValue, call: Call): ArrayValue {
  return grouped(mapValues(mapped(items, call, callback(call)), (result) => {
    const pair = asArray(result);
    return list([keysOf(pair), pair].map((part) => endOf(part, "first")?.value ?? NULL));
  }));
}

export function spreadInto(call: Call): Visitor {
  return (value, key) => {
    const items = arrayableItems(call, value);
    const known = knownValues(items);
    const args = known ? { positional: [...known, key] } : { positional: [], rest: either(anyValue(items), key) };
    return call.evaluator.call(call.argument(0, "callback") ?? NULL, { ...args, at: call.at });
  };
}

/** An array that has these values as its keys. */
export function keySet(keys: ArrayValue): ArrayValue {
  return rebuild(keys, (builder, { value, optional }) => builder.set(value, NULL, optional));
}

/** `array_slice` with keys kept, which leaves a list one only if it starts at its start. */
export function sliced(items: ArrayValue, offset: number | undefined, length: number | null | undefined): ArrayValue {
  return sliceOf(items, { offset, length, preserveKeys: offset !== 0 || !items.isList });
}

function take(items: ArrayValue, call: Call): ArrayValue {
  const limit = knownInt(call.argument(0, "limit"));
  return limit === undefined ? subsetOf(items) : limit < 0 ? sliced(items, limit, -limit) : sliced(items, 0, limit);
}

/** `takeWhile`, `takeUntil`, `skipWhile` and `skipUntil`: a cut at the first item whose test gives `cutsAt`. */
function cut(part: "take" | "skip", cutsAt: boolean): ItemChange {
  return (items, call) => {
    const test = containsTest(call, true);
    const keys = [...items.entries.keys()];
    const found = findEntry(call.evaluator, items, {
      test: truthOf(cutsAt ? test : negated(test)),
      pick: (_, key) => int(keys.indexOf(toKey(key)!)),
      otherwise: int(keys.length),
    });
    const position = hasKnownKeys(items) ? knownInt(found) : undefined;
    return part === "take" ? sliced(items, 0, position) : sliced(items, position, null);
  };
}

/** A method that is one of PHP's functions, applied to the items and to the first argument's. */
function against(
  name: string,
  otherwise: (items: ArrayValue, others: ArrayValue) => ArrayValue = subsetOf,
): ItemChange {
  return (items, call) => {
    const others = arrayableItems(call, call.argument(0, "items") ?? call.argument(0, "values"));
    const isKnownInFull = hasKnownKeys(items) && hasKnownKeys(others);
    return isKnownInFull
      ? viaPhp(call, name, { args: [items, others], otherwise: otherwise(items, others) })
      : otherwise(items, others);
  };
}

function nested(call: Call): ArrayValue {
  return anyArray(call.unknown());
}

export const ITEM_CHANGES: Readonly<Record<string, ItemChange>> = {
  map: (items, call) => mapped(items, call, callback(call)),
  mapSpread: (items, call) => mapped(items, call, spreadInto(call)),
  mapInto: (items, call) => {
    const { evaluator } = call;
    const name = call.text(0, "class");
    return mapped(items, call, (value, key) => {
      if (name === undefined) return call.unknown("the class is not known");
      if (evaluator.project.isA(name, "BackedEnum")) {
        return evaluator.staticMethod(name, "from", { positional: [value], at: call.at });
      }
      return evaluator.create(name, { positional: [value, key], at: call.at });
    });
  },
  mapWithKeys,
  mapToDictionary,
  flatMap: (items, call) => collapse(call.evaluator, mapped(items, call, callback(call))),
  pluck,
  keyBy: (items, call) => keyed(items, call, { key: selector(call, call.argument(0, "keyBy")), value: (item) => item }),
  countBy(items, call) {
    const select = selector(call, call.argument(0, "countBy"));
    const groups = grouped(mapped(items, call, (value, key) => list([asKey(call, select(value, key)), NULL])));
    return mapValues(groups, (group) => int(knownValues(group)?.length));
  },
  flip: (items, call) => keyed(items, call, { key: (item) => item, value: (_, key) => key }),
  select(items, call) {
    if (!given(call, 0, "keys")) return items;
    const keys = keyArguments(call);
    return mapped(items, call, (item) => {
      return rebuild(keys, (builder, { value: key, optional }) => {
        const found = findData(call, item, list([key]));
        if (found) builder.set(key, found.value, optional || found.optional);
      });
    });
  },
  filter: (items, call) => filterEntries(call.evaluator, items, given(call, 0, "callback") && callback(call)),
  reject: (items, call) => filterEntries(call.evaluator, items, negated(containsTest(call))),
  where: where(whereTest),
  whereStrict: where((call) => whereTest(call, "===")),
  whereIn: whereIn({ isWanted: true }),
  whereInStrict: whereIn({ isWanted: true, isStrict: true }),
  whereNotIn: whereIn({ isWanted: false }),
  whereNotInStrict: whereIn({ isWanted: false, isStrict: true }),
  whereNull: whereNull(true),
  whereNotNull: whereNull(false),
  whereInstanceOf,
  unique: unique(),
  uniqueStrict: unique(true),
  only: (items, call) => given(call, 0, "keys") ? onlyKeys(items, keySet(keyArguments(call))) : items,
  except: (items, call) =>
    keyArguments(call).rest
      ? subsetOf(items)
      : (knownValues(keyArguments(call)) ?? [STRING]).reduce(withoutPath, items),
  sort,
  sortDesc: sortBy(descending, () => undefined, 0),
  sortBy: sortBy(compare, (call) => call.argument(0, "callback")),
  sortByDesc: sortBy(descending, (call) => call.argument(0, "callback")),
  sortKeys: sortKeys(compare),
  sortKeysDesc: sortKeys(descending),
  sortKeysUsing: reordered,
  reverse: (items) => hasKnownKeys(items) ? reversed(items, true) : reordered(items),
  values: valuesOf,
  keys: keysOf,
  collapse: (items, call) => collapse(call.evaluator, items),
  flatten(items, call) {
    const depth = call.argument(0, "depth");
    const levels = !depth ? Infinity : depth.kind === "int" || depth.kind === "float" ? depth.value : undefined;
    return levels === undefined
      ? listOf(call.unknown("the depth is not known"))
      : flatten(call.evaluator, items, levels);
  },
  take,
  skip: (items, call) => sliced(items, knownInt(call.argument(0, "count")), null),
  slice(items, call) {
    const length = given(call, 1, "length");
    return sliced(items, knownInt(call.argument(0, "offset")), length ? knownInt(length) : null);
  },
  forPage(items, call) {
    const [page, size] = [knownInt(call.argument(0, "page")), knownInt(call.argument(1, "perPage"))];
    return sliced(items, page === undefined || size === undefined ? undefined : Math.max(0, (page - 1) * size), size);
  },
  takeWhile: cut("take", false),
  takeUntil: cut("take", true),
  skipWhile: cut("skip", false),
  skipUntil: cut("skip", true),
  merge: (items, call) =>
    new ArrayBuilder().spread(items).spread(arrayableItems(call, call.argument(0, "items"))).build(),
  concat: (items, call) =>
    new ArrayBuilder(items).spread(valuesOf(arrayableItems(call, call.argument(0, "source")))).build(),
  union: (items, call) => addMissingKeys(items, arrayableItems(call, call.argument(0, "items"))),
  replace: (items, call) => replaced(items, arrayableItems(call, call.argument(0, "items"))),
  combine: against(
    "array_combine",
    (items, others) => reordered(new ArrayBuilder().set(anyValue(items), anyValue(others), true).build()),
  ),
  diff: against("array_diff"),
  diffKeys: (items, call) => exceptKeys(items, arrayableItems(call, call.argument(0, "items"))),
  diffAssoc: against("array_diff_assoc"),
  intersect: against("array_intersect"),
  intersectAssoc: against("array_intersect_assoc"),
  intersectByKeys: (items, call) => onlyKeys(items, arrayableItems(call, call.argument(0, "items"))),
  "whereBetween whereNotBetween diffUsing diffAssocUsing diffKeysUsing intersectUsing intersectAssocUsing": subsetOf,
  "duplicates duplicatesStrict": (items, call) =>
    subsetOf(mapped(items, call, selector(call, call.argument(0, "callback")))),
  "shuffle nth multiply": (items) => listOf(anyValue(items)),
  pad: (items, call) => new ArrayBuilder().spread(listOf(call.argument(1, "value") ?? NULL)).spread(items).build(),
  crossJoin(items, call) {
    const factors = [items, ...allArguments(call.arguments).map((one) => arrayableItems(call, one))];
    return listOf(call.isPlain ? list(factors.map(anyValue)) : listOf(call.unknown()));
  },
  dot(items, call) {
    const isKnownInFull = (value: Value): boolean =>
      value.kind === "array"
        ? knownValues(value)?.every(isKnownInFull) ?? false
        : alternatives(value).every(({ kind }) => kind !== "array" && kind !== "unknown");
    const leaves = (value: Value, prefix: string): [Key, Value][] => {
      return knownPairs(value)!.flatMap(([key, item]) =>
        knownPairs(item)?.length ? leaves(item, `${prefix}${key}.`) : [[`${prefix}${key}`, item]]
      );
    };
    const prefix = call.argument(0, "prepend") ? call.text(0, "prepend") : "";
    return isKnownInFull(items) && prefix !== undefined ? fromPairs(leaves(items, prefix)) : nested(call);
  },
  undot: (items, call) =>
    knownPairs(items)?.reduce((built, [key, value]) => withPath(built, String(key), value), EMPTY_ARRAY) ??
      nested(call),
  "mergeRecursive replaceRecursive collapseWithKeys": (_, call) => nested(call),
};
