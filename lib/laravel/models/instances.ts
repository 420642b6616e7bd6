/** What code can do with a model that it holds. */
import { change, identify } from "../../eval/identities.ts";
import type { Access } from "../../eval/library.ts";
import { toKey } from "../../eval/values/array.ts";
import { BOOL, FALSE, instanceOf, type ObjectValue, string, type Value } from "../../eval/values/value.ts";
import { isPrototype, settingMethods } from "../eloquent/settings.ts";
import { MODEL } from "../support/names.ts";
import { attributeMethods, dataHelpers } from "./attribute_methods.ts";
import { forwarding, otherMethod } from "./forwarding.ts";
import { registering } from "./hooks.ts";
import { addInertMethods } from "./inert.ts";
import { lifecycle, newModel } from "./lifecycle.ts";
import { listMethods } from "./lists.ts";
import { relationHolding } from "./loaded_relations.ts";
import type { Models } from "./models.ts";
import { ownProperty, property, setProperty, STATE_PROPERTIES } from "./properties.ts";
import { relationFactories } from "./relation_definitions.ts";
import { saving } from "./saving.ts";
import { serialising } from "./serialising.ts";
import { fullState, hasMark, type Instance, type OnInstance, widened } from "./state.ts";
import { addTraits } from "./traits.ts";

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
  addInertMethods(library);
  addTraits(library, on);
  library.addFunctions(dataHelpers(models));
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
      ...forwarding(on),
      ...attributeMethods(on),
      ...listMethods(on),
      ...relationHolding(on),
      ...lifecycle(on),
      ...saving(on),
      ...serialising(on),
      ...registering(),
      ...relationFactories(models),
    }),
    constants: { CREATED_AT: string("created_at"), UPDATED_AT: string("updated_at") },
    property(access) {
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
      if (name === undefined) return undefined;
      return instance && property(instance, { evaluator, name: `${name}` });
    },
    lose(evaluator, object, lost) {
      if (instanceIn(object)) change(evaluator, object, (state) => widened(state, lost));
    },
    otherMethods: (call) => otherMethod(models, call),
  });
}
