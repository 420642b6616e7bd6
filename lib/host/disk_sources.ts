import { resolve } from "node:path";
import { MAX_READ_BYTES, type Sources, UnreadableSource } from "../base/sources.ts";
import { decodeText } from "../base/text.ts";
import { factsOf, type FileFacts, ownFactsOf, readBytes, reasonOf } from "./file_system.ts";
import { environmentBehind, isEnvironmentFile } from "./secrets.ts";
import { listFiles } from "./walk.ts";

/** The project at `root`, an absolute path. Every call goes to the disk. */
export function diskSources(root: string): Sources {
  return {
    read(path) {
      try {
        const location = resolve(root, path);
        const own = ownFactsOf(location);
        if (own === undefined) return undefined;
        const secret = isEnvironmentFile(location) ? undefined : environmentBehind(location, root, own);
        if (secret !== undefined) throw new Error(`it is a link to ${secret}, which holds secrets`);
        return readText(location, own.isSymlink ? factsOf(location) : own);
      } catch (error) {
        throw new UnreadableSource(path, reasonOf(error));
      }
    },
    list: (folder, isComplete) => listFiles(resolve(root, folder), folder, isComplete),
  };
}

/** The text of a regular file, or `undefined` when there is none. */
export function readText(location: string, facts: FileFacts | undefined = factsOf(location)): string | undefined {
  // Look before opening: opening a named pipe waits for a writer, and a device may never end.
  if (facts === undefined) return undefined;
  if (!facts.isFile) throw new Error(facts.isDirectory ? "it is a folder" : "it is not a regular file");
  if (facts.size > MAX_READ_BYTES) throw new Error(`it is larger than ${MAX_READ_BYTES / 2 ** 20} MiB`);
  const bytes = readBytes(location);
  return bytes && decodeText(bytes);
}
