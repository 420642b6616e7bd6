import type { Block, Expression } from "./ast.ts";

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
