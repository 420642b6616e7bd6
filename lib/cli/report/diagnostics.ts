import { describePosition, type Diagnostic } from "../../base/diagnostic.ts";
import { excerptOf } from "./excerpt.ts";
import { type Paint, printable } from "./style.ts";

const MAX_REPEATS = 10;
const SEVERITY_COLOURS = { error: "red", warning: "yellow" } as const;

/** Diagnostics for a person to read. Past the first few of a kind, one line counts the rest. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], paint: Paint): string {
  const kinds = Map.groupBy(diagnostics, labelOf);
  const shown = new Set([...kinds.values()].flatMap((kind) => kind.slice(0, MAX_REPEATS)));
  const groups = [...kinds.values()].filter((kind) => kind.length > MAX_REPEATS).map((kind) => ({
    severity: kind[0].severity,
    id: kind[0].id,
    message: `${kind.length - MAX_REPEATS} more like this`,
    help: "--format json lists them all",
  }));
  return [...diagnostics.filter((diagnostic) => shown.has(diagnostic)), ...groups]
    .map((diagnostic) => formatDiagnostic(diagnostic, paint))
    .join("");
}

function labelOf({ severity, id }: Diagnostic): string {
  return `${severity}[${id}]`;
}

function formatDiagnostic(diagnostic: Diagnostic, paint: Paint): string {
  const { severity, message, position, help } = diagnostic;
  const colour = SEVERITY_COLOURS[severity];
  const lines = [`${paint(colour, labelOf(diagnostic))}: ${paint("bold", printable(message))}`];
  if (position) lines.push(printable(describePosition(position)));
  if (position?.lineText) {
    const { source, carets } = excerptOf(position);
    const number = String(position.line);
    lines.push(`${paint("blue", `${number} |`)} ${source}`);
    lines.push(`${paint("blue", `${" ".repeat(number.length)} |`)} ${paint(colour, carets)}`);
  }
  if (help) lines.push(`${paint("cyan", "help")}: ${help.split("\n").map(printable).join("\n        ")}`);
  return `${lines.join("\n  ")}\n\n`;
}
