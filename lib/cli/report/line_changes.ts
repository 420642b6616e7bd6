/**
 * Finds what changed between two lists of lines by patience diffing: lines that occur once on each side anchor the
 * match. Generated code is full of those, and the time stays near linear even when every line differs.
 */

/** Old lines `oldStart` up to `oldEnd` became new lines `newStart` up to `newEnd`. From 0, ends excluded. */
export interface LineChange {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

interface Anchor {
  readonly oldIndex: number;
  readonly newIndex: number;
}

/** Each level costs one pass over the lines. Below the last, a stretch counts as replaced: longer, but still right. */
const MAX_DEPTH = 8;

export function lineChanges(oldLines: readonly string[], newLines: readonly string[]): LineChange[] {
  const changes: LineChange[] = [];

  function compare({ oldStart, oldEnd, newStart, newEnd }: LineChange, depth: number): void {
    while (oldStart < oldEnd && newStart < newEnd && oldLines[oldStart] === newLines[newStart]) {
      oldStart++;
      newStart++;
    }
    while (oldStart < oldEnd && newStart < newEnd && oldLines[oldEnd - 1] === newLines[newEnd - 1]) {
      oldEnd--;
      newEnd--;
    }
    if (oldStart === oldEnd && newStart === newEnd) return;
    const anchors = depth === MAX_DEPTH
      ? []
      : anchorsOf(uniqueLines(oldLines, oldStart, oldEnd), uniqueLines(newLines, newStart, newEnd));
    if (anchors.length === 0) changes.push({ oldStart, oldEnd, newStart, newEnd });
    else {
      for (const { oldIndex, newIndex } of [...anchors, { oldIndex: oldEnd, newIndex: newEnd }]) {
        compare({ oldStart, oldEnd: oldIndex, newStart, newEnd: newIndex }, depth + 1);
        oldStart = oldIndex + 1;
        newStart = newIndex + 1;
      }
    }
  }

  compare({ oldStart: 0, oldEnd: oldLines.length, newStart: 0, newEnd: newLines.length }, 0);
  return changes;
}

/** The index of each line of a stretch, in order; `undefined` for a line that occurs more than once. */
function uniqueLines(lines: readonly string[], start: number, end: number): Map<string, number | undefined> {
  const indexes = new Map<string, number | undefined>();
  for (let index = start; index < end; index++) {
    indexes.set(lines[index], indexes.has(lines[index]) ? undefined : index);
  }
  return indexes;
}

/** The longest run of lines that are unique on both sides and in the same order on both. */
function anchorsOf(oldIndexes: Map<string, number | undefined>, newIndexes: Map<string, number | undefined>): Anchor[] {
  type Run = Anchor & { readonly previous?: Run };
  // For each length, the run of that length that ends earliest among the new lines.
  const best: Run[] = [];
  for (const [line, oldIndex] of oldIndexes) {
    const newIndex = newIndexes.get(line);
    if (oldIndex === undefined || newIndex === undefined) continue;
    let low = 0;
    for (let high = best.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (best[middle].newIndex < newIndex) low = middle + 1;
      else high = middle;
    }
    best[low] = { oldIndex, newIndex, previous: best[low - 1] };
  }
  const anchors: Anchor[] = [];
  for (let run = best.at(-1); run; run = run.previous) anchors.push(run);
  return anchors.reverse();
}
