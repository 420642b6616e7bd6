import type { Argument, Expression, ExpressionOf } from "../php/ast.ts";
import type { Arguments } from "./arguments.ts";
import { anyValue, ArrayBuilder, knownPairs } from "./array.ts";
import { assign, bindReference, escape } from "./assignment.ts";
import { cast, stringify } from "./casts.ts";
import { closureOf } from "./closures.ts";
import { isIdentical } from "./compare.ts";
import { asBoolean, branch, narrowTo, recallFact } from "./conditions.ts";
import { classConstant, globalConstant } from "./constants.ts";
import { isTruthy } from "./convert.ts";
import { callFunction, callMethod, callStatic, callValue } from "./dispatch.ts";
import type { Frame } from "./frame.ts";
import { include } from "./includes.ts";
import { itemsOf, readIndex } from "./indexing.ts";
import { either, filterAlternatives, isNull, mapAlternatives, withoutNull } from "./join.ts";
import { cloneOf, instantiate, resolveClass, withClass } from "./objects.ts";
import { binaryOperation, step, unaryOperation } from "./operators.ts";
import { isPlace, placeOf, readCell } from "./places.ts";
import { readProperty, staticCell } from "./properties.ts";
import { Confluence } from "./store.ts";
import {
  bool,
  float,
  instanceOf,
  int,
  isKnown,
  isNever,
  knownString,
  NEVER,
  NULL,
  string,
  unknown,
  type Value,
} from "./value.ts";

/** With `quietly`, as inside `isset` or before `??`: whatever is missing reads as `null`. */
export function evaluate(expression: Expression, frame: Frame, quietly = false): Value {
  const { evaluator, store } = frame;
  if (!store.isReachable) return NEVER;
  evaluator.spend(1);
  const { at } = expression;
  switch (expression.kind) {
    case "literal": {
      const { value } = expression;
      return value === null ? NULL : typeof value === "string" ? string(value) : bool(value);
    }
    case "int":
      return expression.value > 2 ** 63 ? float(expression.value) : int(expression.value);
    case "float":
      return float(expression.value);
    case "template":
      return expression.parts.reduce<Value>(
        (text, part) => operate(".", text, evaluate(part, frame), frame),
        string(""),
      );
    case "array":
      return arrayLiteral(expression, frame);
    case "variable":
      if (expression.name === "this") {
        return frame.scope.this ?? (quietly ? NULL : unknown("$this is not known here", at));
      }
      return readCell(evaluator, frame.variable(expression.name), quietly);
    case "constant":
      return globalConstant(expression, frame);
    case "functionName":
      return string(expression.name);
    case "className":
      return string(resolveClass(expression.name, frame));
    case "classConstant": {
      const owner = evaluate(expression.class, frame);
      const name = knownString(evaluate(expression.name, frame));
      if (name === undefined) return unknown("the constant's name is not known", at);
      if (name.toLowerCase() === "class" && expression.class.kind === "className") return owner;
      return withClass(evaluator, owner, at, (className, exact) => {
        if (name.toLowerCase() !== "class") return classConstant(evaluator, { className, name, at });
        return exact ? string(className) : { kind: "string", instance: instanceOf(className) };
      });
    }
    case "staticProperty":
      return withClass(evaluator, evaluate(expression.class, frame), at, (className) => {
        return readCell(evaluator, staticCell(evaluator, className, expression), quietly);
      });
    case "property":
    case "index":
    case "methodCall": {
      const { value, isCutShort } = chain(expression, frame, quietly);
      return isCutShort ? either(value, NULL) : value;
    }
    case "call":
      return functionCall(expression, frame);
    case "staticCall":
      return staticCall(expression, frame);
    case "new": {
      const created = evaluate(expression.class, frame);
      const args = evaluateArguments(expression.arguments, expression, frame);
      return withClass(evaluator, created, at, (className, exact) => {
        return exact ? instantiate(evaluator, className, args) : instanceOf(className);
      });
    }
    case "anonymousClass":
      evaluator.project.declare(expression.declaration);
      return string(expression.declaration.name);
    case "closure":
      return closureOf(expression, frame);
    case "assign":
      return assignment(expression, frame);
    case "binary":
      return binary(expression, frame);
    case "unary":
      if (expression.operator === "!") return asBoolean(expression, frame);
      return unaryOperation(expression.operator, evaluate(expression.operand, frame));
    case "instanceof":
      return asBoolean(expression, frame);
    case "update": {
      const place = placeOf(expression.target, frame);
      const before = place.get();
      const after = step(expression.operator, before);
      place.set(after);
      return expression.prefix ? after : before;
    }
    case "cast":
      return cast(evaluator, evaluate(expression.operand, frame), expression.to);
    case "ternary": {
      const { condition, then } = expression;
      const otherwise = (): Value => evaluate(expression.else, frame);
      if (then) return branch(condition, frame, [() => evaluate(then, frame), otherwise]);
      const value = evaluate(condition, frame);
      return orElse(frame, { keeps: isTruthy(value), kept: narrowTo(value, true) }, otherwise);
    }
    case "match":
      return match(expression, frame);
    case "throw":
      return evaluator.raise(evaluate(expression.operand, frame), at);
    case "clone":
      return cloneOf(evaluator, evaluate(expression.operand, frame));
    case "include":
      return include(evaluate(expression.operand, frame), at, frame);
    case "unsupported":
      evaluator.execution.hazards++;
      return unknown(`typeferry cannot evaluate ${expression.what}`, at);
  }
}

