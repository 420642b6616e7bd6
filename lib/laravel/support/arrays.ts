/** `Arr`, whose methods are mostly those of a collection with the array as their first argument. */
import {
  anyArray,
  anyValue,
  asArray,
  fromPairs,
  knownPairs,
  knownValues,
  list,
  listOf,
  mapOf,
} from "../../eval/values/array.ts";
import { hasKey, keysOf, onlyKeys, renumbered, valuesOf } from "../../eval/array_operations.ts";
import type { Call } from "../../eval/call.ts";
import { allOf, anyOf, not } from "../../eval/values/compare.ts";
import { toText } from "../../eval/values/convert.ts";
import { agreed, isNull } from "../../eval/values/join.ts";
import { type Handler, type HandlerTable, type Library, namesIn } from "../../eval/library.ts";
import { isInstance } from "../../eval/objects.ts";
import {
  type ArrayValue,
  BOOL,
  bool,
  FLOAT,
  hasKnownKeys,
  INT,
  NULL,
  STRING,
  type Value,
} from "../../eval/values/value.ts";
import { choose, isFound, orDefault } from "./callbacks.ts";
import { prepended, randomOf, wrapped } from "./collection_methods.ts";
import { findAtPath, ofType, orNull, withoutPath, withPath } from "./dot_paths.ts";
import { ITEM_ANSWERS, type ItemAnswer } from "./item_answers.ts";
import { dotted, ITEM_CHANGES, keySet, spreadInto, take, withoutPaths } from "./item_changes.ts";
import { halves } from "./item_groups.ts";
import { sortBy } from "./item_order.ts";
import { mapped, subsetOf } from "./items.ts";
import { ARR } from "./names.ts";
import { arrayableItems } from "./selectors.ts";

function onArray(operation: ItemAnswer): Handler {
  return (call) => operation(arrayableItems(call, subject(call)), call.withoutFirst());
}

function subject(call: Call): Value {
  return call.argument(0) ?? NULL;
}

/** The methods that do what a collection's of the same name does. */
const SHARED = [
  "map mapWithKeys reject every some sole(array, callback)",
  "first last(array, callback, default)",
  "select except(array, keys)",
  "collapse undot whereNotNull(array)",
  "pluck(array, value, key) keyBy(array, keyBy) flatten(array, depth) join(array, glue, finalGlue)",
].join(" ");

function sharedMethods(): HandlerTable {
  const operations = new Map(
    Object.entries({ ...ITEM_CHANGES, ...ITEM_ANSWERS }).flatMap(([key, operation]) =>
      namesIn(key).map(({ name }) => [name, operation])
    ),
  );
  return {
    ...Object.fromEntries(
      namesIn(SHARED).map(({ name, parameters }) => [`${name}(${parameters})`, onArray(operations.get(name)!)]),
    ),
    "where(array, callback)": onArray(operations.get("filter")!),
    "crossJoin(...arrays)": onArray(operations.get("crossJoin")!),
  };
}

function hasPaths(combine: typeof allOf): Handler {
  return (call) => {
    const keys = knownValues(wrapped(call.argument("keys") ?? NULL));
    return bool(
      keys && keys.length > 0 && combine(keys.map((key) => isFound(findAtPath(call.evaluator, subject(call), key)))),
    );
  };
}

function get(call: Call): Value {
  return orDefault(
    call,
    findAtPath(call.evaluator, subject(call), call.argument("key") ?? NULL),
    call.argument("default"),
  );
}

function set(call: Call): ArrayValue {
  const path = toText(call.argument("key"));
  return withPath(subject(call), path || undefined, call.argument("value") ?? NULL);
}

function isList(call: Call): boolean | undefined {
  return agreed(
    subject(call),
    (one) => one.kind !== "array" ? undefined : one.isList || (hasKnownKeys(one) ? false : undefined),
  );
}

