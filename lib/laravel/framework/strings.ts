/** `Str`, and its fluent form `Stringable`, which keeps its text as its type argument. */
import { hasRawBytes } from "../../base/text.ts";
import { allArguments } from "../../eval/arguments.ts";
import { list, listOf, mapValues } from "../../eval/array.ts";
import { Call } from "../../eval/call.ts";
import { cast, stringify } from "../../eval/casts.ts";
import { isIdentical, not } from "../../eval/compare.ts";
import { mapAlternatives } from "../../eval/join.ts";
import type { Handler, HandlerTable, Library } from "../../eval/library.ts";
import { bool, instanceOf, int, knownString, STRING, string, type Value } from "../../eval/value.ts";
import { collectionOf } from "./collection.ts";
import { KnownArguments } from "./known_arguments.ts";
import { splitAtCapitals } from "./letter_case.ts";
import { COLLECTION, STR, STRINGABLE } from "./names.ts";
import { TEXT_POSITIONS, type TextOperation, TO_BOOL, TO_INT, TO_TEXT } from "./text_operations.ts";
import { conditionally } from "./traits.ts";

const UUID = "Ramsey\\Uuid\\UuidInterface";
const ULID = "Symfony\\Component\\Uid\\Ulid";

/** Methods of both classes that give text which is not computed. */
const OTHER_TEXT = "apa convertCase deduplicate initials inlineMarkdown markdown mask match substrReplace swap " +
  "toBase64 transliterate ucwords unwrap wordWrap replaceMatches";

const SHARED_SIGNATURES: HandlerTable = {
  "isAscii isJson isUrl isUlid isMatch doesntStartWith doesntEndWith": "bool",
  wordCount: "int",
  position: "int|false",
  charAt: "string|false",
  excerpt: "string|null",
  matchAll: `${COLLECTION}<int, string>`,
};

export function stringableOf(text: Value): Value {
  return { ...instanceOf(STRINGABLE, text), host: { key: STRINGABLE } };
}

function textOf({ self }: Call): Value {
  return (self.kind === "object" && self.typeArguments[0]) || STRING;
}

/** Applies an operation to each text that the subject may be. */
function compute<Result>(
  call: Call,
  subject: { value: Value; position?: number },
  [operation, toValue]: readonly [TextOperation<Result>, (result: Result | undefined) => Value],
): Value {
  return mapAlternatives(stringify(call.evaluator, subject.value), (one) => {
    const text = knownString(one);
    if (text === undefined || hasRawBytes(text)) return toValue(undefined);
    const args = new KnownArguments(call, subject.position);
    const result = operation(text, args);
    return toValue(args.areComplete ? result : undefined);
  });
}

function staticMethods<Result>(
  operations: Readonly<Record<string, TextOperation<Result>>>,
  toValue: (result: Result | undefined) => Value,
): HandlerTable {
  return Object.fromEntries(
    Object.entries(operations).map(([name, operation]): [string, Handler] => [name, (call) => {
      const position = TEXT_POSITIONS[name] ?? 0;
      const named = ["value", "subject", "string", "haystack", "title"].map((one) => call.argument(position, one));
      const value = named.find((one) => one !== undefined) ?? STRING;
      const apply = (text: Value): Value => compute(call, { value: text, position }, [operation, toValue]);
      // These two work on each text of an array.
      if (name !== "replace" && name !== "remove") return apply(value);
      return mapAlternatives(value, (one) => one.kind === "array" ? mapValues(one, apply) : apply(one));
    }]),
  );
}

function fluentMethods<Result>(
  operations: Readonly<Record<string, TextOperation<Result>>>,
  toValue: (result: Result | undefined) => Value,
): HandlerTable {
  return Object.fromEntries(
    Object.entries(operations).map(([name, operation]): [string, Handler] => {
      return [name, (call) => compute(call, { value: textOf(call) }, [operation, toValue])];
    }),
  );
}

function texts(parts: readonly string[] | undefined): Value {
  return parts ? list(parts.map(string)) : listOf(STRING);
}

function joined(call: Call, parts: readonly Value[]): Value {
  const known = parts.map((part) => knownString(stringify(call.evaluator, part)));
  return stringableOf(known.includes(undefined) || !call.isPlain ? STRING : string(known.join("")));
}

