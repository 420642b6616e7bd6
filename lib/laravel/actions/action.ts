/** Actions: the code that a route leads to, or could. */
import type { Subject } from "../../base/diagnostic.ts";
import type { ClassDecl, FunctionDecl } from "../../php/ast.ts";
import { shortName } from "../../php/names.ts";
import type { Route } from "../../types/routes.ts";
import type { Codebase } from "../source/codebase.ts";
import type { EntryPoint } from "../source/sites.ts";
import { upperFirst } from "../support/letter_case.ts";

export interface Action extends EntryPoint {
  /** As a route names it: `App\Http\Controllers\PostController@publish`. For a closure, its first route. */
  readonly id: string;
  /** What the names of its types start with: `PostControllerPublish`, `DepotStateRoute`. */
  readonly stem: string;
  /** The class that it runs on. A closure has none. */
  readonly controller?: ClassDecl;
  /** Whether a package calls it, with the request's input as its last argument. */
  readonly takesInput?: boolean;
}

export function isControllerName(className: string): boolean {
  return /Controller$|\\Controllers\\/.test(className);
}

export function methodAction(controller: ClassDecl, { function: declaration, owner }: EntryPoint): Action {
  const { name } = declaration;
  const stem = shortName(controller.name) + (name === "__invoke" ? "" : upperFirst(name));
  return { id: `${controller.name}@${name}`, stem, function: declaration, owner, controller };
}

/** It is named after its route: by the route's name if it has one, else by its verb and address. */
export function closureAction(declaration: FunctionDecl, { name, methods, domain = "", uri }: Route): Action {
  const words = (name?.endsWith(".") ? undefined : name) ?? `${methods[0].toLowerCase()} ${uri === "/" ? "root" : uri}`;
  const stem = words.split(/[^\p{L}\p{N}]+/u).map(upperFirst).join("").replace(/^(?=\p{N})/u, "_");
  return { id: `${methods[0]} ${domain}/${uri.replace(/^\//, "")}`, stem: `${stem}Route`, function: declaration };
}

/** The public methods, but for those that every controller inherits. */
export function actionsOf({ project, discovery }: Codebase, controller: ClassDecl): Action[] {
  return [...project.members.of(controller.name).methods.values()].filter(({ declaration, owner }) => {
    const { name, visibility, isStatic, body } = declaration;
    const isRoutable = visibility === "public" && !isStatic && body !== undefined &&
      (name === "__invoke" || !name.startsWith("__"));
    return isRoutable && shortName(owner.name) !== "Controller" && !discovery.ignores(declaration);
  }).map(({ declaration, origin }) => methodAction(controller, { function: declaration, owner: origin }));
}

export function actionSubject({ id, function: { at } }: Action): Subject {
  return { name: `the action ${id}`, at };
}
