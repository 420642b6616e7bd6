/** The rules that code applies to the request's input, with `validate()` or a validator. */
import { once } from "../../base/memo.ts";
import type { Call } from "../../eval/call.ts";
import type { Handler } from "../../eval/library.ts";
import { Recorder } from "../../eval/recorder.ts";
import { FALSE, isKnown, NULL, TRUE, type Value } from "../../eval/values/value.ts";
import type { RequestRules } from "../../types/rules.ts";
import { FORM_REQUEST, REQUEST } from "../http/request.ts";
import type { ModelStage } from "../models/mod.ts";
import type { CallGraph, Leads } from "../source/call_graph.ts";
import { facade } from "../support/names.ts";
import { VALIDATOR_CONTRACT } from "./errors.ts";
import type { FormRequests } from "./form_requests.ts";
import { addSynchronousJobs } from "./jobs.ts";
import { isAsSent, isTheInput } from "./provenance.ts";
import { isFailureRefused, isInAction, isSupposedToFail, isSwallowed } from "./refusals.ts";
import { joinRewrites, type Rewrites } from "./rewrites.ts";
import {
  adding,
  combineRuleSets,
  doubting,
  readRuleSet,
  requestRules,
  rewriting,
  type RuleSet,
  textsIn,
} from "./rule_sets.ts";
import { segmentsOf } from "./branches.ts";
import {
  ADDING_RULES,
  CONTROLLER_VALIDATES,
  dataSubmission,
  FACTORY,
  makeValidator,
  REQUEST_VALIDATES,
  requestSubmission,
  rulesAddedBy,
  type Submission,
} from "./validators.ts";
import { isWritten, reportWritten } from "./written_input.ts";

