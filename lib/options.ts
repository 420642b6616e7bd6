import type { Layout } from "./config/output.ts";
import type { Emitter } from "./emit/custom.ts";
import type { SyntaxCache } from "./project/syntax_cache.ts";
import type { TypeMapper } from "./types/mapper.ts";

export { LAYOUTS } from "./config/output.ts";
export { SyntaxCache } from "./project/syntax_cache.ts";

/** What to generate. Each of these wins over the project's config. */
export interface Options {
  /** The config file, relative to the project root. Default: `typeferry.json`, if there is one. */
  readonly configPath?: string;
  /** Run only these generators. */
  readonly only?: readonly string[];
  /** Run these generators as well. */
  readonly with?: readonly string[];
  /** Write only the annotation output with this key. */
  readonly output?: string;
  /** The folder for everything but annotations, relative to the project root. */
  readonly outDir?: string;
  /** How declarations are spread over files. */
  readonly layout?: Layout;
  /** Settings of the `routes` section. `from` is relative to the project root. */
  readonly routes?: { readonly from?: string; readonly actions?: boolean; readonly named?: boolean };
  /** Give one self-contained module as `text`, and no files. */
  readonly print?: boolean;
  /** Print only this class, or the classes in this PHP file, with what they refer to. Implies `print`. */
  readonly subject?: string;
  /** Types of your choice for classes, casts and column types. They are asked in order, before the config's `mappings`. */
  readonly mappers?: readonly TypeMapper[];
  /** Output formats of your own. They do not run with `print` or `subject`. */
  readonly emitters?: readonly Emitter[];
  /** What earlier runs on this project have parsed. */
  readonly cache?: SyntaxCache;
  /** Told of each PHP file that the run parses, for showing progress. */
  readonly onParse?: (path: string) => void;
}
