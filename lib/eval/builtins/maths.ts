import { anyValue, asArray, knownValues, list, listOf, MAX_ARRAY_WEIGHT } from "../values/array.ts";
import { allArguments } from "../arguments.ts";
import type { Call } from "../call.ts";
import { compare } from "../values/compare.ts";
import { toNumber } from "../values/convert.ts";
import { either, eitherOf, mapAlternatives } from "../values/join.ts";
import type { Handler, HandlerTable } from "../library.ts";
import { binaryOperation } from "../operators.ts";
import {
  alternatives,
  float,
  INT,
  int,
  isNever,
  knownInt,
  knownString,
  NULL,
  NUMBER,
  STRING,
  string,
  type Value,
} from "../values/value.ts";
import { arraysIn } from "./array_arguments.ts";
import { integer, numeric, pure } from "./pure.ts";

export function mathsFunctions(): HandlerTable {
  const number = numeric("num");
  return {
    "abs(num)": (call) =>
      mapAlternatives(call.argument("num") ?? NULL, (one) => {
        const operand = toNumber(one);
        return operand?.value === undefined ? operand ?? NUMBER : { ...operand, value: Math.abs(operand.value) };
      }),
    floor: pure([number], "float", (value) => float(Math.floor(value))),
    ceil: pure([number], "float", (value) => float(Math.ceil(value))),
    sqrt: pure([number], "float", (value) => float(Math.sqrt(value))),
    round: pure([number, integer("precision", 0)], "float", (value, precision) => float(roundTo(value, precision))),
    fmod: pure([numeric("num1"), numeric("num2")], "float", (a, b) => float(a % b)),
    intdiv: pure([integer("num1"), integer("num2")], "int", (a, b) => b === 0 ? undefined : (a - a % b) / b),
    "pow(num, exponent)": (call) =>
      binaryOperation("**", call.argument("num") ?? NULL, call.argument("exponent") ?? NULL),
    pi: () => float(Math.PI),
    dechex: pure([integer("num")], "string", (value) => value < 0 ? undefined : value.toString(16)),
    decbin: pure([integer("num")], "string", (value) => value < 0 ? undefined : value.toString(2)),
    "min(value, ...values)": extreme(-1),
    "max(value, ...values)": extreme(1),
    "range(start, end, step)": range,
  };
}

/** Halves round away from zero. `undefined` for near-halves, on which versions of PHP differ. */
export function roundTo(value: number, precision: number): number | undefined {
  if (Math.abs(precision) > 15 || !(Math.abs(value) * 10 ** Math.max(precision, 0) < 1e14)) return undefined;
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const scaled = Number(`${mantissa}e${+exponent + precision}`);
  const distance = Math.abs(scaled % 1 - 0.5);
  if (distance > 0 && distance < 1e-6) return undefined;
  const rounded = Number(`${Math.round(scaled)}e${-precision}`);
  return value < 0 || Object.is(value, -0) ? -rounded : rounded;
}

function extreme(direction: number): Handler {
  return (call) => {
    const given = allArguments(call.arguments);
    const isOfArray = call.arguments.positional.length === 1 && call.isPlain;
    const array = isOfArray ? asArray(arraysIn(call, given[0])) : list(given);
    const values = call.isPlain ? knownValues(array) : undefined;
    if (!values?.length) {
      // A spread of one array makes that array's items the candidates.
      const items = anyValue(array);
      const any = isOfArray ? items : either(items, anyValue(asArray(items)));
      return isNever(any) ? call.unknown() : any;
    }
    return values.reduce((best, value) => {
      const order = compare(value, best);
      return order === undefined ? either(best, value) : order === direction ? value : best;
    });
  };
}

function range(call: Call): Value {
  const [start, end] = [call.argument("start") ?? NULL, call.argument("end") ?? NULL];
  const step = call.argument("step") ?? int(1);
  const letters = [start, end].map((bound) => /^[A-Za-z]$/.exec(knownString(bound) ?? "")?.[0].charCodeAt(0));
  const isOfLetters = !letters.includes(undefined);
  const [from, to] = isOfLetters ? letters : [knownInt(start), knownInt(end)];
  const stride = knownInt(step) ?? 0;
  const length = Math.floor(Math.abs(to! - from!) / stride) + 1;
  if (stride > 0 && length <= MAX_ARRAY_WEIGHT && (length > 1 || from === to)) {
    call.evaluator.spend(length);
    const codes = Array.from({ length }, (_, index) => from! + Math.sign(to! - from!) * stride * index);
    return list(codes.map((code) => isOfLetters ? string(String.fromCharCode(code)) : int(code)));
  }
  const kinds = new Set(alternatives(eitherOf([start, end, step])).map(({ kind }) => kind));
  if (kinds.size === 1 && kinds.has("int")) return listOf(INT);
  const mayBeText = [start, end].every((bound) =>
    alternatives(bound).some(({ kind }) => kind === "string" || kind === "unknown")
  );
  return listOf(isOfLetters ? STRING : mayBeText ? either(NUMBER, STRING) : NUMBER);
}
