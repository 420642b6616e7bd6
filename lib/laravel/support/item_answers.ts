/** The methods that give one item or a scalar, as collections and `Arr` share them. */
import { anyValue, asArray, knownValues, list, listOf, lookUp } from "../../eval/values/array.ts";
import { countOf, findEntry, hasKey, reduceEntries, selectEntries, type Visitor } from "../../eval/array_operations.ts";
import { Call } from "../../eval/call.ts";
import { stringify } from "../../eval/casts.ts";
import { allOf, anyOf, compare, not } from "../../eval/values/compare.ts";
import { isTruthy, toText } from "../../eval/values/convert.ts";
import { agreed, either, isNull, widen } from "../../eval/values/join.ts";
import { binaryOperation } from "../../eval/operators.ts";
import {
  alternatives,
  ARRAY_KEY,
  type ArrayValue,
  BOOL,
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
import { ITEM_CHANGES, mapped } from "./item_changes.ts";
import { endOf } from "./items.ts";
import { STRINGABLE } from "./names.ts";
import {
  containsTest,
  enumValue,
  isCallback,
  keyArguments,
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
    const callback = given(call, 0, "callback");
    const source = callback && which === "last" ? ITEM_CHANGES.reverse(items, call) : items;
    const found = callback
      ? find(source, call, (value, key) => call.invoke(callback, value, key))
      : endOf(items, which);
    return orDefault(call, found, call.argument(1, "default"));
  };
}

function orFail(items: ArrayValue, call: Call): Value {
  const found = given(call, 0, "key") ? find(items, call, whereTest(call)) : endOf(items, "first");
  return found?.value ?? call.evaluator.raise(instanceOf("Illuminate\\Support\\ItemNotFoundException"), call.at);
}

function contains(items: ArrayValue, call: Call, isStrict = false): boolean | undefined {
  return isFound(find(items, call, containsTest(call, isStrict)));
}

function selected(items: ArrayValue, call: Call): ArrayValue {
  return mapped(items, call, valueSelector(call, call.argument(0, "callback")));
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
  const [value, glue] = [call.argument(0, "value"), call.argument(1, "glue")];
  const isRecord = agreed(endOf(items, "first")?.value ?? NULL, (one) => {
    return one.kind === "unknown" ? undefined : one.kind === "array" || (classOf(one) ?? STRINGABLE) !== STRINGABLE;
  });
  if (isCallback(value) || isRecord) return joinTexts(call, mapped(items, call, selector(call, value)), [glue]);
  return isRecord === undefined ? STRING : joinTexts(call, items, [value]);
}

/** With a last glue, a single item is given back as it is. */
function join(items: ArrayValue, call: Call): Value {
  const lastGlue = call.argument(1, "finalGlue");
  const text = joinTexts(call, items, [call.argument(0, "glue"), lastGlue]);
  const values = knownValues(items);
  if (!lastGlue || toText(lastGlue) === "") return text;
  return !values ? either(text, anyValue(items)) : values.length === 1 ? values[0] : text;
}

function hasKeys(combine: typeof allOf): ItemAnswer {
  return (items, call) =>
    bool(combine(knownValues(keyArguments(call))?.map((key) => hasKey(items, key)) ?? [undefined]));
}

export const ITEM_ANSWERS: Readonly<Record<string, ItemAnswer>> = {
  all: (items) => items,
  first: end("first"),
  last: end("last"),
  firstWhere: (items, call) => orNull(find(items, call, whereTest(call))),
  "firstOrFail sole": orFail,
  "get offsetGet": (items, call) =>
    orDefault(call, lookUp(items, enumValue(call, call.argument(0, "key") ?? NULL)), call.argument(1, "default")),
  value(items, call) {
    const path = call.argument(0, "key") ?? NULL;
    const values = mapped(items, call, selector(call, path));
    const first = endOf(values, "first");
    // Releases differ on whether an item with a falsy value is passed over.
    const isSure = first && !first.optional && isTruthy(first.value);
    return isSure
      ? first.value
      : orDefault(call, first && { value: anyValue(values), optional: true }, call.argument(1, "default"));
  },
  search(items, call) {
    const isStrict = isTruthy(call.argument(1, "strict") ?? FALSE);
    const sought = new Call(call.evaluator, call, { positional: [call.argument(0, "value") ?? NULL], at: call.at });
    const test = isStrict === undefined ? () => BOOL : containsTest(sought, isStrict);
    return orDefault(call, find(items, call, test, (_, key) => key), FALSE);
  },
  "before after": (items) => either(anyValue(items), NULL),
  count: countOf,
  isEmpty: (items) => bool(not(isTruthy(items))),
  isNotEmpty: (items) => bool(isTruthy(items)),
  containsOneItem: (items, call) =>
    bool(hasKnownKeys(items) && !call.argument(0) ? items.entries.size === 1 : undefined),
  "contains some": (items, call) => bool(contains(items, call)),
  containsStrict: (items, call) => bool(contains(items, call, true)),
  doesntContain: (items, call) => bool(not(contains(items, call))),
  doesntContainStrict: (items, call) => bool(not(contains(items, call, true))),
  every: (items, call) => bool(not(isFound(find(items, call, negated(whereTest(call)))))),
  has: hasKeys(allOf),
  hasAny: hasKeys(anyOf),
  offsetExists: (items, call) => bool(not(isNull(orNull(lookUp(items, call.argument(0) ?? NULL))))),
  sum: (items, call) => total(selected(items, call)),
  "avg average": average,
  min: extreme(-1),
  max: extreme(1),
  median: (items, call) => either(NUMBER, NULL, widen(anyValue(selected(items, call)))),
  percentage: () => either(FLOAT, NULL),
  mode: () => either(listOf(ARRAY_KEY), NULL),
  implode,
  join,
  "reduce reduceWithKeys": (items, call) => {
    const callback = call.argument(0, "callback") ?? NULL;
    return reduceEntries(call.evaluator, items, {
      initial: call.argument(1, "initial") ?? NULL,
      step: (...values) => call.invoke(callback, ...values),
    });
  },
  "toJson toPrettyJson __toString": () => STRING,
};
