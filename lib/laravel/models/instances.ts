/** What code can do with a model that it holds. */
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { change, identify } from "../../eval/identities.ts";
import type { Access, Handler, HandlerTable } from "../../eval/library.ts";
import { ArrayBuilder, asArray, EMPTY_ARRAY, fromPairs, toKey, valueAt } from "../../eval/values/array.ts";
import { either } from "../../eval/values/join.ts";
import {
  alternatives,
  BOOL,
  FALSE,
  instanceOf,
  knownString,
  NEVER,
  NULL,
  type ObjectValue,
  string,
  TRUE,
  UNSET,
  type Value,
} from "../../eval/values/value.ts";
import { missingClass } from "../../types/cause.ts";
import { isPrototype, isSetting, settingMethods, settingOf } from "../eloquent/settings.ts";
import { resolved } from "../support/callbacks.ts";
import { arrayOrArguments, namesIn } from "../support/name_lists.ts";
import { MODEL } from "../support/names.ts";
import {
  attributesProperty,
  orNull,
  readAttribute,
  readAttributeValue,
  storedAttribute,
  storedAttributes,
} from "./attribute_reads.ts";
import { assignAttribute, replaceAttributes, withStored, writeAttribute } from "./attribute_writes.ts";
import { registering } from "./hooks.ts";
import { lifecycle, newModel } from "./lifecycle.ts";
import { LIST_NAMES, listIn, listMethods, type ListName, listValue, replacing } from "./lists.ts";
import { changeRelations, loadedRelations, relationHolding, withoutRelation } from "./loaded_relations.ts";
import type { Model } from "./model.ts";
import type { Models } from "./models.ts";
import { pivotAttributes } from "./pivots.ts";
import { fieldOf, hasRecord, type QueryRecord, recordOf, withFields } from "./query/record.ts";
import { queryOf } from "./query/scopes.ts";
import { relationFactories } from "./relation_methods.ts";
import { serialising } from "./serialising.ts";
import { fullState, hasMark, type Instance, type InstanceCall, marked, type OnInstance, widened } from "./state.ts";

const STATE_PROPERTIES = new Set([...LIST_NAMES, "attributes", "relations"]);

export function addInstances(models: Models): void {
  const { app } = models;
  const { library, project } = app;
  const instanceIn = (object: Value): Instance | undefined => {
    const model = object.kind === "object" && !object.cells ? models.of(object) : undefined;
    return model && { model, object: object as ObjectValue };
  };
  const on: OnInstance = (handle) => (call) => {
    const instance = instanceIn(call.self);
    return instance && handle({ ...instance, object: identify(call.evaluator, instance.object) as ObjectValue, call });
  };
  const isInside = ({ from }: Access): boolean => from !== undefined && project.isA(from, MODEL);
  // What is known of any model, where its class is not.
  library.addBehaviour(MODEL, { methods: ANY_MODEL });
  library.addBehaviour(MODEL, {
    methods: settingMethods(
      app,
      (call) => isPrototype(call.receiver) ? call.receiver : models.of(call.self)?.settings.prototype,
    ),
  });
  library.addBehaviour(MODEL, {
    isToldByClass: true,
    hasIdentity: true,
    stateProperties: STATE_PROPERTIES,
    blank(evaluator, className) {
      const model = models.of(instanceOf(className));
      return model && newModel(evaluator, model);
    },
    methods: () => ({
      ...queries(on),
      ...attributeMethods(on),
      ...listMethods(on),
      ...relationHolding(on),
      ...lifecycle(on),
      ...serialising(on),
      ...registering(),
      ...relationFactories(models),
    }),
    constants: { CREATED_AT: string("created_at"), UPDATED_AT: string("updated_at") },
    property(access) {
      const pivot = pivotAttributes(access.object);
      if (pivot) return valueAt(pivot.php, access.name);
      const instance = instanceIn(access.object);
      if (access.name === "exists" && instance && hasMark(fullState(instance), "is", "new")) return FALSE;
      if (access.name === "exists" || access.name === "wasRecentlyCreated") return BOOL;
      return instance &&
        ((isInside(access) ? ownProperty(instance, access.name) : undefined) ?? property(instance, access));
    },
    setProperty(access, value) {
      const instance = instanceIn(access.object);
      if (!instance?.object.identity) return undefined;
      return setProperty(instance, { ...access, isInside: isInside(access) }, value);
    },
    index(evaluator, object, key) {
      const instance = instanceIn(object);
      const name = toKey(key);
      const pivot = pivotAttributes(object);
      if (name === undefined) return undefined;
      return pivot ? valueAt(pivot.php, `${name}`) : instance && property(instance, { evaluator, name: `${name}` });
    },
    lose(evaluator, object, lost) {
      if (instanceIn(object)) change(evaluator, object, (state) => widened(state, lost));
    },
    otherMethods: (call) => otherMethod(models, call),
  });
}

