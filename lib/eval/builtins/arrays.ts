/** The array functions that make a new array and take no callback. */
import {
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
  lookUp,
  makeArray,
  mapValues,
  MAX_ARRAY_WEIGHT,
} from "../values/array.ts";
import {
  exceptKeys,
  keysOf,
  onlyKeys,
  rebuild,
  replaced,
  reversed,
  selectEntries,
  sliceOf,
  someEntry,
  someOf,
  uniqueOf,
  valuesOf,
} from "../array_operations.ts";
import type { Call } from "../call.ts";
import { unsharedWeight } from "../values/entries.ts";
import { stringify } from "../casts.ts";
import { allOf, isEqual, isIdentical, not } from "../values/compare.ts";
import { itemsOf } from "../indexing.ts";
import { either, mapAlternatives } from "../values/join.ts";
import type { Handler, HandlerTable } from "../library.ts";
import {
  alternatives,
  type ArrayValue,
  derivedFrom,
  FALSE,
  INT,
  int,
  isKnown,
  isNever,
  knownInt,
  knownString,
  NULL,
  TRUE,
  UNSET,
  type Value,
} from "../values/value.ts";
import { arrayArgument, arraysIn, furtherArrays, onArray, withFlag } from "./array_arguments.ts";

export function arrayFunctions(): HandlerTable {
  return {
    "array_values(array)": onArray(valuesOf),
    "array_keys(array, filter_value, strict)": onArray((array, call) => {
      const wanted = call.argument("filter_value");
      if (!wanted) return keysOf(array);
      return withFlag(call.argument("strict"), (isStrict) => {
        return keysOf(selectEntries(array, (value) => (isStrict ? isIdentical : isEqual)(value, wanted)));
      });
    }),
    "array_merge(...arrays)": arrayMerge,
    "array_merge_recursive(...arrays)": (call) => foldArrays(call, (left, right) => mergeDeeply(call, left, right)),
    "array_replace(array, ...replacements)": (call) => foldArrays(call, replaced),
    "array_replace_recursive(array, ...replacements)": (call) =>
      foldArrays(call, (left, right) => replaceDeeply(call, left, right)),
    "array_column(array, column_key, index_key)": onArray(arrayColumn),
    "array_combine(keys, values)": onArray(arrayCombine, "keys"),
    "array_flip(array)": onArray((array) =>
      rebuild(array, (to, { key, value, optional }) => to.set(value, key, optional))
    ),
    "array_fill(start_index, count, value)": arrayFill,
    "array_fill_keys(keys, value)": onArray(fillKeys, "keys"),
    "array_pad(array, length, value)": onArray(arrayPad),
    "array_unique(array, flags)": onArray((array, call) => {
      call.evaluator.spend(array.entries.size ** 2 >> 6);
      const flags = knownInt(call.argument("flags") ?? int(2));
      return uniqueOf(array, (a, b) => {
        if (flags === 2) return isSameText(call, a, b);
        // Loose comparison is an order only among values of one type.
        return flags === 0 && new Set(alternatives(anyValue(array)).map(({ kind }) => kind)).size === 1
          ? isEqual(a, b)
          : undefined;
      });
    }),
    "array_reverse(array, preserve_keys)": onArray((array, call) =>
      withFlag(call.argument("preserve_keys"), (is) => reversed(array, is))
    ),
    "array_slice(array, offset, length, preserve_keys)": onArray((array, call) => {
      const [offset, length] = [knownInt(call.argument("offset")), call.argument("length") ?? NULL];
      return withFlag(call.argument("preserve_keys"), (preserveKeys) => {
        return sliceOf(array, { offset, length: length.kind === "null" ? null : knownInt(length), preserveKeys });
      });
    }),
    "array_chunk(array, length, preserve_keys)": onArray(arrayChunk),
    "array_diff_key(array, ...arrays)": (call) => foldArrays(call, exceptKeys),
    "array_intersect_key(array, ...arrays)": (call) => foldArrays(call, onlyKeys),
    "array_diff(array, ...arrays)": comparingValues((call, other, value) => not(holdsText(call, other, value))),
    "array_intersect(array, ...arrays)": comparingValues(holdsText),
    "array_diff_assoc(array, ...arrays)": comparingValues((call, other, value, key) =>
      not(holdsTextAt(call, other, value, key))
    ),
    "array_intersect_assoc(array, ...arrays)": comparingValues(holdsTextAt),
    "iterator_to_array(iterator, preserve_keys)"(call) {
      const items = asArray(itemsOf(call.evaluator, call.argument("iterator") ?? call.unknown()));
      return withFlag(call.argument("preserve_keys") ?? TRUE, (keeps) => keeps ? items : valuesOf(items));
    },
  };
}

