/** The command, killed at the change to the disk that `KILL_AT` numbers. */
import { main } from "../../lib/cli/main.ts";
import { interruptDisk } from "./disk_steps.ts";

const fatal = Number(Deno.env.get("KILL_AT"));
interruptDisk((step) => step === fatal && Deno.kill(Deno.pid, "SIGKILL"));
Deno.exitCode = await main(Deno.args);
