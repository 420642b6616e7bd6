import type { Evaluator } from "./evaluator.ts";

/** What the asker of a question tells the handlers, by the `Given` that stands for it. */
export type Givens = ReadonlyMap<object, unknown>;

/**
 * Something that holds for one whole question, such as who is signed in. A handler whose answer rests on it must say
 * so, with `assume` or `noteEffect`, or the answer would be remembered for other questions.
 */
export class Given<Fact> {
  /** An entry for a question's `givens`. */
  as(fact: Fact): [object, unknown] {
    return [this, fact];
  }

  in({ execution }: Evaluator): Fact | undefined {
    return execution.givens.get(this) as Fact | undefined;
  }
}
