/** The keys that code reads from the request by name, and what it expects of each. */
import type { Call } from "../../eval/call.ts";
import type { Library } from "../../eval/library.ts";
import { Recorder } from "../../eval/recorder.ts";
import { listOf } from "../../eval/values/array.ts";
import { either } from "../../eval/values/join.ts";
import { BOOL, FLOAT, instanceOf, INT, STRING, type Value } from "../../eval/values/value.ts";
import { facade } from "../support/names.ts";
import { REQUEST } from "./request.ts";

export interface InputRead {
  readonly key: string;
  /** What a client would naturally send for it; absent for a getter that takes anything. */
  readonly expected?: Value;
}

export const INPUT_READS: Recorder<InputRead> = new Recorder();

/** Text without which code uses none of these getters. */
export const MAY_READ_INPUT = /(?:->|Request::)\s*(?:integer|float|boolean|string|str|date|enums?)\s*\(/i;

function reading(expected: (call: Call) => Value | undefined): (call: Call) => undefined {
  return (call) => {
    const key = call.text(0);
    if (key !== undefined) INPUT_READS.report(call.evaluator, { key, expected: expected(call) });
  };
}

function enumOf(call: Call): Value | undefined {
  const name = call.text("enumClass");
  return name !== undefined && call.evaluator.project.findClass(name)?.backing ? instanceOf(name) : undefined;
}

/** These handlers only take note. The request's own give the answer. */
export function addInputReads(library: Library): void {
  library.addBehaviour([REQUEST, facade("Request")], {
    methods: {
      "integer(key, default)": reading(() => INT),
      "float(key, default)": reading(() => FLOAT),
      "boolean(key, default)": reading(() => BOOL),
      "string str(key, default)": reading(() => STRING),
      // A format may be that of a timestamp.
      "date(key, format, tz)": reading((call) => call.argument("format") ? either(STRING, INT) : STRING),
      "input get query(key, default) array collect(key) offsetGet(offset)": reading(() => undefined),
      "enum(key, enumClass, default)": reading(enumOf),
      "enums(key, enumClass)": reading((call) => {
        const item = enumOf(call);
        return item && listOf(item);
      }),
    },
    property: ({ evaluator, name }) => void INPUT_READS.report(evaluator, { key: name }),
  });
  library.addFunctions({ "request(key, default)": reading(() => undefined) });
}