function arrayMerge(call: Call): Value {
  const { positional, rest } = call.arguments;
  const builder = new ArrayBuilder();
  for (const value of positional) builder.spread(arraysIn(call, value));
  // Twice, which stands for any number of times.
  const further = rest && someOf(asArray(arraysIn(call, rest)), false);
  if (further) builder.spread(further).spread(further);
  const merged = builder.build();
  call.evaluator.spend(unsharedWeight(merged, positional[0]) >> 3);
  return further && !merged.isList ? makeArray(merged.entries, { rest: merged.rest, isOrdered: false }) : merged;
}

function foldArrays(call: Call, combine: (left: ArrayValue, right: ArrayValue) => ArrayValue): Value {
  if (call.arguments.rest) return anyArray(call.unknown("the number of arrays is not known"));
  return onArray((first) => furtherArrays(call, EMPTY_ARRAY).reduce((left, right) => combine(left, right), first), 0)(
    call,
  )!;
}

function mergeDeeply(call: Call, left: ArrayValue, right: ArrayValue): ArrayValue {
  const wrapped = (value: Value): ArrayValue => {
    return asArray(mapAlternatives(value, (one) => {
      return one.kind === "array" || one.kind === "unknown"
        ? one
        : one.kind === "object"
        ? call.unknown()
        : list([one]);
    }));
  };
  const combined = mapValues(right, (value, key) => {
    const old = key.kind === "int" ? undefined : lookUp(left, key);
    if (!old) return value;
    const both = isKnown(key) ? mergeDeeply(call, wrapped(old.value), wrapped(value)) : call.unknown();
    return old.optional ? either(both, value) : both;
  });
  return new ArrayBuilder().spread(left).spread(combined).build();
}

function replaceDeeply(call: Call, left: ArrayValue, right: ArrayValue): ArrayValue {
  return replaced(
    left,
    mapValues(right, (value, key) => {
      const old = lookUp(left, key);
      if (!old) return value;
      const both = mapAlternatives(old.value, (before) => {
        return mapAlternatives(value, (after) => {
          if (after.kind !== "array") return after;
          return before.kind === "array"
            ? replaceDeeply(call, before, after)
            : before.kind === "unknown"
            ? before
            : after;
        });
      });
      return old.optional ? either(both, value) : both;
    }),
  );
}

/** What a row holds in a column; `UNSET` where it has none. */
function cellOf(call: Call, row: Value, column: Value): Value {
  return mapAlternatives(row, (one) => {
    if (one.kind === "unknown") return either(derivedFrom(one), UNSET);
    if (one.kind === "array") {
      const entry = lookUp(one, column);
      return !entry ? UNSET : entry.optional ? either(entry.value, UNSET) : entry.value;
    }
    if (one.kind !== "object" && one.kind !== "case") return UNSET;
    const name = knownString(column);
    const value = name === undefined ? call.unknown() : call.evaluator.property(one, name, call.at);
    const member = call.evaluator.project.members.of(one.class).properties.get(name ?? "");
    const isSure = member ? member.declaration.visibility === "public" : alternatives(value).every(isPresent);
    return isSure ? value : either(value, UNSET);
  });
}

function isPresent({ kind }: Value): boolean {
  return kind !== "null" && kind !== "unknown";
}

function arrayColumn(rows: ArrayValue, call: Call): Value {
  const [column, index] = [call.argument("column_key") ?? NULL, call.argument("index_key") ?? NULL];
  const split = (found: Value): [Value, boolean] => {
    const present = alternatives(found).filter((one) => one !== UNSET);
    return [either(...present), present.length < alternatives(found).length];
  };
  const picked = (row: Value): Value =>
    mapAlternatives(column, (one) => one.kind === "null" ? row : cellOf(call, row, one));
  if (index.kind === "null" && (rows.rest || !rows.isOrdered)) return listOf(split(picked(anyValue(rows)))[0]);
  return rebuild(rows, (builder, row) => {
    const [value, mayLackValue] = split(picked(row.value));
    const [key, mayLackKey] = split(
      mapAlternatives(index, (one) => one.kind === "null" ? UNSET : cellOf(call, row.value, one)),
    );
    if (isNever(value)) return;
    const optional = row.optional || mayLackValue || (mayLackKey && !isNever(key));
    if (!isNever(key)) builder.set(key, value, optional);
    if (mayLackKey && (rows.rest || !rows.isOrdered)) builder.set(INT, value);
    else if (mayLackKey) builder.append(value, optional);
  });
}

