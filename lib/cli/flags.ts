/** Every flag, once. Parsing, the type of the parsed values and `--help` all come from this table. */
import { FORMATTERS } from "../host/formatter.ts";
import { LAYOUTS } from "../options.ts";

export interface Flag {
  /** A switch takes no value, a list takes comma-separated values and may be repeated. */
  readonly kind: "switch" | "text" | "list";
  /** What `--help` calls the value. */
  readonly placeholder?: string;
  readonly choices?: readonly string[];
  readonly short?: string;
  /** Flags that cannot be given with this one. */
  readonly excludes?: readonly string[];
  readonly help: string;
}

export const FLAGS = {
  "root": { kind: "text", placeholder: "DIR", help: "The project (default: the nearest composer.json upwards)" },
  "config": { kind: "text", placeholder: "FILE", help: "The config file (default: typeferry.json in the root)" },
  "only": { kind: "list", placeholder: "A,B", help: "Run only these generators" },
  "with": { kind: "list", placeholder: "A,B", help: "Run these generators as well" },
  "output": { kind: "text", placeholder: "KEY", help: "Write only the annotation output with this key" },
  "out-dir": {
    kind: "text",
    placeholder: "DIR",
    help: "The out folder, from the root (default: resources/js/typeferry)",
  },
  "layout": { kind: "text", placeholder: "NAME", choices: LAYOUTS, help: LAYOUTS.join(", ") },
  "routes-from": {
    kind: "text",
    placeholder: "FILE",
    help: "Add the routes in the output of artisan route:list --json",
  },
  "skip-actions": { kind: "switch", help: "Write no actions/ folder" },
  "skip-routes": { kind: "switch", help: "Write no routes/ folder" },
  "formatter": {
    kind: "text",
    placeholder: "NAME",
    choices: FORMATTERS,
    help: `Format the output with the project's own ${FORMATTERS.join(" or ")}`,
  },
  "stdout": { kind: "switch", excludes: ["check", "dry-run"], help: "Write nothing; print the types as one module" },
  "dry-run": { kind: "switch", help: "Write nothing; show what would be written" },
  "check": { kind: "switch", excludes: ["dry-run"], help: "Write nothing; print a diff and exit 1 if out of date" },
  "watch": {
    kind: "switch",
    short: "w",
    excludes: ["check", "dry-run", "stdout"],
    help: "Keep running, and generate again on every change",
  },
  "strict": { kind: "switch", help: "On any warning, write nothing and exit 1" },
  "fail-on-change": {
    kind: "switch",
    excludes: ["check", "dry-run", "stdout", "watch"],
    help: "Write the files, and exit 1 if any changed",
  },
  "stubs": { kind: "switch", help: "Also write PHP classes for the attributes, for editors and PHPStan" },
  "allow-outside-root": { kind: "switch", help: "Allow output files outside the project" },
  "port": { kind: "text", placeholder: "N", help: "The port, or 0 for any free one (default: 7357)" },
  "format": { kind: "text", choices: ["text", "json", "github"], help: "How to report (default: text)" },
  "json": { kind: "switch", help: "Print JSON in place of a table" },
  "base-url": {
    kind: "text",
    placeholder: "URL",
    help: "Where the app is served: /shop, or https://example.com/shop",
  },
  "min-coverage": { kind: "text", placeholder: "PERCENT", help: "Exit 1 if fewer of the fields have a known type" },
  "quiet": { kind: "switch", short: "q", help: "Show only errors" },
  "stack-trace": { kind: "switch", help: "Show where in typeferry an internal error happened" },
  "help": { kind: "switch", short: "h", help: "Show this help" },
  "version": { kind: "switch", short: "V", help: "Show the version" },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

/** The flags that every command takes. */
export const COMMON_FLAGS: readonly FlagName[] = ["format", "quiet", "stack-trace", "help", "version"];

type ValueOf<F extends Flag> = F extends { choices: readonly (infer Choice)[] } ? Choice
  : { switch: true; text: string; list: readonly string[] }[F["kind"]];

/** The flags that were given. */
export type Flags = { readonly [Name in FlagName]?: ValueOf<typeof FLAGS[Name]> };
