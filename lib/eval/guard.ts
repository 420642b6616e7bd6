import type { Span } from "../base/diagnostic.ts";
import { type Evaluator, isLimit } from "./evaluator.ts";

/**
 * Does one part of a long question, so that a bug of ours costs that part alone. What the part did to variables is
 * undone, and it gives `undefined`.
 */
export function guarded<Result>(evaluator: Evaluator, at: Span | undefined, work: () => Result): Result | undefined {
  const { execution, store, limits } = evaluator;
  const { depth } = limits;
  const { includeDepth, catchDepth, stack: { length: calls }, catchers: { length: catchers } } = execution;
  const { mark, waitingPaths } = store;
  try {
    return work();
  } catch (error) {
    if (isLimit(error)) throw error;
    evaluator.project.diagnostics.fault(error, at);
    Object.assign(execution, { includeDepth, catchDepth });
    limits.depth = depth;
    execution.stack.length = calls;
    execution.catchers.length = catchers;
    store.rewind(mark);
    store.waitingPaths = waitingPaths;
    return undefined;
  }
}
