import type { Diagnostics } from "../../base/diagnostic.ts";
import type { Config, LoadedConfig } from "../../config/config.ts";
import type { Project } from "../../project/project.ts";
import type { TypeMapper } from "../../types/mapper.ts";
import type { Discovery } from "./discovery.ts";

/** A project's source and typeferry's config for it: all that can be known without running any code. */
export interface Codebase {
  readonly config: Config;
  readonly locateSetting: LoadedConfig["locate"];
  readonly diagnostics: Diagnostics;
  /** Those of a script that runs typeferry. */
  readonly mappers: readonly TypeMapper[];
  readonly project: Project;
  readonly discovery: Discovery;
  /** The framework's major version, as `composer.lock` has it or else `composer.json` requires it; without either, the newest. */
  readonly laravelVersion: number;
  /** Its minor version; without a lock file, the newest. */
  readonly laravelMinorVersion: number;
}
