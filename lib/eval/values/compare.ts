/** PHP 8's comparisons. `undefined` means that the answer is not known. */
import { encodeText } from "../../base/text.ts";
import { knownPairs } from "./array.ts";
import { isTruthy, parseNumber, toText } from "./convert.ts";
import { agreed } from "./join.ts";
import { classOf, type Single, type Value } from "./value.ts";

function forAllPairs<Answer>(
  a: Value,
  b: Value,
  ask: (a: Single, b: Single) => Answer | undefined,
): Answer | undefined {
  return agreed(a, (left) => agreed(b, (right) => ask(left, right)));
}

/** False if any answer is; else true if all are. */
export function allOf(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

/** True if any answer is; else false if all are. */
export function anyOf(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(true) ? true : answers.includes(undefined) ? undefined : false;
}

export function not(answer: boolean | undefined): boolean | undefined {
  return answer === undefined ? undefined : !answer;
}

/** `$a === $b`. */
export function isIdentical(a: Value, b: Value): boolean | undefined {
  return forAllPairs(a, b, (left, right) => {
    if (left.kind === "unknown" || right.kind === "unknown") return undefined;
    if (classOf(left) !== undefined && classOf(right) !== undefined) return isSameObject(left, right);
    if (left.kind !== right.kind) return false;
    if (left.kind === "null") return true;
    if (left.kind === "array") {
      const [pairs, others] = [knownPairs(left), knownPairs(right)];
      if (!pairs || !others) return differInEmptiness(left, right) ? false : undefined;
      if (pairs.length !== others.length) return false;
      return allOf(
        pairs.map(([key, value], index) => key === others[index][0] && isIdentical(value, others[index][1])),
      );
    }
    const [one, other] = [left, right].map((scalar) => "value" in scalar ? scalar.value : undefined);
    return one === undefined || other === undefined ? undefined : one === other;
  });
}

function isSameObject(a: Single, b: Single): boolean | undefined {
  if (a.kind === "case" && b.kind === "case") return a.class === b.class && a.name === b.name;
  if (a.kind === "object" && b.kind === "object" && a.cells && b.cells) return a.cells === b.cells;
  return a === b && a.kind === "closure" ? true : undefined;
}

function differInEmptiness(a: Value, b: Value): boolean {
  const truth = isTruthy(a);
  return truth !== undefined && truth === not(isTruthy(b));
}

/** `$a == $b`. */
export function isEqual(a: Value, b: Value): boolean | undefined {
  return forAllPairs(a, b, (left, right) => {
    if (left.kind === "case" && right.kind === "case") return isSameObject(left, right);
    if (left.kind === "array" && right.kind === "array") {
      const [pairs, others] = [knownPairs(left), knownPairs(right)];
      if (!pairs || !others) return differInEmptiness(left, right) ? false : undefined;
      return pairs.length === others.length && allOf(pairs.map(([key, value]) => {
        const other = right.entries.get(key);
        return other !== undefined && isEqual(value, other.value);
      }));
    }
    const order = orderOf(left, right);
    return order === undefined ? undefined : order === 0;
  });
}

/** `$a <=> $b`. */
export function compare(a: Value, b: Value): number | undefined {
  return forAllPairs(a, b, orderOf);
}

function orderOf(a: Single, b: Single): number | undefined {
  const kinds = [a.kind, b.kind];
  if (kinds.includes("unknown")) return undefined;
  if (kinds.includes("null") && kinds.includes("string")) return compareBytes(toText(a), toText(b));
  if (kinds.includes("null") || kinds.includes("bool")) {
    // An enum case is comparable with nothing but itself.
    if (kinds.includes("case") && kinds.includes("bool")) return undefined;
    const [left, right] = [isTruthy(a), isTruthy(b)];
    return left === undefined || right === undefined ? undefined : +left - +right;
  }
  if (classOf(a) !== undefined || classOf(b) !== undefined) return undefined;
  if (kinds.includes("array")) return a.kind === b.kind ? undefined : a.kind === "array" ? 1 : -1;
  if (toText(a) === undefined || toText(b) === undefined) return undefined;
  const [left, right] = [a, b].map((scalar) => {
    if (scalar.kind !== "string") return scalar.kind === "int" || scalar.kind === "float" ? scalar : undefined;
    const parsed = parseNumber(scalar.value!);
    return parsed?.isWhole ? parsed.number : undefined;
  });
  if (!left || !right) return compareBytes(toText(a), toText(b));
  if (!Number.isFinite(left.value) || !Number.isFinite(right.value)) return undefined;
  return Math.sign(left.value! - right.value!) + 0;
}

/** `strcmp`, as -1, 0 or 1. */
export function compareBytes(a: string | undefined, b: string | undefined): number | undefined {
  if (a === undefined || b === undefined) return undefined;
  if (a === b) return 0;
  const [left, right] = [encodeText(a), encodeText(b)];
  const difference = left.findIndex((byte, index) => byte !== right[index]);
  return difference < 0 ? Math.sign(left.length - right.length) : left[difference] < (right[difference] ?? -1) ? -1 : 1;
}
