/** The app's exception handler: what it makes of an exception that leaves an action. */
import { once } from "../../base/memo.ts";
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { fromPairs, listOf, mapOf } from "../../eval/values/array.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { either, eitherOf, mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  bool,
  classOf,
  instanceOf,
  int,
  NULL,
  type ObjectValue,
  STRING,
  TRUE,
  type Value,
} from "../../eval/values/value.ts";
import { asHttpException, AUTHENTICATION_EXCEPTION, HTTP_EXCEPTION_INTERFACE } from "../http/exceptions.ts";
import { REQUEST } from "../http/request.ts";
import { BASE_RESPONSE, contentOf, JSON_RESPONSE, newResponse, RESPONSABLE } from "../http/responses.ts";
import type { Runtime } from "../runtime/mod.ts";
import { RESPONSE_EXCEPTION } from "../support/names.ts";
import { VALIDATION_EXCEPTION } from "../validation/errors.ts";
import { STANDARD_RESPONSE } from "./bodies.ts";
import {
  addExceptionCallbacks,
  HANDLER_CONTRACT,
  type HandlerCallback,
  readExceptionCallbacks,
} from "./exception_callbacks.ts";
import { ROUTED_REQUEST } from "./routed_request.ts";

const HANDLER = "Illuminate\\Foundation\\Exceptions\\Handler";

export class ExceptionHandler {
  readonly #app: Runtime;

  constructor(app: Runtime) {
    this.#app = app;
    const { library } = app;
    library.addHierarchy({ [HANDLER]: [HANDLER_CONTRACT], [STANDARD_RESPONSE]: [JSON_RESPONSE] });
    library.addBehaviour(HANDLER, { methods: () => this.#methods() });
    library.addBehaviour(BASE_RESPONSE, { methods: { "getStatusCode status": statusWhileRendering } });
    addExceptionCallbacks(library);
  }

  /** The response to an exception, for a request that wants JSON. Call it inside a question. */
  render(exception: ObjectValue): Value {
    return this.#app.payloads.method(this.#instance(), "render", positional(instanceOf(REQUEST), exception));
  }

  /** A handler class counts only if the app binds it. */
  readonly #instance = once((): Value => {
    const { project, payloads, library } = this.#app;
    const hasOwn = [...project.ownClasses().values()].some((outline) => project.outlineIsA(outline, [HANDLER]));
    const bound = payloads.run(() => (hasOwn && library.injector?.bound(payloads, HANDLER_CONTRACT)) || NULL);
    return eitherOf(
      alternatives(bound).map((one) => instanceOf(project.isA(classOf(one) ?? "", HANDLER) ? classOf(one)! : HANDLER)),
    );
  });

  readonly #callbacks = once(() => readExceptionCallbacks(this.#app, this.#instance()));

