/** Where `LazyCollection` differs. Its callbacks are taken to run at once, although they wait for a reader. */
import { valuesOf } from "../../eval/array_operations.ts";
import type { Call } from "../../eval/call.ts";
import type { Library } from "../../eval/library.ts";
import { repeat } from "../../eval/loops.ts";
import { anyKey, anyValue, ArrayBuilder, asArray, makeArray, mapValues } from "../../eval/values/array.ts";
import { either, mapAlternatives } from "../../eval/values/join.ts";
import { type ArrayValue, NULL, type Value } from "../../eval/values/value.ts";
import { given } from "./callbacks.ts";
import { itemsIn } from "./collection.ts";
import { ITEM_CHANGES, mapByCallback } from "./item_changes.ts";
import { another, collapse, mapped, ownItems, sliced } from "./items.ts";
import { LAZY_COLLECTION } from "./names.ts";
import { arrayableItems, selector, unlessNull } from "./selectors.ts";

/** The inner items without their keys, named ones too. */
function innerValues(call: Call, items: ArrayValue): Value {
  const lists = mapValues(items, (item) =>
    mapAlternatives(item, (one) => {
      const inner = one.kind === "unknown" ? asArray(one) : itemsIn(call.evaluator, one);
      return inner ? valuesOf(inner) : one;
    }));
  return another(call, collapse(call.evaluator, lists));
}

/** Runs the callback, if there is one, any number of times. */
function callBack(call: Call, ...values: Value[]): void {
  const callback = given(call, "callback");
  if (callback) repeat(call.evaluator, () => call.invoke(callback, ...values));
}

export function addLazyCollection(library: Library): void {
  library.addBehaviour(LAZY_COLLECTION, {
    methods: {
      "eager remember throttle": "static",
      collapse: (call) => innerValues(call, ownItems(call)),
      "flatMap(callback)": (call) => innerValues(call, mapByCallback(ownItems(call), call)),
      "select(keys)": (call) =>
        unlessNull(call, call.argument("keys"), [
          () => another(call, valuesOf(ITEM_CHANGES["select(keys)"](ownItems(call), call))),
          () => call.self,
        ]),
      "except(keys)"(call) {
        // The items are gathered anew, so the next index follows from those that are left.
        const { entries, rest, isList, isOrdered } = ITEM_CHANGES["except(keys)"](ownItems(call), call);
        return another(call, makeArray(entries, { rest, isList, isOrdered }));
      },
      "concat(source)"(call) {
        const added = valuesOf(arrayableItems(call, call.argument("source")));
        return another(call, new ArrayBuilder(valuesOf(ownItems(call))).spread(added).build());
      },
      "tapEach(callback)": (
        call,
      ) => (mapped(ownItems(call), call, selector(call, call.argument("callback"))), call.self),
      "takeUntilTimeout(timeout, callback)"(call) {
        const items = ownItems(call);
        callBack(call, either(anyValue(items), NULL), either(anyKey(items), NULL));
        return another(call, sliced(items, 0, undefined));
      },
      "withHeartbeat(interval, callback)": (call) => (callBack(call), call.self),
    },
  });
}
