/** The keys that code reads from the request through a getter that says what it expects. */
import type { Call } from "../../eval/call.ts";
import type { Library } from "../../eval/library.ts";
import { Recorder } from "../../eval/recorder.ts";
import { listOf } from "../../eval/values/array.ts";
import { BOOL, FLOAT, instanceOf, INT, STRING, type Value } from "../../eval/values/value.ts";
import { facade } from "../support/names.ts";
import { REQUEST } from "./request.ts";

export interface InputRead {
  readonly key: string;
  /** What a client would naturally send for it. */
  readonly expected: Value;
}

export const INPUT_READS: Recorder<InputRead> = new Recorder();

/** Text without which code uses none of these getters. */
export const MAY_READ_INPUT = /(?:->|Request::)\s*(?:integer|float|boolean|string|str|date|enums?)\s*\(/i;

function reading(expected: (call: Call) => Value | undefined): (call: Call) => undefined {
  return (call) => {
    const [key, value] = [call.text(0, "key"), expected(call)];
    if (key !== undefined && value) INPUT_READS.report(call.evaluator, { key, expected: value });
  };
}

function enumOf(call: Call): Value | undefined {
  const name = call.text(1, "enumClass");
  return name !== undefined && call.evaluator.project.findClass(name)?.backing ? instanceOf(name) : undefined;
}

/** These handlers only take note. The request's own give the answer. */
export function addInputReads(library: Library): void {
  library.addBehaviour([REQUEST, facade("Request")], {
    methods: {
      integer: reading(() => INT),
      float: reading(() => FLOAT),
      boolean: reading(() => BOOL),
      "string str date": reading(() => STRING),
      enum: reading(enumOf),
      enums: reading((call) => enumOf(call) && listOf(enumOf(call)!)),
    },
  });
}
