import { resolve } from "node:path";
import type { Diagnostic } from "../base/diagnostic.ts";
import { formatDiagnostics } from "../cli/report/diagnostics.ts";
import { painterFor } from "../cli/report/style.ts";
import { FORMATTERS, projectFormatter } from "../host/formatter.ts";
import { HostError } from "../host/host_error.ts";
import type { KeptSources } from "../host/kept_sources.ts";
import { type Approval, LiveProject } from "../host/live_project.ts";
import { portablePath } from "../host/paths.ts";
import { isChange } from "../host/plan.ts";
import { findRoot } from "../host/root.ts";
import type { Options } from "../options.ts";
import type { PluginOptions } from "./options.ts";
import type { Logger, ResolvedConfig } from "./vite_api.ts";

/** Generates one project again and again, and tells Vite's logger what is new. */
export class Generation {
  readonly sources: KeptSources;
  readonly #project: LiveProject;
  readonly #options: Options;
  readonly #approve: Approval;
  readonly #logger: Logger;
  #warnings = "";
  #hasFailed = false;

  /** @throws {HostError} for a root or a formatter that does not exist. */
  constructor(options: PluginOptions, { root: viteRoot, logger }: ResolvedConfig) {
    const { only, layout, routes, formatter, strict, allowOutsideRoot } = options;
    if (formatter && !FORMATTERS.includes(formatter)) {
      const help = `choose ${FORMATTERS.join(" or ")}`;
      throw new HostError("config", { id: "usage", message: `There is no formatter "${formatter}"`, help });
    }
    const root = findRoot(viteRoot, options.root);
    const [configPath, outDir] = [options.config, options.outDir]
      .map((path) => path && (portablePath(root, resolve(root, path)) || "."));
    const format = formatter && projectFormatter(formatter, root);
    this.#project = new LiveProject({ root, allowOutsideRoot });
    this.sources = this.#project.sources;
    this.#options = { configPath, only, with: options.with, outDir, layout, routes };
    this.#approve = (result) => strict && result.diagnostics.length > 0 ? undefined : format ? format(result) : result;
    this.#logger = logger;
  }

  /** Generates from the sources as of their last `refresh`. If that fails, it gives the diagnostics as text. */
  run(): string | undefined {
    const hadFailed = this.#hasFailed;
    this.#hasFailed = true;
    try {
      const { result, changes } = this.#project.update(this.#options, this.#approve);
      if (!changes) return describe(result.diagnostics);
      this.#hasFailed = false;
      const warnings = describe(result.diagnostics);
      if (warnings !== "" && warnings !== this.#warnings) this.#logger.warn(warnings);
      this.#warnings = warnings;
      const count = changes.filter(isChange).length;
      const news = count === 0 ? "the output is up to date" : `updated ${count} ${count === 1 ? "file" : "files"}`;
      if (count > 0 || hadFailed) this.#logger.info(`typeferry: ${news}`, { timestamp: true });
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      return describe([error.diagnostic]);
    }
  }
}

export function describe(diagnostics: readonly Diagnostic[]): string {
  return formatDiagnostics(diagnostics, painterFor({ hasColour: false })).trimEnd();
}
