import type { ApiError } from "./client_error.ts";
import type { QueryParams, UrlValue } from "./url.ts";

export type HttpMethod = "get" | "post" | "put" | "patch" | "delete";

/** A row of the `routes` table. */
export interface RouteDefinition {
  readonly path: string;
  readonly method: HttpMethod | "head" | "options";
  readonly params: readonly string[];
  readonly middleware?: readonly string[];
  readonly authenticated?: boolean;
  /** Such as `//{team}.example.com`, for a route with a domain. */
  readonly origin?: string;
  /** What `URL::defaults()` supplies. */
  readonly defaults?: Readonly<Record<string, UrlValue>>;
  /** The query parameter that picks a page. */
  readonly paging?: "page" | "cursor";
  /** Whether it may answer with something other than JSON. */
  readonly raw?: boolean;
}

/** What a route takes and gives. */
export interface RouteTypes {
  readonly params: object;
  readonly request: unknown;
  readonly query: unknown;
  readonly response: unknown;
  readonly error: unknown;
}

export type NoBody = undefined;

export type NoParams = Record<never, never>;

/** The query of a route that has no rules for it. */
export type GenericQueryParams = QueryParams;

export type PageQuery = { page?: number; per_page?: number };

export type CursorQuery = { cursor?: string | null; per_page?: number };

/** For the `fetch` of Next.js. */
export interface NextCacheOptions {
  readonly cache?: RequestCache;
  readonly revalidate?: number | false;
  readonly tags?: readonly string[];
}

/** For unreliable networks. Times are in milliseconds. */
export interface MobileOptions {
  /** For each attempt. */
  readonly timeout?: number;
  /** After a network failure, a timeout, a 429 or a 5xx, whatever the method. */
  readonly retry?: { readonly count?: number; readonly delay?: number; readonly backoff?: "linear" | "exponential" };
  readonly signal?: AbortSignal;
}

export interface RequestOptions {
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly next?: NextCacheOptions | undefined;
  readonly mobile?: MobileOptions | undefined;
}

export type FetchOptions = RequestOptions;

export interface CsrfConfig {
  /** Sent in place of the cookie's value. */
  readonly token?: string;
  /** `XSRF-TOKEN` by default. */
  readonly cookie?: string;
  readonly header?: string;
}

type Token = string | null | undefined;

export interface ApiClientConfig extends Omit<RequestOptions, "signal"> {
  /** Where the application is served, without the `api` prefix: `https://example.com` or `/shop`. */
  readonly baseUrl?: string | undefined;
  /** A bearer token, or a function that is asked for one before each request. */
  readonly token?: Token | (() => Token | Promise<Token>);
  /** `include` sends cookies and the XSRF token to a `baseUrl` on another origin. */
  readonly credentials?: RequestCredentials;
  readonly csrf?: CsrfConfig | false;
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
  readonly onRequest?: (url: string, init: RequestInit) => RequestInit | Promise<RequestInit>;
  readonly onResponse?: <Data>(response: Response, data: Data) => Data | Promise<Data>;
  readonly onError?: (error: ApiError) => void;
}

export interface PaginationMeta {
  readonly current_page: number;
  readonly last_page: number;
  readonly per_page: number;
  readonly total: number;
  readonly from: number | null;
  readonly to: number | null;
}

export interface PaginationLinks {
  readonly first: string | null;
  readonly last: string | null;
  readonly prev: string | null;
  readonly next: string | null;
}

/** A resource collection over `paginate()`. */
export interface PaginatedResponse<Item> {
  readonly data: readonly Item[];
  readonly meta: PaginationMeta;
  readonly links: PaginationLinks;
}
