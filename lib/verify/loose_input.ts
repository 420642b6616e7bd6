/** A request's type gives each input its natural form. Laravel takes other forms too, and a form has only text. */
import * as ts from "../types/type.ts";

const NUMBER = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i;
const YES = /^(?:1|true|on|yes)$/i;
const NO = /^(?:0|false|off|no)$/i;

/** Whether a value is another spelling of one that a scalar type admits. */
export function isLooselyOf(type: ts.Type, value: unknown): boolean {
  if (value === null) return false;
  // Middleware trims text, and makes `null` of what is then empty.
  const text = typeof value === "boolean" ? String(+value) : String(value).trim();
  const isBlank = text === "";
  if (type.kind === "literal") {
    if (typeof type.value === "boolean") return (type.value ? YES : NO).test(text);
    if (typeof type.value === "number") return NUMBER.test(text) && Number(text) === type.value;
    return text === type.value || String(value) === type.value;
  }
  if (ts.isKeyword(type, "null")) return isBlank;
  if (ts.isKeyword(type, "boolean")) return YES.test(text) || NO.test(text);
  return ts.isKeyword(type, "number") ? NUMBER.test(text) : true;
}

/** A recording has no files, so one that is required is always missing from it. */
export function mayBeUpload(type: ts.Type): boolean {
  return ts.descendantsOf(type).some((part) => part.kind === "global" && part.name === "File");
}
