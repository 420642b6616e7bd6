/** Tells which files change in a set of folders. */
import { reasonOf } from "./file_system.ts";
import { HostError } from "./host_error.ts";
import type { WatchedFolder } from "./kept_sources.ts";

/** Editors save in several steps, and git writes many files. A pause of this many milliseconds ends a burst. */
const PAUSE = 8;
/** A burst that goes on is cut after this many milliseconds. */
const LONGEST_BURST = 500;

export class Watcher {
  readonly #open = new Map<string, Deno.FsWatcher>();
  #locations = new Set<string>();
  #hasLostTrack = false;
  #wake?: () => void;

  /** @throws {HostError} when the system refuses. */
  watch(folders: readonly WatchedFolder[]): void {
    const wanted = new Map(folders.map((folder) => [`${folder.isDeep} ${folder.location}`, folder]));
    for (const key of this.#open.keys()) if (!wanted.has(key)) this.#close(key);
    for (const [key, folder] of wanted) if (!this.#open.has(key)) this.#start(key, folder);
  }

  /**
   * The locations in the next burst of changes: none after `timeout` milliseconds without one, and `undefined` if
   * anything may have changed.
   */
  async next(timeout?: number): Promise<string[] | undefined> {
    if (this.#locations.size > 0 || this.#hasLostTrack || await this.#event(timeout)) {
      const end = performance.now() + LONGEST_BURST;
      while (await this.#event(PAUSE) && performance.now() < end);
    }
    const locations = this.#hasLostTrack ? undefined : [...this.#locations];
    this.#locations = new Set();
    this.#hasLostTrack = false;
    return locations;
  }

  /** Whether an event came in time. */
  #event(timeout: number | undefined): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = timeout === undefined ? undefined : setTimeout(() => resolve(false), timeout);
      this.#wake = () => {
        clearTimeout(timer);
        resolve(true);
      };
    });
  }

  #start(key: string, { location, isDeep }: WatchedFolder): void {
    try {
      const watcher = Deno.watchFs(location, { recursive: isDeep });
      this.#open.set(key, watcher);
      this.#listen(key, watcher, location);
    } catch (error) {
      // It has gone since it was read, which the watch on its parent reports.
      if (error instanceof Deno.errors.NotFound) return;
      throw new HostError("disk", {
        id: "watch-failed",
        message: `Cannot watch ${location}: ${reasonOf(error)}`,
        help: "on Linux, raise fs.inotify.max_user_watches",
      });
    }
  }

  async #listen(key: string, watcher: Deno.FsWatcher, location: string): Promise<void> {
    try {
      for await (const { kind, paths, flag } of watcher) {
        if (kind === "access") continue;
        for (const path of paths) this.#locations.add(path);
        // Under a symbolic link, events may name the target.
        if (flag === "rescan" || paths.some((path) => !path.startsWith(location))) this.#hasLostTrack = true;
        // A watch ends with its folder, though another may take the name.
        if (paths.includes(location) && (kind === "remove" || kind === "rename")) this.#close(key);
        this.#wake?.();
      }
    } catch {
      this.#close(key);
      this.#hasLostTrack = true;
      this.#wake?.();
    }
  }

  #close(key: string): void {
    this.#open.get(key)?.close();
    this.#open.delete(key);
  }
}
