/** The types that users have given a model's fields for other tools, or in our config. */
import { isRecord, type Json } from "../../base/json.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { sameName, shortName } from "../../php/names.ts";
import { nullable } from "../../types/type.ts";
import { overrideType } from "../runtime/overrides.ts";
import type { FieldOverride } from "./extension.ts";
import type { ModelStage } from "./mod.ts";

/** A type's text, or an array with `type` and any of `import`, `nullable` and `optional`. */
export function overrideFromData(data: Json | undefined): Pick<FieldOverride, "type" | "optional"> | undefined {
  const { type, import: from, nullable: isNullable, optional } = isRecord(data)
    ? data
    : { type: data } as Record<string, unknown>;
  if (typeof type !== "string" || type.trim() === "") return undefined;
  const written = overrideType({ type, import: typeof from === "string" ? from : undefined });
  return { type: isNullable ? nullable(written) : written, optional: optional === true };
}

/** An array of those, by field. */
export function overridesFromData(data: Json | undefined, origin: string): FieldOverride[] {
  return Object.entries(isRecord(data) ? data : {}).flatMap(([name, item]) => {
    const override = overrideFromData(item as Json);
    return override ? { ...override, name, origin } : [];
  });
}

/** A subclass wins over its parents and traits, and the config over all. */
export function fieldOverrides(app: ModelStage, owner: ClassDecl): Map<string, FieldOverride> {
  const { project, config, models } = app;
  const ancestors = project.declaredAncestors(owner.name).reverse();
  const inSource = ancestors.flatMap((ancestor) =>
    models.extensions.flatMap((one) => one.fieldTypes?.(app, ancestor) ?? [])
  );
  const inConfig = ancestors.flatMap((ancestor) =>
    [...config.models.overrides]
      .filter(([name]) => sameName(name.replace(/^\\/, ""), ancestor.name) || sameName(name, shortName(ancestor.name)))
      .flatMap(([, fields]) => [...fields])
      .map(([name, override]) => ({ name, type: overrideType(override), optional: false, origin: "config" }))
  );
  return new Map([...inSource, ...inConfig].map((override) => [override.name, override]));
}
