/** The string functions that count bytes. */
import { anyArray, keyValue, knownPairs, knownValues, listOf, mapValues, MAX_ARRAY_WEIGHT } from "../values/array.ts";
import { joinPatterns } from "../string_patterns.ts";
import { sliceBounds } from "../array_operations.ts";
import { escapePattern } from "../../base/paths.ts";
import type { Call } from "../call.ts";
import { stringify } from "../casts.ts";
import { toText } from "../values/convert.ts";
import { either, mapAlternatives } from "../values/join.ts";
import type { Handler, HandlerTable } from "../library.ts";
import {
  alternatives,
  INT,
  MAX_STRING_LENGTH,
  NULL,
  type Single,
  STRING,
  string,
  type Value,
} from "../values/value.ts";
import { anything, byteList, bytes, fromBytes, integer, nullable, oneOf, pure, toBytes } from "./pure.ts";

const BLANKS = " \n\r\t\v\0";

export function stringFunctions(): HandlerTable {
  const subject = bytes("string");
  const search = [bytes("haystack"), bytes("needle")] as const;
  const trimmed = [subject, bytes("characters", BLANKS)] as const;
  return {
    strlen: pure([subject], "int", (text) => text.length),
    strtolower: pure([subject], "string", lower),
    strtoupper: pure([subject], "string", upper),
    ucfirst: pure([subject], "string", (text) => upper(text.slice(0, 1)) + text.slice(1)),
    lcfirst: pure([subject], "string", (text) => lower(text.slice(0, 1)) + text.slice(1)),
    ucwords: pure([subject, bytes("separators", " \t\r\n\f\v")], "string", capitalizeWords),
    strrev: pure([subject], "string", (text) => [...text].reverse().join("")),
    trim: pure([...trimmed], "string", (text, mask) => trim(text, mask, "both")),
    ltrim: pure([...trimmed], "string", (text, mask) => trim(text, mask, "start")),
    "rtrim chop": pure([...trimmed], "string", (text, mask) => trim(text, mask, "end")),
    str_contains: pure([...search], "bool", (text, needle) => text.includes(needle)),
    str_starts_with: pure([...search], "bool", (text, needle) => text.startsWith(needle)),
    str_ends_with: pure([...search], "bool", (text, needle) => text.endsWith(needle)),
    strpos: pure([...search, integer("offset", 0)], "int|false", positionOf),
    stripos: pure(
      [...search, integer("offset", 0)],
      "int|false",
      (text, needle, offset) => positionOf(lower(text), lower(needle), offset),
    ),
    strrpos: pure([...search], "int|false", (text, needle) => text.includes(needle) && text.lastIndexOf(needle)),
    strstr: pure([...search, integer("before_needle", 0)], "string|false", (text, needle, before) => {
      const position = text.indexOf(needle);
      return position >= 0 && (before ? text.slice(0, position) : text.slice(position));
    }),
    strrchr: pure(
      [...search],
      "string|false",
      (text, [needle = "\0"]) => text.includes(needle) && text.slice(text.lastIndexOf(needle)),
    ),
    substr_count: pure([...search], "int", (text, needle) => needle ? text.split(needle).length - 1 : undefined),
    substr: pure([subject, integer("offset"), nullable(integer("length"))], "string", (text, offset, length) => {
      return text.slice(...sliceBounds(text.length, offset, length));
    }),
    substr_replace: pure(
      [subject, bytes("replace"), integer("offset"), nullable(integer("length"))],
      undefined,
      (text, added, offset, length) => {
        const [start, end] = sliceBounds(text.length, offset, length);
        return text.slice(0, start) + added + text.slice(end);
      },
    ),
    str_repeat: pure([subject, integer("times")], "string", (text, times) => {
      return times >= 0 && text.length * times <= MAX_STRING_LENGTH ? text.repeat(times) : undefined;
    }),
    str_pad: pure([subject, integer("length"), bytes("pad_string", " "), integer("pad_type", 1)], "string", pad),
    str_split: pure([subject, integer("length", 1)], "list<string>", (text, length) => {
      return text === "" ? undefined : chunks([...text], length);
    }),
    explode: (call) =>
      pure([bytes("separator"), subject, integer("limit", Infinity)], undefined, explode)(call) ?? listOf(STRING),
    "implode join(separator, array)": implode,
    "str_replace(search, replace, subject, count)": replacing((text) => text),
    "str_ireplace(search, replace, subject, count)": replacing(lower),
    strtr: pure([subject, anything("from"), nullable(bytes("to"))], "string", translate),
    strcmp: pure([bytes("string1"), bytes("string2")], "int", (a, b) => a === b ? 0 : undefined),
    strcasecmp: pure([bytes("string1"), bytes("string2")], "int", (a, b) => lower(a) === lower(b) ? 0 : undefined),
    ord: pure([bytes("character")], "int", (text) => text.charCodeAt(0) || 0),
    chr: pure([integer("codepoint")], "string", (code) => String.fromCharCode(code & 0xff)),
    bin2hex: pure([subject], "string", (text) => [...text].map(hexOf).join("")),
    base64_encode: pure([subject], "string", btoa),
    rawurlencode: pure([subject], "string", (text) => text.replace(/[^\w.~-]/g, percentEncoded)),
    urlencode: pure([subject], "string", (text) => text.replace(/[^\w. -]/g, percentEncoded).replaceAll(" ", "+")),
    addslashes: pure([subject], "string", (text) => text.replace(/['"\\]/g, "\\$&").replaceAll("\0", "\\0")),
    ctype_digit: matching(/^\d+$/),
    ctype_alpha: matching(/^[a-z]+$/i),
    ctype_alnum: matching(/^[a-z\d]+$/i),
    ctype_upper: matching(/^[A-Z]+$/),
    ctype_lower: matching(/^[a-z]+$/),
  };
}

function lower(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

function upper(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

function hexOf(byte: string): string {
  return byte.charCodeAt(0).toString(16).padStart(2, "0");
}

function percentEncoded(byte: string): string {
  return `%${hexOf(byte).toUpperCase()}`;
}

function matching(pattern: RegExp): Handler {
  return pure([anything("text")], "bool", (value) => {
    return value.kind === "string" && value.value !== undefined ? pattern.test(value.value) : undefined;
  });
}

/** The bytes that a mask lists, where `a..z` is a range. */
function expandMask(mask: string): string {
  return mask.replace(/([^])\.\.([^])/g, (_, from: string, to: string) => {
    const first = from.charCodeAt(0);
    return String.fromCharCode(...Array.from({ length: to.charCodeAt(0) - first + 1 }, (_, index) => first + index));
  });
}

function capitalizeWords(text: string, separators: string): string {
  const mask = expandMask(separators);
  let previous: string | undefined;
  return [...text].map((byte) => previous = previous === undefined || mask.includes(previous) ? upper(byte) : byte)
    .join("");
}

function trim(text: string, characters: string, side: "start" | "end" | "both"): string {
  const mask = expandMask(characters);
  let [start, end] = [0, text.length];
  while (side !== "end" && start < end && mask.includes(text[start])) start++;
  while (side !== "start" && start < end && mask.includes(text[end - 1])) end--;
  return text.slice(start, end);
}

function positionOf(text: string, needle: string, offset: number): number | false | undefined {
  if (Math.abs(offset) > text.length) return undefined;
  const position = text.indexOf(needle, offset < 0 ? text.length + offset : offset);
  return position >= 0 && position;
}

function pad(text: string, length: number, filler: string, side: number): string | undefined {
  if (filler === "" || length > MAX_STRING_LENGTH || side < 0 || side > 2) return undefined;
  const missing = Math.max(0, length - text.length);
  const before = [missing, 0, missing >> 1][side];
  return "".padEnd(before, filler) + text + "".padEnd(missing - before, filler);
}

export function chunks(units: readonly string[], length: number): string[] | undefined {
  if (length < 1 || units.length / length > MAX_ARRAY_WEIGHT) return undefined;
  return Array.from({ length: Math.ceil(units.length / length) }, (_, index) => {
    return units.slice(index * length, (index + 1) * length).join("");
  });
}

function explode(separator: string, text: string, limit: number): string[] | undefined {
  const parts = text.split(separator, MAX_ARRAY_WEIGHT);
  if (separator === "" || parts.length >= MAX_ARRAY_WEIGHT) return undefined;
  if (limit < 0) return parts.slice(0, limit);
  const whole = Math.max(limit, 1) - 1;
  return parts.length <= whole ? parts : [...parts.slice(0, whole), parts.slice(whole).join(separator)];
}

function implode(call: Call): Value {
  const [first, second] = [call.argument("separator") ?? NULL, call.argument("array")];
  const separator = second ? toText(first) : "";
  return mapAlternatives(second ?? first, (array) => {
    const items = knownValues(array);
    if (separator === undefined || !items) return STRING;
    const parts = items.map((item) => toText(stringify(call.evaluator, item)));
    if (!parts.every((part) => part !== undefined)) return joinPatterns(call.evaluator, items, separator);
    const length = parts.reduce((sum, part) => sum + part.length + separator.length, 0);
    call.evaluator.spend(parts.length + (Math.min(length, MAX_STRING_LENGTH) >> 10));
    return length > MAX_STRING_LENGTH ? STRING : string(fromBytes(toBytes(parts.join(separator))));
  });
}

/** The replacing functions give a string for a string, and an array with the same keys for an array. */
export function mapSubjects(subject: Value, change: (text: Single) => Value): Value {
  return mapAlternatives(subject, (one) => {
    if (one.kind === "array") return mapValues(one, (item) => mapAlternatives(item, change));
    // A subject of which nothing is known may be an array too.
    return one.kind === "unknown" ? either(STRING, anyArray(STRING)) : change(one);
  });
}

function replacing(fold: (text: string) => string): Handler {
  return (call) => {
    const [searches, replacements] = ["search", "replace"].map((name) => {
      const [value, ...others] = alternatives(call.argument(name) ?? NULL);
      return others.length > 0 || !value ? undefined : oneOf(bytes(name), byteList(name)).read(value);
    });
    call.assign("count", INT);
    return mapSubjects(call.argument("subject") ?? NULL, (one) => {
      let text = bytes("subject").read(one);
      if (text === undefined || searches === undefined || replacements === undefined) return STRING;
      if (typeof searches === "string" && typeof replacements !== "string") return STRING;
      for (const [index, search] of [searches].flat().entries()) {
        if (search === "") continue;
        const replacement = typeof replacements === "string" ? replacements : replacements[index] ?? "";
        const [source, pieces]: [string, string[]] = [text, fold(text).split(fold(search))];
        if (source.length + pieces.length * replacement.length > MAX_STRING_LENGTH) return STRING;
        call.evaluator.spend(source.length >> 6);
        let end = -search.length;
        text = pieces.map(({ length }) => source.slice(end += search.length, end += length)).join(replacement);
      }
      return string(fromBytes(text));
    });
  };
}

/** `strtr`: the longest match wins, and nothing is replaced twice. */
function translate(text: string, from: Single, to: string | null): string | undefined {
  const pairs = to === null
    ? knownPairs(from)?.map(([key, value]) =>
      [keyValue(key), value].map((part) => toText(part)).map((part) => part && toBytes(part))
    )
    : toText(from) === undefined
    ? undefined
    : [...toBytes(toText(from)!).slice(0, to.length)].map((byte, index) => [byte, to[index]]);
  if (!pairs || pairs.some(([search, replacement]) => !search || replacement === undefined)) return undefined;
  const table = new Map(pairs as [string, string][]);
  if (table.size === 0) return text;
  if (text.length * Math.max(...[...table.values()].map(({ length }) => length)) > MAX_STRING_LENGTH) return undefined;
  const longestFirst = [...table.keys()].sort((a, b) => b.length - a.length);
  return text.replace(new RegExp(longestFirst.map(escapePattern).join("|"), "g"), (found) => table.get(found)!);
}
