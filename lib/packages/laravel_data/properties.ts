/** What laravel-data makes of a class's properties. */
import { isRecord } from "../../base/json.ts";
import { positional } from "../../eval/arguments.ts";
import { anyValue, asArray, listOf, mapOf, mapValues } from "../../eval/values/array.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { toData } from "../../eval/values/data.ts";
import { filterAlternatives, isNull, mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  classOf,
  instanceOf,
  INT,
  isNever,
  knownString,
  type ObjectValue,
  type Single,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { readAttribute } from "../../laravel/runtime/attributes.ts";
import type { JsonForm } from "../../laravel/runtime/json_form.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import type { PropertyDecl } from "../../php/ast.ts";
import { attributesNamed, type Member } from "../../project/members.ts";
import type { Field } from "../../types/type.ts";
import { CLOSURE_LAZY, dataAttribute, dataSetting, laravelData, LAZY, OPTIONAL } from "./classes.ts";
import type { MappingDirection } from "./name_mapping.ts";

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

export function isLeftOut(property: PropertyDecl, direction: MappingDirection): boolean {
  return attributesNamed(property, ...LEFT_OUT[direction]).length > 0 || (direction === "input" && property.isVirtual);
}

/** What a property holds apart from `Lazy` and `Optional`, and whether its key may be absent. */
export function heldValue(
  app: Runtime,
  member: Member<PropertyDecl>,
  { declared, direction }: { declared: Value; direction: MappingDirection },
): { value: Value; optional: boolean } {
  const { name, at, default: initial } = member.declaration;
  const isInput = direction === "input";
  const isA = (one: Single, className: string): boolean => app.project.isA(classOf(one) ?? "", className);
  const mayBeLeftOut = (one: Single): boolean =>
    isA(one, OPTIONAL) || (!isInput && isA(one, LAZY) && !isA(one, CLOSURE_LAZY));
  const held = filterAlternatives(declared, (one) => !isA(one, OPTIONAL) && !isA(one, LAZY));
  return {
    value: isNever(held)
      ? unknown(`$${name} declares no type besides Lazy or Optional`, at)
      : withItemClass(app, held, member),
    optional: alternatives(declared).some(mayBeLeftOut) ||
      (isInput && (initial !== undefined || isNull(declared) !== false)),
  };
}

/** Applies `#[DataCollectionOf]`. */
function withItemClass(app: Runtime, value: Value, member: Member<PropertyDecl>): Value {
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
export function transformed(app: Runtime, value: Value, member: Member<PropertyDecl>): Value {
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
export function appendedFields({ project, payloads }: Runtime, self: ObjectValue, json: JsonForm): Field[] {
  if (!project.members.method(self.class, "with")) return [];
  const added = payloads.run(() => {
    return mapValues(
      asArray(payloads.method(self, "with")),
      (value) => value.kind === "closure" ? value.invoke(positional(self)) : value,
    );
  });
  return json.fieldsOf(asArray(added).entries);
}

/** Whether a class's `exceptProperties()` or `onlyProperties()` may leave a property out. */
export function mayBeLeftOutByClass({ project, payloads }: Runtime, self: ObjectValue, name: string): boolean {
  const given = (method: string): ArrayValue | undefined =>
    project.members.method(self.class, method) && asArray(payloads.run(() => payloads.method(self, method)));
  const [except, only] = [given("exceptProperties"), given("onlyProperties")];
  // A name is a value, or a key whose value is a condition.
  const isExcepted = except !== undefined &&
    (except.rest !== undefined || except.entries.has(name) ||
      alternatives(anyValue(except)).some((one) => one.kind === "string" && (one.value ?? name) === name));
  const isKept = only === undefined || isTruthy(only) === false ||
    [...only.entries].some(([key, { value, optional }]) =>
      !optional && (key === name ? isTruthy(value) : knownString(value) === name)
    );
  return isExcepted || !isKept;
}
