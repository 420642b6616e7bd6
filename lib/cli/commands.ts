import { runGenerate } from "./commands/generate.ts";
import { COMMON_FLAGS, type FlagName, type Flags } from "./flags.ts";
import type { Outcome } from "./outcome.ts";

export interface Command {
  readonly name: string;
  readonly help: string;
  /** Its flags, in the order of `--help`. */
  readonly flags: readonly FlagName[];
  run(flags: Flags): Outcome;
}

/** The first is the default. */
export const COMMANDS: readonly Command[] = [
  {
    name: "generate",
    help: "Write the TypeScript files",
    flags: ["root", "config", "only", "output", "dry-run", "check", "strict", "allow-outside-root", ...COMMON_FLAGS],
    run: runGenerate,
  },
];
