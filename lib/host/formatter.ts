/** Passes a result through the Prettier or Biome that the project has installed. */
import { dirname, join, resolve } from "node:path";
import { reformat } from "../reformat.ts";
import type { Result } from "../result.ts";
import { reasonOf, withScratchFolder } from "./file_system.ts";
import { formatWithBiome } from "./formatters/biome.ts";
import type { FormatJob } from "./formatters/job.ts";
import { formatWithPrettier } from "./formatters/prettier.ts";
import { HostError } from "./host_error.ts";
import { nearestFolderWith } from "./root.ts";

export const FORMATTERS = ["prettier", "biome"] as const;

/** A code formatter that typeferry can run. */
export type FormatterName = "prettier" | "biome";

const TOOLS: Record<FormatterName, { package: string; format(job: FormatJob): string[] }> = {
  prettier: { package: "prettier", format: formatWithPrettier },
  biome: { package: "@biomejs/biome", format: formatWithBiome },
};

/**
 * One process formats all the files of a result, but for those that are the same as in the one before.
 * The function throws a {@link HostError} when the formatter is missing, may not be run, or fails.
 */
export function projectFormatter(name: FormatterName, root: string): (result: Result) => Result {
  let known = new Map<string, { readonly before: string; readonly after: string }>();

  function formatAll(texts: ReadonlyMap<string, string>): Map<string, string> {
    const fresh = [...texts].filter(([path, text]) => known.get(path)?.before !== text);
    const formatted = run(name, root, fresh.map(([path, text]) => ({ location: resolve(root, path), text })));
    fresh.forEach(([path, before], index) => known.set(path, { before, after: formatted[index] }));
    known = new Map([...known].filter(([path]) => texts.has(path)));
    return new Map([...known].map(([path, { after }]) => [path, after]));
  }

  return (result) => {
    const formatted = reformat(result, formatAll);
    if (!("spoilt" in formatted)) return formatted;
    throw new HostError("disk", {
      id: "formatter-failed",
      message: `${name} moved the stamp or the markers by which typeferry knows ${formatted.spoilt}`,
      help: `make ${name} ignore that file`,
    });
  };
}

function run(name: FormatterName, root: string, files: FormatJob["files"]): string[] {
  if (files.length === 0) return [];
  const tool = TOOLS[name];
  try {
    const project = installFolder(tool.package, [
      ...new Set([root, ...files.map(({ location }) => dirname(location))]),
    ]);
    const install = join(project, "node_modules", tool.package);
    return withScratchFolder((scratch) => tool.format({ root, project, install, scratch, files }));
  } catch (error) {
    if (error instanceof HostError) throw error;
    const [first, ...details] = reasonOf(error).split("\n");
    const help = details.join("\n").trim() || undefined;
    throw new HostError("disk", { id: "formatter-failed", message: `Cannot format with ${name}: ${first}`, help });
  }
}

function installFolder(name: string, starts: readonly string[]): string {
  for (const start of starts) {
    const folder = nearestFolderWith(join("node_modules", name, "package.json"), start);
    if (folder !== undefined) return folder;
  }
  throw new HostError("config", {
    id: "formatter-missing",
    message: `${name} is not installed in this project`,
    help: `run npm install --save-dev ${name}`,
  });
}
