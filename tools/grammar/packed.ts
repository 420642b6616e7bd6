/** Reading the pinned packages, and the modules in `wasm/` that are made from them. */
import { gunzipSync, gzipSync } from "node:zlib";

export function packageFile(name: "tree-sitter-php" | "web-tree-sitter", file: string): Uint8Array {
  const entry = import.meta.resolve(name);
  const depth = name === "tree-sitter-php" ? "../../" : "./";
  return Deno.readFileSync(new URL(depth + file, entry));
}

export function locationOf(name: string): URL {
  return new URL(`../../wasm/${name}`, import.meta.url);
}

export function currentText(name: string): string {
  try {
    return Deno.readTextFileSync(locationOf(name));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return "";
    throw error;
  }
}

function heldBase64(moduleText: string): string | undefined {
  return /"(.+)"/.exec(moduleText)?.[1];
}

export function heldBytes(moduleText: string): Uint8Array | undefined {
  const held = heldBase64(moduleText);
  return held === undefined ? undefined : gunzipSync(Uint8Array.fromBase64(held));
}

/** Compressors differ between machines, so a module that already holds these bytes keeps their spelling. */
export function packedExport(name: string, bytes: Uint8Array): string {
  const held = heldBase64(currentText(name));
  const base64 = held && gunzipSync(Uint8Array.fromBase64(held)).equals(bytes)
    ? held
    : gzipSync(bytes, { level: 9 }).toString("base64");
  return `export const GZIP_BASE64: string = "${base64}";\n`;
}
