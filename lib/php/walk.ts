import type { Block, Expression, FunctionDecl, Statement } from "./ast.ts";

/** Keys that lead out of the code: to positions, comments, and declarations with bodies of their own. */
const NOT_CODE = new Set(["at", "doc", "declaration"]);

/** The expressions around an offset in a block, the outermost first. None if it lies in a comment between statements. */
export function expressionsAround(block: Block, offset: number): Expression[] {
  const found: Expression[] = [];
  const visit = (node: unknown, isExpression: boolean): void => {
    if (typeof node !== "object" || node === null) return;
    if (Array.isArray(node)) return node.forEach((item) => visit(item, isExpression));
    const expression = isExpression && "kind" in node ? node as Expression : undefined;
    if (expression && (offset < expression.at.start || offset >= expression.at.end)) return;
    if (expression) found.push(expression);
    if (expression?.kind === "closure") return visit(expression.function.body!().statements, false);
    for (const [key, child] of Object.entries(node)) {
      if (!NOT_CODE.has(key)) visit(child, isExpression || !holdsStatements(key));
    }
  };
  visit(block, false);
  return found;
}

function holdsStatements(key: string): boolean {
  return ["then", "else", "body", "step", "finally", "cases", "catches"].includes(key);
}

/** Every statement and expression in a block, with those of its closures and anonymous classes. */
export function* nodesIn(block: Block): Generator<Statement | Expression> {
  // A list rather than recursion, as little of the stack may be left.
  const pending: object[] = [block];
  for (const part of pending) {
    const node = "kind" in part ? part as Statement | Expression : undefined;
    if (node) yield node;
    if (node?.kind === "closure") pending.push(node.function.body!().statements);
    else if (node?.kind === "anonymousClass") {
      for (const { body } of node.declaration.methods.values()) pending.push(body?.().statements ?? []);
    } else {
      for (const [key, child] of Object.entries(part)) {
        if (typeof child === "object" && child !== null && !NOT_CODE.has(key)) pending.push(child);
      }
    }
  }
}

/** `nodesIn` the bodies of these functions. */
export function nodesOfFunctions(functions: Iterable<FunctionDecl>): (Statement | Expression)[] {
  return [...functions].flatMap(({ body }) => body ? [...nodesIn(body().statements)] : []);
}

/** The method that a node calls, statically or not, in lower case, if the source spells it out. */
export function calledMethod(node: Statement | Expression): string | undefined {
  if (node.kind !== "methodCall" && node.kind !== "staticCall") return undefined;
  return node.name.kind === "literal" ? String(node.name.value).toLowerCase() : undefined;
}

/** Whether two expressions are the same code, however each is laid out. Code that declares something is never. */
export function isSameCode(first: Expression, second: Expression): boolean {
  const isSame = (a: unknown, b: unknown): boolean => {
    if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
    if ("function" in a || "declaration" in a || "what" in a) return false;
    const [left, right] = [a, b] as Record<string, unknown>[];
    return Object.keys({ ...a, ...b }).every((key) => key === "at" || isSame(left[key], right[key])) &&
      left.length === right.length;
  };
  return isSame(first, second);
}
