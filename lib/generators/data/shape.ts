/** The type of one class's instances in JSON. */
import { isRecord } from "../../base/json.ts";
import { positional } from "../../eval/arguments.ts";
import { asArray, listOf, mapOf, mapValues } from "../../eval/values/array.ts";
import { toData } from "../../eval/values/data.ts";
import { declaredProperty } from "../../eval/declared.ts";
import { filterAlternatives, isNull, mapAlternatives } from "../../eval/values/join.ts";
import { propertyOfAnyInstance } from "../../eval/properties.ts";
import {
  alternatives,
  classOf,
  instanceOf,
  INT,
  isNever,
  type ObjectValue,
  serialisedAs,
  type Single,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import type { ClassDecl, PropertyDecl } from "../../php/ast.ts";
import { attributesNamed, type Member } from "../../project/members.ts";
import * as ts from "../../types/type.ts";
import type { Stages } from "../../laravel/stages.ts";
import { readAttribute } from "../../laravel/runtime/attributes.ts";
import { isIgnored } from "../../laravel/source/discovery.ts";
import { documentationOf } from "../../laravel/source/documentation.ts";
import type { JsonForm } from "../../laravel/runtime/json_form.ts";
import { serialisedValue } from "../../laravel/runtime/serialisers.ts";
import {
  BASE_DATA,
  CLOSURE_LAZY,
  dataAttribute,
  dataSetting,
  laravelData,
  LAZY,
  OPTIONAL,
} from "../../packages/laravel_data/classes.ts";
import { insideData } from "../../packages/laravel_data/json.ts";
import { isMarked, transformerAttribute } from "../../packages/typescript_transformer/marker.ts";
import { mappedName, type MappingDirection } from "../../packages/laravel_data/name_mapping.ts";
import { attributedType, type LiteralNames } from "../../packages/typescript_transformer/type_attributes.ts";
import { typeParametersOf } from "../../packages/typescript_transformer/type_parameters.ts";

const TS_HIDDEN = transformerAttribute("Hidden").name;
const TS_OPTIONAL = transformerAttribute("Optional").name;
const COLLECTION_OF = dataAttribute("DataCollectionOf", "class");
const TRANSFORMERS = [dataAttribute("WithTransformer", "class"), dataAttribute("WithCastAndTransformer", "class")];

/** The attributes that keep a property out of what is sent, and out of what is accepted. */
const LEFT_OUT: Readonly<Record<MappingDirection, readonly string[]>> = {
  output: [dataAttribute("Hidden").name],
  input: [
    "Computed",
    "FromAuthenticatedUser",
    "FromAuthenticatedUserProperty",
    "FromContainer",
    "FromContainerProperty",
    "FromRouteParameter",
    "FromRouteParameterProperty",
  ]
    .map((name) => dataAttribute(name).name),
};

export function shapeOf(
  app: Stages,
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
  { project }: Stages,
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
  app: Stages,
  member: Member<PropertyDecl>,
  { owner, self, direction, isData, names }: Holder,
): ts.Field | undefined {
  const { payloads, project } = app;
  const { declaration, origin } = member;
  const { name, at } = declaration;
  const isInput = direction === "input";
  const has = (...attributes: readonly string[]): boolean => attributesNamed(declaration, ...attributes).length > 0;
  if (
    has(TS_HIDDEN, ...(isData ? LEFT_OUT[direction] : [])) || isIgnored(declaration) ||
    (isInput && declaration.isVirtual)
  ) return undefined;

  const declared = payloads.run(() => (isData ? declaredProperty : propertyOfAnyInstance)(payloads, member, self), {
    at,
  });
  const isA = (one: Single, className: string): boolean => project.isA(classOf(one) ?? "", className);
  const mayBeLeftOut = (one: Single): boolean =>
    isA(one, OPTIONAL) || (!isInput && isA(one, LAZY) && !isA(one, CLOSURE_LAZY));
  const held = filterAlternatives(declared, (one) => !isA(one, OPTIONAL) && !isA(one, LAZY));
  let value = isNever(held)
    ? unknown(`$${name} declares no type besides Lazy or Optional`, at)
    : withItemClass(app, held, member);
  if (isData && !isInput) value = transformed(app, value, member);

  const json = app.jsonForm(at, isData ? [insideData(app, direction)] : []);
  const context = { self: member.owner, origin, static: owner.name, this: self, at };
  const parameterDoc = declaration.isPromoted ? origin.methods.get("__construct")?.doc?.parameter(name) : undefined;
  const optional = alternatives(declared).some(mayBeLeftOut) || has(TS_OPTIONAL) ||
    attributesNamed(owner, TS_OPTIONAL).length > 0 ||
    (isInput && (declaration.default !== undefined || isNull(declared) !== false));
  return {
    name: isData ? mappedName(app, member, { owner, direction }) : name,
    type: attributedType(app, { declaration, origin, context, json, names }) ?? json.typeOf(value),
    ...(optional && { optional }),
    origin: `property $${name}`,
    doc: documentationOf(
      declaration.doc,
      declaration.doc?.summary || (declaration.doc?.variable(name) ?? parameterDoc)?.description,
    ),
  };
}

/** Applies `#[DataCollectionOf]`. */
function withItemClass(app: Stages, value: Value, member: Member<PropertyDecl>): Value {
  const className = readAttribute(app, COLLECTION_OF, member)?.text("class");
  if (!className) return value;
  const item = instanceOf(className);
  return mapAlternatives(value, (one) => {
    if (one.kind === "array") return one.rest?.key.kind === "string" ? mapOf(one.rest.key, item) : listOf(item);
    if (one.kind !== "object" || !app.project.isA(one.class, "Traversable")) return one;
    return { ...one, typeArguments: [one.typeArguments.at(-2) ?? INT, item] };
  });
}

/** Applies the property's own transformer, or the one that `config/data.php` has for its class. */
function transformed(app: Stages, value: Value, member: Member<PropertyDecl>): Value {
  const { payloads, project } = app;
  const own = TRANSFORMERS.map((kind) => readAttribute(app, kind, member)?.text("class")).find(Boolean);
  const configured = toData(dataSetting(app, "transformers"));
  return mapAlternatives(value, (one) => {
    const [, general] = Object.entries(isRecord(configured) ? configured : {}).find(([name]) =>
      project.isA(classOf(one) ?? "", name)
    ) ?? [];
    const transformer = own ?? general;
    // The package's own transformers give what `insideData` does.
    if (one.kind === "null" || typeof transformer !== "string" || transformer.startsWith(laravelData(""))) return one;
    const args = positional(instanceOf(laravelData("Support\\DataProperty")), one);
    return payloads.run(() => payloads.method(instanceOf(transformer), "transform", args), {
      at: member.declaration.at,
    });
  });
}

/** What `with()` adds. */
function appendedFields({ project, payloads }: Stages, self: ObjectValue, json: JsonForm): ts.Field[] {
  if (!project.members.method(self.class, "with")) return [];
  const added = payloads.run(() => {
    return mapValues(
      asArray(payloads.method(self, "with")),
      (value) => value.kind === "closure" ? value.invoke(positional(self)) : value,
    );
  });
  return json.fieldsOf(asArray(added).entries);
}
