/** The methods that make one array from another, as collections and `Arr` share them. */
import { allArguments } from "../../eval/arguments.ts";
import {
  addMissingKeys,
  anyArray,
  anyKey,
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
  onlyKeys,
  rebuild,
  replaced,
  selectEntries,
  uniqueOf,
  valuesOf,
  type Visitor,
} from "../../eval/array_operations.ts";
import type { Call } from "../../eval/call.ts";
import { isEqual, isIdentical } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { either, eitherOf, isNull, mapAlternatives } from "../../eval/values/join.ts";
import { isInstance, narrowToClass } from "../../eval/objects.ts";
import {
  alternatives,
  type ArrayValue,
  BOOL,
  bool,
  FALSE,
  firstUnknown,
  hasKnownKeys,
  int,
  type Key,
  knownInt,
  knownString,
  NULL,
  string,
  type Value,
} from "../../eval/values/value.ts";
import { given } from "./callbacks.ts";
import { itemsIn } from "./collection.ts";
import { findData, withoutPath, withPath } from "./dot_paths.ts";
import { comparing, ITEM_ORDERS } from "./item_order.ts";
import { backwards, collapse, endOf, flatten, type ItemChange, mapped, reordered, sliced, subsetOf } from "./items.ts";
import {
  arrayableItems,
  asKey,
  containsTest,
  isAmong,
  keyArguments,
  negated,
  selector,
  truthOf,
  unlessNull,
  valueSelector,
  whereTest,
} from "./selectors.ts";

// Eloquent's collection builds on this.
export { mapped };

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

function callback(call: Call): Visitor {
  const callable = call.argument("callback") ?? NULL;
  // Laravel calls again without the key when one of PHP's functions refuses it.
  const takesKey = !/^(?:(?:mb_)?strto\w+|[ul]cfirst|(?:str|float|bool)val|strlen|abs|(?:raw)?urlencode)$/.test(
    knownString(callable) ?? "",
  );
  return (value, key) => takesKey ? call.invoke(callable, value, key) : call.invoke(callable, value);
}

export function mapByCallback(items: ArrayValue, call: Call): ArrayValue {
  return mapped(items, call, callback(call));
}

function where(test: (call: Call) => Visitor): ItemChange {
  return (items, call) => filterEntries(call.evaluator, items, test(call));
}

function whereIn({ isWanted, isStrict }: { isWanted: boolean; isStrict?: boolean }): ItemChange {
  return where((call) => {
    const [select, candidates] = [
      selector(call, call.argument("key")),
      arrayableItems(call, call.argument("values")),
    ];
    const strict = isStrict ?? isTruthy(call.argument(2) ?? FALSE);
    const test: Visitor = (value, key) =>
      bool(strict === undefined ? strict : isAmong(select(value, key), candidates, strict));
    return isWanted ? test : negated(test);
  });
}

function whereNull(isWanted: boolean): ItemChange {
  return (items, call) => {
    const select = selector(call, call.argument(0));
    const test: Visitor = (value, key) => bool(isNull(select(value, key)));
    return filterEntries(call.evaluator, items, isWanted ? test : negated(test));
  };
}

function whereInstanceOf(items: ArrayValue, call: Call): ArrayValue {
  const { evaluator } = call;
  const name = call.text("type");
  if (name === undefined) return subsetOf(items);
  const instances = selectEntries(items, (value) => isInstance(evaluator, value, name));
  return mapValues(instances, (value) => narrowToClass(evaluator, value, name));
}

function unique(isStrict?: boolean): ItemChange {
  return (items, call) => {
    const marks = mapped(items, call, selector(call, call.argument("key")));
    const strict = isStrict ?? isTruthy(call.argument(1) ?? FALSE);
    if (!hasKnownKeys(marks) || strict === undefined) return subsetOf(items);
    call.evaluator.spend(marks.entries.size ** 2 >> 6);
    return onlyKeys(items, uniqueOf(marks, strict ? isIdentical : isEqual));
  };
}

function keyed(items: ArrayValue, call: Call, { key, value }: { key: Visitor; value: Visitor }): ArrayValue {
  const pairs = mapped(items, call, (item, own) => list([asKey(call, key(item, own)), value(item, own)]));
  return rebuild(pairs, (builder, { value: pair, optional }) => {
    const [name, item] = knownValues(asArray(pair))!;
    builder.set(name, item, optional);
  });
}

function pluck(items: ArrayValue, call: Call): ArrayValue {
  const value = valueSelector(call, call.argument("value"));
  return asArray(unlessNull(call, call.argument("key"), [
    (key) => keyed(items, call, { key: valueSelector(call, key), value }),
    () => valuesOf(mapped(items, call, value)),
  ]));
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

export function mapToDictionary(items: ArrayValue, call: Call): ArrayValue {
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
    return call.evaluator.call(call.argument("callback") ?? NULL, { ...args, at: call.at });
  };
}

