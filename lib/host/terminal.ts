import { encodeText } from "../base/text.ts";

/** Standard output or standard error. */
export interface Stream {
  readonly isTerminal: boolean;
  readonly hasColour: boolean;
  write(text: string): void;
}

export interface Terminal {
  readonly stdout: Stream;
  readonly stderr: Stream;
}

type RawStream = Pick<typeof Deno.stdout, "isTerminal" | "writeSync">;

export function processTerminal(): Terminal {
  return { stdout: streamOf(Deno.stdout), stderr: streamOf(Deno.stderr) };
}

function streamOf(raw: RawStream): Stream {
  const isTerminal = raw.isTerminal();
  // `Deno.noColor` reports NO_COLOR without the permission that reading the variable would need.
  return { isTerminal, hasColour: isTerminal && !Deno.noColor, write: (text) => writeAll(raw, encodeText(text)) };
}

function writeAll(raw: RawStream, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += raw.writeSync(bytes.subarray(written));
    } catch (error) {
      // The reader has seen enough, as with `typeferry --check | head`.
      if (error instanceof Deno.errors.BrokenPipe) return;
      // A parent process may hand down a non-blocking pipe, which refuses bytes while it is full.
      if (!(error instanceof Deno.errors.WouldBlock)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