/** These functions turn any key but an integer into text, where `$array[$key]` would truncate it. */
function asTextKey(call: Call, value: Value): Value {
  return mapAlternatives(
    value,
    (one) => one.kind === "int" || one.kind === "unknown" ? one : stringify(call.evaluator, one),
  );
}

function arrayCombine(keys: ArrayValue, call: Call): Value {
  const values = arrayArgument(call, "values");
  const [knownKeys, items] = [knownValues(keys), knownValues(values)];
  if (!knownKeys || items?.length !== knownKeys.length) {
    call.evaluator.execution.hazards++;
    return rebuild(keys, (to, { value, optional }) => to.set(asTextKey(call, value), anyValue(values), optional));
  }
  return knownKeys.reduce((to, key, index) => to.set(asTextKey(call, key), items[index]), new ArrayBuilder()).build();
}

function fillKeys(keys: ArrayValue, call: Call): Value {
  const filler = call.argument("value") ?? NULL;
  return rebuild(keys, (builder, { value, optional }) => builder.set(asTextKey(call, value), filler, optional));
}

function arrayFill(call: Call): Value {
  const [start, count] = [knownInt(call.argument("start_index")), knownInt(call.argument("count"))];
  const value = call.argument("value") ?? NULL;
  if (start === undefined || count === undefined || count < 0 || count > MAX_ARRAY_WEIGHT) {
    return makeArray(new Map(), { rest: { key: INT, value }, isList: start === 0 });
  }
  call.evaluator.spend(count);
  return fromPairs(Array.from({ length: count }, (_, index) => [start + index, value]));
}

function arrayPad(array: ArrayValue, call: Call): Value {
  const [length, value] = [knownInt(call.argument("length")), call.argument("value") ?? NULL];
  const size = knownPairs(array)?.length;
  const padded = (padding: ArrayValue, atStart: boolean): ArrayValue => {
    return new ArrayBuilder().spread(atStart ? padding : array).spread(atStart ? array : padding).build();
  };
  if (length === undefined || size === undefined || Math.abs(length) > MAX_ARRAY_WEIGHT) {
    return either(array, padded(listOf(value), length === undefined || length < 0));
  }
  call.evaluator.spend(Math.abs(length));
  return Math.abs(length) <= size ? array : padded(list(Array(Math.abs(length) - size).fill(value)), length < 0);
}

function arrayChunk(array: ArrayValue, call: Call): Value {
  const [pairs, size] = [knownPairs(array), knownInt(call.argument("length")) ?? 0];
  return withFlag(call.argument("preserve_keys") ?? FALSE, (preserveKeys) => {
    if (!pairs || size < 1) return listOf(preserveKeys ? someOf(array, true) : listOf(anyValue(array)));
    return list(Array.from({ length: Math.ceil(pairs.length / size) }, (_, index) => {
      const chunk = fromPairs(pairs.slice(index * size, (index + 1) * size));
      return preserveKeys ? chunk : valuesOf(chunk);
    }));
  });
}

function comparingValues(
  keep: (call: Call, other: ArrayValue, value: Value, key: Value) => boolean | undefined,
): Handler {
  return onArray((array, call) => {
    if (call.arguments.rest) return someOf(array, true);
    const others = furtherArrays(call, EMPTY_ARRAY);
    for (const { entries } of others) call.evaluator.spend(entries.size * array.entries.size >> 6);
    return selectEntries(array, (value, key) => allOf(others.map((other) => keep(call, other, value, key))));
  });
}

function isSameText({ evaluator }: Call, a: Value, b: Value): boolean | undefined {
  return isIdentical(stringify(evaluator, a), stringify(evaluator, b));
}

function holdsText(call: Call, array: ArrayValue, value: Value): boolean | undefined {
  return someEntry(array, (item) => isSameText(call, item, value));
}

function holdsTextAt(call: Call, array: ArrayValue, value: Value, key: Value): boolean | undefined {
  const entry = lookUp(array, key);
  return entry ? allOf([isSameText(call, entry.value, value), entry.optional ? undefined : true]) : false;
}
