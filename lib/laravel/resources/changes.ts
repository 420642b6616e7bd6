/** Resources whose own code changes the model that they wrap, as `$this->makeHidden()` in `toArray()` does. */
import { memoized } from "../../base/memo.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { holdingAll, identify, snapshot } from "../../eval/identities.ts";
import { allocate, hold } from "../../eval/objects.ts";
import { anyValue, listOf } from "../../eval/values/array.ts";
import { same } from "../../eval/values/join.ts";
import { alternatives, NULL, type ObjectValue, type Value } from "../../eval/values/value.ts";
import { CHANGING_METHODS } from "../models/changes.ts";
import type { ModelStage } from "../models/mod.ts";
import { JSON_RESOURCE } from "./classes.ts";
import { resolveResource } from "./resolve.ts";

/** What a resource was given, and what its rehearsal made of that. */
const GIVEN = "#given";
const REHEARSED = "#rehearsed";

/** Only the class's own text counts: nearly any call leads to some change, and following those costs too much. */
const CHANGE = new RegExp(
  [
    String.raw`->(?:${CHANGING_METHODS.join("|")})\s*\(`,
    String.raw`(?:(?<!\$this)->\w+|(?:\$this|->resource)\[[^\]]*\])\s*(?:\?\?|[-+*.])?=(?![=>])`,
    String.raw`unset\s*\(\s*\$(?:\w+->|this\[)`,
  ].join("|"),
);

const MADE_CLASS = /\bnew\s+(?:\w*\\)*(\w+)|\b(\w+)::(?:make|collection)\b/g;

export class WrappedChanges {
  readonly #app: ModelStage;
  #isRehearsing = false;

  constructor(app: ModelStage) {
    this.#app = app;
  }

  /** Whether sending a resource of this class may change a model, itself or through a resource that it makes. */
  readonly mayChange: (className: string) => boolean = memoized((className: string) => {
    const { project } = this.#app;
    const made = this.#textsOf(className).flatMap((text) => [...text.matchAll(MADE_CLASS)])
      .flatMap(([, created, called]) => project.ownClassesNamed(created ?? called));
    return this.#changesItself(className) ||
      made.some((name) => project.isA(name, JSON_RESOURCE) && this.#changesItself(name));
  });

  readonly #changesItself = memoized((className: string): boolean =>
    this.#textsOf(className).some((text) => CHANGE.test(text))
  );

  #textsOf(className: string): string[] {
    return this.#app.project.members.lineage(className).flatMap(({ methods }) => [...methods.values()])
      .filter(({ name, isStatic }) => !isStatic && name !== "__construct")
      .map(({ extent: { file, start, end } }) => file.text.slice(start, end));
  }

  /** Other code may send the same model before or after a new resource is resolved, so from now on it may be changed. */
  rehearse(evaluator: Evaluator, resource: ObjectValue, given: Value): void {
    const isShared = alternatives(given).some((one) => one.kind === "object" && one.identity);
    if (this.#isRehearsing || !isShared || !this.#changesItself(resource.class)) return;
    const before = snapshot(evaluator, given);
    this.#isRehearsing = true;
    try {
      evaluator.store.fork([
        () => (resolveResource(evaluator, allocate(evaluator, resource.class, [["resource", given]])), NULL),
        () => NULL,
      ]);
    } finally {
      this.#isRehearsing = false;
    }
    hold(evaluator, resource, { name: GIVEN, value: before });
    hold(evaluator, resource, { name: REHEARSED, value: snapshot(evaluator, given) });
  }

  /** What a resource holds, less its own rehearsal if nothing else has changed it since. */
  unrehearsed({ cells }: ObjectValue): Value | undefined {
    const { payloads } = this.#app;
    const [held, given, rehearsed] = ["resource", GIVEN, REHEARSED].map((name) => cells?.get(name)?.value);
    return held && rehearsed && same(payloads.run(() => snapshot(payloads, held)), rehearsed) ? given : held;
  }
}

/** A copy of a resource, around a model that the current question can change. `isMany` if it stands for several. */
export function withOwnModel(evaluator: Evaluator, resource: ObjectValue, isMany: boolean): Value {
  const held = resource.cells?.get("resource")?.value;
  if (!held) return resource;
  const copy = snapshot(evaluator, held);
  const own = isMany ? anyValue(holdingAll(evaluator, listOf(copy))) : identify(evaluator, copy);
  return copyWith(evaluator, resource, ["resource", own]);
}

export function copyWith(evaluator: Evaluator, object: ObjectValue, [name, value]: [string, Value]): ObjectValue {
  const others = [...object.cells ?? []].filter(([key]) => key !== name && key !== GIVEN && key !== REHEARSED);
  return allocate(evaluator, object.class, [...others.map(([key, cell]) => [key, cell.value] as const), [name, value]]);
}
