/** Bytes to text and back without loss: a byte that is not UTF-8 travels as a lone surrogate, U+DC80 to U+DCFF. */

const STRICT = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const ENCODER = new TextEncoder();
const RAW_BYTE = /([\udc80-\udcff])/u;
const RAW_BYTE_BASE = 0xdc00;
const CODES_PER_PIECE = 4096;

/** Decodes UTF-8, keeping a byte-order mark and any invalid byte, so that `encodeText` gives the same bytes back. */
export function decodeText(bytes: Uint8Array): string {
  return tryDecode(bytes) ?? decodeMixed(bytes);
}

function tryDecode(bytes: Uint8Array): string | undefined {
  try {
    return STRICT.decode(bytes);
  } catch {
    return undefined;
  }
}

/** In long pieces, as a dump with binary rows has millions of raw bytes, and a string for each would fill the heap. */
function decodeMixed(bytes: Uint8Array): string {
  const pieces: string[] = [];
  let codes: number[] = [];
  for (let index = 0; index < bytes.length;) {
    const width = sequenceWidth(bytes, index);
    let code = width === 0 ? RAW_BYTE_BASE + bytes[index] : width === 1 ? bytes[index] : bytes[index] & (0x7f >> width);
    for (let next = 1; next < width; next++) code = code << 6 | bytes[index + next] & 0x3f;
    codes.push(code);
    index += width || 1;
    if (codes.length === CODES_PER_PIECE || index >= bytes.length) {
      pieces.push(String.fromCodePoint(...codes));
      codes = [];
    }
  }
  return pieces.join("");
}

/** The length of the well-formed UTF-8 sequence at `index`, or 0. */
function sequenceWidth(bytes: Uint8Array, index: number): number {
  const lead = bytes[index];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const width = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[index + 1] >= low && bytes[index + 1] <= high)) return 0;
  for (let next = 2; next < width; next++) if ((bytes[index + next] & 0xc0) !== 0x80) return 0;
  return width;
}

/** The inverse of `decodeText`. */
export function encodeText(text: string): Uint8Array {
  if (!hasRawBytes(text)) return ENCODER.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  text.split(RAW_BYTE).forEach((part, index) => {
    if (index % 2 === 1) bytes[length++] = part.charCodeAt(0) - RAW_BYTE_BASE;
    else length += ENCODER.encodeInto(part, bytes.subarray(length)).written;
  });
  return bytes.subarray(0, length);
}

/** Whether the text holds bytes that were not UTF-8. */
export function hasRawBytes(text: string): boolean {
  return !text.isWellFormed() && RAW_BYTE.test(text);
}

/** The stand-in for one byte. Neighbours that spell a UTF-8 sequence become a character through `rejoinBytes`. */
export function rawByte(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : RAW_BYTE_BASE + byte);
}

/** Turns raw bytes that together are valid UTF-8 into their characters. */
export function rejoinBytes(text: string): string {
  return hasRawBytes(text) ? decodeText(encodeText(text)) : text;
}

/** Shows raw bytes as Latin-1. For comments and messages only, where a wrong guess changes no meaning. */
export function readableText(text: string): string {
  if (!hasRawBytes(text)) return text;
  return text.replace(/[\udc80-\udcff]/gu, (raw) => String.fromCharCode(raw.charCodeAt(0) - RAW_BYTE_BASE));
}

/** Whether the file was saved as UTF-16, which neither PHP nor we can read. */
export function isUtf16(text: string): boolean {
  return /^(?:\udcff\udcfe|\udcfe\udcff)/.test(text) || text[0] === "\0" || text[1] === "\0";
}

/** Orders by code unit: the same on every machine, unlike `localeCompare`. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

const MAX_LISTED = 12;

/** "a, b, c"; of a long list, the first few, any that must be shown, and the number of the rest. */
export function listed(names: readonly string[], mustShow: (name: string) => boolean = () => false): string {
  const shown = names.filter((name, index) => index < MAX_LISTED || mustShow(name));
  return [...shown, ...shown.length < names.length ? [`${names.length - shown.length} more`] : []].join(", ");
}

/** "1 file", "2 files". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** As in `Str::is()`, `*` stands for any text. */
export function matchesWildcard(pattern: string, text: string): boolean {
  const [first, ...parts] = pattern.split("*");
  const last = parts.pop();
  if (last === undefined) return pattern === text;
  let from = text.startsWith(first) ? first.length : -1;
  for (const part of parts) {
    const index = from < 0 ? -1 : text.indexOf(part, from);
    from = index < 0 ? -1 : index + part.length;
  }
  return from >= 0 && text.slice(from).endsWith(last);
}

/** V8 copies shorter pieces of a string, and points into the original for others. */
const SHORTEST_SLICE = 13;

/** The engine's one copy of a text. As a key of a `Map`, a piece cut from a file is several times slower. */
export function interned(text: string): string {
  if (text.length < SHORTEST_SLICE) return text;
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}
