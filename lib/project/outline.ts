/** What a file declares, found by a quick scan, so that discovery parses only the files it wants. */
import { type NameScope, qualify, resolveClassName, shortName } from "../php/names.ts";

export interface Outline {
  readonly path: string;
  readonly name: string;
  readonly kind: string;
  /** What it extends and implements. */
  readonly supertypes: readonly string[];
}

const NAME = String.raw`[\w\x80-\uffff\\]+`;
const COMMENT = String.raw`/\*[^]*?\*/|(?://|#(?!\[))[^\r\n]*`;
const GAP = String.raw`(?:\s|${COMMENT})+`;
const TOKEN = new RegExp(
  [
    COMMENT,
    String.raw`'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"`,
    String.raw`<<<[ \t]*['"]?(?<marker>\w+)[^]*?[\r\n][ \t]*\k<marker>\b`,
    String.raw`\?>[^]*?(?:<\?|$)`,
    String.raw`[{}]`,
    String.raw`(?<![\w$>:\\])(?:namespace\s*(?<namespace>${NAME})?\s*[;{]|use\s+(?<use>[^;(]+);|` +
    String
      .raw`(?<kind>class|interface|trait|enum)${GAP}(?!extends\b|implements\b)(?<name>${NAME})(?<header>(?:${COMMENT}|[^{;$()/#])*)\{)`,
  ].join("|"),
  "gi",
);
const ANOTHER_DECLARATION = /\s(?:class|interface|trait|enum)\s+\w+\s*(?:[{:/]|extends\s|implements\s)/gi;
const COMMENTS = new RegExp(COMMENT, "g");

export function outlineOf({ path, text }: { path: string; text: string }): Outline[] {
  const outlines: Outline[] = [];
  let imports = new Map<string, string>();
  let scope: NameScope = { namespace: "", imports };
  let depth = 0;
  TOKEN.lastIndex = Math.max(0, text.indexOf("<?"));
  for (let match; (match = TOKEN.exec(text));) {
    const { namespace, use, kind, name, header } = match.groups!;
    if (match[0] === "{" || match[0] === "}") {
      if (depth > 0) depth += match[0] === "{" ? 1 : -1;
    } else if (kind) {
      outlines.push({
        path,
        kind: kind.toLowerCase(),
        name: qualify(scope.namespace, name),
        supertypes: supertypesIn(header, scope),
      });
      depth++;
      // Nearly every file has one class, and its body need not be scanned.
      ANOTHER_DECLARATION.lastIndex = TOKEN.lastIndex;
      if (!ANOTHER_DECLARATION.test(text)) break;
    } else if (use) {
      if (depth === 0) addImports(imports, use.replace(COMMENTS, " "));
      else if (use.includes("{")) depth++;
    } else if (/^namespace/i.test(match[0])) {
      imports = new Map();
      scope = { namespace: namespace ?? "", imports };
    }
  }
  return outlines;
}

function supertypesIn(header: string, scope: NameScope): string[] {
  const names = header.replace(COMMENTS, " ").replace(/^\s*:\s*\w+/, "").split(/[\s,]+/);
  return names.filter((word) => word !== "" && !/^(?:extends|implements)$/i.test(word))
    .map((word) => resolveClassName(word, scope));
}

function addImports(imports: Map<string, string>, clause: string): void {
  const [prefix, list] = clause.includes("{") ? clause.replace("}", "").split("{") : ["", clause];
  if (/^(?:function|const)\s/i.test(clause)) return;
  for (const item of list.split(",")) {
    const [name, , alias] = item.trim().split(/\s+/);
    const qualified = (prefix.trim() + name).replace(/^\\/, "");
    imports.set((alias ?? shortName(qualified)).toLowerCase(), qualified);
  }
}
