/** The keys of the object types in TypeScript that a user wrote. Whatever is not plain is passed over. */

export interface WrittenObject {
  readonly name: string;
  /** For each key, whether it is optional. */
  readonly keys: ReadonlyMap<string, boolean>;
}

const HEAD = /(?<![\w$.])(?:type\s+([\w$]+)\s*=|interface\s+([\w$]+))\s*$/;
/** After the closing brace, anything else makes the object part of a larger type. */
const END = /^\s*(?:;|$|(?:export|declare|type|interface|import|const|enum)\b)/;
const MEMBER = /^(?:readonly\s+)?(?:([A-Za-z_$][\w$]*)|'([^'\\]*)'|"([^"\\]*)")\s*(\?)?\s*:\s*\S/;
const COMMENT = /\/\/.*|\/\*[^]*?\*\/|('(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\[^])*`)/g;
/** A line break ends a member, unless an operator stands before or after it. */
const SEPARATOR = /[;,]|(?<![|&:?\s])[^\S\n]*\n(?=\s*[^|&:?\s])/g;

/** Each top-level `type A = {...}` and `interface A {...}` whose members are all named properties. */
export function writtenObjects(script: string): WrittenObject[] {
  const text = script.replace(COMMENT, (comment, literal) => literal ?? " ".repeat(comment.length));
  // Strings become words, so that they still count as keys and types. An arrow's `>` closes nothing.
  const code = text.replace(COMMENT, (literal) => "s".repeat(literal.length)).replaceAll("=>", "||");
  const objects: WrittenObject[] = [];
  let start = 0;
  for (const [open, close] of bracketsIn(code) ?? []) {
    const [, aliasName, interfaceName] = HEAD.exec(code.slice(start, open).slice(-200)) ?? [];
    const name = aliasName ?? interfaceName;
    start = close + 1;
    const isWhole = name && code[open] === "{" && END.test(code.slice(start));
    const keys = isWhole && keysOf(text.slice(open + 1, close), code.slice(open + 1, close));
    if (keys) objects.push({ name, keys });
  }
  return objects;
}

function keysOf(text: string, code: string): Map<string, boolean> | undefined {
  const flat = code.split("");
  for (const [open, close] of bracketsIn(code) ?? []) flat.fill("s", open, close + 1);
  const outline = flat.join("");
  const keys = new Map<string, boolean>();
  let start = 0;
  for (const end of [...[...outline.matchAll(SEPARATOR)].map(({ index }) => index), text.length]) {
    const [member, shape] = [text, outline].map((whole) => whole.slice(start, end).trim());
    start = end + 1;
    if (member === "") continue;
    const [found, word, single, double, optional] = MEMBER.exec(member) ?? [];
    // A second colon is a conditional type, or a separator that was missed.
    if (!found || shape.split(":").length > 2) return undefined;
    keys.set(word ?? single ?? double, optional !== undefined || /\b(?:undefined|never)\b/.test(shape));
  }
  return keys;
}

/** Where each outermost pair opens and closes; `undefined` if they do not pair up. */
function bracketsIn(code: string): [number, number][] | undefined {
  const pairs: [number, number][] = [];
  const open: number[] = [];
  for (const { 0: bracket, index } of code.matchAll(/[{[(<>)\]}]/g)) {
    if ("{[(<".includes(bracket)) open.push(index);
    else {
      const start = open.pop();
      if (start === undefined || code[start] !== "{[(<"["}])>".indexOf(bracket)]) return undefined;
      if (open.length === 0) pairs.push([start, index]);
    }
  }
  return open.length === 0 ? pairs : undefined;
}
