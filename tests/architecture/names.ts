/** Guards on what things are called, and on where a package may be named. */
import ts from "typescript";
import { layerOf } from "./imports.ts";
import { descendantsOf, finding, isExported, isShipped } from "./modules.ts";

export function typesDeclaredTwice(modules) {
  const isType = (node) =>
    ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);
  const types = modules.filter(({ path }) => !isShipped(path)).flatMap(({ nodes }) => nodes.filter(isType));
  return [...Map.groupBy(types, ({ name }) => name.text)].filter(([, namesakes]) => namesakes.length > 1)
    .flatMap(([name, namesakes]) => namesakes.map((node) => finding(node, `declares ${name}`)));
}

/** The framework, what it is built on, the app's own namespaces, and ours. */
const OWN_NAMESPACES = new Set(["Illuminate", "Symfony", "Carbon", "Psr", "App", "Database", "Typeferry"]);
const OWN_PACKAGES = /^(?:laravel\/framework|nesbot\/carbon|illuminate\/.*|symfony\/.*)$/;

/** The first segment of a qualified name. In a pattern, it may be one of several, and the separator is escaped. */
const NAMESPACE = /(?<![\w\0]\\{0,2}|\)\??\\{0,2})([A-Z]\w+)(?=(?:\|[\w|]+)?\)?\\)/g;

/** Looks in strings, templates and regular expressions. A comment may name a package as an example. */
export function packagesNamedInLaravel(modules) {
  const vendors = new Set(builtInPackages(modules).map((name) => name.split("/")[0]));
  const strings = modules.filter(({ path }) => layerOf(path) === "laravel").flatMap(({ nodes }) => nodes)
    .filter((node) => !node.parent?.moduleSpecifier).map((node) => ({ node, text: textOf(node) })).filter(({ text }) =>
      text
    );
  // A name may be written from its middle, as in `Http\Kernel`.
  const ownSegments = new Set([
    ...OWN_NAMESPACES,
    ...strings.flatMap(({ text }) => text.match(/(?:\w+|\0)(?:\\\w+)+/g) ?? []).map((name) => name.split("\\"))
      .filter(([root]) => OWN_NAMESPACES.has(root) || root === "\0").flatMap((segments) => segments.slice(0, -1)),
  ]);
  return strings.filter(({ node }) => calleeOf(node) !== "eloquent").flatMap(({ node, text }) => {
    const namespaces = [...text.matchAll(NAMESPACE)].map(([, root]) => root).filter((root) => !ownSegments.has(root));
    const isAskedOfComposer = /\bcomposer\.\w+$/.test(calleeOf(node));
    const packages = [...text.matchAll(/(?<![\w-])([a-z][\w-]*)\/[a-z][\w-]*/g)]
      .filter(([name, vendor]) => (vendors.has(vendor) || isAskedOfComposer) && !OWN_PACKAGES.test(name))
      .map(([name]) => name);
    return [...new Set([...namespaces, ...packages])].map((name) => finding(node, `names ${name}`));
  });
}

/** With `\0` for each hole of a template, and a pattern's escapes undone. */
function textOf(node) {
  const unescaped = (pattern) => pattern.replace(/\\(.)/g, (_, next) => next === "\\" || next === "/" ? next : " ");
  if (ts.isRegularExpressionLiteral(node)) return unescaped(node.text);
  if (!ts.isStringLiteralLike(node) && !ts.isTemplateExpression(node)) return undefined;
  const parts = ts.isTemplateExpression(node)
    ? [node.head, ...node.templateSpans.map(({ literal }) => literal)]
    : [node];
  const isRaw = ts.isTaggedTemplateExpression(node.parent);
  return parts.map(({ text, rawText }) => isRaw ? rawText.replace(/\\[a-z]/g, " ").replaceAll("\\\\", "\\") : text)
    .join("\0");
}

/** The function that a string is passed to. `eloquent()` puts the framework's namespace before it. */
function calleeOf({ parent }) {
  return ts.isCallExpression(parent) ? parent.expression.getText() : "";
}

/** The Composer names that the files of `lib/packages/` hold. */
function builtInPackages(modules) {
  return modules.filter(({ path }) => layerOf(path) === "packages").flatMap(({ nodes }) => nodes)
    .filter((node) => ts.isPropertyAssignment(node) && node.name.text === "name")
    .map(({ initializer }) => initializer.text ?? "").filter((name) => /^[\w-]+\/[\w.-]+$/.test(name));
}

const LIST = "lib/packages/mod.ts";

/** Each file or folder in `lib/packages/` gives `PACKAGES` something, and no `Package` that is exported is left out. */
export function unlistedPackages(modules) {
  const partOf = (path) => path.split("/")[2];
  const { nodes, declarationOf } = modules.find(({ path }) => path === LIST);
  const list = nodes.find((node) => ts.isVariableDeclaration(node) && node.name.text === "PACKAGES").initializer;
  const listed = descendantsOf(list).filter(ts.isIdentifier).flatMap((name) => declarationOf(name) ?? []);
  const parts = new Set(listed.map((one) => partOf(one.getSourceFile().fileName.slice(1))));
  const own = modules.filter(({ path }) =>
    layerOf(path) === "packages" && ![LIST, "lib/packages/package.ts"].includes(path)
  );
  return own.flatMap(({ path, file }) => {
    if (!parts.has(partOf(path))) return finding(file, "is not in the list");
    return file.statements.filter((one) => ts.isVariableStatement(one) && isExported(one))
      .flatMap(({ declarationList }) => declarationList.declarations)
      .filter((one) => /^(?:readonly )?Package(?:\[\])?$/.test(one.type?.getText() ?? "") && !listed.includes(one))
      .map((one) => finding(one, `${one.name.text} is not in the list`));
  });
}

const GENERATED = /^\/\/ Generated (?:from \S+ )?by `deno task (\w+)`\. Do not edit\.\n/;

/**
 * Takes texts by path, and the tasks of `deno.json`. A file is taken for generated if it is in `wasm/`, if the formatter
 * must skip it, or if a comment in it says so.
 */
export function unmarkedGeneratedFiles(texts, tasks) {
  return Object.entries(texts)
    .filter(([path, text]) => path.startsWith("wasm/") || /^\/\/ (?:deno-fmt-ignore-file|.*Do not edit)/m.test(text))
    .filter(([, text]) => !Object.hasOwn(tasks, GENERATED.exec(text)?.[1]))
    .map(([path]) => `${path}:1 does not say which task makes it`);
}
