/** The methods of `Collection` and `LazyCollection`. */
import { allArguments } from "../../eval/arguments.ts";
import {
  addMissingKeys,
  anyArray,
  anyKey,
  anyValue,
  ArrayBuilder,
  asArray,
  EMPTY_ARRAY,
  knownValues,
  list,
  listOf,
  lookUp,
  mapOf,
  mapValues,
} from "../../eval/values/array.ts";
import {
  exceptKeys,
  findEntry,
  renumbered,
  selectEntries,
  type Test,
  valuesOf,
  type Visitor,
} from "../../eval/array_operations.ts";
import { Call } from "../../eval/call.ts";
import { isIdentical, not } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { either, eitherOf, mapAlternatives, widen } from "../../eval/values/join.ts";
import type { Access, Handler, HandlerTable, Library } from "../../eval/library.ts";
import {
  type ArrayValue,
  BOOL,
  bool,
  classOf,
  derivedFrom,
  FALSE,
  hasKnownKeys,
  INT,
  int,
  knownInt,
  NEVER,
  NULL,
  type Value,
} from "../../eval/values/value.ts";
import { forEachAlternative, given, orDefault } from "./callbacks.ts";
import { collectionItems, collectionOf, itemsIn, setCollectionItems } from "./collection.ts";
import { findAtPath, orNull, withoutPath } from "./dot_paths.ts";
import { ITEM_ANSWERS } from "./item_answers.ts";
import { grouped, ITEM_CHANGES, type ItemChange, keySet, mapped, sliced, spreadInto, viaPhp } from "./item_changes.ts";
import { collapse, endOf, subsetOf } from "./items.ts";
import { ARRAYABLE, COLLECTION, ENUMERABLE, LAZY_COLLECTION } from "./names.ts";
import { arrayableItems, asKey, enumValue, keyArguments, selector, whereTest } from "./selectors.ts";
import { conditionally, proxyOf } from "./traits.ts";

/** The methods that can be read as properties, as in `$users->map->name`. */
const HIGHER_ORDER = new Set(
  ("average avg contains doesntContain each every filter first flatMap groupBy keyBy last map max min partition " +
    "percentage reject skipUntil skipWhile some sortBy sortByDesc sum takeUntil takeWhile unique").split(" "),
);

export function ownItems({ evaluator, self }: Call): ArrayValue {
  return self.kind === "object" ? collectionItems(evaluator, self) : EMPTY_ARRAY;
}

/** `new static($items)`. */
export function another(call: Call, items: ArrayValue): Value {
  const name = call.className ?? COLLECTION;
  return collectionOf(call.evaluator, items, name === ENUMERABLE ? COLLECTION : name);
}

/**
 * Changes the receiver. One that is only known by its type cannot hold the change, so the caller's variables that hold
 * it get a collection that can.
 */
export function mutate(call: Call, items: ArrayValue): Value {
  const { evaluator, self, frame } = call;
  if (self.kind !== "object" || setCollectionItems(evaluator, self, items)) return self;
  const changed = another(call, items);
  frame?.replace(self, changed);
  return changed;
}

function handlers<Operation>(
  table: Readonly<Record<string, Operation>>,
  run: (operation: Operation, call: Call) => Value,
): HandlerTable {
  return Object.fromEntries(
    Object.entries(table).map(([names, operation]) => [names, (call: Call) => run(operation, call)]),
  );
}

function collections(call: Call, lists: ArrayValue): ArrayValue {
  return mapValues(lists, (items) => another(call, asArray(items)));
}

function groupBy(items: ArrayValue, call: Call): ArrayValue {
  const by = call.argument(0, "groupBy");
  if (by?.kind === "array") return anyArray(call.unknown("grouping by several criteria is not followed"));
  const select = selector(call, by);
  const pairs = mapped(items, call, (value, key) => {
    const names = mapAlternatives(
      select(value, key),
      (one) => one.kind === "array" ? valuesOf(one) : one.kind === "unknown" ? listOf(one) : list([one]),
    );
    return mapValues(asArray(names), (name) => list([asKey(call, name), value]));
  });
  const groups = grouped(collapse(call.evaluator, pairs));
  const keepsKeys = isTruthy(call.argument(1, "preserveKeys") ?? FALSE) !== false;
  return collections(call, keepsKeys ? mapValues(groups, () => subsetOf(items)) : groups);
}

