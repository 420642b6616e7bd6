/** The methods that give one item or a scalar, as collections and `Arr` share them. */
import { spreadArguments } from "../../eval/arguments.ts";
import { anyValue, ArrayBuilder, asArray, knownValues, list, listOf, lookUp } from "../../eval/values/array.ts";
import {
  countOf,
  filterEntries,
  findEntry,
  hasKey,
  reduceEntries,
  selectEntries,
  type Visitor,
} from "../../eval/array_operations.ts";
import type { Call } from "../../eval/call.ts";
import { stringify } from "../../eval/casts.ts";
import { allOf, anyOf, compare, not } from "../../eval/values/compare.ts";
import { isTruthy, toText } from "../../eval/values/convert.ts";
import { agreed, either, isNull, widen } from "../../eval/values/join.ts";
import { binaryOperation } from "../../eval/operators.ts";
import {
  alternatives,
  ARRAY_KEY,
  type ArrayValue,
  bool,
  classOf,
  type Entry,
  FALSE,
  FLOAT,
  hasKnownKeys,
  instanceOf,
  INT,
  int,
  knownString,
  NEVER,
  NULL,
  NUMBER,
  STRING,
  string,
  type Value,
} from "../../eval/values/value.ts";
import { given, isFound, orDefault } from "./callbacks.ts";
import { orNull } from "./dot_paths.ts";
import { backwards, endOf, mapped } from "./items.ts";
import { STRINGABLE } from "./names.ts";
import {
  containsTest,
  enumValue,
  isCallback,
  keyArguments,
  matching,
  negated,
  selector,
  truthOf,
  valueSelector,
  whereTest,
} from "./selectors.ts";

export type ItemAnswer = (items: ArrayValue, call: Call) => Value;

function find(items: ArrayValue, call: Call, test: Visitor, pick: Visitor = (value) => value): Entry | undefined {
  // Wrapped in a list, a value that is found cannot be mistaken for none.
  const found = findEntry(call.evaluator, items, {
    test: truthOf(test),
    pick: (value, key) => list([pick(value, key)]),
    otherwise: NULL,
  });
  return isNull(found) ? undefined : { value: anyValue(asArray(found)), optional: isNull(found) === undefined };
}

function end(which: "first" | "last"): ItemAnswer {
  return (items, call) => {
    const callback = given(call, 0);
    const source = callback && which === "last" ? backwards(items) : items;
    const found = callback
      ? find(source, call, (value, key) => call.invoke(callback, value, key))
      : endOf(items, which);
    return orDefault(call, found, call.argument("default"));
  };
}

function orFail(items: ArrayValue, call: Call): Value {
  const found = given(call, 0) ? find(items, call, whereTest(call)) : endOf(items, "first");
  return found?.value ?? call.evaluator.raise(instanceOf("Illuminate\\Support\\ItemNotFoundException"), call.at);
}

function contains(items: ArrayValue, call: Call, isStrict = false): boolean | undefined {
  return isFound(find(items, call, containsTest(call, isStrict)));
}

function selected(items: ArrayValue, call: Call): ArrayValue {
  return mapped(items, call, valueSelector(call, call.argument(0)));
}

function total(values: ArrayValue): Value {
  const add = (sum: Value, value: Value): Value => binaryOperation("+", sum, value);
  const sum = knownValues(values)?.reduce(add, int(0)) ?? either(INT, add(INT, widen(anyValue(values))));
  return alternatives(sum).every(({ kind }) => kind === "int" || kind === "float") ? sum : NUMBER;
}

function withoutNulls(values: ArrayValue): ArrayValue {
  return selectEntries(values, (value) => not(isNull(value)));
}

function extreme(sign: 1 | -1): ItemAnswer {
  return (items, call) => {
    const values = withoutNulls(selected(items, call));
    const best = knownValues(values)?.reduce((one, other) => {
      const order = compare(other, one);
      return order === undefined ? either(one, other) : order === sign ? other : one;
    }, endOf(values, "first")?.value ?? NULL);
    return best ?? either(anyValue(values), isTruthy(values) ? NEVER : NULL);
  };
}

function average(items: ArrayValue, call: Call): Value {
  const values = withoutNulls(selected(items, call));
  const count = knownValues(values)?.length;
  return count === undefined
    ? either(NUMBER, NULL)
    : count === 0
    ? NULL
    : binaryOperation("/", total(values), int(count));
}

function joinTexts(call: Call, values: ArrayValue, [glue, lastGlue]: readonly (Value | undefined)[]): Value {
  const texts = knownValues(values)?.map((value) => knownString(stringify(call.evaluator, value)));
  const [between, beforeLast] = [toText(glue ?? NULL), toText(lastGlue ?? NULL)];
  if (!texts || texts.includes(undefined) || between === undefined || beforeLast === undefined) return STRING;
  const last = beforeLast !== "" && texts.length > 1 ? beforeLast + texts.pop() : "";
  return string(texts.join(between) + last);
}

function implode(items: ArrayValue, call: Call): Value {
  const [value, glue] = [call.argument("value"), call.argument("glue")];
  const isRecord = agreed(endOf(items, "first")?.value ?? NULL, (one) => {
    return one.kind === "unknown" ? undefined : one.kind === "array" || (classOf(one) ?? STRINGABLE) !== STRINGABLE;
  });
  if (agreed(value ?? NULL, (one) => one.kind === "unknown" ? undefined : isCallback(call, one)) === undefined) {
    return (mapped(items, call, selector(call, value)), STRING);
  }
  if (alternatives(value ?? NULL).some((one) => isCallback(call, one)) || isRecord) {
    return joinTexts(call, mapped(items, call, selector(call, value)), [glue]);
  }
  return isRecord === undefined ? STRING : joinTexts(call, items, [value]);
}

