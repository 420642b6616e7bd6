/** Laravel asks an `Arrayable` for its array. `json_encode`, which meets those that are inside an array, does not. */
import { fromPairs, mapValues } from "../../eval/values/array.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { classOf, type ObjectValue, partsOf, serialisedAs, string, type Value } from "../../eval/values/value.ts";
import { ARRAYABLE, MODEL } from "../support/names.ts";
import type { JsonForm } from "./json_form.ts";
import type { Runtime } from "./mod.ts";
import { admits, spelledOut } from "./spelled_out.ts";
import * as ts from "../../types/type.ts";

/** What the framework's `toJson()` of a model gives: the text of the model as it is then. */
export const OWN_JSON: Value = { kind: "string" };

/** A model that is a whole response is sent by its `toJson()`, which the project may have overridden. */
export function asWholeBody({ project, payloads }: Runtime, value: Value): Value {
  const className = classOf(value) ?? "";
  if (!project.isA(className, MODEL) || !project.members.method(className, "toJson")?.declaration.body) return value;
  return mapAlternatives(
    payloads.method(value, "toJson"),
    (text) => text === OWN_JSON ? value : payloads.call(string("json_decode"), { positional: [text] }),
  );
}

/** A value in whose arrays each object that is only `Arrayable` is its public properties, where those differ. */
export function asEncoded(app: Runtime, value: Value, json: JsonForm): Value {
  const { project, payloads, catalog } = app;
  const isOnlyArrayable = (one: Value): one is ObjectValue => {
    const className = classOf(one);
    return className !== undefined && project.isA(className, ARRAYABLE) &&
      project.findClass(className)?.kind === "class" &&
      !project.isA(className, "JsonSerializable") &&
      project.members.method(className, "toArray")?.declaration.body !== undefined &&
      !project.missingAncestor(className);
  };
  const holdsOne = (one: Value): boolean =>
    one.kind === "object" ? isOnlyArrayable(one) : !("json" in one && one.json) && partsOf(one).some(holdsOne);
  const byProperties = (object: ObjectValue): Value => {
    const named = json.typeOf(object);
    // What a user has put in its place is believed.
    if (spelledOut(catalog, named).kind === "verbatim") return object;
    const names = project.members.publicProperties(object.class).map(({ declaration }) => declaration.name);
    const properties = payloads.run(() => fromPairs(names.map((name) => [name, payloads.property(object, name)])));
    const type = names.length > 0 ? json.typeOf(properties) : ts.object([]);
    return admits(catalog, named, type) ? object : serialisedAs(type);
  };
  const inside = (item: Value): Value =>
    mapAlternatives(item, (one) => isOnlyArrayable(one) ? byProperties(one) : asEncoded(app, one, json));
  return mapAlternatives(value, (one) => one.kind === "array" && holdsOne(one) ? mapValues(one, inside) : one);
}
