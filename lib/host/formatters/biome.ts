/**
 * Biome formats either one text from its input, or files in place. To do all in one process without touching the
 * project, it is shown a likeness: the folders that lead to the outputs, with copies of their settings.
 */
import { dirname, join, relative, sep } from "node:path";
import { decodeText, encodeText } from "../../base/text.ts";
import {
  attempt,
  createFile,
  createFolder,
  factsOf,
  folderEntriesOf,
  linkToFolder,
  readBytes,
} from "../file_system.ts";
import { foldersUpFrom, isWithin } from "../paths.ts";
import { type FormatJob, runNode } from "./job.ts";

const CONFIGS = ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"];
/** A config, or what it can refer to. */
const SETTINGS = /\.(?:jsonc?|grit|editorconfig)$/;
/** The likeness is no repository. */
const FLAGS = ["--write", "--vcs-enabled=false", "--no-errors-on-unmatched", "--colors=off"];
/** Windows allows 32,767 characters. */
const MAX_COMMAND_LINE = 30_000;

export function formatWithBiome({ root, project, install, scratch, files }: FormatJob): string[] {
  const top = [...foldersUpFrom(project)].findLast(hasConfig) ?? project;
  const likenessOf = (location: string): string => join(scratch, relative(top, location));
  // What is outside Biome's project is not Biome's to format.
  const inside = new Map(files.flatMap(({ location, text }) => isWithin(top, location) ? [[location, text]] : []));
  if (inside.size === 0) return files.map(({ text }) => text);

  const start = isWithin(project, root) ? root : project;
  const outputFolders = new Set([...inside.keys()].map((location) => dirname(location)));
  const folders = new Set(
    [start, ...outputFolders].flatMap((folder) => [...foldersUpFrom(folder)]).filter((one) => isWithin(top, one)),
  );
  for (const folder of folders) createFolder(likenessOf(folder));
  for (const [location, text] of inside) createFile(likenessOf(location), encodeText(text));

  for (const folder of folders) {
    for (const { name } of folderEntriesOf(folder)) {
      const location = join(folder, name);
      if (folders.has(location) || inside.has(location)) continue;
      attempt(() => {
        // A config can extend one in another folder, or in a package.
        if (factsOf(location)?.isDirectory) linkToFolder(likenessOf(location), location);
        else if (SETTINGS.test(name)) createFile(likenessOf(location), readBytes(location)!);
      });
    }
  }
  // Each file is named. Given a folder, Biome would follow the links and format the project itself.
  for (const paths of commandLines([...inside.keys()].map((location) => `.${sep}${relative(start, location)}`))) {
    runNode([join(install, "bin", "biome"), "format", ...FLAGS, ...paths], likenessOf(start));
  }
  return files.map(({ location, text }) => inside.has(location) ? decodeText(readBytes(likenessOf(location))!) : text);
}

function hasConfig(folder: string): boolean {
  return CONFIGS.some((name) => factsOf(join(folder, name)));
}

function commandLines(paths: readonly string[]): string[][] {
  let length = 0;
  return [...Map.groupBy(paths, (path) => Math.floor((length += path.length + 3) / MAX_COMMAND_LINE)).values()];
}
