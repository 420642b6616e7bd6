/** Source files as the TypeScript compiler sees them, for the guards to read. */
import { posix } from "node:path";
import ts from "typescript";

/** From an object of texts by path. Nothing else is read, so a name without a symbol is a global. */
export function parseModules(texts) {
  const files = new Map(
    Object.entries(texts).map((
      [path, text],
    ) => [`/${path}`, ts.createSourceFile(`/${path}`, text, ts.ScriptTarget.Latest, true)]),
  );
  const options = {
    noLib: true,
    types: [],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const checker = ts.createProgram([...files.keys()], options, {
    getSourceFile: (name) => files.get(name),
    fileExists: (name) => files.has(name),
    readFile: (name) => files.get(name)?.text,
    getCurrentDirectory: () => "/",
    getCanonicalFileName: (name) => name,
    getDefaultLibFileName: () => "/lib.d.ts",
    getNewLine: () => "\n",
    useCaseSensitiveFileNames: () => true,
    writeFile() {},
  }).getTypeChecker();

  /** What a name stands for, through any imports; `undefined` for a global. */
  function declarationOf(name) {
    const isShorthand = ts.isShorthandPropertyAssignment(name.parent);
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    const target = symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return target?.valueDeclaration ?? symbol?.declarations?.[0];
  }

  return [...files.values()].map((file) => {
    const path = file.fileName.slice(1);
    const nodes = descendantsOf(file);
    return { path, file, nodes, declarationOf, imports: nodes.flatMap((node) => importAt(node, path) ?? []) };
  });
}

export function descendantsOf(root) {
  const nodes = [root];
  for (const node of nodes) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

/** `target` is a path, or the specifier of something outside the project, or `undefined` if it is computed. */
function importAt(node, path) {
  const specifier = ts.isImportDeclaration(node) || ts.isExportDeclaration(node)
    ? node.moduleSpecifier
    : ts.isImportTypeNode(node)
    ? node.argument.literal
    : ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword
    ? node.arguments[0]
    : undefined;
  if (!specifier) return undefined;
  const text = ts.isStringLiteralLike(specifier) ? specifier.text : undefined;
  const isLocal = text?.startsWith(".") ?? false;
  return { node, isLocal, target: isLocal ? posix.join(posix.dirname(path), text) : text };
}

export function isExported(statement) {
  return statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
}

/** The expression inside any parentheses, casts and `!`. */
export function bare(node) {
  const isWrapped = ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) || ts.isNonNullExpression(node);
  return isWrapped ? bare(node.expression) : node;
}

/** `b` for `a.b` and `a["b"]`. */
export function memberName(node) {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)
    ? node.argumentExpression.text
    : undefined;
}

/** A line of a guard's report: `lib/a.ts:3 what is wrong`. */
export function finding(node, problem) {
  const file = node.getSourceFile();
  return `${file.fileName.slice(1)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1} ${problem}`;
}

/** Code that is written into users' projects. It runs there, and has its own names. */
export function isShipped(path) {
  return path.startsWith("lib/emit/runtime/");
}
