/** Changes to a file that do not happen, or are taken back, if someone else saves it at that moment. */
import { dirname, join } from "node:path";
import { readText } from "./disk_sources.ts";
import { attempt, hardLink, remove, rename } from "./file_system.ts";

/** A free name beside a file, which the next run clears away if this one is killed. */
export function stagingPath(location: string): string {
  return join(dirname(location), `.typeferry-${crypto.randomUUID()}.tmp`);
}

/** Moves `temp` to `location` if that holds `expected`, where `undefined` is no file. Says whether it did. */
export function replaceIfSame(location: string, expected: string | undefined, temp: string): boolean {
  // Unlike a rename, a link fails if the name is taken.
  if (expected !== undefined || !attempt(() => hardLink(temp, location))) {
    return ifSame(location, expected, () => rename(temp, location));
  }
  attempt(() => remove(temp));
  return true;
}

export function removeIfSame(location: string, expected: string): boolean {
  return ifSame(location, expected, () => remove(location));
}

/**
 * No system call compares and replaces in one step. So the old file keeps a second name, where the disk has hard links,
 * under which text that was saved between our look and our change is found and put back.
 */
function ifSame(location: string, expected: string | undefined, change: () => void): boolean {
  const witness = stagingPath(location);
  const hasWitness = expected !== undefined && attempt(() => hardLink(location, witness));
  let isSavedTo = false;
  try {
    if (readText(location) !== expected) return false;
    change();
    isSavedTo = hasWitness && (readText(witness) ?? expected) !== expected;
    if (isSavedTo) rename(witness, location);
    return !isSavedTo;
  } finally {
    if (hasWitness && !isSavedTo) attempt(() => remove(witness));
  }
}
