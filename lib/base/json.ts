import type { Problem, Span, TextFile } from "./diagnostic.ts";

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

export type JsonPath = readonly (string | number)[];

/** A parsed JSON file that can say where each of its parts stands. */
export interface JsonDocument {
  readonly value: Json;
  /** The key of the member at `path`, or the item there; failing that, the nearest thing around it. */
  locate(path: JsonPath): Span;
}

const MAX_DEPTH = 200;
const TOKEN = /[\s\ufeff]*("(?:[^"\\\n]|\\.)*"|[\w.+-]+|[^]|$)/;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `JSON.parse` with positions, which it lacks even in its errors. A repeated key is an error: one would be lost. */
export function parseJson(file: TextFile): JsonDocument | { problem: Problem } {
  const spans = new Map<string, Span>();
  const tokens = new RegExp(TOKEN, "y");
  let token = "";
  let at: Span = { file, start: 0, end: 0 };

  function advance(): void {
    tokens.lastIndex = at.end;
    token = tokens.exec(file.text)![1];
    at = { file, start: tokens.lastIndex - token.length, end: tokens.lastIndex };
  }

  function fail(expected: string): never {
    throw new SyntaxError(`expected ${expected}, found ${token === "" ? "the end of the file" : token.slice(0, 30)}`);
  }

  function scalar(expected: string): Json {
    try {
      return JSON.parse(token);
    } catch {
      fail(expected);
    }
  }

  function sequence<Item>(close: string, item: (index: number) => Item): Item[] {
    const items: Item[] = [];
    advance();
    while (token !== close) {
      if (items.length > 0) {
        if (token !== ",") fail(`"," or "${close}"`);
        advance();
      }
      items.push(item(items.length));
      advance();
    }
    return items;
  }

  function member(path: JsonPath): [string, Json] {
    const key = token[0] === '"' ? scalar("a key") as string : fail("a key in double quotes");
    if (spans.has(JSON.stringify([...path, key]))) fail("each key once");
    spans.set(JSON.stringify([...path, key]), at);
    advance();
    if (token !== ":") fail('":"');
    advance();
    return [key, value([...path, key])];
  }

  function value(path: JsonPath): Json {
    if (path.length > MAX_DEPTH) fail(`at most ${MAX_DEPTH} levels of nesting`);
    if (typeof path.at(-1) !== "string") spans.set(JSON.stringify(path), at);
    if (token === "{") return Object.fromEntries(sequence("}", () => member(path)));
    return token === "[" ? sequence("]", (index) => value([...path, index])) : scalar("a value");
  }

  function locate(path: JsonPath): Span {
    return spans.get(JSON.stringify(path)) ?? locate(path.slice(0, -1));
  }

  try {
    advance();
    const parsed = value([]);
    advance();
    return token === "" ? { value: parsed, locate } : fail("the end of the file");
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const help = "JSON allows no comments, trailing commas or single quotes, and a backslash is written \\\\";
    return { problem: { message: `Invalid JSON: ${error.message}`, at, help } };
  }
}
