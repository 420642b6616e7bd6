import type { Expression } from "./ast.ts";
import { lowerExpression } from "./lower_expression.ts";
import type { NameScope } from "./names.ts";
import { stripIndentation, unescapeInterpolated, unescapeSingleQuoted } from "./string_literal.ts";
import type { SyntaxNode } from "./syntax.ts";

/** The tree only says where the interpolations are; the text between them is read from the source. */
export function lowerString(node: SyntaxNode, scope: NameScope): Expression {
  const { text, span: at } = node;
  if (node.type === "string") {
    return { kind: "literal", at, value: unescapeSingleQuoted(text.slice(text.indexOf("'") + 1, -1)) };
  }
  if (node.type === "encapsed_string") {
    const pieces = literalPieces(node, node.children, [at.start + text.indexOf('"') + 1, at.end - 1]);
    return joined(node, pieces.map((piece) => unescapeInterpolated(piece, { quoted: true })), node.children, scope);
  }
  const opening = /^[^\r\n]*(?:\r\n?|\n)/.exec(text)![0];
  const closingLine = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1;
  const bodyEnd = closingLine - (text.startsWith("\r\n", closingLine - 2) ? 2 : 1);
  const holes = node.type === "heredoc" ? node.optional("value")?.children ?? [] : [];
  const raw = literalPieces(node, holes, [at.start + opening.length, at.start + bodyEnd]);
  const pieces = stripIndentation(raw, /^[ \t]*/.exec(text.slice(closingLine))![0]);
  if (!pieces) return { kind: "unsupported", at, what: "a heredoc with a line indented less than its closing marker" };
  if (node.type === "nowdoc") return { kind: "literal", at, value: pieces[0] };
  return joined(node, pieces.map((piece) => unescapeInterpolated(piece, { quoted: false })), holes, scope);
}

function isBraced(hole: SyntaxNode): boolean {
  return hole.file.text[hole.start - 1] === "{" && /^\s*\}/.test(hole.file.text.slice(hole.end, hole.end + 80));
}

function literalPieces({ file }: SyntaxNode, holes: readonly SyntaxNode[], [start, end]: [number, number]): string[] {
  const pieces = [];
  let from = start;
  for (const hole of holes) {
    const braced = isBraced(hole);
    pieces.push(file.text.slice(from, hole.start - +braced));
    from = braced ? file.text.indexOf("}", hole.end) + 1 : hole.end;
  }
  return [...pieces, file.text.slice(from, end)];
}

function joined(node: SyntaxNode, pieces: string[], holes: readonly SyntaxNode[], scope: NameScope): Expression {
  const at = node.span;
  const literals = pieces.map((value): Expression => ({ kind: "literal", at, value }));
  if (holes.length === 0) return literals[0];
  const parts = literals.flatMap((literal, index) =>
    holes[index] ? [literal, lowerHole(holes[index], scope)] : literal
  );
  return { kind: "template", at, parts };
}

function lowerHole(hole: SyntaxNode, scope: NameScope): Expression {
  const legacy = /^\$\{(\w+)\}$/.exec(hole.text);
  if (legacy) return { kind: "variable", at: hole.span, name: legacy[1] };
  const expression = lowerExpression(hole, scope);
  if (expression.kind !== "index" || isBraced(hole)) return expression;
  // In "$row[name]" the bare word is a key, not a constant.
  const key = hole.children[1];
  if (key.type === "variable_name") return expression;
  return { ...expression, index: { kind: "literal", at: key.span, value: key.text } };
}
