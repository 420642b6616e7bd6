/** The parts of Postman's collection format 2.1 that are written. */

export const SCHEMA = "https://schema.getpostman.com/json/collection/v2.1.0/collection.json";

export interface PostmanPair {
  readonly key: string;
  readonly value: string;
  readonly description?: string;
  readonly disabled?: boolean;
}

export interface Variable extends PostmanPair {
  readonly isSecret?: boolean;
}

export interface Url {
  readonly raw: string;
  readonly protocol?: string;
  readonly host: readonly string[];
  readonly path: readonly string[];
  readonly query?: readonly PostmanPair[];
  readonly variable?: readonly PostmanPair[];
}

export type FormField = Omit<PostmanPair, "value"> & ({ type: "text"; value: string } | { type: "file"; src: string });

export type PostmanBody =
  | { readonly mode: "raw"; readonly raw: string; readonly options: { readonly raw: { readonly language: "json" } } }
  | { readonly mode: "formdata"; readonly formdata: readonly FormField[] };

export interface PostmanItem {
  readonly id: string;
  readonly name: string;
  readonly event?: readonly { readonly listen: "test"; readonly script: { type: string; exec: readonly string[] } }[];
  readonly request: {
    readonly method: string;
    readonly description: string;
    /** Without it, the collection's applies. */
    readonly auth?: { readonly type: "noauth" };
    readonly header: readonly PostmanPair[];
    readonly url: Url;
    readonly body?: PostmanBody;
  };
}

/** A UUID that depends on `seed` alone, so that importing again replaces what was imported before. */
export function stableId(...seed: readonly string[]): string {
  const bytes = new TextEncoder().encode(JSON.stringify(seed));
  // FNV-1a with 128 bits.
  const hash = bytes.reduce(
    (sum, byte) => BigInt.asUintN(128, (sum ^ BigInt(byte)) * 0x1000000000000000000013bn),
    0x6c62272e07bb014262b821756295c58dn,
  );
  return hash.toString(16).padStart(32, "0").replace(/(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-4$3-8$4-");
}
