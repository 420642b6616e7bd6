/** A place in a value, in terms of the types and the PHP. Nothing here repeats the recording's data. */
import type { Position } from "../base/diagnostic.ts";
import { cached } from "../base/memo.ts";
import type { Declaration } from "../types/contract.ts";
import type { Route } from "../types/routes.ts";
import { type Field, type Type, withoutNull } from "../types/type.ts";
import { stepsTo, type ValuePlace } from "./check.ts";
import type { Expectations } from "./expectations.ts";

/** A field of one of the project's types, wherever in a value it appears. */
export interface FieldSubject {
  /** `PostResource.tags[].name`. */
  readonly name: string;
  readonly declaration?: Declaration;
  /** The way from the declaration; `undefined` for an item. */
  readonly fields: readonly (Field | undefined)[];
  readonly position?: Position;
}

/** The type that a whole value was held against, and the route that it came from. */
export interface WholeValue {
  readonly type: Type;
  readonly route: Route;
}

/** An action's type has a class too, and is not that class's JSON. */
export function isOfClass({ id, className }: Declaration): boolean {
  return id === className;
}

/** Whether a key reads as a name that a programmer chose, and not as an id, an address or a token. */
export function isProgramName(key: string): boolean {
  return /^[a-z_][\w-]{0,39}$/i.test(key) && !/\d{3}|\d\D+\d\D+\d|^[A-Z\d]{8,}$|(?:[A-Z].*){6}/.test(key);
}

/** `data[0].author.name`, with `*` for the key of a map. */
export function pathOf(root: string, place: ValuePlace): string {
  return root + stepsTo(place).map((step) => typeof step.key === "number" ? `[${step.key}]` : stepName(step)).join("");
}

export function keyStep(key: string): string {
  return /^[\w$]+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

function stepName({ key, field }: ValuePlace): string {
  return field ? keyStep(field.name) : typeof key === "number" ? "[]" : ".*";
}

export class Subjects {
  readonly #expected: Expectations;
  readonly #byId: ReadonlyMap<string, Declaration>;
  readonly #known = new Map<unknown, Map<string, FieldSubject>>();

  constructor(expected: Expectations) {
    this.#expected = expected;
    this.#byId = new Map(expected.declarations.map((declaration) => [declaration.id, declaration]));
  }

  /** The class whose type this is, be it that or `null`. */
  ofClass(type: Type): FieldSubject | undefined {
    const present = withoutNull(type);
    const declaration = present.kind === "reference" ? this.#byId.get(present.id) : undefined;
    if (!declaration || !isOfClass(declaration)) return undefined;
    const { name } = declaration;
    return cached(cached(this.#known, declaration, () => new Map()), name, () => {
      return { name, declaration, fields: [], position: this.#expected.locate(declaration, { fields: [] }) };
    });
  }

  /** The same field gives the same object. */
  of(place: ValuePlace, { type, route }: WholeValue): FieldSubject {
    const steps = stepsTo(place);
    // A type that typeferry brings, such as a paginator, has no place in the project.
    const ownerOf = ({ field, owner }: ValuePlace): Declaration | undefined => field ? field.owner : owner;
    const start = steps.findLastIndex((step) => ownerOf(step)?.position);
    const outermost = type.kind === "intersection" ? type.members[0] : type;
    const whole = outermost.kind === "reference" ? this.#byId.get(outermost.id) : undefined;
    const declaration = start >= 0 ? ownerOf(steps[start]) : whole;
    const way = steps.slice(Math.max(start, 0));
    const name = (declaration?.name ?? "") + way.map(stepName).join("");
    // Several actions may render one page, each with its own code.
    const isOfRoute = !declaration || (declaration === whole && declaration.generator === "pages");
    const known = cached(this.#known, isOfRoute ? route : declaration, () => new Map());
    return cached(known, name, () => {
      const fields = way.map(({ field }) => field);
      const position = declaration && this.#expected.locate(declaration, { fields, route });
      return { name, declaration, fields, position: position ?? route.handler?.position ?? route.position };
    });
  }
}
