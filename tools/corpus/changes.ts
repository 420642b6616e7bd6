import { lineChanges } from "../../lib/cli/report/line_changes.ts";
import { knownShare } from "./row.ts";
import type { Figures, Snapshot } from "./snapshot.ts";

const MAX_FILES = 12;

/** A line for each figure and file that differs. Time and memory always do, and are left out. */
export function changesBetween(earlier: Snapshot, later: Snapshot): string[] {
  const [before, after] = [earlier, later].map(({ figures }) => comparable(figures));
  const figures = Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name])
    .map((name) => `${name}: ${before[name] ?? "none"} -> ${after[name] ?? "none"}`);
  const paths = Object.keys({ ...earlier.files, ...later.files })
    .filter((path) => earlier.files[path] !== later.files[path])
    .sort((a, b) => a.split("/").length - b.split("/").length || (a < b ? -1 : 1));
  const files = paths.slice(0, MAX_FILES).map((path) =>
    `${path} ${lineCounts(earlier.files[path], later.files[path])}`
  );
  if (paths.length > MAX_FILES) files.push(`${paths.length - MAX_FILES} more files`);
  return [...figures.length > 0 ? [figures.join("; ")] : [], ...files.length > 0 ? [files.join(", ")] : []];
}

function comparable(figures: Figures): Record<string, string | number | undefined> {
  const { exit, routes, tables, diagnostics } = figures;
  return { exit, routes, tables, known: knownShare(figures), ...diagnostics };
}

function lineCounts(before = "", after = ""): string {
  const changes = lineChanges(before.split("\n"), after.split("\n"));
  const added = changes.reduce((sum, { newStart, newEnd }) => sum + newEnd - newStart, 0);
  const removed = changes.reduce((sum, { oldStart, oldEnd }) => sum + oldEnd - oldStart, 0);
  return `+${added} -${removed}`;
}
