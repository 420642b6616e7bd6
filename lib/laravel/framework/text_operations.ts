/** What `Str` and `Stringable` compute from a known text, by the type of the result. `undefined` is "not computed". */
import { escapePattern } from "../../base/paths.ts";
import { plural, pluralStudly, singular } from "./inflector.ts";
import type { KnownArguments } from "./known_arguments.ts";
import { camel, headline, kebab, lower, snake, studly, title, upperFirst } from "./letter_case.ts";

export type TextOperation<Result> = (text: string, args: KnownArguments) => Result | undefined;

/** Padding and repeating beyond this is not worth the memory. */
const MAX_BUILT_LENGTH = 100_000;

function isAscii(text: string): boolean {
  return !/[\x80-\uffff]/.test(text);
}

function substring(text: string, start: number, length = Infinity): string {
  return [...text].slice(start).slice(0, length).join("");
}

/** What lies on one side of the first or last place of a search; all of the text if that is not found. */
function side(text: string, search: string, which: "before" | "after", find: "indexOf" | "lastIndexOf"): string {
  const index = search === "" ? -1 : text[find](search);
  return index < 0 ? text : which === "before" ? text.slice(0, index) : text.slice(index + search.length);
}

function between(find: "indexOf" | "lastIndexOf"): TextOperation<string> {
  return (text, args) => {
    const [from, to] = [args.text("from"), args.text("to")];
    return from === "" || to === "" ? text : side(side(text, from, "after", "indexOf"), to, "before", find);
  };
}

function replaceOnce(find: (text: string, search: string) => number): TextOperation<string> {
  return (text, args) => {
    const [search, replacement] = [args.text("search"), args.text("replace")];
    const index = search === "" ? -1 : find(text, search);
    return index < 0 ? text : text.slice(0, index) + replacement + text.slice(index + search.length);
  };
}

function replaceEach(text: string, searches: readonly string[], replacement: string): string {
  return searches.reduce((done, search) => search === "" ? done : done.split(search).join(replacement), text);
}

function pad(shareOnLeft: number): TextOperation<string> {
  return (text, args) => {
    const [missing, filler] = [Math.max(0, args.number("length") - [...text].length), args.text("pad", " ")];
    if (missing > MAX_BUILT_LENGTH || !isAscii(filler) || filler === "") return undefined;
    const left = Math.floor(missing * shareOnLeft);
    return "".padEnd(left, filler) + text + "".padEnd(missing - left, filler);
  };
}

function trim(...ends: ("start" | "end")[]): TextOperation<string> {
  return (text, args) => {
    const characters = args.text("charlist", " \t\n\r\v\f\0");
    // Beyond ASCII, which characters count as blank differs between releases; ".." is a range.
    if (!isAscii(characters + (text[0] ?? "") + (text.at(-1) ?? "")) || characters.includes("..")) return undefined;
    let [start, end] = [0, text.length];
    while (ends.includes("start") && start < end && characters.includes(text[start])) start++;
    while (ends.includes("end") && start < end && characters.includes(text[end - 1])) end--;
    return isAscii(text.slice(start, start + 1) + text.slice(end - 1, end)) ? text.slice(start, end) : undefined;
  };
}

function slug(text: string, args: KnownArguments): string | undefined {
  const separator = args.text("separator", "-");
  if (/[^ -~]/.test(text) || !/^[-_.]?$/.test(separator)) return undefined;
  const spaced = text.replaceAll("@", " at ").replaceAll(separator === "-" ? "_" : "-", " ");
  return spaced.replaceAll(separator || " ", " ").toLowerCase().replace(/[^a-z\d ]/g, "").trim().replace(
    / +/g,
    separator,
  );
}

function countedBy(inflect: (word: string) => string): TextOperation<string> {
  return (text, args) => Math.abs(args.number("count", 2)) === 1 ? text : inflect(text);
}