/** An array that has these values as its keys. */
export function keySet(keys: ArrayValue): ArrayValue {
  return rebuild(keys, (builder, { value, optional }) => builder.set(value, NULL, optional));
}

export function take(items: ArrayValue, call: Call): ArrayValue {
  const limit = knownInt(call.argument("limit"));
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
    const others = arrayableItems(call, call.argument(0));
    const isKnownInFull = hasKnownKeys(items) && hasKnownKeys(others);
    return isKnownInFull
      ? viaPhp(call, name, { args: [items, others], otherwise: otherwise(items, others) })
      : otherwise(items, others);
  };
}

function viaArrays(name: string): ItemChange {
  return (items, call) =>
    viaPhp(call, name, { args: [items, arrayableItems(call, call.argument("items"))], otherwise: nested(call) });
}

/** A method that takes keys, and changes nothing if it is given `null`. */
function byKeys(change: (items: ArrayValue, keys: ArrayValue, call: Call) => ArrayValue): ItemChange {
  return (items, call) => {
    const keys = call.argument("keys");
    // Keys that are not known leave all possible anyway.
    if (keys?.kind === "unknown") return change(items, keyArguments(call), call);
    return asArray(
      unlessNull(call, keys, [
        (given) => change(items, given === keys ? keyArguments(call) : arrayableItems(call, given), call),
        () => items,
      ]),
    );
  };
}

/** `Arr::except`. */
export function withoutPaths(items: ArrayValue, keys: ArrayValue): ArrayValue {
  const known = knownValues(keys);
  if (known) return known.reduce(withoutPath, items);
  return alternatives(anyValue(keys)).reduce<ArrayValue>(
    (left, key) => asArray(either(left, withoutPath(left, key))),
    items,
  );
}

/** `Arr::dot`. */
export function dotted(items: ArrayValue, call: Call, prefix: string | undefined): ArrayValue {
  const isKnownInFull = (value: Value): boolean =>
    value.kind === "array"
      ? knownValues(value)?.every(isKnownInFull) ?? false
      : alternatives(value).every(({ kind }) => kind !== "array" && kind !== "unknown");
  const leaves = (value: Value, path: string): [Key, Value][] => {
    return knownPairs(value)!.flatMap(([key, item]) =>
      knownPairs(item)?.length ? leaves(item, `${path}${key}.`) : [[`${path}${key}`, item]]
    );
  };
  const isFlat = alternatives(anyValue(items)).every(({ kind }) => kind !== "array" && kind !== "unknown");
  if (isFlat && prefix === "") return items;
  const isComputed = isKnownInFull(items) && prefix !== undefined && !call.argument("depth");
  return isComputed ? fromPairs(leaves(items, prefix)) : nested(call);
}

function nested(call: Call): ArrayValue {
  return anyArray(call.unknown());
}

