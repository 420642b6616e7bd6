/** Trying out what some statements would do from here, without any effect on the question that is under way. */
import type { Block } from "../php/ast.ts";
import type { QuestionOptions } from "./evaluator.ts";
import { Frame } from "./frame.ts";
import { runBlock } from "./statements.ts";
import { Cell } from "./values/store.ts";
import { NEVER, NULL, type Value } from "./values/value.ts";

export interface Rehearsal {
  /** Whether any path comes to the end of the statements. */
  readonly goesOn: boolean;
  /** `NEVER` if no path returns. */
  readonly returned: Value;
  readonly thrown: readonly Value[];
}

export interface RehearsalOptions extends Pick<QuestionOptions, "givens"> {
  readonly steps: number;
  /** Besides those that the frame has. */
  readonly variables?: ReadonlyMap<string, Value>;
}

/** `judge` runs while what the returned objects hold can still be read. `undefined` if the steps ran out. */
export function rehearse<Verdict>(
  block: Block,
  { evaluator, scope, variables: own, arguments: args }: Frame,
  { steps, givens, variables: more = new Map() }: RehearsalOptions,
  judge: (rehearsal: Rehearsal) => Verdict,
): Verdict | undefined {
  const variables = new Map([...own].map(([name, cell]) => [name, new Cell(cell.escaped ?? cell.value)]));
  for (const [name, value] of more) variables.set(name, new Cell(value));
  const thrown: Value[] = [];
  const watch = {
    mayMatter: evaluator.execution.watch?.mayMatter ?? nothing,
    uncaught: (exception: Value): void => void thrown.push(exception),
  };
  let verdict: Verdict | undefined;
  evaluator.run(() => {
    const frame = new Frame(evaluator, scope, { arguments: args, variables });
    const { store } = frame;
    try {
      runBlock(block, frame);
      const goesOn = store.isReachable;
      verdict = judge({ goesOn, returned: frame.returns.settle(NEVER), thrown });
    } finally {
      // The objects belong to the outer question.
      store.rewind(0);
    }
    return NULL;
  }, { steps, givens, keepsText: evaluator.keepsText, watch });
  return verdict;
}

function nothing(): boolean {
  return false;
}
