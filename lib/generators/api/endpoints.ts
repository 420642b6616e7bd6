/** What each route takes and gives: inferred from its action, unless `#[TypedRoute]` says otherwise. */
import { cached } from "../../base/memo.ts";
import { matchesWildcard } from "../../base/text.ts";
import type { ClientConfig } from "../../config/client.ts";
import type { GeneratorName } from "../../config/config.ts";
import { instanceOf } from "../../eval/values/value.ts";
import type { Api, Endpoint, Input } from "../../types/api.ts";
import type { Route } from "../../types/routes.ts";
import * as ts from "../../types/type.ts";
import type { Stages } from "../../laravel/stages.ts";
import { type AttributeUse, readAttribute } from "../../laravel/runtime/attributes.ts";
import type { Recipe } from "../../laravel/runtime/catalog.ts";
import { TYPED_ROUTE } from "../../packages/trpc.ts";
import { type Action, isControllerName } from "../../laravel/actions/action.ts";
import { responseRecipes } from "../responses.ts";
import { FORM_REQUEST } from "../../laravel/http/request.ts";
import { resourcePage } from "../../laravel/pagination/paginators.ts";
import { actionTypeId } from "../action_types.ts";
import { expanded, fieldsOf, hasRequiredKeys, pagingOf } from "./shapes.ts";

const PAGING_KEYS = ["page", "per_page", "cursor"];

/** `listed` gives a generator's declarations. */
export function readApi(
  app: Stages,
  routes: readonly Route[],
  listed: (name: GeneratorName) => readonly Recipe[],
): Api {
  const { client } = app.config;
  const reader = new EndpointReader(app, listed);
  const isPrefixSet = app.locateSetting(["client", "apiPrefix"]) !== app.locateSetting(["client"]);
  const isApi = (route: Route): boolean => isUnder(client.apiPrefix, route) || (!isPrefixSet && isDeclaredApi(route));
  const endpoints = app.diagnostics.each(
    routes.filter((route) => isChosen(route, client, isApi(route))),
    ({ uri }) => ({ name: `the endpoint ${uri}` }),
    (route) => [reader.read(route) ?? []].flat(),
  );
  if (endpoints.length === 0) {
    app.diagnostics.warn("no-endpoints", {
      message: `No route is left for the client in the mode "${client.mode}"`,
      help: 'set "client": { "mode": "all" } in typeferry.json, or check apiPrefix, include and exclude',
    });
  }
  const usesInertia = app.project.composer.requires("inertiajs/inertia-laravel") !== undefined;
  return { endpoints, hasInertia: client.preset ? client.preset !== "api" : usesInertia };
}

/** Every type that the endpoints mention. */
export function typesIn({ endpoints }: Api): ts.Type[] {
  return endpoints.flatMap((
    { body, query, queryReads, response, error, errors },
  ) => [body?.type, query?.type, queryReads, response, error, errors])
    .flatMap((type) => type ? ts.descendantsOf(type) : []);
}

function isUnder(apiPrefix: string, { uri }: Route): boolean {
  const prefix = apiPrefix.replace(/^\/|\/$/g, "");
  return prefix === "" || `${uri}/`.startsWith(`${prefix}/`);
}

/** The app may give these any prefix, a domain of their own, or neither. */
function isDeclaredApi({ middleware, position }: Route): boolean {
  return middleware.includes("api") || /(?:^|\/)routes\/api(?:\.php$|\/)/i.test(position?.path ?? "");
}

function isChosen({ name, uri }: Route, { mode, include, exclude }: ClientConfig, isApi: boolean): boolean {
  const matches = (pattern: string): boolean => [name, uri].some((text) => text && matchesWildcard(pattern, text));
  const fitsMode = { api: isApi, web: !isApi, named: name !== undefined, all: true, attributed: true }[mode];
  return fitsMode && (include.length === 0 || include.some(matches)) && !exclude.some(matches);
}

class EndpointReader {
  readonly #app: Stages;
  readonly #listed: (name: GeneratorName) => readonly Recipe[];
  readonly #recipes = new Map<GeneratorName, ReadonlyMap<string, Recipe>>();

  constructor(app: Stages, listed: (name: GeneratorName) => readonly Recipe[]) {
    this.#app = app;
    this.#listed = listed;
  }

