import { ApiError } from "./client_error.ts";

/** What a write resolves to if it is redirected, on a route whose response is `unknown`. */
export class ApiRedirect {
  /** 0 in a browser, which hides it. */
  readonly status: number;
  /** `null` in a browser, which hides it. */
  readonly location: string | null;

  constructor(response: Response) {
    this.status = response.redirected ? 0 : response.status;
    this.location = response.redirected ? response.url : response.headers.get("Location");
  }
}

/** A write was redirected where data was due. Whether the action ran, the answer does not tell. */
export class ApiRedirectError extends ApiError {
  override readonly name: string = "ApiRedirectError";
  /** `null` in a browser, which hides it. */
  readonly location: string | null;

  constructor(response: Response) {
    super(response, null, "The server answered with a redirect, and not with data");
    this.location = new ApiRedirect(response).location;
  }
}

/** `redirected` is for a `fetch` that follows although it was told not to. */
export function isRedirect({ type, status, redirected }: Response): boolean {
  return type === "opaqueredirect" || redirected || [301, 302, 303, 307, 308].includes(status);
}
