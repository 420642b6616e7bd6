/** Measures whole runs of the CLI against the floor, and exits 1 when a target is missed. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeApp } from "./bench/app.ts";
import { measure, type Measurement } from "./bench/measure.ts";

interface Scenario {
  readonly name: string;
  readonly args: readonly string[];
  /** A regular expression for the files that the floor must parse, by path from the root. */
  readonly neededFiles: string;
  /** What the run must report, so that a fast run that did nothing cannot pass. */
  readonly typeCount: number;
  readonly maxTimesFloor: number;
  readonly maxMebibytes: number;
}

const SCENARIOS: readonly Scenario[] = [
  {
    name: "annotations",
    args: ["--only", "annotations"],
    neededFiles: "^app/Enums/",
    typeCount: 100,
    maxTimesFloor: 2,
    maxMebibytes: 150,
  },
];

const CLI = fileURLToPath(new URL("../cli.ts", import.meta.url));
const FLOOR = fileURLToPath(new URL("./bench/floor.ts", import.meta.url));

/** Prints one scenario's figures, and says whether it met its targets. */
function runScenario(scenario: Scenario, root: string): boolean {
  const [floor, typeferry] = measure(
    [[FLOOR, root, scenario.neededFiles], [CLI, "--root", root, ...scenario.args]],
    // With no earlier output, each run pays for writing too.
    () => {
      Deno.removeSync(join(root, "resources"), { recursive: true });
      Deno.mkdirSync(join(root, "resources"));
    },
  );
  const ratio = typeferry.seconds / floor.seconds;
  const targets: [string, boolean][] = [
    [`${ratio.toFixed(2)} times the floor, at most ${scenario.maxTimesFloor}`, ratio <= scenario.maxTimesFloor],
    [
      `${typeferry.mebibytes.toFixed(0)} MiB, under ${scenario.maxMebibytes}`,
      typeferry.mebibytes < scenario.maxMebibytes,
    ],
    [`${scenario.typeCount} types`, typeferry.lastLine.includes(` ${scenario.typeCount} types `)],
  ];
  console.log(`${scenario.name}\n${row("floor", floor)}\n${row("typeferry", typeferry)}`);
  for (const [target, isMet] of targets) console.log(`  ${isMet ? "met   " : "MISSED"}  ${target}`);
  return targets.every(([, isMet]) => isMet);
}

function row(name: string, { seconds, mebibytes, lastLine }: Measurement): string {
  return `  ${name.padEnd(9)}  ${seconds.toFixed(3)} s  ${mebibytes.toFixed(0).padStart(4)} MiB  ${lastLine}`;
}

const root = Deno.makeTempDirSync({ prefix: "typeferry-bench-" });
try {
  writeApp(root);
  for (const scenario of SCENARIOS) if (!runScenario(scenario, root)) Deno.exitCode = 1;
} finally {
  Deno.removeSync(root, { recursive: true });
}
