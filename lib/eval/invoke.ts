/** Running a function of the project's: binding its parameters, and remembering its result. */
import type { Span } from "../base/diagnostic.ts";
import { cached } from "../base/memo.ts";
import type { Parameter } from "../php/ast.ts";
import { allArguments, type Arguments } from "./arguments.ts";
import { anyArray, ArrayBuilder, listOf } from "./values/array.ts";
import { CALL_LEVELS } from "./budget.ts";
import { enforce, fill } from "./conform.ts";
import { declaredParameter, declaredReturn } from "./declared.ts";
import { weightOf } from "./values/entries.ts";
import type { Evaluator } from "./evaluator.ts";
import { evaluate } from "./expressions.ts";
import {
  allowanceFor,
  type FunctionScope,
  isToldByDocblock,
  isWatched,
  limitReached,
  mayChangeGiven,
  tellsAllByItsType,
} from "./following.ts";
import { Frame } from "./frame.ts";
import { changeablesIn, identify, revive, snapshot } from "./identities.ts";
import { either, filterAlternatives, same, widen } from "./values/join.ts";
import { inPlaceOf, loseArguments } from "./opaque.ts";
import { readCell } from "./places.ts";
import { writeProperty } from "./properties.ts";
import { runBlock } from "./statements.ts";
import type { Cell } from "./values/store.ts";
import { valueOfType } from "./type_values.ts";
import {
  alternatives,
  isKnown,
  isNever,
  isStateful,
  NEVER,
  NULL,
  string,
  unknown,
  type Value,
} from "./values/value.ts";

/** How many results of one function are remembered. */
const MAX_RESULTS = 32;

/** For a call that is followed only for what it may do on the way, such as validating or throwing. */
const STEPS_FOR_WATCHED = 4000;

export interface Callee {
  readonly scope: FunctionScope;
  /** For a closure, the variables that it captured by value and by reference. */
  readonly values?: ReadonlyMap<string, Value>;
  readonly references?: ReadonlyMap<string, Cell>;
}

