import type { Diagnostic } from "../../base/diagnostic.ts";
import { explain } from "../../explain/mod.ts";
import type { Flags } from "../flags.ts";
import { type Outcome, stopped } from "../outcome.ts";
import { projectSubject, withProject } from "../project.ts";
import { describeExplanation, overall, percentage } from "../report/explanation.ts";
import { findings } from "../report/findings.ts";

export function runExplain(flags: Flags, subject?: string): Outcome {
  const given = flags["min-coverage"] ?? "0";
  const minimum = /^\d+(?:\.\d+)?%?$/.test(given) ? parseFloat(given) : NaN;
  if (!(minimum <= 100)) {
    const message = `--min-coverage takes a percentage from 0 to 100, not "${given}"`;
    return stopped("invalid", [{ severity: "error", id: "usage", message, help: "write --min-coverage 95" }]);
  }
  return withProject(flags, ({ root, sources, configPath, routesFrom }) => {
    const { coverage, unknowns, overruledTags, ...inspection } = explain(sources, {
      configPath,
      only: flags.only,
      with: flags.with,
      routes: { from: routesFrom },
      subject: subject && projectSubject(subject, root),
    });
    const data = { coverage, unknowns, ...overruledTags && { overruledTags } };
    const text = (): string => flags.quiet ? "" : describeExplanation(data, { isWhole: subject !== undefined });
    const outcome = findings(inspection, { flags, data, text });
    const sum = overall(data);
    // A gate that found nothing to measure is pointed at the wrong place.
    const passes = sum.total > 0 ? 100 * sum.known / sum.total >= minimum : minimum === 0;
    if (outcome.status !== "ok" || passes) return outcome;
    const shortfall: Diagnostic = {
      severity: "error",
      id: "low-coverage",
      ...sum.total > 0
        ? { message: `Type coverage is ${percentage(sum)}, below the minimum of ${minimum}%` }
        : { message: "There are no types to measure", help: "check --root and --only" },
    };
    return { ...outcome, status: "failed", diagnostics: [...outcome.diagnostics, shortfall] };
  });
}
