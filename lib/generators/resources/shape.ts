/** The type of one resource class. */
import { isRecord, type Json } from "../../base/json.ts";
import { valueOfType, withPropertyTag } from "../../eval/declared.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { mapValues } from "../../eval/values/array.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { alternatives, firstUnknown, instanceOf, knownString, type Value } from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { nodesOfFunctions } from "../../php/walk.ts";
import * as ts from "../../types/type.ts";
import type { ModelStage } from "../../laravel/models/mod.ts";
import { readAttribute } from "../../laravel/runtime/attributes.ts";
import { typeOfPhp } from "../../packages/typescript_transformer/type_attributes.ts";
import { asEncoded } from "../../laravel/runtime/encoded.ts";
import type { JsonForm } from "../../laravel/runtime/json_form.ts";
import { fieldOverrides } from "../../laravel/models/overrides.ts";
import { RESOURCE_COLLECTION } from "../../laravel/resources/classes.ts";
import type { Resources } from "../../laravel/resources/instances.ts";
import { overridesResolving, resolveResource, sendsModelAsItIs } from "../../laravel/resources/resolve.ts";

const ARRAY_SHAPE = { name: "JetBrains\\PhpStorm\\ArrayShape", parameters: ["shape"] };

const GUESSES: readonly (readonly [RegExp, ts.Type])[] = [
  [/^(?:is|has|can)_/, ts.BOOLEAN],
  [/(?:^|_)(?:id|count)$/, ts.NUMBER],
  [/(?:_at|_date|(?:^|_)(?:url|email|name))$/, ts.STRING],
];

export function resourceShape(resources: Resources, owner: ClassDecl): ts.Type {
  const { app } = resources;
  const json = app.jsonForm(owner.at);
  const type = declaredShape(app, owner, json) ??
    json.typeOf(asEncoded(app, inferredShape(resources, owner), json));
  const overrides = fieldOverrides(app, owner);
  return mapFields(type, (field) => {
    const override = overrides.get(field.name);
    if (override) {
      return {
        ...field,
        type: override.type,
        optional: field.optional || override.optional,
        origin: override.origin,
        originKind: undefined,
      };
    }
    return field.type.kind === "unknown" ? { ...field, type: standIn(app, field) } : field;
  });
}

function inferredShape(resources: Resources, owner: ClassDecl): Value {
  const { payloads, project } = resources.app;
  const self = instanceOf(owner.name);
  const isBare = !overridesResolving(payloads, owner.name) && !project.isA(owner.name, RESOURCE_COLLECTION);
  return payloads.run(() => {
    const wrapped = isBare ? resources.wrapped(payloads, self) : undefined;
    if (wrapped && sendsModelAsItIs(resources.app, owner.name, wrapped)) return wrapped;
    return withPropertyTags(payloads, owner, resolveResource(payloads, self));
  }, { at: owner.at });
}

/** Whether a class states its whole type, which then holds for every instance. */
export function declaresShape(app: ModelStage, className: string): boolean {
  const method = app.project.members.method(className, "toArray")?.declaration;
  const mayDeclare = method && (method.attributes.length > 0 || method.doc?.returnType);
  const owner = mayDeclare ? app.project.findClass(className) : undefined;
  return owner !== undefined && declaredShape(app, owner, app.jsonForm(owner.at)) !== undefined;
}

/** `#[ArrayShape]`, or `@return array{...}`. */
function declaredShape(app: ModelStage, owner: ClassDecl, json: JsonForm): ts.Type | undefined {
  const { payloads } = app;
  const member = app.project.members.method(owner.name, "toArray");
  if (!member) return undefined;
  const { declaration, origin } = member;
  const context = { function: declaration, self: member.owner, origin, static: owner.name, at: declaration.at };
  const convert = (data: Json): ts.Type => {
    if (!isRecord(data)) return typeOfPhp(app, String(data), { origin, context, json });
    return ts.object(
      Object.entries(data).map(([name, item]) => ({ name, type: convert(item as Json), origin: "#[ArrayShape]" })),
    );
  };
  const attribute = readAttribute(app, ARRAY_SHAPE, { declaration, owner: origin })?.data("shape");
  if (attribute) return convert(attribute);
  const documented = declaration.doc?.returnType;
  if (!documented) return undefined;
  const shapes = alternatives(payloads.run(() => valueOfType(payloads, documented, context)));
  const isShape = shapes.every((one) => one.kind === "array" && one.entries.size > 0 && !one.rest);
  return isShape ? ts.union(...shapes.map((shape) => json.typeOf(shape))) : undefined;
}

/** A `@property` sharpens the key of its name. If the class reads `$this->name`, the tag is about that read instead. */
function withPropertyTags(evaluator: Evaluator, owner: ClassDecl, resolved: Value): Value {
  const tagged = new Set(owner.doc?.properties.map(({ variable }) => variable));
  const sharpened = (value: Value, name: string | undefined): Value => {
    if (name === undefined || name === "resource" || !tagged.has(name)) return value;
    if (!firstUnknown(value) && readsOwnProperty(owner, name)) return value;
    return withPropertyTag(evaluator, value, { object: instanceOf(owner.name), name });
  };
  return tagged.size === 0 ? resolved : mapAlternatives(
    resolved,
    (one) => one.kind === "array" ? mapValues(one, (value, key) => sharpened(value, knownString(key))) : one,
  );
}

function readsOwnProperty({ methods }: ClassDecl, property: string): boolean {
  return nodesOfFunctions(methods.values()).some((node) =>
    node.kind === "property" && node.object.kind === "variable" && node.object.name === "this" &&
    node.name.kind === "literal" && node.name.value === property
  );
}

function standIn({ config: { resources } }: ModelStage, { name, type }: ts.Field): ts.Type {
  const guess = resources.guessTypes ? GUESSES.find(([pattern]) => pattern.test(name))?.[1] : undefined;
  return guess ?? { unknown: type, any: ts.ANY, never: ts.NEVER }[resources.fallback];
}

function mapFields(type: ts.Type, change: (field: ts.Field) => ts.Field): ts.Type {
  if (type.kind === "union") return ts.mapChildren(type, (member) => mapFields(member, change));
  return type.kind === "object" ? ts.object(type.fields.map(change), type.rest) : type;
}
