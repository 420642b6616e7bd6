import type { Growth } from "./growth.ts";

export interface Measurement {
  /** The median wall-clock time of the whole process. */
  readonly seconds: number;
  /** The highest peak of resident memory; not a number for a shell command. */
  readonly mebibytes: number;
  /** The last line that it printed. */
  readonly lastLine: string;
}

/** A Deno script with its arguments, or a line for `sh`. */
export type Command = { readonly script: readonly string[] } | { readonly shell: string; readonly cwd: string };

const MEMORY_RUNS = 2;
export const USER_FLAGS = ["--allow-read", "--allow-write"];
/** The probe needs permissions that a user would not give, so it stays out of the timed runs. */
export const MEMORY_FLAGS = ["--allow-all", "--preload", import.meta.resolve("./peak_memory.ts")];

/** The commands take turns, so that other load slows all alike. */
export function measure(
  commands: readonly Command[],
  { runs = 11, beforeEach }: { runs?: number; beforeEach(): void },
): Measurement[] {
  function round(flags: readonly string[], applies = (_: Command): boolean => true): (Run | undefined)[] {
    return commands.map((command) => applies(command) ? (beforeEach(), run(command, flags)) : undefined);
  }

  // Fills Deno's compile cache and the system's file cache.
  round(USER_FLAGS);
  const timed = Array.from({ length: runs }, () => round(USER_FLAGS));
  const probed = Array.from({ length: MEMORY_RUNS }, () => round(MEMORY_FLAGS, (command) => "script" in command));
  return commands.map((_, index) => ({
    seconds: median(timed.map((results) => results[index]!.seconds)),
    mebibytes: Math.max(...probed.map((results) => Number(results[index]?.lastLine) / 1024)),
    lastLine: timed[0][index]!.lastLine,
  }));
}

/** On one thread, so that compiling and collecting garbage count for the run that causes them. */
export function measureGrowth(shape: string): Growth {
  const script = [import.meta.resolve("./growth.ts"), shape];
  return JSON.parse(run({ script }, ["--allow-all", "--v8-flags=--single-threaded"]).lastLine);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

type Run = Omit<Measurement, "mebibytes">;

function run(command: Command, flags: readonly string[]): Run {
  const [program, ...args] = "script" in command
    ? [Deno.execPath(), "run", ...flags, ...command.script]
    : ["sh", "-c", command.shell];
  const start = performance.now();
  const { success, stdout, stderr } = new Deno.Command(program, {
    args,
    cwd: "cwd" in command ? command.cwd : undefined,
  }).outputSync();
  const seconds = (performance.now() - start) / 1000;
  if (!success) throw new Error(`${program} ${args.join(" ")} failed:\n${new TextDecoder().decode(stderr)}`);
  return { seconds, lastLine: new TextDecoder().decode(stdout).trimEnd().split("\n").at(-1) ?? "" };
}
