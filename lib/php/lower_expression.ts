import type { Span } from "../base/diagnostic.ts";
import { interned } from "../base/text.ts";
import type { Argument, ArgumentList, ArrayItem, CastTarget, Expression } from "./ast.ts";
import { hasIgnoreComment } from "./ignore_comments.ts";
import { docblockOf, lowerClass, lowerFunction } from "./lower_declaration.ts";
import { lowerString } from "./lower_string.ts";
import { type NameScope, resolveClassName, resolveGlobalName } from "./names.ts";
import type { SyntaxNode } from "./syntax.ts";

const CAST_SYNONYMS: Readonly<Record<string, CastTarget>> = {
  integer: "int",
  double: "float",
  real: "float",
  boolean: "bool",
  binary: "string",
};

const OPERATOR_SYNONYMS: Readonly<Record<string, string>> = { and: "&&", or: "||", "<>": "!=" };

const NAMED_LITERALS: ReadonlyMap<string, boolean | null> = new Map([["true", true], ["false", false], ["null", null]]);

export function isName({ type }: SyntaxNode): boolean {
  return type === "name" || type === "qualified_name";
}

export function lowerExpression(node: SyntaxNode, scope: NameScope): Expression {
  const at = node.span;
  switch (node.type) {
    case "variable_name":
      return { kind: "variable", at, name: node.text.slice(1) };
    case "string":
    case "encapsed_string":
    case "heredoc":
    case "nowdoc":
      return lowerString(node, scope);
    case "integer":
      return lowerInteger(node);
    case "float":
      return { kind: "float", at, value: Number(node.text.replaceAll("_", "")) };
    case "name":
    case "qualified_name":
      return lowerName(node, scope);
    case "braced_expression":
    case "parenthesized_expression":
    case "error_suppression_expression":
    case "by_ref":
      return lowerExpression(node.children[0], scope);
    case "array_creation_expression": {
      const { text } = node;
      const [mayIgnore, mayDeclare] = [text.includes("-ignore"), text.includes("@var")];
      const items = node.children.map((child) => {
        const item = lowerItem(child.children, scope);
        if (mayIgnore && hasIgnoreComment(child.span)) return { ...item, isIgnored: true };
        const doc = mayDeclare ? docblockOf(child, scope) ?? docblockOf(child.children.at(-1)!, scope) : undefined;
        return doc ? { ...item, doc } : item;
      });
      return { kind: "array", at, items };
    }
    case "list_literal":
      return { kind: "array", at, items: lowerPattern(node, scope) };
    case "subscript_expression": {
      const [object, index] = node.children.map((child) => lowerExpression(child, scope));
      return { kind: "index", at, object, index };
    }
    case "member_access_expression":
    case "nullsafe_member_access_expression":
      return {
        kind: "property",
        at,
        object: lowerExpression(node.field("object"), scope),
        name: lowerMemberName(node.field("name"), scope),
        nullsafe: node.type !== "member_access_expression",
      };
    case "member_call_expression":
    case "nullsafe_member_call_expression":
      return {
        kind: "methodCall",
        at,
        object: lowerExpression(node.field("object"), scope),
        name: lowerMemberName(node.field("name"), scope),
        arguments: lowerCallArguments(node, scope),
        nullsafe: node.type !== "member_call_expression",
      };
    case "scoped_call_expression":
      return {
        kind: "staticCall",
        at,
        class: lowerClassReference(node.field("scope"), scope),
        name: lowerMemberName(node.field("name"), scope),
        arguments: lowerCallArguments(node, scope),
      };
    case "scoped_property_access_expression": {
      const name = node.field("name");
      if (name.type !== "variable_name") return { kind: "unsupported", at, what: "a variable property name" };
      const owner = lowerClassReference(node.field("scope"), scope);
      return { kind: "staticProperty", at, class: owner, name: name.text.slice(1) };
    }
    case "class_constant_access_expression": {
      const [owner, name] = node.children;
      return {
        kind: "classConstant",
        at,
        class: lowerClassReference(owner, scope),
        name: lowerMemberName(name, scope),
      };
    }
    case "function_call_expression": {
      const target = node.field("function");
      const callee: Expression = isName(target)
        ? { kind: "functionName", at: target.span, ...resolveGlobalName("function", target.text, scope) }
        : lowerExpression(target, scope);
      return { kind: "call", at, callee, arguments: lowerCallArguments(node, scope) };
    }
    case "object_creation_expression": {
      const [target] = node.children;
      const isAnonymous = target.type === "anonymous_class";
      const created: Expression = isAnonymous
        ? { kind: "anonymousClass", at, declaration: lowerClass(target, scope) }
        : lowerClassReference(target, scope);
      const list = (isAnonymous ? target : node).childOfType("arguments");
      return { kind: "new", at, class: created, arguments: lowerArguments(list, scope) };
    }
    case "arrow_function":
      return { kind: "closure", at, function: lowerFunction(node, scope) };
    case "anonymous_function": {
      const uses = (node.childOfType("anonymous_function_use_clause")?.children ?? [])
        .map((use) => ({ name: (use.children[0] ?? use).text.slice(1), byReference: use.type === "by_ref" }));
      return { kind: "closure", at, function: lowerFunction(node, scope), uses };
    }
    case "assignment_expression":
    case "reference_assignment_expression":
    case "augmented_assignment_expression":
      return {
        kind: "assign",
        at,
        target: lowerExpression(node.field("left"), scope),
        value: lowerExpression(node.field("right"), scope),
        operator: node.optional("operator")?.text.slice(0, -1),
        byReference: node.type === "reference_assignment_expression",
      };
    case "binary_expression":
      return lowerBinary(node, scope);
    case "unary_op_expression": {
      const operand = lowerExpression(node.field("argument"), scope);
      return { kind: "unary", at, operator: node.field("operator").text, operand };
    }
    case "update_expression": {
      const operator = node.field("operator");
      const target = lowerExpression(node.field("argument"), scope);
      return {
        kind: "update",
        at,
        operator: operator.text === "++" ? "+" : "-",
        prefix: operator.start === at.start,
        target,
      };
    }
    case "cast_expression": {
      const word = node.field("type").text.slice(1, -1).trim().toLowerCase();
      if (word === "unset") return { kind: "literal", at, value: null };
      const operand = lowerExpression(node.field("value"), scope);
      return { kind: "cast", at, to: CAST_SYNONYMS[word] ?? word, operand };
    }
    case "conditional_expression": {
      const then = node.optional("body");
      return {
        kind: "ternary",
        at,
        condition: lowerExpression(node.field("condition"), scope),
        then: then && lowerExpression(then, scope),
        else: lowerExpression(node.field("alternative"), scope),
      };
    }
    case "match_expression": {
      const arms = node.field("body").children.map((arm) => ({
        conditions: (arm.optional("conditional_expressions")?.children ?? []).map((one) => lowerExpression(one, scope)),
        result: lowerExpression(arm.field("return_expression"), scope),
      }));
      return { kind: "match", at, subject: lowerExpression(node.field("condition"), scope), arms };
    }
    case "throw_expression":
      return { kind: "throw", at, operand: lowerExpression(node.children[0], scope) };
    case "clone_expression":
      if (!node.optional("arguments")) return { kind: "clone", at, operand: lowerExpression(node.children[0], scope) };
      return builtInCall("clone", at, lowerCallArguments(node, scope));
    case "include_expression":
    case "include_once_expression":
    case "require_expression":
    case "require_once_expression":
      return { kind: "include", at, operand: lowerExpression(node.children[0], scope) };
    case "print_intrinsic":
      return { kind: "int", at, value: 1 };
    case "dynamic_variable_name":
      return { kind: "unsupported", at, what: "a variable variable" };
    default:
      return { kind: "unsupported", at, what: `a ${node.type.replaceAll("_", " ")}` };
  }
}

