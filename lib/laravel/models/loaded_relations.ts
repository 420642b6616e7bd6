/** The relations that a model holds: reading, loading and setting them. */
import type { Evaluator } from "../../eval/evaluator.ts";
import { change, identify, partOf } from "../../eval/identities.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { cloneOf } from "../../eval/objects.ts";
import { asArray, EMPTY_ARRAY, makeArray } from "../../eval/values/array.ts";
import { either, filterAlternatives, mapAlternatives, same } from "../../eval/values/join.ts";
import type { Cell } from "../../eval/values/store.ts";
import {
  alternatives,
  type ArrayValue,
  BOOL,
  bool,
  type Entry,
  FALSE,
  INT,
  isNever,
  NEVER,
  NULL,
  type ObjectValue,
  string,
  TRUE,
  unknown,
  UNSET,
  type Value,
} from "../../eval/values/value.ts";
import { collectionItems, collectionOf } from "../support/collection.ts";
import { arrayOrArguments, namesIn } from "../support/name_lists.ts";
import { ELOQUENT_COLLECTION } from "../support/names.ts";
import type { AttributeRead } from "./attribute_reads.ts";
import { withStored } from "./attribute_writes.ts";
import type { Model } from "./model.ts";
import { aggregateColumns } from "./query/aggregates.ts";
import { type Loads, loadsIn, relationMarks, withMissing, withoutNested } from "./query/eager_loads.ts";
import { howLoaded, loaded } from "./query/hydration.ts";
import { arrayIn } from "./query/record.ts";
import { aggregateIn } from "./query/refinements.ts";
import { UNNAMED } from "./query/selection.ts";
import { relationValue } from "./relations.ts";
import {
  fullState,
  hasMark,
  type Instance,
  type InstanceCall,
  marked,
  markIn,
  marksIn,
  type ModelState,
  type OnInstance,
  valueOfMark,
  widened,
  withoutMark,
} from "./state.ts";

/** What a mark stands for. */
function held(model: Model, state: ModelState, name: string, mark: Value): Value {
  const relation = model.relation(name);
  return mapAlternatives(mark, (one) => {
    if (one.kind !== "array") return one;
    return relation
      ? relationValue(relation, one, state)
      : unknown(`${model.name} has no relation ${name} that can be read`, model.declaration.at);
  });
}

/** `$this->relations`. Unless the model is exact, code that is not followed may have loaded any of them. */
export function loadedRelations(model: Model, state: ModelState): ArrayValue {
  const isExact = hasMark(state, "is", "exact") === true;
  const runsAccessors = (): boolean => model.sendsAccessors() || marksIn(state, "appends").length > 0;
  const possible = !isExact ? model.relations() : runsAccessors() ? model.relationsItReads() : [];
  const declared = possible.map(({ method }) => method.name);
  // One may have been loaded without the key that leads to it, or before that key changed.
  const lazily = (name: string): Value =>
    either(isExact ? NEVER : EMPTY_ARRAY, howLoaded(model, state, { name, mark: EMPTY_ARRAY }));
  const entries = new Map<string, Entry>();
  for (const name of new Set([...declared, ...marksIn(state, "relation").map(([name]) => name)])) {
    const mark = valueOfMark(markIn(state, "relation", name), UNSET);
    const present = filterAlternatives(mark, (one) => one !== UNSET);
    const optional = present !== mark;
    const value = held(
      model,
      state,
      name,
      optional && declared.includes(name) ? either(lazily(name), present) : present,
    );
    if (!isNever(value)) entries.set(name, { value, optional });
  }
  return makeArray(entries);
}

/** `getRelationValue()`, which loads it if need be; `undefined` if the model has no such relation. */
export function readRelation(instance: Instance, { evaluator, name: written }: AttributeRead): Value | undefined {
  const { model } = instance;
  const relation = model.relation(written);
  const name = relation?.method.name ?? written;
  const markOf = (state: ModelState): Value => valueOfMark(markIn(state, "relation", name), UNSET);
  const state = fullState(instance);
  const source = markOf(state);
  if (!relation && source === UNSET) return undefined;
  const lazily = (): Value => relation ? howLoaded(model, state, { name, mark: EMPTY_ARRAY }) : NULL;
  const value = held(model, state, name, mapAlternatives(source, (one) => one === UNSET ? lazily() : one));
  const { object } = instance;
  // A read that loads the relation may be on one path only, and the change come after the paths have met.
  let wasRead: Cell | undefined;
  const make = (): Value => {
    const { store } = evaluator;
    if (!store.isCertain && alternatives(source).includes(UNSET)) store.write(wasRead = store.discover(FALSE), TRUE);
    return asPart(evaluator, value);
  };
  const attach = (part: Value): void =>
    void change(evaluator, object, (before) => {
      const mark = markOf(model.withBaseline(before));
      const isIn = (value: Value, ...others: Value[]): boolean =>
        alternatives(value).every((one) => others.flatMap(alternatives).some((other) => same(one, other)));
      // One that has been replaced may have been so on another path only.
      const isCurrent = object.identity?.parts?.get(name)?.part === part && isIn(mark, source, part) &&
        (wasRead?.value ?? TRUE) === TRUE;
      const held = isCurrent ? part : either(mark, part);
      return same(held, mark) ? before : marked(before, "relation", name, held);
    });
  if (!object.identity) return value;
  const part = partOf(evaluator, object, { name, source, make, attach });
  if (relation && hasMark(state, "is", "exact") && alternatives(source).includes(UNSET)) attach(part);
  return part;
}

