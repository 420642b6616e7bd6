/** Where Eloquent's collection differs: it tells models apart by their keys, and holds nothing but models. */
import { anyArray, anyValue, asArray, listOf } from "../../eval/values/array.ts";
import type { Arguments } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import { fill } from "../../eval/conform.ts";
import { identify } from "../../eval/identities.ts";
import { either, mapAlternatives, withoutNull } from "../../eval/values/join.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { isInstance } from "../../eval/objects.ts";
import { alternatives, ARRAY_KEY, type ArrayValue, BOOL, NEVER, NULL, type Value } from "../../eval/values/value.ts";
import { given, resolved } from "./callbacks.ts";
import { collectionItems, collectionOf, itemsIn } from "./collection.ts";
import { another, mutate, notUnderstood, ownItems } from "./collection_methods.ts";
import { mapped } from "./item_changes.ts";
import { subsetOf } from "./items.ts";
import { ELOQUENT_COLLECTION, MODEL } from "./names.ts";
import { arrayableItems } from "./selectors.ts";

/** What the base class does, as a base collection unless `keepsClass` says otherwise. */
function asBase(keepsClass: (call: Call, items: ArrayValue) => boolean): Handler {
  return (call) => {
    const result = call.evaluator.method(collectionOf(call.evaluator, ownItems(call)), call.name, call.arguments);
    const items = result.kind === "object" && collectionItems(call.evaluator, result);
    return items && keepsClass(call, items) ? another(call, items) : result;
  };
}

function holdsModels({ evaluator }: Call, items: ArrayValue): boolean {
  return alternatives(anyValue(items)).every((one) => isInstance(evaluator, one, MODEL));
}

function someModels(call: Call): Value {
  return another(call, listOf(anyValue(ownItems(call))));
}

/** With `null` for the models' keys, the items stay as they are. */
function byModelKeys(call: Call): Value {
  const [all, some] = [ownItems(call), listOf(anyValue(ownItems(call)))];
  const items = mapAlternatives(
    call.argument("keys") ?? NULL,
    ({ kind }) => kind === "null" ? all : kind === "unknown" ? either(all, some) : some,
  );
  return another(call, asArray(items));
}

function find(call: Call, missing: Value): Value {
  return mapAlternatives(call.argument("key") ?? NULL, (key) => {
    if (itemsIn(call.evaluator, key)) return another(call, subsetOf(ownItems(call)));
    return either(anyValue(ownItems(call)), missing);
  });
}

/** Passes the call on to each model. */
function onEachModel(call: Call, args: Arguments = call.arguments): Value {
  const { evaluator } = call;
  const self = identify(evaluator, call.self);
  const items = self.kind === "object" ? collectionItems(evaluator, self) : ownItems(call);
  const changed = mapped(items, call, (model) => {
    const one = identify(evaluator, model);
    if (one.kind !== "unknown") evaluator.method(one, call.name, args);
    return one;
  });
  // Unless a change to one of the items was a change to all, they are only perhaps changed.
  return holdsWhole(items) ? self : mutate(call, changed);
}

/** Unlike a model's, these methods take no separate names after the first. */
function withFirstOnEachModel(call: Call): Value {
  const first = call.argument(0);
  return onEachModel(call, { positional: first ? [first] : [], at: call.at });
}

function holdsWhole(items: ArrayValue): boolean {
  return !items.rest ||
    alternatives(items.rest.value).every((one) => one.kind === "object" && one.identity?.whole === items);
}

export function addEloquentCollection(library: Library): void {
  library.addBehaviour(ELOQUENT_COLLECTION, {
    methods: {
      "map mapWithKeys": asBase(holdsModels),
      "collapse countBy flatMap flatten flip keys pad pluck zip": asBase(() => false),
      "only except(keys)": byModelKeys,
      "diff intersect": someModels,
      "fresh(with)": (call) =>
        another(
          call,
          subsetOf(
            mapped(ownItems(call), call, (model) => withoutNull(call.evaluator.method(model, "fresh", call.arguments))),
          ),
        ),
      "unique(key, strict)": (call) => given(call, "key") ? undefined : someModels(call),
      "merge(items)": (call) =>
        another(
          call,
          listOf(either(anyValue(ownItems(call)), anyValue(arrayableItems(call, call.argument("items"))))),
        ),
      "contains doesntContain": (call) => call.argument(0)?.kind === "closure" ? undefined : BOOL,
      "find(key, default)": (call) => find(call, resolved(call, call.argument("default"))),
      "findOrFail(key)": (call) => find(call, NEVER),
      modelKeys: (call) =>
        mapped(
          ownItems(call),
          call,
          (model) => fill(call.evaluator, call.evaluator.method(model, "getKey"), ARRAY_KEY),
        ),
      getDictionary: (call) => anyArray(anyValue(ownItems(call))),
      toQuery: (call) => call.evaluator.method(anyValue(ownItems(call)), "newModelQuery"),
      withRelationshipAutoloading: "static",
      "getQueueableClass getQueueableConnection": "?string",
      getQueueableIds: "array<array-key, int|string>",
      getQueueableRelations: "array<array-key, string>",
      loadMissingRelationshipChain: notUnderstood,
      [
        `load loadMissing(relations) loadMorph loadMorphCount(relation, relations) loadAggregate(relations, column, function)
        loadMax loadMin loadSum loadAvg(relations, column) withoutAppends()`
      ]: onEachModel,
      [
        `loadCount loadExists(relations) makeHidden makeVisible mergeHidden mergeVisible append(attributes) setHidden(hidden)
        setVisible(visible) setAppends(appends)`
      ]: withFirstOnEachModel,
    },
  });
}
