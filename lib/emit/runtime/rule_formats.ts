/** Rules about the form of a text. Where Laravel's judgement cannot be copied, these let more through. */
import { isInOrder, type Order } from "./rule_checks.ts";
import type { Check, Surroundings } from "./rule_engine.ts";
import { isUpload, textOf } from "./rule_values.ts";

function format(fits: (text: string) => boolean, message: string): Check {
  return {
    passes: (value) => (typeof value === "string" || typeof value === "number") && fits(textOf(value)),
    message,
  };
}

/** Without the `u` flag, PHP matches the bytes of a text and not its characters. */
function isMatch(pattern: RegExp, text: string): boolean {
  if (pattern.unicode) return pattern.test(text);
  return pattern.test(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));
}

export function matches(pattern: RegExp, message: string): Check {
  return format((text) => isMatch(pattern, text), message);
}

export function doesntMatch(pattern: RegExp, message: string): Check {
  return format((text) => !isMatch(pattern, text), message);
}

export function startsWith(starts: readonly string[], message: string): Check {
  return { passes: (value) => starts.some((one) => one !== "" && textOf(value).startsWith(one)), message };
}

export function endsWith(ends: readonly string[], message: string): Check {
  return { passes: (value) => ends.some((one) => one !== "" && textOf(value).endsWith(one)), message };
}

export function not(check: Check): Check {
  return { ...check, passes: (value, around) => !check.passes(value, around) };
}

export function ascii(message: string): Check {
  return { passes: (value) => /^\p{ASCII}*$/u.test(textOf(value)), message };
}

export function lowercase(message: string): Check {
  return { passes: (value) => typeof value === "string" && value === value.toLowerCase(), message };
}

export function uppercase(message: string): Check {
  return { passes: (value) => typeof value === "string" && value === value.toUpperCase(), message };
}

export function extensions(allowed: readonly string[], message: string): Check {
  const extensionOf = (name: string) => /\.([^.]*)$/.exec(name)?.[1]?.toLowerCase() ?? "";
  return {
    passes: (value) => isUpload(value) && (!("name" in value) || allowed.includes(extensionOf(String(value.name)))),
    message,
  };
}

