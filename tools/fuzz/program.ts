/** A program: one action, and the classes and methods that it leads to. It is a whole Laravel app of its own. */
import { randomBelow } from "../../tests/support/random.ts";
import { Expander } from "./expand.ts";
import { METHODS } from "./grammar/classes.ts";
import type { Form } from "./grammar/forms.ts";
import { GRAMMAR } from "./grammar/mod.ts";
import { MODELS, RELATIONS, wordsOf } from "./schema.ts";
import { type Piece, textOf } from "./tree.ts";

/** A class, or a method of one. */
export interface Definition {
  readonly home: string;
  /** The word that makes a program need it: for a class, its name. */
  readonly mention: string;
  readonly sort: string;
  readonly model: string;
  readonly forms: readonly Form[];
}

export type Program = ReadonlyMap<Definition, Piece>;

export const CONTROLLER = "ShelfController";
export const MIDDLEWARE = "HandleInertiaRequests";

const DEPTH = { action: 3, other: 2 };

/** In `books.title`, `books` is the table and not the relation. */
const QUALIFIED_COLUMN = new RegExp(
  `\\w+\\.(?:\\*|(?:${MODELS.flatMap((model) => wordsOf(model).column).join("|")})\\b)`,
  "g",
);

function classOf(home: string, sort: string, model = MODELS[0]): Definition {
  return { home, mention: home, sort, model, forms: GRAMMAR[sort] };
}

function named(text: string, model: string): string {
  return text.replace("{Model}", model).replace("{model}", model.toLowerCase());
}

const DEFINITIONS: readonly Definition[] = [
  classOf(CONTROLLER, "controllerClass"),
  classOf("Link", "pivotClass"),
  classOf("Presenter", "presenterClass"),
  { ...classOf(MIDDLEWARE, "middlewareClass"), mention: "Shelf" },
  ...MODELS.flatMap((model) => [
    classOf(model, "modelClass", model),
    ...["Resource", "Detail", "Collection", "Concern", "List", "Builder", "Service"]
      .map((kind) => classOf(model + kind, `${kind.toLowerCase()}Class`, model)),
    ...METHODS.map(({ home, mention, forms }) => {
      return { home: named(home, model), mention: named(mention, model), sort: "method", model, forms };
    }),
  ]),
  ...RELATIONS.map(({ owner, name, form }) => {
    return { home: owner, mention: name, sort: "method", model: owner, forms: [{ text: form, weight: 1 }] };
  }),
];

export function isClass({ sort }: Definition): boolean {
  return sort !== "method";
}

/** The same seed and index always give the same program. */
export function programAt(seed: number, index: number): Program {
  const below = randomBelow(seed * 10_000_019 + index);
  return completed(new Map(), (definition) => {
    const { forms, sort, model, mention } = definition;
    const depth = mention === CONTROLLER ? DEPTH.action : DEPTH.other;
    const expander = new Expander({ grammar: GRAMMAR, below, allows: (form) => mayCall(definition, form) });
    return expander.anyOf(forms, sort, { model, depth, scope: [] })!;
  });
}

/** Makes the plainest choice every time. */
export function plainExpander(): Expander {
  return new Expander({ grammar: GRAMMAR, below: () => 0 });
}

/** With what it mentions and lacks, and without what it no longer mentions. */
export function completed(program: Program, make: (definition: Definition) => Piece = plainly): Program {
  const needed = new Map<Definition, Piece>();
  const words = new Set([CONTROLLER]);
  const homes = new Set<string>();
  for (let size = -1; size < needed.size;) {
    size = needed.size;
    for (const definition of DEFINITIONS) {
      const { mention, home } = definition;
      if (needed.has(definition) || !words.has(mention) || !(isClass(definition) || homes.has(home))) continue;
      const piece = program.get(definition) ?? make(definition);
      needed.set(definition, piece);
      homes.add(home);
      for (const word of textOf(piece).replace(QUALIFIED_COLUMN, "").match(/\w+/g)!) words.add(word);
    }
  }
  return needed;
}

function plainly({ forms, sort, model }: Definition): Piece {
  return plainExpander().anyOf(forms, sort, { model, depth: -1, scope: [] })!;
}

/** So that nothing calls itself, a method calls only those listed before it, and only fields nest resources. */
function mayCall({ mention, model, home }: Definition, form: string): boolean {
  if (mention === CONTROLLER) return true;
  if (/\{Model\}(?:Resource|Detail|Collection)[(:]|toResource/.test(form) && /Resource|Detail/.test(home)) return false;
  const callee = METHODS.findIndex((method) =>
    form.includes(`${method.mention}(`) && !form.includes("function " + method.mention)
  );
  if (callee < 0) return true;
  const caller = METHODS.findIndex((method) => named(method.mention, model) === mention);
  return caller < 0
    ? METHODS[callee].home !== CONTROLLER && ![model, `${model}Concern`].includes(home)
    : callee < caller;
}
