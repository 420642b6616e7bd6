/** What the `@property` tags of a model add to what its code and its table tell. */
import { fill } from "../../eval/conform.ts";
import { documentedProperty } from "../../eval/declared.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { filterAlternatives, mapAlternatives, withoutNull } from "../../eval/values/join.ts";
import { alternatives, classOf, firstUnknown, instanceOf, isNever, NULL, type Value } from "../../eval/values/value.ts";
import { ENUMERABLE, MODEL } from "../support/names.ts";

export class DocumentedAttributes {
  readonly #payloads: Evaluator;
  readonly #className: string;

  constructor(payloads: Evaluator, className: string) {
    this.#payloads = payloads;
    this.#className = className;
  }

  declared(name: string): Value | undefined {
    let found: Value | undefined;
    const value = this.#payloads.run(() =>
      (found = documentedProperty(this.#payloads, instanceOf(this.#className), name)) ?? NULL
    );
    return found && value;
  }

  /** All but the relations, and the read-only ones that IDE helpers add for accessors and counts. */
  columns(isRelation: (name: string) => boolean): string[] {
    const { project } = this.#payloads;
    return project.declaredAncestors(this.#className).flatMap(({ doc }) => doc?.properties ?? [])
      .filter(({ isReadOnly, variable }) => !isReadOnly && !isRelation(variable!))
      .map(({ variable }) => variable!)
      .filter((name) => !alternatives(this.declared(name)!).some((one) => project.isA(classOf(one) ?? "", MODEL)));
  }

  /** Fills in what evaluation left unknown. A tag cannot take `null` away from a column that allows it. */
  sharpened(name: string, value: Value): Value {
    const payloads = this.#payloads;
    const { project } = payloads;
    const isVague = firstUnknown(value) !== undefined || alternatives(value).some((one) => classOf(one) === "stdClass");
    const documented = isVague ? this.declared(name) : undefined;
    if (!documented || documented.kind === "unknown") return value;
    const present = withoutNull(documented);
    const isContainer = (one: Value): boolean => {
      return one.kind === "array" || classOf(one) === "stdClass" || project.isA(classOf(one) ?? "", ENUMERABLE);
    };
    // A JSON column is documented as an array, an object or a collection, whatever its cast calls it.
    const shapes = filterAlternatives(
      present,
      (one) => isContainer(one) && (one.kind !== "object" || !!one.cells || one.typeArguments.length > 0),
    );
    const isBlank = (one: Value): boolean =>
      isContainer(one) && (one.kind === "array" ? one.entries.size === 0 : one.kind === "object" && !one.cells);
    return payloads.run(() =>
      mapAlternatives(value, (one) => {
        if (one.kind === "unknown") return documented;
        return isBlank(one) && !isNever(shapes) && !firstUnknown(shapes) ? shapes : fill(payloads, one, present);
      })
    );
  }
}
