/** The route table, as the emitters need it. */
import type { Position } from "../base/diagnostic.ts";
import type { Documentation, Type } from "./type.ts";

export interface Route {
  /** In upper case and in Laravel's order: `["GET", "HEAD"]`. */
  readonly methods: readonly string[];
  /** As Laravel keeps it: `posts/{post}/{page?}`, without binding fields or a leading slash; the root is `/`. */
  readonly uri: string;
  readonly domain?: string;
  /** For a route that answers on one of them only. */
  readonly scheme?: "http" | "https";
  readonly name?: string;
  /** As `route:list` spells it: `App\Http\Controllers\PostController@show`, an invokable class, or `Closure`. */
  readonly action: string;
  /** Absent for a closure. */
  readonly handler?: RouteHandler;
  /** As written, the controller's included and exclusions applied: `["api", "auth:sanctum"]`. */
  readonly middleware: readonly string[];
  /** What the app puts in the groups among those, if anything. */
  readonly groupMiddleware?: readonly string[];
  /** As `route:list --json` spells them. */
  readonly listedMiddleware: readonly string[];
  /** Those of the domain, then those of the URI. */
  readonly parameters: readonly RouteParameter[];
  /** Where it is registered. Absent for one that is built in or comes from a route list. */
  readonly position?: Position;
}

export interface RouteHandler {
  readonly className: string;
  /** `__invoke` for an invokable class or a Livewire component. */
  readonly method: string;
  /** The method's, if its source was found. */
  readonly position?: Position;
  readonly doc?: Documentation;
}

export interface RouteParameter {
  readonly name: string;
  /** Whether the URI marks it with `?`. */
  readonly optional: boolean;
  /** The values that fit. It refers to no declaration, so an enum is a union of literals. */
  readonly type: Type;
  /** The property that holds the value in a model: the binding field, or else the bound model's route key. */
  readonly key?: string;
  /** Present if `URL::defaults()` supplies the parameter, with the value if that is known. */
  readonly urlDefault?: { readonly value?: string | number | boolean };
}
