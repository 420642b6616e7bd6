/** The bytes that were compressed with gzip and then written as base64. */
export async function unpacked(text: string): Promise<Uint8Array> {
  // `Response` and `Blob` would be shorter, and take longer to load than this takes to run.
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  writer.write(Uint8Array.fromBase64?.(text) ?? Uint8Array.from(atob(text), (character) => character.charCodeAt(0)));
  writer.close();
  const chunks: Uint8Array[] = [];
  for await (const chunk of readable) chunks.push(chunk);
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
