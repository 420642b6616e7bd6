import manifest from "../../deno.json" with { type: "json" };
import { internalError } from "../base/diagnostic.ts";
import { HostError } from "../host/host_error.ts";
import { giveUpNetwork } from "../host/network.ts";
import { processTerminal, type Terminal } from "../host/terminal.ts";
import { type Invocation, parseArguments } from "./arguments.ts";
import { helpText } from "./help.ts";
import { EXIT_CODES, type Outcome, type Report, stopped } from "./outcome.ts";
import { reportGithub } from "./report/github.ts";
import { reportJson } from "./report/json.ts";
import { reportText } from "./report/text.ts";

const REPORTERS = { text: reportText, json: reportJson, github: reportGithub };

/** Runs one command line and returns its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  const terminal = processTerminal();
  try {
    return await respond(parseArguments(args), terminal);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    reportText(stopped("failed", [error.diagnostic]), {}, terminal);
    return EXIT_CODES.failed;
  }
}

async function respond(invocation: Invocation, terminal: Terminal): Promise<number> {
  const { command, flags, mistake } = invocation;
  if (!command.keepsNetwork) giveUpNetwork();
  if (!mistake && (flags.help || flags.version)) {
    terminal.stdout.write(flags.help ? helpText(command) : `typeferry ${manifest.version}\n`);
    return EXIT_CODES.ok;
  }
  const report: Report = (outcome) => {
    if (outcome.text !== undefined) terminal.stdout.write(outcome.text);
    // With --stdout, a pipe gets the TypeScript and nothing else.
    const streams = flags.stdout ? { ...terminal, stdout: terminal.stderr } : terminal;
    REPORTERS[flags.format ?? "text"](outcome, flags, streams);
  };
  const outcome = await run(invocation, report);
  report(outcome);
  return outcome.status === "ok" && outcome.diagnostics.some(({ severity }) => severity === "error")
    ? EXIT_CODES.failed
    : EXIT_CODES[outcome.status];
}

async function run({ command, flags, given, mistake }: Invocation, report: Report): Promise<Outcome> {
  if (mistake) return stopped("invalid", [mistake]);
  try {
    return await command.run(flags, given, report);
  } catch (error) {
    // Even a bug is reported in the format that the caller is going to parse.
    return stopped("failed", [internalError(error)]);
  }
}
