import { runGenerate } from "./commands/generate.ts";
import { runInspect } from "./commands/inspect.ts";
import { runMappings } from "./commands/mappings.ts";
import { COMMON_FLAGS, type FlagName, type Flags } from "./flags.ts";
import type { Outcome, Report } from "./outcome.ts";

export interface Command {
  readonly name: string;
  readonly help: string;
  /** Its flags, in the order of `--help`. */
  readonly flags: readonly FlagName[];
  /** What `--help` says about the one argument that it may be given. */
  readonly argument?: { readonly placeholder: string; readonly help: string };
  run(flags: Flags, argument: string | undefined, report: Report): Outcome | Promise<Outcome>;
}

/** The first is the default. */
export const COMMANDS: readonly Command[] = [
  {
    name: "generate",
    help: "Write the TypeScript files",
    flags: [
      "root",
      "config",
      "only",
      "with",
      "output",
      "out-dir",
      "layout",
      "routes-from",
      "skip-actions",
      "skip-routes",
      "stdout",
      "dry-run",
      "check",
      "watch",
      "strict",
      "allow-outside-root",
      ...COMMON_FLAGS,
    ],
    argument: { placeholder: "CLASS|FILE", help: "Write nothing; print this class's types and what they refer to" },
    run: runGenerate,
  },
  {
    name: "inspect",
    help: "Show what was understood of the schema, the routes or one class",
    flags: ["root", "config", "routes-from", "json", "quiet", "help", "version"],
    argument: {
      placeholder: "schema|routes|CLASS|FILE",
      help: "The tables, the routes, or a class's fields with the source of each type",
    },
    run: runInspect,
  },
  {
    name: "mappings",
    help: "Show the TypeScript type of each column type and cast",
    flags: ["root", "config", "json", "quiet", "help", "version"],
    run: runMappings,
  },
];
