/** How a request may end outside its action's own code: in middleware, or by what the framework throws. */
import { cached } from "../../base/memo.ts";
import type { Arguments } from "../../eval/arguments.ts";
import type { Watch } from "../../eval/evaluator.ts";
import { instanceOf, NULL, STRING, string, unknown, type Value } from "../../eval/values/value.ts";
import { ownHandle } from "../../project/own_methods.ts";
import * as ts from "../../types/type.ts";
import {
  AUTHENTICATION_EXCEPTION,
  AUTHORIZATION_EXCEPTION,
  INVALID_SIGNATURE,
  MODEL_NOT_FOUND,
  THROTTLED,
} from "../http/exceptions.ts";
import { FORM_REQUEST, REQUEST } from "../http/request.ts";
import type { RouteEntry } from "../routing/entries.ts";
import { DEFAULT_ALIASES } from "../routing/middleware.ts";
import type { RouteStage } from "../routing/mod.ts";
import type { Leads } from "../source/call_graph.ts";
import { runEntry } from "../source/sites.ts";
import type { Action } from "./action.ts";
import type { Ending } from "./bodies.ts";
import type { Dispatch } from "./dispatch.ts";
import { havePath, ROUTED_REQUEST, type RoutedRequest } from "./routed_request.ts";
import { type RenderingTools, Thrown } from "./thrown.ts";

interface RefusalTools extends RenderingTools, Pick<Watch, "mayMatter"> {
  readonly dispatch: Dispatch;
}

/** The endings for every route whose address gives these answers to `$request->is()`. */
interface SharedEndings {
  readonly pathTests: readonly { readonly patterns: readonly string[]; readonly answer?: boolean }[];
  readonly endings: readonly Ending[];
}

const THROWN_BY_MIDDLEWARE: Readonly<Record<string, string>> = {
  [DEFAULT_ALIASES.auth]: AUTHENTICATION_EXCEPTION,
  [DEFAULT_ALIASES.can]: AUTHORIZATION_EXCEPTION,
  [DEFAULT_ALIASES.signed]: INVALID_SIGNATURE,
  [DEFAULT_ALIASES.throttle]: THROTTLED,
};

