/** The types that users have given a model's fields for other tools, or in our config. */
import { isRecord, type Json } from "../../base/json.ts";
import { toData } from "../../eval/values/data.ts";
import { defaultOf } from "../../eval/properties.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { sameName, shortName } from "../../php/names.ts";
import { nullable, type Type } from "../../types/type.ts";
import type { ModelStage } from "./mod.ts";
import { readAttribute, readClassAttribute } from "../runtime/attributes.ts";
import { overrideType, tsPublish } from "../runtime/overrides.ts";

export interface FieldOverride {
  readonly type: Type;
  readonly optional: boolean;
  /** Where it was given. */
  readonly origin: string;
}

const TS_CASTS = { name: tsPublish("TsCasts"), parameters: ["types"] };
const TS_TYPE = { name: tsPublish("TsType"), parameters: ["type"] };

/** A type's text, or an array with `type` and any of `import`, `nullable` and `optional`. */
function fromData(data: Json | undefined): Omit<FieldOverride, "origin"> | undefined {
  const { type, import: from, nullable: isNullable, optional } = isRecord(data)
    ? data
    : { type: data } as Record<string, unknown>;
  if (typeof type !== "string" || type.trim() === "") return undefined;
  const written = overrideType({ type, import: typeof from === "string" ? from : undefined });
  return { type: isNullable ? nullable(written) : written, optional: optional === true };
}

/** `#[TsType]` on a cast class. */
export function castOverride(app: ModelStage, cast: ClassDecl): Type | undefined {
  return fromData(readClassAttribute(app, TS_TYPE, cast, { inherited: true })?.data("type"))?.type;
}

/** A subclass wins over its parents and traits, and the config over all. */
export function fieldOverrides(app: ModelStage, owner: ClassDecl): Map<string, FieldOverride> {
  const { project, config } = app;
  const overrides = new Map<string, FieldOverride>();
  const addAll = (origin: string, data: Json | undefined): void => {
    for (const [name, item] of Object.entries(isRecord(data) ? data : {})) {
      const override = fromData(item as Json);
      if (override) overrides.set(name, { ...override, origin });
    }
  };
  const ancestors = [...project.ancestors(owner.name)].flatMap((name) => project.findClass(name) ?? []).reverse();
  for (const ancestor of ancestors) {
    const interfaces = ancestor.properties.get("interfaces");
    if (interfaces) {
      addAll(
        "$interfaces",
        toData(defaultOf(app.deployment, project.members.of(ancestor.name).properties.get("interfaces")!)),
      );
    }
    for (const declaration of [ancestor, ancestor.properties.get("casts"), ancestor.methods.get("casts")]) {
      addAll(
        "#[TsCasts]",
        declaration && readAttribute(app, TS_CASTS, { declaration, owner: ancestor })?.data("types"),
      );
    }
  }
  for (const ancestor of ancestors) {
    for (const [name, fields] of config.models.overrides) {
      if (!sameName(name.replace(/^\\/, ""), ancestor.name) && !sameName(name, shortName(ancestor.name))) continue;
      for (const [field, override] of fields) {
        overrides.set(field, { type: overrideType(override), optional: false, origin: "config" });
      }
    }
  }
  return overrides;
}
