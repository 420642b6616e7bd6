/** PHP's conversions between scalars. `undefined` means that the answer is not known. */
import { agreed } from "./join.ts";
import { float, int, type NumberValue, type Single, type Value } from "./value.ts";

const NUMERIC_PREFIX = /^[ \t\n\r\v\f]*([+-]?(?:\d+(\.\d*)?|(\.\d+))([eE][+-]?\d+)?)[ \t\n\r\v\f]*/;

export function isTruthy(value: Value): boolean | undefined {
  return agreed(value, (single) => {
    switch (single.kind) {
      case "null":
        return false;
      case "unknown":
        return undefined;
      case "array":
        for (const { optional } of single.entries.values()) if (!optional) return true;
        return single.entries.size === 0 && !single.rest ? false : undefined;
      case "object":
      case "case":
      case "closure":
        return true;
      case "string":
        return single.value === undefined ? undefined : single.value !== "" && single.value !== "0";
      default:
        return single.value === undefined ? undefined : single.value !== 0 && single.value !== false;
    }
  });
}

/** `(string) $value` for a known scalar. */
export function toText(value: Value | undefined): string | undefined {
  switch (value?.kind) {
    case "null":
      return "";
    case "string":
      return value.value;
    case "bool":
      return value.value === undefined ? undefined : value.value ? "1" : "";
    case "int":
      return value.value?.toString();
    case "float":
      return value.value === undefined ? undefined : formatFloat(value.value);
    default:
      return undefined;
  }
}

/** With PHP's default `precision` of 14 digits. */
function formatFloat(value: number): string | undefined {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NAN" : value > 0 ? "INF" : "-INF";
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  // JavaScript rounds an exact tie away from zero and PHP to even.
  if (/50{25}e/.test(value.toExponential(39)) && /^-?\d\.\d{13}5/.test(value.toExponential(39))) return undefined;
  const [mantissa, exponentText] = value.toExponential(13).split("e");
  const exponent = Number(exponentText);
  if (exponent >= -5 + 1 && exponent < 14) {
    return Number(value.toPrecision(14)).toFixed(Math.max(0, 13 - exponent)).replace(/(\.\d*?)0+$/, "$1").replace(
      /\.$/,
      "",
    );
  }
  return `${mantissa.replace(/(?<=\.\d+?)0+$/, "")}E${exponent < 0 ? "-" : "+"}${Math.abs(exponent)}`;
}

/** The number that a string starts with, and whether that is all of it. */
export function parseNumber(text: string): { number: NumberValue; isWhole: boolean } | undefined {
  const match = NUMERIC_PREFIX.exec(text);
  if (!match) return undefined;
  const [whole, digits, fraction, bareFraction, exponent] = match;
  const isFloat = fraction !== undefined || bareFraction !== undefined || exponent !== undefined;
  const value = Number(digits);
  return {
    number: isFloat || Math.abs(value) > 2 ** 63 ? float(value) : int(value),
    isWhole: whole.length === text.length,
  };
}

/** A scalar as an operand of arithmetic; `undefined` where PHP would complain, or the type is not known. */
export function toNumber(value: Single): NumberValue | undefined {
  switch (value.kind) {
    case "int":
    case "float":
      return value;
    case "null":
      return int(0);
    case "bool":
      return int(value.value === undefined ? undefined : +value.value);
    case "string": {
      const parsed = value.value === undefined ? undefined : parseNumber(value.value);
      return parsed?.isWhole ? parsed.number : undefined;
    }
    default:
      return undefined;
  }
}

/** `(float) $value`. */
export function toFloat(value: Value): number | undefined {
  if (value.kind === "string" && value.value !== undefined) return Number(NUMERIC_PREFIX.exec(value.value)?.[1] ?? 0);
  if (value.kind !== "array") return value.kind === "union" ? undefined : toNumber(value)?.value;
  const truth = isTruthy(value);
  return truth === undefined ? undefined : +truth;
}

/** `(int) $value`. */
export function toInt(value: Value): number | undefined {
  const number = toFloat(value);
  return number === undefined ? undefined : int(Math.trunc(number)).value;
}
