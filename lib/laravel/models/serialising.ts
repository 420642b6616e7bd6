/** `toArray()`, in the steps that Laravel takes. Each step is a method that a model may override. */
import { positional } from "../../eval/arguments.ts";
import { replaced, selectEntries, valuesOf } from "../../eval/array_operations.ts";
import { snapshot } from "../../eval/identities.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { anyValue, ArrayBuilder, asArray, fromPairs, makeArray, mapValues } from "../../eval/values/array.ts";
import { stateOf } from "../../eval/values/identity.ts";
import { either, filterAlternatives, mapAlternatives, mergeRests, same } from "../../eval/values/join.ts";
import {
  type ArrayValue,
  type Entry,
  instanceOf,
  INT,
  isNever,
  knownString,
  NULL,
  type ObjectValue,
  serialisedAs,
  STRING,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { collectionItems } from "../support/collection.ts";
import { snake } from "../support/letter_case.ts";
import { isListed, type NameList, namesIn } from "../support/name_lists.ts";
import { ELOQUENT_COLLECTION } from "../support/names.ts";
import { accessorNames } from "./accessors.ts";
import { attributeOf, orNull, storedAttribute, storedAttributes } from "./attribute_reads.ts";
import { currentList, isShown, listIn, listValue } from "./lists.ts";
import { loadedRelations } from "./loaded_relations.ts";
import { fullState, hasMark, type InstanceCall, marked, markIn, modelValue, type OnInstance } from "./state.ts";

type SerialisingStep = (instance: InstanceCall, ...args: Value[]) => Value;

/** Calls a step as `$this->step()` would. */
function step(instance: InstanceCall, name: keyof typeof STEPS, ...args: Value[]): Value {
  const { call: { evaluator, at }, model, object } = instance;
  if (model.overridesMethod(name)) return evaluator.method(object, name, { ...positional(...args), at });
  evaluator.spend(args.reduce((sum, one) => sum + (one.kind === "array" ? one.entries.size : 0), 0) >> 3);
  return (STEPS[name] as SerialisingStep)(instance, ...args);
}

function arrayStep(instance: InstanceCall, name: keyof typeof STEPS, ...args: Value[]): ArrayValue {
  return asArray(step(instance, name, ...args));
}

function keyed({ items, isComplete }: NameList): ArrayValue {
  const builder = items.reduce(
    (all, { name, optional }) => all.put(name, { value: string(name), optional }),
    new ArrayBuilder(),
  );
  return (isComplete ? builder : builder.set(STRING, STRING)).build();
}

/** Each attribute is converted by the one step that has the last word on it. */
function kindOf({ model }: InstanceCall, name: string): "date" | "mutated" | "cast" {
  return model.attribute(name)?.accessor ? "mutated" : model.settings.dates.includes(name) ? "date" : "cast";
}

function converting(kind: ReturnType<typeof kindOf>): SerialisingStep {
  return (instance, attributes) =>
    mapValues(asArray(attributes), (raw, key) => {
      const name = knownString(key);
      if (name === undefined || kindOf(instance, name) !== kind) return raw;
      if (kind === "mutated" && instance.model.overridesMethod("mutateAttributeForArray")) {
        return step(instance, "mutateAttributeForArray", key, raw);
      }
      const { json } = attributeOf(instance, { name, raw });
      return kind === "mutated" ? asRelated(instance, json) : json;
    });
}

/** Before Laravel 13, an appended accessor is given `null` even where a column has its name. */
function appendedValue(instance: InstanceCall, name: string): Value {
  const { model } = instance;
  const { laravelVersion } = model.app;
  const stored = orNull(storedAttribute(model, fullState(instance), name));
  const given = laravelVersion < 13 ? NULL : Number.isFinite(laravelVersion) ? stored : either(stored, NULL);
  return step(instance, "mutateAttributeForArray", string(name), given);
}

/** What is related is turned into an array, which leaves its `jsonSerialize()` out. */
function asRelated(instance: InstanceCall, value: Value): Value {
  const { call: { evaluator }, model: { models } } = instance;
  return mapAlternatives(value, (one) => {
    if (one.kind === "object" && evaluator.project.isA(one.class, ELOQUENT_COLLECTION)) {
      if (evaluator.project.members.method(one.class, "toArray")) return evaluator.method(one, "toArray");
      const items = collectionItems(evaluator, one);
      const item = asRelated(instance, anyValue(items));
      const isAsItIs = one.class === ELOQUENT_COLLECTION && same(item, anyValue(items));
      return isAsItIs
        ? one
        : instanceOf(ELOQUENT_COLLECTION, INT, item, mapValues(items, (one) => asRelated(instance, one)));
    }
    if (one.kind !== "object" || !models.of(one)?.overridesMethod("jsonSerialize")) return one;
    return modelValue(one.class, marked(stateOf(one), "is", "related"));
  });
}

const STEPS = {
  jsonSerialize: (instance): Value => step(instance, "toArray"),
  toArray(instance): Value {
    const [attributes, relations] = [arrayStep(instance, "attributesToArray"), arrayStep(instance, "relationsToArray")];
    // An attribute whose name is not known is taken not to have that of a relation.
    const all = replaced(makeArray(attributes.entries), relations);
    const offered = instance.model.offeredKeys();
    // The keys that a query might have added read best at the end.
    const sorted = [...all.entries].toSorted(([a], [b]) => +offered.has(String(a)) - +offered.has(String(b)));
    return withOverrides(instance, makeArray(new Map(sorted), { rest: mergeRests(attributes.rest, all.rest) }));
  },
  attributesToArray(instance): Value {
    const { model } = instance;
    const mutated = step(instance, "getMutatedAttributes");
    let attributes = step(instance, "addDateAttributesToArray", step(instance, "getArrayableAttributes"));
    attributes = step(instance, "addMutatedAttributesToArray", attributes, mutated);
    const all = new ArrayBuilder(arrayStep(instance, "addCastAttributesToArray", attributes, mutated));
    const appends = namesIn(mapAlternatives(step(instance, "getArrayableAppends"), (one) => valuesOf(asArray(one))));
    const sure = new Set(appends.items.filter(({ optional }) => !optional).map(({ name }) => name));
    for (const { name } of appends.items) {
      all.put(name, { value: appendedValue(instance, name), optional: !sure.has(name) });
    }
    const { entries, rest } = all.build();
    const offered = hasMark(fullState(instance), "is", "exact") ? [] : [...model.offeredKeys()];
    const shown = arrayStep(instance, "getArrayableItems", fromPairs(offered.map(([key, { value }]) => [key, value])));
    const more = [...shown.entries].filter(([key]) => !entries.has(key))
      .map(([key, { value }]) => [key, { value, optional: true }] as const);
    const kept = [...entries].filter(([key]) => !model.isIgnored(String(key)));
    const further = rest ??
      (appends.isComplete ? undefined : { key: STRING, value: unknown("which attributes are appended is not known") });
    return makeArray(new Map([...kept, ...more]), { rest: further });
  },
  relationsToArray(instance): Value {
    const { model } = instance;
    const { entries, rest } = arrayStep(instance, "getArrayableRelations");
    const sent = [...entries].flatMap(([name, entry]): [string, Entry][] => {
      // Only `null` and what has a `toArray()` is sent.
      const value = filterAlternatives(
        entry.value,
        ({ kind }) => kind === "null" || kind === "object" || kind === "unknown",
      );
      const isLeftOut = isNever(value) || (!model.app.config.models.relations && model.relation(`${name}`));
      const key = model.settings.snakeAttributes ? snake(`${name}`) : `${name}`;
      return isLeftOut
        ? []
        : [[key, { value: asRelated(instance, value), optional: entry.optional || value !== entry.value }]];
    });
    return makeArray(new Map(sent), { rest });
  },
  getAttributes(instance): Value {
    const { model } = instance;
    const state = fullState(instance);
    return selectEntries(storedAttributes(model, state), (_, key) => {
      const name = knownString(key) ?? "";
      const { mayBeDropped, isInvisible } = model.table?.columns.get(name) ?? {};
      return mayBeDropped || (isInvisible && hasMark(state, "set", name) !== true) ? undefined : true;
    });
  },
  getArrayableAttributes: (instance): Value => step(instance, "getArrayableItems", step(instance, "getAttributes")),
  getArrayableRelations(instance): Value {
    const { model, call: { evaluator } } = instance;
    // As they are now, and as far as Laravel goes into a model that holds itself.
    const object = snapshot(evaluator, instance.object) as ObjectValue;
    return step(instance, "getArrayableItems", loadedRelations(model, fullState({ model, object })));
  },
  getArrayableAppends(instance): Value {
    const { model, call } = instance;
    const { laravelVersion, config } = model.app;
    const appends = laravelVersion < 13
      ? listIn(model, fullState(instance), "appends")
      : currentList(call.evaluator, instance, "appends");
    const offered = config.models.accessors === "all" ? accessorNames(model.app, model.name) : [];
    const others = offered.filter((name) =>
      model.attribute(name)?.accessor && !model.columnNames().has(name) && !isListed(appends, name)
    );
    const items = [...appends.items, ...others.map((name) => ({ name, optional: true }))];
    return step(instance, "getArrayableItems", keyed({ ...appends, items }));
  },
  getArrayableItems(instance, values): Value {
    const { model, call: { evaluator } } = instance;
    const isVague = markIn(fullState(instance), "is", "vague") !== undefined;
    const [visible, hidden] = (["visible", "hidden"] as const).map((list) => currentList(evaluator, instance, list));
    return selectEntries(asArray(values), (_, key) => {
      const name = knownString(key);
      if (name === undefined) return undefined;
      const isSent = model.app.config.models.hidden || isShown({ visible, hidden }, name);
      return isSent && isVague ? undefined : isSent;
    });
  },
  getMutatedAttributes: ({ model }): Value =>
    listValue({
      items: accessorNames(model.app, model.name).map((name) => ({ name, optional: false })),
      isComplete: true,
    }),
  addDateAttributesToArray: converting("date"),
  addMutatedAttributesToArray: converting("mutated"),
  addCastAttributesToArray: converting("cast"),
  mutateAttributeForArray(instance, key, raw): Value {
    const { model, call } = instance;
    const name = knownString(key);
    if (name === undefined) return call.unknown("the attribute's name is not known");
    return model.attribute(name)
      ? asRelated(instance, attributeOf(instance, { name, raw, isAppended: true }).json)
      : unknown(`${model.name} has no accessor for the appended ${name}`, model.declaration.at);
  },
} satisfies Record<string, SerialisingStep>;

/** The types that users have given fields outright. */
export function withOverrides(
  instance: Pick<InstanceCall, "model" | "object">,
  array: ArrayValue,
  isOwn = true,
): ArrayValue {
  const { model } = instance;
  if (model.overrides().size === 0) return array;
  const state = fullState(instance);
  const lists = { visible: listIn(model, state, "visible"), hidden: listIn(model, state, "hidden") };
  const entries = new Map(array.entries);
  for (const [name, { type, optional }] of model.overrides()) {
    const key = entries.has(name) ? name : model.relation(name)?.key ?? name;
    // A name that nothing else knows is a column that the schema misses.
    const isExtra = isOwn && !model.attribute(name) && !model.relation(name) && !hasMark(state, "is", "exact") &&
      (model.app.config.models.hidden || isShown(lists, name) !== false);
    const entry = entries.get(key);
    if (entry || isExtra) entries.set(key, { value: serialisedAs(type), optional: optional || entry?.optional });
  }
  return makeArray(entries, { rest: array.rest });
}

const PARAMETERS: { readonly [Name in keyof typeof STEPS]?: string } = {
  getArrayableItems: "(values)",
  addDateAttributesToArray: "(attributes)",
  addMutatedAttributesToArray: "(attributes, mutatedAttributes)",
  addCastAttributesToArray: "(attributes, mutatedAttributes)",
  mutateAttributeForArray: "(key, value)",
};

/** The framework's own version of each step, which is also what `parent::` reaches. */
export function serialising(on: OnInstance): HandlerTable {
  return Object.fromEntries(
    Object.entries(STEPS).map(([name, run]: [string, SerialisingStep]) => [
      name + (PARAMETERS[name as keyof typeof STEPS] ?? ""),
      on((instance) => run(instance, instance.call.argument(0) ?? NULL, instance.call.argument(1) ?? NULL)),
    ]),
  );
}
