/** Texts that a `regex` rule is likely to accept. */
import { type JsPattern, translatePcre } from "../schemas/pcre.ts";

const TOKEN =
  /\\[pPu]\{[^}]*\}|\\x..|\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:[:=!]|<[=!]))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gsu;
const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(0x20 + index));
const CHARACTERS = ["a", "1", "A", ...PRINTABLE.slice(1), " "];
const MAX_LENGTH = 2000;

/** A repeated group can take exponential time, so such a pattern is run on nothing longer. */
const MAX_RISKY_LENGTH = 16;

export function patternOf(written: string): JsPattern | undefined {
  // Examples are ASCII and have one line, so the `m` flag changes nothing and `\w` has one meaning.
  const spelled = (text: string): string => text.replace(/\\./gs, (escape) => escape === "\\w" ? "_a-zA-Z0-9" : escape);
  const plain = written.replace(/[a-zA-Z]+$/, (flags) => flags.replace("m", ""))
    .replace(/\[(?:\\.|[^\]\\])*\]|\\./gs, (token) => token === "\\w" ? `[${spelled(token)}]` : spelled(token));
  return translatePcre(plain, { mayEndInNewline: false });
}

/** `undefined` where finding out might take too long. */
export function matches({ source, flags }: JsPattern, text: string): boolean | undefined {
  return text.length > MAX_RISKY_LENGTH && /\)[*+{]/.test(source) ? undefined : new RegExp(source, flags).test(text);
}

/** Takes each first alternative, and repeats parts up to `extra` more times than they must, from left to right. */
export function sampleOf({ source, flags }: JsPattern, extra: number): string {
  const tokens = source.match(TOKEN) ?? [];
  let [index, spare] = [0, extra];

  function sequence(): string {
    const alternatives = [""];
    const before = spare;
    let after: number | undefined;
    while (index < tokens.length && tokens[index] !== ")") {
      if (tokens[index] === "|") {
        index++;
        after ??= spare;
        spare = before;
        alternatives.push("");
      } else alternatives.push((alternatives.pop() + repeated(atom())).slice(0, MAX_LENGTH));
    }
    spare = after ?? spare;
    return alternatives[0];
  }

  function atom(): string {
    const token = tokens[index++];
    if (token.startsWith("(")) {
      const before = spare;
      const inside = sequence();
      index++;
      if (!/[=!]$/.test(token)) return inside;
      spare = before;
      return "";
    }
    if (/^(?:[$^]|\\[bB])$/.test(token)) return "";
    if (!/^[[\\]/.test(token)) return token;
    const set = new RegExp(token, flags.replace("i", ""));
    return CHARACTERS.find((character) => set.test(character)) ?? "";
  }

  function repeated(text: string): string {
    const [, sign, from, comma, to] = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})/.exec(tokens[index] ?? "") ?? [];
    if (sign === undefined && from === undefined) return text;
    index++;
    if (text === "") return text;
    const least = sign ? Number(sign === "+") : Number(from);
    const most = sign === "?" ? 1 : sign || (comma && !to) ? Infinity : Number(to || from);
    const more = Math.max(0, Math.min(most - least, Math.floor(spare / text.length)));
    spare -= more * text.length;
    return text.repeat(Math.min(least + more, Math.ceil(MAX_LENGTH / text.length)));
  }

  return sequence();
}
