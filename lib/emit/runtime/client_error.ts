/** The body of a 422. */
export interface ValidationError {
  readonly message: string;
  readonly errors: Readonly<Record<string, readonly string[]>>;
}

/** The body of a 401. */
export interface UnauthorizedError {
  readonly message: string;
}

/** The body of a 403. */
export interface ForbiddenError {
  readonly message: string;
}

/** The body of a 404. */
export interface NotFoundError {
  readonly message: string;
}

/** The body of a 500. All but the message need `APP_DEBUG`. */
export interface ServerError {
  readonly message: string;
  readonly exception?: string;
  readonly file?: string;
  readonly line?: number;
  readonly trace?: readonly { file?: string; line?: number; function: string }[];
}

/** An `ApiError` with the fields that a route's own error responses may add. */
export type ApiErrorWith<Body> = ApiError & Partial<Omit<Body, keyof ApiError>>;

/** The server answered, but not with success. The fields of a JSON body are on the error too. */
export class ApiError extends Error {
  override readonly name: string = "ApiError";
  readonly status: number;
  readonly statusText: string;
  /** Parsed if it is JSON. */
  readonly body: unknown;
  readonly headers: Headers;
  /** The messages for each field that failed validation. */
  declare readonly errors?: ValidationError["errors"];

  constructor(response: Response, body: unknown, fallback = `The server answered with status ${response.status}`) {
    const fields = typeof body === "object" && body !== null && !Array.isArray(body) ? Object.entries(body) : [];
    const message = fields.find(([key]) => key === "message")?.[1];
    super(typeof message === "string" && message !== "" ? message : fallback);
    this.status = response.status;
    this.statusText = response.statusText;
    this.body = body;
    this.headers = response.headers;
    Object.assign(this, Object.fromEntries(fields.filter(([key]) => !(key in this))));
  }
}
