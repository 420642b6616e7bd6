/** The rules that code applies to the request's input, with `validate()` or a validator. */
import type { Call } from "../../eval/call.ts";
import type { Handler } from "../../eval/library.ts";
import { Recorder } from "../../eval/recorder.ts";
import { asArray } from "../../eval/values/array.ts";
import { isKnown, NULL, type Value } from "../../eval/values/value.ts";
import type { RequestRules } from "../../types/rules.ts";
import { isRequestInput, REQUEST } from "../http/request.ts";
import type { ModelStage } from "../models/mod.ts";
import type { CallGraph, Leads } from "../source/call_graph.ts";
import { facade } from "../support/names.ts";
import { combineRuleSets, doubting, readRuleSet, requestRules, type RuleSet, textsIn } from "./rule_sets.ts";
import { hasTypedInput } from "./validators.ts";
import { markingWritten } from "./written_input.ts";

/** Text without which code validates nothing itself. */
export const MAY_VALIDATE = /\bvalidate(?:WithBag)?\s*\(|\bvalidator\s*\(|Validator\w*\s*(?:::|->)\s*make\s*\(/i;

const VALIDATES_REQUEST = /(?<!Validator::)\bvalidate(?:WithBag|With)?\s*\(\s*[^)\s]/i;

const TAKES_WHOLE_INPUT =
  /(?:req\w*(?:\(\))?|\$r)\s*(?:->|::)\s*(?:(?:all|only|except|toArray|validated|safe)\s*\(|(?:input|post|json|query)\s*\(\s*\))/i;

/** Validators are used on all kinds of data. One in another file can have the input only if some code takes that whole. */
export function leadsToValidation(calls: CallGraph): Leads {
  const [any, direct, input] = [MAY_VALIDATE, VALIDATES_REQUEST, TAKES_WHOLE_INPUT].map((one) => calls.leadingTo(one));
  return {
    inClass: any.inClass,
    inFunction: (declaration) =>
      any.inFunction(declaration) &&
      (MAY_VALIDATE.test(declaration.at.file.text) || direct.inFunction(declaration) || input.inFunction(declaration)),
  };
}

export interface Validation {
  /** Absent if only a question that keeps text can tell the rules, their texts, or whose data they check. */
  readonly set?: RuleSet;
  readonly messages?: Value;
  readonly labels?: Value;
  /** `maybe` if it is inside a branch; `later` if only an earlier `return` can keep it from running. */
  readonly runs: "always" | "later" | "maybe";
}

export const VALIDATIONS: Recorder<Validation> = new Recorder();

/** These handlers only take note. Those in `validators.ts` give the answer. */
export function addValidationListeners(app: ModelStage): void {
  const { library } = app;
  const validating = (position: number): Handler => (call) => void report(app, call, position);
  const making: Handler = (call) => {
    const { evaluator } = call;
    if (isGivenTheInput(call)) report(app, call, 1);
    // To a question that keeps text, validated data is still the input.
    else if (hasTypedInput(evaluator)) VALIDATIONS.report(evaluator, { runs: "maybe" });
    return undefined;
  };
  library.addBehaviour([REQUEST, facade("Request")], {
    methods: { validate: validating(0), validateWithBag: validating(1) },
  });
  library.addBehaviour("Illuminate\\Foundation\\Validation\\ValidatesRequests", {
    methods: { validate: validating(1), validateWithBag: validating(2) },
  });
  library.addBehaviour([facade("Validator"), "Illuminate\\Contracts\\Validation\\Factory"], {
    methods: { "make validate": making },
  });
  library.addFunctions({ validator: making });
}

/** Whether only a question that keeps text can tell these rules, or whether a setting turns them off. */
export function needsText(validations: readonly Validation[]): boolean {
  return validations.some(({ set, runs }) => !set || runs !== "always");
}

/** `undefined` for code that validates nothing. */
export function appliedRules(app: ModelStage, validations: readonly Validation[]): RequestRules | undefined {
  if (validations.length === 0) return undefined;
  // After an early return the rules still count, unless that other path has rules of its own.
  const hasBranches = validations.some(({ runs }) => runs === "maybe");
  const sets = validations.map(({ set, runs }) =>
    doubting(set!, () => runs === "maybe" || (runs === "later" && hasBranches))
  );
  const [messages, labels] = (["messages", "labels"] as const).map((kind) =>
    new Map(validations.flatMap((one) => [...textsIn(one[kind])]))
  );
  return requestRules(app, combineRuleSets(sets), { messages, labels });
}

function report(app: ModelStage, call: Call, position: number): void {
  const { evaluator } = call;
  if (!VALIDATIONS.isHeard(evaluator)) return evaluator.noteEffect();
  const { waitingPaths } = evaluator.store;
  const [rules = NULL, messages, labels] = ["rules", "messages", "attributes"].map((name, offset) =>
    call.argument(position + offset, name)
  );
  const isReadable = evaluator.keepsText || [rules, messages ?? NULL, labels ?? NULL].every(isKnown);
  VALIDATIONS.report(evaluator, {
    set: isReadable ? markingWritten(evaluator, readRuleSet(app, rules)) : undefined,
    messages,
    labels,
    runs: waitingPaths === 0 ? "always" : waitingPaths === call.frame?.returns.waitingPaths ? "later" : "maybe",
  });
}

/**
 * Whether a validator's data is the whole input. A parameter's declared type hides where its value came from, and makes
 * one field look like the whole, so then what the caller passed decides.
 */
function isGivenTheInput(call: Call): boolean {
  const data = call.argument(0, "data") ?? NULL;
  const passed = passedFor(call);
  if (!passed) return isRequestInput(data);
  if (passed.kind !== "array" || !isRequestInput(passed)) return false;
  return isRequestInput(data) || [...asArray(data).entries.keys()].every((key) => passed.entries.has(key));
}

/** What the calling function was given, if the call's first argument is one of its parameters. */
function passedFor({ frame, arguments: { written } }: Call): Value | undefined {
  const expression = written?.[0]?.value;
  if (expression?.kind !== "variable") return undefined;
  const position = frame?.scope.function?.parameters.findIndex(({ name }) => name === expression.name) ?? -1;
  return position < 0
    ? undefined
    : frame!.arguments?.positional[position] ?? frame!.arguments?.named?.get(expression.name);
}
