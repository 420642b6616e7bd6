/** What the app's own route middleware makes of a JSON response on its way out. */
import { cached, memoized } from "../../base/memo.ts";
import { instanceOf, INT, int, NEVER, NULL, serialisedAs, string, type Value } from "../../eval/values/value.ts";
import { ownHandle } from "../../project/own_methods.ts";
import * as ts from "../../types/type.ts";
import { REQUEST } from "../http/request.ts";
import { JSON_RESPONSE, newResponse } from "../http/responses.ts";
import type { RouteEntry } from "../routing/entries.ts";
import type { RouteStage } from "../routing/mod.ts";
import { runEntry } from "../source/sites.ts";
import type { Leads } from "../source/call_graph.ts";
import type { Bodies, Ending } from "./bodies.ts";
import { havePath, ROUTED_REQUEST } from "./routed_request.ts";

/** Middleware without any of this leaves the body alone, and is not evaluated. */
const MAY_TOUCH_BODY =
  /->\s*(?:set(?:Data|Json|Content|EncodingOptions)|get(?:Data|(?:Original)?Content)|content)\s*\(|->original\b/;

export class ResponseMiddleware {
  readonly #app: RouteStage;
  readonly #bodies: Bodies;
  readonly #touching: Leads;
  readonly #ownEndings = new Map<string, readonly Ending[]>();

  constructor(app: RouteStage, bodies: Bodies) {
    this.#app = app;
    this.#bodies = bodies;
    this.#touching = app.calls.leadingTo(MAY_TOUCH_BODY);
  }

  /** An action's endings as they leave by any of these routes. */
  appliedTo(endings: readonly Ending[], routes: readonly RouteEntry[]): readonly Ending[] {
    if (endings.length === 0) return endings;
    const touchingOn = ({ pipeline = [] }: RouteEntry): string[] =>
      pipeline.filter((middleware) => this.#handleOf(middleware.split(":")[0]));
    if (routes.every((route) => touchingOn(route).length === 0)) return endings;
    return [...Map.groupBy(routes, (route) => touchingOn(route).join(" ")).values()].flatMap((alike) =>
      touchingOn(alike[0]).reduceRight(
        (inner, middleware) => inner.flatMap((ending) => this.#through(middleware, ending, alike)),
        endings,
      )
    );
  }

  readonly #handleOf = memoized((className: string) => {
    const handle = ownHandle(this.#app.project, className);
    return handle && this.#touching.inFunction(handle.declaration) ? handle : undefined;
  });

  /** Whether it passes any body on as it is, on any route. Most that may touch one do, and need not run for each. */
  readonly #isTransparent = memoized((middleware: string): boolean => {
    const probe = { type: ts.object([{ name: "probe", type: ts.STRING }]), isError: false };
    return this.#sentFor(middleware, probe).every(({ type, status }) =>
      ts.sameType(type, probe.type) && status === undefined
    );
  });

  #through(middleware: string, ending: Ending, routes: readonly RouteEntry[]): readonly Ending[] {
    const isEmpty = ending.type.kind === "unknown" || ts.isKeyword(ending.type, "null");
    return isEmpty || this.#isTransparent(middleware) ? [ending] : this.#sentFor(middleware, ending, routes);
  }

  #sentFor(middleware: string, ending: Ending, routes?: readonly RouteEntry[]): readonly Ending[] {
    const { payloads } = this.#app;
    // What it answers without the action is a refusal, and is listed as one.
    const own = cached(
      this.#ownEndings,
      middleware,
      () => this.#evaluate(middleware, () => (payloads.store.isReachable = false, NEVER)),
    );
    const given = { body: serialisedAs(ending.type), status: ending.status === undefined ? INT : int(ending.status) };
    const sent = this.#evaluate(middleware, () => newResponse(payloads, JSON_RESPONSE, given), routes);
    const isPassedOn = (one: Ending): boolean => ts.sameType(one.type, ending.type);
    const isOwn = (one: Ending): boolean =>
      own.some(({ type, status }) => status === one.status && ts.sameType(type, one.type));
    const results = sent.filter((one) => isPassedOn(one) || !isOwn(one));
    return (results.length > 0 ? results : sent).map((one) => ({
      ...ending,
      ...one.status !== undefined && { status: one.status, isError: one.isError },
      type: one.type,
      isStandard: ending.isStandard && isPassedOn(one),
    }));
  }

  #evaluate(middleware: string, respond: () => Value, routes?: readonly RouteEntry[]): readonly Ending[] {
    const { payloads } = this.#app;
    const [className, parameters] = middleware.split(/:(.*)/s);
    const { declaration, origin } = this.#handleOf(className)!;
    const next: Value = { kind: "closure", invoke: respond };
    const positional = [instanceOf(REQUEST), next, ...parameters?.split(",").map((one) => string(one)) ?? []];
    const json = this.#app.jsonForm(declaration.at);
    let endings: readonly Ending[] | undefined;
    const failure = payloads.run(() => {
      const response = runEntry(payloads, { function: declaration, owner: origin }, className, { positional });
      payloads.store.isReachable = true;
      endings = this.#bodies.of(response, json);
      return NULL;
    }, {
      givens: new Map([ROUTED_REQUEST.as({ routes: () => routes, hasPath: (patterns) => havePath(routes, patterns) })]),
      watch: { mayMatter: this.#touching.inFunction },
    });
    return endings ?? [{ type: json.typeOf(failure), isError: false }];
  }
}
