/** PHP's patterns as JavaScript's, where the two can be made to agree on every text. */

export interface JsPattern {
  readonly source: string;
  readonly flags: string;
}

interface Mode {
  readonly isUnicode: boolean;
  readonly ignoresCase: boolean;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };

const ESCAPE = String.raw`\\[pP](?:\{[^}]*\}|.)|\\x\{[^}]*\}|\\x[\da-fA-F]{2}|\\.`;
const CLASS = String.raw`\[\^?\]?(?:\\.|[^\]\\])*\]`;
const GROUP = String.raw`\((?:\?(?:[:=!]|<[=!]|P?<\w+>))?`;
const QUANTIFIER = String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})[?+]?`;

/**
 * `undefined` for a pattern with no faithful translation. One without the `u` flag is meant for the bytes of a text.
 * `mayEndInNewline` is whether the text can, in which case PCRE's `$` also matches before that newline.
 */
export function translatePcre(written: string, { mayEndInNewline = true } = {}): JsPattern | undefined {
  const text = written.trimStart();
  const end = text.lastIndexOf(CLOSERS[text[0]] ?? text[0]);
  const flags = text.slice(end + 1);
  if (end < 1 || /^[\w\\]/.test(text) || !/^[isuDS\s]*$/.test(flags)) return undefined;
  const mode = { isUnicode: flags.includes("u"), ignoresCase: flags.includes("i") };
  const body = mode.isUnicode ? text.slice(1, end) : asBytes(text.slice(1, end));
  const lineEnd = mayEndInNewline ? String.raw`(?=\n?$)` : "$";
  const fixed = new Map([
    [".", flags.includes("s") ? String.raw`[\s\S]` : String.raw`[^\n]`],
    ["$", flags.includes("D") ? "$" : lineEnd],
    ["\\Z", lineEnd],
    ["\\z", "$"],
    ["\\A", "^"],
    ...["^", "|", ")", ...mode.isUnicode ? [] : ["\\b", "\\B"]].map((same) => [same, same] as const),
  ]);
  // POSIX classes; and `{,3}` or `{ 3 }`, which are quantifiers in newer versions of PCRE only.
  if (/\[([:.=])\^?\w+\1\]|\{(?=[\d, ]*\})(?:,|[\d,]* )/.test(body)) return undefined;
  const tokens = body.match(new RegExp(`${ESCAPE}|${CLASS}|${GROUP}|${QUANTIFIER}|.`, "gsu")) ?? [];
  const parts = tokens.map((token) => {
    if (fixed.has(token)) return fixed.get(token);
    if (token.startsWith("(")) return token.replace(/P?<\w+>/, ":");
    if (token.startsWith("[")) return translateClass(token, mode);
    if (/^(?:[*+?]|\{\d)/.test(token)) return /.\+$/.test(token) ? undefined : token;
    const code = codeOf(token);
    if (code !== undefined) return literal(code, mode, /[$()*+./?[\\\]^{|}]/);
    const isNegated = token === "\\S";
    const set = setOf(isNegated ? "\\s" : token, mode);
    return set && (/^\\s$/i.test(token) ? `[${isNegated ? "^" : ""}${set}]` : set);
  });
  if (parts.includes(undefined)) return undefined;
  const pattern = {
    source: parts.join("") || "(?:)",
    flags: (mode.ignoresCase ? "i" : "") + (mode.isUnicode ? "u" : ""),
  };
  try {
    // What is left of PCRE's own syntax, such as `(?i)` or `(*SKIP)`, is a syntax error here.
    new RegExp(pattern.source, "u");
    return pattern;
  } catch {
    return undefined;
  }
}

function asBytes(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}

/** The character that a token stands for, if it is one. */
function codeOf(token: string): number | undefined {
  if (!token.startsWith("\\")) return token.codePointAt(0);
  const hex = /^\\x\{?([\da-f]+)\}?$/i.exec(token)?.[1];
  if (hex) return parseInt(hex, 16);
  return /^\\[^a-z\d]$/iu.test(token) ? token.codePointAt(1) : CONTROLS[token.slice(1)];
}

function literal(code: number, { isUnicode, ignoresCase }: Mode, special: RegExp): string | undefined {
  // JavaScript would fold the case of a byte as if it were a Latin-1 letter.
  if (!isUnicode && code > (ignoresCase ? 0x7f : 0xff)) return undefined;
  if (code > 0xff) return `\\u{${code.toString(16)}}`;
  if (code < 0x20 || code > 0x7e) return `\\x${code.toString(16).padStart(2, "0")}`;
  return String.fromCharCode(code).replace(special, "\\$&");
}

/** An escape that stands for many characters, as it is written inside brackets. */
function setOf(token: string, { isUnicode, ignoresCase }: Mode): string | undefined {
  if (!isUnicode) {
    if (token === "\\s") return String.raw`\t-\r `;
    if (token === "\\S") return String.raw`\x00-\x08\x0e-\x1f!-\xff`;
    return /^\\[dw]$/i.test(token) ? token : undefined;
  }
  // With `u`, what `\w` holds depends on the version of PCRE, so it is not here.
  if (token === "\\s") return String.raw`\t-\r\x85\u180e\p{Z}`;
  if (/^\\d$/i.test(token)) return token === "\\d" ? "\\p{Nd}" : "\\P{Nd}";
  const [, sign, category] = /^\\([pP])\{?([LMNPSZ][a-z]?)\}?$/.exec(token) ?? [];
  // JavaScript folds the case of a category's members, and PCRE does not.
  return !category || (ignoresCase && /^L./.test(category)) ? undefined : `\\${sign}{${category}}`;
}

function translateClass(token: string, mode: Mode): string | undefined {
  const [, negation, inside] = /^\[(\^?)(.+)\]$/s.exec(token) ?? [];
  if (inside === undefined || token === "[^]") return undefined;
  const items = inside.match(new RegExp(`${ESCAPE}|.`, "gsu")) ?? [];
  const print = (item: string): string | undefined => {
    const code = codeOf(item);
    return code === undefined ? setOf(item, mode) : literal(code, mode, /[-/[\\\]^]/);
  };
  const parts: (string | undefined)[] = [];
  for (let index = 0; index < items.length; index++) {
    if (items[index + 1] !== "-" || index + 2 >= items.length) {
      parts.push(print(items[index]));
      continue;
    }
    const ends = [items[index], items[index += 2]].map((item) => codeOf(item) === undefined ? undefined : print(item));
    parts.push(ends.includes(undefined) ? undefined : ends.join("-"));
  }
  return parts.includes(undefined) ? undefined : `[${negation}${parts.join("")}]`;
}
