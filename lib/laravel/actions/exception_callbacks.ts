/** What the app tells its exception handler as it starts: `$exceptions->render()`, `renderable()` and their kin. */
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Library } from "../../eval/library.ts";
import { Recorder } from "../../eval/recorder.ts";
import { knownValues } from "../../eval/values/array.ts";
import {
  alternatives,
  classOf,
  instanceOf,
  knownString,
  NULL,
  type Single,
  type Value,
} from "../../eval/values/value.ts";
import type { FunctionDecl } from "../../php/ast.ts";
import { unionMembers } from "../../php/php_type.ts";
import type { Runtime } from "../runtime/mod.ts";
import { findSites, runEntry } from "../source/sites.ts";
import { SERVICE_PROVIDER } from "../support/names.ts";

export const HANDLER_CONTRACT = "Illuminate\\Contracts\\Debug\\ExceptionHandler";

const CONFIGURATION = "Illuminate\\Foundation\\Configuration\\Exceptions";

export interface HandlerCallback {
  readonly kind: "render" | "map" | "respond";
  readonly callback: Value;
  /** The exceptions that it is for; `undefined` if that is not known. */
  readonly classes?: readonly string[];
  /** False if only some deployments register it. */
  readonly isCertain: boolean;
}

const CALLBACKS: Recorder<HandlerCallback> = new Recorder();

export function addExceptionCallbacks(library: Library): void {
  library.addBehaviour(CONFIGURATION, {
    methods: { "render(using)": registering("render"), "respond(using)": registering("respond") },
    otherMethods: (call) => call.self,
  });
  library.addBehaviour([CONFIGURATION, HANDLER_CONTRACT], {
    methods: {
      "renderable(renderUsing)": registering("render"),
      "respondUsing(callback)": registering("respond"),
      "map(from, to)": registering("map"),
    },
  });
}

/** In the order of registration: by the handler itself, by `bootstrap/app.php`, by providers. */
export function readExceptionCallbacks({ payloads, project }: Runtime, handler: Value): HandlerCallback[] {
  const found: HandlerCallback[] = [];
  const gather = (question: () => Value): void => CALLBACKS.record(payloads, question, (some) => found.push(...some));
  gather(() => payloads.method(handler, "register"));
  for (const site of findSites(project, /\bwithExceptions\s*\(/i, ["bootstrap/app.php"])) {
    const call = site.expressions.findLast(({ kind }) => kind === "methodCall");
    const given = call?.kind === "methodCall" && call.arguments !== "callable" ? call.arguments[0] : undefined;
    if (given) gather(() => payloads.call(payloads.expression(given.value), positional(instanceOf(CONFIGURATION))));
  }
  const entries = findSites(project, /->\s*(?:renderable|respondUsing)\s*\(/i).flatMap(({ entry }) => entry ?? []);
  for (const entry of new Set(entries)) {
    if (entry.owner && project.isA(entry.owner.name, SERVICE_PROVIDER)) gather(() => runEntry(payloads, entry));
  }
  return found;
}

function registering(kind: HandlerCallback["kind"]): (call: Call) => Value {
  return (call) => {
    const { evaluator } = call;
    const from = kind === "map" ? call.text(0) : undefined;
    const callbacks = alternatives(call.argument(from === undefined ? 0 : 1) ?? NULL);
    for (const callback of callbacks) {
      const classes = kind === "respond"
        ? ["Throwable"]
        : from
        ? [from]
        : classesTakenBy(declarationOf(call, callback));
      CALLBACKS.report(evaluator, {
        kind,
        callback,
        classes,
        isCertain: evaluator.store.isCertain && callbacks.length === 1,
      });
    }
    return call.self;
  };
}

function declarationOf({ evaluator: { project } }: Call, callable: Single): FunctionDecl | undefined {
  if (callable.kind === "closure") return callable.declaration;
  const [owner, method] = callable.kind === "array" ? knownValues(callable) ?? [] : [callable];
  const className = classOf(owner) ?? knownString(owner);
  return className ? project.members.method(className, knownString(method) ?? "__invoke")?.declaration : undefined;
}

function classesTakenBy(declaration: FunctionDecl | undefined): string[] | undefined {
  const type = declaration?.parameters[0]?.type;
  return type && unionMembers(type).flatMap((member) => member.kind === "class" ? member.name : []);
}
