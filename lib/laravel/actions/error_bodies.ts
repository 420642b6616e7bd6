/** A large body that comes with every exception of a class, or from a middleware, is declared once, not in each action. */
import { cached } from "../../base/memo.ts";
import { namespaceOf, shortName } from "../../php/names.ts";
import * as ts from "../../types/type.ts";
import type { Catalog, Recipe } from "../runtime/catalog.ts";

/** A body of no more parts than this reads better in place. */
const MAX_INLINE = 8;

export class ErrorBodies {
  readonly #catalog: Catalog;
  readonly #ofAny = new Map<string, readonly ts.Type[]>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  /** `ofAny` gives the bodies for any use of the class, so that the names do not depend on who throws first. */
  shared(className: string, body: ts.Type, ofAny: () => readonly ts.Type[]): ts.Type {
    if (!isLarge(body)) return body;
    const bodies = cached(this.#ofAny, className, () => ts.distinct(ofAny().filter(isLarge)));
    const index = bodies.findIndex((one) => ts.sameType(one, body));
    return index < 0 ? body : this.#catalog.refer(recipeFor(className, bodies, index));
  }
}

function isLarge(body: ts.Type): boolean {
  return ts.descendantsOf(body).length > MAX_INLINE;
}

function recipeFor(className: string, bodies: readonly ts.Type[], index: number): Recipe {
  const name = `${shortName(className)}Body${index === 0 ? "" : index + 1}`;
  const namespace = namespaceOf(className).split("\\").filter(Boolean);
  return {
    id: `${className}:body ${index}`,
    build: () => ({ kind: "type", name, namespace, parameters: [], yieldsName: true, type: bodies[index] }),
  };
}
