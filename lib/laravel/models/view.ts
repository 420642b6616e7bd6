/**
 * What a query or a call such as `load()` has made different about a model: which relations are loaded, which columns
 * were selected. It is a PHP array, so that the evaluator joins two views like any other value: what only one path did
 * becomes optional. A model carries its view as its type argument.
 */
import { ArrayBuilder, asArray, EMPTY_ARRAY, withoutKey } from "../../eval/values/array.ts";
import {
  type ArrayValue,
  type Entry,
  instanceOf,
  type ObjectValue,
  string,
  TRUE,
  type Value,
} from "../../eval/values/value.ts";

export type View = ArrayValue;

/**
 * - `with`: a loaded relation, with the view of its models
 * - `without`: a relation of `$with` that is not loaded
 * - `add`: an attribute that is no column, with its value
 * - `select`: a selected column
 * - `hide`, `show`, `append`: what `makeHidden`, `makeVisible` and `append` were given
 * - `is`: `narrowed` by a `select`, `open` to columns that are not known, `joined`, `constrained` by a condition
 */
export type Aspect = "with" | "without" | "add" | "select" | "hide" | "show" | "append" | "is";

export const PLAIN: View = EMPTY_ARRAY;

export function modelValue(className: string, view: View = PLAIN): ObjectValue {
  return view.entries.size === 0 ? instanceOf(className) : instanceOf(className, view);
}

export function viewOf({ typeArguments: [view] }: ObjectValue): View {
  return view?.kind === "array" && !view.rest ? view : PLAIN;
}

export function marked(view: View, aspect: Aspect, name: string, value: Value = TRUE): View {
  return new ArrayBuilder(view).put(`${aspect} ${name}`, { value }).build();
}

export function unmarked(view: View, aspect: Aspect, name: string): View {
  return withoutKey(view, string(`${aspect} ${name}`));
}

export function markOf(view: View, aspect: Aspect, name: string): Entry | undefined {
  return view.entries.get(`${aspect} ${name}`);
}

/** Whether a view has a mark; `undefined` if it has on some paths. */
export function hasMark(view: View, aspect: Aspect, name: string): boolean | undefined {
  const mark = markOf(view, aspect, name);
  return mark?.optional ? undefined : mark !== undefined;
}

export function marksOf(view: View, aspect: Aspect): [name: string, mark: Entry][] {
  return [...view.entries].filter(([key]) => String(key).startsWith(`${aspect} `))
    .map(([key, mark]) => [String(key).slice(aspect.length + 1), mark]);
}

/** What is so after both views have been applied, the second last. */
export function combined(first: View, second: View): View {
  if (first.entries.size === 0 || second.entries.size === 0) return first.entries.size === 0 ? second : first;
  const builder = new ArrayBuilder(first);
  for (const [key, mark] of second.entries) {
    const earlier = String(key).startsWith("with ") ? first.entries.get(key) : undefined;
    builder.put(key, earlier ? { ...mark, value: combined(asArray(earlier.value), asArray(mark.value)) } : mark);
  }
  return builder.build();
}
