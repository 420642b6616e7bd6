/** Spellings of PHP by the thousand: each word in each place and letter case, and each comment in each gap. */
import { inspect } from "./inspect.ts";
import { FILES, PLACES_FOR_ANY_WORD, PLACES_FOR_SOME_WORDS, PROGRAMS, WORDS } from "./samples.ts";

export interface Variation {
  readonly text: string;
  /** A plain spelling that means the same, but for the `word` that stands for `PLAIN_WORD` and for letter case. */
  readonly plain?: string;
  readonly word?: string;
}

const PLAIN_WORD = "plainword";
const COMMENTS = [
  " /* ;{(,'\"$a private */",
  " // class X { ;(,'->\n",
  ' # "} use Y; ::\r',
  " /** ) set => */ ",
  "\r\n\t",
];

function letterCases(word: string): Set<string> {
  const upper = word.replace(/[a-z]/g, (letter) => letter.toUpperCase());
  return new Set([word, upper, upper.slice(0, 1) + word.slice(1)]);
}

function* filled(place: string): Generator<Variation> {
  for (const word of WORDS.flatMap((word) => [...letterCases(word)])) {
    yield { text: `<?php ${place.replaceAll("WORD", word)}`, word };
  }
}

export function* namesAnywhere(): Generator<Variation> {
  for (const place of PLACES_FOR_ANY_WORD) {
    const plain = `<?php ${place.replaceAll("WORD", PLAIN_WORD)}`;
    for (const variation of filled(place)) yield { ...variation, plain };
  }
}

export function* namesWhereAllowed(): Generator<Variation> {
  for (const place of PLACES_FOR_SOME_WORDS) yield* filled(place);
}

export function* respelledPrograms(): Generator<Variation> {
  for (const program of PROGRAMS) {
    const plain = `<?php ${program}`;
    yield { text: plain.toUpperCase().replaceAll("$THIS", "$this"), plain };
    // Spaces go only where no two tokens can join.
    yield { text: `<?php ${program.replace(/(?<=[,;{}[\]]) | (?=[,;{}[\]])/g, "")}`, plain };
    for (const { index } of program.matchAll(/ /g)) {
      for (const comment of COMMENTS) {
        yield { text: `<?php ${program.slice(0, index)}${comment}${program.slice(index + 1)}`, plain };
      }
    }
  }
}

export function wholeFiles(): Variation[] {
  return FILES.flatMap((text) => [{ text }, { text: text.replaceAll("\n", "\r\n"), plain: text }]);
}

/** The whole AST as text, without positions, docblocks and letter case. */
function shapeOf(part: unknown): string {
  return JSON.stringify(part, (key, value) => {
    if (["at", "extent", "doc", "text"].includes(key)) return undefined;
    return typeof value === "function" ? value() : value instanceof Map ? [...value] : value;
  }).replace(/(?<=class@anonymous a\.php:)\d+/g, "").toLowerCase();
}

/** What is wrong with our reading of a variation, supposing that it is valid. */
export function faultIn({ text, plain, word = PLAIN_WORD }: Variation): string | undefined {
  const found = inspect({ path: "a.php", text });
  if (found.kind !== "read") return found.message;
  if (plain === undefined) return undefined;
  const expected = inspect({ path: "a.php", text: plain });
  if (expected.kind !== "read") return `its plain spelling fails: ${expected.message}`;
  const spelled = JSON.stringify(word).slice(1, -1).toLowerCase();
  const isSame = shapeOf(found.parsed) === shapeOf(expected.parsed).replaceAll(PLAIN_WORD, spelled);
  return isSame ? undefined : "it is read differently from its plain spelling";
}
