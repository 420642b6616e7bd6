/** Whether a JSON value is of a type, and if not, where and why. */
import { isRecord } from "../base/json.ts";
import { cached } from "../base/memo.ts";
import type { Declaration } from "../types/contract.ts";
import * as ts from "../types/type.ts";
import { isLooselyOf, mayBeUpload } from "./loose_input.ts";
import { isNumeric, type ObjectShape, type OwnedField, type Shape, Shapes } from "./shapes.ts";

/** A place in a value: the last step of the way there. */
export interface ValuePlace {
  readonly parent?: ValuePlace;
  /** Absent for the whole value. */
  readonly key?: string | number;
  /** The field that the key is. A key without one is an index, or is data. */
  readonly field?: OwnedField;
  /** The declaration of the object that has the key, if it is one's. */
  readonly owner?: Declaration;
}

export interface Misfit {
  /** `excess` is a key that the type says is never sent. */
  readonly kind: "wrong" | "missing" | "excess";
  readonly place: ValuePlace;
  readonly expected: ts.Type;
  /** `undefined` for a missing key. */
  readonly value: unknown;
}

/** A value that nothing was asked of, as its type is `unknown`, `any` or the user's own TypeScript. */
export interface Unjudged {
  readonly kind: "anything" | "unchecked";
  readonly place: ValuePlace;
  readonly type: ts.Type;
  readonly value: unknown;
}

export interface Verdict {
  /** None if the value fits. Of a union, they are those of the member that comes closest. */
  readonly misfits: Misfit[];
  readonly unjudged: Unjudged[];
  /** The values of the fields whose type is `unknown`, or a list or a map of that. */
  readonly vague: { readonly place: ValuePlace; readonly value: unknown }[];
  /** The declarations that objects in the value were held against. */
  readonly met: Set<Declaration>;
}

export interface CheckOptions {
  /** For what a client sends, where `"5"` is a number and further keys are ignored. */
  readonly isInput?: boolean;
  /** Whether a required key may be left out here, as in a partial reload. */
  mayLack?(place: ValuePlace): boolean;
}

/** As deep as PHP encodes. */
const MAX_DEPTH = 512;

export class Checker {
  readonly shapes: Shapes;

  constructor(declarations: readonly Declaration[]) {
    this.shapes = new Shapes(declarations);
  }

  /** `[]` passes for an object that needs no key, because that is how PHP sends an empty one. */
  check(value: unknown, type: ts.Type, options: CheckOptions = {}): Verdict {
    return new TypeWalk(this.shapes, options).run(value, type);
  }
}

/** The way to a place, from the outside in, without the whole value's own. */
export function stepsTo(place: ValuePlace): ValuePlace[] {
  const steps: ValuePlace[] = [];
  for (let step = place; step.parent; step = step.parent) steps.push(step);
  return steps.reverse();
}

function emptyVerdict(): Verdict {
  return { misfits: [], unjudged: [], vague: [], met: new Set() };
}

class TypeWalk {
  readonly #shapes: Shapes;
  readonly #options: CheckOptions;
  /** Unions within unions would otherwise try the innermost value once for each way down to it. */
  readonly #tried = new Map<unknown, Map<readonly Shape[], Verdict>>();
  #verdict = emptyVerdict();
  #depth = 0;

  constructor(shapes: Shapes, options: CheckOptions) {
    this.#shapes = shapes;
    this.#options = options;
  }

