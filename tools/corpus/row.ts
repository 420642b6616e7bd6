import { describePosition, type Diagnostic } from "../../lib/base/diagnostic.ts";
import type { Figures } from "./snapshot.ts";

const NAME_WIDTH = 32;

const COLUMNS: Readonly<Record<string, (figures: Figures) => string | number | undefined>> = {
  "   exit": ({ exit }) => exit,
  "seconds": ({ seconds }) => seconds.toFixed(1),
  " MiB": ({ mebibytes }) => mebibytes,
  "routes": ({ routes }) => routes,
  "tables": ({ tables }) => tables,
  " known": knownShare,
  "compiles": ({ compilerErrors }) => compilerErrors && (compilerErrors.length === 0 ? "yes" : "no"),
};

export const HEADING: string = ["project".padEnd(NAME_WIDTH), ...Object.keys(COLUMNS), "diagnostics"].join("  ");

export function rowOf(name: string, figures: Figures): string {
  const cells = Object.entries(COLUMNS).map(([title, cell]) => String(cell(figures) ?? "-").padStart(title.length));
  const diagnostics = Object.entries(figures.diagnostics).map(([id, count]) => `${id} ${count}`).sort().join(", ");
  return [name.padEnd(NAME_WIDTH), ...cells, diagnostics].join("  ").trimEnd();
}

export function knownShare({ knownFields = 0, fields }: Figures): string | undefined {
  return fields ? `${(100 * knownFields / fields).toFixed(1)}%` : undefined;
}

/** What a program can tell of "clean". Whether a warning is true takes a reader. */
export function isSound({ exit, routes, compilerErrors = [] }: Figures): boolean {
  return exit === 0 && routes !== undefined && compilerErrors.length === 0;
}

export function describeDiagnostic({ severity, id, message, position, help }: Diagnostic): string {
  return `${severity}[${id}] ${position ? `${describePosition(position)} ` : ""}${message}${help ? ` (${help})` : ""}`;
}