function property(instance: Instance, read: Pick<Access, "evaluator" | "name" | "at">): Value {
  const { model, object } = instance;
  const { evaluator, name, at } = read;
  const isAttribute = (): boolean => model.attribute(name) !== undefined;
  const getter = model.overridesInProject("getAttribute")
    ? "getAttribute"
    : model.overridesInProject("getAttributeValue") && isAttribute()
    ? "getAttributeValue"
    : undefined;
  if (getter) return evaluator.method(object, getter, { ...positional(string(name)), at });
  const isPublic = (name === "timestamps" || name === "incrementing") && !isAttribute();
  return isPublic ? settingOf(model.settings.prototype, name) : readAttribute(instance, read);
}

/** A protected property of `Model`, which the model's own code sees. */
function ownProperty(instance: Instance, name: string): Value | undefined {
  const { model } = instance;
  if (name === "attributes") return attributesProperty(model, fullState(instance));
  if (name === "relations") return loadedRelations(model, fullState(instance));
  if (STATE_PROPERTIES.has(name)) return listValue(listIn(model, fullState(instance), name as ListName));
  return isSetting(name) ? settingOf(model.settings.prototype, name) : undefined;
}

const PUBLIC_PROPERTIES = ["exists", "wasRecentlyCreated", "timestamps", "incrementing", "preventsLazyLoading"];

function setProperty(instance: Instance, access: Access & { isInside: boolean }, value: Value): boolean {
  const { evaluator, name, isInside } = access;
  const { model, object } = instance;
  if (isInside && name === "attributes") replaceAttributes(evaluator, instance, asArray(value));
  else if (isInside && name === "relations") evaluator.method(object, "setRelations", positional(value));
  else if (isInside && STATE_PROPERTIES.has(name)) {
    change(evaluator, object, (state) => replacing(name as ListName)(model, state, namesIn(value)));
  } else if (PUBLIC_PROPERTIES.includes(name) || (isInside && isSetting(name))) return false;
  else if (value === UNSET) unset(evaluator, instance, name);
  else assignAttribute(evaluator, instance, name, value);
  return true;
}

function unset(evaluator: Evaluator, instance: Instance, name: string): void {
  const { model } = instance;
  changeRelations(
    evaluator,
    instance,
    [name],
    (state) => withoutRelation(model, withStored(model, state, name, UNSET), name),
  );
}

/** A call that no method takes goes to a new query. If that does not know it either, it may have changed the model. */
function otherMethod(models: Models, call: Call): Value | undefined {
  const { project } = models.app;
  const { evaluator, receiver } = call;
  // A trait that cannot be read has a warning of its own, and is not taken to undo what the model declares.
  const missing = isPrototype(receiver) ? project.missingAncestor(receiver.class) : undefined;
  const fromUnseen = (name: string): Value =>
    call.unknown(`${call.name}() may come from ${name}, which was not found`, missingClass(name));
  if (missing) return fromUnseen(missing);
  const model = models.of(call.self);
  if (!model) return undefined;
  const query = queryOf(evaluator, model);
  const result = evaluator.method(query, call.name, call.arguments);
  if (result.kind !== "unknown" || !isDoubted(query)) return result;
  const [unseen] = model.unseenAncestors;
  const lost = unseen
    ? fromUnseen(unseen)
    : call.unknown(`${call.name}() may have changed the model, and is not known`);
  if (receiver?.kind === "object" && receiver.identity) change(evaluator, receiver, (state) => widened(state, lost));
  return unseen ? lost : result;
}

