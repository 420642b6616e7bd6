import type { Span } from "../base/diagnostic.ts";

const MARKER = /@(?:typeferry|wayfinder)-ignore\b/;
const COMMENT_OR_ATTRIBUTE = /^\s*(?:\/\/|#|\/\*|\*)/;

/** Whether an ignore comment stands on the lines directly above a piece of code, or after it on its last line. */
export function hasIgnoreComment({ file: { text }, start, end }: Span): boolean {
  const lineEnd = text.indexOf("\n", end);
  const trailing = /^[\s,;]*((?:\/\/|#|\/\*).*)/.exec(text.slice(end, lineEnd < 0 ? undefined : lineEnd))?.[1];
  if (trailing && MARKER.test(trailing)) return true;
  const lineBreak = text.lastIndexOf("\n", start);
  // In the middle of a line, as in a nested array, the comment above is about something else.
  if (/[[(,]/.test(text.slice(lineBreak, start).replace(/#\[.*\]/, ""))) return false;
  for (let below = lineBreak; below > 0;) {
    const lineStart = text.lastIndexOf("\n", below - 1);
    const line = text.slice(lineStart + 1, below);
    if (!COMMENT_OR_ATTRIBUTE.test(line)) return false;
    if (MARKER.test(line)) return true;
    below = lineStart;
  }
  return false;
}
