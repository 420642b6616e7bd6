/** Telling a bug of ours from an exception of the script that runs typeferry, which must reach that script. */
import { type Sources, UnreadableSource } from "./sources.ts";

/** Carries the script's exception, as its `cause`, past the places that catch our own. */
export class ScriptError extends Error {}

/** Calls code of the script's: a mapper, an emitter, its sources. */
export function ofScript<Result>(code: () => Result): Result {
  try {
    return code();
  } catch (cause) {
    throw cause instanceof UnreadableSource || cause instanceof ScriptError
      ? cause
      : new ScriptError("a script failed", { cause });
  }
}

/** Runs an entry point of the core. `failed` gives its result after a bug of ours that nothing else caught. */
export function runEntryPoint<Result>(
  sources: Sources,
  run: (sources: Sources) => Result,
  failed: (error: unknown) => Result,
): Result {
  try {
    return run({
      read: (path) => ofScript(() => sources.read(path)),
      list: (folder, isComplete) => ofScript(() => sources.list(folder, isComplete)),
    });
  } catch (error) {
    if (error instanceof ScriptError) throw error.cause;
    return failed(error);
  }
}
