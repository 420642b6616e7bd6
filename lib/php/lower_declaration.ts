import { once } from "../base/memo.ts";
import type {
  Attribute,
  Body,
  ClassDecl,
  ConstantDecl,
  Declared,
  Expression,
  FunctionDecl,
  Parameter,
  PropertyDecl,
  TraitRule,
  Visibility,
} from "./ast.ts";
import { Docblock } from "./docblock.ts";
import { lowerArguments, lowerExpression } from "./lower_expression.ts";
import { lowerBlock } from "./lower_statement.ts";
import { type NameScope, qualify, resolveClassName } from "./names.ts";
import { keywordType, type PhpType, unionType } from "./php_type.ts";
import type { SyntaxNode } from "./syntax.ts";

const NATIVE_KEYWORDS = /^(?:array|bool|callable|false|float|int|iterable|mixed|never|null|object|string|true|void)$/;

export function docblockOf(node: SyntaxNode, scope: NameScope, name?: SyntaxNode): Docblock | undefined {
  const span = node.docSpan(name);
  return span && new Docblock(span, scope);
}

export function lowerClass(node: SyntaxNode, scope: NameScope): ClassDecl {
  const nameNode = node.optional("name");
  const kind = nameNode ? node.type.replace("_declaration", "") as ClassDecl["kind"] : "class";
  const bases = namesIn(node.childOfType("base_clause"), scope);
  const isReadonly = node.childOfType("readonly_modifier") !== undefined;
  const traits: string[] = [];
  const traitRules: TraitRule[] = [];
  const cases = new Map<string, ConstantDecl>();
  const constants = new Map<string, ConstantDecl>();
  const properties = new Map<string, PropertyDecl>();
  const methods = new Map<string, FunctionDecl>();
  const addProperty = (property: PropertyDecl): void => {
    properties.set(property.name, isReadonly ? { ...property, isReadonly } : property);
  };

  for (const member of node.field("body").children) {
    if (member.type === "method_declaration") {
      const method = lowerFunction(member, scope);
      methods.set(method.name.toLowerCase(), method);
      for (const { promoted } of method.parameters) if (promoted) addProperty(promoted);
    } else if (member.type === "property_declaration") {
      lowerProperties(member, scope).forEach(addProperty);
    } else if (member.type === "use_declaration") {
      traits.push(...namesIn(member, scope));
      traitRules.push(...(member.childOfType("use_list")?.children ?? []).map((rule) => lowerTraitRule(rule, scope)));
    } else {
      const isCase = member.type === "enum_case";
      const elements = isCase ? [member] : member.children.filter(({ type }) => type === "const_element");
      for (const element of elements) {
        const name = element.childOfType("name")!;
        const value = isCase ? element.optional("value") : element.children[1];
        (isCase ? cases : constants).set(name.text, {
          ...declared(member, name, scope),
          visibility: visibilityOf(member),
          value: value && lowerExpression(value, scope),
        });
      }
    }
  }

  return {
    kind,
    name: nameNode ? qualify(scope.namespace, nameNode.text) : `class@anonymous ${node.file.path}:${node.start}`,
    at: nameNode?.span ?? { ...node.span, end: node.start },
    attributes: lowerAttributes(node, scope),
    doc: docblockOf(node, scope, nameNode),
    scope,
    isAbstract: node.childOfType("abstract_modifier") !== undefined,
    isFinal: kind === "enum" || node.childOfType("final_modifier") !== undefined,
    isAnonymous: !nameNode,
    parent: kind === "class" ? bases[0] : undefined,
    interfaces: kind === "interface" ? bases : namesIn(node.childOfType("class_interface_clause"), scope),
    traits,
    traitRules,
    backing: node.optional("backing")?.text.toLowerCase() as ClassDecl["backing"],
    cases,
    constants,
    properties,
    methods,
  };
}

export function lowerFunction(node: SyntaxNode, scope: NameScope): FunctionDecl {
  const nameNode = node.optional("name");
  const list = node.field("parameters");
  const body = node.optional("body");
  const name = nameNode?.text ?? "{closure}";
  const parameters = list.children.map((parameter) => lowerParameter(parameter, scope));
  return {
    name: node.type === "function_definition" ? qualify(scope.namespace, name) : name,
    at: nameNode?.span ?? list.span,
    extent: node.span,
    attributes: lowerAttributes(node, scope),
    doc: docblockOf(node, scope, nameNode),
    visibility: visibilityOf(node),
    isStatic: node.childOfType("static_modifier") !== undefined,
    parameters,
    returnType: lowerType(node.optional("return_type"), scope),
    nesting: once(() => node.nesting),
    body: body && once((): Body => ({
      statements: node.type === "arrow_function"
        ? [{ kind: "return", at: body.span, value: lowerExpression(body, scope) }]
        : lowerBlock(body.children, scope),
      isGenerator: node.containsOwn("yield_expression"),
    })),
  };
}

