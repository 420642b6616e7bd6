/** `resolve()` and its steps, from `toArray()` to the array that is sent. Each is called, so that an override counts. */
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import { cast } from "../../eval/casts.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { itemsOf } from "../../eval/indexing.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { asArray, EMPTY_ARRAY, fromPairs, mapValues } from "../../eval/values/array.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { withJsonForm } from "../../eval/values/json_values.ts";
import {
  alternatives,
  classOf,
  type Host,
  instanceOf,
  type ObjectValue,
  type Single,
  type Value,
} from "../../eval/values/value.ts";
import type * as ts from "../../types/type.ts";
import { REQUEST } from "../http/request.ts";
import type { ModelStage } from "../models/mod.ts";
import type { JsonForm } from "../runtime/json_form.ts";
import type { Runtime } from "../runtime/mod.ts";
import { hasTwoForms } from "../runtime/serialisers.ts";
import { ARRAYABLE, ENUMERABLE } from "../support/names.ts";
import { JSON_RESOURCE } from "./classes.ts";

/** The methods by which a class changes what `resolve()` gives. */
const STEPS = ["resolve", "resolveResourceData", "toAttributes", "toArray", "filter", "removeMissingValues"];

/** Marks a resource that stands for what its `resolve()` gives, whatever its `jsonSerialize()` makes of that. */
export const RESOLVED: Host = { key: "resolved" };

export function resolveResource(evaluator: Evaluator, resource: Value): Value {
  return evaluator.method(resource, "resolve", positional(instanceOf(REQUEST)));
}

/** The type of that, by the resource's name where it has one. */
export function resolvedType(resource: ObjectValue, json: JsonForm): ts.Type {
  return json.typeOf({ ...resource, host: RESOLVED });
}

export function overridesResolving({ project }: Evaluator, className: string): boolean {
  return STEPS.some((name) => project.members.method(className, name)) || sendsAttributes({ project }, className);
}

/** Whether a resource sends just what its model would, and so has the model's type. */
export function sendsModelAsItIs({ payloads, models }: ModelStage, className: string, wrapped: Value): boolean {
  return !overridesResolving(payloads, className) &&
    alternatives(wrapped).every((one) => models.of(one) && !hasTwoForms(payloads, classOf(one)!));
}

/** `$attributes` came late in Laravel 12, so a class that also has `toArray()` was written without it in mind. */
function sendsAttributes({ project: { members } }: Pick<Evaluator, "project">, className: string): boolean {
  return members.of(className).properties.has("attributes") && !members.method(className, "toArray");
}

function step({ evaluator, self }: Call, name: string): Value {
  return evaluator.method(self, name, positional(instanceOf(REQUEST)));
}

export function resolvingMethods(app: Runtime, heldBy: (call: Call) => Value): HandlerTable {
  return {
    "resolve(request)": (call) =>
      mapAlternatives(
        mapAlternatives(step(call, "resolveResourceData"), (data) => asData(app, call, data)),
        (data) => data.kind === "array" ? call.evaluator.method(call.self, "filter", positional(data)) : data,
      ),
    jsonSerialize: (call) => step(call, "resolve"),
    "resolveResourceData(request)": (call) => step(call, "toAttributes"),
    "toAttributes(request)": (call) =>
      app.laravelVersion >= 12 && sendsAttributes(app, classOf(call.self)!)
        ? call.evaluator.property(call.self, "attributes")
        : step(call, "toArray"),
    "toArray(request)": (call) =>
      mapAlternatives(heldBy(call), (one) => {
        if (one.kind === "null") return EMPTY_ARRAY;
        // An array of which only the JSON form is known.
        if (one.kind === "array" || (one.kind === "unknown" && one.json)) return one;
        return call.evaluator.method(
          one,
          "toArray",
          call.evaluator.project.isA(classOf(one) ?? "", JSON_RESOURCE) ? call.arguments : positional(),
        );
      }),
    "toJson toPrettyJson": "string",
  };
}

/** A collection's `toArray()`: each resource as it resolves, under its name. */
export function resolvedItems(app: Runtime, call: Call, items: Value): Value {
  const { evaluator } = call;
  const resolved = (item: Single): Value => {
    if (item.kind !== "object") return item;
    if (!app.project.isA(item.class, JSON_RESOURCE)) return asData(app, call, item);
    // One that holds a collection of its own class would never end.
    const isRunning = evaluator.execution.stack.some(({ className }) => className === item.class);
    return withJsonForm(isRunning ? item : resolveResource(evaluator, item), resolvedType(item, app.jsonForm(call.at)));
  };
  return mapValues(asArray(items), (item) => mapAlternatives(item, resolved));
}

/** What `toArray()` returned, made an array. */
function asData(app: Runtime, { evaluator, at }: Call, value: Single): Value {
  const { project } = evaluator;
  const className = classOf(value) ?? "";
  if (value.kind === "array" || value.kind === "unknown") return value;
  if (project.isA(className, ENUMERABLE)) return itemsOf(evaluator, value);
  const [isArrayable, isSerialisable] = [ARRAYABLE, "JsonSerializable"].map((name) => project.isA(className, name));
  if (isArrayable || isSerialisable) {
    const array = evaluator.method(value, isArrayable ? "toArray" : "jsonSerialize");
    // An object that is sent in its own form keeps the name of its type.
    return isArrayable && hasTwoForms(evaluator, className)
      ? array
      : withJsonForm(array, app.jsonForm(at).typeOf(value));
  }
  const declaration = project.findClass(className);
  if (declaration?.kind !== "enum") {
    return value.kind === "object" && !value.cells ? value : cast(evaluator, value, "array");
  }
  // Laravel casts the enum to an array, which holds its properties.
  return fromPairs(
    (declaration.backing ? ["name", "value"] : ["name"]).map((name) => [name, evaluator.property(value, name)]),
  );
}
