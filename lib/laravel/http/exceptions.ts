/** The exceptions that stand for a response. Each keeps its status, or its response, in a cell or a type argument. */
import type { Call } from "../../eval/call.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { instanceOf, INT, int, NULL, type Value } from "../../eval/values/value.ts";
import { HTTP_EXCEPTION, NOT_FOUND, RESPONSE_EXCEPTION } from "../support/names.ts";
import { BASE_RESPONSE } from "./responses.ts";

export const AUTHENTICATION_EXCEPTION = "Illuminate\\Auth\\AuthenticationException";
export const HTTP_EXCEPTION_INTERFACE = `${HTTP_EXCEPTION}Interface`;

const AUTHORIZATION_EXCEPTION = "Illuminate\\Auth\\Access\\AuthorizationException";
const RECORDS_NOT_FOUND = "Illuminate\\Database\\RecordsNotFoundException";
const MODEL_NOT_FOUND = "Illuminate\\Database\\Eloquent\\ModelNotFoundException";
const TOKEN_MISMATCH = "Illuminate\\Session\\TokenMismatchException";

const HELD = "#held";

function symfony(stem: string): string {
  return HTTP_EXCEPTION.replace(/HttpException$/, `${stem}HttpException`);
}

const STATUSES: Readonly<Record<string, number>> = {
  [symfony("BadRequest")]: 400,
  [symfony("Unauthorized")]: 401,
  [symfony("AccessDenied")]: 403,
  [NOT_FOUND]: 404,
  [symfony("MethodNotAllowed")]: 405,
  [symfony("NotAcceptable")]: 406,
  [symfony("Conflict")]: 409,
  [symfony("Gone")]: 410,
  [symfony("LengthRequired")]: 411,
  [symfony("PreconditionFailed")]: 412,
  "Illuminate\\Http\\Exceptions\\PostTooLargeException": 413,
  [symfony("UnsupportedMediaType")]: 415,
  [symfony("UnprocessableEntity")]: 422,
  [symfony("Locked")]: 423,
  [symfony("PreconditionRequired")]: 428,
  [symfony("TooManyRequests")]: 429,
  "Illuminate\\Http\\Exceptions\\ThrottleRequestsException": 429,
  [symfony("ServiceUnavailable")]: 503,
};

/** The exceptions that the handler turns into HTTP exceptions before its callbacks see them. */
export const CONVERSIONS: readonly (readonly [from: string, to: Value])[] = [
  [RECORDS_NOT_FOUND, instanceOf(NOT_FOUND)],
  [AUTHORIZATION_EXCEPTION, instanceOf(symfony("AccessDenied"))],
  [TOKEN_MISMATCH, instanceOf(HTTP_EXCEPTION, int(419))],
];

function holding(parameter: string): Handler {
  return (call) => {
    const { self, evaluator } = call;
    if (self.kind === "object") self.cells?.set(HELD, evaluator.store.allocate(call.argument(0, parameter) ?? NULL));
    return NULL;
  };
}

function held({ self }: Call): Value | undefined {
  return self.kind === "object" ? self.cells?.get(HELD)?.value ?? self.typeArguments[0] : undefined;
}

export function addExceptions(library: Library): void {
  library.addHierarchy({
    ...Object.fromEntries(Object.keys(STATUSES).map((name) => [name, [HTTP_EXCEPTION]])),
    [HTTP_EXCEPTION_INTERFACE]: ["Throwable"],
    [HTTP_EXCEPTION]: ["RuntimeException", HTTP_EXCEPTION_INTERFACE],
    [RESPONSE_EXCEPTION]: ["RuntimeException"],
    [AUTHENTICATION_EXCEPTION]: ["Exception"],
    [AUTHORIZATION_EXCEPTION]: ["Exception"],
    [TOKEN_MISMATCH]: ["Exception"],
    [RECORDS_NOT_FOUND]: ["RuntimeException"],
    [MODEL_NOT_FOUND]: [RECORDS_NOT_FOUND],
  });
  library.addBehaviour(HTTP_EXCEPTION, {
    methods: {
      __construct: holding("statusCode"),
      getStatusCode: (call) => mapAlternatives(held(call) ?? INT, (one) => one.kind === "int" ? one : INT),
      getHeaders: "array<string, string>",
    },
  });
  for (const [name, status] of Object.entries(STATUSES)) {
    library.addBehaviour(name, { methods: { __construct: "void", getStatusCode: () => int(status) } });
  }
  library.addBehaviour(RESPONSE_EXCEPTION, {
    methods: { __construct: holding("response"), getResponse: (call) => held(call) ?? instanceOf(BASE_RESPONSE) },
  });
  library.addBehaviour(AUTHENTICATION_EXCEPTION, { methods: { __construct: "void" } });
  library.addBehaviour(MODEL_NOT_FOUND, { methods: { setModel: "static", getModel: "string" } });
}
