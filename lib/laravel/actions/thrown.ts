/** The responses to the exceptions that leave one action, or one middleware. */
import type { Span } from "../../base/diagnostic.ts";
import { positional } from "../../eval/arguments.ts";
import { allocateWithDefaults } from "../../eval/objects.ts";
import { alternatives, instanceOf, NULL, type ObjectValue, type Value } from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import { HTTP_EXCEPTION_INTERFACE } from "../http/exceptions.ts";
import { FORM_REQUEST } from "../http/request.ts";
import type { FunctionDecl } from "../../php/ast.ts";
import type { RouteStage } from "../routing/mod.ts";
import { injectedArguments } from "../source/sites.ts";
import { VALIDATION_EXCEPTION, VALIDATOR } from "../validation/errors.ts";
import type { Bodies, Ending } from "./bodies.ts";
import type { ErrorBodies } from "./error_bodies.ts";
import type { ExceptionHandler } from "./exception_handler.ts";
import { ROUTED_REQUEST, type RoutedRequest } from "./routed_request.ts";

export interface RenderingTools {
  readonly bodies: Bodies;
  readonly handler: ExceptionHandler;
  readonly errorBodies: ErrorBodies;
}

/** For one action. A loop or a helper may throw from one place many times. */
const MAX_RENDERED = 64;

const STEPS_TO_RENDER = 10_000;

export class Thrown {
  readonly endings: Ending[] = [];
  readonly #app: RouteStage;
  readonly #request: RoutedRequest;
  readonly #tools: RenderingTools;
  #rendered = 0;

  constructor(app: RouteStage, request: RoutedRequest, tools: RenderingTools) {
    this.#app = app;
    this.#request = request;
    this.#tools = tools;
  }

  /** It is rendered at once, as what the exception holds is gone when its path has ended. */
  add(exception: Value, at?: Span): void {
    // A bare `Throwable` stands for whatever any call may throw.
    for (const one of alternatives(exception)) {
      if (one.kind !== "object" || one.class === "Throwable" || this.#rendered++ >= MAX_RENDERED) continue;
      // Any action may fail with Laravel's own 500.
      const isMeant = this.#app.project.isA(one.class, HTTP_EXCEPTION_INTERFACE);
      this.endings.push(
        ...this.#render(one, at).filter(({ isStandard, status }) => isMeant || !isStandard || status !== 500),
      );
    }
  }

  /** What a request gets whose input is refused. Call it inside the action's question. */
  addRefusals(action: FunctionDecl, { validates }: { validates: boolean }): void {
    const { project, payloads } = this.#app;
    const forms = action.parameters.flatMap(({ type }) =>
      type?.kind === "class" && project.isA(type.name, FORM_REQUEST) ? type.name : []
    );
    const has = (form: string, hook: string): boolean => project.members.method(form, hook) !== undefined;
    for (const form of forms) {
      const authorize = project.members.method(form, "authorize")?.declaration;
      if (authorize && payloads.execution.watch?.mayMatter(authorize)) {
        payloads.store.aside(() => payloads.method(instanceOf(form), "authorize", injectedArguments(authorize)));
      }
      // They throw, which the question's watch sees.
      for (const hook of ["failedAuthorization", "failedValidation"].filter((one) => has(form, one))) {
        payloads.store.aside(() => payloads.method(instanceOf(form), hook, positional(instanceOf(VALIDATOR))));
      }
    }
    if (!validates && forms.every((form) => has(form, "failedValidation"))) return;
    const exception = payloads.staticMethod(VALIDATION_EXCEPTION, "withMessages");
    // Laravel's own answer is the same for every action, and the client has its type.
    if (exception.kind === "object") {
      this.endings.push(...this.#render(exception, action.at).filter((one) => !one.isStandard));
    }
  }

  #render(exception: ObjectValue, at?: Span): Ending[] {
    const { errorBodies } = this.#tools;
    const ofAny = (): ts.Type[] =>
      this.#ask(() => allocateWithDefaults(this.#app.payloads, exception.class), { routes: () => undefined }).map((
        { type },
      ) => type);
    return this.#ask(() => exception, this.#request, at)
      .filter(({ type, status }) => type.kind !== "unknown" && !(status === 200 && ts.isKeyword(type, "null")))
      .map((ending) => ({
        ...ending,
        isThrown: true,
        type: errorBodies.shared(exception.class, ending.type, ofAny),
        isError: ending.isError || ending.status === undefined,
      }));
  }

  #ask(exception: () => ObjectValue, request: RoutedRequest, at?: Span): readonly Ending[] {
    const { payloads } = this.#app;
    const { handler, bodies } = this.#tools;
    let endings: readonly Ending[] = [];
    payloads.run(() => {
      // The exception belongs to the action's question, so nothing that is done to it here may last.
      payloads.store.aside(() => endings = bodies.of(handler.render(exception()), this.#app.jsonForm(at)));
      return NULL;
    }, { at, givens: new Map([ROUTED_REQUEST.as({ ...request, isFromClient: true })]), steps: STEPS_TO_RENDER });
    return endings;
  }
}
