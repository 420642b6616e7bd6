/** Just enough reading of TypeScript that users wrote to know which names it declares. */

export interface DeclaredName {
  readonly name: string;
  readonly kind: "type" | "interface" | "enum" | "class" | "import";
  readonly isExported: boolean;
}

const INERT = /\/\/.*|\/\*[^]*?\*\/|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\[^])*`/g;
const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const TOP_LEVEL = new RegExp(
  String.raw`\bimport\s+(?<clause>(?:(?!\bimport\b)[^;()=])*?)\bfrom\b|[{}]|` +
    String.raw`(?<![\w$.])(?<exported>export\s+)?(?:(?:declare|abstract|const)\s+)*` +
    String.raw`(?<kind>type|interface|enum|class)\s+(?<name>${NAME})(?=\s*(?:[=<{]|extends\b|implements\b))`,
  "gu",
);

/** The text with its comments and strings blanked, at the same offsets. */
export function codeOnly(script: string): string {
  return script.replace(INERT, (inert) => " ".repeat(inert.length));
}

/** Like `codeOnly`, but the types between `${` and `}` in a template literal stay. */
export function codeAndHoles(script: string): string {
  return script.replace(INERT, (inert) => {
    const pieces = inert.startsWith("`") ? inert.split(/(?<=(?<!\\)\$\{)([^{}]*)(?=\})/) : [inert];
    return pieces.map((piece, index) => index % 2 === 1 ? codeOnly(piece) : " ".repeat(piece.length)).join("");
  });
}

/** A type without the comments and semicolons at its end, which would swallow or double what is printed after it. */
export function trimmedType(code: string): string {
  const bare = code.replace(INERT, (inert) => (inert.startsWith("/") ? " " : "_").repeat(inert.length));
  return code.slice(0, bare.replaceAll(";", " ").trimEnd().length).trim();
}

/** The types that a script declares or imports at its top level. */
export function declaredNames(script: string): DeclaredName[] {
  const names: DeclaredName[] = [];
  let depth = 0;
  for (const match of codeOnly(script).matchAll(TOP_LEVEL)) {
    const { clause, exported, kind, name } = match.groups!;
    if (match[0] === "{" || match[0] === "}") depth += match[0] === "{" ? 1 : -1;
    else if (depth > 0) continue;
    else if (name) names.push({ name, kind: kind as DeclaredName["kind"], isExported: exported !== undefined });
    else {
      const locals = clause.replace(/^type\b/, "").split(/[,{}]/).flatMap((item) =>
        item.match(/[^\s*]+(?=\s*$)/) ?? []
      );
      names.push(...locals.map((local) => ({ name: local, kind: "import" as const, isExported: false })));
    }
  }
  return names;
}

/** `Key extends string = "id"` */
export interface WrittenParameter {
  readonly name: string;
  readonly constraint?: string;
  readonly fallback?: string;
}

const PARAMETER = new RegExp(String.raw`^\s*(?:(?:const|in|out)\s+(?!extends\b))*(${NAME})\s*(?:extends\b)?`, "u");

/** The type parameters in a name such as `Page<Item, Key extends string = "id">`. */
export function parametersIn(name: string): WrittenParameter[] {
  const [, list] = /^[^<]*<([^]*)>\s*$/.exec(name) ?? [];
  return splitOutside(list ?? "", ",").flatMap((item) => {
    const [head, fallback] = splitOutside(item, "=");
    const match = PARAMETER.exec(head);
    if (!match) return [];
    return { name: match[1], constraint: head.slice(match[0].length).trim() || undefined, fallback: fallback?.trim() };
  });
}

/** Splits where the separator is in no brackets, string or comment. */
function splitOutside(code: string, separator: string): string[] {
  const pieces: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of codeOnly(code).matchAll(/=>|[<>()[\]{},=]/g)) {
    if ("<([{".includes(mark)) depth++;
    else if (">)]}".includes(mark)) depth--;
    else if (mark === separator && depth === 0) {
      pieces.push(code.slice(start, index));
      start = index + 1;
    }
  }
  return [...pieces, code.slice(start)];
}
