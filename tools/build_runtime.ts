/** Cuts the files in lib/emit/runtime/ into pieces, as a module: a published package cannot read its own files. */
import ts from "typescript";
import type { RuntimePiece } from "../lib/emit/print_runtime.ts";

const FOLDER = new URL("../lib/emit/runtime/", import.meta.url);
export const RUNTIME_MODULE: URL = new URL("../lib/emit/runtime_code.ts", import.meta.url);

/** `enum_utils.ts` becomes the constant `ENUM_UTILS`. */
export function runtimeModule(): string {
  const constants = [...Deno.readDirSync(FOLDER)].map(({ name }) => name).sort().map((name) => {
    const lines = linesOf(piecesOf(Deno.readTextFileSync(new URL(name, FOLDER)).trimEnd()));
    const body = lines.map((line) => `  ${JSON.stringify(line)},\n`).join("");
    return `export const ${name.replace(/\.ts$/, "").toUpperCase()}: RuntimeCode = [\n${body}];\n`;
  });
  return [
    "// Generated from runtime/ by `deno task runtime`. Do not edit.\n// deno-fmt-ignore-file\n" +
    'import type { RuntimeCode } from "./print_runtime.ts";\n',
    ...constants,
  ].join("\n");
}

function piecesOf(text: string): RuntimePiece[] {
  const file = ts.createSourceFile("runtime.ts", text, ts.ScriptTarget.Latest, true);
  const tokens = tokensOf(file);
  const declarations = tokens.filter(ts.isIdentifier).filter((token) => isName(token) && !isMember(token));
  const declared = new Set(declarations.map((token) => token.text));
  const topLevel = new Map(declarations.flatMap(({ text, parent }) => {
    const statement = ts.isVariableDeclaration(parent) ? parent.parent.parent : parent;
    const isExported = ts.getCombinedModifierFlags(parent as ts.Declaration) & ts.ModifierFlags.Export;
    return statement.parent === file ? [[text, isExported ? "export" : "private"] as const] : [];
  }));

  function pieceFor(token: ts.Node, next: ts.Node | undefined): RuntimePiece | undefined {
    if (ts.isStringLiteral(token)) {
      // Deno needs the extension in an import, and most other set-ups reject it.
      const isSpecifier = ts.isImportDeclaration(token.parent) || ts.isExportDeclaration(token.parent);
      return ["string", isSpecifier ? token.text.replace(/\.ts$/, "") : token.text];
    }
    if (token.kind === ts.SyntaxKind.SemicolonToken) {
      // It has to stay if the next line would otherwise continue this one.
      const endsLine = (text[token.end] ?? "\n") === "\n";
      return endsLine && !/^[([`+\-/*<]/.test(next?.getText() ?? "") ? ["semicolon", ""] : undefined;
    }
    if (!ts.isIdentifier(token) || isMember(token)) return undefined;
    const isGlobal = !declared.has(token.text) && token.text !== "undefined" && token.text !== "const";
    const kind = topLevel.get(token.text) ?? (isGlobal ? "global" : undefined);
    return kind && [kind, token.text];
  }

  const pieces: RuntimePiece[] = [];
  let end = 0;
  tokens.forEach((token, index) => {
    const piece = pieceFor(token, tokens[index + 1]);
    if (!piece) return;
    pieces.push(text.slice(end, token.getStart()), piece);
    end = token.end;
  });
  return [...pieces, text.slice(end)];
}

function tokensOf(node: ts.Node): ts.Node[] {
  if (ts.isJSDoc(node)) return [];
  return ts.isToken(node) ? [node] : node.getChildren().flatMap(tokensOf);
}

function isName(token: ts.Identifier): boolean {
  return (token.parent as ts.NamedDeclaration).name === token;
}

/** `b` in `a.b` or `{ b: 1 }`, which no declaration can hide. */
function isMember(token: ts.Identifier): boolean {
  const { parent } = token;
  if (ts.isQualifiedName(parent)) return parent.right === token;
  if (ts.isBindingElement(parent)) return parent.propertyName === token;
  return isName(token) &&
    (ts.isPropertyAccessExpression(parent) || ts.isObjectLiteralElement(parent) || ts.isTypeElement(parent) ||
      ts.isClassElement(parent));
}

function linesOf(pieces: readonly RuntimePiece[]): [number, ...RuntimePiece[]][] {
  const lines: [number, ...RuntimePiece[]][] = [[0]];
  for (const piece of pieces) {
    const [first, ...rest] = typeof piece === "string" ? piece.split("\n") : [];
    if (first !== "") lines.at(-1)!.push(first ?? piece);
    for (const line of rest) {
      const code = line.replace(/^(?: {2})*/, "");
      lines.push([(line.length - code.length) / 2, ...(code ? [code] : [])]);
    }
  }
  return lines;
}

if (import.meta.main) Deno.writeTextFileSync(RUNTIME_MODULE, runtimeModule());
