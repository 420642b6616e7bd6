/** Where two paths meet: one value that stands for both of theirs. */
import { cached } from "../../base/memo.ts";
import { sameType } from "../../types/type.ts";
import { makeArray } from "./array.ts";
import { EntriesDraft, isShared, keepsOrder, pairsBesideOptional, unsharedPairs, unsharedWeight } from "./entries.ts";
import { stateOf } from "./identity.ts";
import {
  alternatives,
  type ArrayValue,
  atInputKey,
  BOOL,
  instanceOf,
  isFromInput,
  type Key,
  NEVER,
  type ObjectValue,
  type Rest,
  type Single,
  type StringValue,
  type UnknownValue,
  type Value,
} from "./value.ts";

/** Beyond these, literals become their type and array shapes are merged, and objects are known only by class. */
const MAX_LITERALS = 300;
const MAX_SHAPES = 8;
const MAX_OBJECTS = 16;
const MAX_GATHERED_OBJECTS = 128;

/** How many objects of one class that differ in their type arguments stay apart. */
const MAX_VARIANTS = 8;

/** How many levels of objects a loose comparison looks into. */
const MAX_OBJECT_DEPTH = 5;

/** Any one of the values. Arrays with unrelated keys stay apart, so that each keeps its own shape. */
export function either(...values: readonly Value[]): Value {
  return eitherOf(values);
}

export function eitherOf(values: readonly Value[]): Value {
  return unite(values, haveRelatedKeys);
}

/** Like `either`, but arrays become one, in which a key that only some of them have is optional. */
export function merge(...values: readonly Value[]): Value {
  return unite(values, haveOneForm);
}

/**
 * `merge`, for the many values that one variable had in turn. Neighbours differ least, so they are merged first. It
 * tells `spend` of its work.
 */
export function mergeVersions(values: readonly Value[], spend: (steps: number) => void): Value {
  if (values.length === 1) return values[0];
  if (values.length > MAX_SHAPES && values.some(({ kind }) => kind === "array")) {
    const middle = values.length >> 1;
    return mergeVersions(
      [mergeVersions(values.slice(0, middle), spend), mergeVersions(values.slice(middle), spend)],
      spend,
    );
  }
  spend(values.reduce((sum, value, index) => sum + unsharedWeight(value, values.at(index - 1)!), 0) >> 3);
  return unite(values, haveOneForm);
}

/** Applies `change` to each alternative of a value. */
export function mapAlternatives(value: Value, change: (alternative: Single) => Value): Value {
  return value.kind === "union" ? eitherOf(value.members.map(change)) : change(value);
}

export function filterAlternatives(value: Value, keep: (alternative: Single) => boolean): Value {
  return alternatives(value).every(keep) ? value : eitherOf(alternatives(value).filter(keep));
}

export function withoutNull(value: Value): Value {
  return filterAlternatives(value, ({ kind }) => kind !== "null");
}

/** Whether the value is `null`; `undefined` if it may be. */
export function isNull(value: Value): boolean | undefined {
  return agreed(value, ({ kind }) => kind === "unknown" ? undefined : kind === "null");
}

/** The answer that every alternative gives, if they agree. */
export function agreed<Answer>(value: Value, ask: (alternative: Single) => Answer | undefined): Answer | undefined {
  if (value.kind !== "union") return ask(value);
  const answers = new Set(value.members.map(ask));
  return answers.size === 1 ? [...answers][0] : undefined;
}

/** The value with every literal in it replaced by its type. */
export function widen(value: Value): Value {
  return mapAlternatives(value, (single) => {
    switch (single.kind) {
      case "bool":
      case "int":
      case "float":
      case "string":
        return single.value === undefined && !("pattern" in single) ? single : { kind: single.kind };
      case "case":
        return instanceOf(single.class);
      case "array": {
        const entries = new Map(
          [...single.entries].map(([key, entry]) => [key, { ...entry, value: widen(entry.value) }]),
        );
        const rest = single.rest && { key: widen(single.rest.key), value: widen(single.rest.value) };
        return makeArray(entries, { ...single, rest });
      }
      default:
        return single;
    }
  });
}

