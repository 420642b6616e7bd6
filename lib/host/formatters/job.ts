/** What a formatter is given, and the one place where typeferry starts a program. */
import { decodeText } from "../../base/text.ts";
import { isNotFound, reasonOf } from "../file_system.ts";
import { HostError } from "../host_error.ts";
import { IS_DENO } from "../system.ts";

export interface FormatJob {
  readonly root: string;
  /** The folder whose `node_modules` has the formatter. */
  readonly project: string;
  /** The folder of the formatter's package. */
  readonly install: string;
  /** An empty folder outside the project. */
  readonly scratch: string;
  readonly files: readonly { readonly location: string; readonly text: string }[];
}

interface ProcessExit {
  readonly success: boolean;
  readonly stderr: Uint8Array;
}

/** Runs Node to its end. If it fails, what it printed is the error. */
export function runNode(args: string[], cwd: string): void {
  const { success, stderr } = IS_DENO ? fromDeno(args, cwd) : fromNode(args, cwd);
  if (!success) throw new Error(`it reported an error\n${decodeText(stderr)}`);
}

function fromDeno(args: string[], cwd: string): ProcessExit {
  try {
    return new Deno.Command("node", { args, cwd, stdin: "null", stdout: "null" }).outputSync();
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) {
      throw new HostError("config", {
        id: "no-run-permission",
        message: `--formatter needs permission to run Node: ${reasonOf(error).split(/, |\. /)[0]}`,
        help: Deno.build.standalone
          ? "the binary never runs programs: use the npm package, or deno run with --allow-run=node"
          : "add --allow-run=node after deno run",
      });
    }
    throw error instanceof Deno.errors.NotFound || isNotFound(error) ? new Error("there is no node on PATH") : error;
  }
}

function fromNode(args: string[], cwd: string): ProcessExit {
  // deno-lint-ignore no-process-global
  const node = process;
  const { error, status, stderr } = node.getBuiltinModule("node:child_process")
    .spawnSync(node.execPath, args, { cwd, stdio: ["ignore", "ignore", "pipe"], maxBuffer: Infinity });
  if (error) throw error;
  return { success: status === 0, stderr };
}
