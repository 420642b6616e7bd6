import type { Sources } from "../base/sources.ts";
import type { Result } from "../result.ts";
import { diskSources } from "./disk_sources.ts";
import { currentFolder } from "./file_system.ts";
import { planFiles } from "./plan.ts";
import { findRoot } from "./root.ts";
import { writePlan } from "./write.ts";

/** A project on the disk. */
export interface DiskProject {
  /** Its real path. */
  readonly root: string;
  /** What to give to `generate`. */
  readonly sources: Sources;
  /**
   * Writes the files that differ and removes the stale ones. A failed result has neither. Given the whole result, it
   * keeps what was saved to those files since the run read them.
   *
   * @throws {HostError} for a path outside the root, when the disk refuses, or when saved text would be lost.
   */
  write(result: Pick<Result, "files" | "stale"> & Partial<Result>, options?: WriteOptions): FileChange[];
}

/** How to write. */
export interface WriteOptions {
  /** Only say what would change. */
  readonly dryRun?: boolean;
  readonly allowOutsideRoot?: boolean;
}

/** What happened to one file. */
export interface FileChange {
  /** Relative to the root. */
  readonly path: string;
  readonly action: "create" | "update" | "remove";
}

/**
 * The project in this folder; without one, the nearest with a `composer.json`.
 *
 * @throws {HostError} if there is no such folder.
 */
export function openProject(folder?: string): DiskProject {
  const root = findRoot(currentFolder(), folder);
  return {
    root,
    sources: diskSources(root),
    write(result, { dryRun, allowOutsideRoot } = {}) {
      const plan = planFiles(result, { root, allowOutsideRoot });
      return (dryRun ? plan : writePlan(plan, root)).flatMap(({ path, action }) =>
        action === "unchanged" ? [] : { path, action }
      );
    },
  };
}
