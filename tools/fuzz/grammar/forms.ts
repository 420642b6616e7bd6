/**
 * A form is PHP with holes, and is about one model.
 *
 * - `#sort` is any form of that sort, `#sort?` perhaps one, `#sort*` a few and `#sort+` at least one. `#sort!` is
 *   one that shrinking may take away.
 * - `{word}` is one of the model's words in `schema.ts`, and the same one throughout the form.
 * - A word for a relation, such as `{many}`, also chooses the related model `R`, as in `{R.column}` and `#query:R`.
 *   `{manyOf}` is a relation that leads to the model, and `R` is then its owner. `#sort:Any` is about any model.
 * - `&sort` declares a variable, and `^sort` uses one. `{use}` is the `use (...)` of a closure.
 * - `{variables}` is an entry for each variable in scope, and `{names}` their names for `compact()`.
 * - `«text»` is there or not, and `3× ` before a form makes it more likely.
 *
 * The first form of a sort is the plainest, which shrinking tries in place of the others.
 */
export interface Form {
  readonly text: string;
  readonly weight: number;
}

export type Grammar = Readonly<Record<string, readonly Form[]>>;

/** Forms stand on lines of their own or between ` ¦ `. A line that ends with a backslash goes on. */
export function forms({ raw }: TemplateStringsArray): Form[] {
  return raw[0].replace(/\\\n\s*/g, "").split(/\n| ¦ /).map((line) => line.trim()).filter(Boolean).map((line) => {
    const [, weight = "1", text] = /^(?:(\d+)× )?(.*)$/.exec(line)!;
    return { text, weight: Number(weight) };
  });
}
