/** A validator's messages, and the exception that carries them. */
import type { Call } from "../../eval/call.ts";
import type { Handler } from "../../eval/library.ts";
import { allocateWithDefaults } from "../../eval/objects.ts";
import { writeProperty } from "../../eval/properties.ts";
import { listOf, mapOf } from "../../eval/values/array.ts";
import { either, mapAlternatives } from "../../eval/values/join.ts";
import { instanceOf, INT, int, knownString, NULL, STRING, string, type Value } from "../../eval/values/value.ts";
import type { Runtime } from "../runtime/mod.ts";
import { ARRAYABLE, JSONABLE } from "../support/names.ts";

export const VALIDATOR = "Illuminate\\Validation\\Validator";
export const VALIDATOR_CONTRACT = "Illuminate\\Contracts\\Validation\\Validator";
export const VALIDATION_EXCEPTION = "Illuminate\\Validation\\ValidationException";

const MESSAGE_BAG = "Illuminate\\Support\\MessageBag";
const BAG_CONTRACT = "Illuminate\\Contracts\\Support\\MessageBag";
const MESSAGE_PROVIDER = "Illuminate\\Contracts\\Support\\MessageProvider";

/** Each field's messages. */
const MESSAGES = mapOf(STRING, listOf(STRING));

/** What a `ValidationException` may hold whose making was not seen. */
const EXCEPTION_PROPERTIES: ReadonlyMap<string, Value> = new Map([
  ["validator", instanceOf(VALIDATOR)],
  ["status", INT],
  ["errorBag", STRING],
  ["redirectTo", either(STRING, NULL)],
]);

/** `get('name')` gives a field's messages; `get('tags.*')`, those of each field that matches. */
function messagesOf(call: Call): Value {
  return mapAlternatives(call.argument("key") ?? STRING, (key) => {
    const isPlain = key.kind === "int" || knownString(key)?.includes("*") === false;
    return isPlain ? listOf(STRING) : either(listOf(STRING), MESSAGES);
  });
}

function constructException(call: Call, exception: Value, given: Readonly<Record<string, Value | undefined>>): Value {
  const { evaluator } = call;
  const defaults = { status: int(422), errorBag: string("default"), response: NULL, validator: instanceOf(VALIDATOR) };
  for (const [name, fallback] of Object.entries(defaults)) {
    // A subclass may declare a default of its own.
    const declared = exception.kind === "object" ? exception.cells?.get(name)?.value : undefined;
    writeProperty(evaluator, exception, { name, value: given[name] ?? declared ?? fallback });
  }
  return exception;
}

/** `status(429)` sets `$status`. */
const settingNamesake: Handler = (call) => {
  const name = [...EXCEPTION_PROPERTIES.keys()].find((one) => one.toLowerCase() === call.name.toLowerCase())!;
  const [value = call.unknown()] = [...call.arguments.positional, ...call.arguments.named?.values() ?? []];
  writeProperty(call.evaluator, call.self, { name, value });
  return call.self;
};

export function addValidationErrors({ library, serialisers }: Runtime): void {
  library.addHierarchy({
    [BAG_CONTRACT]: [ARRAYABLE, "Countable"],
    [MESSAGE_BAG]: [BAG_CONTRACT, MESSAGE_PROVIDER, JSONABLE, "JsonSerializable", "Stringable"],
    [VALIDATOR_CONTRACT]: [MESSAGE_PROVIDER],
    [VALIDATOR]: [VALIDATOR_CONTRACT],
    [VALIDATION_EXCEPTION]: ["Exception"],
  });
  library.addBehaviour(BAG_CONTRACT, {
    methods: {
      __construct: "void",
      "messages getMessages toArray jsonSerialize": () => MESSAGES,
      "get(key, format)": messagesOf,
      "all keys": "list<string>",
      unique: () => mapOf(INT, STRING),
      "first getFormat toJson toPrettyJson": "string",
      "has hasAny missing any isEmpty isNotEmpty": "bool",
      "add addIf merge forget setFormat getMessageBag": "static",
    },
  });
  library.addBehaviour(VALIDATOR_CONTRACT, {
    methods: {
      "errors messages getMessageBag": () => instanceOf(MESSAGE_BAG),
      failed: (call) => mapOf(STRING, mapOf(STRING, listOf(call.unknown("a rule's parameters may be anything")))),
    },
  });
  library.addBehaviour(VALIDATION_EXCEPTION, {
    methods: {
      "__construct(validator, response, errorBag)": (call) =>
        constructException(call, call.self, {
          response: call.argument("response"),
          errorBag: call.argument("errorBag"),
        }),
      withMessages: (call) => constructException(call, allocateWithDefaults(call.evaluator, call.className!), {}),
      errors: () => MESSAGES,
      "status errorBag redirectTo": settingNamesake,
      getResponse: (call) => call.evaluator.property(call.self, "response", call.at),
    },
    property: ({ name }) => EXCEPTION_PROPERTIES.get(name),
  });
  serialisers.add((object, json) =>
    object.class === MESSAGE_BAG || object.class === BAG_CONTRACT ? json.typeOf(MESSAGES) : undefined
  );
}
