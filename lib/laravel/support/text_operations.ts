/** The methods of `Str` that are computed when their arguments are known. */
import { matchesWildcard } from "../../base/text.ts";
import { escapePattern } from "../../base/paths.ts";
import { hasRawBytes } from "../../base/text.ts";
import { knownValues } from "../../eval/values/array.ts";
import {
  anything,
  flag,
  integer,
  isAscii,
  nullable,
  pure,
  type PureParameter,
  text,
} from "../../eval/builtins/pure.ts";
import type { Call } from "../../eval/call.ts";
import { isTruthy, toText } from "../../eval/values/convert.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import type { Handler } from "../../eval/library.ts";
import { type Single, STRING, string, TRUE, type Value } from "../../eval/values/value.ts";
import { choose } from "./callbacks.ts";
import { itemsIn } from "./collection.ts";
import { plural, pluralStudly, singular } from "./inflector.ts";
import { camel, headline, kebab, lower, snake, studly, title, upperFirst } from "./letter_case.ts";

/** Padding and repeating beyond this is not worth the memory. */
const MAX_BUILT_LENGTH = 100_000;

type ParameterList<Types> = { readonly [Position in keyof Types]: PureParameter<Types[Position]> };

/** Like `pure`, for a result that is text rather than bytes. */
function toStringBy<Types extends unknown[]>(
  parameters: ParameterList<Types>,
  compute: NoInfer<(...values: Types) => string | undefined>,
): Handler {
  return pure<Types>(parameters, "string", (...values) => string(compute(...values)));
}

/** Further arguments are ignored, as the key is that `map` passes. */
function respelling(respell: (value: string) => string | undefined): Handler {
  return toStringBy([text("value"), nullable(anything(""))], respell);
}

/** Like `pure`, a handler that keeps its own parameters, so that it also serves the fluent form. */
function taking(names: readonly string[], handle: (call: Call, values: (Value | undefined)[]) => Value): Handler {
  return (unbound) => {
    const call = unbound.boundTo({ names });
    return call ? handle(call, names.map((name) => call.argument(name))) : unbound.unknown();
  };
}

/** One text, or an array of them. */
function texts(name: string): PureParameter<string[]> {
  const read = (value: Single): string[] | undefined => {
    const items = (value.kind === "array" ? knownValues(value) : [value])?.map(toText);
    return items?.every((item): item is string => item !== undefined && !hasRawBytes(item)) ? items : undefined;
  };
  return { name, read };
}

function substring(value: string, start: number, length: number | null): string {
  return [...value].slice(start).slice(0, length ?? Infinity).join("");
}

/** What lies on one side of the first or last place of a search; all of the text if that is not found. */
function side(which: "before" | "after", find: "indexOf" | "lastIndexOf"): (subject: string, search: string) => string {
  return (subject, search) => {
    const index = search === "" ? -1 : subject[find](search);
    return index < 0 ? subject : which === "before" ? subject.slice(0, index) : subject.slice(index + search.length);
  };
}

function between(find: "indexOf" | "lastIndexOf"): Handler {
  return toStringBy([text("subject"), text("from"), text("to")], (subject, from, to) => {
    return from === "" || to === "" ? subject : side("before", find)(side("after", "indexOf")(subject, from), to);
  });
}

function replaceOnce(find: (subject: string, search: string) => number): Handler {
  return toStringBy([text("search"), text("replace"), text("subject")], (search, replacement, subject) => {
    const index = search === "" ? -1 : find(subject, search);
    return index < 0 ? subject : subject.slice(0, index) + replacement + subject.slice(index + search.length);
  });
}

function pad(shareOnLeft: number): Handler {
  return toStringBy([text("value"), integer("length"), text("pad", " ")], (value, length, filler) => {
    const missing = Math.max(0, length - [...value].length);
    if (missing > MAX_BUILT_LENGTH || !isAscii(filler) || filler === "") return undefined;
    const left = Math.floor(missing * shareOnLeft);
    return "".padEnd(left, filler) + value + "".padEnd(missing - left, filler);
  });
}

