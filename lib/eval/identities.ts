/** Giving objects an identity when code gets hold of them, and taking it away where a value must last. */
import { cached } from "../base/memo.ts";
import type { Evaluator } from "./evaluator.ts";
import { firstAnswer } from "./objects.ts";
import { asArray, makeArray, mapValues } from "./values/array.ts";
import { Identity, stateOf, withIdentity, withState } from "./values/identity.ts";
import { eitherOf, mapAlternatives, merge, same } from "./values/join.ts";
import type { Cell } from "./values/store.ts";
import {
  alternatives,
  type ArrayValue,
  isNever,
  isStateful,
  type ObjectValue,
  partsOf,
  unknown,
  type UnknownValue,
  type Value,
} from "./values/value.ts";

/** A larger array is data, and looking through it at each change would cost its square. */
const MAX_IDENTIFIED_ENTRIES = 32;

function canHaveIdentity(evaluator: Evaluator, value: Value): value is ObjectValue {
  return value.kind === "object" && !value.cells && !value.host && evaluator.hasIdentity(value.class);
}

/** Another question's object is only read, and one from a path that was undone is gone. */
export function ownIdentity({ store }: Evaluator, { identity }: ObjectValue): Identity | undefined {
  return identity?.store === store && !isNever(identity.cell.value) ? identity : undefined;
}

/** A new identity for an object that is one of these. */
export function anyOfThese(evaluator: Evaluator, objects: readonly ObjectValue[], state?: ArrayValue): ObjectValue {
  const { store } = evaluator;
  const identity = new Identity(store, objects[0].class, objects.flatMap((one) => ownIdentity(evaluator, one) ?? []));
  const stateToTake = (one: ObjectValue): ArrayValue =>
    stateOf(!one.identity || ownIdentity(evaluator, one) ? one : snapshot(evaluator, one) as ObjectValue);
  store.write(identity.cell, state ?? asArray(merge(...objects.map(stateToTake))));
  return withIdentity(objects[0], identity);
}

/** Replaces the objects of each class that can have an identity with what `identified` makes of them, if anything. */
function byClass(
  evaluator: Evaluator,
  value: Value,
  identified: (objects: readonly ObjectValue[]) => ObjectValue | undefined,
): Value {
  const members = alternatives(value);
  const candidates = members.filter((one) => canHaveIdentity(evaluator, one));
  if (candidates.length === 0 || !evaluator.store.isReachable) return value;
  const standIns = new Map<Value, Value>();
  for (const objects of Map.groupBy(candidates, (one) => one.class).values()) {
    const standIn = identified(objects);
    if (standIn) objects.forEach((one) => standIns.set(one, standIn));
  }
  return standIns.size === 0 ? value : eitherOf(members.map((one) => standIns.get(one) ?? one));
}

/** The value as code holds it: each class that can have an identity is there once, and is one object. */
export function identify(evaluator: Evaluator, value: Value): Value {
  if (value.kind === "array") return identifyItems(evaluator, value);
  if (value.kind === "object" ? ownIdentity(evaluator, value)?.isMany === false : value.kind !== "union") return value;
  if (!alternatives(value).some((one) => mayNeedIdentity(evaluator, one))) return value;
  const identified = byClass(evaluator, value, (objects) => {
    const isOne = objects.length === 1 && ownIdentity(evaluator, objects[0])?.isMany === false;
    return isOne ? undefined : anyOfThese(evaluator, objects);
  });
  const containers = alternatives(identified).map((one) =>
    one.kind === "object" ? identifyHeld(evaluator, one) : one.kind === "array" ? identifyItems(evaluator, one) : one
  );
  return containers.every((one, index) => one === alternatives(identified)[index]) ? identified : eitherOf(containers);
}

function mayNeedIdentity(evaluator: Evaluator, value: Value): boolean {
  if (value.kind === "array") return value.rest !== undefined;
  return value.kind === "object" && !value.cells &&
    (value.typeArguments.length > 0 || evaluator.hasIdentity(value.class));
}

function lacksIdentities(evaluator: Evaluator, { rest }: ArrayValue): boolean {
  return rest !== undefined &&
    alternatives(rest.value).some((one) => canHaveIdentity(evaluator, one) && !ownIdentity(evaluator, one));
}

function identifyItems(evaluator: Evaluator, array: ArrayValue): ArrayValue {
  return lacksIdentities(evaluator, array) ? holdingAll(evaluator, array) : array;
}

