/** What typeferry asks of its runtime, in the terms of Deno's API. The npm package runs on Node, which has its own. */
import type { FileFacts, FolderEntry } from "./file_system.ts";
import { HostError } from "./host_error.ts";
import { nodeSystem } from "./node_system.ts";

export interface RawStream {
  isTerminal(): boolean;
  writeSync(bytes: Uint8Array): number;
}

export interface RawInput {
  /** `null` at the end. */
  readSync(bytes: Uint8Array): number | null;
  close(): void;
}

export interface System {
  readonly stdin: RawInput;
  readonly stdout: RawStream;
  readonly stderr: RawStream;
  readonly noColor: boolean;
  cwd(): string;
  statSync(path: string): FileFacts;
  lstatSync(path: string): FileFacts;
  realPathSync(path: string): string;
  readLinkSync(path: string): string;
  readDirSync(path: string): Iterable<FolderEntry>;
  openSync(path: string): RawInput;
  readFileSync(path: string): Uint8Array;
  writeFileSync(path: string, bytes: Uint8Array, options: { createNew: true; mode?: number }): void;
  chownSync(path: string, uid: number, gid: number | null): void;
  mkdirSync(path: string, options: { recursive: true }): void;
  makeTempDirSync(options: { prefix: string }): string;
  symlinkSync(target: string, path: string, options: { type: "junction" }): void;
  linkSync(existing: string, path: string): void;
  renameSync(from: string, to: string): void;
  removeSync(path: string, options?: { recursive: true }): void;
}

export const IS_DENO: boolean = typeof Deno !== "undefined";

export const system: System = IS_DENO ? Deno : nodeSystem();

/** @throws {HostError} under Node. */
export function requireDeno(feature: string): void {
  if (IS_DENO) return;
  throw new HostError("config", {
    id: "needs-deno",
    message: `${feature} does not run under Node`,
    help: "use the typeferry binary, or run typeferry with Deno",
  });
}
