import { anyArray } from "./array.ts";
import { agreed, mapAlternatives } from "./join.ts";
import { BOOL, FLOAT, instanceOf, INT, NEVER, NULL, type Single, STRING, type Value } from "./value.ts";

/** PHP's `is_*` functions that look at nothing but a value's type. */
export const TYPE_TESTS: Readonly<Record<string, readonly Single["kind"][]>> = {
  is_null: ["null"],
  is_bool: ["bool"],
  is_int: ["int"],
  is_integer: ["int"],
  is_float: ["float"],
  is_string: ["string"],
  is_array: ["array"],
  is_object: ["object", "case", "closure"],
  is_scalar: ["bool", "int", "float", "string"],
};

/** The answer of one of `TYPE_TESTS`, and what is left of the value after either answer. */
export function testType(
  name: string,
  value: Value,
): { truth: boolean | undefined; narrowed(outcome: boolean): Value } {
  const kinds = TYPE_TESTS[name];
  const passes = ({ kind }: Single): boolean | undefined => kind === "unknown" ? undefined : kinds.includes(kind);
  return {
    truth: agreed(value, passes),
    narrowed: (outcome) =>
      mapAlternatives(value, (one) => {
        if (one.kind !== "unknown") return passes(one) === outcome ? one : NEVER;
        if (!outcome || name === "is_scalar" || (one.json && name !== "is_null")) return one;
        return [NULL, BOOL, INT, FLOAT, STRING, anyArray(one), instanceOf("")].find(({ kind }) => kind === kinds[0])!;
      }),
  };
}
