import { resolve } from "node:path";
import type { Diagnostic } from "../../base/diagnostic.ts";
import { generate } from "../../generate.ts";
import { diskSources } from "../../host/disk_sources.ts";
import { currentFolder, factsOf } from "../../host/file_system.ts";
import { HostError } from "../../host/host_error.ts";
import { portablePath } from "../../host/paths.ts";
import { isChange, planFiles } from "../../host/plan.ts";
import { findRoot } from "../../host/root.ts";
import { writePlan } from "../../host/write.ts";
import type { Flags } from "../flags.ts";
import { type Outcome, stopped } from "../outcome.ts";

export function runGenerate(flags: Flags, subject?: string): Outcome {
  let root: string | undefined;
  let diagnostics: readonly Diagnostic[] = [];
  try {
    root = findRoot(currentFolder(), flags.root);
    const configPath = flags.config && portablePath(root, resolve(currentFolder(), flags.config));
    const result = generate(diskSources(root), {
      configPath,
      only: flags.only,
      with: flags.with,
      output: flags.output,
      outDir: flags["out-dir"] && (portablePath(root, resolve(root, flags["out-dir"])) || "."),
      layout: flags.layout,
      print: flags.stdout,
      subject: subject && projectSubject(subject, root),
    });
    diagnostics = result.diagnostics;
    if (result.failure) return stopped(result.failure === "config" ? "invalid" : "failed", diagnostics, root);

    const files = planFiles(result, { root, allowOutsideRoot: flags["allow-outside-root"] });
    if (flags.strict && diagnostics.length > 0) return stopped("failed", diagnostics, root);
    if (!flags.check && !flags["dry-run"]) writePlan(files, root);
    const status = flags.check && files.some(isChange) ? "out-of-date" : "ok";
    return { status, diagnostics, root, files, text: result.text, typeCount: result.typeCount };
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return stopped(error.failure === "config" ? "invalid" : "failed", [...diagnostics, error.diagnostic], root);
  }
}

/** A file is looked for from the current folder, as the shell completes it, and then from the root. */
function projectSubject(subject: string, root: string): string {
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
