/** Finding the registrations that evaluation did not reach, so that no route vanishes silently. */
import { holds, type Span } from "../../base/diagnostic.ts";
import { unaliased } from "../../eval/objects.ts";
import { findSites } from "../source/sites.ts";
import type { RouteTable } from "./table.ts";

const REGISTRATIONS = "get|post|put|patch|delete|options|any|match|view|redirect|fallback|group|prefix|" +
  "middleware|domain|controller|name|(?:api)?(?:resource|singleton)s?";

/** Text by which code may register routes. */
export function registrationPattern({ macroNames }: RouteTable): RegExp {
  const names = [REGISTRATIONS, ...macroNames].join("|");
  return new RegExp(
    String.raw`(?:\bRoute::|\$\w*router\s*->\s*)(?:${names})\s*\(|loadRoutesFrom|::routes\s*\(|routes/`,
    "i",
  );
}

function textAt({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

/** Call it at the end of the question that started the app. */
export function reportGaps(table: RouteTable): void {
  const { evaluator: { execution, project }, files } = table;
  const registration = registrationPattern(table);
  const isInRouteFile = ({ file }: Span): boolean => file.path.startsWith("routes/") || files.has(file.path);
  for (const { why, closure } of execution.gaps) {
    const extent = closure?.declaration?.extent;
    if (extent && registration.test(textAt(extent))) {
      table.warn("The routes of this closure are left out", extent, why);
    } else if (!closure && why.at && (isInRouteFile(why.at) || registration.test(why.at.file.text))) {
      table.warn("Routes may be missing here", why.at, why);
    }
  }
  // A package that is not installed may be asked for its routes, as in `Package::routes()`.
  const paths = new Set([...files, ...table.drafts().flatMap(({ at }) => at?.file.path ?? [])]);
  for (const { expressions } of findSites(project, /(?<=::)(?!ignore)\w*routes?\s*\(/i, [...paths])) {
    const call = expressions.findLast((expression) => expression.kind === "staticCall");
    if (!call || table.hasReached(call.at)) continue;
    const around = expressions[expressions.indexOf(call) - 1];
    const isForItsEffect = !around || around.kind === "closure" ||
      (around.kind === "methodCall" && around.object === call);
    const className = call.class.kind === "className" ? unaliased(table.evaluator, call.class.name) : "self";
    const isReported = table.problems.some(({ at }) => holds(call.at, at));
    if (!isForItsEffect || isReported || /^(?:self|static|parent)$/.test(className) || project.hasClass(className)) {
      continue;
    }
    table.warn(`Routes may be missing, because the class ${className} was not found`, call.at);
  }
}