  read(route: Route): Endpoint | undefined {
    const { config: { client }, catalog } = this.#app;
    const methods = route.methods.filter((method) =>
      client.excludeMethods.every((one) => one.toUpperCase() !== method)
    );
    const action = this.#app.actions.dispatch.actionOf(route);
    const owner = action?.owner;
    const typed = owner && readAttribute(this.#app, TYPED_ROUTE, { declaration: action.function, owner });
    if (methods.length === 0 || (client.mode === "attributed" && !typed)) return undefined;

    const isRead = methods[0] === "GET" || methods[0] === "HEAD";
    const [body, query] = [this.#attributed(typed, "request"), this.#attributed(typed, "query")];
    const inferred = action && this.#inferredInput(action, query);
    const answers = this.#answers(route, action);
    const response = this.#response(typed, answers.response);
    const paging = pagingOf(catalog, response);
    const possiblePaging = paging ? [] : expanded(catalog, response).flatMap((one) => pagingOf(catalog, one) ?? []);
    const declaredError = this.#output(typed, "errorResponse");
    const queryType = query ?? (isRead ? body ?? inferred : undefined);
    const reads = isRead && action && !typed ? this.#queryReads(action, queryType) : [];
    return {
      route,
      methods,
      body: isRead ? undefined : this.#asInput(body ?? inferred),
      query: this.#asInput(queryType),
      ...reads.length > 0 && { queryReads: ts.object(reads) },
      response,
      error: declaredError ?? answers.error,
      ...declaredError ? { isErrorDeclared: true } : answers.errors && { errors: answers.errors },
      paging,
      ...possiblePaging.length > 0 && { possiblePaging },
    };
  }

  #find(generator: GeneratorName, id: string): ts.Type | undefined {
    const recipes = cached(
      this.#recipes,
      generator,
      () => new Map(this.#listed(generator).map((one) => [one.id, one])),
    );
    return recipes.has(id) ? this.#app.catalog.refer(recipes.get(id)!) : undefined;
  }

  /** What a class takes when it is filled from the request. */
  #inputOf(written: string): ts.Type | undefined {
    const { project } = this.#app;
    const name = project.findClass(written)?.name ?? written;
    if (project.isA(name, FORM_REQUEST)) return this.#find("requests", name);
    if (!this.#app.actions.isFilledFromRequest(name)) return undefined;
    return this.#find("data", `${name}:input`) ?? this.#find("data", name);
  }

  /** A class that is declared to be the `query` is not the body too. */
  #inferredInput(action: Action, query: ts.Type | undefined): ts.Type | undefined {
    const injected = action.function.parameters.map(({ type }) =>
      type?.kind === "class" ? this.#inputOf(type.name) : undefined
    );
    const types = [...injected, this.#find("requests", actionTypeId(action, "Request"))]
      .filter((type) => type !== undefined).filter((type) => !query || !ts.sameType(type, query));
    return types.length > 0 ? ts.intersection(...types) : undefined;
  }

  #asInput(type: ts.Type | undefined): Input | undefined {
    return type && { type, isOptional: !hasRequiredKeys(this.#app.catalog, type) };
  }

  #attributed(typed: AttributeUse | undefined, name: string): ts.Type | undefined {
    const className = typed?.text(name);
    return className === undefined ? undefined : this.#inputOf(className) ?? this.#output(typed, name);
  }

  #output(typed: AttributeUse | undefined, name: string): ts.Type | undefined {
    const className = typed?.text(name);
    return className === undefined ? undefined : this.#app.jsonForm(typed!.attribute.at).typeOf(instanceOf(className));
  }

  #answers(route: Route, action: Action | undefined): Pick<Endpoint, "response" | "error" | "errors"> {
    const { catalog, discovery, config } = this.#app;
    const isRead = action &&
      !(action.controller
        ? discovery.excludes(action.controller, config.responses)
        : discovery.ignores(action.function) || !discovery.listsFile(action.function.at.file.path, config.responses));
    // A class that is not named like a controller is read even where `include` passes it over.
    const isUnlisted = isRead && action.controller && !isControllerName(action.controller.name);
    const unlisted = isUnlisted ? responseRecipes(this.#app, action) : [];
    const [response, error, errors] = (isRead ? ["Response", "Error", "Errors"] as const : []).map((suffix) => {
      const id = actionTypeId(action!, suffix);
      const recipe = unlisted.find((one) => one.id === id);
      return this.#find("responses", id) ?? (recipe && catalog.refer(recipe));
    });
    const reason = isRead ? "the action answers with no JSON" : `the action ${route.action} is not read`;
    return { response: response ?? ts.unknown(reason, route.position), error, errors };
  }

  /** The keys that an action reads with a typed getter, but for those that its rules or its paging describe. */
  #queryReads(action: Action, query: ts.Type | undefined): ts.Field[] {
    const { actions, catalog } = this.#app;
    const described = [...PAGING_KEYS, ...fieldsOf(catalog, query).map(({ name }) => name)];
    return [...actions.summaryOf(action).reads].filter(([key]) => !described.includes(key) && !key.includes("."))
      .map(([name, type]) => ({ name, type: ts.nullable(type), optional: true }));
  }

  #response(typed: AttributeUse | undefined, inferred: ts.Type): ts.Type {
    const item = this.#output(typed, "response");
    if (!item) return inferred;
    if (typed!.data("isPaginated") !== true) return typed!.data("isCollection") === true ? ts.array(item) : item;
    // Each way of paging has its own envelope, and the action knows best which one it uses.
    const { catalog } = this.#app;
    const [page, ...others] = expanded(catalog, inferred);
    const isKnown = others.length === 0 && page?.kind === "reference" && page.arguments.length === 1 &&
      pagingOf(catalog, page);
    return isKnown ? ts.reference(page.id, item) : resourcePage(this.#app, "length", item);
  }
}
