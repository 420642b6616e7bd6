/** What the project binds to a short name in the container: `$this->app->bind('money', fn () => new Money)`. */
import { escapePattern } from "../../base/paths.ts";
import { valueAt } from "../../eval/values/array.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { eitherOf, mapAlternatives } from "../../eval/values/join.ts";
import { defaultOf } from "../../eval/properties.ts";
import {
  alternatives,
  BOOL,
  classOf,
  instanceOf,
  knownString,
  NULL,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { codeFiles, findSites, runDetached } from "../source/sites.ts";
import { proxyOf } from "./traits.ts";

/** An instance of any class that a provider binds to the name; `undefined` unless every binding is of a known class. */
export function boundService(evaluator: Evaluator, name: string): Value | undefined {
  const bound = evaluator.remember(`binding ${name}`, () => {
    const classes = boundClasses(evaluator, name);
    const isKnown = classes.length > 0 && classes.every((className) => evaluator.project.hasClass(className));
    return isKnown ? eitherOf(classes.map((className) => instanceOf(className))) : NULL;
  });
  if (bound.kind !== "object" && bound.kind !== "union") return undefined;
  return evaluator.purpose === "settings" ? proxyOf((apply) => undecided(apply(bound), name)) : bound;
}

/** Such a service often keeps settings. Its defaults must not lose the routes and columns that it can switch on. */
function undecided(answer: Value, name: string): Value {
  return mapAlternatives(answer, (one) => {
    return one.kind === "bool"
      ? BOOL
      : isTruthy(one) === false
      ? unknown(`"${name}" may answer otherwise at run time`)
      : one;
  });
}

/** `""` for one that is not known. */
function boundClasses(evaluator: Evaluator, name: string): string[] {
  const { project } = evaluator;
  const quoted = `['"]${escapePattern(name)}['"]`;
  const paths = codeFiles(project).filter((path) => {
    return /Provider|^bootstrap\//.test(path) ||
      project.outlines(path).some(({ supertypes }) => /Provider/.test(supertypes.join()));
  });
  const argumentsAt = (pattern: string, position: number): Value[] =>
    findSites(project, new RegExp(pattern), paths).map((site) => {
      const call = site.expressions.findLast(({ kind }) => kind === "methodCall" || kind === "staticCall");
      const given = call && "arguments" in call && call.arguments !== "callable"
        ? call.arguments?.[position]
        : undefined;
      return given ? evaluator.runNested(() => runDetached(evaluator, site, given.value)) : NULL;
    });
  const assigned = findSites(project, new RegExp(String.raw`(?<=app(?:\(\))?)\[\s*${quoted}\s*\]\s*=(?!=)`), paths)
    .map((site) => {
      const assignment = site.expressions.findLast((one) => one.kind === "assign");
      return assignment ? evaluator.runNested(() => runDetached(evaluator, site, assignment.value)) : NULL;
    });
  const inProperties = paths.filter((path) =>
    new RegExp(String.raw`${quoted}\s*=>`).test(project.files.read(path)?.text ?? "")
  )
    .flatMap((path) => project.outlines(path)).flatMap(({ name: provider }) => {
      const members = ["bindings", "singletons"].flatMap((list) =>
        project.members.of(provider).properties.get(list) ?? []
      );
      return members.flatMap((member) => valueAt(defaultOf(evaluator, member), name) ?? []);
    });
  return [
    ...argumentsAt(String.raw`\b(?:bind|singleton|scoped|instance|extend)(?:If)?\(\s*${quoted}\s*,`, 1),
    ...argumentsAt(String.raw`\balias\(\s*[\w\\]+::class\s*,\s*${quoted}`, 0),
    ...assigned,
    ...inProperties,
  ].flatMap((value) => alternatives(value).map((one) => classOf(one) ?? knownString(one) ?? ""));
}
