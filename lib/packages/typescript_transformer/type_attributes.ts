/** The attributes with which typescript-transformer gives a class or a property its type outright. */
import { isRecord, type Json } from "../../base/json.ts";
import { knownValues } from "../../eval/values/array.ts";
import { toData } from "../../eval/values/data.ts";
import { type TypeContext, valueOfType } from "../../eval/declared.ts";
import { instanceOf } from "../../eval/values/value.ts";
import type { ClassDecl, Declared } from "../../php/ast.ts";
import { parseDocType } from "../../php/doc_type.ts";
import { namespaceOf, resolveClassName } from "../../php/names.ts";
import { codeAndHoles, trimmedType } from "../../types/script.ts";
import * as ts from "../../types/type.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { type AttributeUse, readAttribute } from "../../laravel/runtime/attributes.ts";
import { caseValue } from "../../laravel/runtime/enum_cases.ts";
import type { JsonForm } from "../../laravel/runtime/json_form.ts";
import { transformerAttribute } from "./marker.ts";
import { typeParametersOf } from "./type_parameters.ts";

const LITERAL = transformerAttribute("LiteralTypeScriptType", "typeScript", "additionalImports", "references");
const PHP_TYPE = transformerAttribute("TypeScriptType", "type");
const RECORD = transformerAttribute("RecordTypeScriptType", "keyType", "valueType", "array");

/** `%Name%`, `App.Data.UserData`, `\App\Data\UserData` or `UserData`, but not a key or a parameter. */
const TYPE_NAME = /%(\w+)%|(?<![\w$\\]|[^.]\.)(?!(?<!\?\s*)[\w$]+\??\s*:)\\?[A-Z][\w$]*(?:[.\\][A-Za-z_][\w$]*)*/g;

interface AttributeSite {
  readonly declaration: Declared;
  /** The class whose text holds the attribute. */
  readonly origin: ClassDecl;
  readonly context: TypeContext;
  readonly json: JsonForm;
  readonly names: LiteralNames;
}

/** What the names in literal TypeScript may stand for, besides classes by their own names. */
export interface LiteralNames {
  /** The type parameters of the type that is being written. */
  readonly parameters: readonly string[];
  marked(): ReadonlyMap<string, string>;
}

export function attributedType(app: Runtime, site: AttributeSite): ts.Type | undefined {
  const [literal, phpType, record] = [LITERAL, PHP_TYPE, RECORD].map((kind) => {
    return readAttribute(app, kind, { declaration: site.declaration, owner: site.origin });
  });
  const fromPhp = (text: string): ts.Type => typeOfPhp(app, text, site);
  if (literal) {
    return textOrShape(
      literal.data("typeScript"),
      (code) => typeOfLiteral(app, code, { ...site, use: literal }),
    );
  }
  if (phpType) return textOrShape(phpType.data("type"), fromPhp);
  const value = textOrShape(record?.data("valueType"), fromPhp);
  if (!record || !value) return undefined;
  const key = fromPhp(record.text("keyType") ?? "string");
  const isKey = ts.membersOf(key).every(({ kind }) => kind === "keyword" || kind === "literal" || kind === "reference");
  return ts.record(record.data("array") ? ts.array(value) : value, isKey ? key : ts.STRING);
}

/** These attributes take one type, or an array of them that makes an object. */
function textOrShape(data: Json | undefined, convert: (text: string) => ts.Type): ts.Type | undefined {
  if (typeof data === "string") return convert(data);
  if (!isRecord(data)) return undefined;
  return ts.object(
    Object.entries(data).map(([key, item]) => ({
      name: key.replace(/\?$/, ""),
      optional: key.endsWith("?"),
      type: textOrShape(item as Json, convert) ?? ts.UNKNOWN,
    })),
  );
}

