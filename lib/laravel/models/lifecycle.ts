/** The methods that make a model, or read it again. */
import type { Evaluator } from "../../eval/evaluator.ts";
import { change, identify, snapshot } from "../../eval/identities.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { asArray, EMPTY_ARRAY } from "../../eval/values/array.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { stateOf } from "../../eval/values/identity.ts";
import { either, mapAlternatives, merge, same } from "../../eval/values/join.ts";
import {
  alternatives,
  bool,
  FALSE,
  instanceOf,
  NULL,
  type ObjectValue,
  string,
  TRUE,
  UNSET,
  type Value,
} from "../../eval/values/value.ts";
import { settingOf } from "../eloquent/settings.ts";
import { collectionOf } from "../support/collection.ts";
import { arrayOrArguments, isListed, namesIn } from "../support/name_lists.ts";
import { ELOQUENT_COLLECTION } from "../support/names.ts";
import { pivotsIn, storedAttribute, storedAttributes } from "./attribute_reads.ts";
import { fill, withStored } from "./attribute_writes.ts";
import { castOf } from "./conversion.ts";
import { LIST_NAMES } from "./lists.ts";
import { changeRelations, withoutRelations } from "./loaded_relations.ts";
import type { Model } from "./model.ts";
import { pivotColumns } from "./pivots.ts";
import { loadsIn, withLoads } from "./query/eager_loads.ts";
import { hydratedState } from "./query/hydration.ts";
import { type QueryRecord, withoutScopes } from "./query/record.ts";
import { afterListeners } from "./saving.ts";
import {
  fullState,
  hasMark,
  type Instance,
  type InstanceCall,
  marked,
  markIn,
  marksIn,
  type ModelState,
  modelValue,
  type OnInstance,
  overlaid,
  PLAIN,
  unmarked,
  whyOpen,
  withoutMark,
} from "./state.ts";

/** A new model has only the attributes that its class gives defaults. */
export function blankState(model: Model): ModelState {
  const defaults = asArray(settingOf(model.settings.prototype, "attributes")).entries;
  const names = [...model.columnNames(), ...marksIn(model.baseline(), "set").map(([name]) => name), ...defaults.keys()];
  return names.reduce<ModelState>(
    (state, name) => withStored(model, state, String(name), defaults.get(name)?.value ?? UNSET),
    marked(withoutRelations(model, notRetrieved(model)), "is", "new"),
  );
}

/** Undoes what reading a row does to its lists and casts, as a `retrieved` listener or a global scope may. */
function notRetrieved(model: Model): ModelState {
  const marks = LIST_NAMES.flatMap((list) => marksIn(model.baseline(), list).map(([name]) => ({ list, name })));
  return marks.reduce(
    (state, { list, name }) => marked(state, list, name, bool(isListed(model.declaredList(list), name))),
    withClassCasts(model, PLAIN),
  );
}

/** A state with only the casts that `new static` has. */
export function withClassCasts(model: Model, state: ModelState): ModelState {
  return marksIn(model.baseline(), "cast").reduce((before, [name]) => {
    const declared = castOf(model, name);
    return marked(before, "cast", name, declared === undefined ? NULL : string(declared));
  }, unmarked(state, (aspect) => aspect === "cast"));
}

export function newModel(evaluator: Evaluator, model: Model): ObjectValue {
  return identify(evaluator, modelValue(model.name, model.blankState())) as ObjectValue;
}

/** What a model's own `newFromBuilder()` or `setRawAttributes()` does to each row. */
export function ownHydration(model: Model): ModelState {
  const { payloads } = model.app;
  if (!["newFromBuilder", "setRawAttributes"].some((name) => model.overridesInProject(name))) return PLAIN;
  const row = storedAttributes(model, PLAIN);
  const made = payloads.run(() =>
    snapshot(payloads, payloads.method(instanceOf(model.name), "newFromBuilder", { positional: [row] }))
  );
  const states = alternatives(made).flatMap((one) =>
    one.kind === "object" && one.class === model.name ? stateOf(one) : []
  );
  // A model that it makes in a way that is not followed is taken to hold the row.
  const followed = states.filter((state) => !markIn(state, "is", "new") && !whyOpen(state));
  const state = followed.length === 0 ? PLAIN : asArray(merge(...followed));
  const isAsRead = (name: string): boolean =>
    same(storedAttribute(model, state, name), storedAttribute(model, PLAIN, name));
  return unmarked(state, (aspect, name) => aspect === "set" && isAsRead(name));
}

const WITHOUT_SCOPES: QueryRecord = withoutScopes(EMPTY_ARRAY);

/** The attributes are read again, and each relation is loaded again, without what was loaded below it. */
function refreshed(model: Model, state: ModelState): ModelState {
  const kept = unmarked(
    state,
    (aspect, name) =>
      aspect === "set" || aspect === "unchecked" || (aspect === "is" && /^(?:new|exact|overfilled)$/.test(name)),
  );
  const attributes = unmarked(hydratedState(model, WITHOUT_SCOPES), (aspect) => aspect !== "set");
  return marksIn(kept, "relation").filter(([name]) => model.relation(name)).reduce((before, [name, mark]) => {
    const value = mapAlternatives(mark.value, (one) => one === UNSET ? one : EMPTY_ARRAY);
    return marked(
      withoutMark(before, "relation", name),
      "relation",
      name,
      value,
      mark.optional,
    );
  }, overlaid(kept, attributes));
}

