/** What becomes of an output that someone has saved since the run read it. Nothing of theirs may be lost. */
import { withBlock } from "./emit/annotations.ts";
import { isBlank, stampOf } from "./emit/ownership.ts";
import type { Result } from "./result.ts";
import { findBlock } from "./types/markers.ts";

/** What it takes to write a result. Without `found`, its files are taken to be what the disk should hold, whatever is there. */
export type Writable = Pick<Result, "files" | "stale" | "found"> & Partial<Pick<Result, "contract">>;

/** The text to write over `saved`, or `undefined` if there is none that keeps it. */
export function reconciled(result: Writable, path: string, saved: string | undefined): string | undefined {
  const text = result.files.get(path)!;
  const markers = result.contract?.annotations.find((file) => file.path === path)?.markers;
  if (!markers) {
    const isOurs = (other: string): boolean =>
      stampOf(text) !== undefined && stampOf(other)?.path === stampOf(text)!.path;
    return saved === undefined || saved === text || isBlank(saved) || isOurs(saved) ? text : undefined;
  }
  const [ours, theirs] = [text, saved ?? ""].map((one) => findBlock({ path, text: one }, markers));
  if (!ours || !("start" in ours) || (theirs && !("start" in theirs))) return undefined;
  return withBlock(saved ?? "", text.slice(ours.start, ours.end), theirs);
}

/** Whether a stale file may still go: not once its stamp is gone, or names another generator. */
export function isStillStale(found: string | undefined, saved: string): boolean {
  const [before, now] = [found ?? "", saved].map(stampOf);
  return now !== undefined && now.path === before?.path && now.generators.join() === before.generators.join();
}
