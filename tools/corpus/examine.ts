/** The runs that are made on one checkout. None writes into it. */
import { fileURLToPath } from "node:url";
import type { Diagnostic } from "../../mod.ts";
import { MEMORY_FLAGS, USER_FLAGS } from "../bench/measure.ts";
import { BROWSER, compilerErrors } from "../typescript/compiler.ts";
import type { Probed } from "./probe.ts";
import { describeDiagnostic } from "./row.ts";
import type { Snapshot } from "./snapshot.ts";

const CLI = fileURLToPath(new URL("../../cli.ts", import.meta.url));
const PROBE = fileURLToPath(new URL("./probe.ts", import.meta.url));

export interface Examination {
  /** Its compiler's verdict is taken over if the output is the same. */
  readonly earlier?: Snapshot;
  readonly compiles: boolean;
  /** When a process is stopped. */
  readonly seconds: number;
}

export async function examine(root: string, { earlier, compiles, seconds }: Examination): Promise<Snapshot> {
  const first = await runDeno([...MEMORY_FLAGS, CLI, "--root", root, "--dry-run", "--format", "json"], seconds);
  const [, report, kibibytes] = /^(\{[^]*\})\n(\d+)\n$/.exec(first.stdout) ?? [];
  const diagnostics: Diagnostic[] = report ? JSON.parse(report).diagnostics : [];
  const second = first.exit === "timeout" ? undefined : await runDeno([...USER_FLAGS, PROBE, root], seconds);
  const probed: Probed | undefined = second?.exit === 0 ? JSON.parse(second.stdout) : undefined;
  const files = probed?.files ??
    { "diagnostics.txt": diagnostics.map((one) => `${describeDiagnostic(one)}\n`).join("") };
  const isSame = earlier && JSON.stringify(modulesIn(earlier.files)) === JSON.stringify(modulesIn(files));
  const verdict = isSame ? earlier.figures.compilerErrors : undefined;
  return {
    figures: {
      exit: first.exit,
      seconds: first.seconds,
      mebibytes: kibibytes ? Math.round(Number(kibibytes) / 1024) : undefined,
      diagnostics: Object.fromEntries(
        [...Map.groupBy(diagnostics, ({ id }) => id)].map(([id, all]) => [id, all.length]),
      ),
      ...probed?.figures,
      compilerErrors: probed && compiles
        ? verdict ?? compilerErrors(Object.fromEntries(modulesIn(files)), BROWSER)
        : undefined,
    },
    files,
  };
}

function modulesIn(files: Snapshot["files"]): [string, string][] {
  return Object.keys(files).filter((path) => path.endsWith(".ts")).sort().map((path) => [path, files[path]]);
}

async function runDeno(
  args: readonly string[],
  limit: number,
): Promise<{ exit: number | "timeout"; seconds: number; stdout: string }> {
  const start = performance.now();
  const child = new Deno.Command(Deno.execPath(), { args: ["run", ...args], stdout: "piped", stderr: "null" }).spawn();
  let isLate = false;
  const timer = setTimeout(() => (isLate = true, child.kill("SIGKILL")), limit * 1000);
  const { code, stdout } = await child.output();
  clearTimeout(timer);
  const seconds = (performance.now() - start) / 1000;
  return { exit: isLate ? "timeout" : code, seconds, stdout: new TextDecoder().decode(stdout) };
}
