/** Finding every page that the project renders, and the props of each render. */
import type { Span } from "../../base/diagnostic.ts";
import { cached } from "../../base/memo.ts";
import type { Value } from "../../eval/values/value.ts";
import { type Action, actionSubject } from "../../laravel/actions/action.ts";
import { PAGE_RENDERS, type RenderedPage, renderedPage } from "../../laravel/actions/pages.ts";
import type { UserAccess } from "../../laravel/http/auth.ts";
import type { RouteEntry } from "../../laravel/routing/entries.ts";
import {
  callersOf,
  type CallSite,
  type EntryPoint,
  findSites,
  runDetached,
  runEntry,
} from "../../laravel/source/sites.ts";
import type { Stages } from "../../laravel/stages.ts";
import { RENDERS_PAGE } from "../../packages/inertia/mod.ts";
import { serverPages } from "../../packages/inertia_kit/pages.ts";
import type { Expression, FunctionDecl } from "../../php/ast.ts";
import type * as ts from "../../types/type.ts";

export interface Page {
  readonly at: Span;
  readonly variants: ts.TypeOf<"object">[];
  /** One for each render. */
  readonly arrivals: Arrival[];
}

/** How a request comes to a render. */
export interface Arrival {
  /** Absent if they are not known. */
  readonly routes?: readonly RouteEntry[];
  readonly user: UserAccess;
}

/** How many helpers may stand between a call that renders and the code that knows the page's name. */
const MAX_HELPERS = 3;

/** The pages of the actions' summaries, and those of code that no action reaches, by component. */
export function findPages(app: Stages): ReadonlyMap<string, Page> {
  const finder = new PageFinder(app);
  finder.search();
  return finder.pages;
}

class PageFinder {
  readonly pages: Map<string, Page> = new Map();
  readonly #app: Stages;
  /** The functions and expressions that have been run. */
  readonly #done = new Set<FunctionDecl | Expression>();
  /** The calls that have been reached, with whether the page's name was known. */
  readonly #reached = new Map<string, boolean>();
  /** The calls in code that the user has left out. */
  readonly #leftOut = new Set<string>();

  constructor(app: Stages) {
    this.#app = app;
  }