function queries(on: OnInstance): HandlerTable {
  const starting = (record: QueryRecord): Handler => on(({ call, model }) => queryOf(call.evaluator, model, record));
  const [withoutLoads, unscoped] = [{ loads: fromPairs([["*", UNSET]]) }, { unscoped: fromPairs([["*", TRUE]]) }];
  const forwarding = (method: string): Handler =>
    on(({ call, model }) => {
      const args = call.argument(0) ? [arrayOrArguments(call)] : [];
      return call.evaluator.method(queryOf(call.evaluator, model), method, { positional: args, at: call.at });
    });
  return {
    "query newQuery on onWriteConnection": starting(EMPTY_ARRAY),
    "newQueryWithoutScopes newQueryForRestoration": starting(withFields(EMPTY_ARRAY, unscoped)),
    newQueryWithoutRelationships: starting(withFields(EMPTY_ARRAY, withoutLoads)),
    newModelQuery: starting(withFields(EMPTY_ARRAY, { ...withoutLoads, ...unscoped })),
    "newQueryWithoutScope(scope)": on(({ call, model }) =>
      call.evaluator.method(queryOf(call.evaluator, model), "withoutGlobalScope", call.arguments)
    ),
    "all(columns)": forwarding("get"),
    "withoutEvents withoutTouching withoutTimestamps withoutBroadcasting unguarded(callback)": (call) =>
      resolved(call, call.argument("callback")),
  };
}

function attributeMethods(on: OnInstance): HandlerTable {
  const byName = (
    handle: (instance: InstanceCall, name: string) => Value,
    lost?: (instance: InstanceCall) => Value,
  ): Handler =>
    on((instance) =>
      instance.call.evaluator.store.fork(
        alternatives(instance.call.argument(0) ?? NULL).map((key) => () => {
          const name = knownString(key);
          if (name !== undefined) return handle(instance, name);
          return lost?.(instance) ?? instance.call.unknown("the attribute's name is not known");
        }),
      )
    );
  const widen = ({ call, object }: InstanceCall): Value =>
    change(call.evaluator, object, (state) => widened(state, call.unknown("the attribute's name is not known")));
  const readOf = (
    { call: { evaluator, at } }: InstanceCall,
    name: string,
  ): Pick<Access, "evaluator" | "name" | "at"> => ({ evaluator, name, at });
  const read = (instance: InstanceCall, name: string): Value => property(instance, readOf(instance, name));
  const pick = (instance: InstanceCall, names: readonly { name: string; optional?: boolean }[]): Value =>
    names.reduce((all, { name, optional }) => all.set(string(name), read(instance, name), optional), new ArrayBuilder())
      .build();
  const keyed = (method: string): Handler =>
    on((instance) => {
      const name = knownString(instance.call.evaluator.method(instance.object, method));
      return name === undefined ? instance.call.unknown("the key's name is not known") : read(instance, name);
    });
  const writing = (write: typeof writeAttribute): Handler =>
    byName((instance, name) => {
      write(instance.call.evaluator, instance, name, instance.call.argument("value") ?? NULL);
      instance.call.frame?.forgetAll();
      return instance.object;
    }, widen);
  const asRead = (model: Model): Instance => ({ model, object: instanceOf(model.name) });
  return {
    "getAttribute(key)": byName((instance, name) => readAttribute(instance, readOf(instance, name))),
    "offsetGet(offset) __get(key)": byName(read),
    "getAttributeValue(key)": byName((instance, name) => readAttributeValue(instance, readOf(instance, name)) ?? NULL),
    "getAttributeFromArray(key)": byName((instance, name) =>
      orNull(storedAttribute(instance.model, fullState(instance), name))
    ),
    "getOriginal(key, default)": byName((instance, name) =>
      either(
        readAttribute(asRead(instance.model), readOf(instance, name)),
        read(instance, name),
        originalDefault(instance, name),
      )
    ),
    "getRawOriginal(key, default)": byName((instance, name) =>
      either(
        instance.model.raw(name),
        orNull(storedAttribute(instance.model, fullState(instance), name)),
        originalDefault(instance, name),
      )
    ),
    "setAttribute(key, value)": writing(writeAttribute),
    "offsetSet(offset, value) __set(key, value)": writing(assignAttribute),
    "offsetUnset(offset) __unset(key)": byName(
      (instance, name) => (unset(instance.call.evaluator, instance, name), NULL),
      widen,
    ),
    "setRawAttributes(attributes, sync)": on((instance) => {
      replaceAttributes(instance.call.evaluator, instance, asArray(instance.call.argument("attributes") ?? NULL));
      return instance.object;
    }),
    "mergeCasts(casts)": on((instance) => {
      const { entries, rest } = asArray(instance.call.argument("casts") ?? NULL);
      return rest
        ? widen(instance)
        : change(instance.call.evaluator, instance.object, (state) =>
          [...entries].reduce((before, [name, { value, optional }]) =>
            marked(before, "cast", `${name}`, value, optional), state));
    }),
    "getKey getAuthIdentifier getQueueableId": keyed("getKeyName"),
    getRouteKey: keyed("getRouteKeyName"),
    "only(attributes)": on((instance) => {
      const { items, isComplete } = namesIn(arrayOrArguments(instance.call));
      return isComplete ? pick(instance, items) : instance.call.unknown("which attributes are picked is not known");
    }),
    "except(attributes)": on((instance) => {
      const { items, isComplete } = namesIn(arrayOrArguments(instance.call));
      const { entries, rest } = storedAttributes(instance.model, fullState(instance));
      if (!isComplete || rest) return instance.call.unknown("which attributes are left is not known");
      const kept = [...entries].map(([name, { optional }]) => ({
        name: `${name}`,
        optional,
        drop: items.find((one) => one.name === name),
      }));
      return pick(
        instance,
        kept.filter(({ drop }) => !drop || drop.optional).map((one) => ({
          ...one,
          optional: one.optional || !!one.drop,
        })),
      );
    }),
  };
}

