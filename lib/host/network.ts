/** The network permission, which only `serve` has a use for. */
import { reasonOf } from "./file_system.ts";
import { HostError } from "./host_error.ts";
import { IS_DENO, requireDeno } from "./system.ts";

export const LOOPBACK = "127.0.0.1";

export type HttpHandler = (request: Request) => Response | Promise<Response>;

/** For the rest of the process, whichever hosts it was granted. */
export function giveUpNetwork(): void {
  if (IS_DENO) Deno.permissions.revokeSync({ name: "net" });
}

/**
 * Answers requests from this machine only. Port 0 is any free one.
 *
 * @throws {HostError} when it may not or cannot listen.
 */
export function listenOnLoopback(port: number, handler: HttpHandler): Deno.HttpServer<Deno.NetAddr> {
  requireDeno("serve");
  try {
    return Deno.serve({ hostname: LOOPBACK, port, onListen() {} }, handler);
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) {
      throw new HostError("config", {
        id: "no-network-permission",
        message: `serve needs permission to listen on ${LOOPBACK}`,
        help: `add --allow-net=${LOOPBACK} after deno run`,
      });
    }
    const reason = error instanceof Deno.errors.AddrInUse ? "another program is using it" : reasonOf(error);
    throw new HostError("disk", {
      id: "cannot-listen",
      message: `Cannot listen on port ${port}: ${reason}`,
      help: "choose another with --port, or any free one with --port 0",
    });
  }
}
