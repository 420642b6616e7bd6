/** What code can do with a model that it holds. */
import { ArrayBuilder, toKey } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { either } from "../../eval/values/join.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { BOOL, bool, instanceOf, NULL, type ObjectValue, string, type Value } from "../../eval/values/value.ts";
import { missingClass } from "../../types/cause.ts";
import { MODEL } from "../support/names.ts";
import { readModelProperty } from "./attribute_reads.ts";
import { arrayOf, effectiveView } from "./entries.ts";
import { aggregate, eagerLoad, type Loading, namesIn } from "./loading.ts";
import type { Model } from "./model.ts";
import type { Models } from "./models.ts";
import { queryOf } from "./queries.ts";
import { relationFactories } from "./relation_methods.ts";
import { isPrototype, isSetting, settingMethods } from "../eloquent/settings.ts";
import { type Aspect, hasMark, marked, marksOf, modelValue, unmarked, type View, viewOf } from "./view.ts";
import { snake } from "../support/letter_case.ts";

type ViewChange = (loading: Loading, view: View, values: readonly Value[]) => View;

function marking(aspect: Aspect, opposite?: Aspect): ViewChange {
  return (_, view, values) =>
    namesIn(values).items.reduce(
      (before, { name }) => marked(opposite ? unmarked(before, opposite, name) : before, aspect, name),
      view,
    );
}

function aggregating(kind: string): ViewChange {
  const isBare = kind === "count" || kind === "exists";
  return (loading, view, values) =>
    aggregate(loading, view, {
      values: isBare ? values : values.slice(0, 1),
      kind,
      column: isBare ? undefined : loading.call.text(1),
    });
}

/** The methods that change what a model sends. */
const VIEW_CHANGES: Readonly<Record<string, ViewChange>> = {
  "load loadMissing": eagerLoad,
  ...Object.fromEntries(
    ["count", "exists", "sum", "avg", "min", "max"].map((kind) => [`load${kind}`, aggregating(kind)]),
  ),
  "append setAppends": marking("append"),
  makeHidden: marking("hide", "show"),
  makeVisible: marking("show", "hide"),
  "withoutRelations unsetRelations": (_, view) =>
    marksOf(view, "with").reduce((before, [name]) => unmarked(before, "with", name), marked(view, "without", "*")),
  unsetRelation: ({ call }, view) => marked(unmarked(view, "with", call.text(0) ?? ""), "without", call.text(0) ?? ""),
  setRelation: ({ call }, view) =>
    call.text(0) ? marked(view, "add", snake(call.text(0)!), call.argument(1)) : marked(view, "is", "open"),
  "setAttribute offsetSet": ({ call, model }, view) =>
    withAttribute(model, view, { name: call.text(0), value: call.argument(1) ?? NULL }),
};

/** A column keeps its declared type whatever is assigned to it; any other name becomes a new key. */
export function withAttribute(
  model: Model | undefined,
  view: View,
  { name, value }: { name?: string; value: Value },
): View {
  return name === undefined || model?.columnNames().has(name) ? view : marked(view, "add", name, value);
}

export function addInstances(models: Models): void {
  const { app } = models;
  const { library } = app;
  const changing = (change: ViewChange): Handler => (call) => {
    const { self } = call;
    const model = models.of(self);
    if (!model || self.kind !== "object") return self;
    const result = modelValue(self.class, change({ call, model }, viewOf(self), call.arguments.positional));
    // A view is part of the value, so the variables that hold the model are given the new one.
    call.frame?.replace(self, result);
    return result;
  };
  library.addBehaviour(MODEL, {
    isToldByClass: true,
    methods: {
      ...Object.fromEntries(Object.entries(VIEW_CHANGES).map(([names, change]) => [names, changing(change)])),
      ...ownMethods(models),
      ...relationFactories(models),
    },
    constants: { CREATED_AT: string("created_at"), UPDATED_AT: string("updated_at") },
    property: (access) => readModelProperty(models, access),
    setProperty({ object, name }, value) {
      const model = models.of(object);
      return model && !isSetting(name)
        ? modelValue(object.class, withAttribute(model, viewOf(object), { name, value }))
        : undefined;
    },
    index: (evaluator, object, key) => readModelProperty(models, { evaluator, object, name: String(toKey(key) ?? "") }),
    otherMethods(call) {
      // A trait that cannot be read has a warning of its own, and is not taken to undo what the model declares.
      const missing = isPrototype(call.receiver) ? app.project.missingAncestor(call.receiver.class) : undefined;
      if (missing) {
        return call.unknown(`${call.name}() may come from ${missing}, which was not found`, missingClass(missing));
      }
      const model = models.of(call.self);
      const result = model && call.evaluator.method(queryOf(call, model), call.name, call.arguments);
      const unseen = result?.kind === "unknown" ? model!.unseenAncestors[0] : undefined;
      return unseen
        ? call.unknown(`${call.name}() may come from ${unseen}, which was not found`, missingClass(unseen))
        : result;
    },
  });
  library.addBehaviour(MODEL, {
    methods: settingMethods(
      app,
      (call) => isPrototype(call.receiver) ? call.receiver : models.of(call.self)?.settings.prototype,
    ),
  });
}