function operate(operator: string, left: Value, right: Value, { evaluator }: Frame): Value {
  const result = operator === "."
    ? binaryOperation(operator, stringify(evaluator, left), stringify(evaluator, right))
    : binaryOperation(operator, left, right);
  if (result.kind === "array") evaluator.spend(result.entries.size);
  if (result.kind === "string") evaluator.spend((result.value?.length ?? 0) >> 10);
  if (!isKnown(result)) evaluator.execution.hazards++;
  return result;
}

/** `$a ?: ...` and `$a ?? ...`: the first operand if it is kept, else the fallback. */
function orElse(
  { store }: Frame,
  { keeps, kept }: { keeps: boolean | undefined; kept: Value },
  fallback: () => Value,
): Value {
  return keeps === undefined ? store.fork([() => kept, fallback]) : keeps ? kept : fallback();
}

function unlessNull(value: Value): { keeps: boolean | undefined; kept: Value } {
  const missing = isNull(value);
  return { keeps: missing === undefined ? undefined : !missing, kept: withoutNull(value) };
}

function binary(expression: ExpressionOf<"binary">, frame: Frame): Value {
  const { operator, left, right } = expression;
  if (operator === "&&" || operator === "||") return asBoolean(expression, frame);
  if (operator === "??") return orElse(frame, unlessNull(evaluate(left, frame, true)), () => evaluate(right, frame));
  return operate(operator, ...operands(expression, frame), frame);
}

/** PHP reads a plain variable on the left only after it has evaluated the right. */
export function operands({ left, right }: ExpressionOf<"binary">, frame: Frame): [Value, Value] {
  if (left.kind !== "variable") return [evaluate(left, frame), evaluate(right, frame)];
  const second = evaluate(right, frame);
  return [evaluate(left, frame), second];
}

function assignment({ target, value, operator, byReference }: ExpressionOf<"assign">, frame: Frame): Value {
  if (byReference) return bindReference(target, value, frame);
  if (target.kind === "array") return assign(target, evaluate(value, frame), frame);
  const place = placeOf(target, frame);
  const stored = (result: Value): Value => (place.set(result), result);
  if (operator === "??") return orElse(frame, unlessNull(place.get(true)), () => stored(evaluate(value, frame)));
  const operand = evaluate(value, frame);
  return stored(operator ? operate(operator, place.get(), operand, frame) : operand);
}

function arrayLiteral({ items }: ExpressionOf<"array">, frame: Frame): Value {
  const builder = new ArrayBuilder();
  for (const item of items) {
    if (!item) continue;
    const key = item.key && evaluate(item.key, frame);
    const value = item.byReference ? escape(item.value, frame) : evaluate(item.value, frame);
    if (item.spread) builder.spread(itemsOf(frame.evaluator, value));
    else if (key) builder.set(key, value);
    else builder.append(value);
  }
  return frame.store.isReachable ? builder.build() : NEVER;
}

/** A run of `->`, `?->` and `[]`. A `?->` on `null` cuts the rest of the run short. */
function chain(expression: Expression, frame: Frame, quietly: boolean): { value: Value; isCutShort: boolean } {
  if (expression.kind !== "property" && expression.kind !== "index" && expression.kind !== "methodCall") {
    return { value: evaluate(expression, frame, quietly), isCutShort: false };
  }
  const { evaluator, store } = frame;
  const { at } = expression;
  const fact = recallFact(expression, frame);
  if (fact) return { value: fact, isCutShort: false };
  const nullsafe = expression.kind !== "index" && expression.nullsafe;
  const inner = chain(expression.object, frame, quietly && expression.kind !== "methodCall");
  const object = nullsafe ? withoutNull(inner.value) : inner.value;
  const isCutShort = inner.isCutShort || (nullsafe && isNull(inner.value) !== false);
  if (isNever(object)) return { value: NEVER, isCutShort };
  evaluator.spend(1);

  const link = (): Value => {
    if (expression.kind === "index") {
      if (!expression.index) return unknown("[] cannot be read", at);
      return readIndex(evaluator, object, { key: evaluate(expression.index, frame), quietly, at });
    }
    return withName(expression.name, frame, (name) => {
      if (expression.kind === "property") {
        return readProperty(evaluator, object, { name, at, quietly, from: frame.scope });
      }
      return callWith(expression, frame, (args) => callMethod(evaluator, { receiver: object, name, frame }, args));
    });
  };
  return { value: isCutShort ? store.fork([link, () => NEVER]) : link(), isCutShort };
}

