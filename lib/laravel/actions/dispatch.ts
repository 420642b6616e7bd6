/** Which routes lead to which action, and what a request has passed through on the way. */
import { positionOf, type Span } from "../../base/diagnostic.ts";
import { once } from "../../base/memo.ts";
import type { FunctionDecl } from "../../php/ast.ts";
import type { Route } from "../../types/routes.ts";
import { defaultGuard, type Guards } from "../http/auth.ts";
import { type Pipeline, pipelinesOf, type RouteEntry } from "../routing/entries.ts";
import { DEFAULT_ALIASES } from "../routing/middleware.ts";
import type { RouteStage } from "../routing/mod.ts";
import { type Action, closureAction, methodAction } from "./action.ts";

/** The methods by which a subclass of the `auth` middleware could let a guest through. */
const GATEKEEPERS = ["handle", "authenticate", "unauthenticated"];

export class Dispatch {
  readonly #app: RouteStage;

  constructor(app: RouteStage) {
    this.#app = app;
  }

  /** By closure, or by the method's name in lower case. */
  readonly #entries = once(() =>
    Map.groupBy(this.#app.routeEntries().all, ({ closure, route }) => closure ?? route.handler?.method.toLowerCase())
  );

  readonly #entryOf = once(() => new Map(this.#app.routeEntries().all.map((entry) => [entry.route, entry])));

  /** `undefined` if the code is not the project's own. */
  actionOf(route: Route): Action | undefined {
    const { project } = this.#app;
    const isOwn = ({ at }: Pick<FunctionDecl, "at">): boolean => !project.files.isVendor(at.file.path);
    const closure = this.#entryOf().get(route)?.closure;
    if (closure) {
      const [first] = this.#entries().get(closure)!;
      return isOwn(closure) ? closureAction(closure, first.route) : undefined;
    }
    const { handler } = route;
    const controller = handler && project.findClass(handler.className);
    const member = controller && project.members.method(controller.name, handler.method);
    return member?.declaration.body && isOwn(controller!)
      ? methodAction(controller!, { function: member.declaration, owner: member.origin })
      : undefined;
  }

  /** Every route to an action; `undefined` if routes may be missing. Those to a subclass count, as it may call it. */
  routesTo(action: Action): readonly RouteEntry[] | undefined {
    return this.#app.routeEntries().isComplete ? this.knownRoutesTo(action) : undefined;
  }

  knownRoutesTo({ function: declaration, controller }: Action): readonly RouteEntry[] {
    const entries = this.#entries().get(controller ? declaration.name.toLowerCase() : declaration) ?? [];
    return entries.filter(({ route }) =>
      !controller || this.#app.project.isA(route.handler!.className, controller.name)
    );
  }

  /** The known routes whose action has a parameter of this class. */
  routesTaking(className: string): readonly RouteEntry[] {
    return this.#byParameterClass().get(className.toLowerCase())?.map(({ entry }) => entry) ?? [];
  }

  readonly #byParameterClass = once(() => {
    const uses = this.#app.routeEntries().all.flatMap((entry) =>
      this.actionOf(entry.route)?.function.parameters.flatMap(({ type }) =>
        type?.kind === "class" ? { entry, className: type.name.toLowerCase() } : []
      ) ?? []
    );
    return Map.groupBy(uses, ({ className }) => className);
  });

  /** Whether the project has routes to classes, and surely none to this action. */
  isUnrouted(action: Action): boolean {
    return this.routesTo(action)?.length === 0 && this.#hasRoutesToClasses();
  }

  /** Whether a known route leads to an action. In a project without routes to classes, any method may be one. */
  mayBeRouted(action: Action): boolean {
    return this.knownRoutesTo(action).length > 0 || !this.#hasRoutesToClasses();
  }

  readonly #hasRoutesToClasses = once(() => this.#app.routeEntries().all.some(({ route }) => route.handler));

  /** The routes that one call registers, as `Route::inertia()` does. */
  routesAt(at: Span): readonly RouteEntry[] {
    const { path, line, column } = positionOf(at);
    return this.#app.routeEntries().all.filter(({ route: { position } }) =>
      position?.line === line && position.column === column && position.path === path
    );
  }

  /** What each of these routes requires of the user. */
  waysOf(routes: readonly RouteEntry[] | undefined): Guards[] {
    return pipelinesOf(routes)?.map((pipeline) => this.#guardsIn(pipeline)) ?? [[]];
  }

  #guardsIn(pipeline: Pipeline): Guards {
    const { project } = this.#app;
    return pipeline.flatMap((middleware) => {
      const [className, guards] = middleware.split(":");
      // The name spares parsing every other middleware.
      const isAuth = /auth/i.test(className) && project.isA(className, DEFAULT_ALIASES.auth) &&
        GATEKEEPERS.every((name) => !project.members.method(className, name));
      return !isAuth ? [] : guards ? guards.split(",") : [this.#defaultGuard()];
    });
  }

  readonly #defaultGuard = once(() => defaultGuard(this.#app));
}
