/** The class of the collections that a model's queries give. */
import { defaultOf } from "../../../eval/properties.ts";
import { alternatives, classOf, instanceOf, knownString, type Value } from "../../../eval/values/value.ts";
import { eloquent } from "../../eloquent/classes.ts";
import { readClassAttribute } from "../../runtime/attributes.ts";
import { ELOQUENT_COLLECTION } from "../../support/names.ts";
import type { Model } from "../model.ts";
import type { Models } from "../models.ts";

export function readCollectionClass(model: Model): string {
  const { app, declaration, name } = model;
  const { project, deployment } = app;
  const made = (): string | undefined =>
    classOf(deployment.run(() => deployment.method(instanceOf(name), "newCollection")));
  const named = (): string | undefined => {
    const kind = { name: eloquent("Attributes\\CollectedBy"), parameters: ["collectionClass"] };
    const property = project.members.of(name).properties.get("collectionClass");
    return readClassAttribute(app, kind, declaration)?.text("collectionClass") ??
      (property && knownString(deployment.run(() => defaultOf(deployment, property))));
  };
  const className = model.overridesMethod("newCollection") ? made() : named();
  return className && project.isA(className, ELOQUENT_COLLECTION) ? className : ELOQUENT_COLLECTION;
}

export function collectionClassFor(models: Models, rows: Value): string {
  const [first, ...others] = new Set(alternatives(rows).map((one) => models.of(one)?.collectionClass()));
  return first !== undefined && others.length === 0 ? first : ELOQUENT_COLLECTION;
}