export function invoke(evaluator: Evaluator, callee: Callee, args: Arguments): Value {
  const { execution } = evaluator;
  if (!execution.store.isReachable) return NEVER;
  const { watch, store } = execution;
  const { scope } = callee;
  const declaration = scope.function;
  const given = [scope.this ?? string(scope.static ?? ""), string(scope.self?.name ?? ""), ...allArguments(args)];
  evaluator.spend(given.reduce((sum, input) => sum + weightOf(input), 0) >> 7);
  const changeables = changeablesIn(evaluator, given);
  const identities = changeables?.identities;
  // What an object with an identity means to a call is its state.
  const inputs = changeables && given.some(isStateful) ? given.map((input) => snapshot(evaluator, input)) : given;
  const isSelfContained = !callee.values && !args.named && !args.rest && changeables !== undefined &&
    !declaration.parameters.some(({ byReference }) => byReference);
  // The state of a resident is among no call's inputs.
  const isRepeatable = isSelfContained && store.oldestChanged >= 0;
  const matches = (other: { inputs: readonly Value[] }): boolean => {
    return other.inputs.length === inputs.length && other.inputs.every((input, index) => same(input, inputs[index]));
  };
  const remembered = isRepeatable
    ? evaluator.memory.results.get(declaration)?.find((one) =>
      (one.premise === undefined || one.premise === execution.premise) &&
      (!watch || one.watchedFor === watch.mayMatter) && (execution.ignoresChanges || !one.ignoresChanges) &&
      matches(one)
    )
    : undefined;
  if (remembered) {
    if (remembered.premise !== undefined) execution.premiseUses++;
    execution.hazards += +remembered.mayThrow;
    return remembered.hadIdentities ? revive(evaluator, remembered.result) : remembered.result;
  }

  const at = args.at ?? declaration.at;
  const isTold = declaration.body !== undefined && isSelfContained && changeables.cells.length === 0 &&
    tellsAllByItsType(evaluator, scope, args);
  const isOnlyWatched = isTold && (isWatched(evaluator, declaration) ||
    mayChangeGiven(evaluator, scope, identities) || isToldByDocblock(evaluator, declaration, args));
  const lost = !declaration.body
    ? unknown(`${declaration.name}() is abstract`, at)
    : isTold && !isOnlyWatched
    ? unknown(`${declaration.name}() declares no type`, at)
    : limitReached(evaluator, declaration, { inputs, isThisCall: matches, at });
  if (lost) {
    loseArguments(evaluator, {
      args,
      receiver: scope.this,
      references: callee.references?.values(),
      parameters: declaration.parameters,
    }, mayChangeGiven(evaluator, scope, identities) ? lost : { ...lost, isHarmless: true });
    return inPlaceOf(evaluator, lost, declaredReturn(evaluator, scope, args));
  }

  const { hazards, impurities, premiseUses, budget, stack } = execution;
  const allowance = isOnlyWatched ? STEPS_FOR_WATCHED : allowanceFor(evaluator, scope, args);
  execution.origin ??= declaration.at;
  evaluator.limits.descend(CALL_LEVELS);
  stack.push({ function: declaration, className: scope.static, inputs, waitingPaths: execution.store.waitingPaths });
  const { oldestChanged, identities: { length: born } } = store;
  store.oldestChanged = oldestChanged < 0 ? oldestChanged : Infinity;
  const held = changeables?.cells.map(({ value }) => value);
  const returned = budget.within(allowance, () => runBody(evaluator, callee, args));
  const leavesOthersAlone = store.oldestChanged >= born &&
    changeables?.cells.every(({ value }, index) => value === held![index]);
  store.oldestChanged = Math.min(store.oldestChanged, oldestChanged);
  const result = isOnlyWatched && !isNever(returned) ? asDeclared(evaluator, scope, { args, returned, at }) : returned;
  if (isOnlyWatched) execution.hazards++;
  stack.pop();
  evaluator.limits.depth -= CALL_LEVELS;
  if (stack.length === 1) budget.recover();
  const isPure = isRepeatable && leavesOthersAlone && execution.impurities === impurities && !isNever(result);
  const made = isPure ? changeablesIn(evaluator, [result]) : undefined;
  if (made?.cells.length === 0 && made.identities.every(({ since }) => since >= born)) {
    const results = cached(evaluator.memory.results, declaration, () => []);
    const premise = execution.premiseUses === premiseUses ? undefined : execution.premise;
    if (results.length < MAX_RESULTS) {
      results.push({
        inputs,
        result: snapshot(evaluator, result),
        hadIdentities: made.identities.length > 0,
        mayThrow: execution.hazards !== hazards,
        premise,
        watchedFor: watch?.mayMatter,
        ignoresChanges: execution.ignoresChanges,
      });
    }
  }
  return result;
}

/** A watch must not change the answer. But PHP enforces no docblock, so what the code gives besides is kept. */
function asDeclared(
  evaluator: Evaluator,
  scope: FunctionScope,
  { args, returned, at }: { args: Arguments; returned: Value; at: Span },
): Value {
  const declared = declaredReturn(evaluator, scope, args);
  const told = inPlaceOf(evaluator, unknown(`${scope.function.name}() declares no type`, at), declared);
  if (!isToldByDocblock(evaluator, scope.function, args)) return told;
  const kinds = ["unknown", ...alternatives(declared).map(({ kind }) => kind)];
  return either(told, widen(filterAlternatives(returned, ({ kind }) => !kinds.includes(kind))));
}

