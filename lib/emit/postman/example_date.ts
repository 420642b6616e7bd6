/** Example dates. There is no clock, so a limit such as `today` is met by a date years away from it. */
import { type ExampleSlot, hasRuleLike, parametersOf, rulesNamed } from "./constraints.ts";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const USUAL = Date.UTC(2025, 0, 15, 9);
const PAST = Date.UTC(1990, 0, 15, 9);
/** A MySQL `timestamp` ends in 2038. */
const FUTURE = Date.UTC(2037, 0, 15, 9);

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Thursday Friday Saturday Sunday Monday Tuesday Wednesday".split(" ");

export const DATE_RULES = /^(?:date|date_format|date_equals|(?:after|before)(?:_or_equal)?)$/;

export function exampleDate(slot: ExampleSlot): string {
  // With no rule, the field is likely a laravel-data property, whose default format this is.
  const format = parametersOf(slot, /^date_format$/)[0] ?? (hasRuleLike(slot, DATE_RULES) ? "Y-m-d" : "Y-m-d\\TH:i:sP");
  const step = /[dj]/.test(format) ? DAY : /[HGhg]/.test(format) ? HOUR : /[mnMF]/.test(format) ? 31 * DAY : 366 * DAY;
  const limits = (names: RegExp, direction: number, relative: number): number[] =>
    rulesNamed(slot, names).flatMap(({ name, parameters: [limit = ""] }) => {
      const other = slot.other(limit);
      const moment = momentOf(String(other ?? limit));
      if (moment === undefined) return other === undefined && isRelative(limit) ? relative : [];
      return /equal/.test(name) ? moment : moment + direction * step;
    });
  const earliest = Math.max(...limits(/^after|^date_equals$/, 1, FUTURE));
  const latest = Math.min(...limits(/^before|^date_equals$/, -1, PAST));
  const moment = Math.max(Math.min(Math.max(USUAL, earliest) + slot.variant * step, latest), earliest);
  return formatted(moment, format);
}

function isRelative(limit: string): boolean {
  return /\b(?:now|today|tomorrow|yesterday|midnight|(?:second|minute|hour|day|week|month|year)s?)\b/i.test(limit);
}

/** Reads `2025-01-15`, `09:00`, both together, and a day-first date such as `15/01/2025`. */
function momentOf(text: string): number | undefined {
  const date = /^(\d{4})[-/](\d\d?)(?:[-/](\d\d?))?/.exec(text)?.slice(1) ??
    /^(\d\d)[-/.](\d\d)[-/.](\d{4})/.exec(text)?.slice(1).reverse();
  const time = /(\d\d?):(\d\d)(?::(\d\d))?/.exec(text)?.slice(1);
  if (!date && !time) return undefined;
  const [year, month, day] = (date ?? ["2025", "1", "15"]).map((part) => Number(part ?? 1));
  const [hour, minute, second] = (time ?? ["0", "0", "0"]).map((part) => Number(part ?? 0));
  return Date.UTC(year, month - 1, day, hour, minute, second);
}

/** PHP's `date()`, in UTC, for the letters that it can also parse. */
function formatted(moment: number, format: string): string {
  const guess = 1971 + Math.floor(moment / (365.2425 * DAY));
  const year = [guess, guess - 1].find((one) => Date.UTC(one, 0) <= moment) ?? guess - 2;
  const month = Math.max(0, MONTHS.findLastIndex((_, index) => Date.UTC(year, index) <= moment));
  const seconds = (moment - Date.UTC(year, month)) / 1000;
  const [day, hour] = [Math.floor(seconds / 86_400) + 1, Math.floor(seconds / 3600) % 24];
  const weekday = WEEKDAYS.at(Math.floor(moment / DAY) % 7)!;
  const padded = (value: number): string => String(value).padStart(2, "0");
  const letters: Record<string, string | number> = {
    ...{ Y: year, y: padded(year % 100), m: padded(month + 1), n: month + 1, F: MONTHS[month] },
    ...{ M: MONTHS[month].slice(0, 3), d: padded(day), j: day, l: weekday, D: weekday.slice(0, 3) },
    ...{ H: padded(hour), G: hour, h: padded(hour % 12 || 12), g: hour % 12 || 12 },
    ...{ A: hour < 12 ? "AM" : "PM", a: hour < 12 ? "am" : "pm" },
    ...{ i: padded(Math.floor(seconds / 60) % 60), s: padded(seconds % 60), v: "000", u: "000000", U: moment / 1000 },
    ...{ e: "UTC", T: "UTC", P: "+00:00", O: "+0000", p: "Z" },
  };
  return format.replace(/\\(.)|[a-z]/gis, (letter, escaped?: string) => escaped ?? String(letters[letter] ?? letter));
}
