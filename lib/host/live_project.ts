import { resolve } from "node:path";
import { generate } from "../generate.ts";
import { type Options, type Result, SyntaxCache } from "../run.ts";
import { attempt } from "./file_system.ts";
import { KeptSources } from "./kept_sources.ts";
import { planFiles, type PlannedFile, type PlanOptions } from "./plan.ts";
import { writePlan } from "./write.ts";

/** What to write of a good result, if anything. */
export type Approval = (result: Result) => Pick<Result, "files" | "stale"> | undefined;

/** Events get lost, as when a folder is replaced whole. So after this many quiet milliseconds, all is read again. */
export const QUIET = 700;

/** Something else that keeps rewriting the output must not keep one update going for ever. */
const MAX_TRIES = 3;

/** A project that is generated again and again, as `--watch` and the Vite plugin do. */
export class LiveProject {
  readonly sources: KeptSources;
  readonly #planOptions: PlanOptions;
  readonly #cache = new SyntaxCache();

  constructor(planOptions: PlanOptions) {
    this.sources = new KeptSources(planOptions.root);
    this.#planOptions = planOptions;
  }

  /**
   * Generates from the sources as of their last `refresh`, and writes what differs. There are no `changes` if the run
   * failed or was not approved.
   *
   * @throws {HostError} when the disk refuses.
   */
  update(options: Options, approve: Approval = (result) => result): { result: Result; changes?: PlannedFile[] } {
    for (let tries = 1;; tries++) {
      const result = generate(this.sources, { ...options, cache: this.#cache });
      const approved = result.failure ? undefined : approve(result);
      if (!approved) return { result };
      const files = new Map([...approved.files].filter(([path, text]) => !this.#holds(path, text)));
      const changes = planFiles({ files, stale: approved.stale }, this.#planOptions);
      const locations = changes.map(({ path }) => resolve(this.#planOptions.root, path));
      // An output can hold the user's own lines, and those that were saved a moment ago must not be lost.
      if (this.sources.refresh(locations)) {
        if (tries < MAX_TRIES) continue;
        return { result, changes: [] };
      }
      writePlan(changes, this.#planOptions.root);
      // So that the events of our own writing start no run.
      this.sources.refresh(locations);
      this.sources.dropUnused();
      return { result, changes };
    }
  }

  #holds(path: string, text: string): boolean {
    let isSame = false;
    attempt(() => isSame = this.sources.read(path) === text);
    return isSame;
  }
}
