/**
 * The routes that one start of the app registers. It stands outside the evaluator's store and is never wound back, so
 * both sides of an unknown condition add their routes.
 */
import type { Problem, Span } from "../../base/diagnostic.ts";
import { cached, once } from "../../base/memo.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator, Execution } from "../../eval/evaluator.ts";
import { guarded } from "../../eval/guard.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { firstUnknown, type Value } from "../../eval/values/value.ts";
import { isDiscovered } from "../boot/provider_list.ts";
import type { ModelStage } from "../models/mod.ts";
import {
  type Attributes,
  joinUri,
  merged,
  type Middleware,
  nested,
  type Patterns,
  type RouteTarget,
} from "./attributes.ts";
import type { RouteExtension } from "./extension.ts";
import { MiddlewareStack } from "./middleware.ts";
import type { UrlDefaults } from "./url_defaults.ts";

export const ALL_VERBS: readonly string[] = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

/** Far more than any app has, and few enough to hold in memory. A resource counts as one. */
const MAX_ENTRIES = 30_000;

/** A route while the code may still change it. */
export class RouteDraft {
  readonly key?: string;
  readonly methods: readonly string[];
  readonly at?: Span;
  uri = "/";
  domain?: string;
  scheme?: "http" | "https";
  name?: string;
  action: RouteTarget;
  middleware: Middleware[] = [];
  excluded: Middleware[] = [];
  patterns?: Patterns;
  isFallback = false;
  /** Binding fields, by parameter. */
  readonly fields: Map<string, string> = new Map();
  /** The classes that parameters are bound to, where no signature says so. */
  readonly bound: Map<string, string> = new Map();
  /** What `defaults()` gives the parameters that the address leaves out. Under `*`, any of them. */
  readonly defaults: Map<string, Value> = new Map();
  /** A later route with the same verbs and address replaces this one. Laravel fixes it at registration. */
  slot = "";
  isLost = false;
  readonly mayHaveDomain: boolean;

  constructor(
    { methods, uri, action, attributes = {}, at }: RouteRegistration,
    group: Attributes = {},
  ) {
    const verbs = methods.map((method) => method.toUpperCase());
    this.methods = verbs.includes("GET") && !verbs.includes("HEAD") ? [...verbs, "HEAD"] : verbs;
    this.at = at;
    this.action = typeof action === "string" ? qualified(action, group) : action;
    const all = nested(group, attributes);
    // A route's own prefix goes before its group's.
    this.setUri(joinUri(attributes.prefix, group.prefix, uri));
    if (all.domain !== undefined) this.setDomain(all.domain);
    this.name = all.name;
    this.scheme = all.scheme;
    this.patterns = all.patterns;
    this.middleware.push(...all.middleware!, ...all.abilities!);
    this.excluded.push(...all.excluded!);
    this.isLost = all.isLost ?? false;
    this.mayHaveDomain = !this.domain && (all.mayHaveDomain ?? false);
    this.slot = slotOf(this);
  }

  setUri(uri: string): void {
    this.fields.clear();
    this.uri = this.#withoutFields(uri);
  }

  setDomain(domain: string): void {
    this.domain = this.#withoutFields(domain).replace(/https?:\/\//g, "");
  }

  #withoutFields(text: string): string {
    return text.replace(/\{(\w+):(\w+)(\??)\}/g, (_, name, field, mark) => {
      this.fields.set(name, field);
      return `{${name}${mark}}`;
    });
  }
}

export interface RouteRegistration {
  readonly methods: readonly string[];
  readonly uri: string;
  readonly action: RouteTarget;
  readonly attributes?: Attributes;
  readonly at?: Span;
}

export function slotOf({ methods, domain, uri }: Pick<RouteDraft, "methods" | "domain" | "uri">): string {
  return `${methods.join("|")} ${domain ?? ""} ${uri}`;
}

/** A controller action with its group's controller and namespace, and no leading backslash. */
export function qualified(action: string, { controller, namespace }: Attributes): string {
  const full = controller !== undefined && !/[@\\]/.test(action) ? `${controller}@${action}` : action;
  if (full.startsWith("\\")) return full.replace(/^\\+/, "");
  return namespace && !full.startsWith(namespace) ? `${namespace}\\${full}` : full;
}

/** How `Route::resource()` spells things; the router's settings for all resources. */
export interface ResourceStyle {
  readonly isSingular: boolean;
  readonly parameters: ReadonlyMap<string, string>;
  readonly verbs: ReadonlyMap<string, string>;
}

export class RouteTable {
  readonly app: ModelStage;
  readonly evaluator: Evaluator;
  readonly extensions: readonly RouteExtension[];
  /** The class of each provider that has been registered. */
  readonly providers: Set<string> = new Set();
  /** The question that starts the app. */
  readonly execution: Execution;
  readonly stack: MiddlewareStack;
  /** What the router knows in the console, where the HTTP kernel hands `stack` over only if something resolves it. */
  readonly bareStack: MiddlewareStack;
  isKernelResolved = false;
  /** From `Route::model()`, the class; from `Route::bind()`, nothing. */
  readonly binders: Map<string, string | undefined> = new Map();
  readonly urlDefaults: UrlDefaults = new Map();
  /** The packages that were told not to register their routes. */
  readonly silenced: Set<string> = new Set();
  /** The route files that were run. */
  readonly files: Set<string> = new Set();
  /** Why routes may be missing. */
  readonly problems: Problem[] = [];
  /** Routes that are known to be absent, where that may come as a surprise. */
  readonly notes: Problem[] = [];
  resourceStyle: ResourceStyle = { isSingular: true, parameters: new Map(), verbs: new Map() };
  /** From `Route::pattern()`, for the routes that come after it. */
  patterns?: Patterns;
  /** The attributes of the groups around the code that is running. */
  group: Attributes = {};
  readonly #entries: { drafts(): readonly RouteDraft[]; isCertain: boolean }[] = [];
  /** Where the router was called, by path. */
  readonly #calls = new Map<string, number[]>();
  #isFull = false;

