/** The type of one class's instances in JSON. */
import { declaredProperty } from "../../eval/declared.ts";
import { propertyOfAnyInstance } from "../../eval/properties.ts";
import {
  alternatives,
  instanceOf,
  type ObjectValue,
  serialisedAs,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { serialisedValue } from "../../laravel/runtime/serialisers.ts";
import { documentationOf } from "../../laravel/source/documentation.ts";
import { BASE_DATA } from "../../packages/laravel_data/classes.ts";
import { insideData } from "../../packages/laravel_data/json.ts";
import { mappedName, type MappingDirection } from "../../packages/laravel_data/name_mapping.ts";
import {
  appendedFields,
  heldValue,
  isLeftOut,
  mayBeLeftOutByClass,
  transformed,
} from "../../packages/laravel_data/properties.ts";
import { isMarked, isMarkedHidden, isMarkedOptional } from "../../packages/typescript_transformer/marker.ts";
import { attributedType, type LiteralNames } from "../../packages/typescript_transformer/type_attributes.ts";
import { typeParametersOf } from "../../packages/typescript_transformer/type_parameters.ts";
import type { ClassDecl, PropertyDecl } from "../../php/ast.ts";
import type { Member } from "../../project/members.ts";
import * as ts from "../../types/type.ts";

export function shapeOf(
  app: Runtime,
  owner: ClassDecl,
  { direction, names }: Pick<Holder, "direction" | "names">,
): ts.Type {
  const { project, payloads } = app;
  const parameters = typeParametersOf(app, owner);
  const self = instanceOf(
    owner.name,
    ...(owner.doc?.templates ?? []).map(({ name }, index) => {
      const parameter = parameters.find(({ template }) => template === index);
      return parameter ? serialisedAs(ts.named(parameter.name)) : unknown(`#[TypeScript] leaves out ${name}`, owner.at);
    }),
  );
  const isData = project.isA(owner.name, BASE_DATA);
  const json = app.jsonForm(owner.at, isData ? [insideData(app, direction)] : []);
  const context = { self: owner, origin: owner, static: owner.name, this: self, at: owner.at };
  const override = attributedType(app, { declaration: owner, origin: owner, context, json, names });
  if (override) return override;

  if (!isData) {
    let serialised: Value | undefined;
    const value = payloads.run(() => (serialised = serialisedValue(payloads, self)) ?? self, { at: owner.at });
    // A marker says that the properties are the shape, which counts when the method's result says nothing.
    if (serialised && !(isMarked(owner) && isShapeless(value))) return json.typeOf(value);
  }
  const missing = project.members.lineage(owner.name).at(-1)?.parent;
  if (missing && !project.hasClass(missing)) app.losses.noteUnseen(missing, owner.at);
  const fields = project.members.publicProperties(owner.name).flatMap((member) =>
    fieldOf(app, member, { owner, self, direction, isData, names }) ?? []
  );
  const added = isData && direction === "output" ? appendedFields(app, self, json) : [];
  const known = [...new Map([...fields, ...added].map((field) => [field.name, field])).values()];
  const unread = unreadPart(app, owner, { hasFields: known.length > 0, isData });
  return ts.object(known, unread === undefined ? undefined : json.unknown(`what ${unread} adds is not known`));
}

/** A parent or trait that may add keys. A class with none of its own exists for the sake of theirs. */
function unreadPart(
  { project }: Runtime,
  owner: ClassDecl,
  { hasFields, isData }: { hasFields: boolean; isData: boolean },
): string | undefined {
  const lineage = project.members.lineage(owner.name);
  const parent = isData ? undefined : lineage.at(-1)?.parent;
  if (parent && !(hasFields && project.hasClass(parent))) return parent;
  return hasFields ? undefined : lineage.flatMap(({ traits }) => traits).find((trait) => !project.hasClass(trait));
}

function isShapeless(value: Value): boolean {
  return alternatives(value).every((one) => one.kind === "unknown" || (one.kind === "array" && one.entries.size === 0));
}

interface Holder {
  readonly owner: ClassDecl;
  readonly self: ObjectValue;
  readonly direction: MappingDirection;
  readonly isData: boolean;
  readonly names: LiteralNames;
}

function fieldOf(
  app: Runtime,
  member: Member<PropertyDecl>,
  { owner, self, direction, isData, names }: Holder,
): ts.Field | undefined {
  const { payloads } = app;
  const { declaration, origin } = member;
  const { name, at } = declaration;
  if (
    isMarkedHidden(declaration) || app.discovery.ignores(declaration) || (isData && isLeftOut(declaration, direction))
  ) {
    return undefined;
  }

  const declared = payloads.run(() => (isData ? declaredProperty : propertyOfAnyInstance)(payloads, member, self), {
    at,
  });
  const held = heldValue(app, member, { declared, direction });
  const value = isData && direction === "output" ? transformed(app, held.value, member) : held.value;

  const json = app.jsonForm(at, isData ? [insideData(app, direction)] : []);
  const context = { self: member.owner, origin, static: owner.name, this: self, at };
  const parameterDoc = declaration.isPromoted ? origin.methods.get("__construct")?.doc?.parameter(name) : undefined;
  const optional = held.optional || isMarkedOptional(declaration) || isMarkedOptional(owner) ||
    (isData && direction === "output" && mayBeLeftOutByClass(app, self, name));
  return {
    name: isData ? mappedName(app, member, { owner, direction }) : name,
    type: attributedType(app, { declaration, origin, context, json, names }) ?? json.typeOf(value),
    ...(optional && { optional }),
    origin: `property $${name}`,
    originKind: "property",
    doc: documentationOf(
      declaration.doc,
      declaration.doc?.summary || (declaration.doc?.variable(name) ?? parameterDoc)?.description,
    ),
  };
}
