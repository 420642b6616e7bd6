/** The actions stage: what each route leads to, and one summary for each action. */
import { cached, once } from "../../base/memo.ts";
import { compareText } from "../../base/text.ts";
import type { Selection } from "../../config/selection.ts";
import { shortName } from "../../php/names.ts";
import { MAY_CHANGE_USER } from "../http/auth.ts";
import { addInputReads, MAY_READ_INPUT } from "../http/reads.ts";
import type { RouteStage } from "../routing/mod.ts";
import type { Leads } from "../source/call_graph.ts";
import { leadsToValidation, MAY_VALIDATE } from "../validation/applied.ts";
import type { FormRouting } from "../validation/form_requests.ts";
import { addTrials } from "../validation/rewrites.ts";
import { MAY_WRITE_INPUT } from "../validation/written_input.ts";
import { type Action, actionsOf, isControllerName } from "./action.ts";
import { Bodies } from "./bodies.ts";
import { Dispatch } from "./dispatch.ts";
import { ErrorBodies } from "./error_bodies.ts";
import { ExceptionHandler } from "./exception_handler.ts";
import type { ActionExtension } from "./extension.ts";
import { Refusals } from "./refusals.ts";
import { ResponseMiddleware } from "./response_middleware.ts";
import { RewritingMiddleware } from "./rewriting_middleware.ts";
import { addRoutedRequest, ROUTED_REQUEST } from "./routed_request.ts";
import { type ActionSummary, summarise, type SummaryTools } from "./summary.ts";

export interface ActionStage extends RouteStage {
  readonly actions: Actions;
}

export type SummaryParts = SummaryTools["wants"];

const MAY_THROW = /\bthrow\b|\b(?:abort|throw)(?:_if|_unless|Response)?\s*\(/i;

export function withActions(app: RouteStage, extensions: readonly ActionExtension[], wants: SummaryParts): ActionStage {
  addTrials(app.library);
  addInputReads(app.library);
  addRoutedRequest(app);
  return { ...app, actions: new Actions(app, extensions, wants) };
}

export class Actions {
  readonly dispatch: Dispatch;
  readonly bodies: Bodies;
  /** These only spare evaluating an action whose summary cannot have what is looked for. */
  readonly validating: Leads;
  readonly renderingPages: Leads;
  readonly #app: RouteStage;
  readonly #extensions: readonly ActionExtension[];
  readonly #tools: SummaryTools;
  readonly #summaries = new Map<string, ActionSummary>();

  constructor(app: RouteStage, extensions: readonly ActionExtension[], wants: SummaryParts) {
    this.#app = app;
    this.#extensions = extensions;
    this.dispatch = new Dispatch(app);
    this.bodies = new Bodies(app, extensions);
    const { calls } = app;
    const anyOf = (patterns: readonly RegExp[]): RegExp =>
      new RegExp(patterns.map(({ source }) => source).join("|") || "(?!)", "i");
    this.validating = leadsToValidation(calls);
    this.renderingPages = calls.leadingTo(anyOf(extensions.flatMap(({ mayRenderPage }) => mayRenderPage ?? [])));
    const [forRules, forAll] = [[], [MAY_READ_INPUT, MAY_THROW]].map((more) =>
      calls.leadingTo(anyOf([MAY_VALIDATE, MAY_WRITE_INPUT, MAY_CHANGE_USER, ...more])).inFunction
    );
    const rendering = {
      dispatch: this.dispatch,
      bodies: this.bodies,
      handler: new ExceptionHandler(app),
      errorBodies: new ErrorBodies(app.catalog),
    };
    this.#tools = {
      ...rendering,
      refusals: new Refusals(app, { ...rendering, mayMatter: forAll }),
      middleware: new RewritingMiddleware(app),
      responseMiddleware: new ResponseMiddleware(app, this.bodies),
      watched: { forRules, forAll },
      mayRenderPage: this.renderingPages.inFunction,
      wants,
    };
  }

  summaryOf(action: Action): ActionSummary {
    return cached(this.#summaries, action.id, () => summarise(this.#app, action, this.#tools));
  }

  /** What the routes tell about a form request. */
  routingOf(className: string): FormRouting {
    const routes = once(() => this.dispatch.routesTaking(className));
    return {
      rewrites: this.#tools.middleware.on(routes),
      givens: new Map([ROUTED_REQUEST.as({ routes })]),
      isRouteParameter: (name) => routes().some(({ route }) => route.parameters.some((one) => one.name === name)),
    };
  }

  /**
   * The public methods of the selected controllers, then the other classes and the closures that routes lead to. With
   * `leads`, only those that it lets through.
   */
  list(selection: Selection, leads?: Leads): Action[] {
    const app = this.#app;
    const { discovery } = app;
    const others = this.#outsideControllers().filter(({ controller, function: declaration }) =>
      !discovery.ignores(declaration) &&
      (controller ? discovery.lists(controller, selection) : discovery.listsFile(declaration.at.file.path, selection))
    );
    const controllers = discovery.classes(
      selection,
      ({ kind, name, path }) => kind === "class" && isControllerName(name) && (leads?.inFile(path) ?? true),
    ).filter(({ isAbstract }) => !isAbstract);
    return [...controllers.flatMap((controller) => actionsOf(app, controller)), ...others]
      .filter((action) => leads?.inFunction(action.function) ?? true);
  }

  /** The classes that a package calls with the request's input. Each has one job, which its own name says. */
  calledWithInput(selection: Selection): Action[] {
    const app = this.#app;
    const methodsOf = (interfaces: readonly string[]): string[] =>
      interfaces.flatMap((name) => this.#extensions.flatMap((one) => one.inputMethod?.(name) ?? []));
    return app.discovery.classes(
      selection,
      ({ kind, supertypes }) => kind === "class" && methodsOf(supertypes).length > 0,
    )
      .filter(({ isAbstract, name }) => !isAbstract && !isControllerName(name))
      .flatMap((owner) =>
        actionsOf(app, owner).filter((action) =>
          methodsOf(owner.interfaces).includes(action.function.name.toLowerCase())
        )
          .map((action) => ({ ...action, stem: shortName(owner.name), takesInput: true }))
      );
  }

  /** Whether a parameter of this class is filled from the request by a package. */
  isFilledFromRequest(className: string): boolean {
    return this.#extensions.some((extension) => extension.fillsFromRequest?.(this.#app, className));
  }

  readonly #outsideControllers = once(() => {
    const routed = this.#app.routeEntries().all
      .filter(({ route: { handler } }) => !handler || !isControllerName(handler.className))
      .flatMap(({ route }) => this.dispatch.actionOf(route) ?? [])
      .filter(({ function: { at } }) => !this.#app.project.files.isVendor(at.file.path));
    return [...new Map(routed.map((action) => [action.id, action])).values()].sort((a, b) => compareText(a.id, b.id));
  });
}