  run(value: unknown, type: ts.Type): Verdict {
    const place = {};
    if (this.#shapes.isVague(type)) this.#verdict.vague.push({ place, value });
    this.#visit(value, type, place);
    return this.#verdict;
  }

  #visit(value: unknown, type: ts.Type, place: ValuePlace): void {
    const shapes = this.#shapes.of(type);
    const isScalar = typeof value !== "object" || value === null;
    // Rules pass over a field that is left blank.
    if (value === "" && this.#options.isInput) return;
    if (isScalar && shapes.some((shape) => this.#admitsScalar(shape, value))) return;
    if (this.#depth >= MAX_DEPTH) return void this.#verdict.unjudged.push({ kind: "unchecked", place, type, value });
    const candidates = isScalar ? [] : shapes.filter((shape) => this.#mayHold(shape, value));
    const open = shapes.find((shape) => shape.kind === "anything" || shape.kind === "unchecked");
    this.#depth++;
    if (candidates.length === 1 && !open) this.#enter(value, candidates[0], place);
    else {
      const closest = candidates.length === 0 ? undefined : cached(
        cached(this.#tried, value, () => new Map()),
        shapes,
        () => this.#closest(value, candidates, place),
      );
      if (closest && (closest.misfits.length === 0 || !open)) this.#adopt(closest);
      else if (open && "type" in open) {
        this.#verdict.unjudged.push({ kind: open.kind as Unjudged["kind"], place, type: open.type, value });
      } else this.#verdict.misfits.push({ kind: "wrong", place, expected: type, value });
    }
    this.#depth--;
  }

  #admitsScalar(shape: Shape, value: unknown): boolean {
    if (shape.kind === "all") {
      return shape.parts.every((part) => part.kind === "unchecked" || this.#admitsScalar(part, value));
    }
    return shape.kind === "scalar" &&
      (shape.admits(value) || (!!this.#options.isInput && isLooselyOf(shape.type, value)));
  }

  /** Whether a list or an object is of the right kind for a shape, whatever is in it. */
  #mayHold(shape: Shape, value: object): boolean {
    // To a rule, both are just arrays.
    const { isInput = false } = this.#options;
    switch (shape.kind) {
      case "list":
        return isInput || Array.isArray(value);
      case "tuple":
        return Array.isArray(value) && value.length === shape.elements.length;
      case "object":
        return isInput || isRecord(value) || ((value as unknown[]).length === 0 && !hasRequiredKey(shape));
      case "all":
        return shape.parts.every((part) => part.kind === "unchecked" || this.#mayHold(part, value));
      default:
        return false;
    }
  }

  #enter(value: unknown, shape: Shape, place: ValuePlace): void {
    if (shape.kind === "object") this.#enterObject(value as Record<string, unknown>, shape, place);
    else if (shape.kind === "all") shape.parts.forEach((part) => this.#enter(value, part, place));
    else if (shape.kind === "list" || shape.kind === "tuple") {
      (Array.isArray(value) ? value : Object.values(value as object)).forEach((item, key) =>
        this.#visit(item, shape.kind === "list" ? shape.element : shape.elements[key], { parent: place, key })
      );
    }
  }

  #enterObject(value: Record<string, unknown>, shape: ObjectShape, parent: ValuePlace): void {
    const { fields, rest, owner, hasNumericKeys } = shape;
    const { isInput, mayLack } = this.#options;
    const { misfits, vague, met } = this.#verdict;
    if (owner) met.add(owner);
    let namedCount = 0;
    const keys = Object.keys(value);
    for (const key of keys) {
      const field = fields.get(key);
      if (field) namedCount++;
      const place = { parent, key, field, owner };
      if (field && this.#shapes.isVague(field.type)) vague.push({ place, value: value[key] });
      const type = field?.type ?? (hasNumericKeys && !isNumeric(key) ? undefined : rest);
      if (type && !ts.isKeyword(type, "never")) this.#visit(value[key], type, place);
      else if (!isInput) misfits.push({ kind: "excess", place, expected: ts.NEVER, value: value[key] });
    }
    if (namedCount === fields.size) return;
    for (const field of fields.values()) {
      if (field.optional || Object.hasOwn(value, field.name)) continue;
      const place = { parent, key: field.name, field, owner };
      if (mayLack?.(place) || (isInput && mayBeUpload(field.type))) continue;
      misfits.push({ kind: "missing", place, expected: field.type, value: undefined });
    }
  }

  #closest(value: unknown, candidates: readonly Shape[], place: ValuePlace): Verdict {
    const outer = this.#verdict;
    let best: { verdict: Verdict; distance: number } | undefined;
    for (const shape of candidates) {
      const verdict = this.#verdict = emptyVerdict();
      this.#enter(value, shape, place);
      const distance = distanceOf(verdict, place);
      if (!best || distance < best.distance) best = { verdict, distance };
      if (distance === 0) break;
    }
    this.#verdict = outer;
    return best!.verdict;
  }

  #adopt({ misfits, unjudged, vague, met }: Verdict): void {
    for (const misfit of misfits) this.#verdict.misfits.push(misfit);
    for (const one of unjudged) this.#verdict.unjudged.push(one);
    for (const one of vague) this.#verdict.vague.push(one);
    for (const declaration of met) this.#verdict.met.add(declaration);
  }
}

function hasRequiredKey({ fields }: ObjectShape): boolean {
  for (const { optional } of fields.values()) if (!optional) return true;
  return false;
}

/**
 * How far a value is from a member of a union. What is wrong under one key counts once however often it repeats, and
 * less the deeper it lies. A wrong literal counts most: it is what tells members apart.
 */
function distanceOf({ misfits }: Verdict, place: ValuePlace): number {
  if (misfits.length === 0) return 0;
  const depth = stepsTo(place).length;
  const byKey = new Map<unknown, number>();
  for (const { kind, expected, place: inner } of misfits) {
    const steps = stepsTo(inner).slice(depth);
    const isTag = kind === "wrong" && steps.length === 1 && expected.kind === "literal";
    const key = typeof steps[0].key === "number" ? 0 : steps[0].key;
    const weight = (isTag ? 2.5 : kind === "wrong" ? 0.9 : 1) / steps.length;
    byKey.set(key, Math.max(weight, byKey.get(key) ?? 0));
  }
  // Of two that are as far, the one with fewer misfits wins.
  return [...byKey.values()].reduce((sum, weight) => sum + weight) + 0.001 * (1 - 1 / misfits.length);
}
