import type { Type } from "./type.ts";

/** Something in the PHP that needs a type. */
export interface Mappable {
  readonly kind: "class" | "cast" | "column";
  /** A full class name, a cast as the model spells it (`decimal:2`), or a column's type (`point`). */
  readonly name: string;
}

/**
 * Gives a type of your choice, or `undefined` to leave the matter to the next mapper and then to typeferry. It is asked
 * about a class and then each of its ancestors, and about a cast with and then without its arguments.
 */
export type TypeMapper = (subject: Mappable) => Type | undefined;
