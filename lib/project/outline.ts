/** What a file declares, found by a quick scan, so that discovery parses only the files it wants. */
import { type NameScope, qualify, resolveClassName, shortName } from "../php/names.ts";

export interface Outline {
  readonly path: string;
  readonly name: string;
  readonly kind: string;
  /** What it extends and implements. */
  readonly supertypes: readonly string[];
}

const LETTER = String.raw`[\w\x80-\uffff\\]`;
const COMMENT = String.raw`/\*[^]*?(?:\*/|$)|(?://|#(?!\[))[^\r\n?]*(?:\?(?!>)[^\r\n?]*)*`;
const KINDS = "class|interface|trait|enum";
const KEYWORDS = `${KINDS}|namespace|use|__halt_compiler`;
const OPENING_TAG = String.raw`<\?(?!xml)(?:php)?`;

/** What must be passed over as a whole, what opens or closes a block, and the keywords that matter. */
const CODE = new RegExp(
  [
    COMMENT,
    String.raw`'[^'\\]*(?:\\[^][^'\\]*)*'?`,
    String.raw`<<<[ \t]*['"]?(${LETTER}+)[^]*?(?:[\r\n][ \t]*\1(?!${LETTER})|$)`,
    String.raw`\?>[^]*?(?:${OPENING_TAG}|$)`,
    '[{}"`]',
    String.raw`(?:->|::)(?=\s*(?:[/#]|${KEYWORDS}))`,
    String.raw`(?<![\w\x80-\uffff\\$])(${KEYWORDS})(?!${LETTER})`,
  ].join("|"),
  "gi",
);
/** Inside quotes: an escape, the start of an expression, or a quote. */
const QUOTED = /\\[^]|\{(?=\$)|\$\{|["`]/g;
const WORD = new RegExp(String.raw`[ \t\r\n]+|${COMMENT}|(${LETTER}+|\?>|[^]|$)`, "y");
const FIRST_TAG = new RegExp(OPENING_TAG, "i");
const ANOTHER_DECLARATION = new RegExp(
  String.raw`(?<![\w$])(?:${KINDS})(?:\s*[/#]|\s+${LETTER}+\s*(?:[{:/#]|extends\b|implements\b))`,
  "i",
);
const NAME = new RegExp(`^${LETTER}`);

export function outlineOf({ path, text }: { path: string; text: string }): Outline[] {
  const outlines: Outline[] = [];
  let imports = new Map<string, string>();
  let scope: NameScope = { namespace: "", imports };
  let topDepth = 0;
  for (const { keyword, words, end, depth } of headers(text)) {
    if (keyword === "namespace") {
      if (depth > 0 || words.length > 1) continue;
      imports = new Map();
      scope = { namespace: words[0] ?? "", imports };
      topDepth = text[end] === "{" ? 1 : 0;
    } else if (keyword === "use") {
      if (depth === topDepth && text[end] !== "{") addImports(imports, words);
    } else if (text[end] === "{" && NAME.test(words[0] ?? "") && !isRelation(words[0])) {
      const supertypes = words.slice(words[1] === ":" ? 3 : 1).filter((word) => word !== "," && !isRelation(word));
      outlines.push({
        path,
        kind: keyword,
        name: qualify(scope.namespace, words[0]),
        supertypes: supertypes.map((word) => resolveClassName(word, scope)),
      });
      // Nearly every file has one class, and its body need not be scanned.
      if (!ANOTHER_DECLARATION.test(text.slice(end))) break;
    }
  }
  return outlines;
}

/** A keyword, and the names and commas between it and its `;` or `{`. */
interface Header {
  readonly keyword: string;
  readonly words: readonly string[];
  /** Where that `;` or `{` is. */
  readonly end: number;
  /** How many braces are open around it. */
  readonly depth: number;
}

function* headers(text: string): Generator<Header> {
  /** The braces and quotes that are open. */
  const open: string[] = [];
  // Copies, since such a pattern keeps its place in a text.
  const [code, quoted] = [new RegExp(CODE), new RegExp(QUOTED)];
  const wordAt = wordReader(text);
  const tag = FIRST_TAG.exec(text);
  for (let at = tag ? tag.index + tag[0].length : text.length;;) {
    const innermost = open.at(-1) ?? "{";
    const pattern = innermost === "{" ? code : quoted;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return;
    const [token] = match;
    at = pattern.lastIndex;
    if (token === "{" || token === "${") open.push("{");
    else if (token === "}" || token === innermost) open.pop();
    else if (pattern === quoted) continue;
    else if (token === '"' || token === "`") open.push(token);
    else if (token === "->" || token === "::") {
      const { word, start } = wordAt(at);
      if (NAME.test(word)) at = start + word.length;
    } else if (match[2]) {
      const keyword = token.toLowerCase();
      if (keyword === "__halt_compiler" && open.length === 0) return;
      const { words, end } = wordsAt(wordAt, at);
      at = end;
      const isWhole = text[end] === ";" || text[end] === "{" || text.startsWith("?>", end);
      if (isWhole && keyword !== "__halt_compiler") yield { keyword, words, end, depth: open.length };
    }
  }
}

/** The next name or sign, after any white space and comments. It is empty at the end of the text. */
type WordReader = (from: number) => { word: string; start: number };

function wordReader(text: string): WordReader {
  const pattern = new RegExp(WORD);
  return (from) => {
    pattern.lastIndex = from;
    while (true) {
      const { 1: word, index: start } = pattern.exec(text)!;
      if (word !== undefined) return { word, start };
    }
  };
}

/** Names, commas and colons, and the braces of a group import, up to the first sign that is none of these. */
function wordsAt(wordAt: WordReader, from: number): { words: string[]; end: number } {
  const words: string[] = [];
  for (let at = from, isInGroup = false;;) {
    const { word, start } = wordAt(at);
    if (word === "{" && words.at(-1)?.endsWith("\\")) isInGroup = true;
    else if (word === "}" && isInGroup) isInGroup = false;
    else if (word !== "," && word !== ":" && !NAME.test(word)) return { words, end: start };
    words.push(word);
    at = start + word.length;
  }
}

function isRelation(word: string): boolean {
  return /^(?:extends|implements)$/i.test(word);
}

function addImports(imports: Map<string, string>, words: readonly string[]): void {
  const importsNoClass = (first: string): boolean => /^(?:function|const)$/i.test(first);
  if (importsNoClass(words[0])) return;
  const brace = words.indexOf("{");
  const prefix = brace < 0 ? "" : words.slice(0, brace).join("");
  for (const item of (brace < 0 ? words : words.slice(brace + 1, -1)).join(" ").split(/ ?, ?/)) {
    const [name, , alias] = item.split(" ");
    if (name === "" || importsNoClass(name)) continue;
    const qualified = (prefix + name).replace(/^\\/, "");
    imports.set((alias ?? shortName(qualified)).toLowerCase(), qualified);
  }
}