  search(): void {
    const { project, diagnostics, discovery, config, actions } = this.#app;
    const calls = findSites(project, RENDERS_PAGE).flatMap((site) => {
      const { entry } = site;
      const call = renderCall(site.expressions);
      const isLeftOut = entry &&
        (discovery.ignores(entry.function) || (entry.owner && discovery.excludes(entry.owner, config.pages)));
      if (call && isLeftOut) this.#leftOut.add(keyOf(call.at));
      return call && !isLeftOut ? { site, call } : [];
    });
    const rendering = calls.length === 0 ? [] : actions.list(config.pages, actions.renderingPages);
    diagnostics.each(rendering, actionSubject, (action) => {
      this.#done.add(action.function);
      for (const page of actions.summaryOf(action).pages) this.#add(page, action);
      return [];
    });
    for (const { site, call } of calls) this.#settle(site, call);
    for (const page of serverPages(this.#app)) this.#add(page);
  }

  /** The framework or a package may call code that no action does. */
  #settle(site: CallSite, call: Expression): void {
    const key = keyOf(call.at);
    const isSettled = (): boolean => this.#reached.get(key) === true;
    if (site.entry && !isSettled()) this.#runFrom(site.entry, { isSettled, helpers: 0 });
    else if (site.entry && !this.#done.has(site.entry.function)) this.#runOtherCallers(site.entry, 0);
    for (const expression of [...site.expressions.filter(({ kind }) => kind === "closure"), call]) {
      if (!this.#reached.has(key)) this.#record(expression, () => runDetached(this.#app.payloads, site, expression));
    }
    if (this.#reached.get(key) !== false) return;
    this.#app.diagnostics.warn("unknown-page", {
      message: "The name of this page is not known, so it has no type",
      at: call.at,
      help: "name the component with a literal or a constant",
    });
  }

  #add({ at, components, variants }: RenderedPage, action?: Action): void {
    const key = keyOf(at);
    if (this.#leftOut.has(key)) return;
    this.#reached.set(key, this.#reached.get(key) === true || !components.includes(undefined));
    for (const component of components.filter((name) => name !== undefined)) {
      const page = cached(this.pages, component, () => ({ at, variants: [], arrivals: [] }));
      page.variants.push(...variants);
      page.arrivals.push(this.#arrivalAt(at, action));
    }
  }

  #arrivalAt(at: Span, action: Action | undefined): Arrival {
    const { actions } = this.#app;
    if (action) return { routes: actions.dispatch.routesTo(action), user: actions.summaryOf(action).user };
    const routes = actions.dispatch.routesAt(at);
    return { routes, user: { ways: actions.dispatch.waysOf(routes) } };
  }

  /** A helper is run through its callers, which know its arguments, or failing that alone. */
  #runFrom(entry: EntryPoint, { isSettled, helpers }: { isSettled(): boolean; helpers: number }): void {
    const { project, payloads } = this.#app;
    if (helpers < MAX_HELPERS && !entry.function.name.startsWith("__")) {
      for (const caller of callersOf(project, entry)) {
        if (this.#done.has(caller.function) || !this.#mayCall(caller, entry)) continue;
        this.#runFrom(caller, { isSettled, helpers: helpers + 1 });
      }
    }
    if (!isSettled()) this.#record(entry.function, () => runEntry(payloads, entry));
  }

  /** An action has reached a helper. So may code that the framework calls, such as middleware, with nobody signed in. */
  #runOtherCallers(entry: EntryPoint, helpers: number): void {
    const { project, payloads } = this.#app;
    if (helpers >= MAX_HELPERS || entry.function.name.startsWith("__")) return;
    for (const caller of callersOf(project, entry)) {
      if (this.#done.has(caller.function) || !this.#mayCall(caller, entry)) continue;
      if (isCalledByFramework(caller)) this.#record(caller.function, () => runEntry(payloads, caller));
      else this.#runOtherCallers(caller, helpers + 1);
    }
  }

  /** A method of a common name, such as `render` or `share`, is called by much that has nothing to do with it. */
  #mayCall({ owner: caller, function: declaration }: EntryPoint, { owner, function: callee }: EntryPoint): boolean {
    if (declaration === callee || this.#app.discovery.ignores(declaration)) return false;
    return !owner || this.#app.project.isA(caller?.name ?? "", owner.name) ||
      declaration.at.file.text.includes(owner.name.replace(/^.*\\/, ""));
  }

  #record(code: FunctionDecl | Expression, question: () => Value): void {
    if (this.#done.has(code)) return;
    this.#done.add(code);
    PAGE_RENDERS.record(
      this.#app.payloads,
      question,
      (renders) => renders.forEach((one) => this.#add(renderedPage(one))),
    );
  }
}

/** Middleware, and an exception or its handler that renders. */
function isCalledByFramework({ function: { name, parameters }, owner }: EntryPoint): boolean {
  return name === "handle"
    ? parameters.length >= 2
    : name === "render" && /(?:Exception|Handler)$/.test(owner?.name ?? "");
}

function keyOf({ file, start, end }: Span): string {
  return `${file.path}:${start}:${end}`;
}

/** The innermost call to `render` or `inertia` that has arguments. */
function renderCall(expressions: CallSite["expressions"]): Expression | undefined {
  return expressions.findLast((expression) => {
    if (expression.kind !== "call" && expression.kind !== "staticCall" && expression.kind !== "methodCall") {
      return false;
    }
    const name = expression.kind === "call" ? expression.callee : expression.name;
    const text = name.at.file.text.slice(name.at.start, name.at.end);
    return /^\\?(?:render|inertia)$/i.test(text) && expression.arguments.length > 0;
  });
}
