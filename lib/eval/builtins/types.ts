/** The functions that ask about types, classes and constants. */
import { anyArray, fromPairs } from "../values/array.ts";
import type { CastTarget } from "../../php/ast.ts";
import type { Call } from "../call.ts";
import { cast, propertiesOf } from "../casts.ts";
import { classConstant, namedConstant } from "../constants.ts";
import { isTruthy, parseNumber } from "../values/convert.ts";
import { agreed, mapAlternatives } from "../values/join.ts";
import type { Handler, HandlerTable } from "../library.ts";
import { isInstance } from "../objects.ts";
import { testType, TYPE_TESTS } from "../values/type_tests.ts";
import {
  BOOL,
  bool,
  classOf,
  FALSE,
  instanceOf,
  INT,
  knownString,
  NULL,
  type Single,
  STRING,
  string,
  TRUE,
  type Value,
} from "../values/value.ts";

const TYPE_NAMES: Readonly<Record<string, string>> = {
  null: "NULL",
  bool: "boolean",
  int: "integer",
  float: "double",
  string: "string",
  array: "array",
};

export function typeFunctions(): HandlerTable {
  return {
    [`${Object.keys(TYPE_TESTS).join(" ")}(value)`]: (call) =>
      bool(testType(call.name.toLowerCase(), call.argument("value") ?? NULL).truth),
    "is_numeric(value)": asking((one) => {
      if (one.kind !== "string") return one.kind === "int" || one.kind === "float";
      return one.value === undefined ? undefined : parseNumber(one.value)?.isWhole ?? false;
    }),
    "is_iterable(value)": asking((one, { evaluator }) =>
      one.kind === "array" || isInstance(evaluator, one, "Traversable")
    ),
    "is_countable(value)": asking((one, { evaluator }) =>
      one.kind === "array" || isInstance(evaluator, one, "Countable")
    ),
    "is_callable(value, syntax_only, callable_name)": asking(({ kind }) =>
      kind === "closure" || (["string", "array", "object", "case"].includes(kind) ? undefined : false)
    ),
    "intval(value, base)": (call) => call.argument("base") ? INT : casting("int")(call),
    "floatval doubleval(value)": casting("float"),
    "strval(value)": casting("string"),
    "boolval(value)": casting("bool"),
    "gettype(value)": describing(({ kind }) => string(TYPE_NAMES[kind] ?? "object")),
    "get_debug_type(value)": describing((one) => classOf(one) === undefined ? string(one.kind) : classNameOf(one)),
    "get_class(object)": (call) =>
      call.argument("object") ? describing(classNameOf)(call) : string(call.frame?.scope.self?.name),
    "get_parent_class(object_or_class)"(call) {
      const [subject] = call.arguments.positional;
      const name = knownString(subject?.kind === "object" ? classNameOf(subject) : subject);
      const declaration = subject ? call.evaluator.project.findClass(name ?? "") : call.frame?.scope.self;
      return declaration && (declaration.parent ? string(declaration.parent) : bool(false));
    },
    get_called_class: (call) => string(call.frame?.scope.static),
    "class_exists(class, autoload)": declaring("class", "enum"),
    "interface_exists(interface, autoload)": declaring("interface"),
    "trait_exists(trait, autoload)": declaring("trait"),
    "enum_exists(enum, autoload)": declaring("enum"),
    "function_exists(function)"(call) {
      const { project, library, execution } = call.evaluator;
      const name = call.text("function")?.replace(/^\\/, "") ?? "";
      // A guard around the function's own declaration must not hide it, so only built-in functions are sure.
      const isOwn = execution.functions.has(name.toLowerCase()) || project.findFunction(name);
      return !isOwn && library.functionHandlers(name).length > 0 ? TRUE : BOOL;
    },
    "method_exists(object_or_class, method)": having((call, className, name) =>
      call.evaluator.project.members.method(className, name) !== undefined
    ),
    "property_exists(object_or_class, property)": having((call, className, name) =>
      call.evaluator.project.members.of(className).properties.has(name)
    ),
    "is_a(object_or_class, class, allow_string)": (call) =>
      inherits(call, { allowsName: call.argument("allow_string") ?? FALSE, isStrict: false }),
    "is_subclass_of(object_or_class, class, allow_string)": (call) =>
      inherits(call, { allowsName: call.argument("allow_string") ?? TRUE, isStrict: true }),
    "defined(constant_name)"(call) {
      const value = constantNamed(call, call.text("constant_name"));
      return value && value.kind !== "unknown" ? TRUE : BOOL;
    },
    "constant(name)": (call) =>
      mapAlternatives(
        call.argument("name") ?? NULL,
        (one) => constantNamed(call, knownString(one)) ?? call.unknown("the constant is not known"),
      ),
    "get_object_vars(object)": (call) =>
      mapAlternatives(call.argument("object") ?? NULL, (one) => objectVariables(one, call)),
  };
}

