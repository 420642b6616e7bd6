/** What the `@property` tags of a model add to what its code and its table tell. */
import { fillProperty } from "../../eval/conform.ts";
import { documentedProperty, propertyTag } from "../../eval/declared.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { filterAlternatives, mapAlternatives, same } from "../../eval/values/join.ts";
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

  /** An attribute as its tag sharpens it. It is the very same value if the tag adds nothing. */
  sharpened(name: string, value: Value): Value {
    const payloads = this.#payloads;
    const sharp = payloads.run(() => {
      const found = propertyTag(payloads, instanceOf(this.#className), name);
      if (!found) return value;
      const proven = this.#inDocumentedContainer(value, found.documented);
      return fillProperty(payloads, { proven, documented: found.documented }, found.tag);
    });
    return same(sharp, value) ? value : sharp;
  }

  /** A JSON column is documented as an array, an object or a collection, whatever its cast calls it. */
  #inDocumentedContainer(value: Value, documented: Value): Value {
    const { project } = this.#payloads;
    const isContainer = (one: Value): boolean => {
      return one.kind === "array" || classOf(one) === "stdClass" || project.isA(classOf(one) ?? "", ENUMERABLE);
    };
    const isBlank = (one: Value): boolean =>
      one.kind === "array"
        ? one.entries.size === 0 && firstUnknown(one) !== undefined
        : one.kind === "object" && !one.cells && (one.class === "stdClass" || firstUnknown(one) !== undefined);
    if (!alternatives(value).some(isBlank)) return value;
    const shapes = filterAlternatives(
      documented,
      (one) => isContainer(one) && (one.kind !== "object" || !!one.cells || one.typeArguments.length > 0),
    );
    if (isNever(shapes) || firstUnknown(shapes)) return value;
    return mapAlternatives(value, (one) => isBlank(one) && isContainer(one) ? shapes : one);
  }
}
