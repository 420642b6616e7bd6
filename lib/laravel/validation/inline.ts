/** Rules that an action passes to `validate()` or to a validator. */
import { asArray } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import type { Handler } from "../../eval/library.ts";
import { NULL, type Value } from "../../eval/values/value.ts";
import type { RequestRules } from "../../types/rules.ts";
import type { ModelStage } from "../models/mod.ts";
import { facade } from "../support/names.ts";
import type { Action } from "../actions/action.ts";
import { isRequestInput, REQUEST } from "../http/request.ts";
import { Recorder, runEntry } from "../source/sites.ts";
import { combineRuleSets, doubting, readRuleSet, requestRules, type RuleSet, textsIn } from "./rule_sets.ts";

/** Text without which a class validates nothing itself. */
export const VALIDATES = /\bvalidate(?:WithBag)?\s*\(|Validator::(?:make|validate)\s*\(|\bvalidator\s*\(/;

interface Validation {
  readonly set: RuleSet;
  readonly messages?: Value;
  readonly labels?: Value;
  /** `maybe` if it is inside a branch; `later` if only an earlier `return` can keep it from running. */
  readonly runs: "always" | "later" | "maybe";
}

export class InlineRules {
  readonly #app: ModelStage;
  readonly #validations = new Recorder<Validation>();

  constructor(app: ModelStage) {
    this.#app = app;
    const { library } = app;
    // These only listen. What the calls give is in `validators.ts`.
    const validating = (position: number): Handler => (call) => void this.#report(call, position);
    const making: Handler = (call) => {
      if (isRequestInput(call.argument(0, "data") ?? NULL) || this.#isFortifyInput(call)) this.#report(call, 1);
      return undefined;
    };
    library.addBehaviour([REQUEST, facade("Request")], {
      methods: {
        validate: validating(0),
        validateWithBag: validating(1),
      },
    });
    library.addBehaviour("Illuminate\\Foundation\\Validation\\ValidatesRequests", {
      methods: { validate: validating(1), validateWithBag: validating(2) },
    });
    library.addBehaviour([facade("Validator"), "Illuminate\\Contracts\\Validation\\Factory"], {
      methods: { "make validate": making },
    });
    library.addFunctions({
      validator: (call) => call.argument(0) ? making(call) : undefined,
    });
  }

  /** `undefined` for an action that validates nothing. */
  rulesOf(action: Action): RequestRules | undefined {
    const app = this.#app;
    if (!mayValidate(app, action)) return undefined;
    let found: readonly Validation[] = [];
    this.#validations.record(
      app.payloads,
      () => runEntry(app.payloads, action, action.controller.name),
      (validations) => found = validations,
      { keepsText: true },
    );
    if (found.length === 0) return undefined;
    // After an early return the rules still count, unless that other path has rules of its own.
    const hasBranches = found.some(({ runs }) => runs === "maybe");
    const sets = found.map(({ set, runs }) =>
      doubting(set, () => runs === "maybe" || (runs === "later" && hasBranches))
    );
    const [messages, labels] = (["messages", "labels"] as const).map((kind) =>
      new Map(found.flatMap((one) => [...textsIn(one[kind])]))
    );
    return requestRules(app, combineRuleSets(sets), { messages, labels });
  }

  #report(call: Call, position: number): void {
    const { evaluator } = call;
    if (!evaluator.keepsText) return;
    const { waitingPaths } = evaluator.store;
    this.#validations.report(evaluator, {
      set: readRuleSet(this.#app, call.argument(position, "rules") ?? NULL),
      messages: call.argument(position + 1, "messages"),
      labels: call.argument(position + 2, "attributes"),
      runs: waitingPaths === 0 ? "always" : waitingPaths === call.frame?.returns.waitingPaths ? "later" : "maybe",
    });
  }

  /** Fortify hands its actions the request's input as an array. */
  #isFortifyInput({ frame, arguments: { positional: [data] } }: Call): boolean {
    const isAction = frame?.scope.self?.interfaces.some(isFortifyAction) ?? false;
    return isAction && data !== undefined && asArray(data).entries.size === 0;
  }
}

/** Whether an action's text, or that of a method of its controller which it calls, validates. */
function mayValidate({ project }: ModelStage, { controller, function: start }: Action): boolean {
  const reached = new Set([start]);
  for (const { extent } of reached) {
    const text = extent.file.text.slice(extent.start, extent.end);
    if (VALIDATES.test(text) || text.includes("parent::")) return true;
    for (const [, name] of text.matchAll(/(?:\$this\s*->|self::|static::)\s*(\w+)\s*\(/g)) {
      const method = project.members.method(controller.name, name);
      if (method) reached.add(method.declaration);
    }
  }
  return false;
}

export function isFortifyAction(interfaceName: string): boolean {
  return /^Laravel\\Fortify\\Contracts\\(?:Creates|Updates|Resets)/.test(interfaceName);
}
