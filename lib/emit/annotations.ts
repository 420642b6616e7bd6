/** The block between the markers, in the format of laravel-ts-annotations. */
import type { AnnotationEntry, AnnotationFile, EnumDeclaration } from "../types/contract.ts";
import { type BlockRange, findBlock } from "../types/markers.ts";
import { constObject, nativeEnumBody } from "./print_enum.ts";
import { type PrintContext, printMembers } from "./print_type.ts";
import { moduleSpecifier } from "./scope.ts";
import { braced, lineComment, quote, type Style } from "./syntax.ts";

const STYLE: Style = { indent: "    ", quote: "'", semicolon: ";" };
const NOTICE = "// ⚠️  Auto-generated — do not edit between these comments.";

/** The whole file: `existing` with its block replaced, or added at the end. Its markers have been checked. */
export function printAnnotationFile(file: AnnotationFile, existing = ""): string {
  const range = findBlock({ path: file.path, text: existing }, file.markers);
  return withBlock(existing, printBlock(file), range && "start" in range ? range : undefined);
}

/** `existing` with `content` in place of its block, or at its end, in the line endings that it has there. */
export function withBlock(existing: string, content: string, block: BlockRange | undefined): string {
  const lineEnd = /\r?\n/.exec(existing.slice(block?.start))?.[0] ?? /\r?\n/.exec(existing)?.[0] ?? "\n";
  const text = content.replace(/\r?\n/g, lineEnd);
  if (block) return existing.slice(0, block.start) + text + existing.slice(block.end);
  const gap = /^\ufeff?$|\n\r?\n$/.test(existing) ? "" : existing.endsWith("\n") ? lineEnd : lineEnd + lineEnd;
  return existing + gap + text + lineEnd;
}

function printBlock({ path, markers, preamble, imports, entries }: AnnotationFile): string {
  const importLines = [...Map.groupBy(imports, ({ from }) => from)].map(([from, names]) => {
    const list = names.map(({ name, alias }) => name === alias ? name : `${name} as ${alias}`).join(", ");
    return `import type { ${list} } from ${quote(moduleSpecifier(path, from), STYLE)};`;
  });
  const declared = new Set(entries.map(({ body }) => typeof body === "string" ? undefined : body.name));
  const context: PrintContext = {
    style: STYLE,
    nameOf: (id) => id,
    globalName: (name) => declared.has(name) ? `globalThis.${name}` : name,
    localName: (name) => name,
    userCode: (code) => code,
  };
  const paragraphs = [
    [markers.start, NOTICE],
    importLines,
    preamble,
    ...entries.map((entry) => printEntry(entry, { context, path })),
  ];
  return `${
    paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.join("\n")).join("\n\n")
  }\n${markers.end}`;
}

function printEntry(
  { label, body }: AnnotationEntry,
  { context, path }: { context: PrintContext; path: string },
): string[] {
  const heading = lineComment(`--- ${label} ---`);
  if (typeof body === "string") return [heading, body];
  if (body.kind === "enum") return [heading, ...printEnum(body, path)];
  const members = body.type.kind === "object" ? printMembers(body.type, context) : [];
  return [heading, `export type ${body.name} = ${braced(members, STYLE)}`];
}

/** An `enum` compiles to assignments, and one to `__proto__` is lost. A `.d.ts` compiles to nothing. */
function printEnum(declaration: EnumDeclaration, path: string): string[] {
  const { name, cases } = declaration;
  if (cases.every((one) => one.name !== "__proto__") || /\.d\.[cm]?ts$/.test(path)) {
    return [`export enum ${name} ${nativeEnumBody(declaration, STYLE)}`];
  }
  return [
    `export const ${name} = ${constObject(cases, STYLE)};`,
    `export type ${name} = (typeof ${name})[keyof typeof ${name}];`,
  ];
}
