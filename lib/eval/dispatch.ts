/** Finding what a call runs: the project's own code first, then the library's handlers, then declared types. */
import { cached } from "../base/memo.ts";
import type { FunctionDecl } from "../php/ast.ts";
import { parseDocType } from "../php/doc_type.ts";
import { GLOBAL_SCOPE } from "../php/names.ts";
import { allArguments, type Arguments } from "./arguments.ts";
import { fromPairs, knownValues } from "./values/array.ts";
import { CALL_LEVELS } from "./budget.ts";
import { Call, type CallTarget } from "./call.ts";
import { isShared, unsharedWeight, weightOf } from "./values/entries.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Frame } from "./frame.ts";
import { invoke } from "./invoke.ts";
import { withoutNull } from "./values/join.ts";
import type { HandlerEntry } from "./library.ts";
import { callAnyMethod } from "./kept.ts";
import { firstAnswer, unaliased } from "./objects.ts";
import { loseArguments } from "./opaque.ts";
import { bindArguments } from "./parameters.ts";
import { valueOfType } from "./type_values.ts";
import {
  alternatives,
  classOf,
  derivedFrom,
  instanceOf,
  isKnown,
  isNever,
  isStateful,
  knownString,
  NEVER,
  NULL,
  string,
  unknown,
  type UnknownValue,
  unseen,
  type Value,
} from "./values/value.ts";

export function callValue(evaluator: Evaluator, callable: Value, args: Arguments): Value {
  return evaluator.store.fork(
    alternatives(callable).map((one) => () => {
      if (one.kind === "closure") return one.invoke(args);
      if (one.kind === "object") return callMethod(evaluator, { receiver: one, name: "__invoke" }, args);
      const text = knownString(one)?.replace(/^\\/, "");
      if (text && !text.includes("::")) return callFunction(evaluator, { name: text }, args);
      const [owner, method] = text?.split("::").map(string) ?? knownValues(one) ?? [];
      const [className, name] = [knownString(owner), knownString(method)];
      if (name === undefined) {
        const lost = one.kind === "unknown" ? one : unknown("what is called is not known", args.at);
        if (owner) callAnyMethod(evaluator, owner, lost);
        return giveUp(evaluator, { args }, lost);
      }
      if (className === undefined) return callMethod(evaluator, { receiver: owner, name }, args);
      return callStatic(evaluator, { className: className.replace(/^\\/, ""), name }, args);
    }),
  );
}

export function callFunction(
  evaluator: Evaluator,
  target: { name: string; fallback?: string; frame?: Frame },
  args: Arguments,
): Value {
  const { project, library, execution } = evaluator;
  const { fallback, frame } = target;
  for (const name of fallback ? [target.name, fallback] : [target.name]) {
    const answer = runHandlers(evaluator, library.functionHandlers(name), { name, frame }, args);
    if (answer) return answer;
    const declaration = execution.functions.get(name.toLowerCase()) ?? project.findFunction(name);
    if (declaration) return invoke(evaluator, { scope: { function: declaration } }, args);
  }
  const late = library.lateNames?.functionNamed(target.name) ?? library.lateNames?.functionNamed(fallback ?? "");
  if (late) return invoke(evaluator, { scope: { function: late } }, args);
  const lost = unknown(`what ${fallback ?? target.name}() returns is not known`, args.at);
  // An argument that holds nothing yet is there to be written to.
  args.positional.forEach((value, position) => {
    const place = value.kind === "null" ? args.placeOf?.(position) : undefined;
    if (place?.cell) place.set(lost);
  });
  return giveUp(evaluator, { args }, lost);
}

