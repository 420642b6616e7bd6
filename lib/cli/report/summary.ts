/** What every format says about a run. */
import type { Diagnostic } from "../../base/diagnostic.ts";
import { counted } from "../../base/text.ts";
import { type FileAction, isChange, type PlannedFile } from "../../host/plan.ts";
import type { Flags } from "../flags.ts";
import type { Outcome } from "../outcome.ts";
import { printable } from "./style.ts";

const DONE: Record<FileAction, string> = {
  create: "created",
  update: "updated",
  remove: "removed",
  unchanged: "unchanged",
};
const DRIFT: Record<FileAction, string> = {
  create: "is missing",
  update: "is out of date",
  remove: "is no longer needed",
  unchanged: "is up to date",
};

/** `--quiet` hides warnings, unless `--strict` makes them the reason for failing. */
export function shownDiagnostics({ diagnostics }: Outcome, flags: Flags): readonly Diagnostic[] {
  const shown = flags.quiet && !flags.strict ? diagnostics.filter(({ severity }) => severity === "error") : diagnostics;
  return shown.map(({ stack, ...rest }) =>
    stack && flags["stack-trace"] ? { ...rest, help: `${rest.help}\n${stack}` } : rest
  );
}

/** A difference that `--check` found, as an error. */
export function driftError({ path, action }: PlannedFile): Diagnostic {
  return {
    severity: "error",
    id: "out-of-date",
    message: `${path} ${DRIFT[action]}`,
    help: "run typeferry and commit the result",
  };
}

/** `created resources/js/types/generated.ts`. */
export function describeChange({ path, action }: PlannedFile, flags: Flags): string {
  return `${flags["dry-run"] ? `would ${action}` : DONE[action]} ${printable(path)}`;
}

export function summaryLine(outcome: Outcome, flags: Flags): string {
  const errors = outcome.diagnostics.filter(({ severity }) => severity === "error").length;
  const problems = Object.entries({ error: errors, warning: outcome.diagnostics.length - errors })
    .flatMap(([noun, count]) => count > 0 ? [counted(count, noun)] : [])
    .join(" and ");
  if (outcome.status === "failed" || outcome.status === "invalid") {
    return `Failed with ${problems}${errors === 0 ? " (--strict)" : ""}.`;
  }
  return `${describeFiles(outcome, flags)}${problems && `, with ${problems}`}.`;
}

function describeFiles({ files, fileCount, text, typeCount }: Outcome, flags: Flags): string {
  if (text) return `Printed ${counted(typeCount, "type")}`;
  if (files.length === 0 && !fileCount) return "Nothing to generate";
  const changed = files.filter(isChange).length;
  const kept = fileCount ?? files.filter(({ action }) => action !== "remove").length;
  const contents = (typeCount > 0 ? `${counted(typeCount, "type")} in ` : "") + counted(kept, "file");
  if (changed === 0) return `Up to date: ${contents}`;
  if (flags.check) return `Out of date: run typeferry to change ${counted(changed, "file")}`;
  return `${flags["dry-run"] ? "Would generate" : "Generated"} ${contents}`;
}
