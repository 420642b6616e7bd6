import { runGenerate } from "./commands/generate.ts";
import { COMMON_FLAGS, type FlagName, type Flags } from "./flags.ts";
import type { Outcome, Report } from "./outcome.ts";

export interface Command {
  readonly name: string;
  readonly help: string;
  /** Its flags, in the order of `--help`. */
  readonly flags: readonly FlagName[];
  /** What `--help` says about the argument that it may be given. */
  readonly argument?: { readonly placeholder: string; readonly help: string; readonly mayRepeat?: true };
  /** Any other command gives up the network permission before it starts. */
  readonly keepsNetwork?: true;
  run(flags: Flags, given: readonly string[], report: Report): Outcome | Promise<Outcome>;
}

/** The first is the default. The others' code is loaded only when they run. */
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
      "formatter",
      "stdout",
      "dry-run",
      "check",
      "watch",
      "strict",
      "fail-on-change",
      "allow-outside-root",
      ...COMMON_FLAGS,
    ],
    argument: { placeholder: "CLASS|FILE", help: "Write nothing; print this class's types and what they refer to" },
    run: (flags, [argument], report) => runGenerate(flags, argument, report),
  },
  {
    name: "init",
    help: "Write a typeferry.json, with the settings of the tools that it replaces",
    flags: ["root", "stubs", "dry-run", "quiet", "stack-trace", "help", "version"],
    run: async (flags) => (await import("./commands/init.ts")).runInit(flags),
  },
  {
    name: "inspect",
    help: "Show what was understood of the schema, the routes or one class",
    flags: ["root", "config", "routes-from", "json", "quiet", "stack-trace", "help", "version"],
    argument: {
      placeholder: "schema|routes|CLASS|FILE",
      help: "The tables, the routes, or a class's fields with the source of each type",
    },
    run: async (flags, [argument]) => (await import("./commands/inspect.ts")).runInspect(flags, argument),
  },
  {
    name: "explain",
    help: "Show type coverage, and each unknown with its reason and a fix",
    flags: [
      "root",
      "config",
      "only",
      "with",
      "routes-from",
      "json",
      "min-coverage",
      "quiet",
      "stack-trace",
      "help",
      "version",
    ],
    argument: { placeholder: "CLASS|FILE", help: "Only this class's types and what they refer to" },
    run: async (flags, [argument]) => (await import("./commands/explain.ts")).runExplain(flags, argument),
  },
  {
    name: "verify",
    help: "Check recorded requests and responses against the types",
    flags: ["root", "config", "routes-from", "base-url", "json", "quiet", "stack-trace", "help", "version"],
    argument: { placeholder: "FILE...", help: "JSON Lines or HAR; - for the standard input", mayRepeat: true },
    run: async (flags, files) => (await import("./commands/verify.ts")).runVerify(flags, files),
  },
  {
    name: "mappings",
    help: "Show the TypeScript type of each column type and cast",
    flags: ["root", "config", "json", "quiet", "stack-trace", "help", "version"],
    run: async (flags) => (await import("./commands/mappings.ts")).runMappings(flags),
  },
  {
    name: "serve",
    help: "Try generators and options on a web page, on this machine only",
    flags: ["root", "config", "routes-from", "port", "allow-outside-root", "help", "version"],
    keepsNetwork: true,
    run: async (flags, [argument], report) => (await import("./commands/serve.ts")).runServe(flags, argument, report),
  },
];
