/** A job that is dispatched synchronously runs within the request, so its checks and its changes are the action's. */
import type { Call } from "../../eval/call.ts";
import type { Handler, Library } from "../../eval/library.ts";
import type { Recorder } from "../../eval/recorder.ts";
import { NULL, type Value } from "../../eval/values/value.ts";
import { containerArguments } from "../source/sites.ts";
import { facade } from "../support/names.ts";

/** Jobs are run only while `reports` has a listener, and their results are left unknown. */
export function addSynchronousJobs(library: Library, reports: Pick<Recorder<unknown>, "isHeard">): void {
  const running = (jobOf: (call: Call) => Value): Handler => (call) => {
    const { evaluator } = call;
    evaluator.noteEffect();
    const job = reports.isHeard(evaluator) ? jobOf(call) : NULL;
    if (job.kind !== "object") return undefined;
    const { members } = evaluator.project;
    const method = (members.method(job.class, "handle") ?? members.method(job.class, "__invoke"))?.declaration;
    const holdsModel = [...job.cells?.values() ?? []].some(({ value }) => value.kind === "object" && value.identity);
    const mayChange = (): boolean =>
      holdsModel && !evaluator.execution.ignoresChanges && library.mayChangeState(method!, []);
    if (!method || !(evaluator.execution.watch?.mayMatter(method) || mayChange())) return undefined;
    evaluator.method(job, method.name, { ...containerArguments(method), isResultUnused: true });
    return call.unknown();
  };
  const given = running((call) => call.argument(0) ?? NULL);
  library.addBehaviour("Illuminate\\Foundation\\Bus\\Dispatchable", {
    methods: { dispatchSync: running((call) => call.evaluator.create(call.className!, call.arguments)) },
  });
  library.addBehaviour(
    [facade("Bus"), "Illuminate\\Contracts\\Bus\\Dispatcher", "Illuminate\\Foundation\\Bus\\DispatchesJobs"],
    { methods: { dispatchSync: given } },
  );
  library.addFunctions({ dispatch_sync: given });
}
