/** The wrappers that decide when a prop is sent. */
import type { Handler } from "../../eval/library.ts";
import { FALSE, instanceOf, NULL, type ObjectValue, TRUE, type Value } from "../../eval/values/value.ts";

export const PROP = "Inertia\\Prop";

/** A prop's value or callback, and whether a first visit leaves it out. */
export function propParts({ typeArguments: [value, isOptional] }: ObjectValue): { value: Value; isOptional: boolean } {
  return { value, isOptional: isOptional === TRUE };
}

export function wrappedProp(isOptional: boolean): Handler {
  return (call) => instanceOf(PROP, call.argument(0) ?? NULL, isOptional ? TRUE : FALSE);
}