/** What stands in for an attribute that a model did not have when it was last saved or read. */
function originalDefault(instance: InstanceCall, name: string): Value {
  const isMarked = hasMark(fullState(instance), "set", name) !== false &&
    hasMark(fullState(instance), "is", "new") !== false;
  return isMarked ? instance.call.argument("default") ?? NULL : NEVER;
}

function isDoubted(query: ObjectValue): boolean {
  return hasRecord(query) && fieldOf(recordOf(query), "doubt") !== undefined;
}

/** Methods that change nothing that is sent, or whose model is not known. */
const ANY_MODEL: HandlerTable = {
  [
    `load loadMissing loadCount append makeHidden makeVisible refresh fill forceFill syncOriginal syncOriginalAttribute
    syncOriginalAttributes syncChanges setTable setConnection setPerPage setTouchedRelations escapeWhenCastingToString`
  ]: "static",
  [
    `save saveQuietly saveOrFail update push touch trashed is isNot isDirty isClean wasChanged hasAttribute hasCast offsetExists __isset
    relationLoaded can canAny cannot cant hasVerifiedEmail markEmailAsVerified isFillable isGuarded isRelation isForceDeleting`
  ]: "bool",
  "delete forceDelete forceDeleteQuietly": "bool|null",
  "destroy forceDestroy": "int",
  [
    `toJson toPrettyJson __toString getMorphClass getQualified* qualifyColumn getEmailForVerification getEmailForPasswordReset
    getAuthPassword serializeDate newUniqueId freshTimestampString broadcastChannel broadcastChannelRoute getDateFormat`
  ]: "string",
  "getDirty getChanges getPrevious": "array<string, mixed>",
  "freshTimestamp asDateTime asDate": "\\Illuminate\\Support\\Carbon",
  [
    `boot booted booting notify notifyNow sendEmailVerificationNotification sendPasswordResetNotification setRememberToken
    touchOwners`
  ]: "void",
};