function replicate(instance: InstanceCall): Value {
  const { call, model, object } = instance;
  const { keys, createdAt, updatedAt } = model.generatedColumns();
  const { items, isComplete } = namesIn(call.argument("except") ?? EMPTY_ARRAY);
  const always = [model.settings.primaryKey, ...keys, createdAt, updatedAt, "laravel_through_key"];
  const dropped = [
    ...isComplete ? items : [...model.columnNames()].map((name) => ({ name, optional: true })),
    ...always.flatMap((name) => name === undefined ? [] : { name, optional: false }),
  ];
  // The copy is a `new static`: it takes the attributes and the relations, but no casts or lists.
  const kept = unmarked(
    stateOf(object),
    (aspect, name) =>
      aspect !== "set" && aspect !== "relation" && (aspect !== "is" || name === "unstamped" || name === "reguarded"),
  );
  const state = dropped.reduce(
    (before, { name, optional }) => withStored(model, before, name, UNSET, optional),
    marked(overlaid(notRetrieved(model), kept), "is", "new"),
  );
  return modelValue(model.name, /Quietly$/i.test(call.name) ? state : afterListeners(model, state, ["replicating"]));
}

/** What the attributes were is not kept, so each may be as it is now, as its column is read, or absent. */
export function withoutChanges(model: Model, state: ModelState): ModelState {
  const names = [
    ...markIn(state, "is", "new") ? model.columnNames() : [],
    ...marksIn(state, "set").map(([name]) => name),
  ];
  const changed = names.map((name): [string, Value] => [
    name,
    either(storedAttribute(model, state, name), storedAttribute(model, model.baseline(), name)),
  ]);
  return [...changed, ...selectedForPivots(model, state)]
    .reduce((before, [name, value]) => withStored(model, before, name, either(value, UNSET)), state);
}

/** A row has its pivot's columns among its original attributes, since they are moved out after it is read. */
function selectedForPivots({ models }: Model, state: ModelState): [string, Value][] {
  return pivotsIn(state).flatMap((pivot) =>
    pivotColumns(pivot)!.map((
      name,
    ): [string, Value] => [`pivot_${name}`, storedAttribute(models.of(pivot)!, stateOf(pivot), name)])
  );
}

export function lifecycle(on: OnInstance): HandlerTable {
  const filled = ({ call }: InstanceCall, instance: Instance): Value => {
    const isForced = /^force/i.test(call.name);
    fill(call.evaluator, instance, call.argument("attributes") ?? EMPTY_ARRAY, { isForced });
    call.frame?.forgetAll();
    return instance.object;
  };
  return {
    "__construct fill forceFill(attributes)": on((instance) => filled(instance, instance)),
    "newInstance(attributes, exists)": on((instance) => {
      const { call, model } = instance;
      const exists = isTruthy(call.argument("exists") ?? FALSE);
      const casts = unmarked(fullState(instance), (aspect) => aspect !== "cast");
      const blank = unmarked(overlaid(model.blankState(), casts), (aspect) => aspect === "is");
      const state = exists ? blank : marked(blank, "is", "new", TRUE, exists === undefined);
      return filled(instance, {
        model,
        object: identify(call.evaluator, modelValue(model.name, state)) as ObjectValue,
      });
    }),
    "newFromBuilder(attributes, connection)": on(({ call, model }) => {
      const object = identify(call.evaluator, modelValue(model.name)) as ObjectValue;
      const attributes = call.argument("attributes") ?? EMPTY_ARRAY;
      const isKnown = attributes.kind === "array" && !attributes.rest;
      if (isKnown) call.evaluator.method(object, "setRawAttributes", { positional: [attributes, TRUE], at: call.at });
      return object;
    }),
    discardChanges: on(({ call, model, object }) => {
      call.frame?.forgetAll();
      return change(call.evaluator, object, (state) => withoutChanges(model, state));
    }),
    "newCollection(models)": on(({ call, model }) => {
      const className = model.overridesMethod("newCollection") ? ELOQUENT_COLLECTION : model.collectionClass();
      return collectionOf(call.evaluator, asArray(call.argument("models") ?? EMPTY_ARRAY), className);
    }),
    "fresh(with)": on(({ call, model, object }) => {
      const loads = loadsIn({ evaluator: call.evaluator, model, at: call.at }, arrayOrArguments(call));
      const casts = unmarked(stateOf(object), (aspect) => aspect !== "cast");
      const row = hydratedState(model, withLoads(WITHOUT_SCOPES, loads));
      return either(modelValue(model.name, overlaid(casts, row)), NULL);
    }),
    refresh: on((instance) => {
      const { call, model } = instance;
      call.frame?.forgetAll();
      return changeRelations(call.evaluator, instance, undefined, (state) => {
        const isNew = hasMark(state, "is", "new");
        return isNew
          ? state
          : isNew === false
          ? refreshed(model, state)
          : asArray(either(state, refreshed(model, state)));
      });
    }),
    "replicate replicateQuietly(except)": on(replicate),
  };
}
