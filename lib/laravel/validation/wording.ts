/** A request's own messages, and its names for fields. */
import { cached } from "../../base/memo.ts";
import { escapePattern } from "../../base/paths.ts";

export interface Wording {
  readonly messages: ReadonlyMap<string, string>;
  readonly labels: ReadonlyMap<string, string>;
}

/** The texts of `messages()` or `attributes()`, whose keys may hold `*` where the field has a name. */
export class Texts {
  readonly exact: ReadonlyMap<string, string>;
  /** By the positions of the segments that hold a `*`, and then by the key without them. */
  readonly #patterns = new Map<string, Map<string, { rank: number; key: RegExp; text: string }[]>>();

  constructor(texts: ReadonlyMap<string, string>) {
    this.exact = texts;
    [...texts].filter(([key]) => key.includes("*")).forEach(([key, text], rank) => {
      const form = key.split(".").map((segment) => segment.includes("*") ? "*" : "-").join("");
      const pattern = new RegExp(`^${key.split("*").map(escapePattern).join("[^.]*")}$`);
      cached(cached(this.#patterns, form, () => new Map()), fixedPart(key, form), () => []).push({
        rank,
        key: pattern,
        text,
      });
    });
  }

  for(path: string): string | undefined {
    return this.exact.get(path) ??
      [...this.#patterns].flatMap(([form, byFixedPart]) => byFixedPart.get(fixedPart(path, form)) ?? [])
        .sort((a, b) => a.rank - b.rank).find(({ key }) => key.test(path))?.text;
  }
}

function fixedPart(key: string, form: string): string {
  return key.split(".").map((segment, index) => form[index] === "*" ? "" : segment).join(".");
}
