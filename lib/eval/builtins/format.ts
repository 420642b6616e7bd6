/** `sprintf` and `number_format`. */
import { knownValues } from "../values/array.ts";
import type { Call } from "../call.ts";
import { stringify } from "../casts.ts";
import { toFloat, toInt, toText } from "../values/convert.ts";
import type { HandlerTable } from "../library.ts";
import { formatPattern } from "../string_patterns.ts";
import { MAX_STRING_LENGTH, STRING, string, type Value } from "../values/value.ts";
import { roundTo } from "./maths.ts";
import { bytes, fromBytes, integer, nullable, numeric, pure, toBytes } from "./pure.ts";

const DIRECTIVE = /%(?:([1-9]\d*)\$)?((?:[-+ 0]|'[^])*)(\d*)(?:\.(\d+))?([^]?)/g;
const RADIXES: Readonly<Record<string, number>> = { b: 2, o: 8, x: 16, X: 16, u: 10 };

export function formatFunctions(): HandlerTable {
  const separator = (name: string, fallback: string) => ({ ...nullable(bytes(name)), fallback });
  return {
    "sprintf(format, ...values)": (call) => format(call, call.isPlain ? call.arguments.positional.slice(1) : undefined),
    "vsprintf(format, values)": (call) => format(call, knownValues(call.argument("values"))),
    number_format: pure(
      [
        numeric("num"),
        integer("decimals", 0),
        separator("decimal_separator", "."),
        separator("thousands_separator", ","),
      ],
      "string",
      (number, decimals, point, comma) => {
        const rounded = roundTo(number, decimals);
        if (rounded === undefined || decimals < 0) return undefined;
        const [whole, fraction] = Math.abs(rounded).toFixed(decimals).split(".");
        const grouped = whole.replace(/\B(?=(?:\d{3})+$)/g, () => comma ?? ",");
        return (rounded < 0 ? "-" : "") + grouped + (fraction ? (point ?? ".") + fraction : "");
      },
    ),
  };
}

function format(call: Call, values: readonly Value[] | undefined): Value {
  const template = toText(call.argument("format"));
  if (template === undefined || !values) return STRING;
  const pattern = call.evaluator.keepsText ? formatPattern(call.evaluator, template, values) : undefined;
  if (pattern) return pattern;
  let next = 0;
  let length = 0;
  const formatted = toBytes(template).replace(DIRECTIVE, (whole, position, flags: string, width, precision, type) => {
    if (whole === "%%") return "%";
    const value = values[position ? position - 1 : next++];
    const converted = value &&
      convert(type === "s" ? stringify(call.evaluator, value) : value, type, precision && +precision);
    length += converted === undefined ? Infinity : Math.max(converted.length, +width);
    return length > MAX_STRING_LENGTH ? "" : padded(converted!, { flags, width: +width, type });
  });
  return length > MAX_STRING_LENGTH ? STRING : string(fromBytes(formatted));
}

function convert(value: Value, type: string, precision: number | undefined): string | undefined {
  if (type === "s") return toText(value) === undefined ? undefined : toBytes(toText(value)!).slice(0, precision);
  if (type === "f" || type === "F") return fixed(toFloat(value), precision ?? 6);
  const number = toInt(value);
  if (number === undefined || precision !== undefined) return undefined;
  if (type === "d") return String(number);
  const digits = number >= 0 && type in RADIXES ? number.toString(RADIXES[type]) : undefined;
  return type === "X" ? digits?.toUpperCase() : digits;
}

/** A tie, and a negative number that rounds to zero, are where PHP and JavaScript may differ. */
function fixed(number: number | undefined, precision: number): string | undefined {
  const rounded = number === undefined ? undefined : roundTo(number, precision);
  if (rounded === undefined || Object.is(rounded, -0)) return undefined;
  return Math.abs(Math.abs(rounded - number!) * 10 ** precision - 0.5) < 1e-6 ? undefined : rounded.toFixed(precision);
}

function padded(text: string, { flags, width, type }: { flags: string; width: number; type: string }): string {
  const tokens: string[] = flags.match(/'[^]|[^]/g) ?? [];
  const filler = tokens.findLast((token) => token !== "-" && token !== "+")?.at(-1) ?? " ";
  const isSigned = "dfF".includes(type);
  const signed = isSigned && tokens.includes("+") && text[0] !== "-" ? `+${text}` : text;
  if (tokens.includes("-")) return signed.padEnd(width, filler === "0" && "du".includes(type) ? " " : filler);
  const sign = isSigned && filler === "0" ? /^[-+]?/.exec(signed)![0] : "";
  return sign + signed.slice(sign.length).padStart(width - sign.length, filler);
}