export function same(a: Value, b: Value): boolean {
  return isSame(a, b, undefined);
}

/** Like `same`, but objects of one class with the same state, and closures of one declaration, count as the same. */
export function alike(a: Value, b: Value, spend: (steps: number) => void): boolean {
  return isSame(a, b, { depth: MAX_OBJECT_DEPTH, answers: new Map(), spend });
}

interface Looseness {
  /** How many more levels of objects are compared by their state. */
  readonly depth: number;
  /** Objects are held in many places, so each pair is compared once. */
  readonly answers: Map<unknown, Map<unknown, boolean>>;
  spend(steps: number): void;
}

function isSame(a: Value, b: Value, looseness: Looseness | undefined): boolean {
  if (a === b) return true;
  if (a.kind === "union" || b.kind === "union") {
    const [left, right] = [alternatives(a), alternatives(b)];
    // A pair is compared once, or the work would double with each level of nesting.
    const twins = new Set<Single | undefined>();
    return left.every((one) => !twins.add(right.find((other) => isSame(one, other, looseness))).has(undefined)) &&
      right.every((one) => twins.has(one) || left.some((other) => isSame(one, other, looseness)));
  }
  switch (a.kind) {
    case "null":
      return b.kind === "null" && a.isUnset === b.isUnset;
    case "array":
      return b.kind === "array" && sameArray(a, b, looseness);
    case "object":
      return b.kind === "object" && sameObject(a, b, looseness);
    case "case":
      return b.kind === "case" && a.class === b.class && a.name === b.name;
    case "closure":
      return looseness !== undefined && b.kind === "closure" && a.declaration === b.declaration;
    case "unknown":
      return b.kind === "unknown" && a.inputKey === b.inputKey && sameJson(a, b);
    case "string":
      return b.kind === "string" && a.value === b.value &&
        samePattern(a.pattern, b.pattern);
    default:
      return b.kind === a.kind && Object.is(a.value, b.value);
  }
}

function sameJson(a: Pick<UnknownValue, "json">, b: Pick<UnknownValue, "json">): boolean {
  return a.json && b.json ? sameType(a.json, b.json) : a.json === b.json;
}

function sameObject(a: ObjectValue, b: ObjectValue, looseness: Looseness | undefined): boolean {
  if (a.class !== b.class) return false;
  if (a.identity !== b.identity) return sameInside(a, b, looseness, (inner) => isSame(stateOf(a), stateOf(b), inner));
  const sameHost = a.host === b.host || (a.host?.key !== undefined && a.host.key === b.host?.key);
  const sameCells = a.cells === b.cells
    ? sameHost || looseness !== undefined
    : sameInside(a, b, looseness, (inner) => sameState(a, b, inner));
  return sameCells && a.typeArguments.length === b.typeArguments.length &&
    a.typeArguments.every((argument, index) => isSame(argument, b.typeArguments[index], looseness));
}

function sameInside(
  a: ObjectValue,
  b: ObjectValue,
  looseness: Looseness | undefined,
  compare: (inner: Looseness) => boolean,
): boolean {
  if (!looseness || looseness.depth === 0) return false;
  const [left, right] = [a, b].map((one) => one.identity ?? one.cells ?? one);
  const answers = cached(looseness.answers, left, () => new Map<unknown, boolean>());
  return cached(answers, right, () => {
    looseness.spend(1);
    // Objects that hold each other are alike unless something else in them differs.
    answers.set(right, true);
    return compare({ ...looseness, depth: looseness.depth - 1 });
  });
}

/** An object without cells stands for any state. */
function sameState({ cells }: ObjectValue, { cells: others }: ObjectValue, looseness: Looseness): boolean {
  if (!cells || !others) return true;
  return cells.size === others.size &&
    [...cells].every(([name, cell]) => others.has(name) && isSame(cell.value, others.get(name)!.value, looseness));
}

