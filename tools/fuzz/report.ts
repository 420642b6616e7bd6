/** The findings as text. */
import type { Finding, Findings } from "./campaign.ts";
import { classesOf } from "./files.ts";
import type { Program } from "./program.ts";

/** Without what every program has. */
export function showProgram(program: Program): string {
  return [...classesOf(program).values()]
    .map((text) => text.replace(/protected \$guarded = \[\]; |public \$timestamps = false; |public (?=function)/g, ""))
    .map((text) => text.replace(/ +/g, " ").replace(/, ?\]/g, "]").replace(/^class ShelfController \{ (.*) \}$/, "$1"))
    .filter((text) => !/^class \w+ extends Model \{ \}$/.test(text)).join("\n");
}

export function showFindings(title: string, findings: readonly Finding[]): string[] {
  const items = findings.map(({ message, program, indexes }) =>
    `${indexes.length}× ${message} (program ${indexes[0]})\n${showProgram(program).replace(/^/gm, "    ")}`
  );
  return items.length === 0 ? [] : [`## ${title}`, ...items];
}

export function summaryOf(findings: Findings): string {
  const { seed, count, ranCount, responseCount, unsoundCount, knownCount, faults } = findings;
  const leftCount = unsoundCount - faults.reduce((sum, { indexes }) => sum + indexes.length, 0);
  return [
    `Seed ${seed}: ${count} programs, of which ${
      count - ranCount
    } threw and ${ranCount} sent ${responseCount} responses`,
    `${unsoundCount} unsound, from ${faults.length} distinct faults${leftCount > 0 ? `; ${leftCount} not shrunk` : ""}`,
    `${knownCount} fully known (${(100 * knownCount / Math.max(ranCount, 1)).toFixed(1)}%)`,
  ].join("\n");
}
