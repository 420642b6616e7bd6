/** Telling the user where a limit on work or depth has cost a type. */
import type { Diagnostics, Span } from "../base/diagnostic.ts";
import type { Limits } from "../eval/budget.ts";
import type { Declaration } from "../types/contract.ts";
import { descendantsOf, type Type } from "../types/type.ts";

const HELP = "declare what this code gives, as in `@return array{key: TYPE}`, or move the work out of it";

export class Shortfalls {
  readonly #places = new Map<Type, Span | undefined>();

  /** Notes an `unknown` that a limit caused. Most are never written, and those are not reported. */
  note(type: Type, at: Span | undefined): void {
    this.#places.set(type, at);
  }

  /** One warning for each declaration that holds such an `unknown`, and for each other question that was given up. */
  report(declarations: readonly Declaration[], { abandoned }: Limits, diagnostics: Diagnostics): void {
    const blamed = new Set<Span | undefined>();
    for (const declaration of this.#places.size > 0 ? declarations : []) {
      const lost = declaration.kind === "type"
        ? descendantsOf(declaration.type).filter((type) => this.#places.has(type))
        : [];
      for (const type of lost) blamed.add(this.#places.get(type));
      if (lost[0]?.kind !== "unknown") continue;
      const message = `The type ${declaration.name} is incomplete, because ${lost[0].reason}`;
      diagnostics.warn("evaluation-limit", { message, at: this.#places.get(lost[0]), help: HELP });
    }
    for (const { reason, at } of abandoned.filter(({ at }) => !blamed.has(at))) {
      const message = `Types that depend on this code may be incomplete, because ${reason}`;
      diagnostics.warn("evaluation-limit", { message, at, help: HELP });
    }
  }
}
