/** `toResource()` and `toResourceCollection()`: by the argument, by `#[UseResource]`, or by the model's name. */
import type { Call } from "../../eval/call.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { anyValue, asArray } from "../../eval/values/array.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { knownString, NULL, type Value } from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import { eloquent } from "../eloquent/classes.ts";
import type { ModelStage } from "../models/mod.ts";
import { PAGINATORS } from "../pagination/paginators.ts";
import { readClassAttribute } from "../runtime/attributes.ts";
import { ENUMERABLE, MODEL } from "../support/names.ts";
import { JSON_RESOURCE } from "./classes.ts";
import { USE_RESOURCE } from "./wrapped.ts";

const USE_COLLECTION = { name: eloquent("Attributes\\UseResourceCollection"), parameters: ["class"] };

type Maker = "make" | "collection";

export function addConversions(app: ModelStage): void {
  app.library.addBehaviour(MODEL, {
    methods: { "toResource(resourceClass)": (call) => convert(app, call, { model: call.self, method: "make" }) },
  });
  app.library.addBehaviour([ENUMERABLE, PAGINATORS.simple.contract, PAGINATORS.cursor.contract], {
    methods: {
      "toResourceCollection(resourceClass)": (call) =>
        convert(app, call, { model: anyValue(asArray(itemsOf(call.evaluator, call.self))), method: "collection" }),
    },
  });
}

function convert(app: ModelStage, call: Call, target: { model: Value; method: Maker }): Value {
  return mapAlternatives(call.argument("resourceClass") ?? NULL, (given) => {
    if (given.kind === "null") return byConvention(app, call, target);
    const className = knownString(given);
    return className === undefined
      ? call.unknown("the resource's class is not known")
      : call.evaluator.staticMethod(className, target.method, { at: call.at, positional: [call.self] });
  });
}

function byConvention(app: ModelStage, call: Call, { model, method }: { model: Value; method: Maker }): Value {
  const { evaluator } = call;
  const args = { at: call.at, positional: [call.self] };
  const owner = app.models.of(model)?.declaration;
  if (!owner) return call.unknown("the model whose resource is wanted is not known");
  const stem = owner.name.replace("\\Models\\", "\\Http\\Resources\\");
  const existing = (...names: (string | undefined)[]): string | undefined => {
    return names.find((name) => name !== undefined && app.project.isA(name, JSON_RESOURCE));
  };
  const marked = readClassAttribute(app, USE_RESOURCE, owner)?.text("class");
  const collection = method === "collection"
    ? existing(
      readClassAttribute(app, USE_COLLECTION, owner)?.text("class"),
      ...(marked ? [] : [`${stem}ResourceCollection`, `${stem}Collection`]),
    )
    : undefined;
  if (collection) return evaluator.create(collection, args);
  const resource = existing(marked, `${stem}Resource`, stem);
  return resource
    ? evaluator.staticMethod(resource, method, args)
    : call.unknown(`${shortName(owner.name)} has no resource class`);
}
