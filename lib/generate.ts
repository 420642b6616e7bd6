import { Diagnostics } from "./base/diagnostic.ts";
import type { Sources } from "./base/sources.ts";
import { suggestion } from "./base/suggest.ts";
import { CONFIG_FILE, loadConfig } from "./config/config.ts";
import { printAnnotationFile } from "./emit/annotations.ts";
import { readAnnotations } from "./laravel/annotations/mod.ts";
import { annotationSettings } from "./laravel/annotations/settings.ts";
import { App } from "./laravel/app.ts";
import { ProjectFiles } from "./project/files.ts";
import type { Options, Result } from "./run.ts";

const GENERATORS = ["annotations"];

/**
 * Reads a project and gives the files that should exist. It writes nothing, and bad input gives diagnostics, not
 * exceptions.
 *
 * @example
 * ```ts
 * const result = generate(memorySources(files), { only: ["annotations"] });
 * for (const [path, text] of result.files) console.log(path, text);
 * ```
 */
export function generate(sources: Sources, options: Options = {}): Result {
  const diagnostics = new Diagnostics();
  const files = new ProjectFiles(sources, diagnostics);
  const failed = (failure: Result["failure"]): Result => {
    return { files: new Map(), stale: [], typeCount: 0, diagnostics: diagnostics.sorted(), failure };
  };

  const configFile = files.read(options.configPath ?? CONFIG_FILE);
  if (!configFile && options.configPath !== undefined) {
    diagnostics.error("invalid-config", { message: `The config file ${options.configPath} does not exist` });
  }
  const config = loadConfig(configFile, diagnostics);
  for (const name of options.only?.filter((name) => !GENERATORS.includes(name)) ?? []) {
    diagnostics.error("unknown-generator", {
      message: `There is no generator "${name}"`,
      help: suggestion(name, GENERATORS),
    });
  }
  if (diagnostics.hasErrors) return failed("config");

  const app = new App(files, config, diagnostics);
  const settings = annotationSettings(app);
  if (options.output !== undefined && !diagnostics.hasErrors && !settings.outputs.has(options.output)) {
    const help = suggestion(options.output, [...settings.outputs.keys()]);
    diagnostics.error("unknown-output", { message: `No output is configured with the key "${options.output}"`, help });
  }
  if (diagnostics.hasErrors) return failed("config");

  const annotations = readAnnotations(app, settings, options.output);
  if (diagnostics.hasErrors) return failed("sources");
  return {
    files: new Map(annotations.map((file) => [file.path, printAnnotationFile(file, files.read(file.path)?.text)])),
    stale: [],
    typeCount: annotations.reduce((count, { entries }) => count + entries.length, 0),
    diagnostics: diagnostics.sorted(),
  };
}
