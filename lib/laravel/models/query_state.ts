/** What a query builder or a relation has been told so far. It lives in cells, as builders change in place. */
import { ArrayBuilder, asArray, EMPTY_ARRAY } from "../../eval/values/array.ts";
import { typeArgumentsAs } from "../../eval/declared.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { allocateWithDefaults } from "../../eval/objects.ts";
import { type ArrayValue, type ObjectValue, unknown, type Value } from "../../eval/values/value.ts";
import { BUILDER } from "../eloquent/classes.ts";
import { combined, modelValue, PLAIN, type View, viewOf } from "./view.ts";

const VIEW = "#view";
const OPTIONS = "#options";

/** `row` is one result without any view: a model, or an unknown. */
export function newBuilder(evaluator: Evaluator, className: string, row: Value): ObjectValue {
  const builder = allocateWithDefaults(evaluator, className);
  builder.cells!.set(VIEW, evaluator.store.allocate(PLAIN));
  builder.cells!.set(OPTIONS, evaluator.store.allocate(EMPTY_ARRAY));
  return { ...builder, typeArguments: [row] };
}

/** A builder that is only known by its type gets its state when it is first used. */
export function asBuilder(evaluator: Evaluator, builder: ObjectValue): ObjectValue {
  if (builder.cells?.has(VIEW)) return builder;
  const [row] = builder.typeArguments.length > 0 ? builder.typeArguments : typeArgumentsAs(evaluator, builder, BUILDER);
  return newBuilder(evaluator, builder.class, row ?? unknown("the query's model is not known"));
}

export function builderView({ cells }: ObjectValue): View {
  return asArray(cells?.get(VIEW)?.value ?? PLAIN);
}

export function changeView(evaluator: Evaluator, builder: ObjectValue, change: (view: View) => View): ObjectValue {
  evaluator.store.write(builder.cells!.get(VIEW)!, change(builderView(builder)));
  return builder;
}

/** What a relation was defined with: its keys, its pivot table and columns, `withDefault`. */
export function builderOptions({ cells }: ObjectValue): ArrayValue {
  return asArray(cells?.get(OPTIONS)?.value ?? EMPTY_ARRAY);
}

export function setOptions(
  evaluator: Evaluator,
  builder: ObjectValue,
  options: Readonly<Record<string, Value | undefined>>,
): ObjectValue {
  const changed = new ArrayBuilder(builderOptions(builder));
  for (const [name, value] of Object.entries(options)) if (value) changed.put(name, { value });
  evaluator.store.write(builder.cells!.get(OPTIONS)!, changed.build());
  return builder;
}

/** Models with a view on top of the one that they have. */
export function withView(rows: Value, view: View): Value {
  return mapAlternatives(
    rows,
    (one) => one.kind === "object" ? modelValue(one.class, combined(viewOf(one), view)) : one,
  );
}
