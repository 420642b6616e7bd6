/** Unified diffs that `patch -p1` and `git apply` accept. */
import { portablePath } from "../../host/paths.ts";
import type { PlannedFile } from "../../host/plan.ts";
import { type LineChange, lineChanges } from "./line_changes.ts";

const CONTEXT_LINES = 3;

export interface FileDiff {
  readonly header: string;
  /** Empty only when an empty file is created or removed. */
  readonly hunks: string;
  /** The first line of the old file that differs, from 1. */
  readonly firstLine: number;
}

/** Names the file by its real path from the root, since neither tool patches through a link. */
export function diffOf({ location, before, after }: PlannedFile, root: string): FileDiff {
  const path = portablePath(root, location);
  const oldLines = splitLines(before ?? "");
  const newLines = splitLines(after ?? "");
  const changes = lineChanges(oldLines, newLines);
  const hunks = groupIntoHunks(changes).map((hunk) => formatHunk(hunk, { oldLines, newLines })).join("");
  const [oldName, newName] = [quoted(`a/${path}`), quoted(`b/${path}`)];
  // Only git's header can create or remove an empty file. It is not the rule, because with it `git apply` takes paths
  // from the top of the repository, and skips them in a project that lives in a subfolder.
  const header = hunks === ""
    ? `diff --git ${oldName} ${newName}\n${after === undefined ? "deleted" : "new"} file mode 100644\n` +
      `index ${after === undefined ? "e69de29..0000000" : "0000000..e69de29"}\n`
    : `--- ${before === undefined ? "/dev/null" : oldName}\n+++ ${after === undefined ? "/dev/null" : newName}\n`;
  return { header, hunks, firstLine: Math.max(1, Math.min((changes[0]?.oldStart ?? 0) + 1, oldLines.length)) };
}

/** Each line with its line end, so that CRLF and a missing last newline count as differences. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** C-style quotes, which both tools read, for a name that would otherwise end early. */
function quoted(name: string): string {
  const escaped = name.replace(
    /["\\]|[^ -\u{10ffff}]/gu,
    (character) => `\\${character < " " ? character.charCodeAt(0).toString(8).padStart(3, "0") : character}`,
  );
  return escaped === name && !name.includes(" ") ? name : `"${escaped}"`;
}

function groupIntoHunks(changes: readonly LineChange[]): LineChange[][] {
  const hunks: LineChange[][] = [];
  changes.forEach((change, index) => {
    if (index === 0 || change.oldStart - changes[index - 1].oldEnd > 2 * CONTEXT_LINES) hunks.push([]);
    hunks[hunks.length - 1].push(change);
  });
  return hunks;
}

function formatHunk(hunk: LineChange[], { oldLines, newLines }: { oldLines: string[]; newLines: string[] }): string {
  const [first, last] = [hunk[0], hunk[hunk.length - 1]];
  const lead = Math.min(CONTEXT_LINES, first.oldStart);
  const trail = Math.min(CONTEXT_LINES, oldLines.length - last.oldEnd);
  let position = first.oldStart - lead;
  let text = `@@ -${range(position, last.oldEnd + trail)} +${range(first.newStart - lead, last.newEnd + trail)} @@\n`;
  for (const { oldStart, oldEnd, newStart, newEnd } of hunk) {
    text += signed(" ", oldLines.slice(position, oldStart));
    text += signed("-", oldLines.slice(oldStart, oldEnd));
    text += signed("+", newLines.slice(newStart, newEnd));
    position = oldEnd;
  }
  return text + signed(" ", oldLines.slice(position, position + trail));
}

/** An empty range is named by the line before it. */
function range(start: number, end: number): string {
  return `${start === end ? start : start + 1},${end - start}`;
}

function signed(sign: string, lines: readonly string[]): string {
  return lines.map((line) => sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`)).join("");
}
