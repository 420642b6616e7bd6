/** `#[TSType]`: a class's public properties, by the mapping table of laravel-ts-annotations. */
import type { Span } from "../../base/diagnostic.ts";
import { backingValue } from "../../eval/constants.ts";
import { declaredProperty, propertyDocType, valueOfType } from "../../eval/declared.ts";
import { toData } from "../../eval/values/data.ts";
import { listOf, mapOf } from "../../eval/values/array.ts";
import { alternatives, instanceOf, type Single } from "../../eval/values/value.ts";
import type { ClassDecl, PropertyDecl } from "../../php/ast.ts";
import type { PhpType } from "../../php/php_type.ts";
import type { Member } from "../../project/members.ts";
import * as ts from "../../types/type.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { CARBON_INTERFACE, ENUMERABLE } from "../../laravel/support/names.ts";
import { JsonForm } from "../../laravel/runtime/json_form.ts";

/** What a class is called in the file that is being written. */
export type ClassNamer = (className: string, at: Span) => ts.Type;

const ANY_LIST = ts.array(ts.UNKNOWN);

const KEYWORDS: Readonly<Record<string, ts.Type>> = {
  string: ts.STRING,
  int: ts.NUMBER,
  float: ts.NUMBER,
  bool: ts.BOOLEAN,
  true: ts.literal(true),
  false: ts.literal(false),
  null: ts.NULL,
  mixed: ts.ANY,
  object: ts.record(ts.UNKNOWN),
};

export function classType(app: Runtime, owner: ClassDecl, nameClass: ClassNamer): ts.Type {
  const missing = app.project.missingAncestor(owner.name);
  const isInterface = missing &&
    app.project.members.lineage(owner.name).some(({ interfaces }) => interfaces.includes(missing));
  if (missing && !isInterface) app.losses.noteUnseen(missing, owner.at);
  return ts.object(
    app.project.members.publicProperties(owner.name).map((member) => ({
      name: member.declaration.name,
      type: propertyType(app, member, { owner, nameClass }),
      readonly: member.declaration.isReadonly,
    })),
  );
}

function propertyType(
  app: Runtime,
  member: Member<PropertyDecl>,
  { owner, nameClass }: { owner: ClassDecl; nameClass: ClassNamer },
): ts.Type {
  const { project, payloads: evaluator } = app;
  const { type, at } = member.declaration;
  if (!type) return ts.UNKNOWN;

  function ofClass(className: string): ts.Type {
    if (className === "" || className === "stdClass") return KEYWORDS.object;
    if (/^Carbon\\Carbon(?!Period)/i.test(className) || project.isA(className, CARBON_INTERFACE)) return ts.STRING;
    return project.isA(className, ENUMERABLE) ? ANY_LIST : nameClass(className, at);
  }

  const json: JsonForm = new JsonForm([(object) => {
    if (object.kind === "case") {
      const value = backingValue(evaluator, object);
      return ts.literal((value && toData(value)) as string | number | undefined ?? object.name);
    }
    if (object.class === "stdClass" && object.cells) return ts.object(json.fieldsOf(object.cells));
    if (!project.isA(object.class, ENUMERABLE) || object.typeArguments.length === 0) return ofClass(object.class);
    const [item, key] = object.typeArguments.toReversed();
    return json.typeOf(key?.kind === "string" ? mapOf(key, item) : listOf(item));
  }], at);

  /** What PHPDoc says about one alternative of the native type, if it says more than the table. */
  function sharpened(applies: (one: Single) => boolean): ts.Type | undefined {
    if (!propertyDocType(member)) return undefined;
    const declared = evaluator.run(() => declaredProperty(evaluator, member, instanceOf(owner.name)));
    const types = alternatives(declared).filter(applies).map((one) => {
      const isBare = one.kind === "array" && one.entries.size === 0 && one.rest?.value.kind === "unknown" &&
        one.rest.key.kind !== "string";
      return isBare ? ANY_LIST : json.typeOf(one);
    });
    return types.length > 0 ? ts.union(...types) : undefined;
  }

  function map(native: PhpType): ts.Type {
    if (native.kind === "union") return ts.union(...native.members.map(map));
    if (native.kind === "intersection") return ts.intersection(...native.members.map(map));
    if (native.kind === "keyword") {
      if (native.name !== "array" && native.name !== "iterable") return KEYWORDS[native.name] ?? ts.UNKNOWN;
      return sharpened(({ kind }) => kind === "array") ?? ANY_LIST;
    }
    const object = valueOfType(evaluator, native, { self: member.owner, static: owner.name });
    if (object.kind !== "object") return ts.UNKNOWN;
    if (!project.isA(object.class, ENUMERABLE)) return ofClass(object.class);
    return sharpened((one) => one.kind === "object" && project.isA(one.class, ENUMERABLE)) ?? ANY_LIST;
  }

  return map(type);
}
