/** Lets the TypeScript compiler find the packages that deno.json pins, which are in Deno's cache and no node_modules. */
import { findPackageJSON } from "node:module";
import { dirname } from "node:path";
import ts from "typescript";

const MOUNT = "/mount/node_modules/";

/** The folder of the version that deno.lock gives to `importer`. */
function folderOf(name: string, importer: string): string | undefined {
  try {
    const manifest = findPackageJSON(name, importer);
    return manifest && dirname(manifest);
  } catch {
    // The compiler reports it as a module that it cannot find.
    return undefined;
  }
}

/** Resolves `vue` or `zod/mini` for a file of another package, or without `importer` for the project itself. */
export function resolvePackage(
  specifier: string,
  settings: ts.CompilerOptions,
  importer = import.meta.url,
): ts.ResolvedModuleWithFailedLookupLocations {
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  const folder = folderOf(name, importer);
  if (folder === undefined) return { resolvedModule: undefined };
  // Shown the folder as a link in a node_modules, the compiler applies its own rules for `exports` and `types`.
  const real = (path: string) => path.replace(MOUNT + name, () => folder.replaceAll("\\", "/"));
  return ts.resolveModuleName(specifier, "/mount/importer.ts", settings, {
    fileExists: (path) => ts.sys.fileExists(real(path)),
    readFile: (path) => ts.sys.readFile(real(path)),
    realpath: real,
  });
}
