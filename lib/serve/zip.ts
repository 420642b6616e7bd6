import { crc32, deflateRawSync } from "node:zlib";
import { encodeText } from "../base/text.ts";

/** The format counts entries in 16 bits. */
export const MAX_ZIP_ENTRIES = 0xffff;

const VERSION = 20;
/** `unzip` takes the names in an archive from any other system for a DOS code page, whatever the flag says. */
const MADE_ON_UNIX = 0x300;
const FILE_MODE = 0o100644 << 16;
const UTF8_NAMES = 0x800;
const DEFLATE = 8;
/** 1 January 1980, the format's first day: the same files give the same bytes. */
const DATE = 0x21;

type HeaderField = readonly [size: 2 | 4, value: number];

/** A zip archive of these texts, by path. */
export function zipOf(files: ReadonlyMap<string, string>): Blob {
  const entries: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const [path, text] of files) {
    const [name, bytes] = [encodeText(entryName(path)), encodeText(text)];
    const data = deflateRawSync(bytes);
    const facts = packed(
      ...shorts(VERSION, UTF8_NAMES, DEFLATE, 0, DATE),
      ...longs(crc32(bytes), data.length, bytes.length),
      ...shorts(name.length, 0),
    );
    const entry = [packed(...longs(0x04034b50)), facts, name, data];
    entries.push(...entry);
    directory.push(packed(...longs(0x02014b50), ...shorts(MADE_ON_UNIX | VERSION)), facts);
    directory.push(packed(...shorts(0, 0, 0), ...longs(FILE_MODE, offset)), name);
    offset += sizeOf(entry);
  }
  const end = packed(
    ...longs(0x06054b50),
    ...shorts(0, 0, files.size, files.size),
    ...longs(sizeOf(directory), offset),
    ...shorts(0),
  );
  return new Blob([...entries, ...directory, end].map((part) => new Uint8Array(part)));
}

/** An output outside the project must still unpack inside the folder that the user chose. */
function entryName(path: string): string {
  return path.replace(/^(?:[A-Za-z]:)?\/+/, "__/").split(/[/\\]/).map((part) => part === ".." ? "__" : part).join("/");
}

function shorts(...values: number[]): HeaderField[] {
  return values.map((value) => [2, value]);
}

function longs(...values: number[]): HeaderField[] {
  return values.map((value) => [4, value]);
}

/** Lowest byte first. */
function packed(...fields: HeaderField[]): Uint8Array {
  return Uint8Array.from(fields.flatMap(([size, value]) => Array.from({ length: size }, (_, at) => value >>> 8 * at)));
}

function sizeOf(parts: readonly Uint8Array[]): number {
  return parts.reduce((size, { length }) => size + length, 0);
}
