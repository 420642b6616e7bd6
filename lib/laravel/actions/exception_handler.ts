/** The app's exception handler: what it makes of an exception that leaves an action. */
import { once } from "../../base/memo.ts";
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { Recorder } from "../../eval/recorder.ts";
import { fromPairs, listOf, mapOf } from "../../eval/values/array.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  bool,
  classOf,
  type ClosureValue,
  instanceOf,
  int,
  knownString,
  NULL,
  type ObjectValue,
  STRING,
  string,
  TRUE,
  type Value,
} from "../../eval/values/value.ts";
import { unionMembers } from "../../php/php_type.ts";
import { AUTHENTICATION_EXCEPTION, CONVERSIONS, HTTP_EXCEPTION_INTERFACE } from "../http/exceptions.ts";
import { REQUEST } from "../http/request.ts";
import { JSON_RESPONSE, newResponse, RESPONSABLE } from "../http/responses.ts";
import type { Runtime } from "../runtime/mod.ts";
import { codeFiles, findSites, runDetached } from "../source/sites.ts";
import { RESPONSE_EXCEPTION } from "../support/names.ts";
import { VALIDATION_EXCEPTION } from "../validation/errors.ts";
import { STANDARD_RESPONSE } from "./bodies.ts";

const HANDLER = "Illuminate\\Foundation\\Exceptions\\Handler";
const CONTRACT = "Illuminate\\Contracts\\Debug\\ExceptionHandler";
const CONFIGURATION = "Illuminate\\Foundation\\Configuration\\Exceptions";

/** What the app tells its handler as it starts. */
interface HandlerCallback {
  readonly kind: "render" | "map" | "respond";
  readonly callback: Value;
  /** The exceptions that it is for. */
  readonly classes: readonly string[];
}

const CALLBACKS: Recorder<HandlerCallback> = new Recorder();

export class ExceptionHandler {
  readonly #app: Runtime;

