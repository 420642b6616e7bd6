/** The expressions that call something or reach into something. */
import { cached } from "../base/memo.ts";
import type { Argument, Expression, ExpressionOf } from "../php/ast.ts";
import { type Arguments, spreadArguments, withArgument } from "./arguments.ts";
import { asArray } from "./values/array.ts";
import { CONSTRUCT_LEVELS } from "./budget.ts";
import { asBoolean } from "./conditions.ts";
import { callFunction, callMethod, callStatic, callValue } from "./dispatch.ts";
import type { Evaluator } from "./evaluator.ts";
import { evaluate } from "./expressions.ts";
import { recallFact } from "./facts.ts";
import type { Frame } from "./frame.ts";
import { identify, resident } from "./identities.ts";
import { itemsOf, readIndex } from "./indexing.ts";
import { filterAlternatives, isNull, withoutNull } from "./values/join.ts";
import { withClass } from "./objects.ts";
import { callAnyMethod } from "./kept.ts";
import { loseStateOf } from "./opaque.ts";
import { isPlace, placeOf } from "./places.ts";
import { readProperty } from "./properties.ts";
import {
  alternatives,
  isNever,
  isStateful,
  knownString,
  NEVER,
  type Place,
  unknown,
  type UnknownValue,
  type Value,
} from "./values/value.ts";

/** A run of `->`, `?->` and `[]`. A `?->` on `null` cuts the rest of the run short. */
export function chain(expression: Expression, frame: Frame, quietly: boolean): { value: Value; isCutShort: boolean } {
  if (expression.kind !== "property" && expression.kind !== "index" && expression.kind !== "methodCall") {
    return { value: evaluate(expression, frame, quietly), isCutShort: false };
  }
  const { evaluator, store } = frame;
  const { at } = expression;
  const fact = recallFact(expression, frame);
  if (fact) return { value: fact, isCutShort: false };
  const nullsafe = expression.kind !== "index" && expression.nullsafe;
  evaluator.limits.descend(1);
  const inner = chain(expression.object, frame, quietly && expression.kind !== "methodCall");
  evaluator.limits.depth--;
  const object = nullsafe ? withoutNull(inner.value) : inner.value;
  const isCutShort = inner.isCutShort || (nullsafe && isNull(inner.value) !== false);
  if (isNever(object)) return { value: NEVER, isCutShort };
  evaluator.spend(1);

  const link = (): Value => {
    if (expression.kind === "index") {
      if (!expression.index) return unknown("[] cannot be read", at);
      return readIndex(evaluator, object, { key: evaluate(expression.index, frame), quietly, at });
    }
    const unnamed = (lost: UnknownValue): void => {
      if (expression.kind !== "methodCall") return;
      loseStateOf(evaluator, object, lost);
      callAnyMethod(evaluator, object, lost);
    };
    return withName(expression.name, { frame, unnamed }, (name) => {
      if (expression.kind === "property") {
        const held = readProperty(evaluator, object, { name, at, quietly, from: frame.scope });
        const isOwn = object === frame.scope.this && object.kind === "object" && !isStateful(object);
        return isOwn ? resident(evaluator, `${object.class}->${name}`, held) : held;
      }
      return callWith(
        expression,
        frame,
        (args, evaluator) => callMethod(evaluator, { receiver: object, name, frame }, args),
      );
    });
  };
  return { value: isCutShort ? store.fork([link, () => NEVER]) : link(), isCutShort };
}

/** Runs `use` for each name that a member's name may be. */
function withName(
  name: Expression,
  { frame, unnamed }: { frame: Frame; unnamed?(lost: UnknownValue): void },
  use: (name: string) => Value,
): Value {
  if (name.kind === "literal") return use(String(name.value));
  const names = evaluate(name, frame);
  return frame.store.fork((names.kind === "union" ? names.members : [names]).map((one) => () => {
    const known = knownString(one);
    if (known !== undefined) return use(known);
    frame.evaluator.execution.hazards++;
    const lost = unknown("the member's name is not known", name.at);
    unnamed?.(lost);
    return lost;
  }));
}

/** Makes a call now, or for `f(...)` gives a closure that makes it later. */
function callWith(
  site: ExpressionOf<"call" | "methodCall" | "staticCall">,
  frame: Frame,
  call: (args: Arguments, evaluator: Evaluator) => Value,
): Value {
  if (site.arguments === "callable") {
    return {
      kind: "closure",
      invoke: (args) => call(args, frame.evaluator.forClosures),
    };
  }
  const args = evaluateArguments(site.arguments, site, frame);
  if (!frame.store.isReachable) return NEVER;
  const result = call(args, frame.evaluator);
  return args.isResultUnused ? result : identify(frame.evaluator, result);
}

export function functionCall(expression: ExpressionOf<"call">, frame: Frame): Value {
  const { callee } = expression;
  if (callee.kind !== "functionName") {
    const callable = evaluate(callee, frame);
    return callWith(expression, frame, (args, evaluator) => callValue(evaluator, callable, args));
  }
  if (/^(?:isset|empty)$/i.test(callee.fallback ?? callee.name)) return asBoolean(expression, frame);
  return callWith(expression, frame, (args, evaluator) => callFunction(evaluator, { ...callee, frame }, args));
}

export function staticCall(expression: ExpressionOf<"staticCall">, frame: Frame): Value {
  const owner = filterAlternatives(evaluate(expression.class, frame), ({ kind }) => kind !== "null");
  const forwards = expression.class.kind === "className" && /^(?:self|parent|static)$/.test(expression.class.name);
  return withName(expression.name, { frame }, (name) => {
    return callWith(expression, frame, (args, evaluator) => {
      return withClass(evaluator, owner, expression.at, (className, exact) => {
        const result = callStatic(evaluator, { className, name, frame, forwards }, args);
        return exact || !isMadeByUnknownSubclass(evaluator, className, result)
          ? result
          : unknown(`it is made by any subclass of ${className}`, expression.at, { kind: "declared" });
      });
    });
  });
}

/** Of a class that is only a bound, a static method has made something that each subclass makes in its own way. */
function isMadeByUnknownSubclass(evaluator: Evaluator, bound: string, result: Value): boolean {
  const isShaped = (name: string): boolean => evaluator.behavioursOf(name).some((one) => one.isShapedBySubclass);
  if (!isShaped(bound)) return false;
  // As everywhere, a class with a `toArray()` of its own is taken for itself.
  if (
    evaluator.project.members.method(bound, "toArray")?.declaration.body &&
    !evaluator.project.findClass(bound)?.isAbstract
  ) return false;
  return alternatives(result).some((one) => one.kind === "object" && isShaped(one.class));
}

export function evaluateArguments(list: readonly Argument[], site: Pick<Expression, "at">, frame: Frame): Arguments {
  const sources = new Map<number | string, Expression>();
  const places = new Map<number | string, Place | undefined>();
  let args: Arguments = {
    at: site.at,
    isResultUnused: site === frame.discarded,
    written: list,
    positional: [],
    placeOf: (position) =>
      cached(places, position, () => sources.get(position) && placeOf(sources.get(position)!, frame)),
  };
  const { limits } = frame.evaluator;
  for (const { name, value: expression, spread } of list) {
    limits.descend(CONSTRUCT_LEVELS);
    const value = evaluate(expression, frame);
    limits.depth -= CONSTRUCT_LEVELS;
    if (spread) args = spreadArguments(args, asArray(itemsOf(frame.evaluator, value)));
    else {
      if (isPlace(expression)) sources.set(name ?? args.positional.length, expression);
      args = withArgument(args, name, value);
    }
  }
  return args;
}
