/** PCRE patterns as JavaScript's, where the two mean the same and matching cannot take long. */
import { escapePattern } from "../../base/paths.ts";
import { hasRawBytes } from "../../base/text.ts";
import { fromBytes, toBytes } from "./pure.ts";

/** The most ways to match a subject that a search may have to try. */
const MAX_ATTEMPTS = 2e8;

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const TOKEN =
  /\\[pP]\{\w+\}|\\x[\da-fA-F]{2}|\\[^]|\[\^?\]?(?:\\[^]|[^\]\\])*\]|\((?:\?(?:[:=!]|<[=!]|P?<\w+>)?)?|(?:[*+?]|\{\d+(?:,\d*)?\})[?+]?|[^]/gu;

/** What the classes hold: for bytes, and with the `u` modifier. */
const CLASSES: Readonly<Record<string, readonly [string, string]>> = {
  d: ["0-9", "\\p{Nd}"],
  w: ["A-Za-z0-9_", "\\p{L}\\p{N}_"],
  s: [" \\t-\\r", "\\t-\\r\\x85\\u180e\\p{Z}"],
};

export interface PcrePattern {
  /** The name of each capturing group, if it has one. */
  readonly groups: readonly (string | undefined)[];
  /** The successive matches in a subject; `undefined` if they cannot be known. */
  search(subject: string, limit?: number): Match[] | undefined;
}

export interface Match {
  /** The text between the last match and this one, and all text after this one. */
  readonly before: string;
  readonly after: string;
  /** The whole match, then each group. */
  readonly captures: readonly (string | undefined)[];
}

interface PcreGroup {
  /** Whether it holds a quantifier, an alternative or a group, so that repeating it could be ambiguous. */
  isComplex: boolean;
  /** How many of its parts must match something. */
  required: number;
  branches: number;
}

interface Translation {
  source: string;
  readonly groups: (string | undefined)[];
  /** How many quantifiers may take any number of steps, and how many ways the other choices allow. */
  loops: number;
  choices: number;
  /** Whether it may prefer an empty match to a longer one. */
  prefersLess: boolean;
}

/** Takes the pattern with its delimiters and modifiers. */
export function compilePattern(written: string): PcrePattern | undefined {
  const [delimiter] = written;
  const end = written.lastIndexOf(CLOSERS[delimiter] ?? delimiter);
  const modifiers = written.slice(end + 1);
  if (!/^[^\w\s\\]/.test(written) || end < 1 || /[^imsuD]/.test(modifiers) || hasRawBytes(written)) return undefined;
  const body = written.slice(1, end);
  if (!CLOSERS[delimiter] && body.replace(/\\[^]/g, "").includes(delimiter)) return undefined;
  const isUnicode = modifiers.includes("u");
  // JavaScript would fold the case of bytes as if they were Latin-1.
  if (!isUnicode && modifiers.includes("i") && /[\x80-\uffff]|\\x[89a-f]/i.test(body)) return undefined;
  if (modifiers.includes("i") && /\\p/i.test(body)) return undefined;
  const translation = translate(isUnicode ? body : toBytes(body), modifiers);
  const regex = translation &&
    tryRegex(translation.source, `g${isUnicode ? "u" : ""}${modifiers.includes("i") ? "i" : ""}`);
  if (!regex) return undefined;
  const decoded = (text: string): string => isUnicode ? text : fromBytes(text);
  return {
    groups: translation.groups,
    search(text, limit = Infinity) {
      const subject = isUnicode ? text : toBytes(text);
      if ((isUnicode && hasRawBytes(text)) || attempts(translation, subject.length) > MAX_ATTEMPTS) return undefined;
      const matches: Match[] = [];
      let position = 0;
      for (const found of subject.matchAll(regex)) {
        if (matches.length >= limit) break;
        // After an empty match PCRE looks for a longer one at the same place, and JavaScript does not.
        if (found[0] === "" && translation.prefersLess && limit > 1) return undefined;
        const before = decoded(subject.slice(position, found.index));
        const end = position = found.index + found[0].length;
        const captures = [...found].map((capture) => capture && decoded(capture));
        matches.push({
          before,
          captures,
          get after() {
            return decoded(subject.slice(end));
          },
        });
      }
      return matches;
    },
  };
}

function tryRegex(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/** The ways to share a subject among the loops, from every starting place. */
function attempts({ loops, choices }: Translation, length: number): number {
  let ways = choices * (length + 1);
  for (let loop = 1; loop <= loops; loop++) ways *= (length + loop) / loop;
  return ways;
}

function translate(body: string, modifiers: string): Translation | undefined {
  const result: Translation = { source: "", groups: [], loops: 0, choices: 1, prefersLess: false };
  const open: PcreGroup[] = [{ isComplex: false, required: 0, branches: 1 }];
  let closed: PcreGroup | undefined;
  for (const [token] of body.matchAll(TOKEN)) {
    const group = open.at(-1);
    const previous = closed;
    closed = undefined;
    if (!group || token === "(?") return undefined;
    let translated: string | undefined = token;
    if (token[0] === "(") {
      const name = /<(\w+)>/.exec(token)?.[1];
      if (token === "(" || name) result.groups.push(name);
      if (name) translated = "(";
      group.isComplex = true;
      open.push({ isComplex: false, required: /[=!]$/.test(token) ? -Infinity : 0, branches: 1 });
    } else if (token === ")") {
      closed = open.pop()!;
      result.choices *= closed.branches;
      if (closed.required > 0 && open.length > 0) open.at(-1)!.required++;
    } else if (token === "|") {
      if (group.required <= 0) group.required = -Infinity;
      else group.required = 0;
      group.branches++;
      group.isComplex = result.prefersLess = true;
    } else if (/^[*+?]|^\{./.test(token)) {
      const isOptional = token[0] === "?";
      if (/.\+$/.test(token) || (previous && (previous.required <= 0 || (previous.isComplex && !isOptional)))) {
        return undefined;
      }
      if (isOptional) result.choices *= 2;
      else if (!/^\{\d+\}/.test(token)) result.loops++;
      if (/^(?:[*?]|\{0)/.test(token)) group.required--;
      result.prefersLess ||= /.\?$/.test(token);
      group.isComplex = true;
    } else {
      translated = translateAtom(token, modifiers);
      if (!/^(?:[$^]|\\[AzZbB])$/.test(token)) group.required++;
    }
    if (translated === undefined) return undefined;
    result.source += translated;
  }
  result.choices *= open[0]?.branches ?? 1;
  return result;
}

function translateAtom(token: string, modifiers: string): string | undefined {
  const isUnicode = modifiers.includes("u");
  const [end, beforeLastNewline] = ["$", "(?=\\n?$)"];
  if (token === ".") return modifiers.includes("s") ? "[^]" : "[^\\n]";
  if (token === "^") return modifiers.includes("m") ? "(?:^|(?<=\\n)(?!$))" : "^";
  if (token === "$") return modifiers.includes("m") ? "(?=\\n|$)" : modifiers.includes("D") ? end : beforeLastNewline;
  if (/^\\[AzZ]$/.test(token)) return token === "\\A" ? "^" : token === "\\z" ? end : beforeLastNewline;
  if (/^\\[bB]$/.test(token)) return isUnicode ? undefined : token;
  if (/^\\[DWS]$/.test(token)) return `[^${CLASSES[token[1].toLowerCase()][+isUnicode]}]`;
  if (token[0] !== "[") {
    const members = token[0] === "\\" ? classMembers(token, isUnicode) : undefined;
    return token[0] === "\\" ? members && `[${members}]` : escapePattern(token);
  }
  if (token.length === 1 || token.includes("[:") || /\\[dws]-[^\]]|[^[^]-\\[dws]/.test(token)) return undefined;
  const [, negation, inner] = /^\[(\^?)([^]*)\]$/.exec(token)!;
  const members = [...inner.matchAll(/\\[pP]\{\w+\}|\\x[\da-fA-F]{2}|\\[^]|[^]/gu)].map(([member]) => {
    return member[0] === "\\" ? classMembers(member, isUnicode) : escapePattern(member);
  });
  return members.length === 0 || members.includes(undefined) ? undefined : `[${negation}${members.join("")}]`;
}

/** An escape, as it is written between square brackets. */
function classMembers(escape: string, isUnicode: boolean): string | undefined {
  if (/^\\[pP]\{[A-Z][a-z]?\}$/.test(escape)) return isUnicode ? escape : undefined;
  if (/^\\(?:[nrtf]|x..)$/.test(escape)) return escape;
  if (/^\\[ -/:-@[-`{-~]$/.test(escape)) return `\\x${escape.charCodeAt(1).toString(16)}`;
  return CLASSES[escape.slice(1)]?.[+isUnicode];
}
