/** The route table, read by starting the app in the evaluator. */
import { type Position, positionOf, type Span } from "../../base/diagnostic.ts";
import { cached, once } from "../../base/memo.ts";
import { NULL } from "../../eval/values/value.ts";
import type { Route } from "../../types/routes.ts";
import type { ModelStage } from "../models/mod.ts";
import { UNSURE } from "./attributes.ts";
import { RouteLoading } from "./route_loading.ts";
import { Controllers } from "./controllers.ts";
import type { RouteEntries, RouteEntry } from "./entries.ts";
import type { RouteExtension } from "./extension.ts";
import { reportGaps } from "./gaps.ts";
import { addKernel } from "./kernel.ts";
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
  /** Every route, in the order of registration. Asking for them reports those that may be missing. */
  routes(): readonly Route[];
  /** The same routes for the next stage, which reports nothing. */
  routeEntries(): RouteEntries;
}

export function withRoutes(app: ModelStage, extensions: readonly RouteExtension[]): RouteStage {
  const reading = new RouteReading();
  for (const add of [addRouter, addResourceRoutes, addKernel]) add(app.library, reading);
  addPackageCalls(app.library, reading, extensions);
  const boot = new RouteLoading(app, reading, extensions);
  const controllers = new Controllers(app);
  const defaultsOf = addUrlDefaults(app, reading);

  const readTable = (): { table: RouteTable; entries: RouteEntries } => {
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
    const all = finish(table, {
      drafts: withListed(table.drafts(), [...listed]),
      listed,
      controllers,
      defaultsOf,
    });
    return { table, entries: { all, isComplete: from !== undefined || table.problems.length === 0 } };
  };
  const read = once(() => app.diagnostics.during({ name: "the routes" }, readTable), () => undefined);

  const reported = once(() => {
    const { table, entries } = read()!;
    const routes = entries.all.map(({ route }) => route);
    if (app.config.routes.from !== undefined) return routes;
    const help = "pass the output of php artisan route:list --json with --routes-from";
    for (const problem of table.problems) app.diagnostics.warn("unknown-route", { help, ...problem });
    for (const note of table.notes) app.diagnostics.warn("disabled-routes", note);
    return routes;
  });
  // Code that is run to find the routes sees none.
  return {
    ...app,
    routes: () => read() ? reported() : [],
    routeEntries: () => read()?.entries ?? { all: [], isComplete: false },
  };
}

interface RouteSources {
  readonly drafts: readonly RouteDraft[];
  /** Those from a route list, whose middleware is complete as it is. */
  readonly listed: ReadonlySet<RouteDraft>;
  readonly controllers: Controllers;
  defaultsOf(middlewareClass: string): UrlDefaults;
}

function finish(table: RouteTable, { drafts, listed, controllers, defaultsOf }: RouteSources): RouteEntry[] {
  const { stack } = table;
  const listing = table.isKernelResolved ? stack : table.bareStack;
  const parameters = new Parameters(table);
  const positions = new Map<Span, Position>();
  const entryOf = (draft: RouteDraft): RouteEntry => {
    const { methods, uri, domain, scheme, name, action, excluded, at } = draft;
    const handler = typeof action === "string" ? controllers.handler(action) : undefined;
    const isListed = listed.has(draft);
    const given = [...draft.middleware, ...handler && !isListed ? controllers.middleware(handler) : []];
    const all = given.filter((one) => one !== UNSURE);
    const names = stack.remaining(all, excluded).filter((one) => typeof one === "string");
    const expanded = stack.expand(names, excluded);
    const groupMiddleware = expanded.filter((one) => !names.includes(one));
    const isSure = all.length === given.length && !excluded.includes(UNSURE);
    const defaults = once((): UrlDefaults =>
      new Map([table.urlDefaults, ...stack.classes(expanded).map(defaultsOf)].flatMap((some) => [...some]))
    );
    const route: Route = {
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
    return {
      route,
      closure: typeof action === "string" ? undefined : action.declaration,
      pipeline: isSure ? [...stack.global, ...expanded].map((one) => stack.resolve(one)) : undefined,
      bindings: parameters.bindingsOf(draft, handler),
      patterns: draft.patterns,
      isFallback: draft.isFallback,
      defaults: draft.defaults,
    };
  };
  return table.app.diagnostics.each(
    drafts,
    ({ uri, at }) => ({ name: `the route ${uri}`, at }),
    (draft) => [entryOf(draft)],
  );
}
