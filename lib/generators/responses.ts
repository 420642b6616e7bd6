/** What actions answer with. */
import { type Action, actionSubject } from "../laravel/actions/action.ts";
import type { Ending } from "../laravel/actions/bodies.ts";
import { REDIRECT, REDIRECTOR, VIEW, VIEW_FACTORY } from "../laravel/http/responses.ts";
import type { Recipe } from "../laravel/runtime/catalog.ts";
import { documentationOf } from "../laravel/source/documentation.ts";
import type { Stages } from "../laravel/stages.ts";
import { unionMembers } from "../php/php_type.ts";
import * as ts from "../types/type.ts";
import { actionRecipe, type ActionType } from "./action_types.ts";
import type { Generator } from "./generator.ts";

export const RESPONSES: Generator = {
  name: "responses",
  open: (app) => ({
    list: () =>
      app.diagnostics.each(
        app.actions.list(app.config.responses),
        actionSubject,
        (action) => isHelper(app, action) || servesViews(app, action) ? [] : responseRecipes(app, action),
      ),
  }),
};

/** A method that a controller inherits and that no route leads to, such as a base class's `respondNotFound()`. */
function isHelper({ actions }: Stages, action: Action): boolean {
  return action.owner !== action.controller && actions.dispatch.isUnrouted(action);
}

/** Its declared type tells that it has no JSON, which spares evaluating all that it gathers for the view. */
function servesViews({ project }: Stages, { function: { returnType } }: Action): boolean {
  const names = (returnType ? unionMembers(returnType) : []).map((type) => type.kind === "class" ? type.name : "");
  const isA = (name: string, ancestors: readonly string[]): boolean => ancestors.some((one) => project.isA(name, one));
  return names.some((name) => isA(name, [VIEW])) &&
    names.every((name) => isA(name, [VIEW, VIEW_FACTORY, REDIRECT, REDIRECTOR]));
}

/** `PostControllerShowResponse`; `PostControllerShowError` for all its error bodies, and `…Errors` for them by status. */
export function responseRecipes({ actions }: Stages, action: Action): Recipe[] {
  const { endings } = actions.summaryOf(action);
  // An action that has no JSON of its own serves a browser, which gets Laravel's errors as pages.
  if (endings.every(({ isStandard }) => isStandard)) return [];
  const doc = documentationOf(action.function.doc);
  const recipe = (suffix: ActionType, some: readonly Ending[]): Recipe => {
    const type = suffix === "Errors" ? byStatus(some) : bodyOf(some);
    const isMinor = suffix === "Errors" || some.every(({ isThrown }) => isThrown);
    return actionRecipe(action, { suffix, home: "responses" }, { type, doc, ...isMinor && { yieldsName: true } });
  };
  const [successes, errors] = [false, true].map((wanted) => endings.filter(({ isError }) => isError === wanted));
  return [
    // A handler may answer a failure with 200. That alone does not say what a success is.
    ...successes.some(({ isThrown }) => !isThrown) ? [recipe("Response", successes)] : [],
    ...errors.length > 0 ? [recipe("Error", errors)] : [],
    ...errors.some(({ status }) => status) ? [recipe("Errors", errors)] : [],
  ];
}

function bodyOf(endings: readonly Ending[]): ts.Type {
  return ts.unionOf(endings.map(({ type }) => type));
}

/** A body whose status is not known may come with any of them. */
function byStatus(errors: readonly Ending[]): ts.Type {
  const statuses = [...new Set(errors.flatMap(({ status }) => status ?? []))].sort((a, b) => a - b);
  return ts.object(statuses.map((status) => ({
    name: String(status),
    type: bodyOf(errors.filter((error) => (error.status ?? status) === status)),
  })));
}
