import type { Diagnostic } from "./base/diagnostic.ts";
import type { Contract } from "./types/contract.ts";

/** Everything that a run has to say. Nothing has been written yet. */
export interface Result {
  /** The whole text of each output file, by path, changed or not. Empty after a failure. */
  readonly files: ReadonlyMap<string, string>;
  /** Files that an earlier run wrote and that are no longer needed. */
  readonly stale: readonly string[];
  /** What each of `files` and `stale` held when the run read it, so that writing can tell what was saved since. */
  readonly found?: ReadonlyMap<string, string | undefined>;
  /** What `print` or `subject` asked for. */
  readonly text?: string;
  /** What was learnt from the PHP, as plain data. Empty after a failure. */
  readonly contract: Contract;
  /** How many declarations the files hold. */
  readonly typeCount: number;
  readonly diagnostics: readonly Diagnostic[];
  /** What stopped the run: the options or config, or an error in the sources. */
  readonly failure?: "config" | "sources";
}
