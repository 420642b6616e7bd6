/** The operators that need nothing but their operands' values. */
import { rejoinBytes } from "../base/text.ts";
import { addMissingKeys, asArray } from "./values/array.ts";
import { compare, isEqual, isIdentical, not } from "./values/compare.ts";
import { isTruthy, toInt, toNumber, toText } from "./values/convert.ts";
import { either, mapAlternatives, widen } from "./values/join.ts";
import {
  alternatives,
  bool,
  derivedFrom,
  float,
  INT,
  int,
  NUMBER,
  type Single,
  STRING,
  string,
  type Value,
} from "./values/value.ts";

/** With more combinations of alternatives than this, only the operands' types count. */
const MAX_COMBINATIONS = 32;

const ORDERINGS: Readonly<Record<string, (order: number) => boolean>> = {
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

const INTEGER_OPERATORS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | undefined>> = {
  "%": (a, b) => b === 0n ? undefined : a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => b < 0n || b > 63n ? undefined : BigInt.asIntN(64, a << b),
  ">>": (a, b) => b < 0n ? undefined : a >> b,
};

export function binaryOperation(operator: string, left: Value, right: Value): Value {
  switch (operator) {
    case ",":
      return right;
    case "===":
      return bool(isIdentical(left, right));
    case "!==":
      return bool(not(isIdentical(left, right)));
    case "==":
      return bool(isEqual(left, right));
    case "!=":
      return bool(not(isEqual(left, right)));
    case "<=>":
      return int(compare(left, right));
    case "xor":
      return bool(not(isIdentical(bool(isTruthy(left)), bool(isTruthy(right)))));
  }
  const isTooMany = alternatives(left).length * alternatives(right).length > MAX_COMBINATIONS;
  const [a, b] = isTooMany ? [widen(left), widen(right)] : [left, right];
  return mapAlternatives(a, (one) => mapAlternatives(b, (other) => operate(operator, one, other)));
}

function operate(operator: string, a: Single, b: Single): Value {
  if (operator === ".") {
    const [left, right] = [toText(a), toText(b)];
    if (left === undefined || right === undefined) return STRING;
    return string(/^[\udc80-\udcbf]/.test(right) ? rejoinBytes(left + right) : left + right);
  }
  if (operator in ORDERINGS) {
    const order = compare(a, b);
    return bool(order === undefined ? undefined : ORDERINGS[operator](order));
  }
  if (operator in INTEGER_OPERATORS) return integerOperation(operator, a, b);
  if (operator === "+") {
    if (a.kind === "array" || b.kind === "array") return addMissingKeys(asArray(a), asArray(b));
    // Two unknown values may be arrays as well as numbers.
    if (a.kind === "unknown" && b.kind === "unknown") return derivedFrom(a);
  }
  return arithmetic(operator, a, b);
}

function integerOperation(operator: string, a: Single, b: Single): Value {
  const mayBeText = [a, b].every(({ kind }) => kind === "string" || kind === "unknown");
  if (mayBeText && "&|^".includes(operator)) {
    return a.kind === "string" && b.kind === "string" ? STRING : either(INT, STRING);
  }
  const [left, right] = [a, b].map((operand) => toNumber(operand) && toInt(operand));
  if (left === undefined || right === undefined) return INT;
  return int(Number(INTEGER_OPERATORS[operator](BigInt(left), BigInt(right))));
}

function arithmetic(operator: string, a: Single, b: Single): Value {
  const [left, right] = [toNumber(a), toNumber(b)];
  const hasFloat = left?.kind === "float" || right?.kind === "float";
  if (left?.value === undefined || right?.value === undefined) {
    if (hasFloat) return float(undefined);
    return left && right && operator !== "/" && operator !== "**" ? INT : NUMBER;
  }
  const [x, y] = [left.value, right.value];
  if (operator === "/" && y === 0) return NUMBER;
  const result = operator === "+"
    ? x + y
    : operator === "-"
    ? x - y
    : operator === "*"
    ? x * y
    : operator === "/"
    ? x / y
    : x ** y;
  // The last digit of a power depends on the maths library.
  if (operator === "**" && !(Number.isSafeInteger(result) && Number.isInteger(x) && y >= 0)) {
    return hasFloat || y < 0 ? float(undefined) : NUMBER;
  }
  if (hasFloat || (operator === "/" && x % y !== 0)) return float(result);
  return Number.isSafeInteger(result) ? int(result) : NUMBER;
}

export function unaryOperation(operator: string, operand: Value): Value {
  if (operator !== "~") return binaryOperation("*", operand, int(operator === "-" ? -1 : 1));
  return mapAlternatives(operand, (one) => one.kind === "string" ? STRING : integerOperation("^", one, int(-1)));
}

/** `++` and `--`, which treat `null`, booleans and text in ways of their own. */
export function step(operator: "+" | "-", operand: Value): Value {
  return mapAlternatives(operand, (one) => {
    if (one.kind === "bool" || (one.kind === "null" && operator === "-")) return one;
    if (one.kind === "string" && !toNumber(one)) return either(STRING, NUMBER);
    return arithmetic(operator, one, int(1));
  });
}
