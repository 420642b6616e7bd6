import type { Evaluator, QuestionOptions } from "./evaluator.ts";
import type { Value } from "./values/value.ts";

/** A kind of thing that handlers report. The reports stay with their question: one that is nested in it adds none. */
export class Recorder<Item> {
  report(evaluator: Evaluator, item: Item): void {
    evaluator.noteEffect();
    evaluator.execution.reports.get(this)?.push(item);
  }

  /** Whether a report would reach anyone, for a handler that has work to do for it. */
  isHeard({ execution }: Evaluator): boolean {
    return execution.reports.has(this);
  }

  /** A list that gets what is reported in the rest of the current question. */
  listen({ execution }: Evaluator): readonly Item[] {
    const items: Item[] = [];
    execution.reports.set(this, items);
    return items;
  }

  /** Asks a question. `use` gets the items while the question's state is still there to be read. */
  record(
    evaluator: Evaluator,
    question: () => Value,
    use: (items: readonly Item[]) => void,
    options?: QuestionOptions,
  ): void {
    evaluator.run(() => {
      const items = this.listen(evaluator);
      const answer = question();
      // Every path may have thrown, after reporting.
      evaluator.store.isReachable = true;
      use(items);
      return answer;
    }, options);
  }
}
