/** What a model registers as it boots, and what other code registers for it: global scopes and listeners. */
import { cached, once } from "../../base/memo.ts";
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import { identify, snapshot } from "../../eval/identities.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { Recorder } from "../../eval/recorder.ts";
import { anyValue, EMPTY_ARRAY } from "../../eval/values/array.ts";
import { stateOf } from "../../eval/values/identity.ts";
import { same } from "../../eval/values/join.ts";
import {
  alternatives,
  classOf,
  instanceOf,
  knownString,
  NULL,
  unknown,
  UNSET,
  type Value,
} from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import { attributesNamed } from "../../project/members.ts";
import { eloquent } from "../eloquent/classes.ts";
import { readClassAttribute } from "../runtime/attributes.ts";
import type { Runtime } from "../runtime/mod.ts";
import { lineageTexts } from "../source/mentions.ts";
import { evaluateDetached, findSites } from "../source/sites.ts";
import { ownHydration } from "./lifecycle.ts";
import type { Model } from "./model.ts";
import { fieldOf, SHAPING_FIELDS } from "./query/record.ts";
import { afterScope } from "./query/scopes.ts";
import { marked, marksIn, type ModelState, modelValue, overlaid, PLAIN, unmarked, widened } from "./state.ts";

export interface GlobalScope {
  /** What `withoutGlobalScope()` knows it by. */
  readonly name?: string;
  /** A closure, or an object with `apply()`. */
  readonly scope: Value;
  readonly isSure: boolean;
}

/** A call that registers something. `event` is that of a listener, `observe`, or `scope`. */
export interface Registration extends GlobalScope {
  readonly className: string;
  readonly event: string;
}

const EVENTS = "retrieved saving saved creating created updating updated replicating deleting deleted";

const REGISTERS = `addGlobalScopes?|observe|${EVENTS.replaceAll(" ", "|")}`;

/** These only spare booting a model that has nothing of the kind. */
const MAY_ADD_SCOPE = /addGlobalScope|ScopedBy/i;
const MAY_HEAR_RETRIEVED = /retrieved|observe/i;

/** A listener sets its attributes early, and then may do much else. */
const STEPS_FOR_LISTENERS = 3000;

/** How many states are remembered for each event. */
const MAX_REMEMBERED = 32;

const REGISTRATIONS = new Recorder<Registration>();

export function registering(): HandlerTable {
  const report = ({ evaluator, className = "" }: Call, hook: Pick<Registration, "event" | "name" | "scope">): Value => {
    REGISTRATIONS.report(evaluator, { ...hook, className, isSure: evaluator.store.isCertain });
    return NULL;
  };
  const each = (event: string) => (call: Call): Value => {
    const given = call.argument(0) ?? NULL;
    for (const [key, { value }] of given.kind === "array" ? given.entries : [[0, { value: given }] as const]) {
      report(call, { event, ...namedScope(value), ...typeof key === "string" && { name: key } });
    }
    return NULL;
  };
  return {
    "addGlobalScope(scope, implementation)"(call) {
      const [scope = NULL, implementation] = [call.argument("scope"), call.argument("implementation")];
      const hook = implementation ? { name: knownString(scope), scope: implementation } : namedScope(scope);
      return report(call, { event: "scope", ...hook });
    },
    "addGlobalScopes(scopes)": each("scope"),
    "observe(classes)": each("observe"),
    [`${EVENTS}(callback)`]: (call) =>
      report(call, { event: call.name.toLowerCase(), scope: call.argument("callback") ?? NULL }),
  };
}

/** An object may be given by its class. */
function namedScope(value: Value): Pick<GlobalScope, "name" | "scope"> {
  const name = knownString(value)?.replace(/^\\/, "") ?? (value.kind === "object" ? value.class : undefined);
  return { name, scope: value.kind === "string" && name ? instanceOf(name) : value };
}

/** What code registers for a model that it names, as a provider or a middleware does. Whether that runs is not known. */
export function registrationsElsewhere({ project, payloads }: Runtime): Registration[] {
  const found: Registration[] = [];
  for (const site of findSites(project, new RegExp(String.raw`::(?<=\b[A-Z]\w*::)(?:${REGISTERS})\s*\(`))) {
    const call = site.expressions.findLast(({ kind }) => kind === "staticCall");
    if (!call) continue;
    REGISTRATIONS.record(payloads, () => evaluateDetached(payloads, site, call), (made) => {
      found.push(
        ...made.map((one) => ({ ...one, isSure: one.event !== "scope" && site.entry?.function.name === "boot" })),
      );
    });
  }
  return found;
}

export class Hooks {
  readonly #model: Model;
  readonly #heard = new Map<string, { readonly before: ModelState; readonly after: ModelState }[]>();

  constructor(model: Model) {
    this.#model = model;
  }

