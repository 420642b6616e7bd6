import type { Expression, ExpressionOf } from "../php/ast.ts";
import { ArrayBuilder } from "./values/array.ts";
import { assignment, escape } from "./assignment.ts";
import { binary, operate, orElse } from "./binary.ts";
import { chain, evaluateArguments, functionCall, staticCall } from "./call_sites.ts";
import { cast } from "./casts.ts";
import { closureOf } from "./closures.ts";
import { asBoolean, branch, narrowTo } from "./conditions.ts";
import { arrayOnce } from "./constant_code.ts";
import { classConstant, globalConstant } from "./constants.ts";
import { isTruthy } from "./values/convert.ts";
import { unsharedWeight } from "./values/entries.ts";
import type { Frame } from "./frame.ts";
import { withVarTag } from "./declared.ts";
import { identify } from "./identities.ts";
import { include } from "./includes.ts";
import { itemsOf } from "./indexing.ts";
import { either } from "./values/join.ts";
import { match } from "./match.ts";
import { cloneOf, instantiate, resolveClass, withClass } from "./objects.ts";
import { step, unaryOperation } from "./operators.ts";
import { placeOf, readCell } from "./places.ts";
import { staticCell } from "./properties.ts";
import type { Cell } from "./values/store.ts";
import { bool, float, instanceOf, int, knownString, NEVER, NULL, string, unknown, type Value } from "./values/value.ts";
import { noteUntaken } from "./untaken.ts";

/** With `quietly`, as inside `isset` or before `??`: whatever is missing reads as `null`. */
export function evaluate(expression: Expression, frame: Frame, quietly = false): Value {
  const { evaluator, store } = frame;
  if (!store.isReachable) return NEVER;
  evaluator.spend(1);
  evaluator.limits.descend(1);
  const value = compute(expression, frame, quietly);
  evaluator.limits.depth--;
  return value;
}

function compute(expression: Expression, frame: Frame, quietly: boolean): Value {
  const { evaluator } = frame;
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
      return arrayOnce(expression, frame, () => arrayLiteral(expression, frame));
    case "variable":
      if (expression.name === "this") {
        return frame.scope.this ?? (quietly ? NULL : unknown("$this is not known here", at));
      }
      return readVariable(frame.variable(expression.name), frame, quietly);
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
      if (then) return ternary(condition, [then, expression.else], frame);
      const value = evaluate(condition, frame);
      return orElse(
        frame,
        { keeps: isTruthy(value), kept: narrowTo(value, true) },
        () => evaluate(expression.else, frame),
      );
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

/** A variable that paths have left with one of several objects holds one object from here on. */
function readVariable(cell: Cell, { evaluator, store }: Frame, quietly: boolean): Value {
  const { value } = cell;
  if (value.kind === "union" || (value.kind === "object" && value.identity?.isMany)) {
    store.write(cell, identify(evaluator, value));
  }
  return readCell(evaluator, cell, quietly);
}

function ternary(condition: Expression, sides: readonly Expression[], frame: Frame): Value {
  const ran: Expression[] = [];
  const value = branch(condition, frame, sides.map((side) => () => (ran.push(side), evaluate(side, frame))));
  if (ran.length === 1) noteUntaken(frame.evaluator, sides.filter((side) => side !== ran[0]), condition.at);
  return value;
}

function arrayLiteral({ items }: ExpressionOf<"array">, frame: Frame): Value {
  const builder = new ArrayBuilder();
  let firstSpread: Value | undefined;
  for (const item of items) {
    if (!item || (item.isIgnored && frame.evaluator.purpose === "payloads")) continue;
    const key = item.key && evaluate(item.key, frame);
    const found = item.byReference ? escape(item.value, frame) : evaluate(item.value, frame);
    const value = item.doc ? withVarTag(found, item.doc, frame) : found;
    if (item.spread) {
      builder.spread(itemsOf(frame.evaluator, value));
      firstSpread ??= value;
    } else if (key) builder.set(key, value);
    else builder.append(value);
  }
  if (!frame.store.isReachable) return NEVER;
  const array = builder.build();
  if (firstSpread) frame.evaluator.spend(unsharedWeight(array, firstSpread) >> 3);
  return array;
}