  /** Make it inside the question. */
  constructor(app: ModelStage, extensions: readonly RouteExtension[]) {
    this.extensions = extensions;
    this.app = app;
    this.evaluator = app.deployment;
    this.execution = app.deployment.execution;
    this.stack = new MiddlewareStack(app.project);
    this.bareStack = new MiddlewareStack(app.project);
    this.bareStack.priority = [];
  }

  /** Whether a package's provider is registered, by Laravel's discovery or by the app. */
  hasPackage(name: string, provider: string): boolean {
    return isDiscovered(this.app.project.composer, name) || this.providers.has(provider);
  }

  /** The names of the methods that packages add to the router. */
  get macroNames(): string[] {
    return this.extensions.flatMap(({ routerMacros = {} }) => Object.keys(routerMacros));
  }

  noteCall({ file, start }: Span): void {
    cached(this.#calls, file.path, () => []).push(start);
  }

  /** Whether any call on the router in a stretch of code was run. */
  hasReached({ file, start, end }: Span): boolean {
    return this.#calls.get(file.path)?.some((offset) => start <= offset && offset < end) ?? false;
  }

  /** What a route that is registered now starts from. */
  get surroundings(): Attributes {
    return this.patterns ? { ...this.group, patterns: merged(this.patterns, this.group.patterns) } : this.group;
  }

  add(registration: RouteRegistration): RouteDraft {
    const draft = new RouteDraft(registration, this.surroundings);
    this.addLater(() => [draft]);
    return draft;
  }

  /** Keeps a place for routes that depend on calls still to come, as those of a resource do. */
  addLater(drafts: () => readonly RouteDraft[]): void {
    if (this.#entries.length < MAX_ENTRIES) {
      this.#entries.push({ drafts: once(drafts), isCertain: this.evaluator.store.isCertain });
    } else if (!this.#isFull) {
      this.#isFull = true;
      this.warn(`The routes after the first ${MAX_ENTRIES} are left out`, drafts()[0]?.at);
    }
  }

  within(attributes: Attributes, register: () => void): void {
    const outer = this.group;
    this.group = nested(outer, attributes);
    try {
      register();
    } finally {
      this.group = outer;
    }
  }

  /** Runs code that registers routes. If it throws, that is reported, and the code after it still runs. */
  attempt(at: Span | undefined, register: () => void): void {
    const { store, execution } = this.evaluator;
    const { mark, isReachable } = store;
    guarded(this.evaluator, at, register);
    if (!isReachable || store.isReachable) return;
    store.rewind(mark);
    const thrownAt = execution.deadEnd?.kind === "unknown" ? execution.deadEnd.at : undefined;
    this.warn("The routes after this are left out, because the code stops here", thrownAt ?? at);
  }

  /** `cause` is the value that is not known. */
  warn(message: string, at: Span | undefined, cause?: Value): void {
    const reason = cause && firstUnknown(cause)?.reason;
    this.problems.push({ message: reason ? `${message}: ${reason}` : message, at });
  }

  /**
   * The routes that remain, once the app has started. One that may not have been registered replaces none that differs
   * from it, and a name is not lost to a route that a deployment may put on another domain.
   */
  drafts(): RouteDraft[] {
    const bySlot = new Map<string, RouteDraft[]>();
    for (const { drafts, isCertain } of this.#entries) {
      for (const draft of drafts().filter(({ isLost }) => !isLost)) {
        const rivals = (bySlot.get(draft.slot) ?? []).filter((rival) => {
          return !isCertain ||
            ((rival.mayHaveDomain || draft.mayHaveDomain) && rival.name !== undefined && rival.name !== draft.name);
        });
        bySlot.set(draft.slot, [...rivals.filter((rival) => !isAlike(rival, draft)), draft]);
      }
    }
    return [...bySlot.values()].flat();
  }
}

function isAlike(a: RouteDraft, b: RouteDraft): boolean {
  return a.name === b.name && (a.action === b.action || (typeof a.action !== "string" && typeof b.action !== "string"));
}

export type TableHandler = (call: Call, table: RouteTable) => Value | undefined;

/** Makes handlers that answer only while the routes are being read, and leave every other question as it was. */
export class RouteReading {
  table?: RouteTable;

  handler(handle: TableHandler): Handler {
    return (call) => {
      if (call.evaluator.purpose !== "settings") return undefined;
      call.evaluator.noteEffect();
      const { table } = this;
      if (table?.execution !== call.evaluator.execution) return undefined;
      if (call.at) table.noteCall(call.at);
      return guarded(call.evaluator, call.at, () => handle(call, table));
    };
  }

  handlers(table: Readonly<Record<string, TableHandler>>): HandlerTable {
    return Object.fromEntries(Object.entries(table).map(([names, handle]) => [names, this.handler(handle)]));
  }
}
