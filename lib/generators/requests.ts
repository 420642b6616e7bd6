/** What the front end sends: form requests, and the rules inside actions. */
import { positionOf } from "../base/diagnostic.ts";
import { shortName } from "../php/names.ts";
import type { RequestRules } from "../types/rules.ts";
import type { Stages } from "../laravel/stages.ts";
import { namedAfter, type Recipe } from "../laravel/runtime/catalog.ts";
import type { Generator } from "./generator.ts";
import {
  type Action,
  actionId,
  actionName,
  actionsOf,
  actionSubject,
  isControllerName,
} from "../laravel/actions/action.ts";
import { FORM_REQUEST } from "../laravel/http/request.ts";
import { lineageTexts } from "../laravel/source/mentions.ts";
import { addRuleBuilders } from "../laravel/validation/builders.ts";
import { FormRequests } from "../laravel/validation/form_requests.ts";
import { InlineRules, isFortifyAction, VALIDATES } from "../laravel/validation/inline.ts";

export const REQUESTS: Generator = {
  name: "requests",
  open(app) {
    const forms = new FormRequests(app);
    const inline = new InlineRules(app);
    addRuleBuilders(app);
    return { list: () => [...formRequestRecipes(app, forms), ...inlineRecipes(app, inline)] };
  },
};

function formRequestRecipes(app: Stages, forms: FormRequests): Recipe[] {
  const { discovery, config, project, models } = app;
  return discovery.subclasses(config.requests, [FORM_REQUEST])
    .filter(({ isAbstract, name }) => !isAbstract && project.members.method(name, "rules")?.declaration.body)
    .map((owner) => ({
      id: owner.name,
      home: "requests",
      source: owner,
      build() {
        const named = namedAfter(owner);
        return { ...named, ...body(forms.rulesOf(owner)), model: models.namedIn(named.name) };
      },
    }));
}

function inlineRecipes(app: Stages, inline: InlineRules): Recipe[] {
  const { discovery, config, project } = app;
  const classes = discovery.classes(config.requests, ({ kind, name, supertypes }) => {
    return kind === "class" && (isControllerName(name) || supertypes.some(isFortifyAction)) &&
      lineageTexts(project, name).some((text) => VALIDATES.test(text));
  });
  const actions = classes.filter(({ isAbstract }) => !isAbstract).flatMap((controller) => actionsOf(app, controller));
  return app.diagnostics.each(
    actions,
    actionSubject,
    (action): Recipe[] => {
      const rules = inline.rulesOf(action);
      const named = {
        ...namedAfter(action.controller),
        name: `${stemOf(action)}Request`,
        position: positionOf(action.function.at),
        doc: undefined,
      };
      return rules
        ? [{
          id: inlineRequestId(action),
          home: "requests",
          source: action.controller,
          build: () => ({ ...named, ...body(rules) }),
        }]
        : [];
    },
  );
}

export function inlineRequestId(action: Action): string {
  return `${actionId(action)}:request`;
}

/** One of Fortify's action classes has one job, which its own name says. */
function stemOf(action: Action): string {
  return isControllerName(action.controller.name) ? actionName(action) : shortName(action.controller.name);
}

function body(
  rules: RequestRules,
): { kind: "type"; parameters: []; type: RequestRules["root"]["type"]; rules: RequestRules } {
  return { kind: "type", parameters: [], type: rules.root.type, rules };
}
