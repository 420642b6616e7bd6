/** The keys that the app's middleware writes into the request before an action or a form request sees it. */
import { memoized, once } from "../../base/memo.ts";
import { instanceOf, NULL, type Value } from "../../eval/values/value.ts";
import { REQUEST } from "../http/request.ts";
import type { RouteEntry } from "../routing/entries.ts";
import type { RouteStage } from "../routing/mod.ts";
import { lineageTexts } from "../source/mentions.ts";
import { injectedArguments, runEntry } from "../source/sites.ts";
import { joinRewrites, NO_REWRITES, type Rewrites, rewritesIn } from "../validation/rewrites.ts";
import { ANY_KEY, MAY_WRITE_INPUT } from "../validation/written_input.ts";

export class RewritingMiddleware {
  readonly #app: RouteStage;

  constructor(app: RouteStage) {
    this.#app = app;
  }

  /** What happens on any of the routes. They are asked for only if some middleware of the app writes. */
  on(routes: () => readonly RouteEntry[]): Rewrites {
    return this.#isUsed() ? joinRewrites(classesOn(routes()).map(this.#rewritesOf)) : NO_REWRITES;
  }

  readonly #isUsed = once(() =>
    classesOn(this.#app.routeEntries().all).some((name) => this.#rewritesOf(name).keys.size > 0)
  );

  readonly #rewritesOf = memoized((className: string): Rewrites => {
    const { project, payloads } = this.#app;
    const path = project.outlineOf(className)?.path;
    const mayWrite = path !== undefined && !project.files.isVendor(path) &&
      lineageTexts(project, className).some((text) => MAY_WRITE_INPUT.test(text));
    const handle = mayWrite ? project.members.method(className, "handle") : undefined;
    if (!handle) return NO_REWRITES;
    const next: Value = { kind: "closure", invoke: () => NULL };
    const args = { ...injectedArguments(handle.declaration), positional: [instanceOf(REQUEST), next] };
    const entry = { function: handle.declaration, owner: handle.origin };
    const { keys } = rewritesIn(payloads, () => runEntry(payloads, entry, className, args));
    // One that goes over every key cleans the values, as `TrimStrings` does.
    return { keys: new Map([...keys].filter(([key]) => key !== ANY_KEY)) };
  });
}

function classesOn(routes: readonly RouteEntry[]): string[] {
  return [...new Set(routes.flatMap(({ pipeline = [] }) => pipeline))].map((one) => one.split(":")[0]);
}
