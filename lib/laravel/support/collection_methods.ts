/** The methods of `Collection` and `LazyCollection`. */
import { allArguments } from "../../eval/arguments.ts";
import {
  addMissingKeys,
  anyArray,
  anyValue,
  ArrayBuilder,
  asArray,
  EMPTY_ARRAY,
  knownValues,
  list,
  listOf,
  lookUp,
} from "../../eval/values/array.ts";
import { exceptKeys, findEntry, renumbered, type Test, valuesOf, type Visitor } from "../../eval/array_operations.ts";
import { withFlag } from "../../eval/builtins/array_arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { loseArguments } from "../../eval/opaque.ts";
import { isIdentical, not } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { either, eitherOf, mapAlternatives, widen } from "../../eval/values/join.ts";
import type { Access, Handler, HandlerTable, Library } from "../../eval/library.ts";
import {
  type ArrayValue,
  bool,
  derivedFrom,
  FALSE,
  INT,
  int,
  knownInt,
  NEVER,
  NULL,
  type Single,
  string,
  TRUE,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { choose, forEachAlternative, isFound, orDefault, resolved } from "./callbacks.ts";
import { collectionOf, itemsIn, setCollectionItems } from "./collection.ts";
import { findAtPath, orNull, withoutPath } from "./dot_paths.ts";
import { ITEM_ANSWERS } from "./item_answers.ts";
import { ITEM_CHANGES, keySet, mapByCallback, spreadInto, viaPhp } from "./item_changes.ts";
import { groupBy, ITEM_GROUPS, MAPPED_GROUPS } from "./item_groups.ts";
import { another, endOf, type ItemChange, mapped, ownItems, sliced, subsetOf } from "./items.ts";
import { ENUMERABLE, LAZY_COLLECTION } from "./names.ts";
import { asPlainArray, asSerialised } from "./plain_items.ts";
import { arrayableItems, enumValue, selector, unlessNull } from "./selectors.ts";
import { conditionally, proxyOf } from "./traits.ts";

/** The methods that can be read as properties, as in `$users->map->name`. */
const HIGHER_ORDER = new Set(
  ("average avg contains doesntContain each every filter first flatMap groupBy hasMany hasSole keyBy last map max min partition " +
    "percentage reject skipUntil skipWhile some sortBy sortByDesc sum takeUntil takeWhile unique").split(" "),
);

// Eloquent's collection builds on these.
export { another, ownItems };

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

/** `Arr::prepend`. */
export function prepended(items: ArrayValue, call: Call): ArrayValue {
  const [value, key] = [call.argument("value") ?? NULL, call.argument("key")];
  return key
    ? addMissingKeys(new ArrayBuilder().set(key, value).build(), items)
    : new ArrayBuilder().append(value).spread(items).build();
}

function passedValues(call: Call): ArrayValue {
  return valuesOf(asArray(call.argument("values")!));
}

/** Sets the item under the call's key, or appends it if that is `null`. */
function withItem(items: ArrayValue, call: Call, value: Value): ArrayValue {
  return asArray(unlessNull(call, call.argument("key"), [
    (key) => new ArrayBuilder(items).set(enumValue(call, key), value).build(),
    () => new ArrayBuilder(items).append(value).build(),
  ]));
}

const MUTATIONS: Readonly<Record<string, ItemChange>> = {
  "push(...values)": (items, call) => new ArrayBuilder(items).spread(passedValues(call)).build(),
  "add(item)": (items, call) => new ArrayBuilder(items).append(call.argument("item") ?? NULL).build(),
  "unshift(...values)": (items, call) => new ArrayBuilder(passedValues(call)).spread(items).build(),
  "put offsetSet(key, value)": (items, call) => withItem(items, call, call.argument("value") ?? NULL),
  "prepend(value, key)": prepended,
  "transform(callback)": mapByCallback,
  "forget(keys) offsetUnset(key)": (items, call) => exceptKeys(items, keySet(arrayableItems(call, call.argument(0)))),
};

/** `pop` and `shift`, which give a collection when they are asked for several items. */
function remove(end: "first" | "last"): Handler {
  return (call) => {
    const items = ownItems(call);
    const count = knownInt(call.argument("count") ?? int(1));
    const left = count !== 1 ? subsetOf(items) : end === "first" ? sliced(items, 1, null) : sliced(items, 0, -1);
    // Asked for none, `shift` leaves the keys as they are.
    const isRenumbered = items.isList || (end === "first" && count !== 0);
    const kept = !items.isList && count === undefined ? left : NEVER;
    mutate(call, isRenumbered ? asArray(either(renumbered(left), kept)) : left);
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

function plainItems(plain: (evaluator: Evaluator, item: Single) => Value): Handler {
  return (call) =>
    mapped(ownItems(call), call, (value) => forEachAlternative(call, value, (one) => plain(call.evaluator, one)));
}

/** For a method that Laravel builds on `map`, after which Eloquent's collection may be a plain one. */
function mappedBy({ evaluator, at }: Call, collection: Value, visit: Visitor): Value {
  const callback: Value = { kind: "closure", invoke: ({ positional: [value, key = NULL] }) => visit(value, key) };
  return evaluator.method(collection, "map", { positional: [callback], at });
}

function intoClass(call: Call): Visitor {
  const { evaluator, at } = call;
  const name = call.text("class");
  return (value, key) => {
    if (name === undefined) return call.unknown("the class is not known");
    return evaluator.project.isA(name, "BackedEnum")
      ? evaluator.staticMethod(name, "from", { positional: [value], at })
      : evaluator.create(name, { positional: [value, key], at });
  };
}

/** What `random()` gives: one item, or with a number several, which `gather` puts together. */
export function randomOf(items: ArrayValue, call: Call, gather: (picked: ArrayValue) => Value): Value {
  return unlessNull(call, call.argument("number"), [
    () =>
      gather(
        asArray(
          withFlag(call.argument("preserveKeys"), (keepsKeys) => keepsKeys ? subsetOf(items) : listOf(anyValue(items))),
        ),
      ),
    () => endOf(items, "first") ? anyValue(items) : call.unknown(),
  ]);
}

function whenEmpty(wanted: boolean): Handler {
  return (call) => {
    const isEmpty = not(isTruthy(ownItems(call)));
    return conditionally(call.withFirst("value", bool(wanted ? isEmpty : not(isEmpty))), true);
  };
}

/** A macro, or a method of a later release, may do anything to the collection and to what it holds. */
export function notUnderstood(call: Call): Value {
  const { evaluator, receiver, at } = call;
  const lost = unknown(`${call.description} is not understood, and may have changed the collection`, at);
  loseArguments(evaluator, { args: call.arguments, receiver: receiver && list([receiver, ownItems(call)]) }, lost);
  if (receiver) mutate(call, anyArray(lost));
  return call.unknown();
}

function range(call: Call, args: Value[]): ArrayValue {
  return viaPhp(call, "range", { args, otherwise: listOf(eitherOf(args.map(widen))) });
}

function times(call: Call): Value {
  const count = knownInt(call.argument("number"));
  const numbers = count === undefined ? listOf(INT) : count < 1 ? EMPTY_ARRAY : range(call, [int(1), int(count)]);
  return another(call, mapped(numbers, call, selector(call, call.argument("callback"))));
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
    "collect(value)": (call) => collectionOf(call.evaluator, arrayableItems(call, call.argument("value"))),
  });
  library.addBehaviour(ENUMERABLE, {
    property: higherOrder,
    methods: () => ({
      ...handlers(
        { ...ITEM_CHANGES, ...ITEM_GROUPS },
        (change, call) => another(call, change(ownItems(call), call)),
      ),
      ...handlers(
        MAPPED_GROUPS,
        (change, call) => mappedBy(call, another(call, change(ownItems(call), call)), (group) => group),
      ),
      "groupBy(groupBy, preserveKeys)"(call) {
        const groups = another(call, groupBy(ownItems(call), call));
        return (knownValues(call.argument("groupBy"))?.length ?? 0) > 1
          ? mappedBy(call, groups, (group) => group)
          : groups;
      },
      ...handlers(MUTATIONS, (change, call) => mutate(call, change(ownItems(call), call))),
      ...handlers(ITEM_ANSWERS, (answer, call) => answer(ownItems(call), call)),
      "__construct(items)": (call) => (mutate(call, arrayableItems(call, call.argument("items"))), NULL),
      "make(items)": (call) => another(call, arrayableItems(call, call.argument("items"))),
      "fromJson(json, depth, flags)"(call) {
        const args = ["depth", "flags"].map((name, index) => call.argument(name) ?? int(index === 0 ? 512 : 0));
        return another(
          call,
          arrayableItems(call, call.invoke(string("json_decode"), call.argument("json") ?? NULL, TRUE, ...args)),
        );
      },
      empty: (call) => another(call, EMPTY_ARRAY),
      "wrap(value)"(call) {
        const items = mapAlternatives(
          call.argument("value") ?? NULL,
          (one) => itemsIn(call.evaluator, one) ?? wrapped(one),
        );
        return another(call, asArray(items));
      },
      "unwrap(value)": (call) =>
        mapAlternatives(call.argument("value") ?? NULL, (one) => itemsIn(call.evaluator, one) ?? one),
      "range(from, to, step)": (call) => another(call, range(call, allArguments(call.arguments))),
      "times(number, callback)": times,
      "collect toBase": (call) => collectionOf(call.evaluator, ownItems(call)),
      lazy: (call) => collectionOf(call.evaluator, ownItems(call), LAZY_COLLECTION),
      "ensure dump escapeWhenCastingToString": "static",
      toArray: plainItems(asPlainArray),
      jsonSerialize: plainItems(asSerialised),
      "each(callback)": each((call) => selector(call, call.argument("callback"))),
      "eachSpread(callback)": each(spreadInto),
      "mapSpread(callback)": (call) => mappedBy(call, call.self, spreadInto(call)),
      "mapInto(class)": (call) => mappedBy(call, call.self, intoClass(call)),
      "pop(count)": remove("last"),
      "shift(count)": remove("first"),
      "pull(key, default)"(call) {
        const [items, key] = [ownItems(call), call.argument("key") ?? NULL];
        mutate(call, withoutPath(items, key));
        return orDefault(call, findAtPath(call.evaluator, items, key), call.argument("default"));
      },
      "getOrPut(key, value)"(call) {
        const [items, key] = [ownItems(call), call.argument("key") ?? NULL];
        const found = lookUp(items, key);
        return choose(call, isFound(found), [() => found!.value, () => {
          const value = resolved(call, call.argument("value"));
          mutate(call, withItem(items, call, value));
          return value;
        }]);
      },
      "splice(offset, length, replacement)"(call) {
        const items = ownItems(call);
        const part = items.isList ? listOf(anyValue(items)) : anyArray(anyValue(items));
        const added = listOf(anyValue(arrayableItems(call, call.argument("replacement"))));
        mutate(call, new ArrayBuilder(part).spread(added).build());
        return another(call, part);
      },
      "random(number, preserveKeys)"(call) {
        resolved(call, call.argument("number"), call.self);
        return randomOf(ownItems(call), call, (picked) => another(call, picked));
      },
      "pipe(callback)": (call) => call.invoke(call.argument("callback") ?? NULL, call.self),
      "pipeInto(class)"(call) {
        const name = call.text("class");
        return name === undefined ? name : call.evaluator.create(name, { positional: [call.self], at: call.at });
      },
      "pipeThrough(callbacks)": (call) =>
        knownValues(call.argument("callbacks"))?.reduce((carry, step) => call.invoke(step, carry), call.self),
      "whenEmpty unlessNotEmpty(callback, default)": whenEmpty(true),
      "whenNotEmpty unlessEmpty(callback, default)": whenEmpty(false),
      getIterator: (call) => call.evaluator.create("ArrayIterator", { positional: [ownItems(call)], at: call.at }),
      getCachingIterator: "CachingIterator",
      dd: (call) => call.invoke(string("dd")),
      proxy: "void",
    }),
    otherMethods: notUnderstood,
  });
}
