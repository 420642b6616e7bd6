/** Code that a known condition kept from running, for features that must tell what is off on purpose. */
import type { Span } from "../base/diagnostic.ts";
import type { Call } from "./call.ts";
import type { Evaluator } from "./evaluator.ts";

export interface Untaken {
  readonly extent: Span;
  readonly condition: Span;
}

/** `code` is an expression, or statements in a row. */
export function noteUntaken({ execution }: Evaluator, code: readonly { at: Span }[], condition: Span): void {
  if (code.length > 0) execution.untaken?.push({ extent: { ...code[0].at, end: code.at(-1)!.at.end }, condition });
}

/** For a call such as `when($condition, $then, $otherwise)`; `holds` is `undefined` if either may be used. */
export function noteUntakenArgument(call: Call, holds: boolean | undefined): void {
  const [condition, unused] = holds === undefined ? [] : [call.written(0), call.written(holds ? 2 : 1)];
  if (condition && unused) noteUntaken(call.evaluator, [unused], condition.at);
}
