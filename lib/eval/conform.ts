/** Bringing together what evaluation found and what the source declares. */
import { anyValue, keyValue, lookUp, makeArray } from "./values/array.ts";
import { isTruthy, toInt, toNumber, toText } from "./values/convert.ts";
import type { Evaluator } from "./evaluator.ts";
import { either, eitherOf, mapAlternatives } from "./values/join.ts";
import {
  alternatives,
  type ArrayValue,
  bool,
  classOf,
  firstUnknown,
  float,
  int,
  isFromInput,
  isNever,
  NEVER,
  partsOf,
  type Single,
  string,
  type Value,
} from "./values/value.ts";

/** A value once it has passed a native type, which converts scalars and turns everything else away. */
export function enforce(evaluator: Evaluator, value: Value, declared: Value): Value {
  const allowed = alternatives(declared);
  if (allowed.some(({ kind }) => kind === "unknown")) return value;
  const allows = (kind: string): boolean => allowed.some((one) => one.kind === kind);
  const passed = mapAlternatives(value, (one) => {
    if (classOf(one) !== undefined && (allows("object") || allows("array"))) {
      return narrowObject(evaluator, one, allowed);
    }
    if (allows(one.kind)) return one;
    if (one.kind === "int" && allows("float")) return float(one.value);
    evaluator.execution.hazards++;
    if (one.kind === "unknown") return one.json ? one : declared;
    if (one.kind === "null" || one.kind === "array") return NEVER;
    const scalars = allowed.filter(({ kind }) =>
      kind === "int" || kind === "float" || kind === "string" || kind === "bool"
    );
    return scalars.length === 1 ? coerce(one, scalars[0]) : eitherOf(scalars);
  });
  return isNever(passed) && !isNever(value) ? declared : passed;
}

function coerce(value: Single, target: Single): Value {
  if (target.kind === "string") return string(toText(value));
  if (target.kind === "bool") return bool(isTruthy(value));
  const number = toNumber(value);
  return target.kind === "float" ? float(number?.value) : int(number && toInt(number));
}

/** An object that is only known as a `Model`, returned as a `User`, is a `User`. */
function narrowObject({ project }: Evaluator, object: Single, allowed: readonly Single[]): Value {
  if (object.kind !== "object" || object.cells || object.host) return object;
  const classes = allowed.filter((one) => one.kind === "object");
  if (classes.some((one) => one.class === "" || project.isA(object.class, one.class))) return object;
  const narrower = classes.filter((one) => object.class === "" || project.isA(one.class, object.class));
  return narrower.length > 0
    ? eitherOf(narrower.map((one) => ({ ...one, typeArguments: object.typeArguments })))
    : object;
}

/** A value with the gaps in it filled from a declared type. What evaluation found out stands. */
export function fill(evaluator: Evaluator, value: Value, declared: Value): Value {
  if (declared.kind === "unknown" && !declared.json) return value;
  const candidates = alternatives(declared);
  return mapAlternatives(value, (one) => {
    if (one.kind === "unknown") return one.json ? one : declared;
    const alike = candidates.filter(({ kind }) => kind === one.kind);
    if (alike.length === 0) return one;
    if (one.kind === "array") {
      return firstUnknown(one) ? eitherOf(alike.map((array) => fillArray(evaluator, one, array as ArrayValue))) : one;
    }
    if (one.kind === "object") return fillObject(evaluator, one, alike);
    return (one.kind === "string" || one.kind === "int") && one.value === undefined ? eitherOf(alike) : one;
  });
}

function fillArray(evaluator: Evaluator, array: ArrayValue, declared: ArrayValue): Value {
  // A question that keeps text is not about payloads. It has more use for knowing where the values came from.
  if (evaluator.keepsText && partsOf(array).flatMap(alternatives).some(isFromInput)) return array;
  const isBlank = array.entries.size === 0 && array.rest?.value.kind === "unknown";
  if (isBlank) {
    return declared.rest?.value.kind === "unknown" && !declared.isList && !declared.rest.value.json ? array : declared;
  }
  const entries = new Map([...array.entries].map(([key, entry]) => {
    const twin = lookUp(declared, keyValue(key));
    return [key, twin ? { ...entry, value: fill(evaluator, entry.value, twin.value) } : entry];
  }));
  if (array.rest && !declared.rest) {
    // A sealed shape names the keys that evaluation could not.
    for (const [key, entry] of declared.entries) if (!entries.has(key)) entries.set(key, entry);
    return makeArray(entries, { isOrdered: false });
  }
  const rest = array.rest && { key: array.rest.key, value: fill(evaluator, array.rest.value, anyValue(declared)) };
  return makeArray(entries, { ...array, rest });
}

function fillObject(evaluator: Evaluator, object: Single & { kind: "object" }, declared: readonly Single[]): Value {
  const generic = declared.find((one) => {
    return one.kind === "object" && one.typeArguments.length > 0 &&
      (evaluator.project.isA(object.class, one.class) || evaluator.project.isA(one.class, object.class));
  });
  if (generic?.kind !== "object") return narrowObject(evaluator, object, declared);
  const items = evaluator.behavioursOf(object.class).map(({ items }) => items?.(evaluator, object)).find(Boolean);
  if (items) return firstUnknown(items) && !firstUnknown(generic) ? { ...generic, class: object.class } : object;
  return object.typeArguments.length === 0 ? { ...object, typeArguments: generic.typeArguments } : object;
}

/** A native type made more exact by a docblock. Where the two disagree PHP wins, as it is the one that is enforced. */
export function sharpen(evaluator: Evaluator, native: Value, doc: Value): Value {
  const documented = alternatives(doc);
  if (native.kind === "unknown") return doc.kind === "unknown" && !doc.json ? native : doc;
  const { project } = evaluator;
  return mapAlternatives(native, (one) => {
    const template = documented.find((other) => other.kind === "unknown" && other.json);
    if (template && one.kind === "object") return template;
    if (one.kind !== "object") {
      return either(
        ...documented.filter(({ kind }) => kind === one.kind),
        documented.some(({ kind }) => kind === one.kind) ? NEVER : one,
      );
    }
    const related = documented.filter((other) => {
      const className = classOf(other);
      return className !== undefined && (one.class === "" || project.isA(className, one.class));
    });
    if (related.length > 0) return eitherOf(related);
    // `@var User[]` or `@var Collection<User>` on some other kind of collection still names its items.
    const items = documented.flatMap((other) => {
      if (other.kind === "array") return other.rest ? [[other.rest.key, other.rest.value]] : [];
      return other.kind === "object" && other.typeArguments.length > 0 ? [other.typeArguments] : [];
    });
    return items.length === 1 && project.isA(one.class, "Traversable") ? { ...one, typeArguments: items[0] } : one;
  });
}