export function callMethod(
  evaluator: Evaluator,
  target: { receiver: Value; name: string; frame?: Frame },
  args: Arguments,
): Value {
  const { name, frame } = target;
  // A call on `null` throws, so that alternative gives no value.
  const receivers = withoutNull(target.receiver);
  if (receivers !== target.receiver) evaluator.execution.hazards++;
  if (isNever(receivers)) return evaluator.store.isReachable ? unknown(`${name}() is called on null`, args.at) : NEVER;
  const candidates = alternatives(receivers);
  return evaluator.store.fork(
    candidates.map((receiver) => () => {
      const className = classOf(receiver);
      if (className) {
        const lookIn = privateScope(target) ?? className;
        if (frame) frame.receivers = candidates;
        const result = dispatch(evaluator, { name, receiver, className, frame, lookIn }, args);
        if (frame) frame.receivers = undefined;
        return result;
      }
      const why = receiver.kind === "unknown"
        ? receiver
        : unknown(`the object that ${name}() is called on is not known`, args.at);
      return giveUp(evaluator, { args }, derivedFrom(why));
    }),
  );
}

/** A class's private method is the one that its own code calls, whatever a subclass declares. */
function privateScope({ receiver, name, frame }: { receiver: Value; name: string; frame?: Frame }): string | undefined {
  const self = receiver === frame?.scope.this ? frame.scope.self : undefined;
  return self?.methods.get(name.toLowerCase())?.visibility === "private" ? self.name : undefined;
}

/** With `forwards`, as for `self::`, `static::` and `parent::`, the caller's `static` and `$this` are kept. */
export function callStatic(
  evaluator: Evaluator,
  { className, name, frame, forwards }: { className: string; name: string; frame?: Frame; forwards?: boolean },
  args: Arguments,
): Value {
  const { project } = evaluator;
  const lookIn = unaliased(evaluator, className);
  const self = frame?.scope.this;
  const method = project.members.method(lookIn, name)?.declaration;
  const passesThis = self && self.kind !== "union" && !method?.isStatic &&
    (forwards || (method !== undefined && project.isA(classOf(self) ?? "", lookIn)));
  const called = forwards || passesThis ? frame?.scope.static ?? lookIn : project.findClass(lookIn)?.name ?? lookIn;
  return dispatch(evaluator, { name, receiver: passesThis ? self : undefined, className: called, frame, lookIn }, args);
}

/** `lookIn` is where the search starts: for `parent::`, above the class that was called. */
function dispatch(
  evaluator: Evaluator,
  target: CallTarget & { className: string; lookIn: string },
  args: Arguments,
): Value {
  const { project, library } = evaluator;
  const { name, receiver, className, lookIn } = target;
  const runDeclared = (methodName: string, methodArgs: Arguments): Value | undefined => {
    const member = project.members.method(lookIn, methodName);
    if (!member) return undefined;
    const { declaration, owner, origin } = member;
    const self = declaration.isStatic ? undefined : receiver ?? instanceOf(className);
    return invoke(
      evaluator,
      { scope: { function: declaration, self: owner, origin, static: className, this: self } },
      methodArgs,
    );
  };
  const declared = project.members.method(lookIn, name);
  if (declared?.declaration.body && !goesToMagic(evaluator, declared.declaration, target)) {
    return runDeclared(name, args)!;
  }

  const handled = runHandlers(evaluator, library.methodHandlers(project.ancestors(lookIn), name), target, args);
  if (handled) return handled;
  const call = new Call(evaluator, target, args);
  const answer = (declared?.declaration.body ? undefined : runDeclared(name, args)) ??
    documentedMethod(call, project.ancestors(lookIn));
  if (answer) return answer;
  if (name === "__construct" && !project.missingAncestor(lookIn)) return NULL;

  const packed = fromPairs([...args.positional.entries(), ...args.named ?? []]);
  const magicArgs = { at: args.at, positional: [string(name), args.rest ? call.unknown() : packed] };
  const other = runDeclared(receiver ? "__call" : "__callStatic", magicArgs) ??
    firstAnswer(
      evaluator,
      lookIn,
      ({ otherMethods: handler }) => handler && runHandlers(evaluator, [{ handler }], target, args),
    );
  if (other) return other;
  const missing = project.missingAncestor(lookIn);
  const lost = missing ? unseen(missing, args.at) : unknown(`what ${call.description} returns is not known`, args.at);
  const isHarmless = !missing && [...project.ancestors(lookIn)].some((one) => library.covers(one));
  return giveUp(evaluator, { args, receiver: missing ? receiver : undefined }, { ...lost, isHarmless });
}

