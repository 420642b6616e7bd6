import type { CastTarget } from "../php/ast.ts";
import { anyArray, ArrayBuilder, EMPTY_ARRAY, list, normalizeKey } from "./values/array.ts";
import { isTruthy, toFloat, toInt, toText } from "./values/convert.ts";
import type { Evaluator } from "./evaluator.ts";
import { filterAlternatives, mapAlternatives } from "./values/join.ts";
import { plainObject } from "./objects.ts";
import {
  alternatives,
  type ArrayValue,
  bool,
  classOf,
  derivedFrom,
  float,
  instanceOf,
  int,
  isNever,
  type ObjectValue,
  STRING,
  string,
  unknown,
  UNSET,
  type Value,
} from "./values/value.ts";

export function cast(evaluator: Evaluator, value: Value, to: CastTarget): Value {
  if (to === "string") return stringify(evaluator, value);
  return mapAlternatives(value, (one) => {
    if (to === "bool") return bool(isTruthy(one));
    if (to === "int") return int(toInt(one));
    if (to === "float") return float(toFloat(one));
    if (to === "object") {
      if (one.kind === "unknown") return instanceOf("");
      if (one.kind === "array" || one.kind === "null") {
        return plainObject(evaluator, one.kind === "array" ? one : EMPTY_ARRAY);
      }
      return one.kind === "object" || one.kind === "case" || one.kind === "closure" ? one : instanceOf("stdClass");
    }
    if (one.kind === "array") return one;
    if (one.kind === "null") return EMPTY_ARRAY;
    if (one.kind === "unknown") return anyArray(derivedFrom(one));
    if (one.kind === "object" && one.class === "stdClass" && one.cells) return propertiesOf(one);
    return one.kind === "object" || one.kind === "case"
      ? anyArray(unknown("an object was cast to an array"))
      : list([one]);
  });
}

/** `(string) $value`, through `__toString` for an object that was created here. */
export function stringify(evaluator: Evaluator, value: Value): Value {
  return mapAlternatives(value, (one) => {
    if (one.kind === "string") return one;
    if (one.kind === "array" || one.kind === "unknown" || classOf(one) !== undefined) evaluator.execution.hazards++;
    // An array of which nothing is known may only be declared as one.
    if (one.kind === "array" && one.entries.size > 0) return string("Array");
    if (one.kind !== "object" || !(one.cells || one.host)) return string(toText(one));
    const text = evaluator.method(one, "__toString");
    return alternatives(text).every(({ kind }) => kind === "string") ? text : STRING;
  });
}

/** The properties that an object holds, as an array. Names that start with `#` are a feature's private state. */
export function propertiesOf(object: ObjectValue, include: (name: string) => boolean = () => true): ArrayValue {
  const rest = object.cells?.get(OTHER_PROPERTIES)?.value;
  const builder = new ArrayBuilder(rest?.kind === "array" ? rest : EMPTY_ARRAY);
  for (const [name, cell] of object.cells ?? []) {
    const held = cell.escaped ?? cell.value;
    const value = filterAlternatives(held, (one) => one !== UNSET);
    if (name[0] === "#" || isNever(value) || !include(name)) continue;
    builder.put(normalizeKey(name), { value, optional: value !== held });
  }
  return builder.build();
}

/** The cell of a `stdClass` that stands for properties whose names are not known. */
export const OTHER_PROPERTIES = "#others";
