import { resolve } from "node:path";
import type { Diagnostic } from "../base/diagnostic.ts";
import type { Sources } from "../base/sources.ts";
import { diskSources } from "../host/disk_sources.ts";
import { currentFolder, factsOf } from "../host/file_system.ts";
import { HostError } from "../host/host_error.ts";
import { portablePath } from "../host/paths.ts";
import { findRoot } from "../host/root.ts";
import type { Flags } from "./flags.ts";
import { type Outcome, stopped } from "./outcome.ts";

/** The project that the flags point at. */
export interface OpenProject {
  readonly root: string;
  readonly sources: Sources;
  readonly configPath?: string;
  readonly routesFrom?: string;
  /** What the core has said so far, to be shown even if the disk then fails. */
  readonly diagnostics: Diagnostic[];
}

/** Runs a command on the project, and turns a failure of the disk into an outcome. */
export function withProject<Ending extends Outcome | Promise<Outcome>>(
  flags: Flags,
  run: (project: OpenProject) => Ending,
): Ending | Outcome {
  let root: string | undefined;
  const diagnostics: Diagnostic[] = [];
  try {
    root = findRoot(currentFolder(), flags.root);
    const [configPath, routesFrom] = [flags.config, flags["routes-from"]].map((file) => {
      return file && portablePath(root!, resolve(currentFolder(), file));
    });
    return run({ root, sources: diskSources(root), configPath, routesFrom, diagnostics });
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return failedWith(error.failure, [...diagnostics, error.diagnostic], root);
  }
}

export function failedWith(failure: string, diagnostics: readonly Diagnostic[], root?: string): Outcome {
  return stopped(failure === "config" ? "invalid" : "failed", diagnostics, root);
}

/** A file is looked for from the current folder, as the shell completes it, and then from the root. */
export function projectSubject(subject: string, root: string): string {
  if (!subject.endsWith(".php")) return subject;
  const nearby = resolve(currentFolder(), subject);
  return portablePath(root, isThere(nearby) ? nearby : resolve(root, subject));
}

function isThere(location: string): boolean {
  try {
    return factsOf(location) !== undefined;
  } catch {
    return false;
  }
}