function sameArray(a: ArrayValue, b: ArrayValue, looseness: Looseness | undefined): boolean {
  if (a.entries.size !== b.entries.size || a.isList !== b.isList || a.isOrdered !== b.isOrdered) return false;
  if ((!looseness && a.weight !== b.weight) || !sameJson(a, b)) return false;
  if (a.next !== b.next || !a.skipsIndex !== !b.skipsIndex || !a.rest !== !b.rest) return false;
  if (a.rest && !(same(a.rest.key, b.rest!.key) && isSame(a.rest.value, b.rest!.value, looseness))) return false;
  const isVersion = isShared(a.entries) && isShared(b.entries);
  const others = isVersion ? unsharedPairs(b.entries, a.entries).values() : b.entries.entries();
  for (const [key, entry] of isVersion ? unsharedPairs(a.entries, b.entries) : a.entries) {
    const [otherKey, other] = others.next().value!;
    if (key !== otherKey || !entry.optional !== !other.optional || !isSame(entry.value, other.value, looseness)) {
      return false;
    }
  }
  return true;
}

function unite(values: readonly Value[], belongTogether: (a: ArrayValue, b: ArrayValue) => boolean): Value {
  if (values.length === 0) return NEVER;
  if (values.every((value) => value === values[0])) return values[0];
  let members: Single[] = [];
  const singles = values.some(({ kind }) => kind === "union") ? values.flatMap(alternatives) : values as Single[];
  for (const single of singles) {
    if (members.some((member) => covers(member, single))) continue;
    if (single.kind === "unknown") {
      // Of two unknowns the first stands, though it is no longer sure where it came from.
      const twin = members.find((one): one is UnknownValue => one.kind === "unknown" && sameJson(one, single));
      if (twin && isFromInput(twin)) members[members.indexOf(twin)] = { ...twin, inputKey: undefined };
      if (twin) continue;
    }
    if (single.kind === "array") {
      const shapes = members.filter((member) => member.kind === "array");
      const partner = shapes.find((shape) => belongTogether(shape, single)) ?? shapes[MAX_SHAPES - 1];
      if (partner) members[members.indexOf(partner)] = mergeArrays(partner, single);
      else members.push(single);
      continue;
    }
    const isWidened = single.kind === "bool"
      ? members.some(({ kind }) => kind === "bool")
      : members.length >= MAX_LITERALS;
    const added = !isWidened ? single : single.kind === "bool" ? BOOL : widen(single) as Single;
    const position = members.findIndex((member) => covers(added, member));
    if (position < 0) members.push(added);
    else members = members.flatMap((member, index) => index === position ? added : covers(added, member) ? [] : member);
  }
  if (members.length > MAX_VARIANTS) members = withFewerVariants(members);
  if (members.length > MAX_OBJECTS && hasTooManyObjects(members, values)) {
    return eitherOf(members.map((member) => isPlainInstance(member) ? { ...member, cells: undefined } : member));
  }
  return members.length === 1 ? members[0] : { kind: "union", members };
}

/**
 * The limit is against unions that double, and against running the project's methods on each of many objects. Objects
 * that hold only a feature's state may gather a few at a time, as an action's responses do with each `return`.
 */
function hasTooManyObjects(members: readonly Single[], operands: readonly Value[]): boolean {
  const objects = members.filter(isPlainInstance);
  if (objects.length <= MAX_OBJECTS) return false;
  return objects.length > MAX_GATHERED_OBJECTS ||
    objects.filter(({ cells }) => [...cells!.keys()].some((name) => name[0] !== "#")).length > MAX_OBJECTS ||
    operands.filter((operand) => alternatives(operand).length >= MAX_OBJECTS).length > 1;
}

/** Objects that differ only in their type arguments, such as one model after many conditional changes, become one. */
function withFewerVariants(members: Single[]): Single[] {
  const families = Map.groupBy(members.filter(isVariant), familyOf);
  if ([...families.values()].every(({ length }) => length <= MAX_VARIANTS)) return members;
  return members.flatMap((member) => {
    const family = isVariant(member) ? families.get(familyOf(member))! : [];
    if (family.length <= MAX_VARIANTS) return member;
    if (member !== family[0]) return [];
    const typeArguments = member.typeArguments.map((_, index) => {
      return unite(family.map((one) => one.typeArguments[index]), haveOneForm);
    });
    return { ...member, typeArguments };
  });
}

