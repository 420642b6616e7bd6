/** Telling the user what has cost a type: a class that was not found, or a limit on work or depth. */
import { describePosition, positionOf, type Span } from "../../base/diagnostic.ts";
import { listed } from "../../base/text.ts";
import type { Limits } from "../../eval/budget.ts";
import type { Declaration } from "../../types/contract.ts";
import { descendantsOf, type Type } from "../../types/type.ts";
import type { Codebase } from "../source/codebase.ts";

const HELP = "declare what this code gives, as in `@return array{key: TYPE}`, or move the work out of it";

export class Losses {
  readonly #codebase: Codebase;
  readonly #limits: Limits;
  /** The classes whose source was needed and not found, each with the first place that needed it. */
  readonly #unseen = new Map<string, Span | undefined>();
  /** Those of them for want of which whole types are left out. They are named however many there are. */
  readonly #unseenParents = new Set<string>();
  readonly #places = new Map<Type, Span | undefined>();

  constructor(codebase: Codebase, limits: Limits) {
    this.#codebase = codebase;
    this.#limits = limits;
  }

  /** Records that a type may be incomplete because a class was not found. */
  noteUnseen(className: string, at?: Span, { losesTypes = false } = {}): void {
    if (losesTypes) this.#unseenParents.add(className);
    if (!this.#unseen.get(className)) this.#unseen.set(className, at);
  }

  /** Notes an `unknown` that a limit caused. Most are never written, and those are not reported. */
  noteCutShort(type: Type, at: Span | undefined): void {
    this.#places.set(type, at);
  }

  report(declarations: readonly Declaration[] = []): void {
    this.#reportUnseen();
    this.#reportLimits(declarations);
  }

  /** An error for each whose file is broken, and one warning for the rest, since they usually have one cause. */
  #reportUnseen(): void {
    const { project, discovery, diagnostics } = this.#codebase;
    for (const [name, at] of this.#unseen) {
      project.need(name, at ? `the type at ${describePosition(positionOf(at))}` : "a type");
    }
    project.files.reportSkipped((path) => !discovery.excludesFile(path));
    const names = [...this.#unseen.keys()].filter((name) => !project.outlineOf(name)).sort();
    if (names.length === 0) return;
    const shown = listed(names, (name) => this.#unseenParents.has(name));
    diagnostics.warn("unknown-class", {
      message: `Types may be incomplete, because the source of these was not found: ${shown}`,
      at: names.map((name) => this.#unseen.get(name)).find(Boolean),
      help: project.composer.packages().length > 0
        ? "check the names, and that their packages are installed"
        : "there is no vendor/; run composer install, or --check may differ from a run that had it",
    });
  }

  /** One warning for each declaration that holds such an `unknown`, and for each other question that was given up. */
  #reportLimits(declarations: readonly Declaration[]): void {
    const { diagnostics } = this.#codebase;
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
    for (const { reason, at } of this.#limits.abandoned.filter(({ at }) => !blamed.has(at))) {
      const message = `Types that depend on this code may be incomplete, because ${reason}`;
      diagnostics.warn("evaluation-limit", { message, at, help: HELP });
    }
  }
}
