/** The attributes of laravel-ts-publish, which name declarations, give types outright, and leave things out. */
import { serialisedAs } from "../eval/values/value.ts";
import { overrideFromData, overridesFromData } from "../laravel/models/overrides.ts";
import { type AttributeKind, readAttribute, readClassAttribute } from "../laravel/runtime/attributes.ts";
import { attributesNamed } from "../project/members.ts";
import type { Package } from "./package.ts";

function attribute(name: string, ...parameters: string[]): AttributeKind {
  return { name: `AbeTwoThree\\LaravelTsPublish\\Attributes\\${name}`, parameters };
}

export const TS_ENUM = attribute("TsEnum", "name", "description");
export const TS_CASE = attribute("TsCase", "name", "value", "description");
export const TS_ENUM_METHOD = attribute("TsEnumMethod", "name", "description", "params");
export const TS_ENUM_STATIC_METHOD = attribute("TsEnumStaticMethod", "name", "description", "params");
export const TS_RESOURCE = attribute("TsResource", "name", "model", "description");
const TS_CASTS = attribute("TsCasts", "types");
const TS_TYPE = attribute("TsType", "type");
const TS_EXCLUDE = attribute("TsExclude");

export const TS_PUBLISH: Package = {
  name: "abetwothree/laravel-ts-publish",
  ignores: (declaration) => attributesNamed(declaration, TS_EXCLUDE.name).length > 0,
  cast(app, { className }) {
    const caster = app.project.findClass(className);
    const given = caster &&
      overrideFromData(readClassAttribute(app, TS_TYPE, caster, { inherited: true })?.data("type"));
    return given && { json: serialisedAs(given.type) };
  },
  fieldTypes(app, owner) {
    return [owner, owner.properties.get("casts"), owner.methods.get("casts")].flatMap((declaration) => {
      const types = declaration && readAttribute(app, TS_CASTS, { declaration, owner })?.data("types");
      return overridesFromData(types, "#[TsCasts]");
    });
  },
  modelBehind: (app, owner) => readClassAttribute(app, TS_RESOURCE, owner)?.text("model"),
};
