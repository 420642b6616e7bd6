/** Reading `composer.json` and its kin, whose every key is optional and may have any type. */
import type { TextFile } from "../base/diagnostic.ts";
import { unicodeText } from "../base/encoding.ts";
import { isRecord } from "../base/json.ts";

export type Manifest = Readonly<Record<string, unknown>>;

/** A Composer package, or the project as one. */
export interface ComposerPackage {
  /** From the project root. */
  readonly folder: string;
  readonly manifest: Manifest;
}

/** `undefined` for a file that is missing or is not JSON. Of a repeated key the last counts, as in PHP. */
export function jsonIn(file: TextFile | undefined): unknown {
  try {
    return file && JSON.parse(unicodeText(file.text));
  } catch {
    return undefined;
  }
}

export function memberAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => isRecord(inner) && Object.hasOwn(inner, key) ? inner[key] : undefined, value);
}

/** One item stands for a list of it. */
export function listAt(value: unknown, ...keys: string[]): unknown[] {
  return [memberAt(value, ...keys) ?? []].flat();
}

export function stringsAt(value: unknown, ...keys: string[]): string[] {
  return listAt(value, ...keys).filter((item) => typeof item === "string");
}

export function entriesAt(value: unknown, ...keys: string[]): [string, unknown][] {
  const found = memberAt(value, ...keys);
  return isRecord(found) ? Object.entries(found) : [];
}