/** Text without which code states no rules itself: a call with arguments that checks data, or makes a validator. */
export const MAY_VALIDATE =
  /(?:\bvalidate(?:With|WithBag)?|\bvalidator|(?:validat|factory)[\w:'"()]*\s*(?:::|->)\s*make)\s*\(\s*[^)\s]/i;

const VALIDATES_REQUEST = /(?<!Validator::)\bvalidate(?:WithBag|With)?\s*\(\s*[^)\s]/i;

const TAKES_WHOLE_INPUT =
  /(?:req\w*(?:\(\))?|\$r)\s*(?:->|::)\s*(?:(?:all|only|except|toArray|validated|safe)\s*\(|(?:input|post|json|query|collect|array)\s*\(\s*[)[]|(?:request|query)\s*->\s*all\b)|\brequest\s*\(\s*\[|=>\s*(?:\$req\w*|request\(\))\s*->\s*(?:input|get|post|json)\s*\(/i;

/** Validators are used on all kinds of data. One in another file can have the input only if some code takes that whole, or picks from it. */
export function leadsToValidation(calls: CallGraph): Leads {
  const [any, direct, input] = [MAY_VALIDATE, VALIDATES_REQUEST, TAKES_WHOLE_INPUT].map((one) => calls.leadingTo(one));
  return {
    inFile: any.inFile,
    inFunction: (declaration) =>
      any.inFunction(declaration) &&
      (MAY_VALIDATE.test(declaration.at.file.text) || direct.inFunction(declaration) || input.inFunction(declaration)),
  };
}

/** `maybe` if a request can get past a check; `later` if only an earlier `return` of the action keeps it from running. */
type Enforcement = "always" | "later" | "maybe";

export interface Validation {
  /** Absent if only a question that keeps text can tell the rules, their texts, or whose data they check. */
  readonly set?: RuleSet;
  /** The top-level keys of its rules that the code may have given a value by then. */
  readonly writtenKeys?: readonly string[];
  readonly messages?: Value;
  readonly labels?: Value;
  readonly runs: Enforcement;
}

export const VALIDATIONS: Recorder<Validation> = new Recorder();

export function addValidationListeners(app: ModelStage, formRequests: FormRequests): void {
  new Listeners(app, formRequests).install();
  addSynchronousJobs(app.library, VALIDATIONS);
}

/** Whether only a question that keeps text can tell these rules, or whether a setting turns them off. */
export function needsText(validations: readonly Validation[]): boolean {
  return validations.some(({ set, runs }) => !set || runs !== "always");
}

/** What changes the input on its way to an action's checks. */
export interface InputChanges {
  byMiddleware(): Rewrites;
  byAction(): Rewrites;
}

/** `undefined` for code that validates nothing. */
export function appliedRules(
  app: ModelStage,
  validations: readonly Validation[],
  changes: InputChanges,
): RequestRules | undefined {
  if (validations.length === 0) return undefined;
  // After an early return the rules still count, unless that other path has rules of its own.
  const hasBranches = validations.some(({ runs }) => runs === "maybe");
  const byAction = once(() => [...changes.byAction().keys]);
  const sets = validations.map(({ set, runs, writtenKeys = [] }) => {
    const own = writtenKeys.map((top): Rewrites => {
      const found = byAction().filter(([key]) => topKey(key) === top);
      return { keys: new Map(found.length > 0 ? found : [[top, ["absence"]]]) };
    });
    const sent = rewriting(set!, joinRewrites([changes.byMiddleware(), ...own]));
    return doubting(sent, () => runs === "maybe" || (runs === "later" && hasBranches));
  });
  const [messages, labels] = (["messages", "labels"] as const).map((kind) =>
    new Map(validations.flatMap((one) => [...textsIn(one[kind])]))
  );
  return requestRules(app, combineRuleSets(sets), { messages, labels });
}

/** What later calls on its validator may change of a validation. */
interface Revisable {
  set?: RuleSet;
  runs: Enforcement;
}

/** A validator that was made. Its rules bind only as surely as its failure refuses the request. */
interface MadeValidator {
  readonly validation: Revisable;
  readonly made: Enforcement;
}

/** These handlers take note, and leave the answer to `validators.ts`. */
class Listeners {
  readonly #app: ModelStage;
  readonly #formRequests: FormRequests;
  /** By the validator's cells, which are its identity. */
  readonly #made = new WeakMap<object, MadeValidator>();

  constructor(app: ModelStage, formRequests: FormRequests) {
    this.#app = app;
    this.#formRequests = formRequests;
  }

  install(): void {
    const { library } = this.#app;
    const ofRequest: Handler = (call) => this.#validate(call, requestSubmission(call));
    library.addBehaviour([REQUEST, facade("Request")], {
      methods: { [REQUEST_VALIDATES]: ofRequest },
    });
    library.addBehaviour("Illuminate\\Foundation\\Validation\\ValidatesRequests", {
      methods: {
        [CONTROLLER_VALIDATES]: ofRequest,
        "validateWith(validator, request)": (call) => {
          const given = call.argument("validator") ?? NULL;
          return given.kind === "array"
            ? this.#validate(call, requestSubmission(call, { rules: given }))
            : this.#enforce(call, given);
        },
      },
    });
    library.addBehaviour([facade("Validator"), FACTORY], {
      methods: {
        "make(data, rules, messages, attributes)": (call) => this.#make(call),
        "validate(data, rules, messages, attributes)": (call) => this.#validate(call, dataSubmission(call)),
      },
    });
    library.addFunctions({
      "validator(data, rules, messages, attributes)": (call) => call.argument("data") && this.#make(call),
    });
    library.addBehaviour(VALIDATOR_CONTRACT, {
      methods: {
        "validate validateWithBag validated safe": (call) => this.#enforce(call, call.self),
        [ADDING_RULES]: (call) => this.#add(call),
        fails: (call) => isSupposedToFail(call) ? TRUE : this.#ask(call),
        passes: (call) => isSupposedToFail(call) ? FALSE : this.#ask(call),
      },
    });
  }

  #validate(call: Call, submission: Submission): undefined {
    const validation = this.#report(call, submission);
    if (validation && validation.runs !== "maybe" && isSwallowed(call.evaluator)) validation.runs = "maybe";
  }

  #make(call: Call): Value {
    const submission = dataSubmission(call);
    const validation = this.#report(call, submission);
    const validator = makeValidator(call, submission);
    if (!validation) return validator;
    this.#made.set(validator.cells!, { validation, made: validation.runs });
    // An action has many ways to act on its own validator. For any other, one must be seen.
    if (!call.frame || !isInAction(call.frame)) validation.runs = "maybe";
    return validator;
  }

  /** For a call that throws if the validator fails. */
  #enforce(call: Call, validator: Value): undefined {
    const found = this.#find(validator);
    if (!found) return;
    if (isSwallowed(call.evaluator)) found.validation.runs = "maybe";
    else bind(found, call);
  }

  #add(call: Call): undefined {
    const validation = this.#find(call.self)?.validation;
    if (!validation?.set) return;
    const added = rulesAddedBy(call);
    validation.set = call.evaluator.keepsText ? adding(validation.set, readRuleSet(this.#app, added)) : undefined;
  }

  #ask(call: Call): undefined {
    const found = this.#find(call.self);
    if (found?.validation.runs === "maybe" && found.made !== "maybe" && isFailureRefused(call)) bind(found, call);
  }

  #find(validator: Value): MadeValidator | undefined {
    return validator.kind === "object" && validator.cells ? this.#made.get(validator.cells) : undefined;
  }

  #report(call: Call, { rules = NULL, data = NULL, messages, labels }: Submission): Revisable | undefined {
    const { evaluator } = call;
    evaluator.noteEffect();
    // Docblocks and earlier rules give the input types, which hide where it came from, unless the question keeps text.
    const isInput = isTheInput(data);
    if (isInput) reportWritten(evaluator, data);
    if (!VALIDATIONS.isHeard(evaluator)) return undefined;
    if (!isInput && (evaluator.keepsText || isKnown(data))) return undefined;
    const isReadable = evaluator.keepsText || (isInput && [rules, messages ?? NULL, labels ?? NULL].every(isKnown));
    const read = isReadable ? readRuleSet(this.#app, rules) : undefined;
    const isHidden = !evaluator.keepsText && read?.fields.some(({ key }) => !isAsSent(data, topKey(key)));
    const set = read && !isHidden ? rewriting(read, this.#byFormRequests(call)) : undefined;
    const writtenKeys = [...new Set(set?.fields.map(({ key }) => topKey(key)))]
      .filter((key) => !isAsSent(data, key) || isWritten(evaluator, key));
    const validation = { set, writtenKeys, messages, labels, runs: enforcementAt(call) };
    VALIDATIONS.report(evaluator, validation);
    return validation;
  }

  /** What the form requests that the running functions take have written. */
  #byFormRequests({ evaluator }: Call): Rewrites {
    const { project } = this.#app;
    const forms = evaluator.execution.stack.flatMap((running) => running.function.parameters).flatMap(({ type }) =>
      type?.kind === "class" && project.isA(type.name, FORM_REQUEST) ? project.findClass(type.name) ?? [] : []
    );
    return joinRewrites(forms.map((form) => this.#formRequests.rewritesOf(form)));
  }
}

function topKey(key: string): string {
  return segmentsOf(key)[0];
}

/** An action's early `return` ends the request. That of a function which it calls only skips the check. */
function enforcementAt({ evaluator: { store: { waitingPaths } }, frame }: Call): Enforcement {
  if (waitingPaths === 0) return "always";
  return frame && isInAction(frame) && waitingPaths === frame.returns.waitingPaths ? "later" : "maybe";
}

function bind({ validation, made }: MadeValidator, call: Call): void {
  // Otherwise it is the action's own, or bound already.
  if (validation.runs === "maybe" && made !== "maybe") validation.runs = enforcementAt(call);
}
