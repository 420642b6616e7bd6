/** The values of PHP's string literals. CRLF in the source becomes `\n`, so that a CRLF checkout reads the same. */
import { rawByte, rejoinBytes } from "../base/text.ts";

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  e: "\x1b",
  f: "\f",
  "\\": "\\",
  $: "$",
};

/** A CR on its own is no line end that Git converts, and stays. */
export function normalizeLineEnds(text: string): string {
  return text.includes("\r") ? text.replaceAll("\r\n", "\n") : text;
}

/** The text between single quotes. */
export function unescapeSingleQuoted(raw: string): string {
  return normalizeLineEnds(raw.includes("\\") ? raw.replace(/\\([\\'])/g, "$1") : raw);
}

/** Text between double quotes or in a heredoc, where `\"` keeps its backslash. */
export function unescapeInterpolated(raw: string, { quoted }: { quoted: boolean }): string {
  if (!raw.includes("\\")) return normalizeLineEnds(raw);
  const escapes = /\\(?:([0-7]{1,3})|x([0-9A-Fa-f]{1,2})|u\{([0-9A-Fa-f]+)\}|([nrtvef\\$"]))/g;
  return rejoinBytes(
    normalizeLineEnds(raw).replace(escapes, (whole, octal?: string, hex?: string, point?: string, letter?: string) => {
      if (octal) return rawByte(parseInt(octal, 8) & 0xff);
      if (hex) return rawByte(parseInt(hex, 16));
      if (point) return parseInt(point, 16) <= 0x10ffff ? String.fromCodePoint(parseInt(point, 16)) : whole;
      return letter === '"' ? (quoted ? letter : whole) : SIMPLE_ESCAPES[letter!];
    }),
  );
}

/**
 * Strips the closing marker's indentation from the literal pieces of a heredoc, between which its interpolations
 * stand. `undefined` when a line is indented less than the marker, or with other white space, which PHP rejects.
 */
export function stripIndentation(pieces: readonly string[], indentation: string): string[] | undefined {
  let isValid = true;
  const stripped = pieces.map((piece, pieceIndex) =>
    piece.split(/(\r\n?|\n)/).map((line, lineIndex, lines) => {
      const isLineEnd = lineIndex % 2 === 1;
      if (isLineEnd || (lineIndex === 0 && pieceIndex > 0)) return line;
      if (line.startsWith(indentation)) return line.slice(indentation.length);
      const runsIntoVariable = lineIndex === lines.length - 1 && pieceIndex < pieces.length - 1;
      if (runsIntoVariable || !indentation.startsWith(line)) isValid = false;
      return "";
    }).join("")
  );
  return isValid ? stripped : undefined;
}