export const TO_TEXT: Readonly<Record<string, TextOperation<string>>> = {
  camel,
  studly,
  pascal: studly,
  kebab,
  lower,
  title,
  headline,
  singular,
  slug,
  ucfirst: upperFirst,
  plural: countedBy(plural),
  pluralStudly: countedBy(pluralStudly),
  pluralPascal: countedBy(pluralStudly),
  snake: (text, args) => snake(text, args.text("delimiter", "_")),
  upper: (text) => text.toUpperCase(),
  lcfirst: (text) => text.replace(/^./su, lower),
  ascii: (text) => /[^ -~]/.test(text) ? undefined : text,
  reverse: (text) => [...text].reverse().join(""),
  squish: (text) => /[^ -~\t\r\n]/.test(text) ? undefined : text.trim().replace(/\s+/g, " "),
  numbers: (text) => text.replace(/\D/g, ""),
  trim: trim("start", "end"),
  ltrim: trim("start"),
  rtrim: trim("end"),
  after: (text, args) => side(text, args.text("search"), "after", "indexOf"),
  afterLast: (text, args) => side(text, args.text("search"), "after", "lastIndexOf"),
  before: (text, args) => side(text, args.text("search"), "before", "indexOf"),
  beforeLast: (text, args) => side(text, args.text("search"), "before", "lastIndexOf"),
  between: between("lastIndexOf"),
  betweenFirst: between("indexOf"),
  substr: (text, args) => substring(text, args.number("start"), args.number("length", Infinity)),
  padLeft: pad(1),
  padRight: pad(0),
  padBoth: pad(0.5),
  replaceFirst: replaceOnce((text, search) => text.indexOf(search)),
  replaceLast: replaceOnce((text, search) => text.lastIndexOf(search)),
  replaceStart: replaceOnce((text, search) => text.startsWith(search) ? 0 : -1),
  replaceEnd: replaceOnce((text, search) => text.endsWith(search) ? text.length - search.length : -1),
  replace: (text, args) => replaceEach(text, args.texts("search"), args.text("replace")),
  remove: (text, args) => replaceEach(text, args.texts("search"), ""),
  replaceArray(text, args) {
    const [search, replacements] = [args.text("search"), args.texts("replace")];
    return search === "" ? undefined : text.replaceAll(search, () => replacements.shift() ?? search);
  },
  take(text, args) {
    const limit = args.number("limit");
    return limit < 0 ? substring(text, limit) : substring(text, 0, limit);
  },
  start(text, args) {
    const prefix = args.text("prefix");
    return prefix + text.replace(new RegExp(`^(?:${escapePattern(prefix)})+`), "");
  },
  finish(text, args) {
    const cap = args.text("cap");
    return text.endsWith("\n") ? undefined : text.replace(new RegExp(`(?:${escapePattern(cap)})+$`), "") + cap;
  },
  chopStart: (text, args) => text.slice(args.texts("needle").find((one) => one && text.startsWith(one))?.length ?? 0),
  chopEnd(text, args) {
    return text.slice(0, text.length - (args.texts("needle").find((one) => one && text.endsWith(one))?.length ?? 0));
  },
  wrap(text, args) {
    const before = args.text("before");
    return before + text + args.text("after", before);
  },
  repeat(text, args) {
    const times = args.number("times");
    return times < 0 || times * text.length > MAX_BUILT_LENGTH ? undefined : text.repeat(times);
  },
  limit(text, args) {
    const [limit, end] = [args.number("limit", 100), args.text("end", "...")];
    // From Hangul on, a character may count as two.
    if (/[\u1100-\uffff]/.test(text) || limit < 0) return undefined;
    return text.length <= limit ? text : text.slice(0, limit).replace(/[ \t\n\r\v]+$/, "") + end;
  },
  words(text, args) {
    const [count, end] = [args.number("words", 100), args.text("end", "...")];
    if (!isAscii(text) || count < 1) return undefined;
    const words = text.match(/\s*\S+/g) ?? [];
    return words.length <= count ? text : words.slice(0, count).join("") + end;
  },
};

function contains(quantifier: "some" | "every"): TextOperation<boolean> {
  return (text, args) => {
    const needles = args.texts("needles");
    const fold = args.flag("ignoreCase", false) ? lower : String;
    return needles[quantifier]((needle) => needle !== "" && fold(text).includes(fold(needle)));
  };
}

/** `Str::is`: `*` stands for any text. */
export function matchesWildcard(pattern: string, text: string): boolean {
  const [first, ...parts] = pattern.split("*");
  const last = parts.pop();
  if (last === undefined) return pattern === text;
  let from = text.startsWith(first) ? first.length : -1;
  for (const part of parts) {
    const index = from < 0 ? -1 : text.indexOf(part, from);
    from = index < 0 ? -1 : index + part.length;
  }
  return from >= 0 && text.slice(from).endsWith(last);
}

export const TO_BOOL: Readonly<Record<string, TextOperation<boolean>>> = {
  contains: contains("some"),
  containsAll: contains("every"),
  doesntContain: (text, args) => !contains("some")(text, args),
  startsWith: (text, args) => args.texts("needles").some((needle) => needle !== "" && text.startsWith(needle)),
  endsWith: (text, args) => args.texts("needles").some((needle) => needle !== "" && text.endsWith(needle)),
  is: (text, args) => args.texts("pattern").some((pattern) => matchesWildcard(pattern, text)),
  isUuid: (text) => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
};

export const TO_INT: Readonly<Record<string, TextOperation<number>>> = {
  length: (text) => [...text].length,
  substrCount(text, args) {
    const needle = args.text("needle");
    return needle === "" ? undefined : text.split(needle).length - 1;
  },
};

/** Where `Str` takes the text, for the methods that do not take it first. */
export const TEXT_POSITIONS: Readonly<Record<string, number>> = {
  is: 1,
  remove: 1,
  replace: 2,
  replaceArray: 2,
  replaceFirst: 2,
  replaceLast: 2,
  replaceStart: 2,
  replaceEnd: 2,
};
