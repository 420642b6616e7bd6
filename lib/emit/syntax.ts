/** How text from PHP is written into TypeScript so that it stays text. */
import type { Json } from "../base/json.ts";
import { readableText } from "../base/text.ts";
import { isPlainKey } from "../types/identifier.ts";
import type { Documentation } from "../types/type.ts";

export interface Style {
  readonly indent: string;
  readonly quote: "'" | '"';
  /** What ends a statement or a member: a semicolon, or nothing. */
  readonly semicolon: ";" | "";
}

/** Lines are broken beyond this many characters. */
export const LINE_WIDTH = 100;

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Controls, line separators, the marks that reorder text on screen, and halves of characters. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/u;

const EACH_UNPRINTABLE = new RegExp(UNPRINTABLE, "gu");
const MAY_NEED_ESCAPE = new RegExp(`[\\\\'"\`]|${UNPRINTABLE.source}`, "gu");

export function quote(text: string, { quote: mark }: { readonly quote: Style["quote"] | "`" }): string {
  const escaped = text.replace(MAY_NEED_ESCAPE, (character) => {
    if ("'\"`".includes(character)) return character === mark ? `\\${mark}` : character;
    return ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
  return mark + escaped + mark;
}

/** A template literal, as a value or as a type. `printHole` gives the code between `${` and `}`. */
export function templateLiteral<Hole extends object>(
  parts: readonly (string | Hole)[],
  printHole: (hole: Hole) => string,
): string {
  const pieces = parts.map((part) => {
    if (typeof part !== "string") return `\${${printHole(part)}}`;
    return quote(part, { quote: "`" }).slice(1, -1).replaceAll("$", () => "\\$");
  });
  return `\`${pieces.join("")}\``;
}

export function propertyKey(name: string, style: Style): string {
  return isPlainKey(name) ? name : quote(name, style);
}

/** In an object literal `__proto__` would set the prototype, quoted or not. */
export function valueKey(name: string, style: Style): string {
  return name === "__proto__" ? `[${quote(name, style)}]` : propertyKey(name, style);
}

/** The lines of a text, made unable to end the comment that they are put in or to steer the compiler. */
export function commentLines(text: string): string[] {
  return readableText(text).replaceAll("*/", "*\\/").replace(/@(?=ts-|jsx)/g, "\\@").split(/\r\n|[\r\n\u2028\u2029]/)
    .map((line) => line.replace(EACH_UNPRINTABLE, " ").trimEnd());
}

export function lineComment(text: string): string {
  return `// ${commentLines(text).join(" ")}`;
}

/** No lines for no documentation. */
export function jsDoc({ summary, deprecated }: Documentation = {}): string[] {
  const paragraphs = [summary, deprecated === undefined ? "" : `@deprecated ${deprecated}`].filter(Boolean);
  if (paragraphs.length === 0) return [];
  const lines = commentLines(paragraphs.join("\n\n"));
  return lines.length === 1 ? [`/** ${lines[0]} */`] : ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

export function indented(lines: readonly string[], { indent }: Style): string[] {
  const single = lines.some((line) => line.includes("\n")) ? lines.join("\n").split("\n") : lines;
  return single.map((line) => line === "" ? line : indent + line);
}

/** `{`, the lines one level in, `}`. */
export function braced(lines: readonly string[], style: Style, [open, close] = "{}"): string {
  return lines.length === 0 ? open + close : [open, ...indented(lines, style), close].join("\n");
}

/** A JSON value as an expression, on one line if it is short. */
export function printValue(value: Json, style: Style): string {
  if (typeof value === "string") return quote(value, style);
  if (typeof value !== "object" || value === null) return String(value);
  const isList = Array.isArray(value);
  const items = Object.entries(value).map(([key, item]) =>
    (isList ? "" : `${valueKey(key, style)}: `) + printValue(item, style)
  );
  return printList(items, style, isList ? "[]" : "{}");
}

/** Printed items between brackets, on one line if that is short. */
export function printList(items: readonly string[], style: Style, brackets: "[]" | "{}" = "[]"): string {
  const inline = items.join(", ");
  if (inline.length > LINE_WIDTH - 30 || inline.includes("\n")) {
    return braced(items.map((item) => `${item},`), style, brackets);
  }
  return brackets === "[]" ? `[${inline}]` : items.length === 0 ? "{}" : `{ ${inline} }`;
}
