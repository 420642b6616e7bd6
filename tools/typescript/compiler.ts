import ts from "typescript";
import { resolvePackage } from "./npm_packages.ts";

export const OPTIONS: ts.CompilerOptions = {
  strict: true,
  verbatimModuleSyntax: true,
  noUnusedLocals: true,
  erasableSyntaxOnly: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es2022.d.ts"],
  types: [],
};

const ROOT = "/project/";
const libraryFiles = new Map<string, ts.SourceFile | undefined>();

/**
 * What the real TypeScript compiler says about these files, under the flags that typeferry promises. They may import
 * any npm package of deno.json, unless they bring their own under `node_modules/`.
 */
export function compilerErrors(files: Readonly<Record<string, string>>, options: ts.CompilerOptions = {}): string[] {
  const settings = { ...OPTIONS, ...options };
  const texts = new Map(Object.entries(files).map(([path, text]) => [ROOT + path, text]));
  const disk = ts.createCompilerHost(settings);
  const host: ts.CompilerHost = {
    ...disk,
    getCurrentDirectory: () => ROOT,
    directoryExists: () => true,
    fileExists: (path) => texts.has(path) || (!path.startsWith(ROOT) && disk.fileExists(path)),
    readFile: (path) => texts.get(path),
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => {
        const nearby = ts.resolveModuleName(text, importer, settings, host);
        if (text.startsWith(".") || (nearby.resolvedModule && texts.has(nearby.resolvedModule.resolvedFileName))) {
          return nearby;
        }
        return resolvePackage(text, settings, texts.has(importer) ? undefined : importer);
      }),
    getSourceFile(path, version) {
      if (texts.has(path)) return ts.createSourceFile(path, texts.get(path)!, version);
      if (!libraryFiles.has(path)) libraryFiles.set(path, disk.getSourceFile(path, version));
      return libraryFiles.get(path);
    },
  };
  const roots = [...texts.keys()].filter((path) => /\.tsx?$/.test(path));
  const program = ts.createProgram(roots, settings, host);
  const found = roots.map((path) => program.getSourceFile(path))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
  return [...program.getOptionsDiagnostics(), ...found].map(({ file, start = 0, messageText }) => {
    const line = file ? file.getLineAndCharacterOfPosition(start).line : 0;
    const place = file
      ? `${file.fileName.slice(ROOT.length)}:${line + 1}: ${file.text.split("\n")[line].trim()}\n  `
      : "";
    return place + ts.flattenDiagnosticMessageText(messageText, "\n");
  });
}

/** For code that runs in a browser, as that of most front-end packages does. */
export const BROWSER: ts.CompilerOptions = { lib: ["lib.es2022.d.ts", "lib.dom.d.ts"] };
