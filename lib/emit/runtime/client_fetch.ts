import { urlUnder } from "./client_address.ts";
import { encodeBody } from "./client_body.ts";
import { ApiError } from "./client_error.ts";
import { bearerHeader, csrfHeader, mergeHeaders } from "./client_headers.ts";
import { ApiRedirect, ApiRedirectError, isRedirect } from "./client_redirect.ts";
import { withRetries } from "./client_retry.ts";
import type { ApiClientConfig, RequestOptions, RouteDefinition } from "./client_types.ts";
import { BASE_URL } from "./client_defaults.ts";

export interface ApiRequest {
  readonly path?: object | null | undefined;
  readonly query?: unknown;
  readonly body?: unknown;
  readonly clientConfig?: ApiClientConfig | undefined;
  readonly requestOptions?: RequestOptions | undefined;
}

/** Sends one request. No content gives `null`, and a status other than 2xx throws an `ApiError`. */
export async function fetchApi<Data>(route: RouteDefinition, request: ApiRequest = {}): Promise<Data> {
  const config = { ...request.clientConfig, baseUrl: request.clientConfig?.baseUrl ?? BASE_URL };
  const url = urlUnder(config.baseUrl, route, request);
  const prepared = await prepare(url, route, { ...request, clientConfig: config });
  const init = sentOnce(await config.onRequest?.(url, prepared) ?? prepared, route);
  const mobile = { ...config.mobile, ...request.requestOptions?.mobile };
  const send = config.fetch ?? fetch;

  async function attempt(signal: AbortSignal | undefined): Promise<[Response, Data]> {
    const response = await send(url, signal ? { ...init, signal } : init);
    const isRedirected = init.redirect === "manual" && isRedirect(response);
    return [response, (isRedirected ? redirectOf(response, route) : await read(response, route)) as Data];
  }

  try {
    const signals = [init.signal, mobile.signal].flatMap((signal) => signal ?? []);
    const [response, data] = await withRetries(attempt, mobile, signals);
    return config.onResponse ? await config.onResponse(response, data) : data;
  } catch (error) {
    if (error instanceof ApiError) config.onError?.(error);
    throw error;
  }
}

/** Has Sanctum set the XSRF cookie. Call it before signing in from a page that Laravel did not serve. */
export async function fetchCsrfCookie(clientConfig: ApiClientConfig = {}, path = "sanctum/csrf-cookie"): Promise<void> {
  await fetchApi({ path, method: "get", params: [] }, { clientConfig });
}

async function prepare(url: string, route: RouteDefinition, request: ApiRequest): Promise<RequestInit> {
  const { clientConfig: config = {}, requestOptions: options = {} } = request;
  const encoded = encodeBody(route.method.toUpperCase(), request.body);
  const { cache, ...next } = { ...config.next, ...options.next };
  const headers = mergeHeaders(
    { Accept: "application/json" },
    typeof encoded.body === "string" ? { "Content-Type": "application/json" } : {},
    isWrite(encoded) ? csrfHeader(url, config) : {},
    await bearerHeader(config),
    config.headers,
    options.headers,
  );
  // Only `fetch` knows the boundary that a form's content type must name.
  const fits = (name: string) => !(encoded.body instanceof FormData && name.toLowerCase() === "content-type");
  return {
    ...encoded,
    headers: Object.fromEntries(Object.entries(headers).filter(([name]) => fits(name))),
    ...config.credentials && { credentials: config.credentials },
    ...options.signal && { signal: options.signal },
    ...cache && { cache },
    ...Object.keys(next).length > 0 && { next },
  };
}

function isWrite({ method = "GET" }: RequestInit): boolean {
  return !["GET", "HEAD", "OPTIONS"].includes(method.toUpperCase());
}

/** After a 302, `fetch` turns a POST into a GET, but would repeat any other write on the redirect's target. */
function sentOnce(init: RequestInit, { method }: RouteDefinition): RequestInit {
  return [method, init.method].some((one) => /^(?:put|patch|delete)$/i.test(one ?? ""))
    ? { ...init, redirect: init.redirect ?? "manual" }
    : init;
}

function redirectOf(response: Response, { raw }: RouteDefinition): ApiRedirect {
  // An unread body holds on to its connection.
  response.body?.cancel?.().catch(() => {});
  if (!raw) throw new ApiRedirectError(response);
  return new ApiRedirect(response);
}

async function read(response: Response, { raw }: RouteDefinition): Promise<unknown> {
  const type = response.headers.get("Content-Type") ?? "";
  const isOtherFormat = raw && response.ok && !/[/+]json\b/i.test(type);
  if (isOtherFormat && type !== "" && !/^text\//i.test(type)) return await response.blob();
  const text = await response.text();
  if (isOtherFormat && text !== "") return text;
  let data: unknown;
  try {
    data = text === "" ? null : JSON.parse(text);
  } catch {
    throw new ApiError(response, text, `The server answered with status ${response.status}, and not in JSON`);
  }
  if (!response.ok) throw new ApiError(response, data);
  return data;
}
