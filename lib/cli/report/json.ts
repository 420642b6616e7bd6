import { readableText } from "../../base/text.ts";
import { isChange, type PlannedFile } from "../../host/plan.ts";
import type { Terminal } from "../../host/terminal.ts";
import type { Flags } from "../flags.ts";
import type { Outcome } from "../outcome.ts";
import { diffOf } from "./diff.ts";
import { shownDiagnostics, summaryLine } from "./summary.ts";

/** One object on stdout, whatever happened. */
export function reportJson(outcome: Outcome, flags: Flags, { stdout }: Terminal): void {
  function describe(file: PlannedFile): object {
    const { path, action, after } = file;
    if (flags["dry-run"] && isChange(file)) return { path, action, text: after };
    if (!flags.check || !isChange(file) || outcome.root === undefined) return { path, action };
    const { header, hunks } = diffOf(file, outcome.root);
    return { path, action, diff: header + hunks };
  }

  const report = {
    status: outcome.status,
    summary: summaryLine(outcome, flags),
    typeCount: outcome.typeCount,
    files: outcome.files.map(describe),
    diagnostics: shownDiagnostics(outcome, flags),
  };
  stdout.write(`${JSON.stringify(report, wellFormed, 2)}\n`);
}

/** Many JSON parsers reject the lone surrogates that stand for bytes that were not UTF-8. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? readableText(value).toWellFormed() : value;
}