/** With a last glue, a single item is given back as it is. */
function join(items: ArrayValue, call: Call): Value {
  const lastGlue = call.argument("finalGlue");
  const text = joinTexts(call, items, [call.argument("glue"), lastGlue]);
  const values = knownValues(items);
  if (!lastGlue || toText(lastGlue) === "") return text;
  if (values && values.length !== 1) return text;
  return values && toText(lastGlue) !== undefined ? values[0] : either(text, anyValue(items));
}

/** The key of the first item that is the value, or that the callback takes. */
function keyOf(items: ArrayValue, call: Call): Entry | undefined {
  const test = matching(call, call.argument("value") ?? NULL, isTruthy(call.argument("strict") ?? FALSE));
  return find(items, call, test, (_, key) => key);
}

/** Whether the number of items, or of those that pass a test, is as wanted. */
function counting(isWanted: (count: number) => boolean): ItemAnswer {
  return (items, call) => {
    const passed = given(call, 0) ? filterEntries(call.evaluator, items, whereTest(call)) : items;
    return bool(hasKnownKeys(passed) ? isWanted(passed.entries.size) : undefined);
  };
}

function hasKeys(combine: typeof allOf): ItemAnswer {
  return (items, call) =>
    bool(combine(knownValues(keyArguments(call))?.map((key) => hasKey(items, key)) ?? [undefined]));
}

export const ITEM_ANSWERS: Readonly<Record<string, ItemAnswer>> = {
  all: (items) => items,
  "first(callback, default)": end("first"),
  "last(callback, default)": end("last"),
  "firstWhere(key, operator, value)": (items, call) => orNull(find(items, call, whereTest(call))),
  "firstOrFail sole(key, operator, value)": orFail,
  "get(key, default) offsetGet(key)": (items, call) =>
    orDefault(call, lookUp(items, enumValue(call, call.argument("key") ?? NULL)), call.argument(1)),
  "value(key, default)"(items, call) {
    const path = call.argument("key") ?? NULL;
    const values = mapped(items, call, selector(call, path));
    const first = endOf(values, "first");
    // Releases differ on whether an item with a falsy value is passed over.
    const isSure = isNull(path) === false && first && !first.optional && isTruthy(first.value);
    return isSure
      ? first.value
      : orDefault(call, first && { value: anyValue(values), optional: true }, call.argument("default"));
  },
  "search(value, strict)": (items, call) => orDefault(call, keyOf(items, call), FALSE),
  "before after(value, strict)": (items, call) => keyOf(items, call) ? either(anyValue(items), NULL) : NULL,
  count: countOf,
  isEmpty: (items) => bool(not(isTruthy(items))),
  isNotEmpty: (items) => bool(isTruthy(items)),
  "containsOneItem(callback) hasSole(key, operator, value)": counting((count) => count === 1),
  "containsManyItems(callback) hasMany(key, operator, value)": counting((count) => count > 1),
  "contains some(key, operator, value)": (items, call) => bool(contains(items, call)),
  "containsStrict(key, value)": (items, call) => bool(contains(items, call, true)),
  "doesntContain(key, operator, value)": (items, call) => bool(not(contains(items, call))),
  "doesntContainStrict(key, operator, value)": (items, call) => bool(not(contains(items, call, true))),
  "every(key, operator, value)": (items, call) => bool(not(isFound(find(items, call, negated(whereTest(call)))))),
  "has(key)": hasKeys(allOf),
  "hasAny(key)": hasKeys(anyOf),
  "offsetExists(key)": (items, call) => bool(not(isNull(orNull(lookUp(items, call.argument("key") ?? NULL))))),
  "sum(callback)": (items, call) => total(selected(items, call)),
  "avg average(callback)": average,
  "min(callback)": extreme(-1),
  "max(callback)": extreme(1),
  "median(key)": (items, call) => either(NUMBER, NULL, widen(anyValue(selected(items, call)))),
  "percentage(callback, precision)"(items, call) {
    mapped(items, call, selector(call, call.argument("callback")));
    return either(FLOAT, isTruthy(items) ? NEVER : NULL);
  },
  mode: () => either(listOf(ARRAY_KEY), NULL),
  "implode(value, glue)": implode,
  "join(glue, finalGlue)": join,
  "reduce reduceWithKeys(callback, initial)": (items, call) => {
    const callback = call.argument("callback") ?? NULL;
    return reduceEntries(call.evaluator, items, {
      initial: call.argument("initial") ?? NULL,
      step: (...values) => call.invoke(callback, ...values),
    });
  },
  "reduceSpread(callback, ...initial)": (items, call) =>
    reduceEntries(call.evaluator, items, {
      initial: call.argument("initial")!,
      step(carry, value, key) {
        const values = new ArrayBuilder().spread(carry).append(value).append(key).build();
        return call.evaluator.call(
          call.argument("callback") ?? NULL,
          spreadArguments({ positional: [], at: call.at }, values),
        );
      },
    }),
  "toJson toPrettyJson __toString": () => STRING,
};
