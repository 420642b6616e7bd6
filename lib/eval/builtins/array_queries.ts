/** The functions that ask something about an array. */
import { cached } from "../../base/memo.ts";
import { anyKey, anyValue, asArray, mapValues } from "../values/array.ts";
import { countOf, edgeValue, findEntry, hasKey, reduceEntries, someEntry, type Test } from "../array_operations.ts";
import type { Call } from "../call.ts";
import { isEqual, isIdentical } from "../values/compare.ts";
import { toNumber } from "../values/convert.ts";
import { either, mapAlternatives } from "../values/join.ts";
import type { Handler, HandlerTable } from "../library.ts";
import { binaryOperation } from "../operators.ts";
import { Cell } from "../values/store.ts";
import {
  alternatives,
  type ArrayValue,
  BOOL,
  bool,
  FALSE,
  hasKnownKeys,
  INT,
  int,
  NULL,
  NUMBER,
  TRUE,
  type Value,
} from "../values/value.ts";
import { onArray, withFlag } from "./array_arguments.ts";

export function arrayQueries(): HandlerTable {
  return {
    "count sizeof(value, mode)": count,
    "array_key_exists key_exists(key, array)": onArray(
      (array, call) => bool(hasKey(array, call.argument("key") ?? NULL)),
    ),
    "array_is_list(array)": onArray((array) => array.isList ? TRUE : hasKnownKeys(array) ? FALSE : BOOL),
    "in_array(needle, haystack, strict)": searching((array, test) => bool(someEntry(array, test))),
    "array_search(needle, haystack, strict)": searching((array, test, { evaluator }) => {
      return findEntry(evaluator, array, { test, pick: (_, key) => key, otherwise: FALSE });
    }),
    "array_key_first(array)": onArray((array) => edgeValue(keysInPlace(array), "first", NULL)),
    "array_key_last(array)": onArray((array) => edgeValue(keysInPlace(array), "last", NULL)),
    "array_first(array)": onArray((array) => edgeValue(array, "first", NULL)),
    "array_last(array)": onArray((array) => edgeValue(array, "last", NULL)),
    "array_sum(array)": folding("+", 0),
    "array_product(array)": folding("*", 1),
    "array_rand(array, num)": onArray((array, call) => call.argument("num") ? call.unknown() : anyKey(array)),
    "reset(array)": onArray((array) => edgeValue(array, "first", FALSE)),
    "end(array)": onArray((array, call) => movePointer(call, edgeValue(array, "last", FALSE))),
    "next prev(array)": onArray((array, call) => movePointer(call, either(anyValue(array), FALSE))),
    "current pos(array)": onArray((array, call) => atPointer(call, array, FALSE)),
    "key(array)": onArray((array, call) => atPointer(call, keysInPlace(array), NULL)),
  };
}

function count(call: Call): Value {
  if (call.argument("mode")) return INT;
  return mapAlternatives(call.argument("value") ?? NULL, (one) => {
    if (one.kind === "array") return countOf(asArray(one));
    const counted = one.kind === "object" && one.cells ? call.evaluator.method(one, "count") : INT;
    return counted.kind === "int" ? counted : INT;
  });
}

function keysInPlace(array: ArrayValue): ArrayValue {
  return mapValues(array, (_, key) => key);
}

function searching(search: (array: ArrayValue, test: Test, call: Call) => Value): Handler {
  const handle = (array: ArrayValue, call: Call): Value => {
    const needle = call.argument("needle") ?? NULL;
    return withFlag(call.argument("strict"), (isStrict) => {
      return mapAlternatives(
        needle,
        (one) => search(array, (item) => (isStrict ? isIdentical : isEqual)(item, one), call),
      );
    });
  };
  return onArray(handle, "haystack");
}

function folding(operator: string, initial: number): Handler {
  return onArray((array, { evaluator }) => {
    if (alternatives(anyValue(array)).some((one) => !toNumber(one))) return NUMBER;
    const step = (carry: Value, value: Value): Value => binaryOperation(operator, carry, value);
    return reduceEntries(evaluator, array, { initial: int(initial), step });
  });
}

/** An array's internal pointer is not tracked, only whether any has been moved. */
function hasMovedPointer({ evaluator }: Call): Cell {
  evaluator.noteEffect();
  return cached(evaluator.execution.staticProperties, "#pointer", () => new Cell(FALSE));
}

function movePointer(call: Call, result: Value): Value {
  call.evaluator.store.write(hasMovedPointer(call), TRUE);
  return result;
}

function atPointer(call: Call, array: ArrayValue, otherwise: Value): Value {
  return hasMovedPointer(call).value === FALSE
    ? edgeValue(array, "first", otherwise)
    : either(anyValue(array), otherwise);
}
