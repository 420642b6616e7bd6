/** The route table, read by starting the app in the evaluator. */
import { type Position, positionOf, type Span } from "../../base/diagnostic.ts";
import { cached, once } from "../../base/memo.ts";
import { NULL } from "../../eval/values/value.ts";
import type { Route } from "../../types/routes.ts";
import type { ModelStage } from "../models/mod.ts";
import { UNSURE } from "./attributes.ts";
import { RouteLoading } from "./route_loading.ts";
import { Controllers } from "./controllers.ts";
import type { RouteExtension } from "./extension.ts";
import { reportGaps } from "./gaps.ts";
import { addKernel } from "./kernel.ts";
import { Pipelines } from "./pipelines.ts";
import { Parameters } from "./parameters.ts";
import { addResourceRoutes } from "./resources.ts";
import { readRouteList, withListed } from "./route_list.ts";
import { addPackageCalls, addRouter } from "./router.ts";
import { type RouteDraft, RouteReading, RouteTable } from "./table.ts";
import { reportUnreached } from "./unreached.ts";
import { addUrlDefaults, type UrlDefaults } from "./url_defaults.ts";

/** For all the route files together. */
const STEPS = 2_000_000;

export interface RouteStage extends ModelStage {
  /** Every route, in the order of registration. */
  routes(): readonly Route[];
  readonly pipelines: Pipelines;
}

export function withRoutes(
  app: ModelStage,
  extensions: readonly RouteExtension[],
  addHttp: (app: RouteStage) => void,
): RouteStage {
  const pipelines = new Pipelines(app);
  const stage: RouteStage = { ...app, pipelines, routes: () => routes() };
  addHttp(stage);
  const routes = installRouting(stage, extensions);
  return stage;
}

function installRouting(app: RouteStage, extensions: readonly RouteExtension[]): () => readonly Route[] {
  const reading = new RouteReading();
  for (const add of [addRouter, addResourceRoutes, addKernel]) add(app.library, reading);
  addPackageCalls(app.library, reading, extensions);
  const boot = new RouteLoading(app, reading, extensions);
  const controllers = new Controllers(app);
  const defaultsOf = addUrlDefaults(app, reading);

  const readTable = (): { table: RouteTable; routes: Route[] } => {
    let started: RouteTable | undefined;
    const outcome = app.deployment.run(() => {
      const table = started = reading.table = new RouteTable(app, extensions);
      boot.start(table);
      reportGaps(table);
      reportUnreached(table);
      return NULL;
    }, { steps: STEPS });
    const table = started!;
    reading.table = undefined;
    if (outcome.kind === "unknown") table.warn("Routes may be missing", table.drafts().at(-1)?.at, outcome);

    const { from } = app.config.routes;
    const listed = new Set(from === undefined ? [] : readRouteList(app, from));
    const routes = finish(table, {
      drafts: withListed(table.drafts(), [...listed]),
      listed,
      controllers,
      defaultsOf,
      pipelines: app.pipelines,
    });
    // Only now, since what `finish` runs may ask who is signed in.
    app.pipelines.isComplete = from !== undefined || table.problems.length === 0;
    return { table, routes };
  };
  const read = once(() => app.diagnostics.during({ name: "the routes" }, readTable), () => undefined);
  app.pipelines.read = read;

  const reported = once(() => {
    const { table, routes } = read()!;
    if (app.config.routes.from !== undefined) return routes;
    const help = "pass the output of php artisan route:list --json with --routes-from";
    for (const problem of table.problems) app.diagnostics.warn("unknown-route", { help, ...problem });
    for (const note of table.notes) app.diagnostics.warn("disabled-routes", note);
    return routes;
  });
  // Code that is run to find the routes sees none.
  return () => read() ? reported() : [];
}

interface RouteSources {
  readonly drafts: readonly RouteDraft[];
  /** Those from a route list, whose middleware is complete as it is. */
  readonly listed: ReadonlySet<RouteDraft>;
  readonly controllers: Controllers;
  readonly pipelines: Pipelines;
  defaultsOf(middlewareClass: string): UrlDefaults;
}

function finish(table: RouteTable, { drafts, listed, controllers, defaultsOf, pipelines }: RouteSources): Route[] {
  const { stack } = table;
  const listing = table.isKernelResolved ? stack : table.bareStack;
  const parameters = new Parameters(table);
  const positions = new Map<Span, Position>();
  const routeOf = (draft: RouteDraft): Route => {
    const { methods, uri, domain, scheme, name, action, excluded, at } = draft;
    const handler = typeof action === "string" ? controllers.handler(action) : undefined;
    const isListed = listed.has(draft);
    const given = [...draft.middleware, ...handler && !isListed ? controllers.middleware(handler) : []];
    const all = given.filter((one) => one !== UNSURE);
    const names = stack.remaining(all, excluded).filter((one) => typeof one === "string");
    const expanded = stack.expand(names, excluded);
    const groupMiddleware = expanded.filter((one) => !names.includes(one));
    if (handler) {
      const isSure = all.length === given.length && !excluded.includes(UNSURE);
      pipelines.add(
        handler,
        () => isSure ? [...stack.global, ...expanded].map((one) => stack.resolve(one)) : undefined,
      );
    }
    const defaults = once((): UrlDefaults =>
      new Map([table.urlDefaults, ...stack.classes(expanded).map(defaultsOf)].flatMap((some) => [...some]))
    );
    return {
      methods,
      uri,
      ...(domain && { domain }),
      ...(scheme && { scheme }),
      ...(name !== undefined && { name }),
      action: typeof action === "string" ? action : "Closure",
      ...(handler && { handler }),
      middleware: isListed ? names.map((one) => stack.aliased(one)) : names,
      ...(groupMiddleware.length > 0 && { groupMiddleware }),
      listedMiddleware: isListed ? names : listing.listed(listing.remaining(all, excluded)),
      parameters: parameters.of(draft, { handler, defaults }),
      ...(at && { position: cached(positions, at, () => positionOf(at)) }),
    };
  };
  return table.app.diagnostics.each(
    drafts,
    ({ uri, at }) => ({ name: `the route ${uri}`, at }),
    (draft) => [routeOf(draft)],
  );
}
