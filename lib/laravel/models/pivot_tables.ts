import { valueAt } from "../../eval/values/array.ts";
import { classOf, knownString } from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import { lineageTexts } from "../source/mentions.ts";
import { AS_PIVOT } from "../eloquent/classes.ts";
import type { Model } from "./model.ts";
import { builderOptions } from "./query_state.ts";

/** The tables of the relations that are `using()` a pivot class. Laravel gives it each of them in place of its own. */
export function tablesUsing({ app: { project }, models, name }: Model): string[] {
  if (!project.isA(name, AS_PIVOT)) return [];
  const users = models.all().filter((model) => {
    return model.isReady && lineageTexts(project, model.name).some((text) => text.includes(shortName(name)));
  });
  const options = users.flatMap((model) => model.relations()).flatMap(({ builders }) => builders.map(builderOptions));
  const own = options.filter((one) => classOf(valueAt(one, "using")) === name);
  return [...new Set(own.flatMap((one) => knownString(valueAt(one, "pivotTable")) ?? []))];
}