function lowerParameter(node: SyntaxNode, scope: NameScope): Parameter {
  const target = node.field("name");
  const name = target.type === "by_ref" ? target.children[0] : target;
  const common = {
    ...declared(node, name, scope),
    type: lowerType(node.optional("type"), scope),
    default: defaultOf(node, scope),
  };
  return {
    ...common,
    byReference: target !== name || node.optional("reference_modifier") !== undefined,
    isVariadic: node.type === "variadic_parameter",
    promoted: node.type === "property_promotion_parameter" || node.childOfType("property_hook_list")
      ? { ...common, ...propertyFlags(node, common.name), isPromoted: true }
      : undefined,
  };
}

function lowerProperties(node: SyntaxNode, scope: NameScope): PropertyDecl[] {
  const elements = node.children.filter(({ type }) => type === "property_element");
  return elements.map((element) => {
    const common = declared(node, element.field("name"), scope);
    return {
      ...common,
      ...propertyFlags(node, common.name),
      isPromoted: false,
      type: lowerType(node.optional("type"), scope),
      default: defaultOf(element, scope),
    };
  });
}

function propertyFlags(
  node: SyntaxNode,
  name: string,
): Pick<PropertyDecl, "visibility" | "isStatic" | "isReadonly" | "isVirtual" | "hasHooks"> {
  const hooks = node.childOfType("property_hook_list")?.children;
  return {
    visibility: visibilityOf(node),
    isStatic: node.childOfType("static_modifier") !== undefined,
    isReadonly: node.childOfType("readonly_modifier") !== undefined,
    isVirtual: hooks !== undefined && !hooks.some((hook) => usesStoredValue(hook, name)),
    hasHooks: hooks !== undefined,
  };
}

/** A hook does so by naming its own property on `$this`, and `set => ...` by its very form. */
function usesStoredValue(hook: SyntaxNode, property: string): boolean {
  const body = hook.optional("body");
  if (!body) return false;
  if (body.type !== "compound_statement" && hook.childOfType("name")!.text.toLowerCase() === "set") return true;
  return hook.descendantsOfType("member_access_expression", "nullsafe_member_access_expression", "string_property")
    .some(({ children }) => children[0].text === "$this" && children.at(-1)!.text === property);
}

function defaultOf(node: SyntaxNode, scope: NameScope): Expression | undefined {
  const value = node.optional("default_value");
  return value && lowerExpression(value, scope);
}

function declared(node: SyntaxNode, name: SyntaxNode, scope: NameScope): Declared {
  return {
    name: name.type === "variable_name" ? name.text.slice(1) : name.text,
    at: name.span,
    attributes: lowerAttributes(node, scope),
    doc: docblockOf(node, scope, name),
  };
}

/** Who may read it: `private(set)` says nothing of that. */
function visibilityOf(node: SyntaxNode): Visibility {
  const modifier = node.children.find(({ type, text }) => type === "visibility_modifier" && !text.endsWith(")"));
  return (modifier?.text.toLowerCase() ?? "public") as Visibility;
}

function namesIn(clause: SyntaxNode | undefined, scope: NameScope): string[] {
  return (clause?.children ?? []).filter(({ type }) => type !== "use_list")
    .map(({ text }) => resolveClassName(text, scope));
}

function lowerTraitRule(node: SyntaxNode, scope: NameScope): TraitRule {
  const [subject, ...losers] = node.children;
  const [trait, method] = subject.type === "name" ? [undefined, subject] : subject.children;
  const rule = { trait: trait && resolveClassName(trait.text, scope), method: method.text };
  if (node.type === "use_instead_of_clause") {
    return { ...rule, insteadOf: losers.map(({ text }) => resolveClassName(text, scope)) };
  }
  return {
    ...rule,
    insteadOf: [],
    alias: node.optional("alias")?.text,
    visibility: node.childOfType("visibility_modifier") && visibilityOf(node),
  };
}

function lowerAttributes(node: SyntaxNode, scope: NameScope): Attribute[] {
  return (node.optional("attributes")?.children ?? []).flatMap((group) => group.children).map((attribute) => {
    const [name, list] = attribute.children;
    return {
      name: resolveClassName(name.text, scope),
      written: name.text,
      arguments: lowerArguments(list, scope),
      at: name.span,
    };
  });
}

function lowerType(node: SyntaxNode | undefined, scope: NameScope): PhpType | undefined {
  if (!node) return undefined;
  const members = node.children.map((member) => lowerType(member, scope)!);
  if (node.type === "optional_type") return unionType([...members, keywordType("null")]);
  if (node.type === "intersection_type" && members.length > 1) return { kind: "intersection", members };
  if (members.length > 0) return unionType(members);
  const written = node.text;
  if (NATIVE_KEYWORDS.test(written.toLowerCase())) return keywordType(written.toLowerCase());
  return { kind: "class", name: resolveClassName(written, scope), written, arguments: [] };
}
