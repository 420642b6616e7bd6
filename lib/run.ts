import type { Diagnostic } from "./base/diagnostic.ts";

/** What to generate. Each of these wins over the project's config. */
export interface Options {
  /** The config file, relative to the project root. Default: `typeferry.json`, if there is one. */
  readonly configPath?: string;
  /** Run only these generators. */
  readonly only?: readonly string[];
  /** Write only the annotation output with this key. */
  readonly output?: string;
}

/** Everything that a run has to say. Nothing has been written yet. */
export interface Result {
  /** The whole text of each output file, by path, changed or not. Empty after a failure. */
  readonly files: ReadonlyMap<string, string>;
  /** Files that an earlier run wrote and that are no longer needed. */
  readonly stale: readonly string[];
  /** How many declarations the files hold. */
  readonly typeCount: number;
  readonly diagnostics: readonly Diagnostic[];
  /** What stopped the run: the options or config, or an error in the sources. */
  readonly failure?: "config" | "sources";
}
