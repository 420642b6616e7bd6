import { resolve } from "node:path";
import { clearTimeout, setTimeout } from "node:timers";
import { QUIET } from "../host/live_project.ts";
import { isWithin } from "../host/paths.ts";
import type { Generation } from "./generation.ts";
import type { FileWatcher, Logger, ResolvedConfig } from "./vite_api.ts";

/** A pause of this many milliseconds ends a burst of changes, such as a branch switch. */
const PAUSE = 15;

/** Listens to the dev server's watcher. Vite sees the files that this writes, and sends their hot updates itself. */
export class DevWatch {
  readonly #generation: Generation;
  readonly #watcher: FileWatcher;
  readonly #logger: Logger;
  readonly #watched: string[];
  readonly #changed = new Set<string>();
  #burst?: ReturnType<typeof setTimeout>;
  #quiet?: ReturnType<typeof setTimeout>;

  constructor(generation: Generation, watcher: FileWatcher, { root, logger }: ResolvedConfig) {
    this.#generation = generation;
    this.#watcher = watcher;
    this.#logger = logger;
    this.#watched = [resolve(root)];
    watcher.on("all", (_, location) => this.#notice(location));
  }

  /** Never throws: the server must outlive a half-typed file, and a bug of ours too. */
  generate(): void {
    try {
      const failure = this.#generation.run();
      if (failure) this.#logger.error(`typeferry left the output as it was.\n${failure}`, { timestamp: true });
    } catch (error) {
      this.#logger.error(`typeferry has a bug; please report it.\n${(error as Error)?.stack ?? error}`);
    }
    // Vite watches only its own root, which may be a folder inside the project or beside it.
    for (const location of this.#generation.sources.folders().map(({ location }) => location).sort()) {
      if (this.#watched.some((folder) => isWithin(folder, location))) continue;
      this.#watched.push(location);
      this.#watcher.add(location);
    }
    clearTimeout(this.#quiet);
    this.#quiet = setTimeout(() => this.#refresh(), QUIET).unref();
  }

  #notice(location: string): void {
    this.#changed.add(location);
    clearTimeout(this.#burst);
    this.#burst = setTimeout(() => {
      const locations = [...this.#changed];
      this.#changed.clear();
      this.#refresh(locations);
    }, PAUSE);
  }

  #refresh(locations?: readonly string[]): void {
    if (!this.#watcher.closed && this.#generation.sources.refresh(locations)) this.generate();
  }
}
