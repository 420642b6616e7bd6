/** The rules of a form request. */
import { asArray } from "../../eval/array.ts";
import type { Call } from "../../eval/call.ts";
import { instanceOf, knownString, NULL, type Value } from "../../eval/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import type { RequestRules } from "../../types/rules.ts";
import type { App } from "../app.ts";
import { REQUEST } from "../http/request.ts";
import { Recorder, runEntry } from "../sites.ts";
import { doubting, readRuleSet, requestRules, type RuleSet, textsIn } from "./rule_sets.ts";

/** Stands for keys that are not known. */
const ANY_KEY = "*";

export class FormRequests {
  readonly #app: App;
  /** The keys that code writes into the request. */
  readonly #writes = new Recorder<string>();

  constructor(app: App) {
    this.#app = app;
    const write = (call: Call): undefined => {
      const given = call.argument(0) ?? NULL;
      const keys = given.kind === "string" ? [knownString(given) ?? ANY_KEY] : keysOf(given);
      for (const key of keys) this.#writes.report(call.evaluator, key);
    };
    app.library.addBehaviour([REQUEST, "Symfony\\Component\\HttpFoundation\\InputBag"], {
      methods: { "merge mergeIfMissing replace offsetSet offsetUnset add set remove": write },
      property: ({ name }) =>
        ["request", "query"].includes(name) ? instanceOf("Symfony\\Component\\HttpFoundation\\InputBag") : undefined,
    });
    app.library.addHierarchy({ "Symfony\\Component\\HttpFoundation\\InputBag": [] });
  }

  rulesOf(owner: ClassDecl): RequestRules {
    const app = this.#app;
    const { rules: evaluator, settings } = app;
    let set: RuleSet | undefined;
    const failure = evaluator.run(() => {
      const value = this.#call(evaluator, owner, "rules")!;
      if (evaluator.store.isReachable) set = readRuleSet(app, value);
      return value;
    }, { at: owner.at });
    const written = this.#writtenKeys(owner);
    const isWritten = (key: string): boolean =>
      written.some((one) => one === ANY_KEY || key === one || key.startsWith(`${one}.`));
    const [messages, labels] = ["messages", "attributes"].map((name) =>
      textsIn(settings.run(() => this.#call(settings, owner, name) ?? NULL))
    );
    return requestRules(app, doubting(set ?? readRuleSet(app, failure), isWritten), { messages, labels });
  }

  #call(evaluator: App["rules"], owner: ClassDecl, name: string): Value | undefined {
    const member = this.#app.project.members.method(owner.name, name);
    return member && runEntry(evaluator, { function: member.declaration, owner: member.origin }, owner.name);
  }

  /** The rules of a key that the request sets itself are not about what the client sends. */
  #writtenKeys(owner: ClassDecl): string[] {
    const { rules: evaluator } = this.#app;
    const keys: string[] = [];
    this.#writes.record(evaluator, () => {
      this.#call(evaluator, owner, "prepareForValidation");
      for (const name of ["validationData", "all"]) {
        const data = this.#call(evaluator, owner, name);
        if (data) keys.push(...[...asArray(data).entries.keys()].map(String));
      }
      return NULL;
    }, (found) => keys.push(...found));
    return keys;
  }
}

function keysOf(value: Value): string[] {
  const { entries, rest } = asArray(value);
  return [...[...entries.keys()].map(String), ...(rest ? [ANY_KEY] : [])];
}
