/** The routes that a client calls, each with what it takes and gives. */
import type { Route } from "./routes.ts";
import type { Type } from "./type.ts";

export interface Api {
  /** In the order of registration. */
  readonly endpoints: readonly Endpoint[];
  /** Whether the client gets its Inertia helpers. */
  readonly hasInertia: boolean;
}

export interface Endpoint {
  readonly route: Route;
  /** The route's methods, less the excluded ones. There is at least one. */
  readonly methods: readonly string[];
  /** Absent if no rules were found: the action then may or may not read a body. */
  readonly body?: Input;
  /** What a `GET` route's rules ask for. A paged endpoint also takes `page` or `cursor`. */
  readonly query?: Input;
  /** Further keys of the query, all optional, that the action reads with a typed getter. It may read others too. */
  readonly queryReads?: Type;
  /** `null` for no content; `unknown` for an action that was not read or answers with no JSON. */
  readonly response: Type;
  /** The error responses that the action builds, throws or aborts with. */
  readonly error?: Type;
  /** The same, as an object type whose keys are their statuses. */
  readonly errors?: Type;
  /** Whether `error` comes from `#[TypedRoute]`, and so stands for all of the route's errors. */
  readonly isErrorDeclared?: boolean;
  readonly paging?: Paging;
  /** For a response that is paged only at times, or in more than one way, and so has no `paging`. */
  readonly possiblePaging?: readonly Paging[];
}

export interface Input {
  /** Usually a reference; if its declaration has `rules`, they describe it. */
  readonly type: Type;
  /** Whether every key may be left out. */
  readonly isOptional: boolean;
}

export interface Paging {
  /** `length` has `current_page` and `last_page`; `simple`, only `current_page`; `cursor` has `next_cursor`. */
  readonly kind: "length" | "simple" | "cursor";
  /** Whether those are under `meta`. The next page's URL is then `meta.next_page_url` or `links.next`. */
  readonly isInMeta: boolean;
}
