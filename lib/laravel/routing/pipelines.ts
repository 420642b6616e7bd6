/** What a request has passed through by the time that an action runs. */
import { cached } from "../../base/memo.ts";
import type { RouteHandler } from "../../types/routes.ts";
import type { ModelStage } from "../models/mod.ts";
import type { EntryPoint } from "../source/sites.ts";

/** The middleware of one route, with groups expanded and classes in place of aliases: `Authenticate:admin`. */
export type Pipeline = readonly string[];

export class Pipelines {
  /** False if routes may be missing from the table, so that any method may be reached in any way. */
  isComplete = false;
  /** Reads the route table without reporting its gaps. `installRouting` sets it. */
  read: () => void = () => {};
  readonly #app: ModelStage;
  readonly #byMethod = new Map<string, { className: string; pipeline: () => Pipeline | undefined }[]>();

  constructor(app: ModelStage) {
    this.#app = app;
  }

  /** `pipeline` gives `undefined` if the route's middleware depends on something unknown. */
  add({ className, method }: RouteHandler, pipeline: () => Pipeline | undefined): void {
    cached(this.#byMethod, method.toLowerCase(), () => []).push({ className, pipeline });
  }

  /** Whether the project has routes to controllers, and surely none to this method. */
  isUnrouted(entry: EntryPoint, className: string): boolean {
    return this.#routesTo(entry, className)?.length === 0 && this.#byMethod.size > 0;
  }

  /** One for each route to a method; `undefined` unless that is every way in which the method is reached. */
  to(entry: EntryPoint, className: string): Pipeline[] | undefined {
    const pipelines = this.#routesTo(entry, className)?.map(({ pipeline }) => pipeline());
    const isKnown = pipelines?.every((pipeline) => pipeline !== undefined);
    return isKnown && pipelines!.length > 0 && !isCalledNearby(entry) ? pipelines as Pipeline[] : undefined;
  }

  /** Those to a subclass count, as it inherits the method or may call it. */
  #routesTo({ function: { name } }: EntryPoint, className: string): { pipeline(): Pipeline | undefined }[] | undefined {
    this.read();
    if (!this.isComplete) return undefined;
    return (this.#byMethod.get(name.toLowerCase()) ?? []).filter((route) =>
      this.#app.project.isA(route.className, className)
    );
  }
}

/** Whether another action in the file may hand its request on to this one. */
function isCalledNearby({ function: { name, at } }: EntryPoint): boolean {
  return ["$this->", "self::", "static::"].some((receiver) => at.file.text.includes(`${receiver}${name}(`));
}
