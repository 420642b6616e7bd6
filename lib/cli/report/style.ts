import type { Stream } from "../../host/terminal.ts";

const CODES = { bold: "1", red: "31", green: "32", yellow: "33", blue: "34", cyan: "36" };

export type Colour = keyof typeof CODES;
export type Paint = (colour: Colour, text: string) => string;

/** Control characters, line separators and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const CONTROL_PICTURES = 0x2400;

export function painterFor({ hasColour }: Pick<Stream, "hasColour">): Paint {
  return (colour, text) => hasColour ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text;
}

/** One line of text from the project, with a visible stand-in for each character that would act on a terminal. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    if (character === "\t") return character;
    return character < " " ? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0)) : "\ufffd";
  });
}