/** A PHPDoc type that stands in an attribute. */
export function typeOfPhp(
  app: Runtime,
  text: string,
  { origin, context, json }: Pick<AttributeSite, "origin" | "context" | "json">,
): ts.Type {
  // `Foo::class` gives a full name without its leading backslash.
  const qualified = text.replace(
    /(?<![\w\\])\w+(?:\\\w+)+/g,
    (name) => app.project.hasClass(name) ? `\\${name}` : name,
  );
  const parsed = parseDocType(qualified, origin.scope);
  if (!parsed || parsed.rest !== "") return json.unknown(`"${text}" is not a PHP type`);
  return json.typeOf(app.payloads.run(() => valueOfType(app.payloads, parsed.type, context)));
}

/** The names of the project's classes in the code become references, so that it compiles in every layout. */
export function typeOfLiteral(
  app: Runtime,
  written: string,
  { use, origin, json, names }: Pick<AttributeSite, "origin" | "json" | "names"> & { use?: AttributeUse },
): ts.Type {
  const { project, deployment } = app;
  const code = trimmedType(written);
  if (code === "") return json.unknown("the literal type is empty");
  const imports = (knownValues(use?.value("additionalImports")) ?? []).flatMap((one) => {
    const [from, names] = ["path", "names"].map((name) => toData(deployment.property(one, name)));
    return [names ?? []].flat().map((name) => ({ name: String(name), from: importPath(String(from)) }));
  });
  const references = use?.data("references");
  const ownParameters = typeParametersOf(app, origin).map(({ name }) => name);
  const parts: (string | ts.Type)[] = [];
  let end = 0;
  for (const { 0: word, 1: placeholder, index } of codeAndHoles(code).matchAll(TYPE_NAME)) {
    if (imports.some(({ name }) => name === word)) continue;
    const candidates = placeholder
      ? [String(isRecord(references) ? references[placeholder] : "")]
      : classesCalled(app, word, { origin, names });
    const className = candidates.find((candidate) => project.findClass(candidate));
    const isParameter = ownParameters.includes(word);
    // A subclass has the literal, but may not have the parameter.
    const type = isParameter
      ? names.parameters.includes(word) ? ts.named(word) : json.unknown(`what ${word} stands for is not declared`)
      : className
      ? json.typeOf(instanceOf(project.findClass(className)!.name))
      : typeOfCase(app, word, { origin, names });
    if (!type || (type.kind === "unknown" && !placeholder && !/[.\\]/.test(word) && !isParameter)) continue;
    // The code may give type arguments of its own.
    parts.push(
      code.slice(end, index),
      type.kind === "reference" && code[index + word.length] === "<" ? ts.reference(type.id) : type,
    );
    end = index + word.length;
  }
  return ts.verbatim([...parts, code.slice(end)].filter((part) => part !== ""), imports);
}

/** `App.Enums.Status.Draft` is a type only beside a TypeScript `enum`. Its value is one in every style. */
function typeOfCase(app: Runtime, word: string, site: Pick<AttributeSite, "origin" | "names">): ts.Type | undefined {
  const [, enumName, name] = /^(.+)\.(\w+)$/.exec(word) ?? [];
  const owner = enumName && classesCalled(app, enumName, site).map((one) => app.project.findClass(one)).find(Boolean);
  const value = owner && owner.cases.has(name) ? caseValue(app, owner, name) : undefined;
  return value === undefined || typeof value === "object" ? undefined : ts.literal(value);
}

/** The likeliest first. typescript-transformer writes a class under its marker's name, in its own namespace. */
function classesCalled(
  { project }: Runtime,
  word: string,
  { origin, names }: Pick<AttributeSite, "origin" | "names">,
): string[] {
  const marked = (name: string): string | [] => names.marked().get(name) ?? [];
  return [
    marked(word.includes(".") ? word : `${namespaceOf(origin.name).replaceAll("\\", ".")}.${word}`),
    word.replaceAll(".", "\\").replace(/^\\/, ""),
    resolveClassName(word, origin.scope),
    marked(word),
    project.ownClassesNamed(word),
  ].flat();
}

/** Such a path names a file, relative to the output folder. */
function importPath(path: string): string {
  const specifier = path.replace(/(?:\.d)?\.tsx?$/, "");
  return /^[.@~]/.test(specifier) ? specifier : `./${specifier}`;
}
