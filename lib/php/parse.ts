import type { Problem, TextFile } from "../base/diagnostic.ts";
import { once } from "../base/memo.ts";
import type { ClassDecl, FunctionDecl, PhpFile } from "./ast.ts";
import { lowerClass, lowerFunction } from "./lower_declaration.ts";
import { lowerBlock } from "./lower_statement.ts";
import { GLOBAL_SCOPE, importKey, type ImportKind, type NameScope, qualify, shortName } from "./names.ts";
import { SyntaxNode, type SyntaxTree } from "./syntax.ts";
import { MAX_NESTING, parseTree, type SyntaxFault } from "./tree.ts";

/** The longest PHP file that is parsed, in characters. */
export const MAX_PHP_LENGTH: number = 4 * 1024 * 1024;

const DECLARATIONS = [
  "class_declaration",
  "interface_declaration",
  "trait_declaration",
  "enum_declaration",
  "function_definition",
];

export interface ParseFailure extends Problem {
  readonly id: "syntax-error" | "too-large" | "too-deep";
}

export function parsePhp(file: TextFile): PhpFile | ParseFailure {
  if (file.text.length > MAX_PHP_LENGTH) {
    return {
      id: "too-large",
      message: "This file is over the limit of 4 MiB for one PHP file",
      at: { file, start: 0, end: 0 },
      help: "split it, or move it out of the folders that are scanned",
    };
  }
  const tree = parseTree(file.text);
  return "problem" in tree ? describeFault(tree, file) : lowerFile(file, tree);
}

function describeFault({ problem, start, end, token }: SyntaxFault, file: TextFile): ParseFailure {
  const at = { file, start, end };
  if (problem === "nesting") {
    const message = `This code nests more than ${MAX_NESTING} levels deep`;
    return { id: "too-deep", message, at, help: "split the expression, using variables or constants" };
  }
  const found = file.text.slice(start, end).slice(0, 30);
  const detail = problem === "missing"
    ? `: missing "${token}"`
    : found
    ? ` near "${found}"`
    : ": the file ends too soon";
  const message = `PHP syntax error${detail}`;
  return { id: "syntax-error", message, at, help: "fix the file; the cause may be a line or two earlier" };
}

function lowerFile(file: TextFile, tree: SyntaxTree): PhpFile {
  const classes: ClassDecl[] = [];
  const functions: FunctionDecl[] = [];
  const code: { node: SyntaxNode; scope: NameScope }[] = [];

  /** Declarations also stand inside `if (!function_exists(...))`, or in any other block. */
  function declare(statement: SyntaxNode, scope: NameScope): void {
    const own = DECLARATIONS.includes(statement.type) ? [statement] : [];
    for (const node of [...own, ...statement.descendantsOfType(...DECLARATIONS)]) {
      if (node.type === "function_definition") functions.push(lowerFunction(node, scope));
      else classes.push(lowerClass(node, scope));
    }
  }

  function visit(nodes: readonly SyntaxNode[], outer: NameScope): void {
    let scope = outer;
    let pending: [string, string][] = [];
    for (const node of nodes) {
      if (node.type === "namespace_use_declaration") {
        pending.push(...importsOf(node));
      } else if (node.type === "namespace_definition") {
        scope = { ...GLOBAL_SCOPE, namespace: node.optional("name")?.text ?? "" };
        pending = [];
        visit(node.optional("body")?.children ?? [], scope);
      } else {
        if (pending.length > 0) scope = { ...scope, imports: new Map([...scope.imports, ...pending.splice(0)]) };
        declare(node, scope);
        code.push({ node, scope });
      }
    }
  }

  visit(new SyntaxNode(file, tree).children, GLOBAL_SCOPE);
  const statements = once(() => code.flatMap(({ node, scope }) => lowerBlock([node], scope)));
  return { path: file.path, text: file.text, classes, functions, statements };
}

function importsOf(declaration: SyntaxNode): [string, string][] {
  const prefix = declaration.childOfType("namespace_name")?.text ?? "";
  const group = declaration.optional("body");
  const clauses = (group ?? declaration).children;
  // In `use function a, b;` the keyword belongs to the first clause but applies to all.
  const sharedKind = (group ? declaration : clauses[0]).optional("type");
  return clauses.map((clause) => {
    const kind = ((clause.optional("type") ?? sharedKind)?.text.toLowerCase() ?? "class") as ImportKind;
    const name = qualify(prefix, clause.children.find(({ fieldName }) => !fieldName)!.text).replace(/^\\/, "");
    return [importKey(kind, clause.optional("alias")?.text ?? shortName(name)), name];
  });
}
