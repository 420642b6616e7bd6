import type { Diagnostics } from "./base/diagnostic.ts";
import { ofScript } from "./base/faults.ts";
import type { Sources } from "./base/sources.ts";
import { type Config, CONFIG_FILE, loadConfig } from "./config/config.ts";
import { openRuntime, type Runtime } from "./laravel/runtime/mod.ts";
import { PACKAGES } from "./packages/mod.ts";
import { ProjectFiles } from "./project/files.ts";
import type { Options } from "./options.ts";

/** A project with its config; `undefined` if there are errors so far, which are then the config's or the options'. */
export function openCodebase(
  sources: Sources,
  options: Options & { adjust?(config: Config): Config },
  diagnostics: Diagnostics,
): Runtime | undefined {
  const files = new ProjectFiles(sources, diagnostics, options.cache);
  const { onParse } = options;
  files.onParse = onParse && ((path) => ofScript(() => onParse(path)));
  const configFile = files.read(options.configPath ?? CONFIG_FILE);
  if (!configFile && options.configPath !== undefined) {
    diagnostics.error("invalid-config", { message: `The config file ${options.configPath} does not exist` });
  }
  const { config, locate } = loadConfig(configFile, diagnostics);
  if (diagnostics.hasErrors) return undefined;
  const { outDir = config.outDir, layout = config.layout } = options;
  const { from = config.routes.from, actions = config.routes.actions, named = config.routes.named } = options.routes ??
    {};
  const routes = { ...config.routes, from, actions, named };
  return openRuntime(
    files,
    {
      config: { ...options.adjust?.(config) ?? config, outDir, layout, routes },
      locate,
      mappers: options.mappers,
      extensions: PACKAGES,
    },
    diagnostics,
  );
}
