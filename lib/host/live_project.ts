import { resolve } from "node:path";
import { generate } from "../generate.ts";
import { type Options, SyntaxCache } from "../options.ts";
import type { Result } from "../result.ts";
import { attempt } from "./file_system.ts";
import { formerFolderWarnings } from "./former_folders.ts";
import { KeptSources } from "./kept_sources.ts";
import { planFiles, type PlannedFile, type PlanOptions } from "./plan.ts";
import { writePlan } from "./write.ts";

/** What to write of a good result, if anything. */
export type Approval = (result: Result) => Pick<Result, "files" | "stale"> | undefined;

/** Events get lost, as when a folder is replaced whole. So after this many quiet milliseconds, all is read again. */
export const QUIET = 700;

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
   * @throws {HostError} when the disk refuses, or saved text would be lost.
   */
  update(options: Options, approve: Approval = (result) => result): { result: Result; changes?: PlannedFile[] } {
    const { root } = this.#planOptions;
    const result = generate(this.sources, { ...options, cache: this.#cache });
    const approved = result.failure ? undefined : approve(result);
    if (!approved) return { result };
    const files = new Map([...approved.files].filter(([path, text]) => !this.#holds(path, text)));
    const plan = planFiles({ ...result, ...approved, files }, this.#planOptions);
    const changes = writePlan(plan, root);
    // So that the events of our own writing start no run.
    this.sources.refresh([...files.keys(), ...approved.stale].map((path) => resolve(root, path)));
    this.sources.dropUnused();
    const notices = formerFolderWarnings(result, { root, configPath: options.configPath });
    return { result: { ...result, diagnostics: [...result.diagnostics, ...notices] }, changes };
  }

  #holds(path: string, text: string): boolean {
    let isSame = false;
    attempt(() => isSame = this.sources.read(path) === text);
    return isSame;
  }
}
