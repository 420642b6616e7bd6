/** What the generated types say of each route and each page. */
import { Diagnostics, internalError } from "../base/diagnostic.ts";
import { runEntryPoint } from "../base/faults.ts";
import type { Sources } from "../base/sources.ts";
import { readApi, typesIn } from "../generators/api/endpoints.ts";
import { installGenerators } from "../generators/mod.ts";
import type { Inspection, InspectOptions } from "../inspect.ts";
import type { Runtime } from "../laravel/runtime/mod.ts";
import type { Stages } from "../laravel/stages.ts";
import { openCodebase } from "../open_codebase.ts";
import type { Endpoint } from "../types/api.ts";
import type { Declaration } from "../types/contract.ts";
import type { Route } from "../types/routes.ts";
import * as ts from "../types/type.ts";

export interface Expectations {
  /** All that the types refer to. */
  readonly declarations: readonly Declaration[];
  /** Every route, in the order of registration. */
  readonly routes: readonly RouteTypes[];
  /** The props of each page, shared ones included, by component. */
  readonly pages: ReadonlyMap<string, ts.Type>;
}

export interface RouteTypes {
  readonly route: Route;
  /** The body for a status below 400; `null` is no content. Absent if the action has no JSON or is not read. */
  readonly success?: ts.Type;
  readonly errors: ReadonlyMap<number, ts.Type>;
  /** What `#[TypedRoute]` declares for all errors. */
  readonly anyError?: ts.Type;
  /** The body and the query together, as rules see them. */
  readonly input?: ts.Type;
  /** The components that its action renders. Absent if they are not all known. */
  readonly pages?: readonly string[];
}

const NOTHING: Expectations = { declarations: [], routes: [], pages: new Map() };

export function readExpectations(sources: Sources, options: InspectOptions = {}): Expectations & Inspection {
  return runEntryPoint(sources, (sources): Expectations & Inspection => {
    const diagnostics = new Diagnostics();
    const runtime = openCodebase(sources, options, diagnostics);
    if (!runtime) return { ...NOTHING, diagnostics: diagnostics.sorted(), failure: "config" };
    const found = expectationsOf(runtime);
    return { ...diagnostics.hasErrors ? { ...NOTHING, failure: "sources" } : found, diagnostics: diagnostics.sorted() };
  }, (error) => ({ ...NOTHING, diagnostics: [internalError(error)], failure: "sources" }));
}

/** `undefined` if there is no type for that status. */
export function typeForStatus({ success, errors, anyError }: RouteTypes, status: number): ts.Type | undefined {
  return status < 400 ? success : errors.get(status) ?? anyError;
}

function expectationsOf(runtime: Runtime): Expectations {
  const { app, listers } = installGenerators(runtime);
  const { catalog, config } = app;
  const pageRecipes = listers.get("pages")!();
  // A route that the client leaves out still has its types.
  const client = { ...config.client, mode: "all" as const, include: [], exclude: [], excludeMethods: [] };
  const api = readApi({ ...app, config: { ...config, client } }, app.routes(), (name) => listers.get(name)!());
  const referred = typesIn(api).flatMap((type) => type.kind === "reference" ? catalog.recipe(type.id) : []);
  const declarations = catalog.closure([...pageRecipes, ...referred])
    .map((recipe) => catalog.declaration(recipe, recipe.home ?? "responses"));
  const bodies = new Map(declarations.map((one) => [one.id, one.kind === "type" ? one.type : undefined]));
  const fieldsOf = (type: ts.Type | undefined): readonly ts.Field[] => {
    const body = type?.kind === "reference" ? bodies.get(type.id) : type;
    return body?.kind === "object" ? body.fields : [];
  };
  return {
    declarations,
    routes: api.endpoints.map((endpoint) => routeTypesOf(app, endpoint, fieldsOf(endpoint.errors))),
    pages: new Map(fieldsOf(bodies.get("inertia:pages")).map(({ name, type }) => [name, type])),
  };
}

function routeTypesOf(app: Stages, endpoint: Endpoint, errors: readonly ts.Field[]): RouteTypes {
  const { route, response, body, query, error, isErrorDeclared } = endpoint;
  const inputs = [body, query].flatMap((input) => input?.type ?? []);
  return {
    route,
    success: response.kind === "unknown" ? undefined : response,
    errors: new Map(errors.map(({ name, type }) => [Number(name), type])),
    anyError: isErrorDeclared ? error : undefined,
    input: inputs.length > 0 ? ts.intersection(...inputs) : undefined,
    pages: pagesOf(app, route),
  };
}

function pagesOf({ actions }: Stages, route: Route): string[] | undefined {
  const action = actions.dispatch.actionOf(route);
  const components = action && actions.summaryOf(action).pages.flatMap((page) => page.components);
  return components?.every((name) => name !== undefined) ? [...new Set(components)] : undefined;
}
