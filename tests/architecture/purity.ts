/** Guards on what makes a run depend on more than its input: effects of loading, state, I/O, the clock and the locale. */
import ts from "typescript";
import { layerOf } from "./imports.ts";
import { bare, descendantsOf, finding, isExported, isShipped, memberName } from "./modules.ts";

/** It must be in place before any other module loads, which only an import can bring about. */
const POLYFILL = "lib/base/node_20.ts";

/** A module that exports nothing is a program, and is there for its effects. Any other only declares. */
function isProgram({ statements }) {
  return !statements.some((one) => isExported(one) || ts.isExportDeclaration(one) || ts.isExportAssignment(one));
}

export function effectsOfLoading(modules) {
  return modules.flatMap(({ file, imports }) => {
    const isDeclaration = (one) => ts.isDeclarationStatement(one) || ts.isVariableStatement(one);
    return [
      ...imports.filter(({ node, target }) => importsNothing(node) && target !== POLYFILL)
        .map(({ node, target }) => finding(node, `imports ${target} for its effects`)),
      ...file.statements.filter((one) => !isProgram(file) && !isDeclaration(one)).map((one) =>
        finding(one, "runs on import")
      ),
    ];
  });
}

function importsNothing(node) {
  if (ts.isExportDeclaration(node)) return node.exportClause?.elements?.length === 0;
  if (!ts.isImportDeclaration(node)) return false;
  return !node.importClause || (!node.importClause.name && node.importClause.namedBindings.elements?.length === 0);
}

const MUTATORS = new Set("set add delete clear push pop shift unshift splice sort reverse fill copyWithin".split(" "));

/** Functions that change their first argument. */
const CHANGERS = /^(?:cached|Object\.(?:assign|definePropert(?:y|ies))|Reflect\.(?:set|deleteProperty))$/;

/** Functions that make a function with a memory. */
const MEMOISERS = new Set(["once", "memoized"]);

export function moduleState(modules) {
  return modules.filter(({ path }) => !isShipped(path)).flatMap(({ nodes, declarationOf }) =>
    nodes.flatMap((node) => {
      const problem = declaredState(node, declarationOf) ?? changeOfShared(node, declarationOf);
      return problem ? finding(node, problem) : [];
    })
  );
}

function declaredState(node, declarationOf) {
  if (ts.isClassStaticBlockDeclaration(node)) return "has a static block";
  if (!isShared(node)) return undefined;
  const name = node.name.getText();
  const isFixed = ts.isPropertyDeclaration(node)
    ? ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly
    : ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const;
  if (!isFixed) return `${name} is a variable`;
  const keeps = (part) => {
    if (ts.findAncestor(part, ts.isFunctionLike)) return false;
    if (ts.isNewExpression(part)) return hasState(declarationOf(part.expression));
    const callee = ts.isCallExpression(part) && bare(part.expression);
    return callee && (MEMOISERS.has(callee.getText()) || ts.isFunctionLike(callee));
  };
  return node.initializer && descendantsOf(node.initializer).some(keeps) ? `${name} can keep state` : undefined;
}

/** Whether a class of ours has a field that can be assigned, or that holds a collection. */
function hasState(declaration) {
  return declaration?.members?.some((member) =>
    ts.isPropertyDeclaration(member) &&
    (!(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Readonly) || isCollection(member.initializer))
  ) ?? false;
}

function isCollection(node) {
  return node !== undefined && (ts.isNewExpression(node) || ts.isArrayLiteralExpression(node));
}

/** Whether a declaration lasts as long as its module. */
function isShared(node) {
  if (ts.isPropertyDeclaration(node)) return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static) !== 0;
  return ts.isVariableDeclaration(node) && ts.isVariableStatement(node.parent.parent) &&
    ts.isSourceFile(node.parent.parent.parent);
}

function changeOfShared(node, declarationOf) {
  const callee = ts.isCallExpression(node) ? bare(node.expression) : undefined;
  const method = callee && memberName(callee);
  if (method === "test" || method === "exec") {
    const shared = sharedBehind(callee.expression, declarationOf);
    return shared && hasPosition(shared.initializer)
      ? `relies on the lastIndex of ${shared.name.getText()}`
      : undefined;
  }
  // A table of functions may have one that is named like a method of arrays.
  const isTable = () =>
    ts.isIdentifier(callee.expression) &&
    ts.isObjectLiteralExpression(bare(declarationOf(callee.expression)?.initializer ?? callee));
  const changed = callee && CHANGERS.test(callee.getText())
    ? node.arguments[0]
    : MUTATORS.has(method) && !isTable()
    ? callee.expression
    : assignedBy(node)?.expression;
  const shared = changed && sharedBehind(changed, declarationOf);
  return shared && `changes ${shared.name.getText()}`;
}

