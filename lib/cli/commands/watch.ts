import type { Options } from "../../run.ts";
import { HostError } from "../../host/host_error.ts";
import { LiveProject } from "../../host/live_project.ts";
import { Watcher } from "../../host/watcher.ts";
import type { Flags } from "../flags.ts";
import { type Outcome, type Report, stopped } from "../outcome.ts";
import { failedWith } from "../project.ts";

/** Events get lost, as when a folder is replaced whole. So after this many quiet milliseconds, all is read again. */
const QUIET = 700;

/** Reports each run, and ends only if the folders cannot be watched. */
export async function watch(
  root: string,
  { flags, options, report }: { flags: Flags; options: Options; report: Report },
): Promise<Outcome> {
  const project = new LiveProject({ root, allowOutsideRoot: flags["allow-outside-root"] });
  const watcher = new Watcher();
  try {
    while (true) {
      report(update(project, { root, flags, options }));
      await nextChange(project, watcher);
    }
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return failedWith(error.failure, [error.diagnostic], root);
  }
}

function update(
  project: LiveProject,
  { root, flags, options }: { root: string; flags: Flags; options: Options },
): Outcome {
  try {
    const { result, changes } = project.update(
      options,
      (result) => flags.strict && result.diagnostics.length > 0 ? undefined : result,
    );
    const { diagnostics, typeCount, files, failure = "sources" } = result;
    if (!changes) return failedWith(failure, diagnostics, root);
    return { status: "ok", diagnostics, root, files: changes, fileCount: files.size, typeCount };
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return stopped("failed", [error.diagnostic], root);
  }
}

async function nextChange({ sources }: LiveProject, watcher: Watcher): Promise<void> {
  for (let isVerified = false;;) {
    if (!isVerified) watcher.watch(sources.folders());
    const locations = await watcher.next(isVerified ? undefined : QUIET);
    isVerified = locations?.length === 0;
    if (sources.refresh(isVerified ? undefined : locations)) return;
  }
}
