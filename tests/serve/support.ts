/** Starts the real `typeferry serve` on a free loopback port. */
import { join } from "node:path";
import { REPOSITORY } from "../support/cli.ts";

/** No permission to write, as in the manual. */
export const WITH_NETWORK = [Deno.execPath(), "run", "--no-prompt", "--allow-read", "--allow-net=127.0.0.1"];
export const TYPEFERRY_WITH_NETWORK = [...WITH_NETWORK, join(REPOSITORY, "cli.ts")];

export async function serve(root, { command = TYPEFERRY_WITH_NETWORK, flags = [], env = {} } = {}) {
  const [program, ...rest] = command;
  const args = [...rest, "serve", "--port", "0", ...flags];
  const child = new Deno.Command(program, { args, cwd: root, env, stdin: "null", stdout: "piped" }).spawn();
  let printed = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    if (/\/types\?token=\w+\n/.test(printed += text)) break;
  }
  const [, origin, token] = /(http:\S+)\/\?token=(\w+)/.exec(printed) ?? [];
  if (!origin) throw new Error(`serve exited with ${(await child.status).code}\n${printed}`);

  /** Sends the token in the manual's header, unless there are other `headers`. */
  async function get(path, { headers = { "X-TypeScript-Token": token }, method = "GET" } = {}) {
    const response = await fetch(origin + path, { headers, method });
    const bytes = await response.bytes();
    return { status: response.status, headers: response.headers, bytes, text: new TextDecoder().decode(bytes) };
  }
  let isRunning = true;
  async function stop() {
    if (isRunning) child.kill();
    isRunning = false;
    await child.status;
  }
  return {
    origin,
    token,
    get,
    preview: async (query = "") => JSON.parse((await get(`/preview?${query}`)).text),
    stop,
    [Symbol.asyncDispose]: stop,
  };
}