function trim(...ends: ("start" | "end")[]): Handler {
  return toStringBy([text("value"), text("charlist", " \t\n\r\v\f\0")], (value, characters) => {
    let [start, end] = [0, value.length];
    while (ends.includes("start") && start < end && characters.includes(value[start])) start++;
    while (ends.includes("end") && start < end && characters.includes(value[end - 1])) end--;
    const trimmed = value.slice(start, end);
    // Beyond ASCII, which characters count as blank differs between releases; ".." is a range.
    const isSure = isAscii(characters) && !characters.includes("..") && !/^[^\p{L}\0-~]|[^\p{L}\0-~]$/u.test(trimmed);
    return isSure ? trimmed : undefined;
  });
}

function slug(value: string, separator: string): string | undefined {
  if (/[^ -~]/.test(value) || !/^[-_.]?$/.test(separator)) return undefined;
  const spaced = value.replaceAll("@", " at ").replaceAll(separator === "-" ? "_" : "-", " ");
  return spaced.replaceAll(separator || " ", " ").toLowerCase().replace(/[^a-z\d ]/g, "").trim().replace(
    / +/g,
    separator,
  );
}

function countedBy(inflect: (word: string) => string): Handler {
  return toStringBy(
    [text("value"), integer("count", 2)],
    (value, count) => Math.abs(count) === 1 ? value : inflect(value),
  );
}

function limit(value: string, length: number, end: string): string | undefined {
  // From Hangul on, a character may count as two.
  if (/[\u1100-\uffff]/.test(value) || length < 0) return undefined;
  return value.length <= length ? value : value.slice(0, length).replace(/[ \t\n\r\v]+$/, "") + end;
}

function words(value: string, count: number, end: string): string | undefined {
  if (!isAscii(value) || count < 1) return undefined;
  const found = value.match(/\s*\S+/g) ?? [];
  return found.length <= count ? value : found.slice(0, count).join("") + end;
}

/** PHP's function of the same meaning, which also works on each text of an array. */
function replacing(call: Call, [search, replacement, subject, isSensitive]: readonly (Value | undefined)[]): Value {
  const positional = [search, replacement, subject].map((value) =>
    mapAlternatives(value ?? STRING, (one) => itemsIn(call.evaluator, one) ?? one)
  );
  const replace = (name: string) => (): Value => call.evaluator.call(string(name), { positional, at: call.at });
  return choose(call, isTruthy(isSensitive ?? TRUE), [replace("str_replace"), replace("str_ireplace")]);
}

