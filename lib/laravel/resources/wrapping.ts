/** `$wrap`: the key that a resource's data goes under, as its class, a provider or the running code has set it. */
import { cached, once } from "../../base/memo.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { Given } from "../../eval/given.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { defaultOf } from "../../eval/properties.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { either, eitherOf } from "../../eval/values/join.ts";
import { Cell } from "../../eval/values/store.ts";
import { NULL, string, type Value } from "../../eval/values/value.ts";
import type { Heard } from "../boot/startup.ts";
import type { ModelStage } from "../models/mod.ts";
import { evaluateDetached, findSites } from "../source/sites.ts";
import { JSON_RESOURCE } from "./classes.ts";

/** For each way to an action, the classes whose code runs before it: its middleware and its controller. */
export const RUN_BEFORE: Given<() => readonly (readonly string[])[]> = new Given();

const SETS_WRAP = /::withoutWrapping\s*\(|Resource::wrap\s*\(|::\$wrap\s*=[^=]/;

/** The methods that the framework calls before an action. */
const EARLY_METHODS = ["__construct", "handle", "share"];

/** Code that sets a class's `$wrap` before an action runs. */
interface EarlySetting {
  /** The class that has the code; none for a provider, which always runs. */
  readonly by?: string;
  readonly declarer: string;
  readonly key: Value;
  readonly isCertain: boolean;
}

export class Wrapping {
  readonly #app: ModelStage;
  readonly #providers: Heard;

  constructor(app: ModelStage) {
    this.#app = app;
    this.#providers = app.startup.listen({
      interest: { pattern: /withoutWrapping|::wrap\(/ },
      prepare: ({ library }, keep) =>
        library.addBehaviour(JSON_RESOURCE, { methods: { "wrap(value) withoutWrapping": keep } }),
    });
  }

  methods(): HandlerTable {
    const set = (call: Call, key: Value): Value => {
      call.evaluator.store.write(this.cellOf(call.evaluator, call.className!), key);
      return NULL;
    };
    return {
      "wrap(value)": (call) => set(call, call.argument("value") ?? NULL),
      withoutWrapping: (call) => set(call, NULL),
      flushState: (call) => set(call, string("data")),
    };
  }

  /** Whether data that has the key already is wrapped all the same. */
  isForced(evaluator: Evaluator, className: string): boolean {
    const property = evaluator.project.members.of(className).properties.get("forceWrapping");
    return property !== undefined && isTruthy(defaultOf(evaluator, property)) === true;
  }

  cellOf(evaluator: Evaluator, className: string): Cell {
    const declarer = this.#declarer(className);
    evaluator.noteEffect();
    return cached(evaluator.execution.staticProperties, `${declarer}::wrap`, () => {
      const property = evaluator.project.members.of(declarer).properties.get("wrap");
      const booted = this.#bootWraps().get(declarer) ?? (property ? defaultOf(evaluator, property) : string("data"));
      return new Cell(this.#afterEarlySettings(evaluator, declarer, booted));
    });
  }

  #afterEarlySettings(evaluator: Evaluator, declarer: string, booted: Value): Value {
    const settings = this.#earlySettings().filter((one) => one.declarer === declarer)
      .sort((a, b) => +!!a.by - +!!b.by);
    if (settings.length === 0) return booted;
    const ways = RUN_BEFORE.in(evaluator)?.() ?? [[]];
    return eitherOf(
      ways.map((classes) =>
        settings.filter(({ by }) => !by || classes.some((name) => evaluator.project.isA(name, by)))
          .reduce((before, { key, isCertain }) => isCertain ? key : either(before, key), booted)
      ),
    );
  }

  readonly #earlySettings = once((): readonly EarlySetting[] => {
    const { project, payloads } = this.#app;
    return findSites(project, SETS_WRAP).flatMap((site) => {
      const { entry } = site;
      const code = site.expressions.findLast(({ kind }) => kind === "staticCall" || kind === "assign");
      if (!entry?.owner || !code) return [];
      // A provider's calls are heard as it runs.
      const isProvider = project.isA(entry.owner.name, "Illuminate\\Support\\ServiceProvider");
      if (isProvider ? code.kind !== "assign" : !EARLY_METHODS.includes(entry.function.name)) return [];
      const isCertain = entry.function.body!().statements.some((one) =>
        one.kind === "expression" && one.expression === code
      );
      const found: EarlySetting[] = [];
      payloads.run(() => {
        evaluateDetached(payloads, site, code);
        for (const [name, { value: key }] of payloads.execution.staticProperties) {
          const [declarer, property] = name.split("::");
          if (property === "wrap") {
            found.push({ by: isProvider ? undefined : entry.owner!.name, declarer, key, isCertain });
          }
        }
        return NULL;
      });
      return found;
    });
  }, () => []);

  /** A static property is shared with the parent, unless the class declares it again. */
  #declarer(className: string): string {
    return this.#app.project.members.of(className).properties.get("wrap")?.owner.name ?? JSON_RESOURCE;
  }

  /** What providers have set `$wrap` to, by the class that declares it. */
  readonly #bootWraps = once(() =>
    new Map(
      this.#providers.calls().map((
        { call },
      ) => [this.#declarer(call.className!), call.arguments.positional[0] ?? NULL]),
    )
  );
}
