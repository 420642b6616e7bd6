/** Values as Laravel receives them: sent as JSON, and through its default middleware. */

/** What `TrimStrings` takes off: white space, and characters that do not show. */
const INVISIBLE =
  /[\s\0\x85\xad\u061c\u115f\u1160\u180e\u200b-\u200f\u2060-\u2065\u206a-\u206f\u2800\u3164\uffa0\u{1d159}\u{1d173}-\u{1d17a}\u{e0020}]|\u034f|\u17b4|\u17b5/u;

/** `TrimStrings` leaves these top-level keys alone. */
export function isTrimmed(path: string): boolean {
  return path !== "password" && path !== "password_confirmation" && path !== "current_password";
}

function trimmed(text: string): string {
  const characters = Array.from(text);
  let start = 0;
  let end = characters.length;
  while (start < end && INVISIBLE.test(characters[start] ?? "")) start++;
  while (start < end && INVISIBLE.test(characters[end - 1] ?? "")) end--;
  return characters.slice(start, end).join("");
}

export function isUpload(value: unknown): value is Blob {
  return typeof Blob !== "undefined" && value instanceof Blob;
}

/** A list or an object, which are both arrays to PHP. */
export function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isUpload(value);
}

/** Whether it is what every object has under a key such as `constructor`, where none was given. */
export function isInherited(key: string, value: unknown): boolean {
  return value === Reflect.get({}, key);
}

/** What a schema gives back for a field. A blank becomes `null` only where the field's type has it. */
export function cleaned(value: unknown, trims: boolean, isNullable: boolean): unknown {
  const result = typeof value === "string" && trims ? trimmed(value) : value;
  const isNothing = result === "" || (typeof result === "number" && !Number.isFinite(result));
  return isNothing && isNullable ? null : result;
}

/** What the rules see. `trimsKey` is asked about the keys of `value` itself, and not about deeper ones. */
export function received(value: unknown, trims = true, trimsKey = (_: string) => true): unknown {
  if (value instanceof Date) return value.toJSON();
  if (Array.isArray(value)) return value.map((item) => received(item ?? null));
  if (!isContainer(value)) return cleaned(value, trims, true);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, received(item, trimsKey(key))]));
}

/** PHP's `(string)`, which keeps 14 digits of a fraction. */
export function textOf(value: unknown): string {
  if (typeof value === "number") return String(Number.isInteger(value) ? value : Number(value.toPrecision(14)));
  return typeof value === "string" ? value : value === true ? "1" : "";
}

export function isNumeric(value: unknown): boolean {
  return typeof value === "number" ||
    (typeof value === "string" && /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i.test(value));
}

/** PHP's `==` on text and numbers. Numbers too long for JavaScript are compared as text. */
export function looselyEqual(a: unknown, b: unknown): boolean {
  if (!isNumeric(a) || !isNumeric(b)) return a === b;
  return Math.abs(Number(a)) > Number.MAX_SAFE_INTEGER ? textOf(a) === textOf(b) : Number(a) === Number(b);
}

export function isWhiteSpace(value: unknown): boolean {
  return typeof value === "string" && /^[ \t\n\r\v\0]*$/.test(value);
}

/** What `required` asks for. */
export function isFilled(value: unknown): boolean {
  if (isContainer(value)) return Object.keys(value).length > 0;
  return value !== undefined && value !== null && !isWhiteSpace(value);
}

export function isYes(value: unknown): boolean {
  return ["yes", "on", "1", "true", 1, true].some((one) => one === value);
}

export function isNo(value: unknown): boolean {
  return ["no", "off", "0", "false", 0, false].some((one) => one === value);
}

/** Items of an array, kilobytes of a file, or characters of anything else. */
export function bySize(value: unknown): number {
  if (isUpload(value)) return value.size / 1024;
  return isContainer(value) ? Object.keys(value).length : Array.from(textOf(value)).length;
}

/** The size of a field that has a numeric rule. */
export function byValue(value: unknown): number {
  return isNumeric(value) ? Number(textOf(value)) : bySize(value);
}
