import { resolve } from "node:path";
import type { Diagnostic } from "../../base/diagnostic.ts";
import { generate } from "../../generate.ts";
import { diskSources } from "../../host/disk_sources.ts";
import { currentFolder } from "../../host/file_system.ts";
import { HostError } from "../../host/host_error.ts";
import { portablePath } from "../../host/paths.ts";
import { isChange, planFiles } from "../../host/plan.ts";
import { findRoot } from "../../host/root.ts";
import { writePlan } from "../../host/write.ts";
import type { Flags } from "../flags.ts";
import { type Outcome, stopped } from "../outcome.ts";

export function runGenerate(flags: Flags): Outcome {
  let root: string | undefined;
  let diagnostics: readonly Diagnostic[] = [];
  try {
    root = findRoot(currentFolder(), flags.root);
    const configPath = flags.config && portablePath(root, resolve(currentFolder(), flags.config));
    const result = generate(diskSources(root), { configPath, only: flags.only, output: flags.output });
    diagnostics = result.diagnostics;
    if (result.failure) return stopped(result.failure === "config" ? "invalid" : "failed", diagnostics, root);

    const files = planFiles(result, { root, allowOutsideRoot: flags["allow-outside-root"] });
    if (flags.strict && diagnostics.length > 0) return stopped("failed", diagnostics, root);
    if (!flags.check && !flags["dry-run"]) writePlan(files, root);
    const status = flags.check && files.some(isChange) ? "out-of-date" : "ok";
    return { status, diagnostics, root, files, typeCount: result.typeCount };
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return stopped(error.failure === "config" ? "invalid" : "failed", [...diagnostics, error.diagnostic], root);
  }
}
