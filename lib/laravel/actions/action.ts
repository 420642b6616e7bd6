/** Controllers and their actions. */
import type { Subject } from "../../base/diagnostic.ts";
import type { Selection } from "../../config/selection.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { shortName } from "../../php/names.ts";
import type { ModelStage } from "../models/mod.ts";
import { upperFirst } from "../support/letter_case.ts";
import type { EntryPoint } from "../source/sites.ts";

export interface Action extends EntryPoint {
  readonly controller: ClassDecl;
}

export function isControllerName(className: string): boolean {
  return /Controller$|\\Controllers\\/.test(className);
}

export function controllersOf(
  { discovery }: ModelStage,
  selection: Selection,
  accepts: (path: string) => boolean = () => true,
): ClassDecl[] {
  return discovery.classes(
    selection,
    ({ kind, name, path }) => kind === "class" && isControllerName(name) && accepts(path),
  )
    .filter(({ isAbstract }) => !isAbstract);
}

/** The public methods, but for those that every controller inherits. */
export function actionsOf({ project, discovery }: ModelStage, controller: ClassDecl): Action[] {
  return [...project.members.of(controller.name).methods.values()].filter(({ declaration, owner }) => {
    const { name, visibility, isStatic, body } = declaration;
    const isRoutable = visibility === "public" && !isStatic && body !== undefined &&
      (name === "__invoke" || !name.startsWith("__"));
    return isRoutable && shortName(owner.name) !== "Controller" && !discovery.ignores(declaration);
  }).map(({ declaration, origin }) => ({ function: declaration, owner: origin, controller }));
}

/** `PostControllerPublish`, or the controller's name alone for `__invoke`. */
export function actionName({ controller, function: { name } }: Action): string {
  return shortName(controller.name) + (name === "__invoke" ? "" : upperFirst(name));
}

export function actionSubject(action: Action): Subject {
  return { name: `the action ${actionId(action)}`, at: action.function.at };
}

/** As a route names it: `App\Http\Controllers\PostController@publish`. */
export function actionId({ controller, function: { name } }: Action): string {
  return `${controller.name}@${name}`;
}
