/** Both styles of accessor: `getFullNameAttribute()`, and `fullName(): Attribute`. */
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import { fill } from "../../eval/conform.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import type { Library } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { alternatives, NULL, unknown, type Value } from "../../eval/values/value.ts";
import type { FunctionDecl } from "../../php/ast.ts";
import { sameName } from "../../php/names.ts";
import type { Runtime } from "../runtime/mod.ts";
import { camel, snake, studly } from "../support/letter_case.ts";
import type { Stored } from "./casts.ts";
import type { Instance } from "./state.ts";
import { ATTRIBUTE } from "../eloquent/classes.ts";

export function addAttributeClass(library: Library): void {
  const made = (call: Call, getter: Value = NULL, setter: Value = NULL): Value =>
    allocate(call.evaluator, ATTRIBUTE, [["#get", getter], ["#set", setter]]);
  library.addBehaviour(ATTRIBUTE, {
    methods: {
      "__construct make(get, set)": (call) => made(call, call.argument("get"), call.argument("set")),
      "get(get)": (call) => made(call, call.argument("get")),
      "set(set)": (call) => made(call, NULL, call.argument("set")),
      "shouldCache withoutObjectCaching": "static",
    },
  });
}

function returnsAttribute({ returnType }: FunctionDecl): boolean {
  return returnType?.kind === "class" && sameName(returnType.name, ATTRIBUTE);
}

/** The method that may be the accessor of an attribute. One that returns an `Attribute` may have only a setter. */
export function accessorMethod(app: Runtime, className: string, name: string): FunctionDecl | undefined {
  const classic = app.project.members.method(className, `get${studly(name)}Attribute`)?.declaration;
  return classic ?? attributeMethod(app, className, name);
}

export function isClassic(accessor: FunctionDecl): boolean {
  return !returnsAttribute(accessor);
}

/** The one attribute that `toArray()` applies an accessor to: `getTier1Attribute` is not that of `tier_1`. */
export function mutatedName(accessor: FunctionDecl, isSnake: boolean): string {
  const name = isClassic(accessor) ? accessor.name.slice("get".length, -"Attribute".length) : accessor.name;
  return isSnake ? snake(name) : name[0].toLowerCase() + name.slice(1);
}

/** The method that returns an attribute's `Attribute`. */
export function attributeMethod({ project }: Runtime, className: string, name: string): FunctionDecl | undefined {
  const method = project.members.method(className, camel(name))?.declaration;
  return method && returnsAttribute(method) ? method : undefined;
}

/** The `set` of an attribute's `Attribute`. */
export function setterOf(evaluator: Evaluator, { model, object }: Instance, name: string): Value | undefined {
  const method = attributeMethod(model.app, model.name, name);
  const attribute = method && evaluator.method(object, method.name);
  const setter = attribute?.kind === "object" ? attribute.cells?.get("#set")?.value : undefined;
  return setter?.kind === "null" ? undefined : setter;
}

/** The attributes that a model has accessor methods for. */
export function accessorNames({ project }: Runtime, className: string): string[] {
  return [...project.members.of(className).methods.values()].flatMap(({ declaration }) => {
    const name = /^get(.+)Attribute$/.exec(declaration.name)?.[1] ??
      (returnsAttribute(declaration) ? declaration.name : undefined);
    return name ? snake(name) : [];
  });
}

/** `undefined` if the method defines no getter. */
export function applyAccessor(
  { payloads }: Runtime,
  method: FunctionDecl,
  { model, raw, attributes }: Stored,
): Value | undefined {
  let hasGetter = true;
  const value = payloads.run(() => {
    if (!returnsAttribute(method)) return payloads.method(model, method.name, { ...positional(raw), at: method.at });
    const attribute = payloads.method(model, method.name);
    const getterOf = (one: Value): Value | undefined =>
      one.kind === "object" ? one.cells?.get("#get")?.value : undefined;
    hasGetter = alternatives(attribute).some((one) => getterOf(one)?.kind !== "null");
    return mapAlternatives(attribute, (one) => {
      const getter = getterOf(one);
      if (getter?.kind === "null") return raw;
      const result = getter
        ? payloads.call(getter, { ...positional(raw, attributes), at: method.at })
        : unknown("its getter is not known", method.at);
      // `@return Attribute<string, never>`.
      const [declared] = one.kind === "object" ? one.typeArguments : [];
      return declared ? fill(payloads, result, declared) : result;
    });
  }, { at: method.at });
  return hasGetter ? value : undefined;
}
