/** Real Laravel, as one PHP process that runs program after program. */
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Json } from "../../mod.ts";

/** For an Inertia page, `body` holds its props. */
export type Outcome = { readonly body: Json; readonly component?: string } | { readonly error: string };

/** JSON that is sent through the HTTP kernel, with its middleware. */
export interface Post {
  readonly url: string;
  readonly body: Json;
}

const RUNNER = fileURLToPath(new URL("run.php", import.meta.url));
const AUTOLOADER = new URL("../../examples/blog/vendor/autoload.php", import.meta.url);

/** The classes of earlier programs stay in memory until the process ends. */
const PROGRAMS_PER_PROCESS = 1500;

export function hasLaravel(): boolean {
  return existsSync(AUTOLOADER) && spawnSync("php", ["--version"]).status === 0;
}

interface PhpProcess {
  ask(line: string): Promise<string | undefined>;
  stop(): Promise<void>;
}

async function startPhp(): Promise<PhpProcess> {
  const scratch = mkdtempSync(join(tmpdir(), "typeferry-fuzz-"));
  const settings = ["memory_limit=256M", "display_errors=stderr", "log_errors=0"].flatMap((one) => ["-d", one]);
  // Laravel would take settings such as DB_CONNECTION from the caller's environment.
  const php = spawn("php", [...settings, RUNNER, scratch], { env: { PATH: Deno.env.get("PATH") } });
  const closed = new Promise((resolve) => php.on("close", resolve));
  const lines = createInterface({ input: php.stdout })[Symbol.asyncIterator]();
  let complaints = "";
  php.stderr.on("data", (text) => complaints += text);
  const stop = async (): Promise<void> => {
    php.stdin.end();
    await closed;
    rmSync(scratch, { recursive: true });
  };
  const { value: greeting } = await lines.next();
  if (greeting !== "{}") {
    await stop();
    throw new Error(`Laravel did not start\n${greeting ?? ""}${complaints}`);
  }
  return {
    stop,
    async ask(line) {
      php.stdin.write(`${line}\n`);
      return (await lines.next()).value;
    },
  };
}

export class Laravel {
  #php?: PhpProcess;
  #count = 0;

  /** One outcome for each URL. `meanwhile` is called while PHP works. Wait for one run before starting the next. */
  async run(
    files: Readonly<Record<string, string>>,
    urls: readonly (string | Post)[],
    meanwhile?: () => void,
  ): Promise<Outcome[]> {
    this.#php ??= await startPhp();
    const answer = this.#php.ask(JSON.stringify({ files, urls }));
    meanwhile?.();
    const { outcomes, fatal = "PHP crashed" } = JSON.parse(await answer ?? "{}");
    if (!outcomes || ++this.#count % PROGRAMS_PER_PROCESS === 0) await this.stop();
    return outcomes ?? urls.map(() => ({ error: `Fatal: ${fatal}` }));
  }

  async stop(): Promise<void> {
    await this.#php?.stop();
    this.#php = undefined;
  }
}
