/** The methods that read and write attributes by name. */
import { change } from "../../eval/identities.ts";
import type { Access, Handler, HandlerTable } from "../../eval/library.ts";
import { ArrayBuilder, asArray } from "../../eval/values/array.ts";
import { either } from "../../eval/values/join.ts";
import { alternatives, instanceOf, knownString, NEVER, NULL, string, type Value } from "../../eval/values/value.ts";
import { arrayOrArguments, namesIn } from "../support/name_lists.ts";
import { orNull, readAttribute, readAttributeValue, storedAttribute, storedAttributes } from "./attribute_reads.ts";
import { assignAttribute, replaceAttributes, writeAttribute } from "./attribute_writes.ts";
import type { Model } from "./model.ts";
import { property, unset } from "./properties.ts";
import { fullState, hasMark, type Instance, type InstanceCall, marked, type OnInstance, widened } from "./state.ts";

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
