/** The output of the commands that look at a project and write nothing. */
import type { Inspection } from "../../inspect.ts";
import type { Flags } from "../flags.ts";
import type { Outcome } from "../outcome.ts";
import { failedWith } from "../project.ts";
import { printable } from "./style.ts";

/** Cells wider than this push their row out of line, rather than every row wide. */
const MAX_COLUMN_WIDTH = 48;

export function findings(
  { diagnostics, failure }: Inspection,
  { flags, data, text }: { flags: Flags; data: unknown; text(): string },
): Outcome {
  if (failure) return failedWith(failure, diagnostics);
  return {
    status: "ok",
    diagnostics,
    files: [],
    typeCount: 0,
    text: flags.json ? `${JSON.stringify(data, null, 2)}\n` : text(),
  };
}

/** A heading, and rows in aligned columns below it. */
export function table(heading: string, rows: readonly (readonly string[])[]): string {
  const widths = (rows[0] ?? []).map((_, column) => {
    return rows.reduce(
      (widest, row) => row[column].length > MAX_COLUMN_WIDTH ? widest : Math.max(widest, row[column].length),
      0,
    );
  });
  const lines = rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join("  ")}`.trimEnd());
  return [heading, ...lines].map((line) => `${printable(line)}\n`).join("");
}