export const ITEM_CHANGES: Readonly<Record<string, ItemChange>> = {
  "map(callback)": mapByCallback,
  "mapWithKeys(callback)": mapWithKeys,
  "mapToDictionary(callback)": mapToDictionary,
  "flatMap(callback)": (items, call) => collapse(call.evaluator, mapped(items, call, callback(call))),
  "pluck(value, key)": pluck,
  "keyBy(keyBy)": (items, call) =>
    keyed(items, call, { key: selector(call, call.argument("keyBy")), value: (item) => item }),
  "countBy(countBy)"(items, call) {
    const select = selector(call, call.argument("countBy"));
    const groups = grouped(mapped(items, call, (value, key) => list([asKey(call, select(value, key)), NULL])));
    return mapValues(groups, (group) => int(knownValues(group)?.length));
  },
  flip: (items, call) => keyed(items, call, { key: (item) => item, value: (_, key) => key }),
  "select(keys)": byKeys((items, keys, call) => {
    return mapped(items, call, (item) => {
      return rebuild(keys, (builder, { value: key, optional }) => {
        const found = findData(call, item, list([key]));
        if (found) builder.set(key, found.value, optional || found.optional);
      });
    });
  }),
  "filter(callback)": (items, call) => filterEntries(call.evaluator, items, given(call, 0) && callback(call)),
  "reject(callback)": (items, call) => filterEntries(call.evaluator, items, negated(containsTest(call))),
  "where(key, operator, value)": where(whereTest),
  "whereStrict(key, value)": where((call) => whereTest(call, "===")),
  "whereIn(key, values, strict)": whereIn({ isWanted: true }),
  "whereInStrict(key, values)": whereIn({ isWanted: true, isStrict: true }),
  "whereNotIn(key, values, strict)": whereIn({ isWanted: false }),
  "whereNotInStrict(key, values)": whereIn({ isWanted: false, isStrict: true }),
  "whereNull(key)": whereNull(true),
  "whereNotNull(key)": whereNull(false),
  "whereInstanceOf(type)": whereInstanceOf,
  "unique(key, strict)": unique(),
  "uniqueStrict(key)": unique(true),
  "only(keys)": byKeys((items, keys) => onlyKeys(items, keySet(keys))),
  "except(keys)": byKeys(withoutPaths),
  ...ITEM_ORDERS,
  reverse: backwards,
  values: valuesOf,
  keys: keysOf,
  collapse: (items, call) => collapse(call.evaluator, items),
  "flatten(depth)"(items, call) {
    const depth = call.argument("depth");
    const levels = !depth ? Infinity : depth.kind === "int" || depth.kind === "float" ? depth.value : undefined;
    return levels === undefined
      ? listOf(call.unknown("the depth is not known"))
      : flatten(call.evaluator, items, levels);
  },
  "take(limit)": take,
  "skip(count)": (items, call) => sliced(items, knownInt(call.argument("count")), null),
  "slice(offset, length)"(items, call) {
    const length = given(call, 1);
    return sliced(items, knownInt(call.argument("offset")), length ? knownInt(length) : null);
  },
  "forPage(page, perPage)"(items, call) {
    const [page, size] = [knownInt(call.argument("page")), knownInt(call.argument("perPage"))];
    return sliced(
      items,
      page === 1 ? 0 : page === undefined || size === undefined ? undefined : Math.max(0, (page - 1) * size),
      size,
    );
  },
  "takeWhile(value)": cut("take", false),
  "takeUntil(value)": cut("take", true),
  "skipWhile(value)": cut("skip", false),
  "skipUntil(value)": cut("skip", true),
  "merge(items)": (items, call) =>
    new ArrayBuilder().spread(items).spread(arrayableItems(call, call.argument("items"))).build(),
  "concat(source)": (items, call) =>
    new ArrayBuilder(items).spread(valuesOf(arrayableItems(call, call.argument("source")))).build(),
  "union(items)": (items, call) => addMissingKeys(items, arrayableItems(call, call.argument("items"))),
  "replace(items)": (items, call) => replaced(items, arrayableItems(call, call.argument("items"))),
  "combine(values)": against(
    "array_combine",
    (items, others) => reordered(new ArrayBuilder().set(anyValue(items), anyValue(others), true).build()),
  ),
  "diff(items)": against("array_diff"),
  "diffKeys(items)": (items, call) => exceptKeys(items, arrayableItems(call, call.argument("items"))),
  "diffAssoc(items)": against("array_diff_assoc"),
  "intersect(items)": against("array_intersect"),
  "intersectAssoc(items)": against("array_intersect_assoc"),
  "intersectByKeys(items)": (items, call) => onlyKeys(items, arrayableItems(call, call.argument("items"))),
  "whereBetween whereNotBetween(key, values)": where((call) => {
    const select = selector(call, call.argument("key"));
    return (value, key) => (select(value, key), BOOL);
  }),
  "diffUsing diffAssocUsing diffKeysUsing intersectUsing intersectAssocUsing(items, callback)"(items, call) {
    const sides = [items, arrayableItems(call, call.argument("items"))];
    const sample = eitherOf(sides.map(/Keys|Assoc/i.test(call.name) ? anyKey : anyValue));
    comparing(call, (a, b) => call.invoke(call.argument("callback") ?? NULL, a, b), sample);
    return subsetOf(items);
  },
  "duplicates(callback, strict) duplicatesStrict(callback)": (items, call) =>
    subsetOf(mapped(items, call, selector(call, call.argument("callback")))),
  "shuffle nth multiply": (items) => listOf(anyValue(items)),
  "pad(size, value)"(items, call) {
    const padded = new ArrayBuilder().spread(listOf(call.argument("value") ?? NULL)).spread(items).build();
    // An array that is long enough is not numbered afresh.
    return items.isList ? padded : asArray(either(items, padded));
  },
  "crossJoin(...lists)"(items, call) {
    const factors = [items, ...allArguments(call.arguments).map((one) => arrayableItems(call, one))];
    return listOf(call.isPlain ? list(factors.map(anyValue)) : listOf(call.unknown()));
  },
  "dot(depth)": (items, call) => dotted(items, call, ""),
  undot: (items, call) =>
    knownPairs(items)?.reduce((built, [key, value]) => withPath(built, String(key), value), EMPTY_ARRAY) ??
      (alternatives(anyKey(items)).every(({ kind }) => kind === "int") ? items : nested(call)),
  "mergeRecursive(items)": viaArrays("array_merge_recursive"),
  "replaceRecursive(items)": viaArrays("array_replace_recursive"),
  collapseWithKeys(items, call) {
    const parts = mapValues(
      items,
      (value) =>
        mapAlternatives(
          value,
          (one) => one.kind === "unknown" ? anyArray(one) : itemsIn(call.evaluator, one) ?? EMPTY_ARRAY,
        ),
    );
    return knownValues(parts)?.map(asArray).reduce(replaced, EMPTY_ARRAY) ??
      reordered(subsetOf(asArray(anyValue(parts))));
  },
};
