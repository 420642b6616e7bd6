import { escapePattern } from "../../base/paths.ts";
import { valueAt } from "../../eval/values/array.ts";
import { classOf, knownString } from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import { AS_PIVOT } from "../eloquent/classes.ts";
import type { Model } from "./model.ts";
import { recordOf } from "./query/record.ts";

/** The tables of the relations that are `using()` a pivot class. Laravel gives it each of them in place of its own. */
export function tablesUsing({ app: { project }, models, name }: Model): string[] {
  if (!project.isA(name, AS_PIVOT)) return [];
  // The class is named in place of the table, or is what `using()` is given.
  const mayUse = new RegExp(String.raw`${escapePattern(shortName(name))}|\busing\s*\(`, "i");
  const users = models.mentioning(mayUse).filter(({ isReady }) => isReady);
  const options = users.flatMap((model) => model.relations()).flatMap(({ builders }) => builders.map(recordOf));
  const own = options.filter((one) => classOf(valueAt(one, "using")) === name);
  return [...new Set(own.flatMap((one) => knownString(valueAt(one, "pivotTable")) ?? []))];
}
