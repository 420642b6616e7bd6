/** `$value[$key]` and iteration, on whatever allows them. */
import type { Span } from "../base/diagnostic.ts";
import { decodeText, encodeText } from "../base/text.ts";
import { ArrayBuilder, EMPTY_ARRAY, lookUp, toKey } from "./values/array.ts";
import { propertiesOf } from "./casts.ts";
import { isShared, unsharedWeight } from "./values/entries.ts";
import type { Evaluator } from "./evaluator.ts";
import { either, mapAlternatives } from "./values/join.ts";
import { firstAnswer } from "./objects.ts";
import {
  alternatives,
  derivedFrom,
  knownInt,
  knownString,
  NEVER,
  NULL,
  type Single,
  STRING,
  string,
  unknown,
  type Value,
} from "./values/value.ts";

export function readIndex(
  evaluator: Evaluator,
  holder: Value,
  access: { key: Value; quietly: boolean; at?: Span },
): Value {
  const { key, quietly, at } = access;
  /** Outside `isset` and `??`, Laravel makes a missing key an exception: that path gives no value. */
  const absent = (): Value => {
    if (!quietly) evaluator.execution.hazards++;
    return quietly ? NULL : NEVER;
  };
  const read = (one: Single): Value => {
    switch (one.kind) {
      case "array": {
        if (toKey(key) === undefined) evaluator.spend(one.weight >> 3);
        const entry = lookUp(one, key);
        return !entry ? absent() : entry.optional ? either(entry.value, absent()) : entry.value;
      }
      case "string": {
        const offset = knownInt(key);
        if (/[^-\d\s]/.test(knownString(key) ?? "")) return absent();
        if (one.value === undefined || offset === undefined) return either(STRING, absent());
        const byte = encodeText(one.value).at(offset);
        return byte === undefined ? absent() : string(decodeText(Uint8Array.of(byte)));
      }
      case "unknown":
        evaluator.execution.hazards++;
        return derivedFrom(one);
      case "object": {
        const found = evaluator.project.members.method(one.class, "offsetGet")
          ? undefined
          : firstAnswer(evaluator, one.class, ({ index }) => index?.(evaluator, one, key));
        return either(found ?? evaluator.method(one, "offsetGet", { positional: [key], at }), absent());
      }
      case "case":
      case "closure":
        // Not even `isset` may index these.
        evaluator.execution.hazards++;
        return absent();
      default:
        return absent();
    }
  };
  const value = mapAlternatives(holder, read);
  const isMissing = alternatives(value).length === 0 && evaluator.store.isReachable;
  return isMissing ? unknown("the array has no such key", at) : value;
}

/** The holder after `$holder[$key] = $value`, or `$holder[] = $value` without a key. */
export function writeIndex(
  evaluator: Evaluator,
  holder: Value,
  write: { key?: Value; value: Value; at?: Span },
): Value {
  const { key, value, at } = write;
  const written = mapAlternatives(holder, (one) => {
    if (one.kind === "object") evaluator.method(one, "offsetSet", { positional: [key ?? NULL, value], at });
    if (one.kind === "string") return STRING;
    if (one.kind === "unknown" && one.json) return changedInPlace(at);
    if (one.kind !== "array" && one.kind !== "null" && one.kind !== "bool") return one;
    const builder = new ArrayBuilder(one.kind === "array" ? one : EMPTY_ARRAY);
    const array = (key ? builder.set(key, value) : builder.append(value)).build();
    const isOneEntry = one.kind === "array" && isShared(one.entries) && (!key || toKey(key) !== undefined);
    if (!isOneEntry) evaluator.spend((key && toKey(key) === undefined ? array.weight : array.entries.size) >> 3);
    return array;
  });
  if (holder.kind === "union") evaluator.spend(unsharedWeight(written, holder) >> 4);
  return written;
}

/** A value of which only the JSON form was known, after a change to one of its keys. */
export function changedInPlace(at?: Span): Value {
  return unknown("a value of which only the JSON form is known was changed", at);
}

/** What `foreach` and `...` see in a value: arrays, or an unknown. */
export function itemsOf(evaluator: Evaluator, value: Value): Value {
  const items = mapAlternatives(value, (one) => {
    if (one.kind === "array" || one.kind === "unknown") return one;
    if (one.kind !== "object") return NEVER;
    if (evaluator.project.members.method(one.class, "getIterator")) {
      return mapAlternatives(evaluator.method(one, "getIterator"), (inner) => {
        return inner.kind === "object" && inner.class === one.class
          ? unknown("it iterates itself")
          : itemsOf(evaluator, inner);
      });
    }
    return firstAnswer(evaluator, one.class, ({ items }) => items?.(evaluator, one)) ??
      (one.class === "stdClass" && one.cells
        ? propertiesOf(one)
        : unknown(`what ${one.class || "the object"} holds is not known`));
  });
  if (items.kind === "array" && !isShared(items.entries)) evaluator.spend(items.entries.size >> 3);
  return alternatives(items).length === 0 ? EMPTY_ARRAY : items;
}