export function addArrays(library: Library): void {
  for (const name of ["set", "forget", "pull", "push"]) {
    library.addReferences(`Illuminate\\Support\\Arr::${name}`, 0, "array");
  }
  library.addBehaviour(ARR, {
    methods: () => ({
      ...sharedMethods(),
      "mapSpread(array, callback)": onArray((items, call) => mapped(items, call, spreadInto(call))),
      "dot(array, prepend, depth)": onArray((items, call) =>
        dotted(items, call, call.argument("prepend") ? call.text("prepend") : "")
      ),
      "only(array, keys)": onArray((items, call) =>
        onlyKeys(items, keySet(arrayableItems(call, call.argument("keys"))))
      ),
      "sort(array, callback)": onArray(sortBy(false)),
      "sortDesc(array, callback)": onArray(sortBy(true)),
      "take(array, limit)": onArray((items, call) => renumbered(take(items, call))),
      "shuffle(array)": onArray((items) => listOf(anyValue(items))),
      "prepend(array, value, key)": onArray(prepended),
      "divide(array)": onArray((items) => list([keysOf(items), valuesOf(items)])),
      "from(items)": onArray((items) => items),
      "exists(array, key)": onArray((items, call) => bool(hasKey(items, call.argument("key") ?? NULL))),
      "random(array, number, preserveKeys)": onArray((items, call) => randomOf(items, call, (picked) => picked)),
      "prependKeysWith(array, prependWith)": onArray((items, call) => {
        const [prefix, pairs] = [call.text("prependWith"), knownPairs(items)];
        return pairs && prefix !== undefined
          ? fromPairs(pairs.map(([key, value]) => [prefix + key, value]))
          : mapOf(STRING, anyValue(items));
      }),
      "partition(array, callback)": onArray((items, call) => list(halves(items, call))),
      "onlyValues exceptValues(array, values, strict)": onArray(subsetOf),
      "wrap(value)": (call) => wrapped(call.argument("value") ?? NULL),
      "get(array, key, default)": get,
      "has hasAll(array, keys)": hasPaths(allOf),
      "hasAny(array, keys)": hasPaths(anyOf),
      "add(array, key, value)"(call) {
        const present = findAtPath(call.evaluator, subject(call), call.argument("key") ?? NULL);
        return choose(call, isNull(orNull(present)), [() => set(call), () => subject(call)]);
      },
      "set(array, key, value)"(call) {
        const changed = set(call);
        call.assign("array", changed);
        // For a path, Laravel gives back only the innermost array.
        return call.text("key")?.includes(".") === false ? changed : anyArray(call.unknown());
      },
      "forget(array, keys)": (
        call,
      ) => (call.assign("array", withoutPaths(asArray(subject(call)), arrayableItems(call, call.argument("keys")))),
        NULL),
      "pull(array, key, default)"(call) {
        const value = get(call);
        call.assign("array", withoutPath(asArray(subject(call)), call.argument("key") ?? NULL));
        return value;
      },
      "push(array, key, ...values)": (
        call,
      ) => (call.assign("array", anyArray(call.unknown())), anyArray(call.unknown())),
      "isList(array)": (call) => bool(isList(call)),
      "isAssoc(array)": (call) => bool(not(isList(call))),
      "accessible(value)"(call) {
        return bool(
          agreed(
            call.argument("value") ?? NULL,
            (one) => one.kind === "array" || isInstance(call.evaluator, one, "ArrayAccess"),
          ),
        );
      },
      "string(array, key, default)": (call) => ofType(get(call), STRING),
      "integer(array, key, default)": (call) => ofType(get(call), INT),
      "float(array, key, default)": (call) => ofType(get(call), FLOAT),
      "boolean(array, key, default)": (call) => ofType(get(call), BOOL),
      "array(array, key, default)": (call) => ofType(get(call), anyArray(call.unknown())),
      "query toCssClasses toCssStyles": "string",
      "sortRecursive sortRecursiveDesc": "array",
    }),
  });
}
