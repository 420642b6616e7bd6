import type { Diagnostic } from "../../base/diagnostic.ts";
import { chunksOf, factsOf, reasonOf } from "../../host/file_system.ts";
import { HostError } from "../../host/host_error.ts";
import { processTerminal } from "../../host/terminal.ts";
import { readExpectations } from "../../verify/expectations.ts";
import { type TrafficSummary, Verification } from "../../verify/mod.ts";
import { recordsIn } from "../../verify/recording.ts";
import type { Flags } from "../flags.ts";
import { type Outcome, stopped } from "../outcome.ts";
import { failedWith, withProject } from "../project.ts";
import { jsonReport, textReport } from "../report/verification.ts";

const STANDARD_INPUT = "-";

/** Past these, broken records are only counted. */
const MAX_BROKEN = 9;

const FORMAT =
  'a recording is a HAR file, or has a line {"method": …, "url": …, "status": …, "response": …} for each request';

export function runVerify(flags: Flags, files: readonly string[]): Outcome {
  const mistake = mistakeIn(flags, files);
  if (mistake) return stopped("invalid", [{ severity: "error", id: "usage", ...mistake }]);
  return withProject(flags, ({ sources, configPath, routesFrom }) => {
    // A mistyped name should not cost the time that the project takes to read.
    for (const file of files) if (file !== STANDARD_INPUT) checkReadable(file);
    const { diagnostics, failure, ...expected } = readExpectations(sources, { configPath, routesFrom });
    if (failure) return failedWith(failure, diagnostics);

    const { stdout } = processTerminal();
    const report = flags.json ? jsonReport(stdout) : textReport(stdout, { isQuiet: flags.quiet === true });
    const verification = new Verification(expected, { baseUrl: flags["base-url"] });
    const broken: string[] = [];
    for (const given of files) {
      const file = given === STANDARD_INPUT ? "stdin" : given;
      for (const { line, exchange, problem } of recordsIn(bytesOf(given), file)) {
        const mismatch = exchange && verification.add(exchange, { file, line });
        if (mismatch) report.add(mismatch);
        if (!exchange) verification.passOver(problem ? "broken" : "skipped");
        if (problem && broken.length < MAX_BROKEN) broken.push(`Cannot read line ${line} of ${file}: ${problem}`);
      }
    }
    report.finish(verification);
    return outcomeOf(verification.summary(), { broken, diagnostics });
  });
}

function mistakeIn(flags: Flags, files: readonly string[]): Pick<Diagnostic, "message" | "help"> | undefined {
  if (files.length === 0) return { message: "Name a recording to verify", help: FORMAT };
  const base = flags["base-url"] ?? "/";
  if (/^(?:https?:\/)?\//i.test(base)) return undefined;
  return {
    message: `--base-url takes a URL or a path, not "${base}"`,
    help: "write /shop or https://example.com/shop",
  };
}

function checkReadable(file: string): void {
  let reason;
  try {
    const facts = factsOf(file);
    reason = !facts ? "there is no such file" : facts.isDirectory ? "it is a folder" : undefined;
  } catch (error) {
    reason = reasonOf(error);
  }
  if (reason) throw unreadable(file, reason);
}

function* bytesOf(file: string): Generator<Uint8Array> {
  try {
    yield* chunksOf(file === STANDARD_INPUT ? undefined : file);
  } catch (error) {
    throw unreadable(file, reasonOf(error));
  }
}

function unreadable(file: string, reason: string): HostError {
  return new HostError("config", { id: "unreadable-recording", message: `Cannot read ${file}: ${reason}` });
}

function outcomeOf(
  { records }: TrafficSummary,
  { broken, diagnostics }: { broken: readonly string[]; diagnostics: readonly Diagnostic[] },
): Outcome {
  const hidden = records.broken - broken.length;
  const errors = [...broken, ...hidden > 0 ? [`${hidden} more cannot be read`] : []].map(
    (message, index, all): Diagnostic => {
      return { severity: "error", id: "broken-record", message, help: index === all.length - 1 ? FORMAT : undefined };
    },
  );
  if (errors.length > 0) return stopped("invalid", errors);
  // The project's other warnings are for `generate` to give. This one explains a record with no route.
  const warnings = diagnostics.filter(({ id }) => id === "unknown-route" && records.noRoute > 0);
  if (records.fit + records.mismatched === 0) {
    const help = records.noRoute > 0
      ? "check --root, and give --base-url if the app is served from a folder"
      : undefined;
    warnings.push({
      severity: "warning",
      id: "nothing-verified",
      message: "No record was checked against a type",
      help,
    });
  }
  return { status: records.mismatched > 0 ? "failed" : "ok", diagnostics: warnings, files: [], typeCount: 0 };
}
