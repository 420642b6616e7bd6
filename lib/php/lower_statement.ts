import type { Block, Expression, Statement } from "./ast.ts";
import { docblockOf } from "./lower_declaration.ts";
import { lowerExpression } from "./lower_expression.ts";
import { type NameScope, qualify, resolveClassName, sameName } from "./names.ts";
import type { SyntaxNode } from "./syntax.ts";

export function lowerBlock(nodes: readonly (SyntaxNode | undefined)[], scope: NameScope): Block {
  return nodes.flatMap((node) => node ? lowerStatement(node, scope) : []);
}

function lowerStatement(node: SyntaxNode, scope: NameScope): Statement | Block {
  const at = node.span;
  switch (node.type) {
    case "expression_statement": {
      const expression = lowerExpression(node.children[0], scope);
      if (isExit(expression)) return { kind: "exit", at };
      return { kind: "expression", at, expression, doc: docblockOf(node, scope) };
    }
    case "return_statement": {
      const [value] = node.children;
      return { kind: "return", at, value: value && lowerExpression(value, scope), doc: docblockOf(node, scope) };
    }
    case "compound_statement":
    case "colon_block":
    case "declare_statement":
      return lowerBlock(node.children, scope);
    case "if_statement":
      return lowerBranches([node, ...node.children.filter(({ fieldName }) => fieldName === "alternative")], scope);
    case "switch_statement": {
      const cases = node.field("body").children.map((branch) => {
        const test = branch.optional("value");
        return {
          test: test && lowerExpression(test, scope),
          body: lowerBlock(branch.children.slice(test ? 1 : 0), scope),
        };
      });
      return { kind: "switch", at, subject: lowerExpression(node.field("condition"), scope), cases };
    }
    case "while_statement":
    case "do_statement":
    case "for_statement":
      return [...asStatements(lowerSequence(node.optional("initialize"), scope)), {
        kind: "loop",
        at,
        condition: lowerSequence(node.optional("condition"), scope)
          .reduce<Expression | undefined>((left, right) => {
            return left ? { kind: "binary", at, operator: ",", left, right } : right;
          }, undefined),
        step: asStatements(lowerSequence(node.optional("update"), scope)),
        body: lowerBlock(node.children.filter(({ fieldName }) => fieldName === "body"), scope),
        testsFirst: node.type !== "do_statement",
      }];
    case "foreach_statement": {
      const [subject, binding] = node.children;
      const [key, value] = binding.type === "pair" ? binding.children : [undefined, binding];
      return {
        kind: "foreach",
        at,
        subject: lowerExpression(subject, scope),
        key: key && lowerExpression(key, scope),
        value: lowerExpression(value, scope),
        byReference: value.type === "by_ref",
        body: lowerBlock([node.optional("body")], scope),
        doc: docblockOf(node, scope),
      };
    }
    case "break_statement":
    case "continue_statement": {
      const [count] = lowerSequence(node.children[0], scope);
      const levels = count?.kind === "int" ? count.value || 1 : 1;
      return { kind: node.type === "break_statement" ? "break" : "continue", at, levels };
    }
    case "try_statement": {
      const catches = node.children.filter(({ type }) => type === "catch_clause").map((clause) => ({
        classes: clause.field("type").children.map(({ text }) => resolveClassName(text, scope)),
        variable: clause.optional("name")?.text.slice(1),
        body: lowerBlock([clause.field("body")], scope),
      }));
      const cleanup = lowerBlock([node.childOfType("finally_clause")?.field("body")], scope);
      return { kind: "try", at, body: lowerBlock([node.field("body")], scope), catches, finally: cleanup };
    }
    case "unset_statement":
      return { kind: "unset", at, targets: node.children.map((target) => lowerExpression(target, scope)) };
    case "echo_statement":
      return asStatements(lowerSequence(node.children[0], scope));
    case "function_static_declaration":
    case "global_declaration": {
      return node.children.flatMap((one): Statement[] => {
        const [variable, value] = [one.optional("name") ?? one, one.optional("value")];
        if (variable.type !== "variable_name") return [];
        return [{ kind: "foreign", at, name: variable.text.slice(1), initial: value && lowerExpression(value, scope) }];
      });
    }
    case "const_declaration":
      return node.children.filter(({ type }) => type === "const_element").map(({ children: [name, value] }) => ({
        kind: "const",
        at,
        name: qualify(scope.namespace, name.text),
        value: lowerExpression(value, scope),
      }));
    case "goto_statement":
      return { kind: "goto", at };
    default:
      return [];
  }
}

function isExit(expression: Expression): boolean {
  if (expression.kind !== "call" || expression.arguments === "callable") return false;
  const { callee } = expression;
  return callee.kind === "functionName" && sameName(callee.fallback ?? callee.name, "exit");
}

/** `if`, then each `elseif` and the `else`, as nested two-way branches. */
function lowerBranches(branches: readonly SyntaxNode[], scope: NameScope): Block {
  return branches.reduceRight<Block>((otherwise, branch) => {
    const condition = branch.optional("condition");
    const then = lowerBlock([branch.field("body")], scope);
    if (!condition) return then;
    return [{ kind: "if", at: branch.span, condition: lowerExpression(condition, scope), then, else: otherwise }];
  }, []);
}

function lowerSequence(node: SyntaxNode | undefined, scope: NameScope): Expression[] {
  if (node?.type === "sequence_expression") return node.children.map((part) => lowerExpression(part, scope));
  return node ? [lowerExpression(node, scope)] : [];
}

function asStatements(expressions: readonly Expression[]): Block {
  return expressions.map((expression) => ({ kind: "expression", at: expression.at, expression }));
}
