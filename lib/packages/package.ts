import type { Extension } from "../laravel/stages.ts";

/** What typeferry knows of a Composer package, so that the output is the same with and without its source. */
export interface Package extends Extension {
  /** As Composer spells it. */
  readonly name: string;
  /** The tables that its own migrations create, so that a warning can say what is missing without `vendor/`. */
  readonly tables?: RegExp;
}
