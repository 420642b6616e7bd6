/** Inertia's classes: the factory, its responses and the middleware. */
import type { Span } from "../../base/diagnostic.ts";
import {
  addMissingKeys,
  ArrayBuilder,
  asArray,
  EMPTY_ARRAY,
  fromPairs,
  listOf,
  mapOf,
} from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { either, mapAlternatives } from "../../eval/values/join.ts";
import type { Handler } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { instanceOf, isNever, NULL, type ObjectValue, STRING, TRUE, type Value } from "../../eval/values/value.ts";
import { ARRAYABLE, facade, MACROABLE, TAPPABLE } from "../../laravel/support/names.ts";
import { BASE_RESPONSE, RESPONSABLE } from "../../laravel/http/responses.ts";
import { Recorder } from "../../eval/recorder.ts";
import type { ActionStage } from "../../laravel/actions/mod.ts";
import { PAGE_RENDERS } from "../../laravel/actions/pages.ts";
import type * as ts from "../../types/type.ts";
import { propsTypes, PROVIDES_PROPS } from "./props.ts";
import { PROP, propParts, wrappedProp } from "./wrappers.ts";

export const MIDDLEWARE = "Inertia\\Middleware";

const FACTORY = "Inertia\\ResponseFactory";
const PAGE = "Inertia\\Response";
const PROPS = "#props";

/** A call that shares props with every page. */
export interface Share {
  readonly at?: Span;
  readonly props: Value;
}

export const SHARES: Recorder<Share> = new Recorder();

/** The forms that props are given in: an array, an `Arrayable`, or a key and a value. */
function propsFrom(evaluator: Evaluator, key: Value, value: Value | undefined): Value {
  return mapAlternatives(key, (one) => {
    if (one.kind === "string") return new ArrayBuilder().set(one, value ?? NULL).build();
    if (one.kind !== "object") return one;
    if (!evaluator.project.isA(one.class, PROVIDES_PROPS)) {
      return evaluator.project.isA(one.class, ARRAYABLE)
        ? evaluator.method(one, "toArray")
        : evaluator.method(one, "jsonSerialize");
    }
    return evaluator.method(one, "toInertiaProperties", { positional: [instanceOf("Inertia\\RenderContext")] });
  });
}

export function addInertia(app: ActionStage): void {
  const { library } = app;
  const render: Handler = (call) => {
    const { evaluator, at } = call;
    const given = propsFrom(evaluator, call.argument("props") ?? EMPTY_ARRAY, undefined);
    const page = allocate(evaluator, PAGE, [[PROPS, given]]);
    const named = call.argument("component") ?? NULL;
    const component = mapAlternatives(named, (one) => one.kind === "case" ? evaluator.property(one, "value") : one);
    // A path that ends in an exception has taken the cell's value with it.
    const cell = page.cells!.get(PROPS)!;
    const props = (): ts.TypeOf<"object">[] =>
      propsTypes(app, isNever(cell.value) ? given : cell.value, app.jsonForm(at));
    if (at) PAGE_RENDERS.report(evaluator, { at, component, props });
    return page;
  };
  const share: Handler = (call) => {
    const props = propsFrom(call.evaluator, call.argument("key") ?? EMPTY_ARRAY, call.argument(1));
    SHARES.report(call.evaluator, { at: call.at, props });
    return NULL;
  };

  library.addNamespaces("Inertia");
  library.addHierarchy({
    "Inertia\\Inertia": [FACTORY],
    [FACTORY]: [MACROABLE],
    [PAGE]: [RESPONSABLE, TAPPABLE, MACROABLE],
  });
  library.addFunctions({
    "inertia(component, props)": (call) => call.argument("component") ? render(call) : instanceOf(FACTORY),
  });
  library.addBehaviour([facade("Route"), "Illuminate\\Routing\\Router"], {
    methods: {
      // What is called on the route afterwards is not called on its page.
      "inertia(uri, component, props)": (call) =>
        call.evaluator.purpose === "payloads" ? (render(call), instanceOf("Illuminate\\Routing\\Route")) : undefined,
    },
  });
  library.addBehaviour(FACTORY, {
    methods: {
      "render(component, props)": render,
      "share(key, value) shareOnce(key, callback)": share,
      "defer(callback, group, rescue) optional lazy(callback)": wrappedProp(true),
      "merge deepMerge always once(value) scroll(value, wrapper, metadata)": wrappedProp(false),
      "location back": "\\Illuminate\\Http\\RedirectResponse",
      getVersion: "string",
      "flash version setRootView clearHistory encryptHistory": "static",
    },
  });
  library.addBehaviour(PROP, {
    methods: { defer: (call) => instanceOf(PROP, propParts(call.self as ObjectValue).value, TRUE) },
    // The others say how the client merges or caches it.
    otherMethods: (call) => call.self,
  });
  library.addBehaviour(PAGE, {
    methods: {
      "with(key, value)"(call) {
        const { evaluator, self } = call;
        const cell = self.kind === "object" ? self.cells?.get(PROPS) : undefined;
        const added = propsFrom(evaluator, call.argument("key") ?? EMPTY_ARRAY, call.argument("value"));
        if (cell) {
          evaluator.store.write(
            cell,
            mapAlternatives(cell.value, (props) => new ArrayBuilder().spread(props).spread(added).build()),
          );
        }
        return self;
      },
      "withViewData rootView flash preserveBigIntegers cache toResponse": "static",
    },
    otherMethods(call) {
      // What `toResponse()` gives stands for the page here, and has a response's methods.
      if (library.methodHandlers([BASE_RESPONSE], call.name).length > 0) return call.self;
      const lost = call.unknown(`what ${call.description} does to the page is not known`);
      const cell = call.self.kind === "object" ? call.self.cells?.get(PROPS) : undefined;
      // A macro adds props, as `with()` does.
      if (cell) {
        call.evaluator.store.write(
          cell,
          mapAlternatives(cell.value, (props) => addMissingKeys(asArray(props), mapOf(STRING, lost))),
        );
      }
      return call.self;
    },
  });
  library.addBehaviour(MIDDLEWARE, {
    methods: {
      share: (call) => fromPairs([["errors", errorsOf(call)]]),
      shareOnce: () => EMPTY_ARRAY,
      resolveValidationErrors: errorsOf,
      version: "?string",
    },
  });
}

/** Messages by field, or under the name of their error bag. */
function errorsOf({ evaluator, self }: Call): Value {
  const hasAll = self.kind === "object" && evaluator.project.members.of(self.class).properties.has("withAllErrors") &&
    isTruthy(evaluator.property(self, "withAllErrors")) !== false;
  const byField = mapOf(STRING, hasAll ? listOf(STRING) : STRING);
  return either(byField, mapOf(STRING, byField));
}
