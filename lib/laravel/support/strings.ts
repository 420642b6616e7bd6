/** `Str`, and its fluent form `Stringable`, which keeps its text as its type argument. */
import { allArguments } from "../../eval/arguments.ts";
import { asArray } from "../../eval/values/array.ts";
import { pure, text } from "../../eval/builtins/pure.ts";
import { Call } from "../../eval/call.ts";
import { cast, stringify } from "../../eval/casts.ts";
import { isIdentical, not } from "../../eval/values/compare.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import type { Handler, HandlerTable, Library } from "../../eval/library.ts";
import {
  bool,
  instanceOf,
  int,
  knownString,
  NULL,
  type Single,
  STRING,
  string,
  type Value,
} from "../../eval/values/value.ts";
import { collectionOf, itemsIn } from "./collection.ts";
import { splitAtCapitals } from "./letter_case.ts";
import { COLLECTION, STR, STRINGABLE } from "./names.ts";
import { methodsGivingFacts, methodsGivingText, TEXT_POSITIONS } from "./text_operations.ts";
import { conditionally } from "./traits.ts";

const ULID = "Symfony\\Component\\Uid\\Ulid";

/** Methods of both classes that give text which is not computed. */
const OTHER_TEXT = "apa convertCase deduplicate initials inlineMarkdown markdown mask match substrReplace swap " +
  "toBase64 transliterate ucwords unwrap wordWrap replaceMatches";

const SHARED_SIGNATURES: HandlerTable = {
  "isAscii isJson isUrl isUlid isMatch": "bool",
  wordCount: "int",
  position: "int|false",
  charAt: "string|false",
  excerpt: "string|null",
  matchAll: `${COLLECTION}<int, string>`,
};

/** The tests that have a `when...` method, with their parameter. */
const TESTS: Readonly<Record<string, string | undefined>> = {
  isAscii: undefined,
  isUuid: undefined,
  isUlid: undefined,
  isEmpty: undefined,
  isNotEmpty: undefined,
  contains: "needles",
  containsAll: "needles",
  startsWith: "needles",
  doesntStartWith: "needles",
  endsWith: "needles",
  doesntEndWith: "needles",
  exactly: "value",
  is: "pattern",
  test: "pattern",
};

export function stringableOf(text: Value): Value {
  return { ...instanceOf(STRINGABLE, text), host: { key: STRINGABLE } };
}

function textOf({ self }: Call): Value {
  return (self.kind === "object" && self.typeArguments[0]) || STRING;
}

function joined(call: Call, parts: readonly Value[]): Value {
  const known = parts.map((part) => knownString(stringify(call.evaluator, part)));
  return stringableOf(known.includes(undefined) || !call.isPlain ? STRING : string(known.join("")));
}

/** Objects among the arguments become text first, as they do in PHP's string functions. */
function withTexts(call: Call, values: readonly Value[]): Call {
  const isText = (one: Single): boolean => one.kind === "object" && !itemsIn(call.evaluator, one);
  const positional = values.map((value) =>
    mapAlternatives(value, (one) => isText(one) ? stringify(call.evaluator, one) : one)
  );
  return new Call(call.evaluator, call, { ...call.arguments, positional });
}

function asStatic(handler: Handler): Handler {
  return (call) => handler(withTexts(call, call.arguments.positional));
}

/** The handler of a `Str` method as that of a `Stringable`, whose text it gets among its arguments. */
function asFluent(handler: Handler, wrap: (result: Value, call: Call) => Value = (result) => result): Handler {
  return (call) => {
    const { positional, named } = call.arguments;
    const position = TEXT_POSITIONS[call.name.toLowerCase()] ?? 0;
    if (positional.length >= position) {
      return wrap(handler(withTexts(call, positional.toSpliced(position, 0, textOf(call))))!, call);
    }
    const args = {
      ...call.arguments,
      named: new Map(named).set(/^is$/i.test(call.name) ? "value" : "subject", textOf(call)),
    };
    return wrap(handler(new Call(call.evaluator, call, args))!, call);
  };
}

