/** What files say about a project's out folders, for the host's search for one that is no longer used. */
import { Diagnostics, type TextFile } from "./base/diagnostic.ts";
import { unicodeText } from "./base/encoding.ts";
import { CONFIG_FILE, GENERATORS, loadConfig } from "./config/config.ts";
import { stampOf } from "./emit/ownership.ts";
import type { Result } from "./result.ts";

export { CONFIG_FILE };

/** Every layout writes a file with one of these names, unless `output.file` names its only one. */
const LANDMARKS = new Set<string>([...GENERATORS, "index", "types", "contract"]);

export function isLandmark(path: string): boolean {
  return LANDMARKS.has(/([^/]+?)(?:\.d\.ts|\.ts|\.json)$/.exec(path)?.[1] ?? "");
}

/** The out folder that a file was written for, and by which generators. `undefined` for a file that is not ours. */
export function originOf(path: string, text: string): { folder: string; generators: readonly string[] } | undefined {
  const stamp = stampOf(text);
  if (!stamp || !`/${path}`.endsWith(`/${stamp.path}`)) return undefined;
  return { folder: path.slice(0, -stamp.path.length).replace(/\/$/, ""), generators: stamp.generators };
}

/** The result's out folder, if it holds none of this run's output yet. */
export function newOutFolder({ files, stale, found }: Result): { folder: string; generators: Set<string> } | undefined {
  const origins = [];
  for (const [path, text] of files) {
    const origin = originOf(path, text);
    if (origin && found?.get(path) !== undefined) return undefined;
    if (origin) origins.push(origin);
  }
  if (origins.length === 0 || stale.length > 0) return undefined;
  return { folder: origins[0].folder, generators: new Set(origins.flatMap(({ generators }) => generators)) };
}

/** The out folders that a config file, a script or a Vite config names. Another config also stands for the default. */
export function foldersNamedIn({ path, text }: TextFile, { isActive }: { isActive: boolean }): string[] {
  const named = [...unicodeText(text).matchAll(/(?:--out-dir[= ]\s*|\boutDir["']?\s*:\s*)(?:\\?["'`])?([^\s"'`\\]+)/g)];
  if (named.length > 0 || isActive || !/(?:^|\/)[^/]*typeferry[^/]*\.json$/.test(path)) {
    return named.map(([, folder]) => folder);
  }
  const diagnostics = new Diagnostics();
  const { config } = loadConfig({ path, text }, diagnostics);
  return diagnostics.hasErrors ? [] : [config.outDir];
}
