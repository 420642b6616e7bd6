/** Docblocks that give `unknown` fields the shape that the traffic had. */
import type { Position } from "../base/diagnostic.ts";
import { cached } from "../base/memo.ts";
import { compareText } from "../base/text.ts";
import { ObservedShape } from "./observed.ts";
import { type FieldSubject, isOfClass } from "./subjects.ts";

/** What was seen in a field whose type is `unknown`. */
export interface Suggestion {
  /** `Post.meta`. */
  readonly field: string;
  /** How many values were seen. */
  readonly count: number;
  /** As PHPDoc. */
  readonly shape: string;
  readonly docblock: string;
  /** Where the docblock goes, in words. */
  readonly target: string;
  readonly position?: Position;
}

export class Suggestions {
  readonly #seen = new Map<FieldSubject, { shape: ObservedShape; count: number }>();

  add(subject: FieldSubject, value: unknown): void {
    const seen = cached(this.#seen, subject, () => ({ shape: new ObservedShape(), count: 0 }));
    seen.shape.add(value);
    seen.count++;
  }

  /** Models first: what is said of a model's field holds wherever the field is sent. */
  list(): Suggestion[] {
    const rank = ({ declaration }: FieldSubject): number =>
      declaration?.role === "model" ? 0 : declaration?.role ? 1 : 2;
    return [...this.#seen].filter(([, { shape }]) => shape.tellsAnything)
      .sort(([a], [b]) => rank(a) - rank(b) || compareText(a.name, b.name))
      .map(([subject, { shape, count }]) => {
        return { field: subject.name, count, shape: shape.phpDoc(), ...adviceFor(subject, shape.phpDoc()) };
      });
  }
}

function adviceFor(
  { declaration, fields, position }: FieldSubject,
  shape: string,
): Pick<Suggestion, "docblock" | "target" | "position"> {
  if (fields.length === 0 && declaration && isOfClass(declaration)) {
    return { docblock: `/** @return ${shape} */`, target: "above the method that gives its JSON", position };
  }
  const own = fields.length === 1 ? fields[0] : undefined;
  if (own?.originKind === "property") {
    return { docblock: `/** @var ${shape} */`, target: "above the property", position };
  }
  if (own && declaration?.role && /^[a-z_]\w*$/i.test(own.name)) {
    return {
      docblock: `/** @property ${shape} $${own.name} */`,
      target: "above the class",
      position: declaration.position,
    };
  }
  const target = "above an assignment `$value = ...;` that you add for the value";
  return { docblock: `/** @var ${shape} $value */`, target, position };
}