function assignedBy(node) {
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (ts.isBinaryExpression(node)) {
    return node.operatorToken.kind >= FirstAssignment && node.operatorToken.kind <= LastAssignment
      ? bare(node.left)
      : undefined;
  }
  if (ts.isDeleteExpression(node)) return bare(node.expression);
  return node.operand && [PlusPlusToken, MinusMinusToken].includes(node.operator) ? bare(node.operand) : undefined;
}

/** The shared declaration that an expression is, or is a part of, also by way of a local constant. */
function sharedBehind(expression, declarationOf) {
  const node = bare(expression);
  if (ts.isConditionalExpression(node)) {
    return sharedBehind(node.whenTrue, declarationOf) ?? sharedBehind(node.whenFalse, declarationOf);
  }
  const isMember = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  if (ts.isCallExpression(node) && memberName(node.expression) === "get") {
    return sharedBehind(node.expression.expression, declarationOf);
  }
  const isStatic = ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression) &&
    ts.isClassLike(declarationOf(node.expression) ?? node);
  if (isMember && !isStatic) return sharedBehind(node.expression, declarationOf);
  const declaration = isStatic ? declarationOf(node.name) : ts.isIdentifier(node) ? declarationOf(node) : undefined;
  if (!declaration || isShared(declaration)) return declaration;
  const isAlias = ts.isVariableDeclaration(declaration) && declaration.initializer;
  return isAlias ? sharedBehind(declaration.initializer, declarationOf) : undefined;
}

/** Whether it makes a global or sticky pattern, which goes on from its last match. */
function hasPosition(initializer) {
  return descendantsOf(initializer).some((node) => {
    if (ts.isRegularExpressionLiteral(node)) return /\/[a-z]*[gy][a-z]*$/.test(node.text);
    return ts.isNewExpression(node) && node.expression.getText() === "RegExp" &&
      /[gy]/.test(node.arguments[1]?.text ?? "");
  });
}

/** The layers that meet the outside world. All others are the core. */
const OUTER_LAYERS = ["host", "serve", "cli", "vite"];

/** Globals, and their members, that reach outside the run. */
const OUTSIDE = {
  "I/O": [
    "Deno",
    "process",
    "console",
    "fetch",
    "WebSocket",
    "XMLHttpRequest",
    "Worker",
    "localStorage",
    "require",
    "globalThis",
  ],
  "the clock": ["Date.now", "performance", "Temporal.Now", "setTimeout", "setInterval"],
  "randomness": ["Math.random", "crypto"],
  "the locale": ["Intl", "navigator"],
};

export function impurities(modules) {
  const isCore = ({ path }) => layerOf(path) && !OUTER_LAYERS.includes(layerOf(path)) && !isShipped(path);
  return modules.filter(isCore).flatMap(({ nodes, imports, declarationOf }) => [
    ...imports.filter(({ isLocal }) => !isLocal).map(({ node, target }) => finding(node, `imports ${target}`)),
    ...nodes.flatMap((node) => {
      const used = /^(?:localeCompare|toLocale\w*|getTimezoneOffset)$/.test(memberName(node) ?? "")
        ? "the locale"
        : isGlobal(node, declarationOf) && outsideOf(node);
      return used ? finding(node, `uses ${used}`) : [];
    }),
  ]);
}

const WATCHED = new Set(Object.values(OUTSIDE).flat().map((name) => name.split(".")[0]));

function isGlobal(node, declarationOf) {
  if (!ts.isIdentifier(node) || !WATCHED.has(node.text)) return false;
  const isUse = node.parent.name !== node || ts.isShorthandPropertyAssignment(node.parent);
  return isUse && node.parent.propertyName !== node && !ts.isPartOfTypeNode(node) && !declarationOf(node);
}

function outsideOf({ text, parent }) {
  const isNow = ts.isCallExpression(parent) || (ts.isNewExpression(parent) && !parent.arguments?.length);
  if (text === "Date" && isNow) return "the clock";
  const members = ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)
    ? parent.name.elements.map(({ name, propertyName = name }) => propertyName.getText())
    : [memberName(parent)];
  const names = [text, ...members.map((member) => `${text}.${member}`)];
  return Object.keys(OUTSIDE).find((what) => OUTSIDE[what].some((name) => names.includes(name)));
}
