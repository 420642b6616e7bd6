/**
 * How a model differs from a row as its class reads it. The state is a PHP array of marks, so that the evaluator joins
 * two states like any other value: what only one path did becomes optional.
 */
import type { Call } from "../../eval/call.ts";
import type { Handler } from "../../eval/library.ts";
import { ArrayBuilder, EMPTY_ARRAY, makeArray } from "../../eval/values/array.ts";
import { stateOf, withState } from "../../eval/values/identity.ts";
import { either } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  type Entry,
  instanceOf,
  type ObjectValue,
  TRUE,
  type Value,
} from "../../eval/values/value.ts";
import type { Model } from "./model.ts";

export type ModelState = ArrayValue;

/**
 * - `set`: an attribute's value before any cast, or `UNSET`
 * - `nulled`: that code has put `null` into a column that allows none, and has not saved it yet
 * - `unchecked`: that code has assigned a foreign key, and has not saved it yet
 * - `cast`: an attribute's cast
 * - `relation`: what it holds, how it was loaded (an array, see `query/eager_loads.ts`), or `UNSET`
 * - `hidden`, `visible`, `appends`: whether the name is in that list; `*` stands for names that are not known
 * - `is`: `new` until it is saved, `exact` if no relation is loaded but those marked, `open` to further attributes,
 *   `vague` if any key may be gone (both hold the unknown that says why), `related` if another model sends it,
 *   `unstamped` if its `$timestamps` has been turned off, `pivot` if a relation has made it (see `pivots.ts`),
 *   `reguarded` if its `$fillable` or `$guarded` has changed, `overfilled` if unknown keys have been filled in and not
 *   yet saved
 */
export type Aspect = "set" | "nulled" | "unchecked" | "cast" | "relation" | "hidden" | "visible" | "appends" | "is";

export const PLAIN: ModelState = EMPTY_ARRAY;

/** A model object with its class. */
export interface Instance {
  readonly model: Model;
  readonly object: ObjectValue;
}

/** A call on one. */
export interface InstanceCall extends Instance {
  readonly call: Call;
}

/** Makes a handler that is passed over unless the model is known. */
export type OnInstance = (handle: (instance: InstanceCall) => Value | undefined) => Handler;

export function modelValue(className: string, state: ModelState = PLAIN): ObjectValue {
  return withState(instanceOf(className), state);
}

export function marked(
  state: ModelState,
  aspect: Aspect,
  name: string,
  value: Value = TRUE,
  optional = false,
): ModelState {
  return new ArrayBuilder(state).put(`${aspect} ${name}`, { value, optional }).build();
}

/** Without the marks that `isDropped` picks. */
export function unmarked(state: ModelState, isDropped: (aspect: Aspect, name: string) => boolean): ModelState {
  const kept = [...state.entries].filter(([key]) => !isDropped(...partsOfKey(String(key))));
  return kept.length === state.entries.size ? state : makeArray(new Map(kept));
}

export function withoutMark(state: ModelState, aspect: Aspect, name: string): ModelState {
  return unmarked(state, (ownAspect, ownName) => ownAspect === aspect && ownName === name);
}

function partsOfKey(key: string): [Aspect, string] {
  const space = key.indexOf(" ");
  return [key.slice(0, space) as Aspect, key.slice(space + 1)];
}

export function markIn(state: ModelState, aspect: Aspect, name: string): Entry | undefined {
  return state.entries.get(`${aspect} ${name}`);
}

export function marksIn(state: ModelState, aspect: Aspect): [name: string, mark: Entry][] {
  const [prefix, found] = [`${aspect} `, [] as [string, Entry][]];
  for (const [key, mark] of state.entries) {
    if (String(key).startsWith(prefix)) found.push([String(key).slice(prefix.length), mark]);
  }
  return found;
}

/** Whether a state has a mark; `undefined` if it has on some paths. */
export function hasMark(state: ModelState, aspect: Aspect, name: string): boolean | undefined {
  const mark = markIn(state, aspect, name);
  return mark?.optional ? undefined : mark !== undefined;
}

/** A mark's value, with `otherwise` for the paths that have none. */
export function valueOfMark(mark: Entry | undefined, otherwise: Value): Value {
  return !mark ? otherwise : mark.optional ? either(otherwise, mark.value) : mark.value;
}

/** The entries of two states or query records, those of `top` last. */
export function overlaid(base: ArrayValue, top: ArrayValue): ArrayValue {
  if (base.entries.size === 0 || top.entries.size === 0) return base.entries.size === 0 ? top : base;
  const builder = new ArrayBuilder(base);
  for (const [key, mark] of top.entries) builder.put(key, mark);
  return builder.build();
}

/** An instance's own marks, on top of what every query of its class does. */
export function fullState({ model, object }: Instance): ModelState {
  return model.withBaseline(stateOf(object));
}

/** Code that is not followed has had the model. */
export function widened(state: ModelState, why: Value): ModelState {
  return ["open", "vague"].reduce(
    (before, name) => hasMark(before, "is", name) ? before : marked(before, "is", name, why),
    state,
  );
}

export function whyOpen(state: ModelState): Value | undefined {
  const mark = markIn(state, "is", "open");
  return mark && alternatives(mark.value)[0];
}
