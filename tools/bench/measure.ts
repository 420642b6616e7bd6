export interface Measurement {
  /** The median wall-clock time of the whole process. */
  readonly seconds: number;
  /** The highest peak of resident memory. */
  readonly mebibytes: number;
  /** The last line that the script printed. */
  readonly lastLine: string;
}

const TIMED_RUNS = 21;
const MEMORY_RUNS = 3;
const TIMED_FLAGS = ["--allow-read", "--allow-write"];
/** The probe needs permissions that a user would not give, so it stays out of the timed runs. */
const MEMORY_FLAGS = ["--allow-all", "--preload", import.meta.resolve("./peak_memory.ts")];

/** Measures Deno scripts, each given with its arguments. They take turns, so that other load slows all alike. */
export function measure(scripts: readonly (readonly string[])[], beforeEach: () => void): Measurement[] {
  function rounds(count: number, flags: readonly string[]): Run[][] {
    const runs = scripts.map((): Run[] => []);
    for (let round = 0; round < count; round++) {
      scripts.forEach((script, index) => {
        beforeEach();
        runs[index].push(run([...flags, ...script]));
      });
    }
    return runs;
  }

  // Fills Deno's compile cache and the system's file cache.
  rounds(2, TIMED_FLAGS);
  const timed = rounds(TIMED_RUNS, TIMED_FLAGS);
  const probed = rounds(MEMORY_RUNS, MEMORY_FLAGS);
  return scripts.map((_, index) => ({
    seconds: timed[index].map(({ seconds }) => seconds).sort((a, b) => a - b)[TIMED_RUNS >> 1],
    mebibytes: Math.max(...probed[index].map(({ lastLine }) => Number(lastLine) / 1024)),
    lastLine: timed[index][0].lastLine,
  }));
}

type Run = Omit<Measurement, "mebibytes">;

function run(args: readonly string[]): Run {
  const start = performance.now();
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), { args: ["run", ...args] }).outputSync();
  const seconds = (performance.now() - start) / 1000;
  if (!success) throw new Error(`deno run ${args.join(" ")} failed:\n${new TextDecoder().decode(stderr)}`);
  return { seconds, lastLine: new TextDecoder().decode(stdout).trimEnd().split("\n").at(-1) ?? "" };
}
