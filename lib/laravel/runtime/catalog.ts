/** The declarations of a run. Each is built only if a generator lists it or a built one refers to it. */
import { type Diagnostics, OUR_FAULT, positionOf, type Span, type Subject } from "../../base/diagnostic.ts";
import { cached } from "../../base/memo.ts";
import type { GeneratorName } from "../../config/config.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { namespaceOf, shortName } from "../../php/names.ts";
import { type Declaration, type EnumDeclaration, type TypeDeclaration, typesWrittenIn } from "../../types/contract.ts";
import { descendantsOf, reference, type Type } from "../../types/type.ts";
import { documentationOf } from "../source/documentation.ts";

/** A declaration before it has its id and its generator. */
export type DeclarationDraft = Omit<TypeDeclaration, "id" | "generator"> | Omit<EnumDeclaration, "id" | "generator">;

export interface Recipe {
  readonly id: string;
  /** The generator that lists it. Without one, it is written with the first generator that refers to it. */
  readonly home?: GeneratorName;
  /** What a user may name to ask for it alone. */
  readonly source?: { readonly name: string; readonly at: Span };
  build(): DeclarationDraft;
}

export class Catalog {
  readonly #recipes = new Map<string, Recipe>();
  readonly #drafts = new Map<string, DeclarationDraft>();
  readonly #building = new Set<string>();
  readonly #diagnostics: Diagnostics;

  constructor(diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
  }

  /** A reference to a declaration. Nothing is written for it unless the reference ends up in one that is. */
  refer(recipe: Recipe, ...typeArguments: Type[]): Type {
    if (!this.#recipes.has(recipe.id)) this.#recipes.set(recipe.id, recipe);
    return reference(recipe.id, ...typeArguments);
  }

  recipe(id: string): Recipe {
    return this.#recipes.get(id)!;
  }

  draft(recipe: Recipe): DeclarationDraft {
    return cached(this.#drafts, recipe.id, () => {
      const { name = recipe.id, at } = recipe.source ?? {};
      this.#building.add(recipe.id);
      const draft = this.#diagnostics.about(
        { name: `the type of ${name}`, at },
        () => recipe.build(),
        () => lostDraft(name, at),
      );
      this.#building.delete(recipe.id);
      return draft;
    });
  }

  /** Whether it is the declaration's own code that asks, for which there is no draft yet. */
  isBuilding(id: string): boolean {
    return this.#building.has(id);
  }

  /** These recipes and all that they refer to, going on only through those that `follows` accepts. */
  closure(roots: readonly Recipe[], follows: (recipe: Recipe) => boolean = () => true): Recipe[] {
    const found = new Map(roots.map((recipe) => [recipe.id, recipe]));
    for (const recipe of found.values()) {
      const draft = this.draft(recipe);
      for (const type of draft.kind === "type" ? typesWrittenIn(draft).flatMap((type) => descendantsOf(type)) : []) {
        if (type.kind === "reference" && !found.has(type.id) && follows(this.recipe(type.id))) {
          found.set(type.id, this.recipe(type.id));
        }
      }
    }
    return [...found.values()];
  }

  declaration(recipe: Recipe, generator: GeneratorName): Declaration {
    return { id: recipe.id, generator, ...this.draft(recipe) };
  }
}

/** Stands in for a declaration that a bug of ours has cost, so that what refers to it still compiles. */
function lostDraft(name: string, at: Span | undefined): DeclarationDraft {
  const position = at && positionOf(at);
  const namespace = namespaceOf(name).split("\\").filter(Boolean);
  const type: Type = { kind: "unknown", reason: OUR_FAULT, position };
  return { kind: "type", name: shortName(name), namespace, position, parameters: [], type };
}

/** The work on a class's declarations. */
export function typesOf({ name, at }: ClassDecl): Subject {
  return { name: `the type of ${name}`, at };
}

/** What a declaration takes from its class. */
export function namedAfter(
  owner: ClassDecl,
): Pick<DeclarationDraft, "name" | "namespace" | "className" | "position" | "doc"> {
  return {
    name: shortName(owner.name),
    namespace: namespaceOf(owner.name).split("\\").filter(Boolean),
    className: owner.name,
    position: positionOf(owner.at),
    doc: documentationOf(owner.doc),
  };
}

/** A type that typeferry brings itself, such as a paginator. */
export function sharedType(name: string, parameters: readonly string[], type: () => Type): Recipe {
  return { id: `typeferry:${name}`, build: () => ({ kind: "type", name, namespace: [], parameters, type: type() }) };
}