/** A container that is only known by its type, such as `Collection<int, Post>`. */
function identifyHeld(evaluator: Evaluator, object: ObjectValue): Value {
  if (object.cells || object.typeArguments.length === 0) return object;
  return firstAnswer(evaluator, object.class, ({ items, withItems }) => {
    const held = withItems && items?.(evaluator, object);
    return held && lacksIdentities(evaluator, held) ? withItems(object, holdingAll(evaluator, held)) : undefined;
  }) ?? object;
}

function withIdentifiedEntries(evaluator: Evaluator, array: ArrayValue): ArrayValue {
  const lacksOne = (value: Value): boolean =>
    alternatives(value).some((one) => canHaveIdentity(evaluator, one) && !one.identity);
  if (array.hasKnownEntries || array.entries.size > MAX_IDENTIFIED_ENTRIES) return array;
  if (![...array.entries.values()].some(({ value }) => lacksOne(value))) return array;
  const entries = [...array.entries].map(([key, entry]) =>
    [key, { ...entry, value: identify(evaluator, entry.value) }] as const
  );
  return makeArray(new Map(entries), array);
}

/** Undoes a `snapshot`: the value with new identities, however deep in its arrays the objects are. */
export function revive(evaluator: Evaluator, value: Value): Value {
  return mapAlternatives(value, (one) => {
    if (one.kind !== "array" || one.hasKnownEntries && !one.rest) return identify(evaluator, one);
    const entries = [...one.entries].map(([key, entry]) =>
      [key, { ...entry, value: revive(evaluator, entry.value) }] as const
    );
    return identify(evaluator, makeArray(new Map(entries), one));
  });
}

/** An array whose further entries have identities that stand for just them, so that a loop over it changes them all. */
export function holdingAll(evaluator: Evaluator, given: ArrayValue): ArrayValue {
  const array = withIdentifiedEntries(evaluator, given);
  const { rest } = array;
  if (!rest) return array;
  const made: Identity[] = [];
  const value = byClass(evaluator, rest.value, (objects) => {
    if (objects.length === 1 && ownIdentity(evaluator, objects[0])?.whole === array) return undefined;
    const all = anyOfThese(evaluator, objects);
    made.push(all.identity!);
    return all;
  });
  if (made.length === 0) return array;
  const whole = makeArray(array.entries, { ...array, rest: { key: rest.key, value } });
  for (const identity of made) Object.assign(identity, { isMany: true, whole });
  return whole;
}

/** Changes an object, and gives it. One that had no identity gets one, so that the result at least has the change. */
export function change(
  evaluator: Evaluator,
  object: ObjectValue,
  update: (state: ArrayValue) => ArrayValue,
): ObjectValue {
  const one = identify(evaluator, object) as ObjectValue;
  one.identity?.change(update);
  return one;
}

const MAX_REENTRIES = 2;

/** The value as it is now, which no later change reaches. Identities that are older than `from` stay. */
export function snapshot(evaluator: Evaluator, value: Value, from = 0): Value {
  if (!isStateful(value)) return value;
  const taken = new Map<unknown, Value | undefined>();
  const holders: Identity[] = [];
  let reentries = 0;

  function inValue(part: Value): Value {
    if (!isStateful(part)) return part;
    evaluator.spend(1);
    return mapAlternatives(part, (one) => {
      if (one.kind === "array") return mapValues(one, inValue);
      if (one.kind !== "object") return one;
      const { identity } = one;
      if (identity && identity.store === evaluator.store && identity.serial < from) return one;
      const key = identity ?? one.cells ?? one;
      return cached(taken, key, () => {
        taken.set(key, undefined);
        return identity ? inObject(one, identity) : inContainer(one);
      }) ?? (identity ? cutOff(one) : reentered(one));
    });
  }

  function inObject(object: ObjectValue, identity: Identity): Value {
    if (holders.some(({ family }) => family === identity.family)) return cutOff(object);
    holders.push(identity);
    const state = asArray(inValue(identity.state));
    holders.pop();
    return withState(object, state);
  }

  /** A container that one of its own items holds. Its items are under way too, unless it holds itself directly. */
  function reentered(container: ObjectValue): Value {
    if (++reentries > MAX_REENTRIES) return container;
    const copy = inContainer(container);
    reentries--;
    return copy;
  }

  /** An object that holds itself, or what may be itself, ends in one of which little is claimed. */
  function cutOff(object: ObjectValue): Value {
    const why = unknown("the object holds itself");
    // It stays in use, and the copy would miss what is done to it.
    return from > 0 ? why : withState(object, loosened(evaluator, object.class, stateOf(object), why));
  }

  function inContainer(object: ObjectValue): Value {
    return firstAnswer(evaluator, object.class, ({ items, withItems }) => {
      const held = withItems && items?.(evaluator, object);
      return held && withItems(object, asArray(inValue(held)));
    }) ?? (object.cells ? object : { ...object, typeArguments: object.typeArguments.map(inValue) });
  }

  return inValue(value);
}

