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
import { hasKey, keysOf, renumbered, valuesOf } from "../../eval/array_operations.ts";
import { Call } from "../../eval/call.ts";
import { allOf, anyOf, not } from "../../eval/values/compare.ts";
import { toText } from "../../eval/values/convert.ts";
import { agreed, isNull } from "../../eval/values/join.ts";
import type { Handler, Library } from "../../eval/library.ts";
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
import { choose, given, isFound, orDefault } from "./callbacks.ts";
import { halves, prepended, wrapped } from "./collection_methods.ts";
import { findAtPath, ofType, orNull, withoutPath, withPath } from "./dot_paths.ts";
import { ITEM_ANSWERS, type ItemAnswer } from "./item_answers.ts";
import { ITEM_CHANGES } from "./item_changes.ts";
import { endOf, subsetOf } from "./items.ts";
import { ARR } from "./names.ts";
import { arrayableItems } from "./selectors.ts";

function onArray(operation: ItemAnswer): Handler {
  return (call) => {
    const { arguments: args } = call;
    const named = new Map([...args.named ?? []].filter(([name]) => name !== "array"));
    const others = new Call(call.evaluator, call, {
      at: args.at,
      positional: args.positional.slice(1),
      named,
      rest: args.rest,
    });
    return operation(arrayableItems(call, subject(call)), others);
  };
}

function subject(call: Call): Value {
  return call.argument(0, "array") ?? NULL;
}

function hasPaths(combine: typeof allOf): Handler {
  return (call) => {
    const keys = knownValues(wrapped(call.argument(1, "keys") ?? NULL));
    return bool(
      keys && keys.length > 0 && combine(keys.map((key) => isFound(findAtPath(call.evaluator, subject(call), key)))),
    );
  };
}

function get(call: Call): Value {
  return orDefault(
    call,
    findAtPath(call.evaluator, subject(call), call.argument(1, "key") ?? NULL),
    call.argument(2, "default"),
  );
}

function set(call: Call): ArrayValue {
  const path = toText(call.argument(1, "key"));
  return withPath(subject(call), path || undefined, call.argument(2, "value") ?? NULL);
}

function isList(call: Call): boolean | undefined {
  return agreed(
    subject(call),
    (one) => one.kind !== "array" ? undefined : one.isList || (hasKnownKeys(one) ? false : undefined),
  );
}

const SHARED =
  "map mapWithKeys mapSpread pluck keyBy select only except collapse flatten dot undot reject whereNotNull crossJoin";

export function addArrays(library: Library): void {
  for (const name of ["set", "forget", "pull", "push"]) {
    library.addReferences(`Illuminate\\Support\\Arr::${name}`, 0, "array");
  }
  const except = onArray(ITEM_CHANGES.except);
  library.addBehaviour(ARR, {
    methods: {
      ...Object.fromEntries(SHARED.split(" ").map((name) => [name, onArray(ITEM_CHANGES[name])])),
      first: onArray(ITEM_ANSWERS.first),
      last: onArray(ITEM_ANSWERS.last),
      join: onArray(ITEM_ANSWERS.join),
      every: onArray(ITEM_ANSWERS.every),
      some: onArray(ITEM_ANSWERS["contains some"]),
      sole: onArray(ITEM_ANSWERS["firstOrFail sole"]),
      where: onArray(ITEM_CHANGES.filter),
      sort: onArray(ITEM_CHANGES.sortBy),
      sortDesc: onArray(ITEM_CHANGES.sortByDesc),
      take: onArray((items, call) => renumbered(ITEM_CHANGES.take(items, call))),
      shuffle: onArray((items) => listOf(anyValue(items))),
      prepend: onArray(prepended),
      divide: onArray((items) => list([keysOf(items), valuesOf(items)])),
      from: onArray((items) => items),
      exists: onArray((items, call) => bool(hasKey(items, call.argument(0, "key") ?? NULL))),
      random: onArray((items, call) => {
        if (given(call, 0, "number")) {
          return call.argument(1, "preserveKeys") ? subsetOf(items) : listOf(anyValue(items));
        }
        return endOf(items, "first") ? anyValue(items) : call.unknown();
      }),
      prependKeysWith: onArray((items, call) => {
        const [prefix, pairs] = [call.text(0, "prependWith"), knownPairs(items)];
        return pairs && prefix !== undefined
          ? fromPairs(pairs.map(([key, value]) => [prefix + key, value]))
          : mapOf(STRING, anyValue(items));
      }),
      partition: onArray((items, call) => list(halves(items, call))),
      "onlyValues exceptValues": onArray(subsetOf),
      wrap: (call) => wrapped(call.argument(0, "value") ?? NULL),
      get,
      "has hasAll": hasPaths(allOf),
      hasAny: hasPaths(anyOf),
      add(call) {
        const present = findAtPath(call.evaluator, subject(call), call.argument(1, "key") ?? NULL);
        return choose(call, isNull(orNull(present)), [() => set(call), () => subject(call)]);
      },
      set(call) {
        const changed = set(call);
        call.assign(0, changed);
        // For a path, Laravel gives back only the innermost array.
        return call.text(1, "key")?.includes(".") === false ? changed : anyArray(call.unknown());
      },
      forget: (call) => (call.assign(0, except(call)!), NULL),
      pull(call) {
        const value = get(call);
        call.assign(0, withoutPath(asArray(subject(call)), call.argument(1, "key") ?? NULL));
        return value;
      },
      push: (call) => (call.assign(0, anyArray(call.unknown())), anyArray(call.unknown())),
      isList: (call) => bool(isList(call)),
      isAssoc: (call) => bool(not(isList(call))),
      accessible(call) {
        return bool(
          agreed(
            call.argument(0, "value") ?? NULL,
            (one) => one.kind === "array" || isInstance(call.evaluator, one, "ArrayAccess"),
          ),
        );
      },
      string: (call) => ofType(get(call), STRING),
      integer: (call) => ofType(get(call), INT),
      float: (call) => ofType(get(call), FLOAT),
      boolean: (call) => ofType(get(call), BOOL),
      array: (call) => ofType(get(call), anyArray(call.unknown())),
      "query toCssClasses toCssStyles": "string",
      "sortRecursive sortRecursiveDesc": "array",
    },
  });
}
