import type { Position } from "../../base/diagnostic.ts";
import { printable } from "./style.ts";

/** A longer line is cut down to this many characters around the problem. */
const MAX_CHARACTERS = 120;
const CHARACTERS_BEFORE = 40;
const TAB = "    ";

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3fffd}]/u;

/** The source line, fit for a terminal, and the carets that go under it. */
export function excerptOf({ lineText, column, length }: Position): { source: string; carets: string } {
  const characters = [...lineText];
  const start = column - 1;
  const from = Math.max(0, Math.min(start - CHARACTERS_BEFORE, characters.length - MAX_CHARACTERS));
  const to = from + MAX_CHARACTERS;
  const end = Math.min(start + length, to);

  function shown(from: number, to: number): string {
    return printable(characters.slice(from, to).join("")).replaceAll("\t", TAB);
  }

  const before = (from > 0 ? "…" : "") + shown(from, start);
  const marked = shown(start, end);
  const after = shown(end, to) + (to < characters.length ? "…" : "");
  return {
    source: (before + marked + after).trimEnd(),
    carets: " ".repeat(widthOf(before)) + "^".repeat(Math.max(1, widthOf(marked))),
  };
}

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += ZERO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
  return width;
}
