/** Middleware aliases, groups and priority, and what they make of a route's list. */
import { cached } from "../../base/memo.ts";
import type { Project } from "../../project/project.ts";
import type { Middleware } from "./attributes.ts";

const AUTH = "Illuminate\\Auth\\Middleware";
const ROUTING = "Illuminate\\Routing\\Middleware";
const PRECOGNITION = "Illuminate\\Foundation\\Http\\Middleware\\HandlePrecognitiveRequests";
const AUTHENTICATES_REQUESTS = "Illuminate\\Contracts\\Auth\\Middleware\\AuthenticatesRequests";
const AUTHENTICATES_SESSIONS = "Illuminate\\Contracts\\Session\\Middleware\\AuthenticatesSessions";

export const THROTTLE_WITH_REDIS = `${ROUTING}\\ThrottleRequestsWithRedis`;

export const DEFAULT_ALIASES: Readonly<Record<string, string>> = {
  "auth": `${AUTH}\\Authenticate`,
  "auth.basic": `${AUTH}\\AuthenticateWithBasicAuth`,
  "auth.session": "Illuminate\\Session\\Middleware\\AuthenticateSession",
  "cache.headers": "Illuminate\\Http\\Middleware\\SetCacheHeaders",
  "can": `${AUTH}\\Authorize`,
  "guest": `${AUTH}\\RedirectIfAuthenticated`,
  "password.confirm": `${AUTH}\\RequirePassword`,
  "precognitive": PRECOGNITION,
  "signed": `${ROUTING}\\ValidateSignature`,
  "throttle": `${ROUTING}\\ThrottleRequests`,
  "verified": `${AUTH}\\EnsureEmailIsVerified`,
};

const DEFAULT_PRIORITY: readonly string[] = [
  PRECOGNITION,
  "Illuminate\\Cookie\\Middleware\\EncryptCookies",
  "Illuminate\\Cookie\\Middleware\\AddQueuedCookiesToResponse",
  "Illuminate\\Session\\Middleware\\StartSession",
  "Illuminate\\View\\Middleware\\ShareErrorsFromSession",
  AUTHENTICATES_REQUESTS,
  DEFAULT_ALIASES.throttle,
  THROTTLE_WITH_REDIS,
  AUTHENTICATES_SESSIONS,
  `${ROUTING}\\SubstituteBindings`,
  DEFAULT_ALIASES.can,
];

/** What the framework's middleware extends or implements, where priority or exclusion depends on it. */
export const MIDDLEWARE_HIERARCHY: Readonly<Record<string, readonly string[]>> = {
  [DEFAULT_ALIASES.auth]: [AUTHENTICATES_REQUESTS],
  [DEFAULT_ALIASES["auth.session"]]: [AUTHENTICATES_SESSIONS],
  [THROTTLE_WITH_REDIS]: [DEFAULT_ALIASES.throttle],
};

export class MiddlewareStack {
  readonly aliases: Map<string, string> = new Map();
  /** Only what the app adds: the framework's own members set no URL defaults. */
  readonly groups: Map<string, readonly string[]> = new Map();
  global: readonly string[] = [];
  priority: readonly string[] = DEFAULT_PRIORITY;
  readonly #project: Project;
  readonly #ranks = new Map<string, number>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** `auth:web` with the class in place of the alias. */
  resolve(written: string): string {
    const name = withoutParameters(written);
    return (this.aliases.get(name) ?? name) + written.slice(name.length);
  }

  /** The inverse of `resolve`. */
  aliased(resolved: string): string {
    const name = withoutParameters(resolved);
    return ([...this.aliases].find(([, target]) => target === name)?.[0] ?? name) + resolved.slice(name.length);
  }

  /** Each once, without those that are excluded by any of their names or by a parent class. */
  remaining(middleware: readonly Middleware[], excluded: readonly Middleware[]): Middleware[] {
    const banned = excluded.filter((one) => typeof one === "string").map((one) => this.resolve(one));
    const isBanned = (name: string): boolean =>
      banned.some((other) => other === name || (isClassName(name) && this.#project.isA(name, other)));
    return [...new Set(middleware)].filter((one) => typeof one !== "string" || !isBanned(this.resolve(one)));
  }

  /** As `route:list` shows them: groups by name, aliases as classes, in order of priority. */
  listed(middleware: readonly Middleware[]): string[] {
    const sorted: Middleware[] = [];
    for (const one of middleware.map((item) => typeof item === "string" ? this.resolve(item) : item)) {
      const rank = this.#rank(one);
      const place = rank < 0 ? -1 : sorted.findIndex((earlier) => this.#rank(earlier) > rank);
      sorted.splice(place < 0 ? sorted.length : place, 0, one);
    }
    return [...new Set(sorted)].map((one) => typeof one === "string" ? one : "Closure");
  }

  /** The classes that a request passes through, the global ones first. */
  classes(expanded: readonly string[]): string[] {
    return [...this.global, ...expanded].map((name) => withoutParameters(this.resolve(name))).filter(isClassName);
  }

  /** With what the app puts in each group in place of the group. */
  expand(middleware: readonly string[], excluded: readonly Middleware[]): string[] {
    const seen = new Set<string>();
    const expand = (name: string): string[] => {
      if (seen.has(name)) return [];
      seen.add(name);
      return this.groups.get(name)?.flatMap(expand) ?? [name];
    };
    return this.remaining(middleware.flatMap(expand), excluded).filter((one) => typeof one === "string");
  }

  #rank(middleware: Middleware): number {
    if (typeof middleware !== "string") return -1;
    const name = withoutParameters(middleware);
    return cached(this.#ranks, name, () => {
      const names = isClassName(name) ? [...this.#project.ancestors(name)] : [name];
      return names.map((one) => this.priority.indexOf(one)).find((rank) => rank >= 0) ?? -1;
    });
  }
}

function withoutParameters(middleware: string): string {
  return middleware.split(":", 1)[0];
}

function isClassName(name: string): boolean {
  return name.includes("\\") && !name.includes(":");
}
