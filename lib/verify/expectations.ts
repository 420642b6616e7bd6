/** What the generated types say of each route and each page. */
import { Diagnostics, internalError } from "../base/diagnostic.ts";
import { runEntryPoint } from "../base/faults.ts";
import type { Sources } from "../base/sources.ts";
import type { Config } from "../config/config.ts";
import { readApi, typesIn } from "../generators/api/endpoints.ts";
import { installGenerators } from "../generators/mod.ts";
import type { Inspection, InspectOptions } from "../inspect.ts";
import type { ActionSummary } from "../laravel/actions/summary.ts";
import type { RouteEntry } from "../laravel/routing/entries.ts";
import type { Runtime } from "../laravel/runtime/mod.ts";
import { openCodebase } from "../open_codebase.ts";
import type { Endpoint } from "../types/api.ts";
import type { Declaration } from "../types/contract.ts";
import * as ts from "../types/type.ts";
import { type Locate, locator } from "./origins.ts";

export interface Expectations {
  /** All that the types refer to. */
  readonly declarations: readonly Declaration[];
  /** Every route, in the order in which the router tries them. */
  readonly routes: readonly RouteTypes[];
  /** The props of each page, shared ones included, by component. */
  readonly pages: ReadonlyMap<string, ts.Type>;
  /** Whether the name of every page that the source renders is known. */
  readonly hasAllPages: boolean;
  readonly locate: Locate;
}

export interface RouteTypes extends Pick<RouteEntry, "route" | "patterns" | "isFallback"> {
  /** The body for a status below 400; `null` is no content. Absent if the action has no JSON or is not read. */
  readonly success?: ts.Type;
  /** Whether a success may also be a view, a file or text. */
  readonly mayLackJson: boolean;
  readonly errors: ReadonlyMap<number, ts.Type>;
  /** What `#[TypedRoute]` declares for all errors. */
  readonly anyError?: ts.Type;
  /** The body and the query together, as rules see them. Absent too if a success does not show that they passed. */
  readonly input?: ts.Type;
  /** The components that it renders. Absent if they are not all known. */
  readonly pages?: readonly string[];
}

const NOTHING: Expectations = {
  declarations: [],
  routes: [],
  pages: new Map(),
  hasAllPages: false,
  locate: () => undefined,
};

/** From this version of Laravel on, a route with a domain is tried before any without. */
const DOMAINS_FIRST = 13;

export function readExpectations(
  sources: Sources,
  { configPath, routesFrom }: InspectOptions & { readonly routesFrom?: string } = {},
): Expectations & Inspection {
  return runEntryPoint(sources, (sources): Expectations & Inspection => {
    const diagnostics = new Diagnostics();
    const runtime = openCodebase(sources, { configPath, routes: { from: routesFrom }, adjust: asSent }, diagnostics);
    if (!runtime) return { ...NOTHING, diagnostics: diagnostics.sorted(), failure: "config" };
    const found = expectationsOf(runtime);
    return { ...diagnostics.hasErrors ? { ...NOTHING, failure: "sources" } : found, diagnostics: diagnostics.sorted() };
  }, (error) => ({ ...NOTHING, diagnostics: [internalError(error)], failure: "sources" }));
}

/** `undefined` if there is no type for that status. */
export function typeForStatus({ success, errors, anyError }: RouteTypes, status: number): ts.Type | undefined {
  return status < 400 ? success : errors.get(status) ?? anyError;
}

/** Without the settings that describe what the front end makes of the data, or that leave routes out of the client. */
function asSent(config: Config): Config {
  return {
    ...config,
    client: { ...config.client, mode: "all", include: [], exclude: [], excludeMethods: [] },
    models: {
      ...config.models,
      hidden: false,
      nullable: "union",
      dates: "string",
      columnCase: "keep",
      relationCase: "keep",
    },
  };
}

function expectationsOf(runtime: Runtime): Expectations {
  const { app, listers } = installGenerators(runtime);
  const { catalog, actions, config } = app;
  const pageRecipes = listers.get("pages")!();
  const api = readApi(app, app.routes(), (name) => listers.get(name)!());
  const referred = typesIn(api).flatMap((type) => type.kind === "reference" ? catalog.recipe(type.id) : []);
  const declarations = catalog.closure([...pageRecipes, ...referred])
    .map((recipe) => catalog.declaration(recipe, recipe.home ?? "responses"));
  const byId = new Map(declarations.map((one) => [one.id, one]));
  const declarationOf = (type?: ts.Type): Declaration | undefined =>
    type?.kind === "reference" ? byId.get(type.id) : undefined;
  const fieldsOf = (declaration?: Declaration): readonly ts.Field[] =>
    declaration?.kind === "type" && declaration.type.kind === "object" ? declaration.type.fields : [];

  const pages = fieldsOf(byId.get("inertia:pages"));
  const entries = new Map(app.routeEntries().all.map((entry) => [entry.route, entry]));
  const routes = api.endpoints.map((endpoint): RouteTypes => {
    const { route, patterns, isFallback } = entries.get(endpoint.route)!;
    const action = actions.dispatch.actionOf(route);
    const summary = action && actions.summaryOf(action);
    // As with `Route::inertia()`, where one call makes both the route and the page.
    const isOwn = ({ type }: ts.Field): boolean => {
      const [a, b] = [declarationOf(type)?.position, route.position];
      return !!a && a.path === b?.path && a.line === b.line && a.column === b.column;
    };
    const own = pages.filter(isOwn).map(({ name }) => name);
    return {
      route,
      patterns,
      isFallback,
      ...bodiesOf(endpoint, summary),
      errors: new Map(fieldsOf(declarationOf(endpoint.errors)).map(({ name, type }) => [Number(name), type])),
      pages: summary ? componentsOf(summary) : own.length > 0 ? own : undefined,
    };
  });
  const rank = ({ isFallback, route }: RouteTypes): number =>
    2 * +isFallback + +(app.laravelVersion >= DOMAINS_FIRST && !route.domain);
  return {
    declarations,
    routes: routes.sort((a, b) => rank(a) - rank(b)),
    pages: new Map(pages.map(({ name, type }) => [name, type])),
    hasAllPages: config.pages.exclude.length === 0 && app.diagnostics.sorted().every(({ id }) => id !== "unknown-page"),
    locate: locator(app),
  };
}

function bodiesOf(
  { response, body, query, error, isErrorDeclared }: Endpoint,
  summary: ActionSummary | undefined,
): Pick<RouteTypes, "success" | "mayLackJson" | "anyError" | "input"> {
  const inputs = [body, query].flatMap((input) => input?.type ?? []);
  const mayRefuseWithSuccess = summary?.endings.some(({ isThrown, isError }) => isThrown && !isError);
  return {
    success: response.kind === "unknown" ? undefined : response,
    mayLackJson: summary?.hasOtherEndings ?? true,
    anyError: isErrorDeclared ? error : undefined,
    input: inputs.length > 0 && !mayRefuseWithSuccess ? ts.intersection(...inputs) : undefined,
  };
}

function componentsOf({ pages, endings }: ActionSummary): string[] | undefined {
  const components = pages.flatMap((page) => page.components);
  // An answer that is not known may be any page.
  if (endings.some(({ type }) => type.kind === "unknown")) return undefined;
  return components.every((name) => name !== undefined) ? [...new Set(components)] : undefined;
}
