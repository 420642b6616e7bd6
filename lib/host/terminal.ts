import { encodeText } from "../base/text.ts";
import { isBrokenPipe, reasonOf } from "./file_system.ts";
import { HostError } from "./host_error.ts";
import { type RawStream, system } from "./system.ts";

/** Standard output or standard error. */
export interface Stream {
  readonly isTerminal: boolean;
  readonly hasColour: boolean;
  /** @throws {HostError} when the text cannot be delivered, unless the reader has gone. */
  write(text: string): void;
}

export interface Terminal {
  readonly stdout: Stream;
  readonly stderr: Stream;
}

export function processTerminal(): Terminal {
  return { stdout: streamOf(system.stdout), stderr: streamOf(system.stderr) };
}

function streamOf(raw: RawStream): Stream {
  const isTerminal = raw.isTerminal();
  // `Deno.noColor` reports NO_COLOR without the permission that reading the variable would need.
  return { isTerminal, hasColour: isTerminal && !system.noColor, write: (text) => writeAll(raw, encodeText(text)) };
}

function writeAll(raw: RawStream, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += raw.writeSync(bytes.subarray(written));
    } catch (error) {
      // The reader has seen enough, as with `typeferry --check | head`.
      if (isBrokenPipe(error)) return;
      // No retry, even for a full non-blocking pipe: Deno may have buffered the bytes, and would send them twice.
      throw new HostError("disk", { id: "print-failed", message: `Cannot print the report: ${reasonOf(error)}` });
    }
  }
}
