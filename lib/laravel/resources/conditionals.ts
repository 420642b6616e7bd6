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

/** Gives what the resource of a call wraps. */
type WrappedBy = (call: Call) => Value;

/** The value of a key that is not sent: the `default` argument, if there is one. */
function otherwise(call: Call): Value {
  return resolved(call, call.argument("default") ?? MISSING);
}

/** `when($condition, $value, $default)`. `wrap` is applied to whichever is chosen, if it was given. */
function conditional(wanted: boolean, wrap: (value: Value) => Value = (value) => value): Handler {
  return (call) => {
    const value = call.argument("value") ?? NULL;
    const truth = isTruthy(call.argument("condition") ?? NULL);
    return choose(call, wanted ? truth : not(truth), [
      // In `when($this->note, $this->note)` the value has passed the test itself.
      () => wrap(wanted && call.repeatsArgument("condition", "value") ? narrowTo(value, true) : resolved(call, value)),
      () => call.argument("default") ? wrap(otherwise(call)) : MISSING,
    ]);
  };
}

function merged(value: Value): Value {
  return instanceOf(MERGE_VALUE, value);
}

/** What `whenLoaded` and its kin give. `null` is sent as it is; anything else goes through the `value` argument. */
function loadedOr(call: Call, loaded: Value): Value {
  const value = given(call, "value");
  const present = withoutNull(loaded);
  const result = !value || isNever(present)
    ? present
    : call.evaluator.store.fork([() => resolved(call, value, present), () => NEVER]);
  return either(result, filterAlternatives(loaded, ({ kind }) => kind === "null"), otherwise(call));
}

function attribute(call: Call, wrapped: Value, name: string | undefined): Value {
  return name === undefined
    ? call.unknown("the attribute's name is not known")
    : call.evaluator.property(wrapped, name, call.at);
}

/** `whenHas` and `whenAppended`, which pass `null` on like any other value. With a default but no value, the value is `null`. */
function attributeOr(wrappedBy: WrappedBy): Handler {
  return (call) => {
    const own = attribute(call, wrappedBy(call), call.text("attribute"));
    const value = call.argument("value") ?? (call.argument("default") && NULL);
    return choose(call, undefined, [() => value ? resolved(call, value, own) : own, () => otherwise(call)]);
  };
}

export function conditionalMethods(wrappedBy: WrappedBy): HandlerTable {
  return {
    "unless(condition, value, default)": conditional(false),
    "whenHas(attribute, value, default)": attributeOr(wrappedBy),
    "whenCounted(relationship, value, default)": (call) => loadedOr(call, INT),
    "whenExistsLoaded(relationship, value, default)": (call) =>
      !given(call, "value") && call.argument("default") ? either(NULL, otherwise(call)) : loadedOr(call, BOOL),
    "whenAggregated(relationship, column, aggregate, value, default)"(call) {
      const parts = [call.text("relationship"), call.text("aggregate"), call.text("column")];
      const name = parts.includes(undefined) ? undefined : [snake(parts[0]!), ...parts.slice(1)].join("_");
      return loadedOr(call, attribute(call, wrappedBy(call), name));
    },
  };
}

export function protectedConditionalMethods(wrappedBy: WrappedBy): HandlerTable {
  return {
    "when(condition, value, default)": conditional(true),
    "mergeWhen(condition, value, default)": conditional(true, merged),
    "mergeUnless(condition, value, default)": conditional(false, merged),
    "merge(value)": (call) => merged(resolved(call, call.argument("value"))),
    "attributes(attributes)": (call) =>
      merged(
        call.evaluator.staticMethod("Illuminate\\Support\\Arr", "only", {
          positional: [call.evaluator.method(wrappedBy(call), "toArray"), call.argument("attributes") ?? NULL],
        }),
      ),
    "whenNull(value, default)": (call) =>
      choose(call, isNull(call.argument("value") ?? NULL), [() => NULL, () => otherwise(call)]),
    "whenNotNull(value, default)"(call) {
      const value = call.argument("value") ?? NULL;
      return choose(call, not(isNull(value)), [() => resolved(call, withoutNull(value)), () => otherwise(call)]);
    },
    "whenAppended(attribute, value, default)": attributeOr(wrappedBy),
    "whenLoaded(relationship, value, default)": (call) =>
      loadedOr(call, attribute(call, wrappedBy(call), call.text("relationship"))),
    "whenPivotLoaded(table, value, default) whenPivotLoadedAs(accessor, table, value, default)": (call) =>
      choose(call, undefined, [() => resolved(call, call.argument("value")), () => otherwise(call)]),
    "hasPivotLoaded hasPivotLoadedAs": "bool",
    "transform(value, callback, default)": (call) =>
      call.invoke(
        string("transform"),
        call.argument("value") ?? NULL,
        call.argument("callback") ?? NULL,
        call.argument("default") ?? MISSING,
      ),
  };
}
