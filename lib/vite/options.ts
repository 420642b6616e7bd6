import type { FormatterName } from "../host/formatter.ts";
import type { Options } from "../options.ts";

/** Each of these wins over `typeferry.json`, as the flag of the same name does. */
export interface PluginOptions extends Pick<Options, "only" | "with" | "outDir" | "layout" | "routes"> {
  /** The Laravel project, from Vite's root. Default: the nearest folder from there upwards with a `composer.json`. */
  readonly root?: string;
  /** The config file, from the Laravel project. Default: `typeferry.json`, if there is one. */
  readonly config?: string;
  /** On any warning, write nothing and fail the build. */
  readonly strict?: boolean;
  /** Allow output files outside the Laravel project. */
  readonly allowOutsideRoot?: boolean;
  /** Pass the output through the project's own install of this formatter. */
  readonly formatter?: FormatterName;
}
