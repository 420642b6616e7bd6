/** `Pipeline`: a value that is handed through a list of stages, each of which is given the next. */
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Library } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { loseArguments } from "../../eval/opaque.ts";
import { ArrayBuilder, asArray, EMPTY_ARRAY } from "../../eval/values/array.ts";
import {
  type Entry,
  knownString,
  NULL,
  type ObjectValue,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { choose, forEachAlternative } from "./callbacks.ts";
import { resolveService } from "./container.ts";
import { arrayOrArguments } from "./name_lists.ts";
import { CONDITIONABLE, facade } from "./names.ts";

const PIPELINE = "Illuminate\\Pipeline\\Pipeline";
const CONTRACT = "Illuminate\\Contracts\\Pipeline\\Pipeline";

const START = { "#passable": NULL, "#pipes": EMPTY_ARRAY, "#method": string("handle") } as const;

type Part = keyof typeof START;

function pipelineOf({ evaluator, self }: Call): ObjectValue {
  const isStarted = self.kind === "object" && self.cells?.has("#pipes");
  return isStarted ? self : allocate(evaluator, PIPELINE, Object.entries(START));
}

function setting(part: Part, change: (call: Call, before: Value) => Value) {
  return (call: Call): Value => {
    const pipeline = pipelineOf(call);
    const cell = pipeline.cells!.get(part)!;
    call.evaluator.store.write(cell, change(call, cell.value));
    return pipeline;
  };
}

/** A stage is a closure, an object, or `Class:argument,argument`. */
function runStage(call: Call, stage: Value, { method, args }: { method: string; args: Value[] }): Value {
  const { evaluator, at } = call;
  return forEachAlternative(call, stage, (one) => {
    const [name, written] = knownString(one)?.split(/:(.*)/s) ?? [];
    const pipe = name ? resolveService(evaluator, name) : one;
    const given = { ...positional(...args, ...written?.split(",").map(string) ?? []), at };
    const hasMethod = pipe.kind === "object" && evaluator.project.members.method(pipe.class, method);
    return hasMethod ? evaluator.method(pipe, method, given) : evaluator.call(pipe, given);
  });
}

function run(call: Call, destination: (passable: Value) => Value): Value {
  const { cells } = pipelineOf(call);
  const [passable, pipes, via] = Object.keys(START).map((part) => cells!.get(part)!.value);
  const [{ entries, rest, isOrdered }, method] = [asArray(pipes), knownString(via)];
  if (rest || !isOrdered || method === undefined) {
    const lost = unknown("the pipeline's stages are not known", call.at);
    loseArguments(call.evaluator, { args: positional(passable) }, lost);
    return lost;
  }
  const from = ([stage, ...later]: readonly Entry[], value: Value): Value => {
    if (!stage) return destination(value);
    const next: Value = { kind: "closure", invoke: (args) => from(later, args.positional[0] ?? NULL) };
    return choose(call, stage.optional ? undefined : true, [
      () => runStage(call, stage.value, { method, args: [value, next] }),
      () => from(later, value),
    ]);
  };
  return from([...entries.values()], passable);
}

export function addPipeline(library: Library): void {
  library.addHierarchy({ [PIPELINE]: [CONTRACT, CONDITIONABLE] });
  library.addBehaviour([CONTRACT, facade("Pipeline")], {
    methods: {
      __construct: (call) => pipelineOf(call),
      "send(passable)": setting("#passable", (call) => call.argument("passable") ?? NULL),
      "through(pipes)": setting("#pipes", arrayOrArguments),
      "pipe(pipes)": setting(
        "#pipes",
        (call, pipes) => new ArrayBuilder().spread(pipes).spread(arrayOrArguments(call)).build(),
      ),
      "via(method)": setting("#method", (call) => call.argument("method") ?? NULL),
      "then(destination)": (call) => run(call, (value) => call.invoke(call.argument("destination") ?? NULL, value)),
      thenReturn: (call) => run(call, (value) => value),
    },
  });
}
