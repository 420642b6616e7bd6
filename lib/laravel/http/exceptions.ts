/** The exceptions that stand for a response. Each keeps its status, or its response, in a cell. */
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { Library } from "../../eval/library.ts";
import { hold } from "../../eval/objects.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { instanceOf, INT, int, NULL, type ObjectValue, string, type Value } from "../../eval/values/value.ts";
import { APPLICATION, facade, HTTP_EXCEPTION, NOT_FOUND, RESPONSE_EXCEPTION } from "../support/names.ts";
import { BASE_RESPONSE } from "./responses.ts";

export const AUTHENTICATION_EXCEPTION = "Illuminate\\Auth\\AuthenticationException";
export const HTTP_EXCEPTION_INTERFACE = `${HTTP_EXCEPTION}Interface`;

export const AUTHORIZATION_EXCEPTION = "Illuminate\\Auth\\Access\\AuthorizationException";
const RECORDS_NOT_FOUND = "Illuminate\\Database\\RecordsNotFoundException";
export const MODEL_NOT_FOUND = "Illuminate\\Database\\Eloquent\\ModelNotFoundException";
export const THROTTLED = "Illuminate\\Http\\Exceptions\\ThrottleRequestsException";
export const INVALID_SIGNATURE = "Illuminate\\Routing\\Exceptions\\InvalidSignatureException";
const TOKEN_MISMATCH = "Illuminate\\Session\\TokenMismatchException";

const HELD = "#held";

function symfony(stem: string): string {
  return HTTP_EXCEPTION.replace(/HttpException$/, `${stem}HttpException`);
}

const STATUSES: Readonly<Record<string, number>> = {
  [symfony("BadRequest")]: 400,
  [symfony("Unauthorized")]: 401,
  [symfony("AccessDenied")]: 403,
  [INVALID_SIGNATURE]: 403,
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
  [THROTTLED]: 429,
  [symfony("ServiceUnavailable")]: 503,
};

/** What the handler turns an exception into before its callbacks see it. */
export function asHttpException(evaluator: Evaluator, exception: ObjectValue): Value {
  const isA = (name: string): boolean => evaluator.project.isA(exception.class, name);
  if (isA(RECORDS_NOT_FOUND)) return evaluator.create(NOT_FOUND);
  if (isA(TOKEN_MISMATCH)) return evaluator.create(HTTP_EXCEPTION, positional(int(419)));
  if (!isA(AUTHORIZATION_EXCEPTION)) return exception;
  return mapAlternatives(
    held(exception) ?? NULL,
    (status) =>
      status.kind === "null"
        ? evaluator.create(symfony("AccessDenied"))
        : evaluator.create(HTTP_EXCEPTION, positional(status)),
  );
}

function withStatus({ evaluator, self }: Call, status: Value): Value {
  hold(evaluator, self, { name: HELD, value: status });
  return self;
}

function holdFirstArgument(call: Call): Value {
  hold(call.evaluator, call.self, { name: HELD, value: call.argument(0) ?? NULL });
  return NULL;
}

function held(exception: Value): Value | undefined {
  return exception.kind === "object" ? exception.cells?.get(HELD)?.value : undefined;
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
      "__construct(statusCode, message, previous, headers, code)": holdFirstArgument,
      getStatusCode: (call) => mapAlternatives(held(call.self) ?? INT, (one) => one.kind === "int" ? one : INT),
      getHeaders: "array<string, string>",
    },
  });
  for (const [name, status] of Object.entries(STATUSES)) {
    library.addBehaviour(name, { methods: { __construct: "void", getStatusCode: () => int(status) } });
  }
  library.addBehaviour(RESPONSE_EXCEPTION, {
    methods: {
      "__construct(response, previous)": holdFirstArgument,
      getResponse: (call) => held(call.self) ?? instanceOf(BASE_RESPONSE),
    },
  });
  library.addBehaviour(AUTHORIZATION_EXCEPTION, {
    methods: {
      __construct: (call) => void withStatus(call, NULL),
      "withStatus(status)": (call) => withStatus(call, call.argument("status") ?? NULL),
      asNotFound: (call) => withStatus(call, int(404)),
    },
  });
  library.addBehaviour([APPLICATION, facade("App")], {
    methods: {
      "abort(code, message, headers)": ({ evaluator, arguments: args }) => evaluator.call(string("abort"), args),
    },
  });
  library.addBehaviour(BASE_RESPONSE, {
    methods: {
      throwResponse: ({ evaluator, self, at }) =>
        evaluator.raise(evaluator.create(RESPONSE_EXCEPTION, positional(self)), at),
    },
  });
  library.addBehaviour(AUTHENTICATION_EXCEPTION, { methods: { __construct: "void" } });
  library.addBehaviour(MODEL_NOT_FOUND, { methods: { setModel: "static", getModel: "string" } });
}
