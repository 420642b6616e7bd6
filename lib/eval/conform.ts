/** Bringing together what evaluation found and what the source declares. */
import type { Span } from "../base/diagnostic.ts";
import { anyValue, keyValue, lookUp, makeArray } from "./values/array.ts";
import { isTruthy, toInt, toNumber, toText } from "./values/convert.ts";
import type { Evaluator } from "./evaluator.ts";
import { eitherOf, mapAlternatives } from "./values/join.ts";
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
  type ObjectValue,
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
    ? eitherOf(narrower.map((one) => ({ ...one, typeArguments: object.typeArguments, identity: object.identity })))
    : object;
}

/**
 * The one place where a docblock meets what the source proves, be that a native type, a column or what code gives. The
 * docblock fills in what is left open. It adds nothing to what is known and takes nothing away, not even a `null`.
 */
export function fill(evaluator: Evaluator, proven: Value, documented: Value): Value {
  if (documented.kind === "unknown" && !documented.json) return proven;
  const claims = alternatives(documented);
  return mapAlternatives(proven, (one) => {
    if (one.kind === "unknown") return one.json ? one : documented;
    if (one.kind === "object") return fillObject(evaluator, one, claims);
    const alike = claims.filter(({ kind }) => kind === one.kind);
    if (alike.length === 0) return one;
    if (one.kind === "array") {
      return firstUnknown(one) ? eitherOf(alike.map((array) => fillArray(evaluator, one, array as ArrayValue))) : one;
    }
    const isOpen = (one.kind === "string" || one.kind === "int" || one.kind === "bool") && one.value === undefined;
    return isOpen ? eitherOf(alike) : one;
  });
}

/** A tag about a property of a class. */
export interface PropertyTag {
  readonly className: string;
  readonly name: string;
  /** The docblock. */
  readonly at: Span;
}

/** `fill`, and a note for `explain` if the source contradicts the tag. */
export function fillProperty(
  evaluator: Evaluator,
  { proven, documented }: { proven: Value; documented: Value },
  tag: PropertyTag,
): Value {
  const reason = contradiction(alternatives(proven), alternatives(documented));
  if (reason) evaluator.overruledTags.set(`${tag.className}::${tag.name}`, { ...tag, reason });
  return fill(evaluator, proven, documented);
}

/** Only what is beyond doubt: evaluation may allow more kinds than ever occur. */
function contradiction(proven: readonly Single[], claims: readonly Single[]): string | undefined {
  if ([...proven, ...claims].some(({ kind }) => kind === "unknown")) return undefined;
  const kindsOf = (values: readonly Single[]): Set<string> =>
    new Set(values.map(({ kind }) => kind === "int" || kind === "float" ? "number" : kind));
  const [given, claimed] = [kindsOf(proven), kindsOf(claims)];
  const isNullLeftOut = given.delete("null") && !claimed.has("null");
  const isScalar = given.size > 0 && [...given].every((kind) => ["number", "string", "bool"].includes(kind));
  if (isScalar && [...given].every((kind) => !claimed.has(kind))) return `it is a ${[...given].join(" or a ")}`;
  return isNullLeftOut ? "it may be null" : undefined;
}

function fillArray(evaluator: Evaluator, array: ArrayValue, declared: ArrayValue): Value {
  // A question that keeps text is not about payloads. It has more use for knowing where the values came from.
  if (evaluator.keepsText && partsOf(array).flatMap(alternatives).some(isFromInput)) return array;
  const isBlank = array.entries.size === 0 && array.rest?.value.kind === "unknown";
  if (isBlank) {
    const saysNoMore = declared.entries.size === 0 && declared.rest?.value.kind === "unknown" && !declared.isList &&
      !declared.rest.value.json && alternatives(declared.rest.key).length >= alternatives(array.rest!.key).length;
    return saysNoMore ? array : declared;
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

function fillObject(evaluator: Evaluator, object: ObjectValue, claims: readonly Single[]): Value {
  const { project } = evaluator;
  const isBare = !object.cells && !object.host && !object.identity && object.typeArguments.length === 0;
  if (isBare) return fillClass(evaluator, object, claims);
  const generic = claims.find((one) => {
    return one.kind === "object" && one.typeArguments.length > 0 &&
      (project.isA(object.class, one.class) || project.isA(one.class, object.class));
  });
  if (generic?.kind !== "object") return narrowObject(evaluator, object, claims);
  const items = evaluator.behavioursOf(object.class).map(({ items }) => items?.(evaluator, object)).find(Boolean);
  if (items) return firstUnknown(items) && !firstUnknown(generic) ? { ...generic, class: object.class } : object;
  return object.typeArguments.length === 0 && !object.identity
    ? { ...object, typeArguments: generic.typeArguments }
    : object;
}

/** Of an object nothing is known but its class. A docblock may name a subclass, or what it holds. */
function fillClass({ project }: Evaluator, object: ObjectValue, claims: readonly Single[]): Value {
  const template = claims.find((claim) => claim.kind === "unknown" && claim.json);
  if (template) return template;
  const subclasses = claims.filter((claim) => {
    const className = classOf(claim);
    return className !== undefined && (object.class === "" || project.isA(className, object.class));
  });
  if (subclasses.length > 0) return eitherOf(subclasses);
  // `@var User[]` or `@var Collection<User>` on some other kind of collection still names its items.
  const isIterable = project.isA(object.class, "Traversable");
  const items = claims.flatMap((claim) => {
    if (claim.kind === "array") return claim.rest && isIterable ? [[claim.rest.key, claim.rest.value]] : [];
    const isAbout = claim.kind === "object" && (isIterable || project.isA(object.class, claim.class));
    return isAbout && claim.typeArguments.length > 0 ? [claim.typeArguments] : [];
  });
  return items.length === 1 ? { ...object, typeArguments: items[0] } : object;
}
