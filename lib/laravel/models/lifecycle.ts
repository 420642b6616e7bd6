/** A model's way from `new` to a saved row, and back from the database. */
import type { Evaluator } from "../../eval/evaluator.ts";
import { change, identify, snapshot } from "../../eval/identities.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { asArray, EMPTY_ARRAY, fromPairs } from "../../eval/values/array.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { stateOf } from "../../eval/values/identity.ts";
import { either, filterAlternatives, mapAlternatives, withoutNull } from "../../eval/values/join.ts";
import {
  alternatives,
  BOOL,
  INT,
  isNever,
  knownString,
  NULL,
  NUMBER,
  type ObjectValue,
  TRUE,
  UNSET,
  type Value,
} from "../../eval/values/value.ts";
import { SOFT_DELETES, UNIQUE_IDS } from "../eloquent/classes.ts";
import { settingOf } from "../eloquent/settings.ts";
import { arrayOrArguments, namesIn } from "../support/name_lists.ts";
import { storedAttribute } from "./attribute_reads.ts";
import { fill, replaceAttributes, withStored } from "./attribute_writes.ts";
import { changeRelations, withoutRelations } from "./loaded_relations.ts";
import type { Model } from "./model.ts";
import { loadsIn, withLoads } from "./query/eager_loads.ts";
import { hydratedState } from "./query/hydration.ts";
import { type QueryRecord, withFields } from "./query/record.ts";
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
} from "./state.ts";

/** A new model has only the attributes that its class gives defaults. */
export function blankState(model: Model): ModelState {
  const defaults = asArray(settingOf(model.settings.prototype, "attributes")).entries;
  const names = [...model.columnNames(), ...marksIn(model.baseline(), "set").map(([name]) => name), ...defaults.keys()];
  return names.reduce<ModelState>(
    (state, name) => withStored(model, state, String(name), defaults.get(name)?.value ?? UNSET),
    marked(withoutRelations(model, PLAIN), "is", "new"),
  );
}

export function newModel(evaluator: Evaluator, model: Model): ObjectValue {
  return identify(evaluator, modelValue(model.name, model.blankState())) as ObjectValue;
}

function stampNames({ app: { deployment }, settings: { prototype } }: Model): (string | undefined)[] {
  const ask = (method: string): Value => deployment.run(() => deployment.method(prototype, method));
  const isStamped = isTruthy(ask("usesTimestamps"));
  return ["getCreatedAtColumn", "getUpdatedAtColumn"].map((method) => isStamped ? knownString(ask(method)) : undefined);
}

/** The columns that the framework fills in itself. */
export function generatedColumns(model: Model): { keys: string[]; createdAt?: string; updatedAt?: string } {
  const { app: { deployment, project }, settings, name } = model;
  const uniqueIds = project.isA(name, UNIQUE_IDS)
    ? namesIn(deployment.run(() => deployment.method(settings.prototype, "uniqueIds"))).items.map((one) => one.name)
    : [];
  const [createdAt, updatedAt] = stampNames(model);
  return {
    keys: [...settings.isIncrementing ? [settings.primaryKey ?? "id"] : [], ...uniqueIds],
    createdAt,
    updatedAt,
  };
}

function withGenerated(
  model: Model,
  state: ModelState,
  names: readonly (string | undefined)[],
  optional = false,
): ModelState {
  return names.filter((name): name is string => name !== undefined && model.columnNames().has(name))
    .reduce((before, name) => withStored(model, before, name, withoutNull(model.raw(name)), optional), state);
}

/** Listeners set attributes. Where one cannot be seen or followed, it may have set any column. */
function afterListeners(model: Model, state: ModelState, events: readonly string[]): ModelState {
  const heard = model.hooks().after(events, snapshot(model.app.payloads, state) as ModelState);
  const set = marksIn(heard, "set").filter(([name]) => model.columnNames().has(name))
    .reduce((before, [name, { value, optional }]) => withStored(model, before, name, value, optional), state);
  if (model.unseenAncestors.length === 0 && (!whyOpen(heard) || whyOpen(state))) return set;
  return [...model.columnNames()].filter((name) => alternatives(storedAttribute(model, set, name)).includes(UNSET))
    .reduce((before, name) => withStored(model, before, name, model.raw(name), true), set);
}

/** The database has refused `NULL` in a column that allows none. */
function accepted(model: Model, state: ModelState): ModelState {
  return marksIn(state, "set").reduce((before, [name, { value, optional }]) => {
    const kept = filterAlternatives(value, (one) => one === UNSET || one.kind !== "null");
    const isRefused = model.table?.columns.get(name)?.nullable === false && kept !== value && !isNever(kept);
    return isRefused
      ? marked(unmarked(before, (aspect, own) => aspect === "set" && own === name), "set", name, kept, optional)
      : before;
  }, state);
}

