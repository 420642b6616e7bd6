/** The `$interfaces` property, in which a model gives Model Typer the types of its fields. */
import { defaultOf } from "../eval/properties.ts";
import { toData } from "../eval/values/data.ts";
import { overridesFromData } from "../laravel/models/overrides.ts";
import type { Package } from "./package.ts";

export const MODEL_TYPER: Package = {
  name: "fumeapp/modeltyper",
  fieldTypes({ project, deployment }, owner) {
    if (!owner.properties.has("interfaces")) return [];
    const property = project.members.of(owner.name).properties.get("interfaces")!;
    return overridesFromData(toData(defaultOf(deployment, property)), "$interfaces");
  },
};