/** Its collections can change. */
function asPart(evaluator: Evaluator, value: Value): Value {
  const isFixed = (one: Value): one is ObjectValue =>
    one.kind === "object" && !one.cells && evaluator.project.isA(one.class, ELOQUENT_COLLECTION);
  if (!alternatives(value).some(isFixed)) return identify(evaluator, value);
  const items = alternatives(value).filter(isFixed).map((one) => collectionItems(evaluator, one));
  const collection = collectionOf(evaluator, asArray(either(...items)), alternatives(value).find(isFixed)!.class);
  return identify(evaluator, mapAlternatives(value, (one) => isFixed(one) ? collection : one));
}

export function withoutRelation(model: Model, state: ModelState, name: string, optional = false): ModelState {
  const isMarked = markIn(model.withBaseline(state), "relation", name);
  if (!isMarked) return state;
  return optional || markIn(model.baseline(), "relation", name)
    ? marked(state, "relation", name, UNSET, optional)
    : withoutMark(state, "relation", name);
}

export function withoutRelations(model: Model, state: ModelState): ModelState {
  return marksIn(model.withBaseline(state), "relation")
    .reduce((before, [name]) => withoutRelation(model, before, name), state);
}

/** Changes which relations a model holds. Those that were read before are no longer its own. */
export function changeRelations(
  evaluator: Evaluator,
  { object }: Instance,
  names: readonly string[] | undefined,
  update: (state: ModelState) => ModelState,
): ObjectValue {
  for (const name of names ?? [...object.identity?.parts?.keys() ?? []]) object.identity?.parts?.delete(name);
  return change(evaluator, object, update);
}

function load(instance: InstanceCall, loads: Loads): Value {
  const { call, model } = instance;
  return changeRelations(call.evaluator, instance, [...loads.entries.keys()].map(String), (state) => {
    const changed = loaded(model, state, { loads, full: model.withBaseline(state) });
    return loads.entries.has(UNNAMED) ? withoutMark(changed, "is", "exact") : changed;
  });
}

/** What is loaded stays, and gets what it lacks below it. */
function loadMissing(instance: InstanceCall, loads: Loads): Value {
  const { call, model, object } = instance;
  const { evaluator } = call;
  for (const [name, { value: wanted }] of relationMarks(loads)) {
    const mark = markIn(fullState(instance), "relation", name);
    const paths = [...arrayIn(asArray(wanted).entries.get("nested")).entries.keys()].map((path) => string(`${path}`));
    const objects = filterAlternatives(mark?.value ?? NULL, ({ kind }) => kind === "object");
    if (paths.length > 0 && !isNever(objects)) evaluator.method(objects, "loadMissing", { positional: paths });
  }
  return change(evaluator, object, (state) => {
    const full = model.withBaseline(state);
    return marksIn(loaded(model, EMPTY_ARRAY, { loads, full }), "relation").reduce((before, [name, wanted]) => {
      const nested = arrayIn(asArray(wanted.value).entries.get("nested"));
      const current = valueOfMark(markIn(full, "relation", name), UNSET);
      const value = mapAlternatives(
        current,
        (one) => withMissing(one === UNSET ? mapAlternatives(wanted.value, withoutNested) : one, nested),
      );
      return same(value, current) ? before : marked(before, "relation", name, value, wanted.optional);
    }, loads.entries.has(UNNAMED) ? withoutMark(state, "is", "exact") : state);
  });
}

function loadAggregate({ call, model, object }: InstanceCall): Value {
  const aggregate = aggregateIn(call);
  const columns = aggregateColumns({ models: model.models, model }, aggregate);
  return change(call.evaluator, object, (state) =>
    columns.reduce((before, [name, { value, optional }]) => {
      const stored = asArray(value).entries.get(0)!.value;
      if (name === UNNAMED) return marked(before, "is", "open", stored);
      if (aggregate.kind !== "exists") return withStored(model, before, name, stored, optional);
      // The database gives a number, unless it has booleans, and a cast makes the boolean.
      const cast = marked(before, "cast", name, string("bool"));
      return withStored(model, cast, name, model.driver === "pgsql" ? BOOL : INT, optional);
    }, state));
}

