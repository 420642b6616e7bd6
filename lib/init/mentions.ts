/** Where a project's build files name a tool. */
import type { TextFile } from "../base/diagnostic.ts";
import type { ProjectFiles } from "../project/files.ts";

const VITE_CONFIGS = ["ts", "js", "mts", "mjs", "cts", "cjs"].map((extension) => `vite.config.${extension}`);
const SCRIPTS = ["composer.json", "package.json", "Makefile", "Dockerfile", ".gitlab-ci.yml", "lefthook.yml"];
const SCRIPT_FOLDERS = [".github/workflows", ".husky"];

export function viteConfigs(files: ProjectFiles): TextFile[] {
  return VITE_CONFIGS.flatMap((path) => files.read(path) ?? []);
}

export function buildFiles(files: ProjectFiles): TextFile[] {
  const paths = [...SCRIPTS, ...SCRIPT_FOLDERS.flatMap((folder) => files.list(folder))];
  return [...viteConfigs(files), ...paths.flatMap((path) => files.read(path) ?? [])];
}

/** `Makefile:12` for each line that holds one of the words. */
export function linesWith(files: readonly TextFile[], words: readonly string[]): string[] {
  return files.flatMap(({ path, text }) =>
    text.split("\n").flatMap((line, index) => words.some((word) => line.includes(word)) ? [`${path}:${index + 1}`] : [])
  );
}
