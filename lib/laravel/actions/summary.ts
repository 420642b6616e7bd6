/** All that the generators know of an action, from one evaluation of it. */
import { once } from "../../base/memo.ts";
import type { Arguments } from "../../eval/arguments.ts";
import type { Evaluator, Watch } from "../../eval/evaluator.ts";
import type { Givens } from "../../eval/given.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { NULL, unknown, type Value } from "../../eval/values/value.ts";
import type { RequestRules } from "../../types/rules.ts";
import * as ts from "../../types/type.ts";
import { USER_ACCESS, type UserAccess } from "../http/auth.ts";
import { INPUT_READS, type InputRead } from "../http/reads.ts";
import { wholeInput } from "../http/request.ts";
import { RUN_BEFORE } from "../resources/wrapping.ts";
import { pipelinesOf } from "../routing/entries.ts";
import type { RouteStage } from "../routing/mod.ts";
import { containerArguments, injectedArguments, runClosure, runEntry } from "../source/sites.ts";
import { appliedRules, type InputChanges, needsText, VALIDATIONS } from "../validation/applied.ts";
import { rewritesIn } from "../validation/rewrites.ts";
import { WRITTEN_BEFORE } from "../validation/written_input.ts";
import type { Action } from "./action.ts";
import type { Ending } from "./bodies.ts";
import type { Dispatch } from "./dispatch.ts";
import { PAGE_RENDERS, type RenderedPage, renderedPage } from "./pages.ts";
import type { ResponseMiddleware } from "./response_middleware.ts";
import type { RewritingMiddleware } from "./rewriting_middleware.ts";
import type { Refusals } from "./refusals.ts";
import { havePath, ROUTED_REQUEST } from "./routed_request.ts";
import { type RenderingTools, Thrown } from "./thrown.ts";

export interface ActionSummary {
  /** The keys that it reads with a typed getter, each with what a client would send. */
  readonly reads: ReadonlyMap<string, ts.Type>;
  /** The rules that it applies to the input, itself or in the classes that it calls. */
  readonly rules?: RequestRules;
  /** The ways in which it ends with JSON, or with no content. */
  readonly endings: readonly Ending[];
  /** Whether it may also end otherwise, as with a view, a file or a redirect. */
  readonly hasOtherEndings?: boolean;
  readonly pages: readonly RenderedPage[];
  /** Who is signed in when it ends. */
  readonly user: UserAccess;
}

export interface SummaryTools extends RenderingTools {
  readonly dispatch: Dispatch;
  readonly refusals: Refusals;
  /** The calls that may add to a summary, though their results are known by their types. */
  readonly watched: { readonly forRules: Watch["mayMatter"]; readonly forAll: Watch["mayMatter"] };
  readonly middleware: RewritingMiddleware;
  readonly responseMiddleware: ResponseMiddleware;
  readonly mayRenderPage: Watch["mayMatter"];
  /** Turning values into types takes time and may warn, so it is left out where no generator reads them. */
  readonly wants: { readonly bodies: boolean; readonly pages: boolean };
}

/** Where only its rules are wanted. An action checks its input before its costly work. */
const STEPS_FOR_RULES = 10_000;