  /** Each calls a callback for the exception, or gives `null` where that is not registered. */
  #callbacksFor(kind: HandlerCallback["kind"], call: Call, exception: ObjectValue): ((...values: Value[]) => Value)[] {
    const { project } = this.#app;
    return this.#callbacks()
      .filter((one) => one.kind === kind && (one.classes?.some((name) => project.isA(exception.class, name)) ?? true))
      .map(({ callback, classes, isCertain }) => (...values) => {
        if (!classes) return call.unknown("which exceptions a callback takes is not known");
        const answer = callback.kind === "string" && kind === "map"
          ? instanceOf(callback.value ?? "")
          : call.invoke(callback, ...values);
        return isCertain ? answer : either(answer, NULL);
      });
  }

  /** The framework's steps are methods, since an app's handler may replace any of them. */
  #methods(): HandlerTable {
    const { project } = this.#app;
    const withException = (position: number, answer: (call: Call, exception: ObjectValue) => Value) => (call: Call) =>
      mapAlternatives(
        call.argument(position) ?? NULL,
        (one) => one.kind === "object" ? answer(call, one) : call.unknown("the exception is not known"),
      );
    const json = ({ evaluator }: Call, body: Value, status: Value): Value =>
      newResponse(evaluator, STANDARD_RESPONSE, { body, status });
    const isHttp = ({ class: name }: ObjectValue): boolean => project.isA(name, HTTP_EXCEPTION_INTERFACE);
    const message = fromPairs([["message", STRING]]);
    return {
      register: "void",
      reportable: (call) => call.self,
      "render(request, e)": withException(1, (call, thrown) => {
        const mappers = this.#callbacksFor("map", call, thrown).map((mapper) => () => mapper(thrown));
        const mapped = firstGiven(call.evaluator, [...mappers, () => thrown]);
        return mapAlternatives(mapped, (one) => one.kind === "object" ? this.#respond(call, one) : call.unknown());
      }),
      "prepareException(e)": withException(0, ({ evaluator }, exception) => asHttpException(evaluator, exception)),
      shouldReturnJson: () => TRUE,
      "isHttpException(e)": withException(0, (_, exception) => bool(isHttp(exception))),
      unauthenticated: (call) => json(call, message, int(401)),
      "convertValidationExceptionToResponse(e, request)": withException(
        0,
        (call, exception) =>
          firstGiven(call.evaluator, [
            () => exception.cells?.get("response")?.value ?? NULL,
            () => step(call, "invalidJson", instanceOf(REQUEST), exception),
          ]),
      ),
      "invalidJson(request, exception)": withException(1, (call, { cells }) => {
        const body = fromPairs([["message", STRING], ["errors", mapOf(STRING, listOf(STRING))]]);
        return json(call, body, cells?.get("status")?.value ?? int(422));
      }),
      "renderExceptionResponse(request, e)": (call) => step(call, "prepareJsonResponse", ...call.arguments.positional),
      "prepareJsonResponse(request, e)": withException(1, (call, exception) => {
        const status = isHttp(exception) ? call.evaluator.method(exception, "getStatusCode") : int(500);
        return json(call, step(call, "convertExceptionToArray", exception), status);
      }),
      convertExceptionToArray: () => message,
    };
  }

  #respond(call: Call, thrown: ObjectValue): Value {
    const { project } = this.#app;
    const { evaluator } = call;
    const request = instanceOf(REQUEST);
    const ask = (method: string): Value => evaluator.method(thrown, method, positional(request));
    const finalised = (response: Value, exception: ObjectValue): Value => {
      const last = this.#callbacksFor("respond", call, exception).at(-1);
      return mapAlternatives(
        response,
        (one) =>
          last && isTruthy(one) !== false
            ? firstGiven(evaluator, [() => last(one, exception, request), () => one])
            : one,
      );
    };
    return firstGiven(evaluator, [
      () => project.members.method(thrown.class, "render") ? finalised(ask("render"), thrown) : NULL,
      () => project.isA(thrown.class, RESPONSABLE) ? finalised(ask("toResponse"), thrown) : NULL,
      () =>
        mapAlternatives(step(call, "prepareException", thrown), (exception) => {
          if (exception.kind !== "object") return call.unknown("the exception is not known");
          const callbacks = this.#callbacksFor("render", call, exception).map((one) => () => one(exception, request));
          return finalised(
            firstGiven(evaluator, [...callbacks, () => this.#standardResponse(call, exception)]),
            exception,
          );
        }),
    ]);
  }

  #standardResponse(call: Call, exception: ObjectValue): Value {
    const isA = (name: string): boolean => this.#app.project.isA(exception.class, name);
    const request = instanceOf(REQUEST);
    if (isA(RESPONSE_EXCEPTION)) return call.evaluator.method(exception, "getResponse");
    if (isA(AUTHENTICATION_EXCEPTION)) return step(call, "unauthenticated", request, exception);
    if (isA(VALIDATION_EXCEPTION)) return step(call, "convertValidationExceptionToResponse", exception, request);
    // A package's exception may render itself, or be an HTTP exception.
    const missing = this.#app.project.missingAncestor(exception.class);
    return missing
      ? call.unknown(`${missing} is not at hand`)
      : step(call, "renderExceptionResponse", request, exception);
  }
}

function step({ evaluator, self }: Call, method: string, ...values: Value[]): Value {
  return evaluator.method(self, method, positional(...values));
}

/** The first answer that is not empty. Where one may be, the next counts too. */
function firstGiven(evaluator: Evaluator, [first, ...others]: readonly (() => Value)[]): Value {
  return mapAlternatives(
    first(),
    (one) => others.length > 0 && isTruthy(one) === false ? firstGiven(evaluator, others) : one,
  );
}

/** Elsewhere a response's status may still be changed by what is not followed. */
function statusWhileRendering({ evaluator, self }: Call): Value | undefined {
  return ROUTED_REQUEST.in(evaluator)?.isFromClient && self.kind === "object" ? contentOf(self)?.status : undefined;
}
