/** `$wrap`: the key that a resource's data goes under, as its class, a provider or the running code has set it. */
import { cached, once } from "../../base/memo.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { defaultOf } from "../../eval/properties.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { Cell } from "../../eval/values/store.ts";
import { NULL, string, type Value } from "../../eval/values/value.ts";
import type { Heard } from "../boot/startup.ts";
import type { ModelStage } from "../models/mod.ts";
import { JSON_RESOURCE } from "./classes.ts";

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
      return new Cell(this.#bootWraps().get(declarer) ?? (property ? defaultOf(evaluator, property) : string("data")));
    });
  }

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
