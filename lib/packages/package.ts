import type { Extension } from "../laravel/stages.ts";

/** What typeferry knows of a Composer package, so that the output is the same with and without its source. */
export interface Package extends Extension {
  /** As Composer spells it. */
  readonly name: string;
  /**
   * Leaves the package out of projects that do not install it. Set it if the package has names that an app might define
   * itself, such as a function, a column type or a macro, since a package's meaning wins over the app's.
   */
  readonly onlyIfInstalled?: boolean;
  /** The tables that its own migrations create, so that a warning can say what is missing without `vendor/`. */
  readonly tables?: RegExp;
}
