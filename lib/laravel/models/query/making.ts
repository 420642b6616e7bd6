/** The methods of a builder that make a model, unless they find one. */
import { positional } from "../../../eval/arguments.ts";
import { replaced } from "../../../eval/array_operations.ts";
import { identify } from "../../../eval/identities.ts";
import { itemsOf } from "../../../eval/indexing.ts";
import type { Handler, HandlerTable } from "../../../eval/library.ts";
import { anyValue, ArrayBuilder, asArray, EMPTY_ARRAY, listOf } from "../../../eval/values/array.ts";
import { either, mapAlternatives, withoutNull } from "../../../eval/values/join.ts";
import { type ArrayValue, INT, isNever, NULL, string, type Value } from "../../../eval/values/value.ts";
import { resolved } from "../../support/callbacks.ts";
import { newModel } from "../lifecycle.ts";
import { isKind, linkingAttributes, parentOf } from "../relations.ts";
import { collected, fetchFirst, rowBy } from "./fetching.ts";
import { arrayField, recordOf, textField } from "./record.ts";
import type { OnQuery, Query } from "./refinements.ts";

/** A model that is not saved yet. A relation gives it the keys that lead to its parent. */
export function madeBy(query: Query, attributes: Value, { isForced = false } = {}): Value {
  const { call: { evaluator, at }, builder, models } = query;
  return mapAlternatives(builder.typeArguments[0], (target) => {
    const model = models.of(target);
    if (!model) return target;
    const made = newModel(evaluator, model);
    const fill = (method: string, values: Value): Value =>
      evaluator.method(made, method, { ...positional(values), at });
    fill("forceFill", arrayField(recordOf(builder), "pending"));
    fill(isForced ? "forceFill" : "fill", attributes);
    fill("forceFill", linkingAttributes(evaluator, model, builder));
    const inverse = textField(recordOf(builder), "inverse");
    if (inverse) evaluator.method(made, "setRelation", positional(string(inverse), parentOf(builder)));
    return made;
  });
}

function saved({ call }: Query, model: Value): Value {
  call.evaluator.method(model, /Quietly$/i.test(call.name) ? "saveQuietly" : "save", { positional: [], at: call.at });
  return model;
}

/** A many-to-many relation also finds a model that is not attached, which has no pivot. */
function existing(query: Query): Value {
  if (!isKind(query.models, query.builder, "BelongsToMany")) return withoutNull(fetchFirst(query));
  const unattached = rowBy(query, EMPTY_ARRAY);
  return /OrNew$/i.test(query.call.name) ? unattached : either(unattached, withoutNull(fetchFirst(query)));
}

export function making(on: OnQuery): HandlerTable {
  const array = ({ call }: Query, position: number): ArrayValue =>
    asArray(resolved(call, call.argument(position) ?? EMPTY_ARRAY));
  const both = (query: Query): Value => replaced(array(query, 0), array(query, 1));
  const isForced = ({ call }: Query): { isForced: boolean } => ({ isForced: /^force/i.test(call.name) });
  const foundOr = (make: (query: Query) => Value, update?: (query: Query, found: Value) => void): Handler =>
    on((query) => {
      const found = (): Value => {
        const row = identify(query.call.evaluator, existing(query));
        update?.(query, row);
        return row;
      };
      return query.call.evaluator.store.fork([found, () => make(query)]);
    });
  const created = (query: Query): Value => saved(query, madeBy(query, both(query)));
  const many = (finish: (query: Query, model: Value) => Value): Handler =>
    on((query) => {
      const record = anyValue(asArray(itemsOf(query.call.evaluator, query.call.argument(0) ?? NULL)));
      const model = finish(query, madeBy(query, isNever(record) ? EMPTY_ARRAY : record, isForced(query)));
      return isKind(query.models, query.builder, "BelongsToMany") ? listOf(model) : collected(query, model);
    });
  return {
    "make newModelInstance(attributes)": on((query) => madeBy(query, array(query, 0))),
    "create(attributes, joining, touch) createQuietly forceCreate forceCreateQuietly(attributes)": on((query) =>
      saved(query, madeBy(query, array(query, 0), isForced(query)))
    ),
    "makeMany(records)": many((_, model) => model),
    "createMany(records, joinings) createManyQuietly forceCreateMany forceCreateManyQuietly(records)": many(saved),
    "firstOrNew(attributes, values)": foundOr((query) => madeBy(query, both(query))),
    "firstOrCreate createOrFirst(attributes, values, joining, touch)": foundOr(created),
    "updateOrCreate(attributes, values, joining, touch)": foundOr(
      created,
      (query, found) => saved(query, query.call.evaluator.method(found, "fill", positional(array(query, 1)))),
    ),
    "incrementOrCreate(attributes, column, default, step, extra)": foundOr((query) => {
      const { call } = query;
      const column = call.argument("column") ?? string("count");
      const attributes = new ArrayBuilder(array(query, 0)).set(column, call.argument("default") ?? INT);
      return saved(query, madeBy(query, attributes.build()));
    }),
    "getModel getRelated": on(({ builder }) => builder.typeArguments[0]),
  };
}
