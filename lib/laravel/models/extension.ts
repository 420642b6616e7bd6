import type { ClassDecl } from "../../php/ast.ts";
import type { Value } from "../../eval/values/value.ts";
import type { Runtime } from "../runtime/mod.ts";
import type { SchemaStage } from "../schema/mod.ts";
import type { Type } from "../../types/type.ts";

/** Where a package can join in the models stage. Each member gives `undefined`, or nothing, for what is not its own. */
export interface ModelExtension {
  /** What a cast class makes of a column that is not `NULL`: in PHP, in JSON, or both. */
  cast?(app: Runtime, cast: ClassCast): Partial<CastResult> | undefined;
  /** The types that one class or trait gives outright to the fields of a model or a resource. */
  fieldTypes?(app: Runtime, owner: ClassDecl): readonly FieldOverride[];
  /** The model that a class, such as a resource, is declared to stand for. */
  modelBehind?(app: Runtime, owner: ClassDecl): string | undefined;
  /** Where a model's rows are, if a parent or a trait decides that. */
  storage?(app: SchemaStage, ancestors: readonly string[]): ModelStorage | undefined;
}

/** `Money::class . ':EUR,2'`, taken apart. */
export interface ClassCast {
  readonly className: string;
  readonly args: readonly string[];
}

/** A cast's result. `json` is given where the model serialises it to something other than the value's own form. */
export interface CastResult {
  readonly php: Value;
  readonly json?: Value;
}

export interface FieldOverride {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
  /** Where it was given. */
  readonly origin: string;
}

export interface ModelStorage {
  readonly connection?: string;
  /** Whether the rows are in arrays, files or a database without columns. */
  readonly isTableless?: boolean;
}