/** A state that claims little, and holds no other objects. */
export function loosened(evaluator: Evaluator, className: string, state: ArrayValue, why: UnknownValue): ArrayValue {
  const bare = mapValues(state, (part) => isStateful(part) ? why : part);
  return firstAnswer(evaluator, className, ({ widened }) => widened?.(bare, why)) ?? bare;
}

/** All that can change in some values, where a `snapshot` of them tells it. */
export interface Changeables {
  readonly identities: readonly Identity[];
  /** The cells of the containers that hold them. */
  readonly cells: readonly Cell[];
}

const NO_CHANGEABLES: Changeables = { identities: [], cells: [] };

/** `undefined` if anything else in them can change. */
export function changeablesIn(evaluator: Evaluator, values: readonly Value[]): Changeables | undefined {
  const pending = values.filter(isStateful);
  if (pending.length === 0) return NO_CHANGEABLES;
  const [identities, cells] = [new Set<Identity>(), new Set<Cell>()];
  for (const value of pending) {
    if (value.kind === "closure" || (value.kind === "object" && value.host)) return undefined;
    let parts = partsOf(value);
    if (value.kind === "object" && value.identity) {
      parts = identities.has(value.identity) ? [] : [value.identity.state];
      identities.add(value.identity);
    } else if (value.kind === "object" && value.cells) {
      const [cell] = value.cells.values();
      const isContainer = value.cells.size === 1 &&
        evaluator.behavioursOf(value.class).some(({ withItems }) => withItems);
      if (!isContainer || !isStateful(cell.value)) return undefined;
      parts = cells.has(cell) ? [] : [cell.value];
      cells.add(cell);
    }
    for (const part of parts) if (isStateful(part)) pending.push(part);
  }
  return { identities: [...identities], cells: [...cells] };
}

/** An object that is the same wherever a question asks for it by this key, such as the signed-in user. */
export function resident(evaluator: Evaluator, key: string, value: Value): Value {
  return byClass(evaluator, value, ([first, ...others]) => {
    if (others.length > 0 || first.identity) return undefined;
    return cached(evaluator.execution.residents, `${key} ${first.class}`, () => {
      const identity = new Identity(evaluator.store, first.class);
      // It was there before the question began, on every path.
      identity.cell.value = stateOf(first);
      identity.since = -1;
      return withIdentity(first, identity);
    });
  });
}

interface PartSource {
  readonly name: string;
  /** What the holder's state has for it. */
  readonly source: Value;
  /** The part, with identities. */
  make(): Value;
  /** Puts the part into the holder's state. It is called when the part changes, since most are only read. */
  attach(part: Value): void;
}

/** Something that an object holds, such as a model's relation: the same objects each time that it is read. */
export function partOf(evaluator: Evaluator, holder: ObjectValue, { name, source, make, attach }: PartSource): Value {
  const identity = ownIdentity(evaluator, holder);
  if (!identity) return make();
  const known = identity.parts?.get(name);
  if (known && same(known.source, source) && cellsOf(known.part).every(({ value }) => !isNever(value))) {
    return known.part;
  }
  const { length: born } = evaluator.store.identities;
  const part = make();
  if (part === source) return part;
  for (const made of evaluator.store.identities.slice(born)) made.since = Math.min(made.since, identity.since);
  for (const cell of cellsOf(part)) cell.onChange ??= () => attach(part);
  (identity.parts ??= new Map()).set(name, { source, part });
  return part;
}

/** Those of an object, or of a container and its items. */
function cellsOf(value: Value, isItem = false): Cell[] {
  return alternatives(value).flatMap((one) => {
    if (one.kind === "array") return partsOf(one).flatMap((item) => cellsOf(item, true));
    if (one.kind !== "object") return [];
    if (one.identity) return one.identity.cell;
    return isItem ? [] : [...one.cells?.values() ?? []].flatMap((cell) => [cell, ...cellsOf(cell.value, true)]);
  });
}
