/** The one place that parses the command line. */
import { parseArgs } from "node:util";
import type { Diagnostic } from "../base/diagnostic.ts";
import { suggestion } from "../base/suggest.ts";
import { type Command, COMMANDS } from "./commands.ts";
import { type Flag, FLAGS, type Flags } from "./flags.ts";

export interface Invocation {
  readonly command: Command;
  /** The flags that made sense, so that even a mistake is reported in the `--format` that was asked for. */
  readonly flags: Flags;
  readonly given: readonly string[];
  readonly mistake?: Diagnostic;
}

/** One flag as it was typed. */
interface FlagToken {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string;
  readonly inlineValue?: boolean;
}

type Values = Record<string, true | string | string[]>;

/** Class names have a capital, and files a dot, so any other word is a command, however mistyped. */
const COMMAND_WORD = /^[a-z][a-z\d:_-]*$/;

const SEE_HELP = "see typeferry --help";

export function parseArguments(args: readonly string[]): Invocation {
  const options = Object.fromEntries(
    Object.entries<Flag>(FLAGS).map(([name, { kind, short }]) => [
      name,
      { type: kind === "switch" ? "boolean" as const : "string" as const, ...(short && { short }) },
    ]),
  );
  // Not strict, since its own errors suggest nothing and stop at the first.
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const startsWithCommand = COMMAND_WORD.test(positionals[0] ?? "");
  const [name, ...rest] = startsWithCommand ? positionals : [COMMANDS[0].name, ...positionals];
  const command = COMMANDS.find((command) => command.name === name) ?? COMMANDS[0];
  const [argument, extra] = command.argument ? rest : [undefined, ...rest];

  const values: Values = {};
  // Flags come first: the value of a misspelt flag looks like an unknown command.
  const mistakes = tokens.map((token) => token.kind === "option" ? takeFlag(token, { command, values }) : undefined);
  if (command.name !== name) {
    mistakes.push(usage(`Unknown command "${name}"`, suggestion(name, COMMANDS.map(({ name }) => name))));
  }
  if (extra !== undefined && !command.argument?.mayRepeat) {
    mistakes.push(usage(`Unexpected argument "${extra}"`, SEE_HELP));
  }
  for (const [name, { excludes }] of Object.entries<Flag>(FLAGS)) {
    const rival = name in values ? excludes?.find((other) => other in values) : undefined;
    if (rival) mistakes.push(usage(`--${name} and --${rival} cannot be used together`, "choose one of them"));
  }
  if (argument !== undefined && command.flags.includes("stdout")) {
    const rival = [...FLAGS.stdout.excludes, "output", "watch"].find((other) => other in values);
    if (rival) mistakes.push(usage(`--${rival} cannot be used with a class or file`, `leave out "${argument}"`));
    values.stdout = true;
  }
  return { command, flags: values as Flags, given: rest, mistake: mistakes.find((mistake) => mistake !== undefined) };
}

/** Stores the flag's value, or says what is wrong with it. */
function takeFlag(token: FlagToken, { command, values }: { command: Command; values: Values }): Diagnostic | undefined {
  const { rawName, value, inlineValue } = token;
  const name = command.flags.find((name) => name === token.name);
  if (name === undefined) {
    const known = command.flags.map((name) => `--${name}`);
    return usage(`Unknown option "${rawName}"`, rawName.startsWith("--") ? suggestion(rawName, known) : SEE_HELP);
  }
  const flag: Flag = FLAGS[name];
  if (flag.kind === "switch") {
    if (value !== undefined) return usage(`${rawName} takes no value`, `write ${rawName} on its own`);
    values[name] = true;
    return;
  }
  const items = (flag.kind === "list" ? value?.split(",").map((item) => item.trim()) : [value ?? ""])?.filter(Boolean);
  // In `--root --check`, the value was forgotten. One that does start with a dash can be written `--root=-x`.
  if (!items?.length || (!inlineValue && value?.startsWith("-"))) {
    return usage(`${rawName} needs a value`, `write ${flagSyntax(name, flag)}`);
  }
  const invalid = items.find((item) => flag.choices && !flag.choices.includes(item));
  if (flag.choices && invalid !== undefined) {
    return usage(`Unknown value "${invalid}" for ${rawName}`, suggestion(invalid, flag.choices));
  }
  const earlier = values[name];
  values[name] = flag.kind === "text" ? items[0] : [...(Array.isArray(earlier) ? earlier : []), ...items];
}

/** `--root DIR`. */
export function flagSyntax(name: string, { placeholder, choices }: Flag): string {
  return `--${name} ${placeholder ?? choices?.join("|") ?? ""}`.trimEnd();
}

function usage(message: string, help: string): Diagnostic {
  return { severity: "error", id: "usage", message, help };
}