function lowerBinary(node: SyntaxNode, scope: NameScope): Expression {
  const at = node.span;
  const [leftNode, operatorNode, rightNode] = node.children;
  const word = operatorNode.text.toLowerCase();
  const operator = OPERATOR_SYNONYMS[word] ?? word;
  const left = lowerExpression(leftNode, scope);
  const right = (operator === "instanceof" ? lowerClassReference : lowerExpression)(rightNode, scope);
  if (operator === "|>") return { kind: "call", at, callee: right, arguments: [{ value: left, spread: false }] };
  if (operator === "instanceof") return { kind: "instanceof", at, operand: left, class: right };
  return { kind: "binary", at, operator, left, right };
}

/** PHP reads an integer that is too large as a float. */
function lowerInteger({ text, span: at }: SyntaxNode): Expression {
  const digits = text.replaceAll("_", "").replace(/^0(?=\d)/, "0o");
  const value = Number(digits);
  return { kind: value >= 2 ** 63 && BigInt(digits) >= 2n ** 63n ? "float" : "int", at, value };
}

/** A constant, or one of the words that the grammar does not tell from one. */
function lowerName({ text, span: at }: SyntaxNode, scope: NameScope): Expression {
  const word = text.toLowerCase();
  const value = NAMED_LITERALS.get(word[0] === "\\" ? word.slice(1) : word);
  if (value !== undefined) return { kind: "literal", at, value };
  if (word === "__namespace__") return { kind: "literal", at, value: scope.namespace };
  if (word === "exit" || word === "die") return builtInCall(word, at, []);
  return { kind: "constant", at, ...resolveGlobalName("const", text, scope) };
}

