import { listenOnLoopback, LOOPBACK } from "../../host/network.ts";
import { HostError } from "../../host/host_error.ts";
import type { Flags } from "../flags.ts";
import { type Outcome, type Report, stopped } from "../outcome.ts";
import { failedWith, withProject } from "../project.ts";
import { printable } from "../report/style.ts";

const DEFAULT_PORT = "7357";
const MAX_PORT = 65535;

/** Ends only if it cannot listen. */
export function runServe(flags: Flags, _argument: string | undefined, report: Report): Outcome | Promise<Outcome> {
  const { port = DEFAULT_PORT } = flags;
  if (!/^\d+$/.test(port) || Number(port) > MAX_PORT) {
    const help = `write a number up to ${MAX_PORT}, or 0 for any free port`;
    return stopped("invalid", [{ severity: "error", id: "usage", message: `"${port}" is not a port`, help }]);
  }
  return withProject(flags, async ({ root, sources, configPath, routesFrom }) => {
    // Loaded here, so that the other commands do not pay for it.
    const { configurator } = await import("../../serve/server.ts");
    const allowOutsideRoot = flags["allow-outside-root"];
    const { token, handler } = configurator({ root, sources, configPath, routesFrom, allowOutsideRoot });
    try {
      const server = listenOnLoopback(Number(port), handler);
      const origin = `http://${LOOPBACK}:${server.addr.port}`;
      const text = `Serving ${printable(root)} until Ctrl+C. Nothing is written to it.\n\n` +
        `  Configurator  ${origin}/?token=${token}\n` +
        `  Types         ${origin}/types?token=${token}\n`;
      const outcome: Outcome = { status: "ok", diagnostics: [], files: [], typeCount: 0 };
      report({ ...outcome, text });
      await server.finished;
      return outcome;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      return failedWith(error.failure, [error.diagnostic]);
    }
  });
}
