/** Whether the body of a function is worth following, and how far. */
import type { Span } from "../base/diagnostic.ts";
import type { FunctionDecl } from "../php/ast.ts";
import { allArguments, type Arguments } from "./arguments.ts";
import { GRACE } from "./budget.ts";
import { declaredReturn } from "./declared.ts";
import { depthOf } from "./values/entries.ts";
import { type Evaluator, MAX_CALL_DEPTH } from "./evaluator.ts";
import type { Scope } from "./frame.ts";
import type { Identity } from "./values/identity.ts";
import {
  alternatives,
  cutShort,
  isKnown,
  isStateful,
  NULL,
  unknown,
  type UnknownValue,
  type Value,
} from "./values/value.ts";

/** Work that is handed to another class hardly shapes a payload if its result is not used, or its type tells it. */
const STEPS_FOR_HANDED_OFF = 2000;

/** Unless the call is there to change the objects that it is given. */
const STEPS_FOR_CHANGES = 10_000;

/** A package that needs more is a parser, a client or the like, whose result is not in its code. */
const STEPS_FOR_PACKAGE = 20_000;

export type FunctionScope = Scope & { readonly function: FunctionDecl };

/** Whether a call may change an object with an identity: one that it is given, one that it keeps, or a resident. */
export function mayChangeGiven(
  { library, execution }: Evaluator,
  { function: declaration, this: self }: FunctionScope,
  given?: readonly Identity[],
): boolean {
  if (execution.ignoresChanges) return false;
  const hasSome = given?.length !== 0 || (self?.kind === "object" && execution.kept.has(self.class));
  if (!declaration.body) return hasSome;
  return hasSome
    ? library.mayChangeState(declaration, given?.map(({ state }) => state) ?? [])
    : library.mayChangeResident(declaration);
}

/** For a payload, a scalar return type is the whole answer; so is any type of a package's function. */
export function tellsAllByItsType(evaluator: Evaluator, scope: FunctionScope, args: Arguments): boolean {
  if (evaluator.purpose !== "payloads") return false;
  const declared = alternatives(declaredReturn(evaluator, scope, args));
  if (evaluator.project.files.isVendor(scope.function.at.file.path)) {
    return declared.every(({ kind }) => kind !== "unknown" && kind !== "array");
  }
  if (evaluator.keepsText && declared.some(({ kind }) => kind !== "bool")) return false;
  // Which class it is decides what that class makes.
  if (declared.some((one) => one.kind === "string" && one.instance)) return false;
  const isComputable = scope.this?.kind !== "object" && allArguments(args).every(isKnown);
  return !isComputable && declared.every(({ kind }) => kind !== "unknown" && kind !== "array" && kind !== "object");
}

/** Whether only a docblock tells a result that is used. The project's own are often out of date. */
export function isToldByDocblock({ project }: Evaluator, { returnType, at }: FunctionDecl, args: Arguments): boolean {
  return !returnType && !args.isResultUnused && !project.files.isVendor(at.file.path);
}

export function isWatched({ execution: { watch }, project }: Evaluator, declaration: FunctionDecl): boolean {
  return watch !== undefined && !project.files.isVendor(declaration.at.file.path) && watch.mayMatter(declaration);
}

/** The steps that a call may take. */
export function allowanceFor(evaluator: Evaluator, scope: FunctionScope, args: Arguments): number {
  const ration = evaluator.rationing?.(scope, args);
  if (ration !== undefined) return ration;
  const { stack, budget } = evaluator.execution;
  const isHandedOff = evaluator.purpose === "payloads" && stack.length > 0 && scope.static !== stack[0].className &&
    scope.function.name !== "{closure}";
  if (isHandedOff && args.isResultUnused) {
    return [scope.this ?? NULL, ...allArguments(args)].some(isStateful) ? STEPS_FOR_CHANGES : STEPS_FOR_HANDED_OFF;
  }
  if (isHandedOff && isToldByType(evaluator, scope, args)) return STEPS_FOR_HANDED_OFF;
  if (isHandedOff && evaluator.project.files.isVendor(scope.function.at.file.path)) return STEPS_FOR_PACKAGE;
  // One costly call must not use up the steps that its caller's other calls need.
  return stack.length === 1 ? Math.max(budget.left * 3 >> 2, GRACE) : Infinity;
}

/** Whether the declared type leaves little to learn: it is a scalar, or a class such as a model. */
function isToldByType(evaluator: Evaluator, scope: FunctionScope, args: Arguments): boolean {
  return scope.function.returnType !== undefined &&
    alternatives(declaredReturn(evaluator, scope, args)).every((one) =>
      one.kind === "object"
        ? evaluator.behavioursOf(one.class).some(({ isToldByClass }) => isToldByClass)
        : one.kind !== "array" && one.kind !== "unknown" && one.kind !== "closure"
    );
}

export function limitReached(
  evaluator: Evaluator,
  declaration: FunctionDecl,
  { inputs, isThisCall, at }: {
    inputs: readonly Value[];
    isThisCall: (running: { inputs: readonly Value[] }) => boolean;
    at: Span;
  },
): UnknownValue | undefined {
  const hasRoom = evaluator.limits.leavesRoomFor(declaration.nesting);
  if (hasRoom && declaration.body!().isGenerator) return unknown(`${declaration.name}() is a generator`, at);
  const { stack, budget, store } = evaluator.execution;
  const running = stack.filter((call) => call.function === declaration);
  // Recursion under unknown conditions has no end that could be reached, unless each call goes a level into an array.
  const isDescending = (): boolean => {
    const depths = [...running.map((call) => call.inputs), inputs].map((some) => Math.max(...some.map(depthOf)));
    return depths.every((depth, index) => index === 0 || depth < depths[index - 1]);
  };
  // A walk over a tree of models shows all that it does to them within two levels.
  const isModel = (value: Value): boolean => value.kind === "object" && evaluator.hasIdentity(value.class);
  const turns = inputs.slice(2).some((input) => alternatives(input).some(isModel)) ? 2 : 4;
  const isEndless = (!store.isCertain && running.length >= turns && !isDescending()) ||
    running.length >= MAX_CALL_DEPTH ||
    running.some((call) =>
      isThisCall(call) && declaration.name !== "{closure}" &&
      (store.waitingPaths > call.waitingPaths || !call.inputs.some(isStateful))
    );
  const lost = isEndless
    ? unknown(`${declaration.name}() calls itself without a known end`, at)
    : stack.length >= MAX_CALL_DEPTH
    ? cutShort("depth", `calls nest over ${MAX_CALL_DEPTH} deep`, at)
    : !hasRoom
    ? cutShort("depth", "the code nests too deeply", at)
    : budget.isUsedUp
    ? cutShort("steps", "evaluation ran out of steps", at)
    : undefined;
  if (lost) evaluator.noteGap({ ...lost, at: declaration.at });
  return lost;
}
