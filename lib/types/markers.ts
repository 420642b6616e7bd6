import type { Problem, TextFile } from "../base/diagnostic.ts";
import type { AnnotationFile } from "./contract.ts";

/** The range of a file that typeferry owns, from the start of one marker to the end of the other. */
export interface BlockRange {
  readonly start: number;
  readonly end: number;
}

/** `undefined` for a file without markers. Anything but one pair in order is a problem: no guess is safe. */
export function findBlock(file: TextFile, markers: AnnotationFile["markers"]): BlockRange | Problem | undefined {
  const [starts, ends] = [markers.start, markers.end].map((marker) => {
    const found = [];
    for (let start = -1; (start = file.text.indexOf(marker, start + 1)) >= 0;) {
      found.push({ file, start, end: start + marker.length });
    }
    return found;
  });
  if (starts.length + ends.length === 0) return undefined;
  const help = `keep exactly one "${markers.start}" and, below it, one "${markers.end}"`;
  if (starts.length > 1) return { message: "The start marker appears twice", at: starts[1], help };
  if (ends.length > 1) return { message: "The end marker appears twice", at: ends[1], help };
  if (ends.length === 0) return { message: "This start marker has no end marker", at: starts[0], help };
  if (starts.length === 0) return { message: "This end marker has no start marker", at: ends[0], help };
  if (ends[0].start < starts[0].end) {
    return { message: "The end marker comes before the start marker", at: ends[0], help };
  }
  return { start: starts[0].start, end: ends[0].end };
}