function asking(ask: (value: Single, call: Call) => boolean | undefined): Handler {
  return (call) =>
    bool(agreed(call.argument("value") ?? NULL, (one) => one.kind === "unknown" ? undefined : ask(one, call)));
}

function casting(to: CastTarget): Handler {
  return (call) => cast(call.evaluator, call.argument("value") ?? NULL, to);
}

function describing(describe: (value: Single, call: Call) => Value): Handler {
  return (call) =>
    mapAlternatives(call.argument(0) ?? NULL, (one) => {
      return one.kind === "unknown" ? STRING : describe(one, call);
    });
}

function isExact(value: Single): boolean {
  return value.kind !== "object" || value.cells !== undefined;
}

function classNameOf(value: Single): Value {
  const className = classOf(value);
  if (!className || className.includes("@")) return STRING;
  return isExact(value) ? string(className) : { kind: "string", instance: instanceOf(className) };
}

/** A class that cannot be seen may come from a package that is not installed here. */
function declaring(...kinds: string[]): Handler {
  return (call) => {
    const name = call.text(0)?.replace(/^\\/, "");
    const declaration = name ? call.evaluator.project.findClass(name) : undefined;
    return bool(declaration && kinds.includes(declaration.kind));
  };
}

function having(has: (call: Call, className: string, name: string) => boolean): Handler {
  return (call) => {
    const { project } = call.evaluator;
    const name = knownString(call.argument(1));
    return bool(agreed(call.argument("object_or_class") ?? NULL, (one) => {
      const className = knownString(one)?.replace(/^\\/, "") ?? classOf(one);
      if (!className || name === undefined) return undefined;
      if (has(call, className, name)) return true;
      const isAllSeen = [...project.ancestors(className)].every((ancestor) => project.findClass(ancestor));
      return isAllSeen && isExact(one) && !(one.kind === "object" && one.cells?.has(name)) ? false : undefined;
    }));
  };
}

function inherits(call: Call, { allowsName, isStrict }: { allowsName: Value; isStrict: boolean }): Value {
  const { evaluator } = call;
  const ancestor = call.text("class")?.replace(/^\\/, "");
  if (ancestor === undefined) return BOOL;
  return bool(agreed(call.argument("object_or_class") ?? NULL, (one) => {
    if (one.kind === "string" && !isTruthy(allowsName)) return isTruthy(allowsName);
    const name = knownString(one)?.replace(/^\\/, "");
    if (one.kind === "string" && !name) return undefined;
    const object = name ? { ...instanceOf(name), cells: new Map() } : one;
    if (isStrict && classOf(object)?.toLowerCase() === ancestor.toLowerCase()) {
      return isExact(object) ? false : undefined;
    }
    return isInstance(evaluator, object, ancestor);
  }));
}

function constantNamed({ evaluator, at }: Call, written: string | undefined): Value | undefined {
  const [owner, name] = written?.replace(/^\\/, "").split("::") ?? [];
  if (name !== undefined) return classConstant(evaluator, { className: owner, name, at });
  return owner && at ? namedConstant(evaluator, [owner], at) : undefined;
}

function objectVariables(object: Single, call: Call): Value {
  const { evaluator, frame } = call;
  const className = classOf(object);
  if (object.kind !== "object" || !className) return anyArray(call.unknown());
  const members = evaluator.project.members.of(className).properties;
  const self = frame?.scope.self?.name;
  const isVisible = (name: string): boolean => {
    const member = members.get(name);
    if (!member || member.declaration.visibility === "public") return true;
    if (member.declaration.visibility === "private") return member.owner.name === self;
    return self !== undefined &&
      (evaluator.project.isA(self, member.owner.name) || evaluator.project.isA(member.owner.name, self));
  };
  if (object.cells) return propertiesOf(object, isVisible);
  if (members.size === 0) return anyArray(call.unknown());
  const names = [...members].filter(([name, { declaration }]) => !declaration.isStatic && isVisible(name)).map((
    [name],
  ) => name);
  return {
    ...fromPairs(names.map((name) => [name, evaluator.property(object, name, call.at)])),
    isOrdered: names.length < 2,
  };
}
