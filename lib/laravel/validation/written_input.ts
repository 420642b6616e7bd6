/** What code has written into the request. It has passed no middleware, and need not be what a client could send. */
import { cached } from "../../base/memo.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { Given } from "../../eval/given.ts";
import type { Library } from "../../eval/library.ts";
import { Recorder } from "../../eval/recorder.ts";
import { anyArray, ArrayBuilder, asArray, EMPTY_ARRAY, keyValue, lookUp, makeArray } from "../../eval/values/array.ts";
import { either, merge } from "../../eval/values/join.ts";
import { Cell } from "../../eval/values/store.ts";
import { instanceOf, NEVER, NULL, string, unknown, UNSET, type Value } from "../../eval/values/value.ts";
import { INPUT_BAG, isMadeByCode, REQUEST } from "../http/request.ts";
import { facade } from "../support/names.ts";
import { isAsSent } from "./provenance.ts";

/** Text without which code writes nothing into the request. */
export const MAY_WRITE_INPUT =
  /(?:req\w*(?:\(\))?|\$r|->query|json\(\)|getInputSource\(\))\s*(?:->|::)\s*(?:merge(?:IfMissing)?|replace|add|set|offsetSet)\s*\(|\$req\w*\[[^\]]*\]\s*=[^=]/i;

/** The same, for the code of a form request. */
export const MAY_WRITE_OWN_INPUT =
  /->\s*(?:merge(?:IfMissing)?|replace|add|set|remove|offset(?:Set|Unset))\s*\(|\$this\[/i;

/** Stands for keys that are not known. */
export const ANY_KEY = "*";

/** Each dotted key that code gives a value which the client may not have sent under it. */
export const INPUT_WRITES: Recorder<{ readonly key: string; readonly value: Value }> = new Recorder();

/** For data that is put into the request, or validated in place of its input. */
export function reportWritten(evaluator: Evaluator, data: Value): void {
  if (!INPUT_WRITES.isHeard(evaluator)) return;
  const array = asArray(data);
  for (const [key, { value }] of array.entries) {
    if (!isAsSent(array, String(key))) INPUT_WRITES.report(evaluator, { key: String(key), value });
  }
  if (array.rest && !isAsSent(array, ANY_KEY)) {
    INPUT_WRITES.report(evaluator, { key: ANY_KEY, value: array.rest.value });
  }
}

/** The dotted keys that the app's middleware has written before the question's code runs. */
export const WRITTEN_BEFORE: Given<() => readonly string[]> = new Given();

export function writtenBefore(evaluator: Evaluator): readonly string[] {
  evaluator.noteEffect();
  return WRITTEN_BEFORE.in(evaluator)?.() ?? [];
}

function writtenCell(evaluator: Evaluator): Cell {
  evaluator.noteEffect();
  return cached(evaluator.execution.staticProperties, "#written input", () => new Cell(EMPTY_ARRAY));
}

function withKeys(keys: readonly string[]): Value {
  const value = unknown("middleware writes it into the request");
  return keys.reduce((builder, key) => builder.set(string(key.split(".")[0]), value), new ArrayBuilder()).build();
}

function write(call: Call, written: Value): undefined {
  reportWritten(call.evaluator, written);
  const cell = writtenCell(call.evaluator);
  const { entries, rest } = asArray(written);
  const other = call.unknown("code writes it into the request");
  const builder = new ArrayBuilder();
  for (const [key, { value }] of entries) {
    const [first, ...path] = String(key).split(".");
    builder.set(string(first), path.length > 0 ? other : value);
  }
  call.evaluator.store.write(cell, merge(cell.value, builder.build(), rest ? anyArray(other) : NEVER));
}

/** For a question of its own that goes on from where middleware left the request. */
export function assumeWritten(evaluator: Evaluator, keys: readonly string[]): void {
  evaluator.store.write(writtenCell(evaluator), withKeys(keys));
}

export function addInputWrites(library: Library): void {
  const writeAll = (call: Call): undefined => write(call, call.argument(0) ?? NULL);
  library.addBehaviour([REQUEST, facade("Request")], { methods: { "merge mergeIfMissing replace(input)": writeAll } });
  library.addBehaviour(INPUT_BAG, { methods: { "replace add(inputs)": writeAll } });
  library.addBehaviour([REQUEST, facade("Request"), INPUT_BAG], {
    methods: {
      "offsetSet set": (call) =>
        write(call, new ArrayBuilder().set(call.argument(0) ?? NULL, call.argument(1) ?? NULL).build()),
      "offsetUnset remove": (call) =>
        void reportWritten(call.evaluator, new ArrayBuilder().set(call.argument(0) ?? NULL, UNSET).build()),
      getInputSource: () => instanceOf(INPUT_BAG),
    },
    property: ({ name, object }) =>
      ["request", "query"].includes(name) && !isMadeByCode(object) ? instanceOf(INPUT_BAG) : undefined,
  });
}

/** Whether code may have written a top-level key so far. */
export function isWritten(evaluator: Evaluator, key: string): boolean {
  return lookUp(asArray(writtenCell(evaluator).value), string(key)) !== undefined;
}

/** Data that may come from the request, in which each key may also hold what was written to it so far. */
export function withWritten(evaluator: Evaluator, data: Value): Value {
  const [since, before] = [writtenCell(evaluator).value, writtenBefore(evaluator)];
  const written = asArray(before.length > 0 ? merge(withKeys(before), since) : since);
  if (written.entries.size === 0 && !written.rest) return data;
  const sent = asArray(data);
  const keys = [...new Set([...sent.entries.keys(), ...written.entries.keys()])];
  const entries = keys.flatMap((key) => {
    const [own, added] = [sent, written].map((array) => lookUp(array, keyValue(key)));
    // Of two unknowns the first stands, and that must not be the client's input.
    return own ? [[key, { ...own, value: either(added?.value ?? NEVER, own.value) }] as const] : [];
  });
  const rest = sent.rest && { ...sent.rest, value: either(written.rest?.value ?? NEVER, sent.rest.value) };
  return makeArray(new Map(entries), { rest, isOrdered: false });
}