function isVariant(value: Single): value is ObjectValue {
  return value.kind === "object" && !value.cells && !value.host && value.typeArguments.length > 0;
}

function familyOf({ class: className, typeArguments }: ObjectValue): string {
  return `${className} ${typeArguments.length}`;
}

function isPlainInstance(value: Single): value is ObjectValue {
  return value.kind === "object" && value.cells !== undefined && !value.host;
}

function covers(wide: Single, narrow: Single): boolean {
  if (wide.kind === "object" && !wide.cells && !wide.host) {
    if (narrow.kind === "case") return narrow.class === wide.class;
    if (narrow.kind === "object" && narrow.narrowedFrom === wide.class) return narrow.identity === wide.identity;
  }
  if (wide.kind !== narrow.kind) return false;
  const isScalar = wide.kind === "bool" || wide.kind === "int" || wide.kind === "float" || wide.kind === "string";
  return (isScalar && wide.value === undefined && !("pattern" in wide)) || same(wide, narrow);
}

function samePattern(a: StringValue["pattern"], b: StringValue["pattern"]): boolean {
  if (a === b || !a || !b) return a === b;
  return a.length === b.length && a.every((part, index) => {
    const other = b[index];
    return typeof part === "string" || typeof other === "string" ? part === other : part.holds === other.holds;
  });
}

function isEmpty(array: ArrayValue): boolean {
  return array.entries.size === 0 && !array.rest;
}

function haveOneForm(a: ArrayValue, b: ArrayValue): boolean {
  return a.isList === b.isList || isEmpty(a) || isEmpty(b);
}

/**
 * Whether merging two arrays loses little. Lists with known items stay apart: each may be a complete set of rules or
 * middleware. So does an empty array, which is `[]` in JSON where the other may be an object.
 */
function haveRelatedKeys(a: ArrayValue, b: ArrayValue): boolean {
  if (a.isList || b.isList) return a.isList && b.isList && (a.rest !== undefined || b.rest !== undefined);
  const [small, large] = a.entries.size <= b.entries.size ? [a, b] : [b, a];
  return unsharedPairs(small.entries, large.entries).every(([key]) => large.entries.has(key));
}

function mergeArrays(a: ArrayValue, b: ArrayValue): Single {
  const [first, second] = a.entries.size >= b.entries.size ? [a, b] : [b, a];
  const draft = new EntriesDraft(first.entries);
  for (const [own, other] of [[first, second], [second, first]]) {
    const few = own === first && !other.rest ? pairsBesideOptional(own.entries, other.entries) : undefined;
    for (const [key, entry] of few ?? unsharedPairs(own.entries, other.entries)) {
      const twin = other.entries.get(key);
      const isSettled = twin ? twin === entry || own === second : own === first && entry.optional && !other.rest;
      if (isSettled) continue;
      const otherValue = twin?.value ?? restValueAt(other, key);
      const value = own === a ? either(entry.value, otherValue) : either(otherValue, entry.value);
      draft.set(key, { value, optional: entry.optional || !twin || twin.optional });
    }
  }
  const { entries } = draft;
  return makeArray(entries, {
    rest: mergeRests(a.rest, b.rest),
    isList: a.isList && b.isList,
    isOrdered: a.isOrdered && b.isOrdered && keepsOrder(entries, second.entries),
    next: a.next === b.next ? a.next : undefined,
    skipsIndex: a.skipsIndex || b.skipsIndex,
  });
}

/** What an array's further entries may hold under a key. */
export function restValueAt({ rest }: ArrayValue, key: Key): Value {
  const kind = typeof key === "number" ? "int" : "string";
  const mayHaveKey = rest && alternatives(rest.key).some((one) => {
    // PHP turns the string "1" into the key 1, so any string may be a number.
    if (one.kind === "string" && one.value === undefined) return true;
    return one.kind === "unknown" || (one.kind === kind && (one.value ?? key) === key);
  });
  return mayHaveKey ? atInputKey(rest.value, key) : NEVER;
}

export function mergeRests(a: Rest | undefined, b: Rest | undefined): Rest | undefined {
  return a && b ? { key: either(a.key, b.key), value: either(a.value, b.value) } : a ?? b;
}