/** A protected method that is called from outside, as a model's `#[Scope]` is, goes to what stands for `__call`. */
function goesToMagic(evaluator: Evaluator, method: FunctionDecl, { frame, className = "" }: CallTarget): boolean {
  if (method.visibility === "public" || method.attributes.length === 0 || !frame) return false;
  const caller = frame.scope.self?.name;
  const isInside = caller && (evaluator.project.isA(className, caller) || evaluator.project.isA(caller, className));
  return !isInside && evaluator.behavioursOf(className).some(({ otherMethods }) => otherMethods);
}

function documentedMethod(call: Call, ancestors: Iterable<string>): Value | undefined {
  for (const name of ancestors) {
    const origin = call.evaluator.project.findClass(name);
    const type = origin?.doc?.methodType(call.name);
    // A framework class in such a tag, as in a model's `@method static Builder query()`, is known better by its handlers.
    if (!type || call.evaluator.behavioursOf(call.className!).some(({ otherMethods }) => otherMethods)) continue;
    return valueOfType(call.evaluator, type, {
      self: origin,
      origin,
      static: call.className,
      this: call.receiver,
      at: call.at,
    });
  }
  return undefined;
}

/** The answer of the first handler that understands the call. */
export function runHandlers(
  evaluator: Evaluator,
  entries: readonly HandlerEntry[],
  target: CallTarget,
  args: Arguments,
): Value | undefined {
  for (const { handler, parameters } of entries) {
    const declared = parameters === undefined ? undefined : evaluator.library.parametersIn(parameters);
    const bound = declared ? bindArguments(args, declared) : args;
    if (!bound) continue;
    const call = new Call(evaluator, target, bound, declared);
    evaluator.limits.descend(CALL_LEVELS);
    const answer = typeof handler === "string" ? signatureResult(call, handler) : handler(call);
    evaluator.limits.depth -= CALL_LEVELS;
    if (!answer || call.isMisread) continue;
    const inputs = allArguments(bound);
    evaluator.spend(workOn(inputs, answer) >> 5);
    // A function that was computed from plain, known data is the only call that surely did not throw.
    const isSafe = call.className === undefined && isKnown(answer) &&
      inputs.every((value) => isKnown(value) && !isStateful(value));
    if (!isSafe) evaluator.execution.hazards++;
    return evaluator.store.isReachable ? answer : NEVER;
  }
  return undefined;
}

/** A handler is taken to look at all that it gets and gives, but for what its answer shares with its first input. */
function workOn(inputs: readonly Value[], answer: Value): number {
  const isChange = answer.kind === "array" && isShared(answer.entries);
  const start = isChange ? unsharedWeight(answer, inputs[0]) - weightOf(inputs[0] ?? NULL) : weightOf(answer);
  return inputs.reduce((sum, input) => sum + weightOf(input), start);
}

/** A value of a PHPDoc type, in which `static` is the receiver itself and `mixed` is unknown with a reason. */
export function signatureResult(call: Call, signature: string): Value {
  const type = cached(call.evaluator.signatures, signature, () => parseDocType(signature, GLOBAL_SCOPE)!.type);
  const context = { static: call.className, this: call.receiver, at: call.at, mixed: call.unknown() };
  return valueOfType(call.evaluator, type, context);
}

function giveUp(evaluator: Evaluator, exposure: { args: Arguments; receiver?: Value }, lost: UnknownValue): Value {
  loseArguments(evaluator, exposure, lost);
  return lost;
}