  readonly #own = once((): Registration[] => {
    const { app, name: className, declaration } = this.#model;
    const { project, payloads } = app;
    const traitBooters = [...project.ancestors(className)].map((name) => `boot${shortName(name)}`.toLowerCase());
    const booters = [...project.members.of(className).methods].filter(([key, { declaration }]) =>
      ["booting", "boot", "booted", ...traitBooters].includes(key) ||
      attributesNamed(declaration, eloquent("Attributes\\Boot")).length > 0
    );
    const found: Registration[] = [];
    for (const [key] of booters) {
      REGISTRATIONS.record(payloads, () => payloads.staticMethod(className, key), (made) => found.push(...made));
    }
    for (const [attribute, event] of [["ScopedBy", "scope"], ["ObservedBy", "observe"]]) {
      const kind = { name: eloquent(`Attributes\\${attribute}`), parameters: ["classes"] };
      for (const owner of [declaration, ...project.declaredAncestors(className).slice(1)]) {
        const classes = readClassAttribute(app, kind, owner)?.value("classes");
        const listed = classes?.kind === "array" ? alternatives(anyValue(classes)) : classes ? [classes] : [];
        found.push(...listed.map((one) => ({ ...namedScope(one), className, event, isSure: true })));
      }
    }
    return found.filter((one) => project.isA(className, one.className));
  }, () => []);

  #registered(gate?: RegExp): Registration[] {
    const { app, models, name } = this.#model;
    const mayHaveOwn = !gate || lineageTexts(app.project, name).some((text) => gate.test(text));
    return [
      ...mayHaveOwn ? this.#own() : [],
      ...models.registrationsElsewhere().filter((one) => one.className === name),
    ];
  }

  readonly scopes: () => readonly GlobalScope[] = once(
    () => this.#registered(MAY_ADD_SCOPE).filter(({ event }) => event === "scope"),
    () => [],
  );

  /** Those that do more than hide rows. */
  readonly shapingScopes: () => readonly GlobalScope[] = once(() =>
    this.scopes().filter((scope) => {
      const record = afterScope(this.#model, EMPTY_ARRAY, scope);
      return SHAPING_FIELDS.some((field) => field !== "unscoped" && fieldOf(record, field));
    }), () => []);

  /** The marks that listeners give each model that is read. */
  readonly whenRetrieved: () => ModelState = once(() => {
    const state = this.#after(["retrieved"], ownHydration(this.#model), MAY_HEAR_RETRIEVED);
    return unmarked(state, (aspect) => aspect === "is");
  }, () => PLAIN);

  /** A model's state once the listeners of these events have had it. */
  after(events: readonly string[], state: ModelState): ModelState {
    const assigned = marksIn(state, "set").filter(([name]) => this.#model.columnNames().has(name));
    if (assigned.some(([, { value }]) => alternatives(value).includes(UNSET))) return this.#remembered(events, state);
    // A whole row tells a listener no more than any other, but what was assigned to it may be put right.
    const heard = this.#remembered(events, PLAIN);
    if (heard === PLAIN && this.#listeners(events).length === 0) return state;
    const reset = assigned.reduce((before, [name]) => marked(before, "set", name, this.#model.raw(name), true), state);
    return overlaid(reset, heard);
  }

  #remembered(events: readonly string[], state: ModelState): ModelState {
    const known = cached(this.#heard, events.join(), () => []);
    const isNested = this.#model.models.listening > 0;
    const found = isNested ? undefined : known.find(({ before }) => same(before, state));
    if (found) return found.after === found.before ? state : found.after;
    const after = this.#after(events, state);
    if (!isNested && known.length < MAX_REMEMBERED) known.push({ before: state, after });
    return after;
  }

  /** Those that may change the model. */
  #listeners(events: readonly string[], gate?: RegExp): { hear(model: Value): Value; isSure: boolean }[] {
    const { payloads, project, library } = this.#model.app;
    return events.flatMap((event) =>
      this.#registered(gate).flatMap(({ event: heard, scope: listener, isSure }) => {
        const method = heard === "observe" ? project.members.method(classOf(listener) ?? "", event) : undefined;
        const declaration = listener.kind === "closure" ? listener.declaration : method?.declaration;
        if ((heard !== event && !method) || (declaration && !library.mayChangeState(declaration, []))) return [];
        const hear = (model: Value): Value =>
          method ? payloads.method(listener, event, positional(model)) : payloads.call(listener, positional(model));
        return { hear, isSure };
      })
    );
  }

  #after(events: readonly string[], state: ModelState, gate?: RegExp): ModelState {
    const { app: { payloads }, name } = this.#model;
    const listeners = this.#listeners(events, gate);
    if (listeners.length === 0) return state;
    // What a listener saves is seldom sent, and its listeners may save more in turn.
    const { models } = this.#model;
    if (!gate && models.listening > 0) return widened(state, unknown("a listener saves it"));
    models.listening++;
    const after = payloads.run(() => {
      const model = identify(payloads, modelValue(name, state));
      for (const { hear, isSure } of listeners) {
        payloads.execution.budget.within(
          STEPS_FOR_LISTENERS,
          () => isSure ? hear(model) : payloads.store.maybe(() => hear(model)),
        );
      }
      return snapshot(payloads, model);
    }, { steps: 2 * STEPS_FOR_LISTENERS });
    models.listening--;
    return after.kind === "object" ? stateOf(after) : after.kind === "unknown" ? widened(state, after) : state;
  }
}
