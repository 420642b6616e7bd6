/** The ways in which code binds something in the container, and how the start of the app notes them. */
import type { Span } from "../../base/diagnostic.ts";
import type { Call } from "../../eval/call.ts";
import { declaredReturn } from "../../eval/declared.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { type Handler, namesIn } from "../../eval/library.ts";
import { asArray } from "../../eval/values/array.ts";
import { alternatives, classOf, knownString, NULL, unknown, type Value } from "../../eval/values/value.ts";
import { CONFIG_REPOSITORY } from "../support/config.ts";
import { APPLICATION_BUILDER, CONTAINER_CONTRACT, facade } from "../support/names.ts";

export const CONTAINERS: readonly string[] = [facade("App"), CONTAINER_CONTRACT];

const BINDING_METHODS =
  "bind bindIf(abstract, concrete, shared) singleton singletonIf scoped scopedIf(abstract, concrete) " +
  "instance(abstract, instance) extend(abstract, closure) alias(abstract, alias) offsetSet(key, value)";
const BUILDER_METHODS = "withBindings(bindings) withSingletons(singletons) withScopedSingletons(scopedSingletons)";

/** The methods that bind something. `needs` is for a contextual binding. */
export const BINDERS: ReturnType<typeof namesIn> = namesIn(`${BINDING_METHODS} ${BUILDER_METHODS} needs(abstract)`);
export const BINDING_PROPERTIES: readonly string[] = ["bindings", "singletons"];

/** Text by which code may bind something, at the name of the method. */
export const BINDING_CALL: RegExp = new RegExp(
  String.raw`(?<=(?:->|::)\s*)(?:${BINDERS.map(({ name }) => name).join("|")})\s*\(`,
);
/** `$app['name'] = ...` */
export const BINDING_ENTRY: RegExp = /(?<=app(?:\(\))?)\[[^\]\n]+\]\s*=(?![=>])/;
export const BINDING_PROPERTY: RegExp = /\$(?:bindings|singletons)\s*=/;

export const BINDING_TEXTS: readonly RegExp[] = [BINDING_CALL, BINDING_ENTRY, BINDING_PROPERTY];

export interface ContainerBinding {
  /** `undefined` if it is not known. */
  readonly name?: string;
  /** A name, a closure or an object. */
  readonly concrete: Value;
}

export interface NotedBinding extends ContainerBinding {
  readonly at?: Span;
  /** Whether it is surely made, and replaces an earlier one. */
  readonly isCertain: boolean;
  /** Whether its provider had read a setting, so that another deployment may bind something else. */
  readonly restsOnSettings: boolean;
}

export const UNKNOWN_CONCRETE: Value = unknown("what is bound is not known");

/** What a call binds, by the name of its method. */
export function bindingsOf(call: Pick<Call, "evaluator" | "name" | "argument">): ContainerBinding[] {
  const [abstract = NULL, second] = [call.argument(0), call.argument(1)];
  const each = (names: Value, concrete: Value): ContainerBinding[] =>
    alternatives(names).map((one) => ({ name: knownString(one)?.replace(/^\\/, ""), concrete }));
  if (call.name.startsWith("with")) return bindingsIn(abstract);
  if (call.name === "alias") return each(call.argument(1) ?? NULL, abstract);
  if (call.name === "instance") return each(abstract, call.argument(1) ?? NULL);
  if (call.name === "extend" || call.name === "needs") return each(abstract, UNKNOWN_CONCRETE);
  if (abstract.kind !== "closure" || !abstract.declaration) return each(abstract, second ?? abstract);
  // A closure alone is bound to the classes that it is declared to return.
  const returned = alternatives(declaredReturn(call.evaluator, { function: abstract.declaration }));
  return returned.map((one) => ({ name: classOf(one), concrete: abstract }));
}

/** An array of them, as in a provider's `$bindings`. An item without a key is bound to itself. */
export function bindingsIn(map: Value): ContainerBinding[] {
  const { entries, rest } = asArray(map);
  const known = [...entries].map(([key, { value }]) => ({
    name: (typeof key === "string" ? key : knownString(value))?.replace(/^\\/, ""),
    concrete: value,
  }));
  return rest ? [...known, { concrete: UNKNOWN_CONCRETE }] : known;
}

/** Teaches the evaluator that starts the app to note bindings. `hasReadSettings` is about the running provider. */
export function noteBindings(
  { library, execution }: Evaluator,
  { noted, hasReadSettings }: { noted: NotedBinding[]; hasReadSettings(): boolean },
): void {
  const note: Handler = (call) => {
    const { evaluator, at, name } = call;
    evaluator.noteEffect();
    if (evaluator.execution !== execution) return undefined;
    const state = {
      at,
      isCertain: evaluator.store.isCertain && !name.endsWith("If"),
      restsOnSettings: hasReadSettings(),
    };
    for (const binding of bindingsOf(call)) noted.push({ ...binding, ...state });
    return name === "instance" ? call.argument(1) : /^(?:extend|offsetSet)$/.test(name) ? NULL : undefined;
  };
  library.addBehaviour(CONTAINERS, { methods: { [BINDING_METHODS]: note } });
  library.addBehaviour(APPLICATION_BUILDER, { methods: { [BUILDER_METHODS]: note } });

  // As a premise, it is also counted when a call's result is remembered.
  const reads: Handler = ({ evaluator }) => void evaluator.assume("the default deployment");
  library.addFunctions({ "env config": reads });
  library.addBehaviour([facade("Config"), CONFIG_REPOSITORY, "Illuminate\\Contracts\\Config\\Repository"], {
    methods: { "get getMany offsetGet has offsetExists string integer float boolean array collection": reads },
  });
  library.addBehaviour("Illuminate\\Support\\Env", { methods: { get: reads } });
  library.addBehaviour(CONTAINERS, {
    methods: { "environment isProduction isLocal runningUnitTests hasDebugModeEnabled getLocale currentLocale": reads },
  });
}
