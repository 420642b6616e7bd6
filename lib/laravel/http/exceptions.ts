/** The exceptions that stand for a response. Each keeps its status, or its response, in a cell or a type argument. */
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { instanceOf, INT, int, NULL, type ObjectValue, string, type Value } from "../../eval/values/value.ts";
import { APPLICATION, facade, HTTP_EXCEPTION, NOT_FOUND, RESPONSE_EXCEPTION } from "../support/names.ts";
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

/** One of the framework's exceptions that a handler made stands for that very class, and for no subclass of the app's. */
export function exactly(exception: ObjectValue): ObjectValue {
  const isMadeByHandler = [HTTP_EXCEPTION, RESPONSE_EXCEPTION].includes(exception.class)
    ? exception.typeArguments.length > 0
    : exception.class in STATUSES;
  return isMadeByHandler && !exception.cells ? { ...exception, cells: new Map() } : exception;
}

/** What the handler turns an exception into before its callbacks see it. */
export function asHttpException({ project }: Evaluator, exception: ObjectValue): Value {
  const isA = (name: string): boolean => project.isA(exception.class, name);
  if (isA(RECORDS_NOT_FOUND)) return instanceOf(NOT_FOUND);
  if (isA(TOKEN_MISMATCH)) return instanceOf(HTTP_EXCEPTION, int(419));
  if (!isA(AUTHORIZATION_EXCEPTION)) return exception;
  return mapAlternatives(
    exception.cells?.get(HELD)?.value ?? NULL,
    (status) => status.kind === "null" ? instanceOf(symfony("AccessDenied")) : instanceOf(HTTP_EXCEPTION, status),
  );
}

/** The cell is made by the constructor, so that a status that is set on one path only is not seen on the others. */
function withStatus({ evaluator, self }: Call, status: Value): Value {
  const cell = self.kind === "object" ? self.cells?.get(HELD) : undefined;
  if (cell) evaluator.store.write(cell, status);
  return self;
}

/** Gives a new exception its cell. */
function startWith({ self, evaluator }: Call, value: Value): void {
  if (self.kind === "object") self.cells?.set(HELD, evaluator.store.allocate(value));
}

function holding(parameter: string): Handler {
  return (call) => (startWith(call, call.argument(parameter) ?? NULL), NULL);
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
      "__construct(statusCode, message, previous, headers, code)": holding("statusCode"),
      getStatusCode: (call) => mapAlternatives(held(call) ?? INT, (one) => one.kind === "int" ? one : INT),
      getHeaders: "array<string, string>",
    },
  });
  for (const [name, status] of Object.entries(STATUSES)) {
    library.addBehaviour(name, { methods: { __construct: "void", getStatusCode: () => int(status) } });
  }
  library.addBehaviour(RESPONSE_EXCEPTION, {
    methods: {
      "__construct(response, previous)": holding("response"),
      getResponse: (call) => held(call) ?? instanceOf(BASE_RESPONSE),
    },
  });
  library.addBehaviour(AUTHORIZATION_EXCEPTION, {
    methods: {
      __construct: (call) => void startWith(call, NULL),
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
    methods: { throwResponse: ({ evaluator, self, at }) => evaluator.raise(instanceOf(RESPONSE_EXCEPTION, self), at) },
  });
  library.addBehaviour(AUTHENTICATION_EXCEPTION, { methods: { __construct: "void" } });
  library.addBehaviour(MODEL_NOT_FOUND, { methods: { setModel: "static", getModel: "string" } });
}
