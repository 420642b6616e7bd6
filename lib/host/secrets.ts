/** `.env` under another name. The core keeps away from it by its own, and cannot see links. */
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { attempt, factsOf, type FileFacts, folderEntriesOf, linkTarget, ownFactsOf } from "./file_system.ts";
import { MAX_LINK_HOPS } from "./paths.ts";

/** `.env` in any form, or a cache that Laravel fills from it. */
export function isEnvironmentFile(location: string): boolean {
  return /(?:^|[\\/])(?:\.env[^\\/]*|bootstrap[\\/]cache[\\/][^\\/]*\.php)$/i.test(location);
}

/** The name of the environment file that a symbolic or hard link stands for, if it does. `own` is of the link itself. */
export function environmentBehind(
  location: string,
  root: string,
  own: FileFacts | undefined = ownFactsOf(location),
): string | undefined {
  if (!own || !(own.isSymlink || (own.isFile && (own.nlink ?? 1) > 1))) return undefined;
  const named = [...hopsFrom(location)].find(isEnvironmentFile);
  if (named !== undefined) return basename(named);
  // Also where `.env` is itself a link, to a file that is called something else.
  const facts = factsOf(location);
  return facts && folderEntriesOf(root).map(({ name }) => name).sort()
    .find((name) => isEnvironmentFile(name) && isSameFile(facts, join(root, name)));
}

function* hopsFrom(location: string): Generator<string> {
  for (let hops = 0, target; hops < MAX_LINK_HOPS && (target = linkTarget(location)) !== undefined; hops++) {
    // Not `join`, which would fold a `..` in the target before the links in front of it are followed.
    yield location = isAbsolute(target) ? target : dirname(location) + sep + target;
  }
}

function isSameFile({ dev, ino }: FileFacts, location: string): boolean {
  let other: FileFacts | undefined;
  attempt(() => other = factsOf(location));
  return Boolean(ino) && other?.ino === ino && other.dev === dev;
}