  constructor(app: Runtime) {
    this.#app = app;
    const { library } = app;
    library.addHierarchy({ [HANDLER]: [CONTRACT], [STANDARD_RESPONSE]: [JSON_RESPONSE] });
    library.addBehaviour(HANDLER, { methods: () => this.#methods() });
    library.addBehaviour(CONFIGURATION, {
      methods: { render: registering("render"), respond: registering("respond"), map: registering("map") },
      otherMethods: (call) => call.self,
    });
    library.addBehaviour([CONFIGURATION, CONTRACT], {
      methods: { renderable: registering("render"), respondUsing: registering("respond"), map: registering("map") },
    });
  }

  /** The response to an exception, for a request that wants JSON. Call it inside a question. */
  render(exception: ObjectValue): Value {
    return this.#app.payloads.method(this.#instance(), "render", positional(instanceOf(REQUEST), exception));
  }

  /** Since Laravel 11 a handler class counts only if the app binds it, and it then has no other. */
  readonly #instance = once((): Value => {
    const { project } = this.#app;
    const own = [...project.ownClasses().values()].filter((outline) => project.outlineIsA(outline, [HANDLER]));
    const bound = own.length === 0 ? [] : findSites(project, /\bExceptionHandler\w*::class\s*,/, this.#startFiles())
      .flatMap((site) => {
        const call = site.expressions.findLast(({ kind }) => kind === "methodCall" || kind === "staticCall");
        const given = call && "arguments" in call && call.arguments !== "callable" ? call.arguments?.[1] : undefined;
        const value = given && this.#app.payloads.run(() => runDetached(this.#app.payloads, site, given.value));
        return classOf(value) ?? knownString(value) ?? [];
      });
    return instanceOf(bound.findLast((name) => project.isA(name, HANDLER)) ?? HANDLER);
  });

  #startFiles(): string[] {
    const files = codeFiles(this.#app.project);
    return [/^bootstrap\//, /Provider/].flatMap((place) => files.filter((path) => place.test(path)));
  }

  readonly #callbacks = once((): readonly HandlerCallback[] => {
    const { payloads, project } = this.#app;
    const found: HandlerCallback[] = [];
    const gather = (question: () => Value): void => CALLBACKS.record(payloads, question, (some) => found.push(...some));
    gather(() => payloads.method(this.#instance(), "register"));
    for (const site of findSites(project, /\bwithExceptions\s*\(/, ["bootstrap/app.php"])) {
      const call = site.expressions.findLast(({ kind }) => kind === "methodCall");
      const given = call?.kind === "methodCall" && call.arguments !== "callable" ? call.arguments[0] : undefined;
      if (given) gather(() => payloads.call(payloads.expression(given.value), positional(instanceOf(CONFIGURATION))));
    }
    return found;
  });

  #callbacksFor(kind: HandlerCallback["kind"], { class: className }: ObjectValue): Value[] {
    const { project } = this.#app;
    return this.#callbacks()
      .filter((one) =>
        one.kind === kind && (kind === "respond" || one.classes.some((of) => project.isA(className, of)))
      )
      .map(({ callback }) => callback);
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
      render: withException(1, (call, thrown) => {
        const [mapper] = this.#callbacksFor("map", thrown);
        const mapped = !mapper
          ? thrown
          : mapper.kind === "string"
          ? instanceOf(mapper.value ?? "")
          : call.invoke(mapper, thrown);
        return mapAlternatives(mapped, (one) => one.kind === "object" ? this.#respond(call, one) : call.unknown());
      }),
      prepareException: withException(
        0,
        (_, exception) => CONVERSIONS.find(([from]) => project.isA(exception.class, from))?.[1] ?? exception,
      ),
      shouldReturnJson: () => TRUE,
      isHttpException: withException(0, (_, exception) => bool(isHttp(exception))),
      unauthenticated: (call) => json(call, message, int(401)),
      convertValidationExceptionToResponse: withException(0, (call, exception) =>
        firstGiven(call.evaluator, [
          () => exception.cells?.get("response")?.value ?? NULL,
          () => step(call, "invalidJson", instanceOf(REQUEST), exception),
        ])),
      invalidJson: withException(1, (call, { cells }) => {
        const body = fromPairs([["message", STRING], ["errors", mapOf(STRING, listOf(STRING))]]);
        return json(call, body, cells?.get("status")?.value ?? int(422));
      }),
      prepareJsonResponse: withException(1, (call, exception) => {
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
    const response = firstGiven(evaluator, [
      () => project.members.method(thrown.class, "render") ? ask("render") : NULL,
      () => project.isA(thrown.class, RESPONSABLE) ? ask("toResponse") : NULL,
      () =>
        mapAlternatives(step(call, "prepareException", thrown), (exception) => {
          if (exception.kind !== "object") return call.unknown("the exception is not known");
          const callbacks = this.#callbacksFor("render", exception).map((one) => () =>
            call.invoke(one, exception, request)
          );
          return firstGiven(evaluator, [...callbacks, () => this.#standardResponse(call, exception)]);
        }),
    ]);
    const last = this.#callbacksFor("respond", thrown).at(-1);
    return last ? mapAlternatives(response, (one) => call.invoke(last, one, thrown, request)) : response;
  }

  #standardResponse(call: Call, exception: ObjectValue): Value {
    const isA = (name: string): boolean => this.#app.project.isA(exception.class, name);
    const request = instanceOf(REQUEST);
    if (isA(RESPONSE_EXCEPTION)) return call.evaluator.method(exception, "getResponse");
    if (isA(AUTHENTICATION_EXCEPTION)) return step(call, "unauthenticated", request, exception);
    if (isA(VALIDATION_EXCEPTION)) return step(call, "convertValidationExceptionToResponse", exception, request);
    // A package's exception may render itself, or be an HTTP exception.
    const missing = this.#app.project.missingAncestor(exception.class);
    return missing ? call.unknown(`${missing} is not at hand`) : step(call, "prepareJsonResponse", request, exception);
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

function registering(kind: HandlerCallback["kind"]): (call: Call) => Value {
  return (call) => {
    const from = kind === "map" ? call.text(0, "from") : undefined;
    for (const callback of alternatives(call.argument(from === undefined ? 0 : 1) ?? string(""))) {
      const classes = from !== undefined ? [from] : callback.kind === "closure" ? classesTakenBy(callback) : [];
      CALLBACKS.report(call.evaluator, { kind, callback, classes });
    }
    return call.self;
  };
}

function classesTakenBy({ declaration }: ClosureValue): string[] {
  const type = declaration?.parameters[0]?.type;
  return (type ? unionMembers(type) : []).flatMap((member) => member.kind === "class" ? member.name : []);
}
