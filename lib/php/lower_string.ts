import type { Expression } from "./ast.ts";
import { lowerExpression } from "./lower_expression.ts";
import type { NameScope } from "./names.ts";
import { normalizeLineEnds, stripIndentation, unescapeInterpolated, unescapeSingleQuoted } from "./string_literal.ts";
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
  const holes = node.children;
  const raw = literalPieces(node, holes, [at.start + opening.length, at.start + bodyEnd]);
  const pieces = stripIndentation(raw, /^[ \t]*/.exec(text.slice(closingLine))![0]);
  if (!pieces) return { kind: "unsupported", at, what: "a heredoc with a line indented less than its closing marker" };
  if (node.type === "nowdoc") return { kind: "literal", at, value: normalizeLineEnds(pieces[0]) };
  return joined(node, pieces.map((piece) => unescapeInterpolated(piece, { quoted: false })), holes, scope);
}

function literalPieces({ file }: SyntaxNode, holes: readonly SyntaxNode[], [start, end]: [number, number]): string[] {
  const pieces = [];
  let from = start;
  for (const hole of holes) {
    pieces.push(file.text.slice(from, hole.start));
    from = hole.end;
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
  const { span: at, children } = hole;
  switch (hole.type) {
    case "string_property": {
      const [object, arrow, { span, text }] = children;
      const name: Expression = { kind: "literal", at: span, value: text };
      return { kind: "property", at, object: lowerExpression(object, scope), name, nullsafe: arrow.text === "?->" };
    }
    case "string_offset":
      return { kind: "index", at, object: lowerExpression(children[0], scope), index: lowerOffset(children[1], scope) };
    case "string_variable": {
      const object: Expression = { kind: "variable", at, name: /[^${}[]+/.exec(hole.text)![0] };
      return children.length === 0 ? object : { kind: "index", at, object, index: lowerExpression(children[0], scope) };
    }
    default:
      return lowerExpression(hole, scope);
  }
}

/** In "$row[name]" the bare word is a key, not a constant. So is any number but a plain decimal one. */
function lowerOffset(node: SyntaxNode, scope: NameScope): Expression {
  const { text, span: at } = node;
  if (node.type === "variable_name") return lowerExpression(node, scope);
  const isInteger = /^(?:0|-?[1-9]\d*)$/.test(text) && Number.isSafeInteger(+text);
  return isInteger ? { kind: "int", at, value: +text } : { kind: "literal", at, value: text };
}
