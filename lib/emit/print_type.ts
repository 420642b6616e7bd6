import { codeOnly } from "../types/script.ts";
import { type Field, named, type Type, type TypeOf, union } from "../types/type.ts";
import { braced, indented, jsDoc, LINE_WIDTH, propertyKey, quote, type Style, templateLiteral } from "./syntax.ts";

/** What printing needs to know about the file that it prints into. */
export interface PrintContext {
  readonly style: Style;
  /** What a declaration is called here. Asking makes the file import it. */
  nameOf(id: string): string;
  /** What one of TypeScript's own types is called here, where a declaration may have taken its name. */
  globalName(name: string): string;
  /** What a type parameter, or another name that is in scope, is called here. */
  localName(name: string): string;
  /** A piece of a user's TypeScript as it reads here. Asking makes the file import what it needs. */
  userCode(code: string, imports: TypeOf<"verbatim">["imports"]): string;
}

/** How tightly a printed type binds: anything looser than its place allows gets parentheses. */
const Binding = { Loosest: 0, Union: 1, Intersection: 2, Atom: 3 } as const;

export function printType(type: Type, context: PrintContext, tightness: number = Binding.Loosest): string {
  const text = printBare(type, context);
  return bindingOf(type) < tightness ? `(${text})` : text;
}

function printBare(type: Type, context: PrintContext): string {
  const print = (inner: Type, tightness?: number): string => printType(inner, context, tightness);
  const applied = (name: string, typeArguments: readonly Type[]): string => {
    return typeArguments.length === 0
      ? name
      : `${name}<${typeArguments.map((argument) => print(argument)).join(", ")}>`;
  };
  switch (type.kind) {
    case "keyword":
      return type.name;
    case "unknown":
      return "unknown";
    case "literal":
      return typeof type.value === "string" ? quote(type.value, context.style) : String(type.value);
    case "template":
      return templateLiteral(type.parts, (hole: Type) => print(hole));
    case "array":
      return `${print(type.element, Binding.Atom)}[]`;
    case "tuple":
      return `[${type.elements.map((element) => print(element)).join(", ")}]`;
    case "record":
      return applied(context.globalName("Record"), [type.key, type.value]);
    case "object":
      return printObject(type, context);
    case "union":
      return type.members.map((member) => print(member, Binding.Union)).join(" | ");
    case "intersection":
      return type.members.map((member) => print(member, Binding.Intersection)).join(" & ");
    case "reference":
      return applied(context.nameOf(type.id), type.arguments);
    case "named":
      return applied(context.localName(type.name), type.arguments);
    case "global":
      return applied(context.globalName(type.name), type.arguments);
    case "verbatim":
      return type.parts.map((part) =>
        typeof part === "string" ? context.userCode(part, type.imports) : print(part, Binding.Atom)
      ).join("");
  }
}

function bindingOf(type: Type): number {
  if (type.kind === "union") return Binding.Union;
  if (type.kind === "intersection") return Binding.Intersection;
  if (type.kind !== "verbatim") return Binding.Atom;
  let outside = codeOnly(type.parts.map((part) => typeof part === "string" ? part : "T").join("")).replaceAll(
    "=>",
    "?",
  );
  for (let before = ""; before !== outside;) {
    [before, outside] = [outside, outside.replace(/\([^()]*\)|\{[^{}]*\}|\[[^[\]]*\]|<[^<>]*>/g, "")];
  }
  if (/\?|^\s*[|&]/.test(outside)) return Binding.Loosest;
  return outside.includes("|") ? Binding.Union : /&|\w\s+\w/.test(outside) ? Binding.Intersection : Binding.Atom;
}

function printObject(type: TypeOf<"object">, context: PrintContext): string {
  if (type.fields.length === 0 && !type.rest) return `${context.globalName("Record")}<string, never>`;
  const members = printMembers(type, context);
  const { semicolon } = context.style;
  const inline = `{ ${members.map((member) => member.slice(0, member.length - semicolon.length)).join("; ")} }`;
  const fits = inline.length <= LINE_WIDTH - 30 && !inline.includes("\n") && type.fields.every(({ doc }) => !doc);
  return fits ? inline : braced(members, context.style);
}

/** The lines inside an object type's braces. */
export function printMembers({ fields, rest }: TypeOf<"object">, context: PrintContext): string[] {
  const lines = fields.flatMap((field) => printField(field, context));
  if (!rest) return lines;
  // An index signature has to admit the named members too.
  const absent = fields.some(({ optional }) => optional) ? [named("undefined")] : [];
  const anyMember = union(rest, ...fields.map(({ type }) => type), ...absent);
  return [...lines, `[key: string]: ${printType(anyMember, context)}${context.style.semicolon}`];
}

function printField({ name, type, optional, readonly, doc }: Field, context: PrintContext): string[] {
  const { style } = context;
  const head = `${readonly ? "readonly " : ""}${propertyKey(name, style)}${optional ? "?" : ""}:`;
  return [...jsDoc(doc), `${head} ${printType(type, context)}${style.semicolon}`];
}

/** What follows the `=` of an alias: a long union gets a line for each member. */
export function printAliased(type: Type, context: PrintContext): string {
  if (type.kind === "object" && type.fields.length > 0) return ` ${braced(printMembers(type, context), context.style)}`;
  const inline = printType(type, context);
  if (type.kind !== "union" || inline.length <= LINE_WIDTH - 30) return ` ${inline}`;
  const members = type.members.map((member) =>
    `| ${printType(member, context, Binding.Union).replaceAll("\n", "\n  ")}`
  );
  return `\n${indented(members, context.style).join("\n")}`;
}
