/** What code gets when it reads a property of a model. */
import { documentedProperty } from "../../eval/declared.ts";
import type { Access } from "../../eval/library.ts";
import { cloneOf } from "../../eval/objects.ts";
import { asArray, valueAt } from "../../eval/values/array.ts";
import { either } from "../../eval/values/join.ts";
import {
  BOOL,
  classOf,
  firstUnknown,
  NULL,
  type ObjectValue,
  serialisedAs,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { isSetting, settingOf } from "../eloquent/settings.ts";
import { camel } from "../support/letter_case.ts";
import { effectiveView } from "./entries.ts";
import { aggregateValue } from "./loading.ts";
import type { Model } from "./model.ts";
import type { Models } from "./models.ts";
import { pivotAttributes, rowsOf } from "./pivots.ts";
import { relatedModels, relationValue } from "./relations.ts";
import { markOf, viewOf } from "./view.ts";

/** `$model->name`, for a name that the class does not declare as a property. */
export function readModelProperty(models: Models, access: Access): Value | undefined {
  const { evaluator, object, name, at } = access;
  const pivot = pivotAttributes(object);
  if (pivot) return valueAt(pivot.php, name);
  if (name === "exists" || name === "wasRecentlyCreated") return BOOL;
  const model = models.of(object);
  if (!model) return undefined;
  const view = effectiveView(model, viewOf(object));
  const added = markOf(view, "add", name);
  const attribute = model.attribute(name);
  if (added && !attribute) return added.optional ? either(added.value, NULL) : added.value;
  if (attribute) {
    const override = firstUnknown(attribute.php) && model.overrides().get(name);
    // The value is shared by every reader, so one that can change is copied.
    return override ? serialisedAs(override.type) : cloneOf(evaluator, attribute.php);
  }
  const relation = model.relation(name);
  if (relation) return relationValue(relation, asArray(markOf(view, "with", relation.method.name)?.value ?? NULL));
  if (name === "attributes") return model.rawAttributes();
  if (isSetting(name)) return settingOf(model.settings.prototype, name);
  return documentedProperty(evaluator, object, name) ?? unloadedAggregate(model, name) ?? anyPivot(model, name) ??
    missingAttribute(model, { name, at });
}

/** `$model->pivot`, for a model that may have come through any of the relations that lead to it. */
function anyPivot(model: Model, name: string): Value | undefined {
  const { models } = model;
  const pivots = models.withPivotAccessor(name).flatMap((other) => other.relations()).flatMap(({ builders }) =>
    builders
  )
    .filter((builder) => classOf(builder.typeArguments[0]) === model.name)
    .flatMap((builder) => markOf(viewOf(rowsOf(models, builder) as ObjectValue), "add", name)?.value ?? []);
  return pivots.length > 0 ? either(...pivots, NULL) : undefined;
}

/** `posts_count` and its kin are `null` unless a query has added them. */
function unloadedAggregate(model: Model, name: string): Value | undefined {
  const [, relationName, kind, column] = /^(\w+?)_(count|exists|sum|avg|min|max)(?:_(\w+))?$/.exec(name) ?? [];
  const relation = relationName ? model.relation(camel(relationName)) ?? model.relation(relationName) : undefined;
  return relation && either(aggregateValue(kind, model.models.of(relatedModels(relation)), column), NULL);
}

function missingAttribute(model: Model, { name, at }: Pick<Access, "name" | "at">): Value {
  const unseen = model.unseenAncestors[0];
  return unknown(
    `${model.name} has no column, accessor or relation ${name}${unseen ? `, unless ${unseen} adds it` : ""}`,
    at,
    { kind: "missing-attribute", model: model.name, attribute: name },
  );
}
