/** `json_encode` and `json_decode`. */
import { hasRawBytes } from "../../base/text.ts";
import { fromPairs, knownPairs, list } from "../values/array.ts";
import type { Call } from "../call.ts";
import { backingValue } from "../constants.ts";
import { isTruthy, parseNumber, toText } from "../values/convert.ts";
import { either } from "../values/join.ts";
import type { HandlerTable } from "../library.ts";
import { plainObject } from "../objects.ts";
import {
  bool,
  FALSE,
  float,
  int,
  type Key,
  knownInt,
  MAX_STRING_LENGTH,
  NULL,
  STRING,
  string,
  type Value,
} from "../values/value.ts";

export const JSON_FLAGS = {
  JSON_FORCE_OBJECT: 16,
  JSON_UNESCAPED_SLASHES: 64,
  JSON_PRETTY_PRINT: 128,
  JSON_UNESCAPED_UNICODE: 256,
  JSON_PRESERVE_ZERO_FRACTION: 1024,
  JSON_THROW_ON_ERROR: 4194304,
} as const;

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}]+/g;

/** Deeper documents are left alone, well before PHP's own limit of 512. */
const MAX_DEPTH = 100;

export function jsonFunctions(): HandlerTable {
  return { "json_encode(value, flags, depth)": jsonEncode, "json_decode(json, associative, depth, flags)": jsonDecode };
}

function jsonEncode(call: Call): Value {
  const flags = knownInt(call.argument("flags") ?? int(0));
  const understood = Object.values(JSON_FLAGS).reduce((all: number, one) => all | one, 0);
  const isUnderstood = flags !== undefined && (flags & ~understood) === 0 && !call.argument("depth");
  const text = isUnderstood ? encode(call, call.argument("value") ?? NULL, flags, 0) : undefined;
  return text !== undefined
    ? string(text)
    : (flags ?? 0) & JSON_FLAGS.JSON_THROW_ON_ERROR
    ? STRING
    : either(STRING, FALSE);
}

function encode(call: Call, value: Value, flags: number, depth: number): string | undefined {
  call.evaluator.spend(1 + ((toText(value)?.length ?? 0) >> 6));
  switch (value.kind) {
    case "null":
      return "null";
    case "bool":
    case "int":
      return value.value?.toString();
    case "float": {
      // Outside this range, PHP and JavaScript choose exponents differently.
      const size = Math.abs(value.value ?? NaN);
      if (!(size >= 1e-4 && size < 1e15) && !Object.is(value.value, 0)) return undefined;
      return value.value + (Number.isInteger(size) && flags & JSON_FLAGS.JSON_PRESERVE_ZERO_FRACTION ? ".0" : "");
    }
    case "string":
      return value.value === undefined ? undefined : encodeText(value.value, flags);
    case "case": {
      const isCustom = call.evaluator.project.isA(value.class, "JsonSerializable");
      const backing = isCustom ? undefined : backingValue(call.evaluator, value);
      return backing && encode(call, backing, flags, depth);
    }
    case "array":
      return depth > MAX_DEPTH ? undefined : encodeArray(call, value, flags, depth);
    default:
      return undefined;
  }
}

function encodeArray(call: Call, array: Value & { kind: "array" }, flags: number, depth: number): string | undefined {
  const isList = array.isList && !(flags & JSON_FLAGS.JSON_FORCE_OBJECT);
  const isPretty = flags & JSON_FLAGS.JSON_PRETTY_PRINT;
  const pairs = knownPairs(array);
  if (!pairs) return undefined;
  const lineAt = (level: number): string => isPretty && pairs.length > 0 ? `\n${"    ".repeat(level)}` : "";
  let text = "";
  for (const [key, item] of pairs) {
    const [name, encoded] = [encodeText(String(key), flags), encode(call, item, flags, depth + 1)];
    if (name === undefined || encoded === undefined || text.length > MAX_STRING_LENGTH) return undefined;
    text += (text && ",") + lineAt(depth + 1) + (isList ? "" : name + (isPretty ? ": " : ":")) + encoded;
  }
  return isList ? `[${text}${lineAt(depth)}]` : `{${text}${lineAt(depth)}}`;
}

function encodeText(text: string, flags: number): string | undefined {
  if (hasRawBytes(text)) return undefined;
  const escaped = flags & JSON_FLAGS.JSON_UNESCAPED_UNICODE ? /[\u2028\u2029]/g : /[\x80-\uffff]/g;
  const quoted = JSON.stringify(text).replace(
    escaped,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return flags & JSON_FLAGS.JSON_UNESCAPED_SLASHES ? quoted : quoted.replaceAll("/", "\\/");
}

function jsonDecode(call: Call): Value {
  const text = toText(call.argument("json"));
  const asArrays = isTruthy(call.argument("associative") ?? FALSE);
  const flags = knownInt(call.argument("flags") ?? int(0));
  const isUnderstood = (flags === 0 || flags === JSON_FLAGS.JSON_THROW_ON_ERROR) &&
    (knownInt(call.argument("depth") ?? int(512)) ?? 0) > MAX_DEPTH;
  const lost = call.unknown("the JSON that is decoded is not known");
  if (text === undefined || asArrays === undefined || !isUnderstood) return lost;
  if (!isJson(text)) return flags === 0 ? NULL : lost;
  // `JSON.parse` would reorder numbered keys, and lose the difference between 1 and 1.0.
  const tokens = text.matchAll(TOKEN);
  const next = (): string => (call.evaluator.spend(1), tokens.next().value![0]);
  const read = (token: string): Value => {
    if (token !== "[" && token !== "{") return scalarOf(token);
    const pairs: [Key, Value][] = [];
    for (let item = next(); item !== "]" && item !== "}"; item = next()) {
      pairs.push(token === "[" ? [pairs.length, read(item)] : [JSON.parse(item), read(next())]);
    }
    if (token === "[") return list(pairs.map(([, value]) => value));
    return asArrays ? fromPairs(pairs) : plainObject(call.evaluator, fromPairs(pairs));
  };
  return read(next());
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return !hasRawBytes(text);
  } catch {
    // PHP takes its three words in any letter case.
    return /^(?:true|false|null)$/i.test(text);
  }
}

function scalarOf(token: string): Value {
  if (token[0] === '"') return string(JSON.parse(token));
  if (/^[tfn]/i.test(token)) return /^n/i.test(token) ? NULL : bool(/^t/i.test(token));
  return token === "-0" ? float(-0) : parseNumber(token)!.number;
}
