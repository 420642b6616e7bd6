import type { Options } from "../../options.ts";
import { projectFormatter } from "../../host/formatter.ts";
import { HostError } from "../../host/host_error.ts";
import { type Approval, LiveProject, QUIET } from "../../host/live_project.ts";
import { requireDeno } from "../../host/system.ts";
import { Watcher } from "../../host/watcher.ts";
import type { Flags } from "../flags.ts";
import { type Outcome, type Report, stopped } from "../outcome.ts";
import { failedWith } from "../project.ts";

/** Reports each run, and ends only if the folders cannot be watched. */
export async function watch(
  root: string,
  { flags, options, report }: { flags: Flags; options: Options; report: Report },
): Promise<Outcome> {
  const project = new LiveProject({ root, allowOutsideRoot: flags["allow-outside-root"] });
  const watcher = new Watcher();
  const format = flags.formatter && projectFormatter(flags.formatter, root);
  const approve: Approval = (result) =>
    flags.strict && result.diagnostics.length > 0 ? undefined : format?.(result) ?? result;
  try {
    requireDeno("--watch");
    while (true) {
      report(update(project, { root, options, approve }));
      await nextChange(project, watcher);
    }
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return failedWith(error.failure, [error.diagnostic], root);
  }
}

function update(
  project: LiveProject,
  { root, options, approve }: { root: string; options: Options; approve: Approval },
): Outcome {
  try {
    const { result, changes } = project.update(options, approve);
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
