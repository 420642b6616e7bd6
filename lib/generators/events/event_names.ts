/** What Echo's `listen()` must be given to hear an event. */
import { alternatives, instanceOf, knownString } from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import type { Stages } from "../../laravel/stages.ts";

/** Echo puts this before a name that does not start with a dot, and turns that name's dots into backslashes. */
const ECHO_NAMESPACE = "App\\Events\\";

export function listenedNames({ project, payloads, diagnostics }: Stages, event: ClassDecl): string[] {
  const { name } = event;
  const method = project.members.method(name, "broadcastAs");
  if (!method) {
    return [name.startsWith(ECHO_NAMESPACE) ? name.slice(ECHO_NAMESPACE.length).replaceAll("\\", ".") : `.${name}`];
  }
  const answer = payloads.run(() => payloads.method(instanceOf(name), "broadcastAs"), { keepsText: true });
  const names = alternatives(answer).map(knownString);
  if (names.includes(undefined)) {
    diagnostics.warn("unknown-event-name", {
      message: `The name that ${name} is broadcast as is not known, so BroadcastEvents lacks it`,
      at: method.declaration.at,
      help: "return fixed strings from broadcastAs(), or give the payload's type where you listen",
    });
  }
  return names.flatMap((known) => known === undefined ? [] : `.${known}`);
}
