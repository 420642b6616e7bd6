/** From the bytes of a recording to its records. Only one record is held at a time. */
import { harRecords } from "./har.ts";
import { jsonLinesRecords } from "./json_lines.ts";
import type { Recorded } from "./records.ts";

const HAR_START = /^\s*\{\s*"log"\s*:\s*\{/;
const ENOUGH_TO_TELL = 256;

export function* recordsIn(chunks: Iterable<Uint8Array>, name = ""): Generator<Recorded> {
  const texts = textsOf(chunks);
  try {
    let head = "";
    for (let next; head.length < ENOUGH_TO_TELL && !(next = texts.next()).done;) head += next.value;
    const all = function* (): Generator<string> {
      yield head;
      yield* texts;
    };
    yield* HAR_START.test(head) || /\.har$/i.test(name) ? harRecords(all()) : jsonLinesRecords(all());
  } finally {
    texts.return(undefined);
  }
}

/** Without a byte order mark. PowerShell writes UTF-16. */
function* textsOf(chunks: Iterable<Uint8Array>): Generator<string> {
  let decoder: TextDecoder | undefined;
  for (const chunk of chunks) {
    if (chunk.length === 0) continue;
    decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : "utf-8");
    yield decoder.decode(chunk, { stream: true });
  }
  if (decoder) yield decoder.decode();
}
