/** Finding every page that the project renders, and the props of each render. */
import type { Span } from "../../base/diagnostic.ts";
import { cached } from "../../base/memo.ts";
import { alternatives, knownString, type Value } from "../../eval/values/value.ts";
import type { Expression } from "../../php/ast.ts";
import type * as ts from "../../types/type.ts";
import type { Stages } from "../../laravel/stages.ts";
import { actionsOf, isControllerName } from "../../laravel/actions/action.ts";
import {
  callersOf,
  type CallSite,
  type EntryPoint,
  findSites,
  type Recorder,
  runDetached,
  runEntry,
  runningAction,
} from "../../laravel/source/sites.ts";
import type { Render } from "../../packages/inertia/classes.ts";
import { propsTypes } from "../../packages/inertia/props.ts";

export interface Page {
  readonly at?: Span;
  readonly variants: ts.TypeOf<"object">[];
  /** For each render, the action that it was reached from, if any. */
  readonly actions?: (ReturnType<typeof runningAction>)[];
}

const RENDER =
  /\bInertia::render\s*\(|(?<![\w$>:])inertia\s*\(\s*(?:[^)\s]|\)\s*->render)|Route::inertia\s*\(|nertia\w*->render\s*\(/;

/** How many helpers may stand between an action and the call that renders. */
const MAX_HELPERS = 3;

export class PageFinder {
  readonly pages: Map<string, Page> = new Map();
  readonly #app: Stages;
  readonly #renders: Recorder<Render>;
  readonly #done = new Set<unknown>();
  /** The calls that have been reached, with whether the page's name was known. */
  readonly #reached = new Map<string, boolean>();

  constructor(app: Stages, renders: Recorder<Render>) {
    this.#app = app;
    this.#renders = renders;
  }

  search(): void {
    const { project, diagnostics, discovery, config } = this.#app;
    for (const site of findSites(project, RENDER)) {
      const { entry, expressions } = site;
      if (
        entry && (discovery.ignores(entry.function) || (entry.owner && discovery.excludes(entry.owner, config.pages)))
      ) {
        continue;
      }
      const call = renderCall(expressions);
      if (!call) continue;
      const isSettled = (): boolean => this.#reached.get(keyOf(call.at)) === true;
      if (entry) this.#runFrom(entry, { isSettled, helpers: 0 });
      // The framework or a package calls these.
      for (const expression of [...expressions.filter(({ kind }) => kind === "closure"), call]) {
        if (!this.#reached.has(keyOf(call.at))) {
          this.#record(expression, () => runDetached(this.#app.payloads, site, expression));
        }
      }
      if (this.#reached.get(keyOf(call.at)) !== false) continue;
      const help = "name the component with a literal or a constant";
      diagnostics.warn("unknown-page", {
        message: "The name of this page is not known, so it has no type",
        at: call.at,
        help,
      });
    }
  }

  add(component: string, page: Page): void {
    const { variants, actions } = cached(this.pages, component, () => ({ at: page.at, variants: [], actions: [] }));
    variants.push(...page.variants);
    actions!.push(...page.actions ?? [undefined]);
  }

  /** An action is run as it is. A helper is run through its callers, which know its arguments, or failing that alone. */
  #runFrom(entry: EntryPoint, { isSettled, helpers }: { isSettled(): boolean; helpers: number }): void {
    const { project, payloads } = this.#app;
    const { function: declaration, owner } = entry;
    const isAction = owner !== undefined && isControllerName(owner.name) && declaration.visibility === "public" &&
      !declaration.isStatic;
    const runAlone = (): void => {
      for (const className of this.#classesWith(entry)) {
        this.#record(`${className} ${keyOf(declaration.at)}`, () => runEntry(payloads, entry, className));
      }
    };
    if (isAction) runAlone();
    if (!(isAction && (isSettled() || helpers > 0)) && helpers < MAX_HELPERS && !declaration.name.startsWith("__")) {
      for (const caller of callersOf(project, entry).filter((one) => this.#mayCall(one, entry))) {
        this.#runFrom(caller, { isSettled, helpers: helpers + 1 });
      }
    }
    if (!isSettled()) runAlone();
  }

  /** A method of a common name, such as `render` or `share`, is called by much that has nothing to do with it. */
  #mayCall({ owner: caller, function: declaration }: EntryPoint, { owner, function: callee }: EntryPoint): boolean {
    if (declaration === callee || this.#app.discovery.ignores(declaration)) return false;
    return !owner || this.#app.project.isA(caller?.name ?? "", owner.name) ||
      declaration.at.file.text.includes(owner.name.replace(/^.*\\/, ""));
  }

  /** The controllers that inherit an action from a trait or an abstract class, each of which may fill it in its own way. */
  #classesWith({ owner, function: declaration }: EntryPoint): (string | undefined)[] {
    const app = this.#app;
    if (!owner || (owner.kind === "class" && !owner.isAbstract) || declaration.isStatic) return [owner?.name];
    const heirs = [...app.project.ownClasses().values()].filter(({ name }) => isControllerName(name)).map(({ name }) =>
      name
    ).sort()
      .flatMap((name) => app.project.findClass(name) ?? [])
      .filter((controller) =>
        !controller.isAbstract && actionsOf(app, controller).some((action) => action.function === declaration)
      );
    return heirs.length > 0 ? heirs.map(({ name }) => name) : [owner.name];
  }

  #record(key: unknown, question: () => Value): void {
    if (this.#done.has(key)) return;
    this.#done.add(key);
    const app = this.#app;
    this.#renders.record(app.payloads, question, (renders) => {
      for (const { at, component, props } of renders) {
        if (!component || !at) continue;
        const names = alternatives(component).map(knownString);
        this.#reached.set(keyOf(at), this.#reached.get(keyOf(at)) === true || !names.includes(undefined));
        for (const name of names) {
          if (name === undefined) continue;
          const actions = [runningAction(app.payloads)];
          this.add(name, { at, variants: propsTypes(app, props(), app.jsonForm(at)), actions });
        }
      }
    });
  }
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
