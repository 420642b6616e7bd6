/** The methods whose items are collections themselves. */
import { allArguments } from "../../eval/arguments.ts";
import { selectEntries, someOf, type Test, valuesOf } from "../../eval/array_operations.ts";
import { withFlag } from "../../eval/builtins/array_arguments.ts";
import type { Call } from "../../eval/call.ts";
import { anyArray, anyValue, asArray, knownValues, list, listOf, lookUp, mapValues } from "../../eval/values/array.ts";
import { not } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { either, mapAlternatives } from "../../eval/values/join.ts";
import {
  type ArrayValue,
  BOOL,
  hasKnownKeys,
  isNever,
  knownInt,
  NULL,
  TRUE,
  type Value,
} from "../../eval/values/value.ts";
import { forEachAlternative } from "./callbacks.ts";
import { collectionOf } from "./collection.ts";
import { grouped, mapToDictionary } from "./item_changes.ts";
import { another, collapse, type ItemChange, mapped, sliced, subsetOf } from "./items.ts";
import { arrayableItems, asKey, isCallback, selector, whereTest } from "./selectors.ts";

function collections(call: Call, lists: ArrayValue): ArrayValue {
  return mapValues(lists, (items) => another(call, asArray(items)));
}

/** The groups under the first criterion, each grouped in turn by the further ones. */
function groupsOf(items: ArrayValue, call: Call, [by, ...further]: readonly Value[]): ArrayValue {
  const select = selector(call, by);
  const pairs = mapped(items, call, (value, key) => {
    const names = mapAlternatives(
      select(value, key),
      (one) => one.kind === "array" ? valuesOf(one) : one.kind === "unknown" ? listOf(one) : list([one]),
    );
    return mapValues(asArray(names), (name) => list([asKey(call, name), value]));
  });
  const groups = mapValues(
    grouped(collapse(call.evaluator, pairs)),
    (group) => withFlag(call.argument("preserveKeys"), (keepsKeys) => keepsKeys ? subsetOf(items) : group),
  );
  return collections(
    call,
    further.length > 0 ? mapValues(groups, (group) => groupsOf(asArray(group), call, further)) : groups,
  );
}

export function groupBy(items: ArrayValue, call: Call): ArrayValue {
  return asArray(forEachAlternative(call, call.argument("groupBy") ?? NULL, (by) => {
    const criteria = by.kind === "unknown"
      ? undefined
      : by.kind === "array" && !isCallback(call, by)
      ? knownValues(by)
      : [by];
    if (criteria) return groupsOf(items, call, criteria);
    return anyArray(another(call, anyArray(call.unknown(`how many levels ${call.description} makes is not known`))));
  }));
}

function chunk(items: ArrayValue, call: Call): ArrayValue {
  const size = knownInt(call.argument("size"));
  const chunkOf = (part: ArrayValue): Value =>
    another(
      call,
      asArray(withFlag(call.argument("preserveKeys") ?? TRUE, (keepsKeys) => keepsKeys ? part : valuesOf(part))),
    );
  if (!hasKnownKeys(items) || size === undefined) return listOf(chunkOf(subsetOf(items)));
  const count = size <= 0 ? 0 : Math.ceil(items.entries.size / size);
  return list(Array.from({ length: count }, (_, index) => chunkOf(sliced(items, index * size, size))));
}

function chunkWhile(items: ArrayValue, call: Call): ArrayValue {
  const { evaluator } = call;
  // The first item is not asked about.
  if (!isNever(anyValue(items))) {
    evaluator.store.maybe(() => {
      mapped(
        items,
        call,
        (value, key) =>
          call.invoke(call.argument("callback") ?? NULL, value, key, collectionOf(evaluator, subsetOf(items))),
      );
    });
  }
  return listOf(another(call, subsetOf(items)));
}

/** The items that pass a test, and those that do not. */
export function halves(items: ArrayValue, call: Call): ArrayValue[] {
  const verdicts = mapped(items, call, whereTest(call));
  const passes: Test = (_, key) => isTruthy(lookUp(verdicts, key)?.value ?? BOOL);
  return [selectEntries(items, passes), selectEntries(items, (value, key) => not(passes(value, key)))];
}

function zip(items: ArrayValue, call: Call): ArrayValue {
  const columns = [items, ...allArguments(call.arguments).map((one) => arrayableItems(call, one))];
  const known = columns.map(knownValues);
  if (!call.isPlain) return listOf(call.unknown());
  if (known.includes(undefined)) {
    return listOf(another(call, list(columns.map((column) => either(anyValue(column), NULL)))));
  }
  const length = Math.max(...known.map((values) => values!.length));
  return list(Array.from({ length }, (_, index) => another(call, list(known.map((values) => values![index] ?? NULL)))));
}

export const ITEM_GROUPS: Readonly<Record<string, ItemChange>> = {
  "chunk(size, preserveKeys)": chunk,
  "chunkWhile(callback)": chunkWhile,
  splitIn: (items, call) => listOf(another(call, subsetOf(items))),
  split: (items, call) => listOf(another(call, someOf(items, false))),
  "zip(items)": zip,
};

/** Those whose result is a plain collection even where the groups are Eloquent's. */
export const MAPPED_GROUPS: Readonly<Record<string, ItemChange>> = {
  sliding: (items, call) => listOf(another(call, subsetOf(items))),
  "partition(key, operator, value)": (items, call) => collections(call, list(halves(items, call))),
  "mapToGroups(callback)": (items, call) => collections(call, mapToDictionary(items, call)),
};