export function methodsGivingText(): Record<string, Handler> {
  const search = [text("subject"), text("search")] as const;
  return {
    camel: respelling(camel),
    "studly pascal": respelling(studly),
    kebab: respelling(kebab),
    lower: respelling(lower),
    upper: respelling((value) => value.toUpperCase()),
    title: respelling(title),
    headline: respelling(headline),
    singular: respelling(singular),
    ucfirst: respelling(upperFirst),
    lcfirst: respelling((value) => value.replace(/^./su, lower)),
    ascii: respelling((value) => /[^ -~]/.test(value) ? undefined : value),
    reverse: respelling((value) => [...value].reverse().join("")),
    squish: respelling((value) => /[^ -~\t\r\n]/.test(value) ? undefined : value.trim().replace(/\s+/g, " ")),
    numbers: respelling((value) => value.replace(/\D/g, "")),
    snake: toStringBy([text("value"), text("delimiter", "_")], snake),
    slug: toStringBy([text("title"), text("separator", "-")], slug),
    plural: countedBy(plural),
    "pluralStudly pluralPascal": countedBy(pluralStudly),
    trim: trim("start", "end"),
    ltrim: trim("start"),
    rtrim: trim("end"),
    after: toStringBy([...search], side("after", "indexOf")),
    afterLast: toStringBy([...search], side("after", "lastIndexOf")),
    before: toStringBy([...search], side("before", "indexOf")),
    beforeLast: toStringBy([...search], side("before", "lastIndexOf")),
    between: between("lastIndexOf"),
    betweenFirst: between("indexOf"),
    substr: toStringBy([text("string"), integer("start"), nullable(integer("length"))], substring),
    take: toStringBy([text("string"), integer("limit")], (value, count) => {
      return count < 0 ? substring(value, count, null) : substring(value, 0, count);
    }),
    limit: toStringBy([text("value"), integer("limit", 100), text("end", "...")], limit),
    words: toStringBy([text("value"), integer("words", 100), text("end", "...")], words),
    padLeft: pad(1),
    padRight: pad(0),
    padBoth: pad(0.5),
    replace: taking(["search", "replace", "subject", "caseSensitive"], replacing),
    remove: taking(
      ["search", "subject", "caseSensitive"],
      (call, [search, ...others]) => replacing(call, [search, string(""), ...others]),
    ),
    replaceFirst: replaceOnce((subject, search) => subject.indexOf(search)),
    replaceLast: replaceOnce((subject, search) => subject.lastIndexOf(search)),
    replaceStart: replaceOnce((subject, search) => subject.startsWith(search) ? 0 : -1),
    replaceEnd: replaceOnce((subject, search) => subject.endsWith(search) ? subject.length - search.length : -1),
    replaceArray: toStringBy([text("search"), texts("replace"), text("subject")], (search, replacements, subject) => {
      const left = [...replacements];
      return search === "" ? undefined : subject.replaceAll(search, () => left.shift() ?? search);
    }),
    start: toStringBy([text("value"), text("prefix")], (value, prefix) => {
      return prefix + value.replace(new RegExp(`^(?:${escapePattern(prefix)})+`), "");
    }),
    finish: toStringBy([text("value"), text("cap")], (value, cap) => {
      return value.endsWith("\n") ? undefined : value.replace(new RegExp(`(?:${escapePattern(cap)})+$`), "") + cap;
    }),
    chopStart: toStringBy([text("subject"), texts("needle")], (subject, needles) => {
      return subject.slice(needles.find((one) => one && subject.startsWith(one))?.length ?? 0);
    }),
    chopEnd: toStringBy([text("subject"), texts("needle")], (subject, needles) => {
      return subject.slice(0, subject.length - (needles.find((one) => one && subject.endsWith(one))?.length ?? 0));
    }),
    wrap: toStringBy(
      [text("value"), text("before"), nullable(text("after"))],
      (value, before, after) => before + value + (after ?? before),
    ),
    repeat: toStringBy([text("string"), integer("times")], (value, times) => {
      return times < 0 || times * value.length > MAX_BUILT_LENGTH ? undefined : value.repeat(times);
    }),
  };
}

function finds(place: "includes" | "startsWith" | "endsWith", count: "some" | "every" | "none"): Handler {
  return pure([text("haystack"), texts("needles"), flag("ignoreCase")], "bool", (haystack, needles, ignoresCase) => {
    const fold = ignoresCase && place === "includes" ? lower : String;
    const isThere = (needle: string): boolean => needle !== "" && fold(haystack)[place](fold(needle));
    return count === "none" ? !needles.some(isThere) : needles[count](isThere);
  });
}

export function methodsGivingFacts(): Record<string, Handler> {
  return {
    contains: finds("includes", "some"),
    containsAll: finds("includes", "every"),
    doesntContain: finds("includes", "none"),
    startsWith: finds("startsWith", "some"),
    doesntStartWith: finds("startsWith", "none"),
    endsWith: finds("endsWith", "some"),
    doesntEndWith: finds("endsWith", "none"),
    is: pure(
      [texts("pattern"), text("value")],
      "bool",
      (patterns, value) => patterns.some((pattern) => matchesWildcard(pattern, value)),
    ),
    isUuid: pure([text("value")], "bool", (value) => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value)),
    length: pure([text("value")], "int", (value) => [...value].length),
    substrCount: pure(
      [text("haystack"), text("needle")],
      "int",
      (haystack, needle) => needle === "" ? undefined : haystack.split(needle).length - 1,
    ),
  };
}

/** Where `Str` takes the text, for the methods that do not take it first. */
export const TEXT_POSITIONS: Readonly<Record<string, number>> = {
  is: 1,
  remove: 1,
  replace: 2,
  replacearray: 2,
  replacefirst: 2,
  replacelast: 2,
  replacestart: 2,
  replaceend: 2,
};
