/** What controller actions answer with. */
import { positionOf } from "../base/diagnostic.ts";
import { NULL } from "../eval/values/value.ts";
import * as ts from "../types/type.ts";
import type { Stages } from "../laravel/stages.ts";
import { namedAfter, type Recipe } from "../laravel/runtime/catalog.ts";
import { documentationOf } from "../laravel/source/documentation.ts";
import type { Generator } from "./generator.ts";
import { runEntry } from "../laravel/source/sites.ts";
import {
  type Action,
  actionId,
  actionName,
  actionsOf,
  actionSubject,
  controllersOf,
} from "../laravel/actions/action.ts";
import { type Answer, answersOf } from "../laravel/actions/bodies.ts";

export const RESPONSES: Generator = {
  name: "responses",
  open(app) {
    return {
      list() {
        const actions = controllersOf(app, app.config.responses).flatMap((controller) => actionsOf(app, controller));
        return app.diagnostics.each(
          actions,
          actionSubject,
          (action) => isHelper(app, action) ? [] : responseRecipes(app, action),
        );
      },
    };
  },
};

/** A method that a controller inherits and that no route leads to, such as a base class's `respondNotFound()`. */
function isHelper({ pipelines }: Stages, action: Action): boolean {
  return action.owner !== action.controller && pipelines.isUnrouted(action, action.controller.name);
}

function answersOfAction(app: Stages, action: Action): Answer[] {
  const { payloads } = app;
  const json = app.jsonForm(action.function.at);
  let answers: Answer[] | undefined;
  const failure = payloads.run(() => {
    answers = answersOf(app, runEntry(payloads, action, action.controller.name), json);
    return NULL;
  });
  return answers ?? [{ type: json.typeOf(failure), isError: false }];
}

/** `PostControllerShowResponse`, and `PostControllerShowError` for the error responses that it builds itself. */
export function responseRecipes(app: Stages, action: Action): Recipe[] {
  const answers = Map.groupBy(answersOfAction(app, action), ({ isError }) => isError ? "Error" : "Response");
  return [...answers].map(([suffix, variants]) => ({
    id: `${actionId(action)}:${suffix.toLowerCase()}`,
    home: "responses",
    source: action.controller,
    build: () => ({
      ...namedAfter(action.controller),
      kind: "type",
      name: actionName(action) + suffix,
      position: positionOf(action.function.at),
      doc: documentationOf(action.function.doc),
      parameters: [],
      type: ts.union(...variants.map(({ type }) => type)),
    }),
  }));
}