function savedState(model: Model, state: ModelState, { isQuiet }: { isQuiet: boolean }): ModelState {
  const { keys, createdAt, updatedAt } = model.generatedColumns();
  const isNew = hasMark(state, "is", "new");
  if (isNew === false) return accepted(model, withGenerated(model, state, [updatedAt], true));
  const hear = (before: ModelState, ...events: string[]): ModelState =>
    isQuiet ? before : afterListeners(model, before, events);
  const inserted = withGenerated(model, hear(state, "saving", "creating"), [...keys, createdAt, updatedAt]);
  const saved = hear(unmarked(inserted, (aspect, name) => aspect === "is" && name === "new"), "created", "saved");
  const others = marksIn(saved, "set").filter(([name]) => !isNew && markIn(state, "set", name)?.optional);
  return accepted(
    model,
    others.reduce((before, [name]) => withStored(model, before, name, model.raw(name), true), saved),
  );
}

function save({ call, model, object }: InstanceCall): Value {
  change(call.evaluator, object, (state) => savedState(model, state, { isQuiet: /Quietly$/i.test(call.name) }));
  return BOOL;
}

const WITHOUT_SCOPES: QueryRecord = withFields(EMPTY_ARRAY, { unscoped: fromPairs([["*", TRUE]]) });

/** The attributes are read again, and each relation is loaded again, without what was loaded below it. */
function refreshed(model: Model, state: ModelState): ModelState {
  const kept = unmarked(state, (aspect) => aspect === "set" || aspect === "is");
  const attributes = unmarked(hydratedState(model, WITHOUT_SCOPES), (aspect) => aspect !== "set");
  return marksIn(kept, "relation").filter(([name]) => model.relation(name)).reduce((before, [name, mark]) => {
    const value = mapAlternatives(mark.value, (one) => one === UNSET ? one : EMPTY_ARRAY);
    return marked(
      unmarked(before, (aspect, own) => aspect === "relation" && own === name),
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
  const kept = unmarked(stateOf(object), (aspect) => aspect !== "set" && aspect !== "relation" && aspect !== "is");
  const state = dropped.reduce((before, { name, optional }) => withStored(model, before, name, UNSET, optional), kept);
  return modelValue(model.name, marked(state, "is", "new"));
}

function stamping(name: (model: Model) => string | undefined, value?: Value): (instance: InstanceCall) => void {
  return ({ call, model, object }) => {
    const column = name(model);
    if (column === undefined || !model.columnNames().has(column)) return;
    change(
      call.evaluator,
      object,
      (state) => withStored(model, state, column, value ?? withoutNull(model.raw(column))),
    );
  };
}

function deletedAt({ app: { project, deployment }, name, settings }: Model): string | undefined {
  if (!project.isA(name, SOFT_DELETES)) return undefined;
  return knownString(deployment.run(() => deployment.method(settings.prototype, "getDeletedAtColumn")));
}

/** The column holds a sum now, even where the driver gave text. */
function increment(instance: InstanceCall): Value {
  const { call, model } = instance;
  const name = call.text("column");
  const isWhole = name !== undefined && withoutNull(model.raw(name)).kind === "int" &&
    (call.argument("amount") ?? INT).kind === "int";
  if (name !== undefined) {
    fill(call.evaluator, instance, fromPairs([[name, isWhole ? INT : NUMBER]]), { isForced: true });
  }
  fill(call.evaluator, instance, call.argument("extra") ?? EMPTY_ARRAY, { isForced: true });
  return INT;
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
    "newInstance(attributes, exists)": on((instance) =>
      filled(instance, { model: instance.model, object: newModel(instance.call.evaluator, instance.model) })
    ),
    "newFromBuilder(attributes, connection)": on(({ call, model }) => {
      const object = identify(call.evaluator, modelValue(model.name)) as ObjectValue;
      const attributes = call.argument("attributes") ?? EMPTY_ARRAY;
      if (attributes.kind === "array" && !attributes.rest) {
        replaceAttributes(call.evaluator, { model, object }, attributes);
      }
      return object;
    }),
    "save saveQuietly saveOrFail push pushQuietly": on(save),
    "update updateQuietly updateOrFail(attributes, options)": on((instance) => {
      if (hasMark(fullState(instance), "is", "new")) return BOOL;
      filled(instance, instance);
      return save(instance);
    }),
    "touch touchQuietly(attribute)": on((instance) => {
      stamping((model) => instance.call.text("attribute") ?? model.generatedColumns().updatedAt)(instance);
      return BOOL;
    }),
    "increment decrement incrementQuietly decrementQuietly(column, amount, extra)": on(increment),
    "delete deleteQuietly deleteOrFail": on((instance) => (stamping(deletedAt)(instance), either(BOOL, NULL))),
    "restore restoreQuietly": on((instance) => (stamping(deletedAt, NULL)(instance), BOOL)),
    "fresh(with)": on(({ call, model }) => {
      const loads = loadsIn({ evaluator: call.evaluator, model, at: call.at }, arrayOrArguments(call));
      return either(modelValue(model.name, hydratedState(model, withLoads(WITHOUT_SCOPES, loads))), NULL);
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
