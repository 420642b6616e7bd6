/** What the project binds to a short name in the container: `$this->app->bind('money', fn () => new Money)`. */
import { escapePattern } from "../../base/paths.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { eitherOf } from "../../eval/join.ts";
import { alternatives, classOf, instanceOf, knownString, NULL, type Value } from "../../eval/value.ts";
import { codeFiles, findSites, runDetached } from "../sites.ts";

/** An instance of any class that a provider binds to the name; `undefined` unless every binding is of a known class. */
export function boundService(evaluator: Evaluator, name: string): Value | undefined {
  // Settings would follow such a service to its defaults, and lose the routes and columns that it can switch on.
  if (evaluator.purpose === "settings") return undefined;
  const { project } = evaluator;
  const bound = evaluator.remember(`binding ${name}`, () => {
    const binding = new RegExp(
      String.raw`\b(?:bind|singleton|scoped|instance|extend)(?:If)?\(\s*['"]${escapePattern(name)}['"]\s*,`,
    );
    const paths = codeFiles(project).filter((path) => /Provider|^bootstrap\//.test(path));
    const classes = findSites(project, binding, paths).flatMap((site) => {
      const call = site.expressions.findLast(({ kind }) => kind === "methodCall" || kind === "staticCall");
      const concrete = call && "arguments" in call && call.arguments !== "callable" ? call.arguments?.[1] : undefined;
      const value = concrete ? evaluator.run(() => runDetached(evaluator, site, concrete.value)) : NULL;
      return alternatives(value).map((one) => classOf(one) ?? knownString(one) ?? "");
    });
    const isKnown = classes.length > 0 && classes.every((className) => project.hasClass(className));
    return isKnown ? eitherOf(classes.map((className) => instanceOf(className))) : NULL;
  });
  return bound.kind === "object" || bound.kind === "union" ? bound : undefined;
}