/** `a@b` is an address. One with quotes, comments or brackets is left to the server. */
export function email(message: string): Check {
  return format((text) => {
    if (/["([\\]/.test(text)) return /.@./s.test(text);
    const [local = "", domain = "", ...more] = text.split("@");
    const isBadLocal = /^$|^\.|\.\.|\.$|[,;:<>)\]]|[a-z\d] +[a-z\d]/i.test(local);
    const isBadDomain = /^$|^[.-]|\.\.|-\.|[.-]$|[!#$%&'*+,/:;<=>?^_`{|}~)\]]|[^\s.] +[^\s.]/.test(domain);
    return more.length === 0 && !isBadLocal && !isBadDomain;
  }, message);
}

/** Without `schemes`, any scheme passes. */
export function url(schemes: readonly string[], message: string): Check {
  return format((text) => {
    const [, scheme = "", authority = "", rest = ""] = /^([a-z][a-z\d+.-]*):\/\/([^/?#]+)(.*)$/is.exec(text) ?? [];
    return (schemes.length === 0 || schemes.some((one) => one.toLowerCase() === scheme.toLowerCase())) &&
      /^(?:[\p{L}\p{N}_.%:-]+@)?(?:[\p{L}\p{N}\p{S}\p{M}_.-]+|\[[\da-f:.]+\])(?::\d+)?$/iu.test(authority) &&
      /^(?:[\p{L}\p{N}._~!$&'()*+,;=:@/?#[\]-]|%[\da-f]{2})*$/iu.test(rest);
  }, message);
}

export function uuid(message: string): Check {
  return matches(/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i, message);
}

export function ulid(message: string): Check {
  return matches(/^[0-7][\da-hjkmnp-tv-z]{25}$/i, message);
}

export function hexColor(message: string): Check {
  return matches(/^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})\n?$/i, message);
}

export function macAddress(message: string): Check {
  return matches(/^(?:[\da-f]{2}([:-])(?:[\da-f]{2}\1){4}[\da-f]{2}|[\da-f]{4}(?:\.[\da-f]{4}){2})$/i, message);
}

function isIpv4(text: string): boolean {
  const parts = text.split(".");
  return parts.length === 4 && parts.every((part) => /^(?:0|[1-9]\d*)$/.test(part) && Number(part) < 256);
}

function isIpv6(text: string): boolean {
  const tail = text.slice(text.lastIndexOf(":") + 1);
  const halves = (isIpv4(tail) ? `${text.slice(0, -tail.length)}0:0` : text).split("::");
  const groups = halves.flatMap((half) => half === "" ? [] : half.split(":"));
  return groups.every((group) => /^[\da-f]{1,4}$/i.test(group)) &&
    (halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length <= 8);
}

export function ipv4(message: string): Check {
  return format(isIpv4, message);
}

export function ipv6(message: string): Check {
  return format(isIpv6, message);
}

export function ip(message: string): Check {
  return format((text) => isIpv4(text) || isIpv6(text), message);
}

export function json(message: string): Check {
  function passes(value: unknown): boolean {
    try {
      JSON.parse(textOf(value));
      return true;
    } catch {
      return false;
    }
  }
  return { passes, message };
}

function isDay(year: number, month: number, day: number): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= ([31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0);
}

/** Whether a text without letters can be cut into a date and PHP's notations for times and zones. */
function hasNumericDate(text: string): boolean {
  const month = "(?:0?[1-9]|1[0-2])";
  const day = "(?:0?[1-9]|[12]\\d|3[01])";
  const dates = [
    `${month}/${day}(?:/\\d{1,4})?`,
    `\\d{4}/${month}/${day}/?`,
    `(?:\\d{1,4}|[+-]\\d{4,})-${month}-${day}`,
    `\\d{4}-${month}`,
    `${day}[.\\t-]${month}[.-]\\d\\d(?:\\d\\d)?`,
    `\\d{4}(?::?\\d\\d:?\\d\\d|[.-]?\\d{3})`,
  ].join("|");
  const time = "(?:[01]?\\d|2[0-4])[:.][0-5]?\\d(?:[:.][0-6]?\\d(?:\\.\\d+)?)?";
  const others = `[\\s\\0.,]|${time}|\\d{4}|\\d{6}|[+-]\\d\\d?(?::?\\d\\d?){0,2}`;
  return new RegExp(`^(?:${others})*(?:${dates})(?:${others}|${dates})*$`).test(text);
}

/** PHP reads dates in many notations. One with words in it, or a long one, is left to the server if it has a digit. */
export function date(message: string): Check {
  return format((text) => {
    const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)(?:$|[T ]\d\d:)/.exec(text) ?? [];
    if (year && !isDay(Number(year), Number(month), Number(day))) return false;
    return /[a-z@]/i.test(text) || text.length > 24 ? /\d/.test(text) : hasNumericDate(text);
  }, message);
}

/** For formats made of `Y`, `m`, `d`, `H`, `i`, `s` and separators. */
export function dateFormat(formats: readonly string[], message: string): Check {
  function fits(text: string, layout: string): boolean {
    const source = layout.replace(/\\T|./g, (token) => {
      return /^[YmdHis]/.test(token) ? `(?<${token}>\\d{${token === "Y" ? 4 : 2}})` : `[${token.slice(-1)}]`;
    });
    const parts = new RegExp(`^${source}$`).exec(text)?.groups;
    const part = (name: string, otherwise: number) => Number(parts?.[name] ?? otherwise);
    return parts !== undefined && isDay(part("Y", 1970), part("m", 1), part("d", 1)) &&
      part("H", 0) < 24 && part("i", 0) < 60 && part("s", 0) < 60;
  }
  return format((text) => formats.some((layout) => fits(text, layout)), message);
}

/** An ISO date or time without a zone, as a text that sorts. */
function sortable(value: unknown): string | undefined {
  const [, year, month, day, time, seconds = ":00"] =
    /^(?:(\d{4})-(\d\d)-(\d\d)(?:$|[T ](?=\d)))?(?:((?:[01]\d|2[0-3]):[0-5]\d)(:[0-5]\d)?)?$/.exec(textOf(value)) ?? [];
  if (!year) return time && time + seconds;
  const isReal = isDay(Number(year), Number(month), Number(day));
  return isReal ? `${year}-${month}-${day} ${time ?? "00:00"}${seconds}` : undefined;
}

/** `after` and its family. The limit is an ISO date or time, or the path of another field. */
export function comparesDate(order: Order, limit: string, message: string): Check {
  function passes(value: unknown, { other }: Surroundings): boolean {
    const own = sortable(value);
    const bound = sortable(limit) ?? sortable(other(limit));
    return value !== null && (!own || !bound || own.length !== bound.length || isInOrder(own, order, bound));
  }
  return { passes, message };
}
