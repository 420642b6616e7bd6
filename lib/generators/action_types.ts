/** What the types of an action have in common. */
import { positionOf } from "../base/diagnostic.ts";
import type { GeneratorName } from "../config/config.ts";
import { type Action, isControllerName } from "../laravel/actions/action.ts";
import { namedAfter, type Recipe } from "../laravel/runtime/catalog.ts";
import type { TypeDeclaration } from "../types/contract.ts";

/** The suffixes of their names. */
export type ActionType = "Request" | "Response" | "Error" | "Errors";

const ROUTES_NAMESPACE = ["Routes"];

export function actionTypeId({ id }: Action, suffix: ActionType): string {
  return `${id}:${suffix.toLowerCase()}`;
}

export function actionRecipe(
  action: Action,
  { suffix, home }: { suffix: ActionType; home: GeneratorName },
  body: Pick<TypeDeclaration, "type" | "doc" | "rules" | "yieldsName">,
): Recipe {
  const { controller, function: { at } } = action;
  const name = action.stem + suffix;
  return {
    id: actionTypeId(action, suffix),
    home,
    source: controller ?? { name, at },
    build: () => ({
      ...controller ? namedAfter(controller) : { namespace: ROUTES_NAMESPACE },
      kind: "type",
      name,
      position: positionOf(at),
      parameters: [],
      doc: undefined,
      ...body,
      ...(!action.takesInput && !isControllerName(controller?.name ?? "") && { yieldsName: true }),
    }),
  };
}