/** Runs `use` for each name that a member's name may be. */
function withName(name: Expression, frame: Frame, use: (name: string) => Value): Value {
  if (name.kind === "literal") return use(String(name.value));
  const names = evaluate(name, frame);
  return frame.store.fork((names.kind === "union" ? names.members : [names]).map((one) => () => {
    const known = knownString(one);
    if (known !== undefined) return use(known);
    frame.evaluator.execution.hazards++;
    return unknown("the member's name is not known", name.at);
  }));
}

/** Makes a call now, or for `f(...)` gives a closure that makes it later. */
function callWith(
  site: ExpressionOf<"call" | "methodCall" | "staticCall">,
  frame: Frame,
  call: (args: Arguments) => Value,
): Value {
  if (site.arguments === "callable") return { kind: "closure", invoke: call };
  const args = evaluateArguments(site.arguments, site, frame);
  return frame.store.isReachable ? call(args) : NEVER;
}

function functionCall(expression: ExpressionOf<"call">, frame: Frame): Value {
  const { callee } = expression;
  if (callee.kind !== "functionName") {
    const callable = evaluate(callee, frame);
    return callWith(expression, frame, (args) => callValue(frame.evaluator, callable, args));
  }
  if (/^(?:isset|empty)$/i.test(callee.fallback ?? callee.name)) return asBoolean(expression, frame);
  return callWith(expression, frame, (args) => callFunction(frame.evaluator, { ...callee, frame }, args));
}

function staticCall(expression: ExpressionOf<"staticCall">, frame: Frame): Value {
  const { evaluator } = frame;
  const owner = filterAlternatives(evaluate(expression.class, frame), ({ kind }) => kind !== "null");
  const forwards = expression.class.kind === "className" && /^(?:self|parent|static)$/.test(expression.class.name);
  return withName(expression.name, frame, (name) => {
    return callWith(expression, frame, (args) => {
      return withClass(evaluator, owner, expression.at, (className) => {
        return callStatic(evaluator, { className, name, frame, forwards }, args);
      });
    });
  });
}

export function evaluateArguments(list: readonly Argument[], site: Pick<Expression, "at">, frame: Frame): Arguments {
  const positional: Value[] = [];
  const sources = new Map<number | string, Expression>();
  let named: Map<string, Value> | undefined;
  let rest: Value | undefined;
  const add = (key: number | string | undefined, value: Value): void => {
    if (typeof key === "string") (named ??= new Map()).set(key, value);
    else if (rest) rest = either(rest, value);
    else positional.push(value);
  };
  for (const argument of list) {
    const value = evaluate(argument.value, frame);
    if (!argument.spread) {
      if (isPlace(argument.value)) sources.set(argument.name ?? positional.length, argument.value);
      add(argument.name, value);
      continue;
    }
    const items = itemsOf(frame.evaluator, value);
    const pairs = knownPairs(items);
    for (const [key, item] of pairs ?? []) add(key, item);
    if (!pairs) {
      rest = either(
        rest ?? NEVER,
        mapAlternatives(items, (one) => one.kind === "array" ? anyValue(one) : one),
      );
    }
  }
  return {
    at: site.at,
    positional,
    named,
    rest,
    placeOf: (position) => sources.has(position) ? placeOf(sources.get(position)!, frame) : undefined,
  };
}

function match({ subject, arms, at }: ExpressionOf<"match">, frame: Frame): Value {
  const { evaluator, store } = frame;
  let value = evaluate(subject, frame);
  const end = new Confluence(store);
  for (const { conditions, result } of arms) {
    if (conditions.length === 0) continue;
    const taken = new Confluence(store);
    const skipped = new Confluence(store);
    for (const condition of conditions) {
      if (value.kind === "bool" && value.value === true && isPredicate(condition)) {
        branch(condition, frame, [() => (taken.arrive(), NEVER), () => NEVER]);
        continue;
      }
      const candidate = evaluate(condition, frame);
      const matches = isIdentical(value, candidate);
      if (matches === undefined) store.aside(() => taken.arrive());
      else if (matches) taken.arrive();
      value = filterAlternatives(value, (one) => isIdentical(one, candidate) !== true);
      if (isNever(value)) store.isReachable = false;
    }
    skipped.arrive();
    taken.settle();
    end.arrive(evaluate(result, frame));
    skipped.settle();
  }
  const fallback = arms.find(({ conditions }) => conditions.length === 0);
  return end.settle(
    fallback ? evaluate(fallback.result, frame) : evaluator.raise(instanceOf("UnhandledMatchError"), at),
  );
}

/** Whether an expression can only be `true` or `false`, so that `match (true)` may treat it as a condition. */
function isPredicate(expression: Expression): boolean {
  if (expression.kind === "unary") return expression.operator === "!";
  if (expression.kind === "binary") return /^(?:&&|\|\||[=!]==?|[<>]=?)$/.test(expression.operator);
  if (expression.kind !== "call" || expression.callee.kind !== "functionName") return expression.kind === "instanceof";
  return /^(?:is_\w+|isset|empty)$/i.test(expression.callee.fallback ?? expression.callee.name);
}