export function summarise(app: RouteStage, action: Action, tools: SummaryTools): ActionSummary {
  const { payloads } = app;
  const { dispatch, bodies, watched, wants } = tools;
  // What a method throws is sent only if a route leads to it.
  const isServed = wants.bodies && dispatch.mayBeRouted(action);
  const json = app.jsonForm(action.function.at);
  const routes = once(() => dispatch.routesTo(action));
  const thrown = new Thrown(app, { routes, hasPath: (patterns) => havePath(routes(), patterns) }, tools);
  const byMiddleware = once(() => tools.middleware.on(() => dispatch.knownRoutesTo(action)));
  const runBefore = (): string[][] =>
    (pipelinesOf(routes()) ?? [[]]).map((pipeline) => [...pipeline, action.controller?.name ?? ""]);
  const givensWith = (user: UserAccess): Givens =>
    new Map([
      USER_ACCESS.as(user),
      ROUTED_REQUEST.as({ routes }),
      RUN_BEFORE.as(runBefore),
      WRITTEN_BEFORE.as(() => [...byMiddleware().keys.keys()]),
    ]);
  const ways = dispatch.waysOf(routes());
  const user: UserAccess = { ways };
  const changes: InputChanges = {
    byMiddleware,
    byAction: () =>
      rewritesIn(payloads, () => run(app, action), {
        steps: STEPS_FOR_RULES,
        givens: givensWith({ ways }),
        watch: { mayMatter: watched.forRules },
      }),
  };
  let summary: ActionSummary | undefined;
  let isTextNeeded = false;
  const isOnlyForRules = !wants.bodies && !(wants.pages && tools.mayRenderPage(action.function));
  const failure = payloads.run(() => {
    const [validations, reads, renders] = [
      VALIDATIONS.listen(payloads),
      INPUT_READS.listen(payloads),
      PAGE_RENDERS.listen(payloads),
    ];
    const returned = orPrinted(payloads, run(app, action));
    // Every path may have thrown, after reporting.
    payloads.store.isReachable = true;
    let hasOtherEndings = false;
    const answers = wants.bodies ? bodies.of(returned, json, { onOther: () => hasOtherEndings = true }) : [];
    const pages = wants.pages ? renders.map(renderedPage) : [];
    if (isServed) thrown.addRefusals(action.function, { validates: validations.length > 0 });
    isTextNeeded = needsText(validations);
    summary = {
      reads: typesOfReads(reads, (value) => json.typeOf(value)),
      rules: isTextNeeded ? undefined : appliedRules(app, validations, changes),
      endings: [...answers, ...thrown.endings],
      hasOtherEndings,
      pages,
      user,
    };
    return NULL;
  }, {
    steps: isOnlyForRules ? STEPS_FOR_RULES : undefined,
    ignoresChanges: isOnlyForRules,
    givens: givensWith(user),
    watch: isServed
      ? { mayMatter: watched.forAll, uncaught: (exception, at) => thrown.add(exception, at ?? action.function.at) }
      : { mayMatter: watched.forRules },
  });
  if (summary && isServed) {
    const sent = tools.responseMiddleware.appliedTo(summary.endings, dispatch.knownRoutesTo(action));
    summary = { ...summary, endings: tools.refusals.addedTo(sent, action) };
  }
  if (summary && !isTextNeeded) return summary;

  // Rules that are built from settings or other text need a question that keeps it.
  let rules: RequestRules | undefined;
  VALIDATIONS.record(
    payloads,
    () => run(app, action),
    (validations) => rules = appliedRules(app, validations, changes),
    {
      keepsText: true,
      ignoresChanges: true,
      givens: givensWith({ ways }),
      watch: { mayMatter: watched.forRules },
    },
  );
  if (summary) return { ...summary, rules };
  const endings: Ending[] = wants.bodies ? [{ type: json.typeOf(failure), isError: false }] : [];
  return { reads: new Map(), rules, endings, pages: [], user };
}

function run({ payloads }: RouteStage, action: Action): Value {
  const { function: declaration, controller } = action;
  if (!controller) return runClosure(payloads, declaration);
  return runEntry(
    payloads,
    action,
    controller.name,
    action.takesInput ? withInput(action) : containerArguments(declaration),
  );
}

/** An action that may `exit` and otherwise returns nothing prints its response itself, as one that streams a file does. */
function orPrinted({ execution: { exitedAt } }: Evaluator, returned: Value): Value {
  if (!exitedAt) return returned;
  const printed = unknown("the code prints its response itself", exitedAt);
  return mapAlternatives(returned, (one) => one.kind === "null" ? printed : one);
}

function withInput({ function: declaration }: Action): Arguments {
  const { at, parameters } = declaration;
  const input = wholeInput({ at });
  const { rest } = injectedArguments(declaration);
  return { positional: parameters.map((_, position) => position === parameters.length - 1 ? input : rest!), at };
}

/** A key that is also read without a type may be anything. */
function typesOfReads(reads: readonly InputRead[], typeOf: (value: Value) => ts.Type): Map<string, ts.Type> {
  const typed = [...Map.groupBy(reads, ({ key }) => key)].filter(([, some]) => some.every(({ expected }) => expected));
  return new Map(typed.map(([key, some]) => [key, ts.unionOf(some.map(({ expected }) => typeOf(expected!)))]));
}
