import type { GeneratorName } from "../config/config.ts";
import type { Stages } from "../laravel/stages.ts";
import type { Recipe } from "../laravel/runtime/catalog.ts";

/** A feature that infers declarations. */
export interface Generator {
  readonly name: GeneratorName;
  /**
   * Teaches the app what the feature's classes do and how they become JSON, whether or not it is run, since other
   * generators meet those classes too. It gives the function that lists its own declarations.
   */
  install(app: Stages): () => readonly Recipe[];
}
