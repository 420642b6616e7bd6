import type { Diagnostic } from "../base/diagnostic.ts";
import type { PlannedFile } from "../host/plan.ts";

export const EXIT_CODES = { "ok": 0, "out-of-date": 1, "failed": 1, "invalid": 2 } as const;

export type Status = keyof typeof EXIT_CODES;

/** What a command did. Every `--format` is a view of this. */
export interface Outcome {
  readonly status: Status;
  readonly diagnostics: readonly Diagnostic[];
  /** The real path of the project, once it is known. */
  readonly root?: string;
  /** Empty unless the status is `ok` or `out-of-date`. */
  readonly files: readonly PlannedFile[];
  /** How many files the output has, if `files` are only those that changed. */
  readonly fileCount?: number;
  /** What `--stdout` prints in place of writing files. */
  readonly text?: string;
  readonly typeCount: number;
}

/** Shows an outcome, for a command that has several. */
export type Report = (outcome: Outcome) => void;

export function stopped(status: "failed" | "invalid", diagnostics: readonly Diagnostic[], root?: string): Outcome {
  return { status, diagnostics, root, files: [], typeCount: 0 };
}
