/** Data files as other programs save them. PowerShell's `>`, for one, writes UTF-16. */
import { encodeText, isUtf16 } from "./text.ts";

/**
 * The text of a file that `decodeText` has read, whatever it was saved as: UTF-8, or UTF-16 in either byte order, with
 * or without a byte-order mark. The mark is dropped. Not for PHP source, which PHP itself takes byte by byte.
 */
export function unicodeText(text: string): string {
  if (!isUtf16(text)) return text.startsWith("\ufeff") ? text.slice(1) : text;
  const bytes = encodeText(text);
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  if (isBigEndian) {
    for (let index = 1; index < bytes.length; index += 2) {
      [bytes[index - 1], bytes[index]] = [bytes[index], bytes[index - 1]];
    }
  }
  return new TextDecoder("utf-16le").decode(bytes);
}
