/** Postman fills in `{{name}}` wherever it stands, and has no escape for it. Each place needs its own way out. */
import { readableText } from "../../base/text.ts";

/** For JSON text, where two braces in a row can only be inside a string. */
export function inertJson(json: string): string {
  return json.replace(/\{(?=\{)/g, "\\u007b");
}

/** For a key or a value of a query, or a segment of a path. */
export function inertUrlText(text: string): string {
  return encodeURIComponent(text.toWellFormed()).replace(/%(?:5B|5D|40|2C)/g, decodeURIComponent);
}

export function inertName(text: string): string {
  return readableText(text).replace(/\{(?=\{)/g, "{ ");
}

/** For a description, which is Markdown and may hold HTML. */
export function inertMarkdown(text: string): string {
  return readableText(text).replace(/[\\`*<[{]/g, "\\$&");
}

export function hasVariable(text: string): boolean {
  return /\{\{[^{}]*\}\}/.test(text);
}