function builtInCall(name: string, at: Span, args: ArgumentList): Expression {
  return { kind: "call", at, callee: { kind: "functionName", at, name }, arguments: args };
}

function lowerClassReference(node: SyntaxNode, scope: NameScope): Expression {
  if (!isName(node)) return lowerExpression(node, scope);
  return { kind: "className", at: node.span, name: resolveClassName(node.text, scope) };
}

function lowerMemberName(node: SyntaxNode, scope: NameScope): Expression {
  if (node.type !== "name") return lowerExpression(node, scope);
  return { kind: "literal", at: node.span, value: interned(node.text) };
}

function lowerItem(parts: readonly SyntaxNode[], scope: NameScope): ArrayItem {
  const last = parts[parts.length - 1];
  const spread = last.type === "variadic_unpacking";
  return {
    key: parts.length > 1 ? lowerExpression(parts[0], scope) : undefined,
    value: lowerExpression(spread ? last.children[0] : last, scope),
    spread,
    byReference: last.type === "by_ref",
  };
}

/** A pattern's children are not grouped into items, so the commas between them tell where each begins. */
function lowerPattern(node: SyntaxNode, scope: NameScope): (ArrayItem | undefined)[] {
  const places: SyntaxNode[][] = [[]];
  let previousEnd = node.start;
  for (const child of node.children) {
    for (const _comma of withoutComments(node.file.text.slice(previousEnd, child.start)).matchAll(/,/g)) {
      places.push([]);
    }
    places[places.length - 1].push(child);
    previousEnd = child.end;
  }
  return places.map((parts) => parts.length === 0 ? undefined : lowerItem(parts, scope));
}

/** For text that holds no string literal. */
function withoutComments(text: string): string {
  return text.replace(/\/\*[^]*?\*\/|(?:\/\/|#(?!\[))[^\r\n]*/g, " ");
}

function lowerCallArguments(call: SyntaxNode, scope: NameScope): ArgumentList {
  const list = call.field("arguments");
  return list.childOfType("variadic_placeholder") ? "callable" : lowerArguments(list, scope);
}

export function lowerArguments(list: SyntaxNode | undefined, scope: NameScope): Argument[] {
  return (list?.children ?? []).filter(({ type }) => type === "argument").map((argument) => {
    const { value, spread } = lowerItem(argument.children.slice(-1), scope);
    return { name: argument.optional("name")?.text, value, spread };
  });
}
