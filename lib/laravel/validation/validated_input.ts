/** What `safe()` gives. */
import type { Call } from "../../eval/call.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { anyArray, ArrayBuilder, asArray, knownValues, listOf, withoutKey } from "../../eval/values/array.ts";
import { toText } from "../../eval/values/convert.ts";
import { either, mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  instanceOf,
  NEVER,
  NULL,
  string,
  unknown,
  UNSET,
  type Value,
} from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import type { Runtime } from "../runtime/mod.ts";
import { given, orDefault } from "../support/callbacks.ts";
import { findData, orNull, withoutPath } from "../support/dot_paths.ts";
import { ARRAYABLE, CARBON, STRINGABLE } from "../support/names.ts";

const VALIDATED_INPUT = "Illuminate\\Support\\ValidatedInput";
const INPUT = "#input";

/** `safe()`, or `safe(['name'])`, which gives an array. */
export function safe(call: Call, validated: Value): Value {
  const keys = given(call, "keys");
  return keys ? picked(call, validated, knownValues(keys)) : validatedInput(call, validated);
}

function validatedInput({ evaluator }: Call, input: Value): Value {
  return allocate(evaluator, VALIDATED_INPUT, [[INPUT, input]]);
}

/** Its data. A property that code has set is one of the keys. */
function inputOf(object: Value): ArrayValue {
  const cells = object.kind === "object" ? object.cells : undefined;
  const input = cells?.get(INPUT)?.value;
  if (!cells || !input) return anyArray(unknown("it is not known which rules it has passed"));
  let array = asArray(input);
  for (const [name, { value }] of cells) {
    if (name === INPUT) continue;
    const set = mapAlternatives(value, (one) => one === UNSET ? NEVER : one);
    const mayBeUnset = alternatives(value).includes(UNSET);
    if (mayBeUnset) array = asArray(either(array, withoutKey(array, string(name))));
    if (value !== UNSET) array = new ArrayBuilder(array).set(string(name), set, mayBeUnset).build();
  }
  return array;
}

/** `only('a', 'b')` or `only(['a', 'b'])`; `undefined` unless their number is known. */
function keysGiven(call: Call): readonly Value[] | undefined {
  const first = call.argument(0) ?? NULL;
  return first.kind === "array" ? knownValues(first) : call.isPlain ? call.arguments.positional : undefined;
}

/** The keys that the data has; with `fillsIn`, the others too, as `null`. */
function picked(call: Call, input: Value, keys: readonly Value[] | undefined, fillsIn = false): Value {
  const paths = keys?.map(toText);
  if (!paths?.every((path): path is string => path !== undefined && !path.includes("*"))) {
    return anyArray(call.unknown(`the keys given to ${call.description} are not known`));
  }
  const builder = new ArrayBuilder();
  for (const [first, group] of Map.groupBy(paths, (path) => path.split(".")[0])) {
    const found = findData(call, input, string(first));
    if (group.includes(first)) {
      if (found || fillsIn) {
        builder.set(string(first), fillsIn ? orNull(found) : found!.value, !fillsIn && found!.optional);
      }
      continue;
    }
    const inner = picked(call, orNull(found), group.map((path) => string(path.slice(first.length + 1))), fillsIn);
    const entries = [...asArray(inner).entries.values()];
    if (entries.length > 0) builder.set(string(first), inner, entries.every(({ optional }) => optional));
  }
  return builder.build();
}

function read(call: Call): Value {
  const found = findData(call, inputOf(call.self), call.argument(0) ?? NULL);
  return orDefault(call, found, call.argument(1));
}

function selected(call: Call): Value {
  const key = call.argument("key");
  return key?.kind === "array" ? picked(call, inputOf(call.self), knownValues(key)) : read(call);
}

function changing(change: (call: Call, input: ArrayValue) => Value): Handler {
  return (call) => {
    const cell = call.self.kind === "object" ? call.self.cells?.get(INPUT) : undefined;
    if (cell) call.evaluator.store.write(cell, change(call, asArray(cell.value)));
    return NULL;
  };
}

function methods(): HandlerTable {
  const enumOf = (call: Call): Value => {
    const name = call.text("enumClass");
    return name ? instanceOf(name) : call.unknown("the enum is not known");
  };
  return {
    "all(keys) toArray()": (call) =>
      given(call, 0) ? picked(call, inputOf(call.self), keysGiven(call), true) : inputOf(call.self),
    "only(keys)": (call) => picked(call, inputOf(call.self), keysGiven(call)),
    "except(keys)": (call) => (keysGiven(call) ?? [call.unknown()]).reduce(withoutPath, inputOf(call.self)),
    "input(key, default) offsetGet(key) __get(name)": read,
    "collect(key)": (call) => call.invoke(string("collect"), selected(call)),
    "merge(items)": (call) =>
      validatedInput(
        call,
        new ArrayBuilder().spread(inputOf(call.self)).spread(call.argument("items") ?? NULL).build(),
      ),
    offsetSet: changing((call, input) => {
      const [key, value] = [given(call, 0), call.argument(1) ?? NULL];
      return (key ? new ArrayBuilder(input).set(key, value) : new ArrayBuilder(input).append(value)).build();
    }),
    offsetUnset: changing((call, input) => withoutKey(input, call.argument(0) ?? NULL)),
    keys: (call) => call.invoke(string("array_keys"), inputOf(call.self)),
    "enum(key, enumClass, default)": (call) => either(enumOf(call), call.argument("default") ?? NULL),
    "enums(key, enumClass)": (call) => listOf(enumOf(call)),
    "has hasAny exists missing filled isNotFilled anyFilled boolean offsetExists": "bool",
    "string str": `\\${STRINGABLE}`,
    date: `?\\${CARBON}`,
    integer: "int",
    float: "float",
  };
}

export function addValidatedInput({ library, serialisers }: Runtime): void {
  library.addHierarchy({ [VALIDATED_INPUT]: [ARRAYABLE, "ArrayAccess", "IteratorAggregate"] });
  library.addBehaviour(VALIDATED_INPUT, {
    methods,
    property: ({ evaluator, object, name, at }) =>
      evaluator.method(object, "__get", { positional: [string(name)], at }),
    items: (_, object) => inputOf(object),
  });
  // A response and Inertia call `toArray()`. Inside an array, `json_encode` finds no public property.
  serialisers.add((object, json) =>
    object.class === VALIDATED_INPUT ? ts.union(json.typeOf(inputOf(object)), ts.object([])) : undefined
  );
}
