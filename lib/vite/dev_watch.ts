import { clearTimeout, setTimeout } from "node:timers";
import { QUIET } from "../host/live_project.ts";
import type { Generation } from "./generation.ts";
import type { FileWatcher, Logger } from "./vite_api.ts";

/** A pause of this many milliseconds ends a burst of changes, such as a branch switch. */
const PAUSE = 15;

/** Listens to the dev server's watcher. Vite sees the files that this writes, and sends their hot updates itself. */
export class DevWatch {
  readonly #generation: Generation;
  readonly #watcher: FileWatcher;
  readonly #logger: Logger;
  readonly #watched = new Set<string>();
  readonly #changed = new Set<string>();
  #burst?: ReturnType<typeof setTimeout>;
  #quiet?: ReturnType<typeof setTimeout>;

  constructor(generation: Generation, { watcher, logger }: { watcher: FileWatcher; logger: Logger }) {
    this.#generation = generation;
    this.#watcher = watcher;
    this.#logger = logger;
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
    const folders = this.#generation.sources.folders().map(({ location }) => location)
      .filter((location) => !this.#watched.has(location));
    for (const location of folders) this.#watched.add(location);
    if (folders.length > 0) this.#watcher.add(folders);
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
