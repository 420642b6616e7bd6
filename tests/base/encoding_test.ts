import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { unicodeText } from "../../lib/base/encoding.ts";
import { decodeText } from "../../lib/base/text.ts";

Deno.test("UTF-8 and UTF-16 in either byte order give one text, with or without a byte-order mark", () => {
  const text = "[größe 名前 😀 \u80c3]\r\n";
  for (const saved of [text, `\ufeff${text}`]) {
    const encodings = [Buffer.from(saved), Buffer.from(saved, "utf16le"), Buffer.from(saved, "utf16le").swap16()];
    for (const bytes of encodings) assert.equal(unicodeText(decodeText(bytes)), text);
  }
});
