/** Which generators a run is for. */
import type { Diagnostics } from "./base/diagnostic.ts";
import { suggestion } from "./base/suggest.ts";
import { type Config, CONFIG_FILE, type GeneratorName, GENERATORS } from "./config/config.ts";
import { PHP_CONFIG_FILE } from "./generators/annotations/settings.ts";
import type { ProjectFiles } from "./project/files.ts";
import type { Options } from "./options.ts";

/** The generators that run only when `only` or `with` names them. */
const OPT_IN: readonly GeneratorName[] = ["responses", "env", "zod", "yup", "client", "react-query", "postman"];

/** The generators whose output another one imports. */
const NEEDS: Readonly<Record<string, readonly GeneratorName[]>> = {
  zod: ["requests"],
  yup: ["requests"],
  client: ["requests", "responses"],
  "react-query": ["requests", "responses", "client"],
  postman: ["requests", "responses"],
};

export interface ProjectTraits {
  readonly config: Config;
  /** Whether all its config is that of laravel-ts-annotations. Such a project expects no other files. */
  readonly isAnnotationsOnly: boolean;
}

export function hasOnlyAnnotationsConfig(files: ProjectFiles, { configPath = CONFIG_FILE }: Options): boolean {
  return !files.read(configPath) && files.read(PHP_CONFIG_FILE) !== undefined;
}

export function chooseGenerators(options: Options, { config, isAnnotationsOnly }: ProjectTraits): GeneratorName[] {
  if (options.output !== undefined && options.subject === undefined) return ["annotations"];
  const wantsInferred = (options.layout ?? options.outDir ?? options.subject) !== undefined;
  const defaults = isAnnotationsOnly && !wantsInferred
    ? ["annotations"]
    : GENERATORS.filter((name) => !OPT_IN.includes(name));
  const names = [...options.only ?? [...config.only ?? defaults, ...config.with], ...options.with ?? []];
  const { preset } = config.client;
  if (names.includes("client") && (preset === "api" || preset === "spa")) names.push("react-query");
  return knownGenerators([...names, ...knownGenerators(names).flatMap((name) => NEEDS[name] ?? [])]);
}

/** Each once, in their own order. */
export function knownGenerators(names: readonly string[]): GeneratorName[] {
  return GENERATORS.filter((name) => names.includes(name));
}

export function checkGeneratorNames(options: Options, diagnostics: Diagnostics): void {
  for (const name of [...options.only ?? [], ...options.with ?? []]) {
    if (knownGenerators([name]).length > 0) continue;
    diagnostics.error("unknown-generator", {
      message: `There is no generator "${name}"`,
      help: suggestion(name, GENERATORS),
    });
  }
}