function chunk(items: ArrayValue, call: Call): ArrayValue {
  const size = knownInt(call.argument(0, "size"));
  if (!hasKnownKeys(items) || size === undefined || call.argument(1, "preserveKeys")) {
    return listOf(another(call, subsetOf(items)));
  }
  const count = size <= 0 ? 0 : Math.ceil(items.entries.size / size);
  return list(Array.from({ length: count }, (_, index) => another(call, sliced(items, index * size, size))));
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

/** The methods whose items are collections themselves. */
const NESTING_CHANGES: Readonly<Record<string, ItemChange>> = {
  groupBy,
  chunk,
  partition: (items, call) => collections(call, list(halves(items, call))),
  zip,
  mapToGroups: (items, call) => collections(call, ITEM_CHANGES.mapToDictionary(items, call)),
  "chunkWhile sliding splitIn split": (items, call) =>
    listOf(another(call, mapOf(either(INT, anyKey(items)), anyValue(items)))),
};

/** `Arr::prepend`. */
export function prepended(items: ArrayValue, call: Call): ArrayValue {
  const [value, key] = [call.argument(0, "value") ?? NULL, call.argument(1, "key")];
  return key
    ? addMissingKeys(new ArrayBuilder().set(key, value).build(), items)
    : new ArrayBuilder().append(value).spread(items).build();
}

function passedValues(call: Call): ArrayValue {
  const { positional, rest } = call.arguments;
  return new ArrayBuilder(list(positional)).spread(rest ? listOf(rest) : EMPTY_ARRAY).build();
}

const MUTATIONS: Readonly<Record<string, ItemChange>> = {
  push: (items, call) => new ArrayBuilder(items).spread(passedValues(call)).build(),
  add: (items, call) => new ArrayBuilder(items).append(call.argument(0, "item") ?? NULL).build(),
  unshift: (items, call) => new ArrayBuilder(passedValues(call)).spread(items).build(),
  "put offsetSet"(items, call) {
    const [key, value] = [given(call, 0, "key"), call.argument(1, "value") ?? NULL];
    const builder = new ArrayBuilder(items);
    return (key ? builder.set(enumValue(call, key), value) : builder.append(value)).build();
  },
  prepend: prepended,
  transform: ITEM_CHANGES.map,
  "forget offsetUnset": (items, call) => exceptKeys(items, keySet(keyArguments(call))),
};

/** `pop` and `shift`, which give a collection when they are asked for several items. */
function remove(end: "first" | "last"): Handler {
  return (call) => {
    const items = ownItems(call);
    const count = knownInt(call.argument(0, "count") ?? int(1));
    const left = count !== 1 ? subsetOf(items) : end === "first" ? sliced(items, 1, null) : sliced(items, 0, -1);
    const isRenumbered = end === "first" || items.isList;
    mutate(call, isRenumbered ? renumbered(left) : left);
    const one = orNull(endOf(items, end));
    return count === 1
      ? one
      : either(another(call, listOf(anyValue(items))), count === undefined ? one : isTruthy(items) ? NEVER : NULL);
  };
}

function each(visitor: (call: Call) => Visitor): Handler {
  return (call) => {
    const [visit, { self }] = [visitor(call), call];
    const test: Test = (value, key) => isIdentical(visit(value, key), FALSE);
    return findEntry(call.evaluator, ownItems(call), { test, pick: () => self, otherwise: self });
  };
}

/** Asks each item that implements one of the interfaces for its plain form. */
function plainItems(methods: Readonly<Record<string, string>>): Handler {
  return (call) => {
    const { evaluator } = call;
    return mapped(ownItems(call), call, (value) => {
      return forEachAlternative(call, value, (one) => {
        const name = Object.keys(methods).find((type) => evaluator.project.isA(classOf(one) ?? "", type));
        return name ? evaluator.method(one, methods[name], { positional: [], at: call.at }) : one;
      });
    });
  };
}

function whenEmpty(wanted: boolean): Handler {
  return (call) => {
    const isEmpty = not(isTruthy(ownItems(call)));
    const args = {
      ...call.arguments,
      positional: [bool(wanted ? isEmpty : not(isEmpty)), ...call.arguments.positional],
    };
    return conditionally(new Call(call.evaluator, call, args), true);
  };
}

function range(call: Call, args: Value[]): ArrayValue {
  return viaPhp(call, "range", { args, otherwise: listOf(eitherOf(args.map(widen))) });
}

function times(call: Call): Value {
  const count = knownInt(call.argument(0, "number"));
  const numbers = count === undefined ? listOf(INT) : count < 1 ? EMPTY_ARRAY : range(call, [int(1), int(count)]);
  return another(call, mapped(numbers, call, selector(call, call.argument(1, "callback"))));
}

/** `Arr::wrap`. */
export function wrapped(value: Value): Value {
  return mapAlternatives(value, (one) => {
    return one.kind === "null"
      ? EMPTY_ARRAY
      : one.kind === "array"
      ? one
      : one.kind === "unknown"
      ? anyArray(derivedFrom(one))
      : list([one]);
  });
}

function higherOrder({ evaluator, object, name, at }: Access): Value | undefined {
  if (!HIGHER_ORDER.has(name)) return undefined;
  return proxyOf((apply) => {
    const callback: Value = { kind: "closure", invoke: ({ positional: [item] }) => apply(item) };
    return evaluator.method(object, name, { positional: [callback], at });
  });
}

export function addCollectionMethods(library: Library): void {
  library.addFunctions({
    collect: (call) => collectionOf(call.evaluator, arrayableItems(call, call.argument(0, "value"))),
  });
  library.addBehaviour(ENUMERABLE, {
    property: higherOrder,
    methods: {
      ...handlers(
        { ...ITEM_CHANGES, ...NESTING_CHANGES },
        (change, call) => another(call, change(ownItems(call), call)),
      ),
      ...handlers(MUTATIONS, (change, call) => mutate(call, change(ownItems(call), call))),
      ...handlers(ITEM_ANSWERS, (answer, call) => answer(ownItems(call), call)),
      __construct: (call) => (mutate(call, arrayableItems(call, call.argument(0, "items"))), NULL),
      make: (call) => another(call, arrayableItems(call, call.argument(0, "items"))),
      empty: (call) => another(call, EMPTY_ARRAY),
      wrap(call) {
        const items = mapAlternatives(
          call.argument(0, "value") ?? NULL,
          (one) => itemsIn(call.evaluator, one) ?? wrapped(one),
        );
        return another(call, asArray(items));
      },
      unwrap: (call) =>
        mapAlternatives(call.argument(0, "value") ?? NULL, (one) => itemsIn(call.evaluator, one) ?? one),
      range: (call) => another(call, range(call, allArguments(call.arguments))),
      times,
      "collect toBase": (call) => collectionOf(call.evaluator, ownItems(call)),
      lazy: (call) => collectionOf(call.evaluator, ownItems(call), LAZY_COLLECTION),
      "eager remember ensure dump escapeWhenCastingToString": "static",
      toArray: plainItems({ [ARRAYABLE]: "toArray" }),
      jsonSerialize: plainItems({ JsonSerializable: "jsonSerialize", [ARRAYABLE]: "toArray" }),
      "each tapEach": each((call) => selector(call, call.argument(0, "callback"))),
      eachSpread: each(spreadInto),
      pop: remove("last"),
      shift: remove("first"),
      pull(call) {
        const [items, key] = [ownItems(call), call.argument(0, "key") ?? NULL];
        mutate(call, withoutPath(items, key));
        return orDefault(call, findAtPath(call.evaluator, items, key), call.argument(1, "default"));
      },
      getOrPut(call) {
        const [items, key] = [ownItems(call), call.argument(0, "key") ?? NULL];
        const value = orDefault(call, lookUp(items, key), call.argument(1, "value"));
        mutate(call, new ArrayBuilder(items).set(key, value).build());
        return value;
      },
      splice(call) {
        const items = ownItems(call);
        const part = items.isList ? listOf(anyValue(items)) : anyArray(anyValue(items));
        const added = listOf(anyValue(arrayableItems(call, call.argument(2, "replacement"))));
        mutate(call, new ArrayBuilder(part).spread(added).build());
        return another(call, part);
      },
      random(call) {
        const items = ownItems(call);
        if (!given(call, 0, "number")) return endOf(items, "first") ? anyValue(items) : call.unknown();
        return another(call, call.argument(1, "preserveKeys") ? subsetOf(items) : listOf(anyValue(items)));
      },
      pipe: (call) => call.invoke(call.argument(0, "callback") ?? NULL, call.self),
      pipeInto(call) {
        const name = call.text(0, "class");
        return name === undefined ? name : call.evaluator.create(name, { positional: [call.self], at: call.at });
      },
      pipeThrough: (call) =>
        knownValues(call.argument(0, "callbacks"))?.reduce((carry, step) => call.invoke(step, carry), call.self),
      "whenEmpty unlessNotEmpty": whenEmpty(true),
      "whenNotEmpty unlessEmpty": whenEmpty(false),
      getIterator: (call) => call.evaluator.create("ArrayIterator", { positional: [ownItems(call)], at: call.at }),
      "containsManyItems hasSole hasMany": "bool",
    },
  });
}
