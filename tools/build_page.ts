/** Puts the files of lib/serve/page/ into a module, as a browser needs them: a published package cannot read files. */
import ts from "typescript";

const FOLDER = new URL("../lib/serve/page/", import.meta.url);
export const PAGE_MODULE: URL = new URL("../lib/serve/page_files.ts", import.meta.url);

export function pageModule(): string {
  const entries = [...Deno.readDirSync(FOLDER)].map(({ name }) => name).sort().map((name) => {
    const source = Deno.readTextFileSync(new URL(name, FOLDER));
    const lines = (name.endsWith(".ts") ? javaScriptOf(source) : source).trimEnd().split(/\r?\n/);
    const body = lines.map((line) => `    ${JSON.stringify(line)},\n`).join("");
    return `  [${JSON.stringify(name.replace(/\.ts$/, ".js"))}, [\n${body}  ]],\n`;
  });
  return "// Generated from page/ by `deno task page`. Do not edit.\n// deno-fmt-ignore-file\n" +
    `export const PAGE_FILES: ReadonlyMap<string, readonly string[]> = new Map([\n${entries.join("")}]);\n`;
}

function javaScriptOf(source: string): string {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    rewriteRelativeImportExtensions: true,
    removeComments: true,
  };
  return ts.transpileModule(source, { compilerOptions }).outputText;
}

if (import.meta.main) Deno.writeTextFileSync(PAGE_MODULE, pageModule());
