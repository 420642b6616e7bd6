/** What properties, parameters and functions are declared to hold, natively and in PHPDoc. */
import type { ClassDecl, FunctionDecl, Parameter, PropertyDecl } from "../php/ast.ts";
import type { Docblock } from "../php/docblock.ts";
import { type PhpType, unionMembers } from "../php/php_type.ts";
import type { Member } from "../project/members.ts";
import type { Arguments } from "./arguments.ts";
import { anyValue } from "./values/array.ts";
import { fill, fillProperty, type PropertyTag } from "./conform.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Frame, Scope } from "./frame.ts";
import { either, widen } from "./values/join.ts";
import { type TypeContext, valueOfType } from "./type_values.ts";
import { alternatives, instanceOf, NULL, type ObjectValue, unknown, type Value } from "./values/value.ts";

export { typeArgumentsAs, type TypeContext, valueOfType } from "./type_values.ts";

/** A native type as PHPDoc sharpens it; unknown if there is neither. */
function declaredAs(
  evaluator: Evaluator,
  types: { native?: PhpType; doc?: PhpType; what: string; tag?: PropertyTag },
  context: TypeContext,
): Value {
  const [native, doc] = [types.native, types.doc].map((type) => type && valueOfType(evaluator, type, context));
  if (!native || !doc) return native ?? doc ?? unknown(`${types.what} has no declared type`, context.at);
  return types.tag
    ? fillProperty(evaluator, { proven: native, documented: doc }, types.tag)
    : fill(evaluator, native, doc);
}

/** The PHPDoc type of a property: its own `@var`, its constructor's `@param`, or the class's `@property`. */
export function propertyDocType({ declaration, origin }: Member<PropertyDecl>): PhpType | undefined {
  const { name, doc, isPromoted } = declaration;
  return (doc?.variable(name) ?? (isPromoted ? origin.methods.get("__construct")?.doc?.parameter(name) : undefined) ??
    origin.doc?.properties.find(({ variable }) => variable === name))?.type;
}

export function declaredProperty(evaluator: Evaluator, member: Member<PropertyDecl>, object: ObjectValue): Value {
  const { declaration: { name, type, at, default: initial }, owner, origin } = member;
  const context = { self: owner, origin, static: object.class, this: object, at };
  const tag = { className: origin.name, name, at: member.declaration.doc?.at ?? at };
  const types = { native: type, doc: propertyDocType(member), what: `the property $${name}`, tag };
  const value = declaredAs(evaluator, types, context);
  return !type && initial?.kind === "literal" && initial.value === null ? either(value, NULL) : value;
}

/** What `@property` on a class or one of its ancestors says. */
export function documentedProperty(evaluator: Evaluator, object: ObjectValue, name: string): Value | undefined {
  return propertyTag(evaluator, object, name)?.documented;
}

/** The same, with where it is said. */
export function propertyTag(
  evaluator: Evaluator,
  object: ObjectValue,
  name: string,
): { documented: Value; tag: PropertyTag } | undefined {
  for (const ancestor of evaluator.project.ancestors(object.class)) {
    const origin = evaluator.project.findClass(ancestor);
    const type = origin?.doc?.properties.find(({ variable }) => variable === name)?.type;
    if (!type) continue;
    const { at } = origin!.doc!;
    const documented = valueOfType(evaluator, type, { self: origin, origin, static: object.class, this: object, at });
    return { documented, tag: { className: object.class, name, at } };
  }
  return undefined;
}

/** What the source proves of a property, as its `@property` tag sharpens it. */
export function withPropertyTag(
  evaluator: Evaluator,
  proven: Value,
  { object, name }: { object: ObjectValue; name: string },
): Value {
  const found = propertyTag(evaluator, object, name);
  if (!found) return proven;
  // What one instance holds is no fault of a tag that describes the usual one.
  return object.cells
    ? fill(evaluator, proven, found.documented)
    : fillProperty(evaluator, { proven, documented: found.documented }, found.tag);
}

/** A value as `@var` above a `return` or an array item sharpens it. */
export function withVarTag(proven: Value, doc: Docblock, { evaluator, scope }: Frame): Value {
  const type = doc.variable("")?.type;
  return type ? fill(evaluator, proven, valueOfType(evaluator, type, { ...scope, at: doc.at })) : proven;
}

export function declaredParameter(evaluator: Evaluator, { name, type, at }: Parameter, scope: Scope): Value {
  const doc = scope.function?.doc?.parameter(name)?.type;
  return declaredAs(evaluator, { native: type, doc, what: `the parameter $${name}` }, { ...scope, at });
}

export function declaredReturn(
  evaluator: Evaluator,
  scope: Scope & { function: FunctionDecl },
  args?: Arguments,
): Value {
  const { name, returnType, at } = scope.function;
  const { doc, origin } = inheritedDoc(evaluator, scope);
  const templates = doc && args && inferTemplates(scope.function, doc, args);
  const context = { ...scope, origin, at, templates };
  return declaredAs(evaluator, { native: returnType, doc: doc?.returnType, what: `${name}()` }, context);
}

/** A method without `@return` has that of the method it overrides. */
function inheritedDoc(
  { project }: Evaluator,
  scope: Scope & { function: FunctionDecl },
): { doc?: Docblock; origin?: ClassDecl } {
  const { doc, name } = scope.function;
  if (doc?.returnType || !scope.self || name === "{closure}") return { doc, origin: scope.origin };
  const origin = [...project.ancestors(scope.self.name)].map((ancestor) => project.findClass(ancestor))
    .find((ancestor) => ancestor?.methods.get(name.toLowerCase())?.doc?.returnType);
  return origin ? { doc: origin.methods.get(name.toLowerCase())!.doc, origin } : { doc, origin: scope.origin };
}

/** What a function's templates stand for, from parameters typed `T`, `class-string<T>`, `array<T>` or `Box<T>`. */
function inferTemplates({ parameters }: FunctionDecl, doc: Docblock, args: Arguments): Map<string, Value> {
  const names = new Set(doc.templates.map(({ name }) => name));
  const inferred = new Map<string, Value>();
  const match = (type: PhpType | undefined, value: Value | undefined): void => {
    if (!type || !value) return;
    if (type.kind === "union") return unionMembers(type).forEach((member) => match(member, value));
    if (type.kind !== "class" && type.kind !== "keyword") return;
    if (type.kind === "class" && names.has(type.written)) inferred.set(type.written, widen(value));
    for (const one of alternatives(value)) {
      if (one.kind === "string" && type.name === "class-string") {
        match(type.arguments[0], one.value ? instanceOf(one.value) : one.instance);
      }
      if (one.kind === "array") match(type.arguments.at(-1), anyValue(one));
      if (one.kind === "object") match(type.arguments.at(-1), one.typeArguments.at(-1));
    }
  };
  if (names.size > 0) {
    parameters.forEach(({ name }, position) =>
      match(doc.parameter(name)?.type, args.positional[position] ?? args.named?.get(name))
    );
  }
  return inferred;
}
