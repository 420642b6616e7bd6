/** Measures whole runs of the CLI against the floor, and exits 1 when a target is missed. See docs/benchmarks.md. */
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { writeApp } from "./bench/app.ts";
import { type Command, measure, measureGrowth, type Measurement } from "./bench/measure.ts";
import { SHAPES } from "./bench/shapes.ts";
import { measureTraffic } from "./bench/traffic.ts";
import { measureWatch } from "./bench/watch.ts";

const CLI = fileURLToPath(new URL("../cli.ts", import.meta.url));
const FLOOR = fileURLToPath(new URL("./bench/floor.ts", import.meta.url));

/** The files that the floor parses when all default generators run. */
const TYPED_FILES = "^(?:routes|database/migrations|app/(?:Data|Enums?|Events|Http|Models|Providers))/";

/** For four times the input. In step with it would be 4, and its square 16. */
const MAX_GROWTH = 7;

type Target = readonly [description: string, isMet: boolean];

interface Job {
  readonly root: string;
  /** A generator to run alone. */
  readonly only?: string;
  /** A regular expression for the files that the floor must parse, by path from the root. */
  readonly neededFiles: string;
  /** What the run must report on the benchmark app, so that a fast run that did nothing cannot pass. */
  readonly reports: RegExp;
  readonly runs?: number;
}

const { values: { app, beside = [], runs: givenRuns }, positionals } = parseArgs({
  options: { app: { type: "string" }, runs: { type: "string" }, beside: { type: "string", multiple: true } },
  allowPositionals: true,
});
const scratch = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "typeferry-bench-" }));

function appOfSize(times: number): string {
  if (app) return resolve(app);
  const root = join(scratch, `app-${times}`);
  writeApp(root, times);
  return root;
}

/** Prints the figures of the floor, typeferry and the commands beside them. */
function compare(
  { root, only, neededFiles, reports, runs }: Job,
): { floor: Measurement; own: Measurement; did: Target } {
  const out = join(scratch, "out");
  const elsewhere = app ? ["--out-dir", out, "--allow-outside-root"] : [];
  const args = ["--root", root, ...elsewhere, ...only ? ["--only", only] : []];
  const commands: Command[] = [
    { script: [FLOOR, root, neededFiles] },
    { script: [CLI, ...args] },
    ...beside.map((shell) => ({ shell, cwd: root })),
  ];
  const [floor, own, ...others] = measure(commands, {
    runs: Number(givenRuns) || runs,
    // With no earlier output, each run pays for writing too.
    beforeEach: () => empty(app ? out : join(root, "resources")),
  });
  console.log(row("floor", floor));
  console.log(row("typeferry", own));
  for (const [index, { seconds }] of others.entries()) {
    console.log(
      `  beside     ${seconds.toFixed(3)} s, ${(seconds / own.seconds).toFixed(2)} times typeferry: ${beside[index]}`,
    );
  }
  const expected = app ? /^Generated / : reports;
  return { floor, own, did: [`it reports ${expected.source}`, expected.test(own.lastLine)] };
}

function empty(folder: string): void {
  Deno.mkdirSync(folder, { recursive: true });
  Deno.removeSync(folder, { recursive: true });
}

function row(name: string, { seconds, mebibytes, lastLine }: Measurement): string {
  return `  ${name.padEnd(9)}  ${seconds.toFixed(3)} s  ${mebibytes.toFixed(0).padStart(4)} MiB  ${lastLine}`;
}

function atMost(value: number, limit: number, unit: string): Target {
  return [`${value.toFixed(value < 20 ? 2 : 0)} ${unit}, at most ${limit}`, value <= limit];
}

function nearFloor(job: Job, mebibytes: number): Target[] {
  const { floor, own, did } = compare(job);
  return [atMost(own.seconds / floor.seconds, 2, "times the floor"), atMost(own.mebibytes, mebibytes, "MiB"), did];
}

function everything(times: number): Job {
  return {
    root: appOfSize(times),
    neededFiles: TYPED_FILES,
    reports: new RegExp(String.raw` ${times * 8}\d\d types `),
  };
}

const SCENARIOS: Readonly<Record<string, () => Target[] | Promise<Target[]>>> = {
  annotations: () =>
    nearFloor({ root: appOfSize(1), only: "annotations", neededFiles: "^app/Enums/", reports: / 100 types / }, 150),
  default: () => nearFloor(everything(1), 250),
  tenfold() {
    const [small, large] = [1, 10].map((times) => compare({ ...everything(times), runs: 3 }));
    return [
      atMost(large.own.seconds / small.own.seconds, 10, "times as long"),
      atMost(large.own.mebibytes, 1024, "MiB"),
      large.did,
    ];
  },
  routes: () => [
    compare({
      root: appOfSize(1),
      only: "routes",
      neededFiles: "^(?:routes|app/Http/Controllers)/",
      reports: / \d{3} files/,
    }).did,
  ],
  models: () => [
    compare({
      root: appOfSize(1),
      only: "models",
      neededFiles: "^(?:database/migrations|app/Models)/",
      reports: / \d{3} types /,
    }).did,
  ],
  growth: () =>
    Object.entries(SHAPES).flatMap(([name, { size }]): Target[] => {
      const { seconds: [small, large], mebibytes, isComplete } = measureGrowth(name);
      const figures = `${small.toFixed(2)} s, then ${large.toFixed(2)} s and ${mebibytes.toFixed(0)} MiB`;
      const isMet = large / small <= MAX_GROWTH && mebibytes <= 300 && isComplete;
      const ratio = `${(large / small).toFixed(1)} times as long, at most ${MAX_GROWTH}`;
      return [[`${name} (${size}): ${ratio}; ${figures}${isComplete ? "" : "; not read to its end"}`, isMet]];
    }),
  async verify() {
    const targets: Target[] = [];
    for (const format of ["jsonl", "har"] as const) {
      const job = { cli: CLI, root: join(scratch, "verified"), format };
      const few = await measureTraffic({ ...job, count: 1000 });
      const many = await measureTraffic({ ...job, count: 1_000_000 });
      console.log(`  ${format.padEnd(9)}  ${few.mebibytes.toFixed(0)} MiB, then ${many.mebibytes.toFixed(0)} MiB`);
      targets.push(atMost(many.mebibytes / few.mebibytes, 1.5, "times the memory"));
      targets.push(["it reports a million mismatches", many.mismatched === 1_000_000]);
    }
    return targets;
  },
  async watch() {
    const root = join(scratch, "watched");
    writeApp(root, 1);
    const { own } = compare({ ...everything(1), runs: 5 });
    const { seconds, earlyMebibytes, lateMebibytes } = await measureWatch(CLI, root);
    console.log(
      `  watch      ${seconds.toFixed(3)} s  ${earlyMebibytes.toFixed(0)} MiB early, ${
        lateMebibytes.toFixed(0)
      } MiB late`,
    );
    return [
      atMost(seconds / own.seconds, 0.1, "of a cold run"),
      atMost(lateMebibytes / earlyMebibytes, 1.2, "times the memory"),
    ];
  },
};

try {
  const names = positionals.length > 0 ? positionals : app ? ["default"] : Object.keys(SCENARIOS);
  for (const name of names) {
    if (!Object.hasOwn(SCENARIOS, name)) throw new Error(`Choose from ${Object.keys(SCENARIOS).join(", ")}`);
    console.log(name);
    for (const [description, isMet] of await SCENARIOS[name]()) {
      console.log(`  ${isMet ? "met   " : "MISSED"}  ${description}`);
      if (!isMet) Deno.exitCode = 1;
    }
  }
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
