/** A model's `$hidden`, `$visible` and `$appends`: its class's lists, with what has been done to them since. */
import type { Evaluator } from "../../eval/evaluator.ts";
import { change } from "../../eval/identities.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { ArrayBuilder, EMPTY_ARRAY, listOf } from "../../eval/values/array.ts";
import { anyOf, not } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { bool, FALSE, STRING, string, TRUE, type Value } from "../../eval/values/value.ts";
import { settingOf } from "../eloquent/settings.ts";
import { choose, resolved } from "../support/callbacks.ts";
import { arrayOrArguments, isListed, type NameList, namesIn } from "../support/name_lists.ts";
import type { Model } from "./model.ts";
import {
  fullState,
  type Instance,
  type InstanceCall,
  marked,
  marksIn,
  type ModelState,
  type OnInstance,
  valueOfMark,
} from "./state.ts";

export type ListName = "hidden" | "visible" | "appends";

export const LIST_NAMES: readonly ListName[] = ["hidden", "visible", "appends"];

/** What the class lists. A part that cannot be evaluated has a warning, and is left out. */
export function declaredList({ settings }: Model, list: ListName): NameList {
  return { items: namesIn(settingOf(settings.prototype, list)).items, isComplete: true };
}

export function listIn(model: Model, state: ModelState, list: ListName): NameList {
  const declared = model.declaredList(list);
  const marks = new Map(marksIn(state, list));
  if (marks.size === 0) return declared;
  const names = new Set([...declared.items.map(({ name }) => name), ...marks.keys()]);
  const isIn = (name: string): boolean | undefined =>
    isTruthy(valueOfMark(marks.get(name), bool(isListed(declared, name))));
  return {
    items: [...names].filter((name) => name !== "*" && isIn(name) !== false)
      .map((name) => ({ name, optional: !isIn(name) })),
    isComplete: isIn("*") === false,
  };
}

export function listValue({ items, isComplete }: NameList): Value {
  const builder = items.reduce((list, { name, optional }) => list.append(string(name), optional), new ArrayBuilder());
  return (isComplete ? builder : builder.spread(listOf(STRING))).build();
}

/** A list as its getter gives it. */
export function currentList(evaluator: Evaluator, instance: Instance, list: ListName): NameList {
  const { model, object } = instance;
  const own = listIn(model, fullState(instance), list);
  if (!model.overridesMethod(`get${list}`)) return own;
  const given = namesIn(evaluator.method(object, `get${list}`));
  // It may depend on the config, which the class's own answer has read as it is by default.
  const byDefault = model.settings[list].map((name) => ({ name, optional: false }));
  return given.isComplete ? given : { items: [...given.items, ...byDefault], isComplete: own.isComplete };
}

export function isEmptyList({ items, isComplete }: NameList): boolean | undefined {
  return items.some(({ optional }) => !optional) ? false : items.length === 0 && isComplete ? true : undefined;
}

/** Whether a key passes `$visible` and `$hidden`. */
export function isShown(lists: { visible: NameList; hidden: NameList }, name: string): boolean | undefined {
  const isAllowed = anyOf([isEmptyList(lists.visible), isListed(lists.visible, name)]);
  return not(anyOf([not(isAllowed), isListed(lists.hidden, name)]));
}

type ListChange = (model: Model, state: ModelState, names: NameList) => ModelState;

function adding(list: ListName): ListChange {
  return (_, state, { items, isComplete }) =>
    [...items, ...isComplete ? [] : [{ name: "*", optional: false }]]
      .reduce((before, { name, optional }) => marked(before, list, name, TRUE, optional), state);
}

function removing(list: ListName): ListChange {
  return (model, state, names) =>
    listIn(model, model.withBaseline(state), list).items.reduce((before, { name }) => {
      const isRemoved = isListed(names, name);
      return isRemoved === false ? before : marked(before, list, name, FALSE, !isRemoved);
    }, state);
}

export function replacing(list: ListName): ListChange {
  return (model, state, names) => {
    const { items, isComplete } = listIn(model, model.withBaseline(state), list);
    const emptied = [...items.map(({ name }) => name), ...isComplete ? [] : ["*"]]
      .reduce((before, name) => marked(before, list, name, FALSE), state);
    return adding(list)(model, emptied, names);
  };
}

const makeVisible: ListChange = (model, state, names) => {
  const isEmpty = isEmptyList(listIn(model, model.withBaseline(state), "visible"));
  const shown = removing("hidden")(model, state, names);
  const items = names.items.map((one) => ({ ...one, optional: one.optional || isEmpty === undefined }));
  return isEmpty ? shown : adding("visible")(model, shown, { ...names, items });
};

export function listMethods(on: OnInstance): HandlerTable {
  const apply = ({ call, model, object }: InstanceCall, update: ListChange, names: Value): Value =>
    change(call.evaluator, object, (state) => update(model, state, namesIn(names)));
  const changing = (update: ListChange): Handler =>
    on((instance) => apply(instance, update, arrayOrArguments(instance.call)));
  const changingIf = (update: ListChange): Handler =>
    on((instance) => {
      const { call, object } = instance;
      const holds = isTruthy(resolved(call, call.argument("condition"), object));
      return choose(call, holds, [() => apply(instance, update, call.argument("attributes") ?? EMPTY_ARRAY), () =>
        object]);
    });
  const getter = (list: ListName): Handler =>
    on((instance) => listValue(listIn(instance.model, fullState(instance), list)));
  return {
    "makeHidden(attributes) mergeHidden(hidden)": changing(adding("hidden")),
    "makeVisible(attributes)": changing(makeVisible),
    "mergeVisible(visible)": changing(adding("visible")),
    "append(attributes) mergeAppends(appends)": changing(adding("appends")),
    "setHidden(hidden)": changing(replacing("hidden")),
    "setVisible(visible)": changing(replacing("visible")),
    "setAppends(appends) withoutAppends()": changing(replacing("appends")),
    "makeHiddenIf(condition, attributes)": changingIf(adding("hidden")),
    "makeVisibleIf(condition, attributes)": changingIf(makeVisible),
    getHidden: getter("hidden"),
    getVisible: getter("visible"),
    getAppends: getter("appends"),
    "hasAppended(attribute)": on((instance) => {
      const name = instance.call.text("attribute");
      return bool(
        name === undefined ? undefined : isListed(listIn(instance.model, fullState(instance), "appends"), name),
      );
    }),
  };
}
