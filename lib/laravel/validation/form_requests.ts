/** The rules of a form request. */
import { cached } from "../../base/memo.ts";
import { asArray } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { callMethod } from "../../eval/dispatch.ts";
import { allocateWithDefaults } from "../../eval/objects.ts";
import { instanceOf, knownString, NULL, type Value } from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import type { RequestRules } from "../../types/rules.ts";
import type { ModelStage } from "../models/mod.ts";
import { INPUT_BAG, isMadeByCode, REQUEST } from "../http/request.ts";
import { Recorder } from "../../eval/recorder.ts";
import { containerArguments, injectedArguments, runEntry } from "../source/sites.ts";
import { readRuleSet, requestRules, rewriting, type RuleSet, textsIn, whyUnread } from "./rule_sets.ts";

/** Stands for keys that are not known. */
const ANY_KEY = "*";

export class FormRequests {
  readonly #app: ModelStage;
  /** The keys that code writes into the request. */
  readonly #writes = new Recorder<string>();
  readonly #written = new Map<ClassDecl, string[]>();

  constructor(app: ModelStage) {
    this.#app = app;
    const write = (call: Call): undefined => {
      const given = call.argument(0) ?? NULL;
      const keys = given.kind === "string" ? [knownString(given) ?? ANY_KEY] : keysOf(given);
      for (const key of keys) this.#writes.report(call.evaluator, key);
    };
    app.library.addBehaviour([REQUEST, INPUT_BAG], {
      methods: {
        "merge mergeIfMissing replace offsetSet offsetUnset add set remove": write,
      },
      property: ({ name, object }) =>
        ["request", "query"].includes(name) && !isMadeByCode(object) ? instanceOf(INPUT_BAG) : undefined,
    });
  }

  rulesOf(owner: ClassDecl): RequestRules {
    const app = this.#app;
    const { deployment } = app;
    const ofAnyInstance = this.#read(owner, () => instanceOf(owner.name));
    // Building the request runs much more code, so it is kept for rules that depend on its properties.
    const ofBuilt = whyUnread(ofAnyInstance) ? this.#read(owner, () => this.#build(owner)) : undefined;
    const set = ofBuilt && !whyUnread(ofBuilt) ? ofBuilt : ofAnyInstance;
    const [messages, labels] = ["messages", "attributes"].map((name) =>
      textsIn(deployment.run(() => this.#call(deployment, owner, name) ?? NULL))
    );
    return requestRules(app, rewriting(set, (key) => this.writes(owner, key)), { messages, labels });
  }

  /** Whether a request sets a key itself. The rules of such a key are not about what the client sends. */
  writes(owner: ClassDecl, key: string): boolean {
    return cached(this.#written, owner, () => this.#writtenKeys(owner))
      .some((one) => one === ANY_KEY || key === one || key.startsWith(`${one}.`));
  }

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

  #writtenKeys(owner: ClassDecl): string[] {
    const { payloads: evaluator } = this.#app;
    const keys: string[] = [];
    this.#writes.record(
      evaluator,
      () => {
        this.#call(evaluator, owner, "prepareForValidation");
        for (const name of ["validationData", "all"]) {
          const data = this.#call(evaluator, owner, name);
          if (data) keys.push(...[...asArray(data).entries.keys()].map(String));
        }
        return NULL;
      },
      (found) => keys.push(...found),
      { keepsText: true },
    );
    return keys;
  }
}

function keysOf(value: Value): string[] {
  const { entries, rest } = asArray(value);
  return [...[...entries.keys()].map(String), ...(rest ? [ANY_KEY] : [])];
}
