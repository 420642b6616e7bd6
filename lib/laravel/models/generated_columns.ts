/** The columns that the framework fills in as it saves: keys and timestamps. */
import { isTruthy } from "../../eval/values/convert.ts";
import { withoutNull } from "../../eval/values/join.ts";
import { knownString, type Value } from "../../eval/values/value.ts";
import { UNIQUE_IDS } from "../eloquent/classes.ts";
import { namesIn } from "../support/name_lists.ts";
import { withStored } from "./attribute_writes.ts";
import type { Model } from "./model.ts";
import { hasMark, type ModelState } from "./state.ts";

function stampNames({ app: { deployment }, settings: { prototype } }: Model): (string | undefined)[] {
  const ask = (method: string): Value => deployment.run(() => deployment.method(prototype, method));
  const isStamped = isTruthy(ask("usesTimestamps"));
  return ["getCreatedAtColumn", "getUpdatedAtColumn"].map((method) => isStamped ? knownString(ask(method)) : undefined);
}

/** The columns that the framework fills in itself. */
export function generatedColumns(model: Model): { keys: string[]; createdAt?: string; updatedAt?: string } {
  const { app: { deployment, project }, settings, name } = model;
  const uniqueIds = project.isA(name, UNIQUE_IDS)
    ? namesIn(deployment.run(() => deployment.method(settings.prototype, "uniqueIds"))).items.map((one) => one.name)
    : [];
  const [createdAt, updatedAt] = stampNames(model);
  return {
    keys: [...settings.isIncrementing ? [settings.primaryKey ?? "id"] : [], ...uniqueIds],
    createdAt,
    updatedAt,
  };
}

export function withGenerated(
  model: Model,
  state: ModelState,
  names: readonly (string | undefined)[],
  optional = false,
): ModelState {
  return names.filter((name): name is string => name !== undefined && model.columnNames().has(name))
    .reduce((before, name) => withStored(model, before, name, withoutNull(model.raw(name)), optional), state);
}

/** A state with these timestamps, unless the instance has turned them off. */
export function withStamps(
  model: Model,
  state: ModelState,
  names: readonly (string | undefined)[],
  optional = false,
): ModelState {
  const isOff = hasMark(state, "is", "unstamped");
  return isOff ? state : withGenerated(model, state, names, optional || isOff === undefined);
}
