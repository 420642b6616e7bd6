import { escapePattern } from "../../base/paths.ts";
import { valueAt } from "../../eval/values/array.ts";
import { classOf, knownString } from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import { AS_PIVOT } from "../eloquent/classes.ts";
import type { Model } from "./model.ts";
import { recordOf } from "./query/record.ts";
import type { Relation } from "./relations.ts";

const MANY_TO_MANY = /(?:belongsTo|morphTo|morphedBy)Many/i;

/** To find out that another method is no relation, it would be run, and might ask for the pivot's table in turn. */
function relationsThatMayUse(model: Model, mayUse: RegExp): Relation[] {
  const methods = [...model.app.project.members.of(model.name).methods.values()].map(({ declaration }) => {
    const { file, start, end } = declaration.extent;
    const text = file.text.slice(start, end);
    return { declaration, text, defines: mayUse.test(text) || MANY_TO_MANY.test(text) };
  });
  const helpers = methods.filter(({ declaration, defines }) => defines && !model.relation(declaration.name));
  return methods.filter(({ declaration, text, defines }) =>
    defines || declaration.returnType || helpers.some((helper) => text.includes(`${helper.declaration.name}(`))
  ).flatMap(({ declaration }) => model.relation(declaration.name) ?? []);
}

/** The tables of the relations that are `using()` a pivot class. Laravel gives it each of them in place of its own. */
export function tablesUsing({ app: { project }, models, name }: Model): string[] {
  if (!project.isA(name, AS_PIVOT)) return [];
  // The class is named in place of the table, or is what `using()` is given.
  const mayUse = new RegExp(String.raw`${escapePattern(shortName(name))}|\busing\s*\(`, "i");
  const users = models.mentioning(mayUse).filter(({ isReady }) => isReady);
  const options = users.flatMap((model) => relationsThatMayUse(model, mayUse)).flatMap(({ builders }) =>
    builders.map(recordOf)
  );
  const own = options.filter((one) => classOf(valueAt(one, "using")) === name);
  return [...new Set(own.flatMap((one) => knownString(valueAt(one, "pivotTable")) ?? []))];
}