export function setRelation(evaluator: Evaluator, instance: Instance, name: string, value: Value): ObjectValue {
  // An array is not sent, and would be taken for the way in which the relation was loaded.
  const mark = mapAlternatives(value, (one) => one.kind === "array" ? UNSET : one);
  return changeRelations(evaluator, instance, [name], (state) => marked(state, "relation", name, mark));
}

export function relationHolding(on: OnInstance): HandlerTable {
  const loadsGiven = ({ call, model }: InstanceCall): Loads =>
    loadsIn({ evaluator: call.evaluator, model, at: call.at }, arrayOrArguments(call));
  const unnamed = ({ call, object }: InstanceCall): Value =>
    change(call.evaluator, object, (state) => widened(state, call.unknown("the relation's name is not known")));
  const unset = (instance: InstanceCall, names: Value): Value => {
    const { items, isComplete } = namesIn(names);
    if (!isComplete) return unnamed(instance);
    return changeRelations(
      instance.call.evaluator,
      instance,
      items.map(({ name }) => name),
      (state) =>
        items.reduce((before, { name, optional }) => withoutRelation(instance.model, before, name, optional), state),
    );
  };
  const unsetAll = (instance: InstanceCall): Value =>
    changeRelations(instance.call.evaluator, instance, undefined, (state) => withoutRelations(instance.model, state));
  const copy = (instance: InstanceCall): InstanceCall => {
    const object = cloneOf(instance.call.evaluator, instance.object) as ObjectValue;
    return { ...instance, object };
  };
  return {
    "load(relations)": on((instance) => load(instance, loadsGiven(instance))),
    "loadMissing(relations)": on((instance) => loadMissing(instance, loadsGiven(instance))),
    "loadCount loadExists(relations) loadSum loadAvg loadMin loadMax(relations, column) loadAggregate(relations, column, function)":
      on(loadAggregate),
    "loadMorph loadMorphAggregate loadMorphCount loadMorphMax loadMorphMin loadMorphSum loadMorphAvg": on(
      (instance) => {
        const { call, object } = instance;
        const name = call.text(0);
        if (name === undefined) return unnamed(instance);
        const parents = readRelation(instance, { evaluator: call.evaluator, name }) ?? NULL;
        const method = call.name.replace(/Morph/i, "");
        call.evaluator.store.fork(
          alternatives(parents).map((parent) => () => {
            const relations = parent.kind === "object" && asArray(call.argument(1) ?? NULL).entries.get(parent.class);
            const positional = relations ? [relations.value, ...call.arguments.positional.slice(2)] : undefined;
            return positional ? call.evaluator.method(parent, method, { positional, at: call.at }) : NULL;
          }),
        );
        return object;
      },
    ),
    "setRelation(relation, value)": on((instance) => {
      const name = instance.call.text("relation");
      if (name === undefined) return unnamed(instance);
      return setRelation(instance.call.evaluator, instance, name, instance.call.argument("value") ?? NULL);
    }),
    "setRelations(relations)": on((instance) => {
      const { entries, rest } = asArray(instance.call.argument("relations") ?? NULL);
      const emptied = { ...instance, object: unsetAll(instance) as ObjectValue };
      for (const [name, { value, optional }] of entries) {
        setRelation(instance.call.evaluator, emptied, String(name), optional ? either(value, UNSET) : value);
      }
      return rest ? unnamed(emptied) : emptied.object;
    }),
    "unsetRelation(relation)": on((instance) => unset(instance, instance.call.argument("relation") ?? NULL)),
    unsetRelations: on(unsetAll),
    withoutRelations: on((instance) => unsetAll(copy(instance))),
    "withoutRelation(relations)": on((instance) => unset(copy(instance), instance.call.argument(0) ?? NULL)),
    getRelations: on((instance) => loadedRelations(instance.model, fullState(instance))),
    "getRelation(relation) getRelationValue(key)": on((instance) => {
      const { evaluator, at } = instance.call;
      const name = instance.call.text(0);
      return (name === undefined ? undefined : readRelation(instance, { evaluator, name, at })) ??
        instance.call.unknown("the relation is not known");
    }),
    "relationLoaded(key)": on((instance) => {
      const mark = valueOfMark(markIn(fullState(instance), "relation", instance.call.text("key") ?? ""), UNSET);
      return bool(alternatives(mark).includes(UNSET) ? undefined : true);
    }),
  };
}