function runBody(evaluator: Evaluator, { scope: given, values, references }: Callee, args: Arguments): Value {
  const self = given.this && identify(evaluator, given.this);
  const scope = self === given.this ? given : { ...given, this: self };
  const declaration = scope.function;
  const frame = new Frame(evaluator, scope, { arguments: args });
  for (const [name, value] of values ?? []) {
    frame.variable(name).value = value.kind === "object" && value.identity ? identify(evaluator, value) : value;
  }
  for (const [name, cell] of references ?? []) frame.variables.set(name, cell);
  const copyOuts = declaration.parameters.map((parameter, position) => bind(parameter, position, frame));
  runBlock(declaration.body!().statements, frame);
  const hasCopyOuts = copyOuts.some(Boolean);
  if (!hasCopyOuts) frame.retire();
  const returned = frame.returns.settle(NULL);
  for (const copyOut of copyOuts) copyOut?.();
  if (hasCopyOuts) frame.retire();
  if (isNever(returned)) return returned;
  const checked = declaration.returnType
    ? enforce(evaluator, returned, valueOfType(evaluator, declaration.returnType, scope))
    : returned;
  const isDocumented = declaration.doc || (scope.self && !declaration.returnType);
  return isDocumented && (checked.kind === "object" || !isKnown(checked))
    ? fill(evaluator, checked, declaredReturn(evaluator, scope, args))
    : checked;
}

/** Gives a parameter its value. For a reference to an array element, returns how to write the value back. */
function bind(parameter: Parameter, position: number, frame: Frame): (() => void) | undefined {
  const { evaluator, scope } = frame;
  const args = frame.arguments!;
  const { name } = parameter;
  const place = parameter.byReference ? args.placeOf?.(position) ?? args.placeOf?.(name) : undefined;
  if (place?.cell) {
    place.cell.isShared = true;
    frame.variables.set(name, place.cell);
    place.set(place.get(true));
    return undefined;
  }
  const value = parameter.isVariadic
    ? variadicArguments(position, frame)
    : place?.get(true) ?? argumentFor(parameter, position, frame);
  frame.variables.delete(name);
  const cell = frame.variable(name);
  cell.value = identify(evaluator, value);
  if (args.isInjected && evaluator.execution.stack.length === 1) evaluator.execution.injected.set(name, cell.value);
  if (parameter.promoted && scope.this) writeProperty(evaluator, scope.this, { name, value: cell.value, from: scope });
  return place && (() => place.set(readCell(evaluator, cell, true)));
}

function argumentFor(parameter: Parameter, position: number, frame: Frame): Value {
  const { evaluator, scope } = frame;
  const { positional, named, rest, isInjected } = frame.arguments!;
  let value = positional[position] ?? named?.get(parameter.name);
  // An attribute may ask for something else than what is bound.
  const injector = isInjected && !value && parameter.attributes.length === 0 ? evaluator.library.injector : undefined;
  if (!value && parameter.default) {
    value = rest ? either(rest, evaluate(parameter.default, frame)) : evaluate(parameter.default, frame);
  }
  value ??= rest ?? unknown(`the parameter $${parameter.name} has no type`, parameter.at);
  const isImplicitlyNullable = parameter.default?.kind === "literal" && parameter.default.value === null;
  if (parameter.type) {
    const declared = valueOfType(evaluator, parameter.type, { ...scope, at: parameter.at });
    value = enforce(evaluator, value, isImplicitlyNullable ? either(declared, NULL) : declared);
    value = injector?.parameter(evaluator, value) ?? value;
  }
  return isKnown(value) || !scope.function?.doc
    ? value
    : fill(evaluator, value, declaredParameter(evaluator, parameter, scope));
}

function variadicArguments(position: number, frame: Frame): Value {
  const { evaluator, scope } = frame;
  const { positional, named, rest, hasNamedRest } = frame.arguments!;
  const { parameters } = scope.function!;
  const { type } = parameters[position];
  const checked = (value: Value): Value =>
    type ? enforce(evaluator, value, valueOfType(evaluator, type, scope)) : value;
  const builder = new ArrayBuilder();
  for (const value of positional.slice(position)) builder.append(checked(value));
  if (rest) builder.spread((hasNamedRest ? anyArray : listOf)(checked(rest)));
  for (const [key, value] of named ?? []) {
    if (!parameters.some(({ name, isVariadic }) => name === key && !isVariadic)) {
      builder.set(string(key), checked(value));
    }
  }
  return builder.build();
}
