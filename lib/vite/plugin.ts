import { resolve } from "node:path";
import { HostError } from "../host/host_error.ts";
import { isWithin } from "../host/paths.ts";
import { DevWatch } from "./dev_watch.ts";
import { describe, Generation } from "./generation.ts";
import type { PluginOptions } from "./options.ts";
import type { BuildContext, Plugin, ResolvedConfig } from "./vite_api.ts";

/**
 * Generates in Vite's own process. A build waits for the output and fails on an error; the dev server reports the
 * error and keeps the last good output.
 *
 * @example
 * ```ts
 * export default defineConfig({ plugins: [laravel("resources/js/app.ts"), typeferry({ formatter: "prettier" })] });
 * ```
 */
export function typeferry(options: PluginOptions = {}): Plugin {
  let config: ResolvedConfig;
  let generation: Generation;

  return {
    name: "typeferry",
    enforce: "pre",
    configResolved(resolved) {
      config = resolved;
      try {
        generation = new Generation(options, config);
      } catch (error) {
        throw error instanceof HostError ? failure(describe([error.diagnostic])) : error;
      }
    },
    configureServer({ watcher }) {
      new DevWatch(generation, watcher, config).generate();
    },
    buildStart() {
      if (config.command !== "build") return;
      generation.sources.refresh();
      const problems = generation.run();
      if (this.meta.watchMode) watchSources(this, generation, resolve(config.root, config.build.outDir));
      if (problems) throw failure(problems);
    },
  };
}

/** Any event starts a build, so a folder that holds the bundle cannot be watched whole. */
function watchSources(context: BuildContext, { sources }: Generation, bundleFolder: string): void {
  const folders = sources.folders().filter(({ location, isDeep }) => isDeep && !isWithin(location, bundleFolder));
  for (const location of [...folders.map(({ location }) => location), ...sources.files()]) {
    context.addWatchFile(location);
  }
}

/** The fault is in the project, so a trace through our code would only hide the diagnostics. */
function failure(diagnostics: string): Error {
  const error = new Error(`typeferry could not generate the output.\n\n${diagnostics}\n`);
  error.stack = `${error}\n`;
  return error;
}
