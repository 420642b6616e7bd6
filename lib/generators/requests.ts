/** What the front end sends: form requests, and the rules that actions apply. */
import { memoized } from "../base/memo.ts";
import { actionSubject } from "../laravel/actions/action.ts";
import { FORM_REQUEST } from "../laravel/http/request.ts";
import { namedAfter, type Recipe } from "../laravel/runtime/catalog.ts";
import { lineageTexts } from "../laravel/source/mentions.ts";
import type { Stages } from "../laravel/stages.ts";
import { MAY_VALIDATE } from "../laravel/validation/applied.ts";
import { actionRecipe } from "./action_types.ts";
import type { Generator } from "./generator.ts";

export const REQUESTS: Generator = {
  name: "requests",
  open: (app) => ({ list: () => [...formRequestRecipes(app), ...actionRecipes(app)] }),
};

function formRequestRecipes({ discovery, config, project, models, formRequests, actions }: Stages): Recipe[] {
  return discovery.subclasses(config.requests, [FORM_REQUEST])
    .filter(({ isAbstract, name }) => !isAbstract && project.members.method(name, "rules")?.declaration.body)
    .map((owner) => ({
      id: owner.name,
      home: "requests",
      source: owner,
      build() {
        const named = namedAfter(owner);
        const rules = formRequests.rulesOf(owner, actions.routingOf(owner.name));
        return {
          ...named,
          kind: "type",
          parameters: [],
          type: rules.root.type,
          rules,
          model: models.namedIn(named.name),
        };
      },
    }));
}

function actionRecipes({ actions, config, diagnostics, project }: Stages): Recipe[] {
  const candidates = [
    ...actions.list(config.requests, actions.validating),
    ...actions.calledWithInput(config.requests),
  ];
  const classValidates = memoized((name: string) =>
    lineageTexts(project, name).some((text) => MAY_VALIDATE.test(text))
  );
  return diagnostics.each(candidates, actionSubject, (action): Recipe[] => {
    const hasOwnRules = classValidates(action.controller?.name ?? "");
    // A method that no route leads to has a type only for the rules of its own class.
    const mayHaveOwn = action.owner === action.controller
      ? hasOwnRules
      : MAY_VALIDATE.test(action.function.at.file.text);
    if (!mayHaveOwn && !action.takesInput && !actions.dispatch.mayBeRouted(action)) return [];
    const { rules } = actions.summaryOf(action);
    if (!rules) return [];
    const body = { type: rules.root.type, rules, ...!hasOwnRules && { yieldsName: true } };
    return [actionRecipe(action, { suffix: "Request", home: "requests" }, body)];
  });
}