const MAY_NOT_FIND = /\b(?:(?:find|first|value)OrFail|sole|soleValue|findSole)\s*\(/i;
const MAY_DENY = /(?:->|::)\s*(?:authorize|authorizeForUser|allowIf|denyIf)\s*\(/i;

const STEPS_FOR_MIDDLEWARE = 10_000;

export class Refusals {
  readonly #app: RouteStage;
  readonly #tools: RefusalTools;
  readonly #notFinding: Leads;
  readonly #denying: Leads;
  /** By exception or middleware. */
  readonly #shared = new Map<string, SharedEndings[]>();

  constructor(app: RouteStage, tools: RefusalTools) {
    this.#app = app;
    this.#tools = tools;
    this.#notFinding = app.calls.leadingTo(MAY_NOT_FIND);
    this.#denying = app.calls.leadingTo(MAY_DENY);
  }

  addedTo(own: readonly Ending[], action: Action): readonly Ending[] {
    // An action that has no JSON of its own serves a browser.
    if (own.every(({ isThrown }) => isThrown)) return own;
    const routes = this.#tools.dispatch.knownRoutesTo(action);
    const isBound = routes.some(({ bindings }) => bindings.size > 0);
    const middleware = new Set(routes.flatMap(({ pipeline = [] }) => pipeline));
    const all = [...own, ...[...middleware].flatMap((one) => this.#ofMiddleware(one, routes))];
    const byCall = (exception: string, isInSight: () => boolean): Ending[] =>
      // The text does not show every such call, and what is sent as a success must not be missed.
      this.#ofException(exception, routes).filter((one) => !one.isError || (isNews(one, all) && isInSight()));
    return [
      ...all.filter((one) => own.includes(one) || isNews(one, all)),
      ...byCall(MODEL_NOT_FOUND, () => isBound || this.#notFinding.inFunction(action.function)),
      ...byCall(AUTHORIZATION_EXCEPTION, () => this.#formMayDeny(action) || this.#denying.inFunction(action.function)),
    ];
  }

  #formMayDeny({ function: { parameters } }: Action): boolean {
    const { project } = this.#app;
    return parameters.some(({ type }) => {
      if (type?.kind !== "class" || !project.isA(type.name, FORM_REQUEST)) return false;
      const [authorize, failed] = ["authorize", "failedAuthorization"].map((name) =>
        project.members.method(type.name, name)?.declaration
      );
      if (!authorize || failed) return false;
      const [first] = authorize.body?.().statements ?? [];
      return !(first?.kind === "return" && first.value?.kind === "literal" && first.value.value === true);
    });
  }

  #ofException(className: string, routes: readonly RouteEntry[]): readonly Ending[] {
    const { payloads } = this.#app;
    return this.#share(className, routes, (request) => {
      const thrown = new Thrown(this.#app, request, this.#tools);
      payloads.run(() => {
        thrown.add(payloads.create(className));
        return NULL;
      });
      return thrown.endings;
    });
  }

  /** `Authenticate:admin`, or a class of the app's own, which is evaluated. */
  #ofMiddleware(middleware: string, routes: readonly RouteEntry[]): readonly Ending[] {
    const { project } = this.#app;
    const [className, parameters] = middleware.split(/:(.*)/s);
    const given = { positional: parameters?.split(",").map((one) => string(one)) ?? [] };
    const ofAny = (): ts.Type[] =>
      this.#evaluate(className, { positional: [], rest: STRING }, { routes: () => undefined }).map(({ type }) => type);
    const named = (one: Ending): Ending => ({
      ...one,
      type: this.#tools.errorBodies.shared(className, one.type, ofAny),
    });
    const inherited = Object.keys(THROWN_BY_MIDDLEWARE).find((name) => project.isA(className, name));
    return [
      ...inherited ? this.#ofException(THROWN_BY_MIDDLEWARE[inherited], routes) : [],
      ...this.#share(middleware, routes, (request) => this.#evaluate(className, given, request).map(named)),
    ];
  }

  #evaluate(className: string, parameters: Arguments, request: RoutedRequest): readonly Ending[] {
    const { project, payloads } = this.#app;
    const { bodies, mayMatter } = this.#tools;
    const handle = ownHandle(project, className);
    if (!handle) return [];
    const { at } = handle.declaration;
    const next: Value = { kind: "closure", invoke: () => unknown("the action gives the response", at) };
    const args = { ...parameters, positional: [instanceOf(REQUEST), next, ...parameters.positional] };
    const thrown = new Thrown(this.#app, request, this.#tools);
    let returned: readonly Ending[] = [];
    payloads.run(() => {
      const response = runEntry(payloads, { function: handle.declaration, owner: handle.origin }, className, args);
      // Every path may have thrown.
      payloads.store.isReachable = true;
      returned = bodies.of(response, this.#app.jsonForm(at));
      return NULL;
    }, {
      steps: STEPS_FOR_MIDDLEWARE,
      givens: new Map([ROUTED_REQUEST.as({ ...request, isFromClient: true })]),
      watch: { mayMatter, uncaught: (exception, place) => thrown.add(exception, place ?? at) },
    });
    // Any other success is the action's own, or the answer to a browser's preflight.
    const refusals = returned.filter(({ type, isError }) =>
      isError ? type.kind !== "unknown" : type.kind === "object" && !ts.hasUnknown(type)
    );
    return [...thrown.endings, ...refusals.map((ending) => ({ ...ending, isThrown: true }))];
  }

  /** Most routes get the same answer, so it is worked out again only where a test of the address comes out otherwise. */
  #share(
    key: string,
    routes: readonly RouteEntry[],
    endingsFor: (request: RoutedRequest) => readonly Ending[],
  ): readonly Ending[] {
    const known = cached(this.#shared, key, () => []);
    const found = known.find(({ pathTests }) =>
      pathTests.every(({ patterns, answer }) => havePath(routes, patterns) === answer)
    );
    if (found) return found.endings;
    const pathTests: SharedEndings["pathTests"][number][] = [];
    const endings = endingsFor({
      routes: () => undefined,
      hasPath(patterns) {
        const answer = havePath(routes, patterns);
        pathTests.push({ patterns, answer });
        return answer;
      },
    });
    known.push({ pathTests, endings });
    return endings;
  }
}

/** The client has the type of Laravel's own body, so that matters only beside another body of the same status. */
function isNews({ isStandard, status }: Ending, others: readonly Ending[]): boolean {
  return !isStandard || others.some((one) => one.isError && !one.isStandard && one.status === status);
}
