import { isChange, type PlannedFile } from "../../host/plan.ts";
import type { Stream, Terminal } from "../../host/terminal.ts";
import type { Flags } from "../flags.ts";
import type { Outcome } from "../outcome.ts";
import { formatDiagnostics } from "./diagnostics.ts";
import { diffOf, type FileDiff, splitLines } from "./diff.ts";
import { type Colour, painterFor, printable } from "./style.ts";
import { describeChange, driftError, shownDiagnostics, summaryLine } from "./summary.ts";

const DIFF_COLOURS: Partial<Record<string, Colour>> = { "+": "green", "-": "red", "@": "cyan" };

export function reportText(outcome: Outcome, flags: Flags, { stdout, stderr }: Terminal): void {
  const changes = outcome.files.filter(isChange);
  // With the diff hidden, something must still say why the check failed.
  const drift = flags.quiet && flags.check ? changes.map(driftError) : [];
  stderr.write(formatDiagnostics([...shownDiagnostics(outcome, flags), ...drift], painterFor(stderr)));
  if (flags.quiet || outcome.root === undefined) return;

  if (flags.check) writeDiffs(changes, outcome.root, stdout);
  else for (const change of changes) writeChange(change, flags, stdout);
  stdout.write(`${summaryLine(outcome, flags)}\n`);
}

function writeChange(change: PlannedFile, flags: Flags, stdout: Stream): void {
  if (!flags["dry-run"]) return stdout.write(`${describeChange(change, flags)}\n`);
  const text = change.after ?? "";
  const body = stdout.isTerminal ? splitLines(text).map((line) => `${terminalLine(line)}\n`).join("") : text;
  stdout.write(`${painterFor(stdout)("bold", describeChange(change, flags))}\n`);
  stdout.write(body === "" || body.endsWith("\n") ? body : `${body}\n`);
}

function writeDiffs(changes: readonly PlannedFile[], root: string, stdout: Stream): void {
  // A header with no hunks goes last, or the next file's header would be read as part of it.
  const diffs = changes.map((change) => diffOf(change, root)).sort((a, b) => Number(!a.hunks) - Number(!b.hunks));
  for (const diff of diffs) stdout.write(stdout.isTerminal ? terminalDiff(diff, stdout) : diff.header + diff.hunks);
}

function terminalDiff({ header, hunks }: FileDiff, stdout: Stream): string {
  const paint = painterFor(stdout);
  const headerLines = splitLines(header).map((line) => paint("bold", terminalLine(line)));
  const hunkLines = splitLines(hunks).map(terminalLine).map((line) => {
    const colour = DIFF_COLOURS[line[0]];
    return colour ? paint(colour, line) : line;
  });
  return `${[...headerLines, ...hunkLines].join("\n")}\n`;
}

/** A pipe gets a file's exact bytes; a terminal must not obey them. */
function terminalLine(line: string): string {
  return printable(line.replace(/\r?\n$/, ""));
}
