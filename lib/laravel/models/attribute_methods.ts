/** The methods that read and write attributes by name. */
import { positional } from "../../eval/arguments.ts";
import { selectEntries } from "../../eval/array_operations.ts";
import type { Call } from "../../eval/call.ts";
import { change, snapshot } from "../../eval/identities.ts";
import type { Access, Handler, HandlerTable } from "../../eval/library.ts";
import { ArrayBuilder, asArray, mapValues } from "../../eval/values/array.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { stateOf } from "../../eval/values/identity.ts";
import { either } from "../../eval/values/join.ts";
import { alternatives, knownString, NEVER, NULL, STRING, string, TRUE, type Value } from "../../eval/values/value.ts";
import { given } from "../support/callbacks.ts";
import { studly } from "../support/letter_case.ts";
import { arrayOrArguments, namesIn } from "../support/name_lists.ts";
import {
  attributeOf,
  attributesProperty,
  castsProperty,
  orNull,
  readAttribute,
  readAttributeValue,
  storedAttribute,
  storedAttributes,
} from "./attribute_reads.ts";
import { assignAttribute, currentCast, replaceAttributes, withCasts, writeAttribute } from "./attribute_writes.ts";
import { applyCast, castType, type Stored } from "./casts.ts";
import { withClassCasts, withoutChanges } from "./lifecycle.ts";
import type { Models } from "./models.ts";
import { property, unset } from "./properties.ts";
import { fullState, type InstanceCall, marked, markIn, modelValue, type OnInstance, PLAIN, widened } from "./state.ts";

export function attributeMethods(on: OnInstance): HandlerTable {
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
  /** What an attribute was is not kept. It may be as it is now, as its column is read, or absent. */
  const original = (valueOf: (instance: InstanceCall, name: string) => Value): Handler => {
    const one = byName((instance, name) => either(valueOf(instance, name), originalDefault(instance, name)));
    const all = on((instance) => {
      const state = withoutChanges(instance.model, fullState(instance));
      return mapValues(storedAttributes(instance.model, state), (value, key) => {
        const name = knownString(key);
        return name === undefined ? value : valueOf(instance, name);
      });
    });
    return (call) => given(call, "key") ? one(call) : all(call);
  };
  return {
    "getDirty getChanges getPrevious": on((instance) => {
      const { model, call } = instance;
      const state = fullState(instance);
      const attributes = storedAttributes(model, /Dirty/i.test(call.name) ? state : withoutChanges(model, state));
      return selectEntries(attributes, () => undefined);
    }),
    "getAttribute(key)": byName((instance, name) => readAttribute(instance, readOf(instance, name))),
    "offsetGet(offset) __get(key)": byName(read),
    "getAttributeValue(key)": byName((instance, name) => readAttributeValue(instance, readOf(instance, name)) ?? NULL),
    "getAttributeFromArray(key)": byName((instance, name) =>
      orNull(storedAttribute(instance.model, fullState(instance), name))
    ),
    "getOriginal(key, default)": original((instance, name) => {
      // A `new static` converts the values.
      const { model, object } = instance;
      const reads = [PLAIN, stateOf(object)].map((state) => {
        return { model, object: modelValue(model.name, withClassCasts(model, state)) };
      });
      const isAsRead = model.attribute(name) || markIn(model.baseline(), "set", name) ||
        !markIn(stateOf(object), "set", name);
      return either(...reads.slice(isAsRead ? 0 : 1).map((one) => readAttribute(one, readOf(instance, name))));
    }),
    "getRawOriginal(key, default)": original((instance, name) =>
      either(instance.model.raw(name), orNull(storedAttribute(instance.model, fullState(instance), name)))
    ),
    "setAttribute fillJsonAttribute(key, value)": writing(writeAttribute),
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
      const casts = asArray(instance.call.argument("casts") ?? NULL);
      instance.call.frame?.forgetAll();
      return casts.rest
        ? widen(instance)
        : change(instance.call.evaluator, instance.object, (state) => withCasts(state, casts));
    }),
    getCasts: on(castsProperty),
    "fillable guard mergeFillable": on(({ call, object }) =>
      change(call.evaluator, object, (state) => marked(state, "is", "reguarded"))
    ),
    "getCastType(key)": byName((instance, name) => {
      const cast = currentCast(instance, name);
      return string(cast && castType(cast));
    }, () => STRING),
    "castAttribute(key, value)": byName((instance, name) => {
      const [cast, stored] = [currentCast(instance, name), storedIn(instance, name)];
      return cast === undefined ? stored.raw : applyCast(instance.model.app, cast, stored).php;
    }),
    "mutateAttribute(key, value)": byName(({ call, object }, name) =>
      call.evaluator.method(object, `get${studly(name)}Attribute`, positional(call.argument("value") ?? NULL))
    ),
    "transformModelValue(key, value)": byName((instance, name) =>
      attributeOf(instance, { name, raw: instance.call.argument("value") ?? NULL }).php
    ),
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

/** `data_set()` and its kin change a model in place. Other targets are passed on. */
export function dataHelpers(models: Models): HandlerTable {
  const changing = (method: string, isSure: (call: Call) => boolean): Handler => (call) => {
    const { evaluator, at } = call;
    const target = call.argument("target") ?? NULL;
    if (!alternatives(target).every((one) => models.of(one))) return undefined;
    // A path leads into something that the model holds.
    const key = /[.*]/.test(call.text("key") ?? "") ? STRING : call.argument("key") ?? NULL;
    const apply = (): Value =>
      evaluator.method(target, method, { positional: [key, ...call.arguments.positional.slice(2, 3)], at });
    if (isSure(call)) apply();
    else evaluator.store.maybe(apply);
    call.frame?.forgetAll();
    return target;
  };
  return {
    "data_set(target, key, value, overwrite)": changing(
      "offsetSet",
      (call) => isTruthy(call.argument("overwrite") ?? TRUE) === true,
    ),
    "data_fill(target, key, value)": changing("offsetSet", () => false),
    "data_forget(target, key)": changing("offsetUnset", () => true),
  };
}

function storedIn(instance: InstanceCall, name: string): Stored {
  const { call, model, object } = instance;
  return {
    name,
    raw: call.argument("value") ?? NULL,
    model: snapshot(call.evaluator, object),
    attributes: attributesProperty(model, fullState(instance)),
  };
}

/** What stands in for an attribute that a model did not have when it was last saved or read. */
function originalDefault(instance: InstanceCall, name: string): Value {
  const state = fullState(instance);
  return !markIn(state, "set", name) && !markIn(state, "is", "new") ? NEVER : instance.call.argument("default") ?? NULL;
}
