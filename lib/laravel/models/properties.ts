/** `$model->name`, which is an attribute unless `Model` has such a property and the code may see it. */
import { positional } from "../../eval/arguments.ts";
import { selectEntries } from "../../eval/array_operations.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { change } from "../../eval/identities.ts";
import type { Access } from "../../eval/library.ts";
import { asArray, toKey } from "../../eval/values/array.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { same } from "../../eval/values/join.ts";
import { NULL, string, TRUE, UNSET, type Value } from "../../eval/values/value.ts";
import { isSetting, settingOf } from "../eloquent/settings.ts";
import { namesIn } from "../support/name_lists.ts";
import { attributesProperty, castsProperty, readAttribute } from "./attribute_reads.ts";
import { assignAttribute, replaceAttributes, withStored } from "./attribute_writes.ts";
import { LIST_NAMES, listIn, type ListName, listValue, replacing } from "./lists.ts";
import { changeRelations, loadedRelations, withoutRelation } from "./loaded_relations.ts";
import { fullState, type Instance, marked, withoutMark } from "./state.ts";

export const STATE_PROPERTIES: ReadonlySet<string> = new Set([
  ...LIST_NAMES,
  "attributes",
  "relations",
  "casts",
  "fillable",
  "guarded",
]);

function isListName(name: string): name is ListName {
  return LIST_NAMES.includes(name as ListName);
}

export function property(instance: Instance, read: Pick<Access, "evaluator" | "name" | "at">): Value {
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
export function ownProperty(instance: Instance, name: string): Value | undefined {
  const { model } = instance;
  if (name === "attributes") return attributesProperty(model, fullState(instance));
  if (name === "relations") return loadedRelations(model, fullState(instance));
  if (name === "casts") return castsProperty(instance);
  if (isListName(name)) return listValue(listIn(model, fullState(instance), name));
  return isSetting(name) ? settingOf(model.settings.prototype, name) : undefined;
}

const MARKS_WHEN_OFF: Readonly<Record<string, string>> = { exists: "new", timestamps: "unstamped" };

const PUBLIC_PROPERTIES = ["wasRecentlyCreated", "incrementing", "preventsLazyLoading"];

export function setProperty(instance: Instance, access: Access & { isInside: boolean }, value: Value): boolean {
  const { evaluator, name, isInside } = access;
  const { model, object } = instance;
  if (isInside && name === "attributes") replaceAttributes(evaluator, instance, asArray(value));
  else if (isInside && name === "relations") evaluator.method(object, "setRelations", positional(value));
  else if (isInside && name === "casts") {
    const before = castsProperty(instance).entries;
    const isNew = (cast: Value, key: Value): boolean => !same(cast, before.get(toKey(key) ?? "")?.value ?? NULL);
    evaluator.method(object, "mergeCasts", positional(selectEntries(asArray(value), isNew)));
  } else if (isInside && (name === "fillable" || name === "guarded")) {
    evaluator.method(object, "guard", positional(value));
  } else if (isInside && isListName(name)) {
    change(evaluator, object, (state) => replacing(name)(model, state, namesIn(value)));
  } else if (Object.hasOwn(MARKS_WHEN_OFF, name)) {
    const [mark, isOn] = [MARKS_WHEN_OFF[name], isTruthy(value)];
    change(evaluator, object, (state) => {
      const cleared = withoutMark(state, "is", mark);
      return isOn ? cleared : marked(cleared, "is", mark, TRUE, isOn === undefined);
    });
    return false;
  } else if (PUBLIC_PROPERTIES.includes(name) || (isInside && isSetting(name))) return false;
  else if (value === UNSET) unset(evaluator, instance, name);
  else assignAttribute(evaluator, instance, name, value);
  return true;
}

export function unset(evaluator: Evaluator, instance: Instance, name: string): void {
  const { model } = instance;
  changeRelations(
    evaluator,
    instance,
    [name],
    (state) => withoutRelation(model, withStored(model, state, name, UNSET), name),
  );
}
