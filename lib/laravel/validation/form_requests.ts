/** The rules of a form request. */
import { memoized } from "../../base/memo.ts";
import { positional } from "../../eval/arguments.ts";
import { callMethod } from "../../eval/dispatch.ts";
import type { Givens } from "../../eval/given.ts";
import { allocateWithDefaults } from "../../eval/objects.ts";
import { Recorder } from "../../eval/recorder.ts";
import { merge } from "../../eval/values/join.ts";
import { instanceOf, NULL, type Value } from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import type { RequestRules } from "../../types/rules.ts";
import type { ModelStage } from "../models/mod.ts";
import { lineageTexts } from "../source/mentions.ts";
import { containerArguments, injectedArguments, runEntry } from "../source/sites.ts";
import { VALIDATOR, VALIDATOR_CONTRACT } from "./errors.ts";
import { joinRewrites, NO_REWRITES, type Rewrites, rewritesIn } from "./rewrites.ts";
import { adding, readRuleSet, requestRules, rewriting, type RuleSet, textsIn, whyUnread } from "./rule_sets.ts";
import { ADDING_RULES, rulesAddedBy } from "./validators.ts";
import { MAY_WRITE_OWN_INPUT, reportWritten } from "./written_input.ts";

/** The methods that give the data to validate. */
const DATA_HOOKS = ["validationData", "all"];
/** Those that are there to prepare it. */
const PREPARING_HOOKS = ["prepareForValidation", "getValidatorInstance", "createDefaultValidator", "validator"];
/** The others that Laravel calls before it validates. */
const OTHER_HOOKS = ["validateResolved", "authorize", "validationRules", "rules"];

const MAY_ADD_RULES = /->\s*(?:sometimes|addRules|appendRules)\s*\(/i;

/** What the routes that lead to a form request tell about it. */
export interface FormRouting {
  /** What middleware has done to the input. */
  readonly rewrites: Rewrites;
  readonly givens: Givens;
  isRouteParameter(name: string): boolean;
}

export class FormRequests {
  readonly #app: ModelStage;
  /** The rules that code adds to a validator. */
  readonly #added = new Recorder<Value>();

  constructor(app: ModelStage) {
    this.#app = app;
    app.library.addBehaviour(VALIDATOR_CONTRACT, {
      methods: {
        [ADDING_RULES]: (call) => void this.#added.report(call.evaluator, rulesAddedBy(call)),
      },
    });
  }

  rulesOf(owner: ClassDecl, routing: FormRouting): RequestRules {
    const app = this.#app;
    const { deployment } = app;
    const ofAnyInstance = this.#read(owner, () => instanceOf(owner.name));
    // Building the request runs much more code, so it is kept for rules that depend on its properties.
    const ofBuilt = whyUnread(ofAnyInstance) ? this.#read(owner, () => this.#build(owner)) : undefined;
    const set = this.#withAdded(owner, ofBuilt && !whyUnread(ofBuilt) ? ofBuilt : ofAnyInstance);
    const [messages, labels] = ["messages", "attributes"].map((name) =>
      textsIn(deployment.run(() => this.#call(deployment, owner, name) ?? NULL))
    );
    const own = this.#rewrites(owner, routing.givens);
    const sources = own.sources?.filter((name) => !routing.isRouteParameter(name));
    return requestRules(app, rewriting(set, joinRewrites([{ ...own, sources }, routing.rewrites])), {
      messages,
      labels,
    });
  }

  /** The keys that a request sets itself, whichever route it came by. */
  readonly rewritesOf = memoized((owner: ClassDecl): Rewrites => ({ keys: this.#rewrites(owner).keys }));

  #read(owner: ClassDecl, request: () => Value): RuleSet {
    const { payloads: evaluator, project } = this.#app;
    const { declaration } = project.members.method(owner.name, "rules")!;
    // The container leaves a parameter that has a default alone.
    const args = declaration.parameters.every((parameter) => parameter.default)
      ? { positional: [], at: declaration.at }
      : containerArguments(declaration);
    let set: RuleSet | undefined;
    const failure = evaluator.run(() => {
      const value = callMethod(evaluator, { receiver: request(), name: "rules" }, args);
      if (evaluator.store.isReachable) set = readRuleSet(this.#app, value);
      return value;
    }, { at: owner.at, keepsText: true });
    return set ?? readRuleSet(this.#app, failure);
  }

  /** With the rules that the request may add to its validator. */
  #withAdded(owner: ClassDecl, own: RuleSet): RuleSet {
    const { payloads: evaluator, project } = this.#app;
    if (!lineageTexts(project, owner.name).some((text) => MAY_ADD_RULES.test(text))) return own;
    let set = own;
    const question = (): Value => {
      for (const name of ["withValidator", "after"].filter((name) => project.members.method(owner.name, name))) {
        evaluator.method(instanceOf(owner.name), name, positional(instanceOf(VALIDATOR)));
      }
      for (const name of ["getValidatorInstance", "validator"]) this.#call(evaluator, owner, name);
      return NULL;
    };
    this.#added.record(evaluator, question, (all) => {
      if (all.length > 0) set = adding(own, readRuleSet(this.#app, merge(...all)));
    }, { keepsText: true });
    return set;
  }

  /** A request after what Laravel calls on it before `rules()`. */
  #build(owner: ClassDecl): Value {
    const { payloads: evaluator, project } = this.#app;
    const receiver = allocateWithDefaults(evaluator, owner.name);
    for (const name of ["__construct", "initialize", "prepareForValidation", "authorize"]) {
      const declaration = project.members.method(owner.name, name)?.declaration;
      if (declaration) callMethod(evaluator, { receiver, name }, injectedArguments(declaration));
    }
    return receiver;
  }

  #call(evaluator: ModelStage["payloads"], owner: ClassDecl, name: string): Value | undefined {
    const member = this.#app.project.members.method(owner.name, name);
    return member && runEntry(evaluator, { function: member.declaration, owner: member.origin }, owner.name);
  }

  #rewrites(owner: ClassDecl, givens?: Givens): Rewrites {
    const { payloads: evaluator, project } = this.#app;
    const rewritesBy = (hooks: readonly string[]): Rewrites => {
      const declared = hooks.filter((name) => project.members.method(owner.name, name));
      return declared.length === 0 ? NO_REWRITES : rewritesIn(evaluator, () => {
        for (const name of declared) {
          const result = this.#call(evaluator, owner, name)!;
          if (DATA_HOOKS.includes(name)) reportWritten(evaluator, result);
        }
        return NULL;
      }, { givens });
    };
    const mayWrite = lineageTexts(project, owner.name).some((text) => MAY_WRITE_OWN_INPUT.test(text));
    const { keys } = mayWrite ? rewritesBy(OTHER_HOOKS) : NO_REWRITES;
    return joinRewrites([rewritesBy([...PREPARING_HOOKS, ...DATA_HOOKS]), { keys }]);
  }
}