function adapted(table: Readonly<Record<string, Handler>>, adapt: (handler: Handler) => Handler): HandlerTable {
  return Object.fromEntries(Object.entries(table).map(([names, handler]) => [names, adapt(handler)]));
}

function asCollection(parts: Value, { evaluator }: Call): Value {
  return collectionOf(evaluator, asArray(parts));
}

/** `whenContains('a', $then, $else)` and its kin, whose test may take the first argument. */
function whenTest(test: string, parameter?: string): HandlerTable {
  const handler: Handler = (call) => {
    const positional = parameter ? [call.argument(parameter) ?? NULL] : [];
    const condition = call.evaluator.method(call.self, test, { positional, at: call.at });
    return conditionally((parameter ? call.withoutFirst() : call).withFirst("condition", condition), true);
  };
  return {
    [`when${test.replace(/^is(?=(?:Not)?Empty)/, "")}(${parameter ? `${parameter}, ` : ""}callback, default)`]: handler,
  };
}

function of(call: Call): Value {
  return stringableOf(stringify(call.evaluator, call.argument(0) ?? string("")));
}

export function addStrings(library: Library): void {
  const [givingText, givingFacts] = [methodsGivingText(), methodsGivingFacts()];
  const ucsplit = pure([text("string")], "list<string>", (value) => splitAtCapitals(value).map(string));
  library.addFunctions({
    "str(string)": (call) => allArguments(call.arguments).length === 0 ? instanceOf(STR) : of(call),
  });
  library.addBehaviour(STR, {
    methods: {
      ...SHARED_SIGNATURES,
      ...adapted({ ...givingText, ...givingFacts, ucsplit }, asStatic),
      "of(string)": of,
      [`${OTHER_TEXT} random password`]: "string",
      fromBase64: "string|false",
      ulid: ULID,
    },
  });
  library.addHierarchy({ [ULID]: ["Stringable", "JsonSerializable"] });
  library.addBehaviour(ULID, {
    methods: { "toString __toString jsonSerialize toBase32 toBase58 toRfc4122": "string" },
  });
  library.addBehaviour(STRINGABLE, {
    methods: {
      ...SHARED_SIGNATURES,
      ...adapted(givingText, (handler) => asFluent(handler, stringableOf)),
      ...adapted(givingFacts, asFluent),
      classBasename: (call) => stringableOf(call.invoke(string("class_basename"), textOf(call))),
      "__construct(value)": of,
      "toString value __toString jsonSerialize": textOf,
      [`${OTHER_TEXT} basename dirname fromBase64 newLine stripTags hash encrypt decrypt`]: STRINGABLE,
      "append(...values)": (call) => joined(call, [textOf(call), ...call.arguments.positional]),
      "prepend(...values)": (call) => joined(call, [...call.arguments.positional, textOf(call)]),
      "pipe(callback)": (call) =>
        stringableOf(stringify(call.evaluator, call.invoke(call.argument(0) ?? STRING, call.self))),
      isEmpty: (call) => bool(isIdentical(textOf(call), string(""))),
      isNotEmpty: (call) => bool(not(isIdentical(textOf(call), string("")))),
      "exactly(value)"(call) {
        const other = call.argument("value") ?? STRING;
        return bool(isIdentical(textOf(call), other.kind === "object" ? stringify(call.evaluator, other) : other));
      },
      "explode(delimiter, limit)"(call) {
        const limit = call.argument("limit");
        const positional = [call.argument("delimiter") ?? STRING, textOf(call), ...(limit ? [limit] : [])];
        return asCollection(call.invoke(string("explode"), ...positional), call);
      },
      ucsplit: asFluent(ucsplit, asCollection),
      split: `${COLLECTION}<int, string>`,
      "toInteger(base)": (call) => call.argument("base") ? int(undefined) : cast(call.evaluator, textOf(call), "int"),
      toFloat: (call) => cast(call.evaluator, textOf(call), "float"),
      "toBoolean test": "bool",
      toDate: "Illuminate\\Support\\Carbon",
      toHtmlString: "Illuminate\\Support\\HtmlString",
      ...Object.assign({}, ...Object.entries(TESTS).map(([test, parameter]) => whenTest(test, parameter))),
    },
  });
}
