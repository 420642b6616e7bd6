/** GitHub Actions workflow commands, which show as annotations on a pull request. */
import { resolve } from "node:path";
import type { Diagnostic } from "../../base/diagnostic.ts";
import { readableText } from "../../base/text.ts";
import { currentFolder } from "../../host/file_system.ts";
import { portablePath } from "../../host/paths.ts";
import { isChange, type PlannedFile } from "../../host/plan.ts";
import { nearestFolderWith } from "../../host/root.ts";
import type { Terminal } from "../../host/terminal.ts";
import type { Flags } from "../flags.ts";
import type { Outcome } from "../outcome.ts";
import { diffOf, splitLines } from "./diff.ts";
import { printable } from "./style.ts";
import { describeChange, driftError, shownDiagnostics, summaryLine } from "./summary.ts";

const MAX_DIFF_LINES = 50;

type Properties = Readonly<Record<string, string | number>>;

interface Folders {
  readonly root: string;
  /** GitHub wants paths from here, which is above the root when the project is a subfolder of its repository. */
  readonly repository: string;
}

export function reportGithub(outcome: Outcome, flags: Flags, { stdout }: Terminal): void {
  const { root = currentFolder() } = outcome;
  const folders = { root, repository: nearestFolderWith(".git", root) ?? currentFolder() };
  const lines = shownDiagnostics(outcome, flags).map((diagnostic) => diagnosticCommand(diagnostic, folders));
  for (const change of outcome.files.filter(isChange)) {
    if (flags.check) lines.push(driftCommand(change, folders));
    else if (!flags.quiet) lines.push(describeChange(change, flags));
  }
  if (!flags.quiet) lines.push(summaryLine(outcome, flags));
  stdout.write(lines.map((line) => `${printable(readableText(line))}\n`).join(""));
}

function diagnosticCommand(diagnostic: Diagnostic, { root, repository }: Folders): string {
  if (!diagnostic.position) return command(diagnostic, {});
  const { path, line, column, length } = diagnostic.position;
  const file = portablePath(repository, resolve(root, path));
  return command(diagnostic, { file, line, col: column, endColumn: column + length - 1 });
}

function driftCommand(change: PlannedFile, { root, repository }: Folders): string {
  const { hunks, firstLine } = diffOf(change, root);
  const lines = splitLines(hunks);
  const diff = lines.slice(0, MAX_DIFF_LINES).join("") + (lines.length > MAX_DIFF_LINES ? "…" : "");
  const error = driftError(change);
  const message = `${error.message}\n${diff}`.trimEnd();
  return command({ ...error, message }, { file: portablePath(repository, change.location), line: firstLine });
}

function command({ severity, id, message, help }: Diagnostic, place: Properties): string {
  const properties = Object.entries({ ...place, title: `typeferry[${id}]` })
    .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  const text = help ? `${message}\nhelp: ${help}` : message;
  return `::${severity} ${properties.join(",")}::${text.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
