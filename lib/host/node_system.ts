/** Node's modules are fetched, not imported, so that Deno never pays for loading them. */
import type { Stats } from "node:fs";
import { join } from "node:path";
import type { FileFacts } from "./file_system.ts";
import type { RawInput, RawStream, System } from "./system.ts";

export function nodeSystem(): System {
  // deno-lint-ignore no-process-global
  const node = process;
  const fs = node.getBuiltinModule("node:fs");

  function stream(descriptor: number): RawStream {
    return {
      isTerminal: () => node.getBuiltinModule("node:tty").isatty(descriptor),
      writeSync(bytes) {
        try {
          return fs.writeSync(descriptor, bytes);
        } catch (error) {
          if ((error as { code?: string }).code !== "EAGAIN") throw error;
          // The pipe is full, and nothing was taken. Give its reader a millisecond.
          pause();
          return 0;
        }
      },
    };
  }

  function input(descriptor: number): RawInput {
    return {
      close: () => fs.closeSync(descriptor),
      readSync(bytes) {
        try {
          return fs.readSync(descriptor, bytes) || null;
        } catch (error) {
          const { code } = error as { code?: string };
          // This is how a pipe ends on Windows.
          if (code === "EOF") return null;
          if (code !== "EAGAIN") throw error;
          pause();
          return 0;
        }
      },
    };
  }

  return {
    stdin: input(0),
    stdout: stream(1),
    stderr: stream(2),
    noColor: Boolean(node.env.NO_COLOR),
    cwd: () => node.cwd(),
    statSync: (path) => factsFrom(fs.statSync(path)),
    lstatSync: (path) => factsFrom(fs.lstatSync(path)),
    realPathSync: (path) => fs.realpathSync.native(path),
    readLinkSync: (path) => fs.readlinkSync(path),
    readDirSync: (path) =>
      fs.readdirSync(path, { withFileTypes: true }).map((entry) => ({
        name: entry.name,
        isFile: entry.isFile(),
        isDirectory: entry.isDirectory(),
        isSymlink: entry.isSymbolicLink(),
      })),
    openSync: (path) => input(fs.openSync(path, "r")),
    readFileSync: (path) => fs.readFileSync(path),
    writeFileSync(path, bytes, { mode }) {
      fs.writeFileSync(path, bytes, { flag: "wx", mode });
      // Creating a file applies the umask.
      if (mode !== undefined) fs.chmodSync(path, mode);
    },
    chownSync: (path, uid, gid) => fs.chownSync(path, uid, gid ?? -1),
    mkdirSync: (path, options) => fs.mkdirSync(path, options),
    makeTempDirSync: ({ prefix }) => fs.mkdtempSync(join(node.getBuiltinModule("node:os").tmpdir(), prefix)),
    symlinkSync: (target, path, { type }) => fs.symlinkSync(target, path, type),
    linkSync: (existing, path) => fs.linkSync(existing, path),
    renameSync: (from, to) => fs.renameSync(from, to),
    removeSync(path, options) {
      if (options) fs.rmSync(path, options);
      else if (fs.lstatSync(path).isDirectory()) fs.rmdirSync(path);
      else fs.unlinkSync(path);
    },
  };
}

function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

function factsFrom(stats: Stats): FileFacts {
  const { size, dev, ino, nlink, mode, uid, gid } = stats;
  const kind = { isFile: stats.isFile(), isDirectory: stats.isDirectory(), isSymlink: stats.isSymbolicLink() };
  return { ...kind, size, dev, ino, nlink, mode, uid, gid };
}
