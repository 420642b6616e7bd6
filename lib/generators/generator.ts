import type { GeneratorName } from "../config/config.ts";
import type { Recipe } from "../laravel/runtime/catalog.ts";
import type { Serialiser } from "../laravel/runtime/json_form.ts";
import type { Stages } from "../laravel/stages.ts";

/** A feature that infers declarations. */
export interface Generator {
  readonly name: GeneratorName;
  /** Every generator is opened, whether or not it is run, since the others meet its classes too. */
  open(app: Stages): OpenGenerator;
}

export interface OpenGenerator {
  /** How an object of one of its classes refers to that class's declaration. */
  readonly serialiser?: Serialiser;
  /** The same, for any class that nothing else knows. */
  readonly fallback?: Serialiser;
  /** Its own declarations. It is called once at most. */
  list(): readonly Recipe[];
}
