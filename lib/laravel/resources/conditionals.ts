/** `when()`, `whenLoaded()` and the rest: a value, or a key that is left out. */
import type { Call } from "../../eval/call.ts";
import { not } from "../../eval/values/compare.ts";
import { narrowTo } from "../../eval/conditions.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { either, filterAlternatives, isNull, withoutNull } from "../../eval/values/join.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { BOOL, instanceOf, INT, isNever, NEVER, NULL, string, type Value } from "../../eval/values/value.ts";
import { choose, given, resolved } from "../support/callbacks.ts";
import { snake } from "../support/letter_case.ts";
import { MERGE_VALUE, MISSING } from "./classes.ts";

/** The value of a key that is not sent: the `default` argument at this position, if there is one. */
function otherwise(call: Call, position: number): Value {
  return resolved(call, call.argument(position, "default") ?? MISSING);
}

/** `when($condition, $value, $default)`. `wrap` is applied to whichever is chosen, if it was given. */
function conditional(wanted: boolean, wrap: (value: Value) => Value = (value) => value): Handler {
  return (call) => {
    const condition = call.argument(0, "condition") ?? NULL;
    const value = call.argument(1, "value") ?? NULL;
    const truth = isTruthy(condition);
    return choose(call, wanted ? truth : not(truth), [
      // In `when($this->note, $this->note)` the value has passed the test itself.
      () => wrap(wanted && call.repeatsArgument(0, 1) ? narrowTo(value, true) : resolved(call, value)),
      () => call.argument(2, "default") ? wrap(otherwise(call, 2)) : MISSING,
    ]);
  };
}

function merged(value: Value): Value {
  return instanceOf(MERGE_VALUE, value);
}

/**
 * What `whenLoaded` and its kin give for something that may have been loaded. `null` is sent as it is; anything else
 * goes through the `value` argument at `position`.
 */
function loadedOr(call: Call, loaded: Value, position: number): Value {
  const value = given(call, position, "value");
  const present = withoutNull(loaded);
  const result = !value || isNever(present)
    ? present
    : call.evaluator.store.fork([() => resolved(call, value, present), () => NEVER]);
  return either(result, filterAlternatives(loaded, ({ kind }) => kind === "null"), otherwise(call, position + 1));
}

/** `wrappedBy` gives what the resource of a call wraps. */
export function conditionalMethods(wrappedBy: (call: Call) => Value): HandlerTable {
  const attribute = (call: Call, name: string | undefined): Value => {
    return name === undefined
      ? call.unknown("the attribute's name is not known")
      : call.evaluator.property(wrappedBy(call), name, call.at);
  };
  /** `whenHas` and `whenAppended`, which pass `null` on like any other value. */
  const attributeOr: Handler = (call) => {
    const own = attribute(call, call.text(0, "attribute"));
    const value = call.argument(1, "value");
    return choose(call, undefined, [() => value ? resolved(call, value, own) : own, () => otherwise(call, 2)]);
  };
  const pivotOr = (position: number): Handler => (call) => {
    return choose(call, undefined, [
      () => resolved(call, call.argument(position, "value")),
      () => otherwise(call, position + 1),
    ]);
  };
  return {
    when: conditional(true),
    unless: conditional(false),
    mergeWhen: conditional(true, merged),
    mergeUnless: conditional(false, merged),
    merge: (call) => merged(resolved(call, call.argument(0, "value"))),
    attributes: (call) =>
      merged(
        call.evaluator.staticMethod("Illuminate\\Support\\Arr", "only", {
          positional: [call.evaluator.method(wrappedBy(call), "toArray"), call.argument(0) ?? NULL],
        }),
      ),
    whenNull: (call) => choose(call, isNull(call.argument(0, "value") ?? NULL), [() => NULL, () => otherwise(call, 1)]),
    whenNotNull(call) {
      const value = call.argument(0, "value") ?? NULL;
      return choose(call, not(isNull(value)), [() => resolved(call, withoutNull(value)), () => otherwise(call, 1)]);
    },
    whenHas: attributeOr,
    whenAppended: attributeOr,
    whenLoaded: (call) => loadedOr(call, attribute(call, call.text(0, "relationship")), 1),
    whenCounted: (call) => loadedOr(call, INT, 1),
    whenExistsLoaded: (call) => loadedOr(call, BOOL, 1),
    whenAggregated(call) {
      const parts = [call.text(0, "relationship"), call.text(2, "aggregate"), call.text(1, "column")];
      return loadedOr(
        call,
        attribute(call, parts.includes(undefined) ? undefined : [snake(parts[0]!), ...parts.slice(1)].join("_")),
        3,
      );
    },
    whenPivotLoaded: pivotOr(1),
    whenPivotLoadedAs: pivotOr(2),
    transform(call) {
      const [value, callback] = [call.argument(0, "value") ?? NULL, call.argument(1, "callback") ?? NULL];
      return call.invoke(string("transform"), value, callback, call.argument(2, "default") ?? MISSING);
    },
  };
}