function split(operation: TextOperation<string[]>): Handler {
  return (call) => {
    return mapAlternatives(compute(call, { value: textOf(call) }, [operation, texts]), (parts) => {
      return collectionOf(call.evaluator, parts.kind === "array" ? parts : listOf(STRING));
    });
  };
}

/** `whenContains('a', $then, $else)` and its kin, whose test takes `count` arguments. */
function whenTest(test: string, count: number): Handler {
  return (call) => {
    if (!call.isPlain) return undefined;
    const { positional } = call.arguments;
    const condition = call.evaluator.method(call.self, test, { positional: positional.slice(0, count), at: call.at });
    const args = { positional: [condition, ...positional.slice(count)], at: call.at };
    return conditionally(new Call(call.evaluator, call, args), true);
  };
}

function of(call: Call): Value {
  return stringableOf(stringify(call.evaluator, call.argument(0, "string") ?? string("")));
}

export function addStrings(library: Library): void {
  library.addFunctions({ str: (call) => allArguments(call.arguments).length === 0 ? instanceOf(STR) : of(call) });
  library.addBehaviour(STR, {
    methods: {
      ...SHARED_SIGNATURES,
      ...staticMethods(TO_TEXT, string),
      ...staticMethods(TO_BOOL, bool),
      ...staticMethods(TO_INT, int),
      ...staticMethods({ ucsplit: splitAtCapitals }, texts),
      of,
      [`${OTHER_TEXT} random password`]: "string",
      fromBase64: "string|false",
      "uuid uuid7 orderedUuid": UUID,
      ulid: ULID,
    },
  });
  library.addHierarchy({ [UUID]: ["Stringable", "JsonSerializable"], [ULID]: ["Stringable", "JsonSerializable"] });
  library.addBehaviour([UUID, ULID], {
    methods: { "toString __toString jsonSerialize toBase32 toBase58 toRfc4122 getBytes": "string" },
  });
  library.addBehaviour(STRINGABLE, {
    methods: {
      ...SHARED_SIGNATURES,
      ...fluentMethods(TO_TEXT, (text) => stringableOf(string(text))),
      ...fluentMethods(TO_BOOL, bool),
      ...fluentMethods(TO_INT, int),
      ...fluentMethods(
        { classBasename: (text) => text.replace(/[\\/]+$/, "").replace(/^.*[\\/]/s, "") },
        (text) => stringableOf(string(text)),
      ),
      __construct: of,
      "toString value __toString jsonSerialize": textOf,
      [`${OTHER_TEXT} basename dirname fromBase64 newLine stripTags hash encrypt decrypt`]: STRINGABLE,
      append: (call) => joined(call, [textOf(call), ...call.arguments.positional]),
      prepend: (call) => joined(call, [...call.arguments.positional, textOf(call)]),
      pipe: (call) => stringableOf(stringify(call.evaluator, call.invoke(call.argument(0) ?? STRING, call.self))),
      isEmpty: (call) => bool(isIdentical(textOf(call), string(""))),
      isNotEmpty: (call) => bool(not(isIdentical(textOf(call), string("")))),
      exactly(call) {
        const other = call.argument(0, "value") ?? STRING;
        return bool(isIdentical(textOf(call), other.kind === "object" ? stringify(call.evaluator, other) : other));
      },
      explode: split((text, args) => {
        const delimiter = args.text("delimiter");
        return delimiter === "" ? undefined : text.split(delimiter);
      }),
      ucsplit: split(splitAtCapitals),
      split: `${COLLECTION}<int, string>`,
      toInteger: (call) => call.argument(0, "base") ? int(undefined) : cast(call.evaluator, textOf(call), "int"),
      toFloat: (call) => cast(call.evaluator, textOf(call), "float"),
      "toBoolean test": "bool",
      toDate: "Illuminate\\Support\\Carbon",
      toHtmlString: "Illuminate\\Support\\HtmlString",
      whenEmpty: whenTest("isEmpty", 0),
      whenNotEmpty: whenTest("isNotEmpty", 0),
      ...Object.fromEntries(
        ["contains", "containsAll", "startsWith", "endsWith", "exactly", "is", "test"]
          .map((test) => [`when${test}`, whenTest(test, 1)]),
      ),
    },
  });
}