function ownMethods(models: Models): HandlerTable {
  const on = (handle: (model: Model, self: ObjectValue, call: Call) => Value | undefined): Handler => (call) => {
    const model = models.of(call.self);
    return model && handle(model, call.self as ObjectValue, call);
  };
  const read = (call: Call, name: string | undefined): Value => {
    return name === undefined
      ? call.unknown("the attribute's name is not known")
      : readModelProperty(models, { evaluator: call.evaluator, object: call.self as ObjectValue, name, at: call.at }) ??
        call.unknown();
  };
  const pick = (call: Call, names: readonly string[]): Value => {
    return names.reduce((builder, name) => builder.set(string(name), read(call, name)), new ArrayBuilder()).build();
  };
  return {
    __construct: (call) => instanceOf(call.className!),
    "query newQuery newModelQuery newQueryWithoutScopes on onWriteConnection": on((model, _, call) =>
      queryOf(call, model)
    ),
    all: on((model, _, call) => call.evaluator.method(queryOf(call, model), "get", call.arguments)),
    "toArray jsonSerialize": on((model, self, call) => {
      return call.name === "toArray" ? arrayOf(model, viewOf(self)) : call.evaluator.method(self, "toArray");
    }),
    attributesToArray: on((model, self) => arrayOf(model, viewOf(self), { withRelations: false })),
    getAttributes: on((model) => model.rawAttributes()),
    "getRawOriginal getAttributeFromArray": on((model, _, call) => call.text(0) ? model.raw(call.text(0)!) : undefined),
    "getAttribute getAttributeValue getOriginal getRelation getRelationValue offsetGet __get": (call) =>
      read(call, call.text(0)),
    "getKey getAuthIdentifier getQueueableId": on((model, _, call) => read(call, model.settings.primaryKey)),
    getRouteKey: on((_, self, call) =>
      read(call, toKey(call.evaluator.method(self, "getRouteKeyName")) as string | undefined)
    ),
    only: on((_, __, call) => {
      const { items, isComplete } = namesIn(call.arguments.positional);
      return isComplete ? pick(call, items.map(({ name }) => name)) : undefined;
    }),
    except: on((model, _, call) => {
      const { items, isComplete } = namesIn(call.arguments.positional);
      return isComplete
        ? pick(call, [...model.columnNames()].filter((column) => items.every(({ name }) => name !== column)))
        : undefined;
    }),
    relationLoaded: on((model, self, call) =>
      hasMark(effectiveView(model, viewOf(self)), "with", call.text(0) ?? "") ? bool(true) : BOOL
    ),
    fresh: on((model, self, call) =>
      either(modelValue(self.class, eagerLoad({ call, model }, viewOf(self), call.arguments.positional)), NULL)
    ),
    "refresh fill forceFill replicate syncOriginal setTable setConnection setHidden setVisible mergeCasts makeHiddenIf makeVisibleIf loadMorph loadMorphCount":
      "static",
    "newInstance newFromBuilder": (call) => instanceOf(call.className!),
    [
      "save* update updateQuietly updateOrFail push touch restore* trashed is isNot isDirty isClean wasChanged hasAttribute hasCast " +
      "offsetExists can canAny cannot cant hasVerifiedEmail markEmailAsVerified isFillable"
    ]: "bool",
    "delete deleteQuietly forceDelete": "bool|null",
    "destroy increment decrement": "int",
    "toJson __toString getMorphClass getQualified* qualifyColumn getEmailForVerification getEmailForPasswordReset getAuthPassword serializeDate newUniqueId":
      "string",
    "getDirty getChanges": "array<string, mixed>",
    "freshTimestamp asDateTime asDate": "\\Illuminate\\Support\\Carbon",
    "boot booted booting notify notifyNow sendEmailVerificationNotification sendPasswordResetNotification": "void",
  };
}
