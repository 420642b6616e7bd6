/** `__()` and its kin, read from the project's language files. */
import { escapePattern, fileNameOf } from "../../base/paths.ts";
import {
  addMissingKeys,
  anyValue,
  asArray,
  EMPTY_ARRAY,
  fromPairs,
  knownPairs,
  listOf,
  mapOf,
  mapValues,
  valueAt,
} from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { stringify } from "../../eval/casts.ts";
import { toText } from "../../eval/values/convert.ts";
import { fromData } from "../../eval/values/data.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { eitherOf, mapAlternatives } from "../../eval/values/join.ts";
import type { Library } from "../../eval/library.ts";
import {
  BOOL,
  bool,
  instanceOf,
  int,
  knownInt,
  knownString,
  NULL,
  STRING,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { given } from "./callbacks.ts";
import { configValue, setConfigValue } from "./config.ts";
import { findAtPath } from "./dot_paths.ts";
import { upperFirst } from "./letter_case.ts";
import { facade } from "./names.ts";

export const TRANSLATOR = "Illuminate\\Translation\\Translator";
const TRANSLATOR_CONTRACT = "Illuminate\\Contracts\\Translation\\Translator";

/** Lines that a package or the framework itself may have, although the project does not. */
const FOREIGN_KEY = /^(?:[\w-]+::|(?:auth|pagination|passwords|validation)(?:\.|$))/;

/** Languages in which only 1 is singular. */
const ONE_AND_OTHER = /^(?:en|de|nl|es|it|sv|da|nb|fi|el|hu)(?:_|$)/;

function readLines(evaluator: Evaluator, name: string): Value {
  return evaluator.remember(`lang ${name}`, () => {
    const { files } = evaluator.project;
    const file = /^[\w/-]+\.\w+$/.test(name)
      ? files.read(`resources/lang/${name}`) ?? files.read(`lang/${name}`)
      : undefined;
    if (!file) return EMPTY_ARRAY;
    if (name.endsWith(".php")) return evaluator.file(file.path);
    // Not `parseJson`: translators repeat keys, and PHP takes the last.
    try {
      return fromData(JSON.parse(file.text));
    } catch {
      return unknown(`${file.path} is not valid JSON`);
    }
  });
}

function groupLine(evaluator: Evaluator, key: string, locale: string): Value | undefined {
  const [, namespace, group, item] = /^(?:([\w-]+)::)?([^.]*)(?:\.(.*))?$/s.exec(key)!;
  const lines = readLines(evaluator, `${namespace ? `vendor/${namespace}/` : ""}${locale}/${group}.php`);
  const line = findAtPath(evaluator, lines, item === undefined ? NULL : string(item))?.value;
  return line?.kind === "null" || (line?.kind === "array" && line.entries.size === 0 && !line.rest) ? undefined : line;
}

/** The line for a key: `undefined` if there is none, and any string if that cannot be told. */
function findLine(evaluator: Evaluator, key: string, locale: Value | undefined): Value | undefined {
  const [own, fallback] = [
    locale ?? configValue(evaluator, "app.locale"),
    configValue(evaluator, "app.fallback_locale"),
  ]
    .map(knownString);
  if (own === undefined) return STRING;
  return valueAt(readLines(evaluator, `${own}.json`), key) ?? groupLine(evaluator, key, own) ??
    (FOREIGN_KEY.test(key) ? STRING : fallback === undefined ? undefined : groupLine(evaluator, key, fallback));
}

/** Fills in `:name`, `:Name` and `:NAME`, the longest first and none twice. */
function withReplacements(evaluator: Evaluator, line: Value, replace: Value | undefined): Value {
  return mapAlternatives(line, (one) => {
    if (one.kind === "array") return mapValues(one, (inner) => withReplacements(evaluator, inner, replace));
    const text = knownString(one);
    if (text === undefined || !replace) return one.kind === "unknown" ? STRING : one;
    const pairs = knownPairs(replace);
    if (!pairs || pairs.some(([, value]) => value.kind === "closure")) return STRING;
    const spellings = new Map<string, string | undefined>(pairs.flatMap(([name, value]) => {
      const filler = toText(stringify(evaluator, value));
      return [upperFirst, (word: string): string => word.toUpperCase(), String].map((spell) => {
        return [`:${spell(String(name))}`, filler === undefined ? filler : spell(filler)] as const;
      });
    }));
    if (spellings.size === 0) return one;
    const pattern = new RegExp(
      [...spellings.keys()].sort((a, b) => b.length - a.length).map(escapePattern).join("|"),
      "g",
    );
    const isKnown = (text.match(pattern) ?? []).every((placeholder) => spellings.get(placeholder) !== undefined);
    return isKnown ? string(text.replace(pattern, (placeholder) => spellings.get(placeholder)!)) : STRING;
  });
}

/** A key's line in English, or else in the first locale that has its group: enough to tell a text from an array. */
function sampleLine(evaluator: Evaluator, key: string): Value | undefined {
  const english = groupLine(evaluator, key, "en");
  if (english || !/^[\w/-]+(?:\.|$)/.test(key)) return english;
  const { files } = evaluator.project;
  const ending = `/${key.split(".")[0]}.php`;
  const path = [...files.list("resources/lang"), ...files.list("lang")].find((one) => one.endsWith(ending));
  return path === undefined ? path : groupLine(evaluator, key, fileNameOf(path.slice(0, -ending.length)));
}

/** Another locale may have other keys in a group. */
function inAnyLocale(line: Value): Value {
  return mapAlternatives(line, (one) => {
    if (one.kind !== "array") return STRING;
    const item = eitherOf([STRING, inAnyLocale(anyValue(one))]);
    return one.isList ? listOf(item) : mapOf(STRING, item);
  });
}

function translate(call: Call): Value {
  const { evaluator } = call;
  return mapAlternatives(call.argument("key") ?? NULL, (one) => {
    if (one.kind === "null") return NULL;
    const key = toText(one);
    if (key === undefined) return STRING;
    if (evaluator.purpose === "payloads") return inAnyLocale(sampleLine(evaluator, key) ?? STRING);
    const line = findLine(evaluator, key, given(call, "locale"));
    return withReplacements(evaluator, !line || toText(line) === "" ? string(key) : line, call.argument("replace"));
  });
}

/** The forms of "{0} none|[1,*] some" or "apple|apples" that may fit a number. */
function formsFor(line: string, count: number, locale: string): string[] {
  const forms = line.split("|").map((form) => /^(?:[{[]([-\d*,.]*)[}\]])?(.*)$/s.exec(form)!);
  const ranged = forms.find(([, range]) => {
    const [from, to = from] = range?.split(",") ?? [];
    return from && (from === "*" || count >= Number(from)) && (to === "*" || count <= Number(to));
  });
  if (ranged) return [ranged[2].trim()];
  const texts = forms.map((form) => form[2]);
  return ONE_AND_OTHER.test(locale) ? [texts[count === 1 ? 0 : 1] ?? texts[0]] : texts;
}

function choice(call: Call): Value {
  const { evaluator } = call;
  const [key, count] = [call.text("key"), knownInt(call.argument("number"))];
  if (evaluator.purpose === "payloads" || key === undefined || count === undefined) return STRING;
  const locale = given(call, 3) ?? configValue(evaluator, "app.locale");
  const line = knownString(findLine(evaluator, key, locale) ?? string(key));
  if (line === undefined) return STRING;
  const replace = addMissingKeys(
    asArray(call.argument("replace") ?? EMPTY_ARRAY),
    fromPairs([["count", int(count)]]),
  );
  return withReplacements(evaluator, eitherOf(formsFor(line, count, knownString(locale) ?? "").map(string)), replace);
}

export function setLocale(call: Call): Value {
  setConfigValue(call.evaluator, "app.locale", call.argument("locale") ?? STRING);
  return NULL;
}

export function addTranslation(library: Library): void {
  library.addFunctions({
    "__(key, replace, locale)": translate,
    "trans(key, replace, locale)": (call) => given(call, 0) ? translate(call) : instanceOf(TRANSLATOR),
    "trans_choice(key, number, replace, locale)": choice,
  });
  library.addHierarchy({ [TRANSLATOR]: [TRANSLATOR_CONTRACT] });
  library.addBehaviour([facade("Lang"), TRANSLATOR_CONTRACT], {
    methods: {
      "get(key, replace, locale, ...)": translate,
      "choice(key, number, replace, locale)": choice,
      "setLocale(locale)": setLocale,
      "getLocale locale()": ({ evaluator }) => configValue(evaluator, "app.locale"),
      "getFallback()": ({ evaluator }) => configValue(evaluator, "app.fallback_locale"),
      hasForLocale: "bool",
      "has(key, locale, fallback)"(call) {
        const key = call.text("key");
        if (key === undefined || call.evaluator.purpose === "payloads" || call.argument("fallback")) return BOOL;
        const line = findLine(call.evaluator, key, given(call, 1));
        return line === STRING ? BOOL : bool(line !== undefined);
      },
    },
  });
}
