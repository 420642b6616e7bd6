import type { Diagnostic } from "../base/diagnostic.ts";

/** Stops a run outside the core. `failure` says whose fault it is: the options and config, or the disk. */
export class HostError extends Error {
  readonly failure: "config" | "disk";
  readonly diagnostic: Diagnostic;

  constructor(failure: HostError["failure"], problem: Omit<Diagnostic, "severity">) {
    super(problem.message);
    this.failure = failure;
    this.diagnostic = { severity: "error", ...problem };
  }
}
