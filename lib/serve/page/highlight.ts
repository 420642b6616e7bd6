import { element, fill } from "./dom.ts";

/** Beyond this many characters, colouring would hold the page up. */
const LIMIT = 150_000;

const KEYWORDS = "as|async|await|const|declare|default|enum|export|extends|from|function|import|interface|keyof|" +
  "namespace|new|readonly|return|satisfies|type|typeof";

const TOKEN = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[^]*?\*\/)/.source,
    /(?<string>'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\\n])*`)/.source,
    `(?<![\\w$.])(?:(?<keyword>${KEYWORDS})(?=[ ;,])|(?<gap>unknown)(?![\\w$]))`,
    /\b(?<literal>string|number|boolean|null|undefined|never|true|false|\d+)\b(?!\??:)/.source,
  ].join("|"),
  "g",
);

export function showCode(target: HTMLElement, text: string): void {
  fill(target, text.length > LIMIT ? [text] : piecesOf(text));
}

function* piecesOf(text: string): Iterable<Node | string> {
  let end = 0;
  for (const { 0: token, index, groups = {} } of text.matchAll(TOKEN)) {
    yield text.slice(end, index);
    yield element("span", { className: Object.keys(groups).find((kind) => groups[kind]) }, token);
    end = index + token.length;
  }
  yield text.slice(end);
}
