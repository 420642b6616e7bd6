/** Misfits as they are reported. Of a value they tell only its kind, because recordings hold personal data. */
import type { Position } from "../base/diagnostic.ts";
import { cached } from "../base/memo.ts";
import { describeType } from "../emit/describe.ts";
import type { Declaration } from "../types/contract.ts";
import type { Route } from "../types/routes.ts";
import * as ts from "../types/type.ts";
import type { Misfit } from "./check.ts";
import type { JudgedPart } from "./judge.ts";
import { type FieldSubject, isProgramName, keyStep, pathOf, type Subjects } from "./subjects.ts";

/** One way in which a record does not fit its type. */
export interface Fault {
  /** `excess` is a key that the type says is never sent. */
  readonly kind: Misfit["kind"];
  /** From `response`, `props` or `request`: `response.data[0].title`. `*` stands for a key that may be data. */
  readonly path: string;
  /** The same place in its type: `PostResource.title`. */
  readonly field: string;
  /** As TypeScript. */
  readonly expected: string;
  /** The kind of value that came. */
  readonly actual: string;
  /** Where the type comes from. */
  readonly position?: Position;
  /** For a model's field, what decides its type: `column varchar, cast string`. */
  readonly origin?: string;
  /** For a field of a model or a resource, the action that answered. */
  readonly action?: Position;
}

/** An object with more unexpected keys than this is a map, whose keys are data. */
const MAX_EXCESS_NAMES = 12;

const MAX_TYPE_LENGTH = 120;

export class Faults {
  readonly #declarations: readonly Declaration[];
  readonly #subjects: Subjects;
  readonly #described = new WeakMap<ts.Type, string>();
  readonly #excessNames = new Map<FieldSubject, Set<string>>();

  constructor(declarations: readonly Declaration[], subjects: Subjects) {
    this.#declarations = declarations;
    this.#subjects = subjects;
  }

  of({ kind, place, expected, value }: Misfit, { root, type }: JudgedPart, route: Route): Fault {
    if (root === "component") {
      const [actual, position] = ["another page", route.handler?.position ?? route.position];
      return {
        kind,
        path: root,
        field: `the page of ${route.uri}`,
        expected: this.#describe(expected),
        actual,
        position,
      };
    }
    const subject = this.#subjects.of(place, { type, route });
    // Of the whole value, the type's name would say no more than the field's.
    const declared = place.parent ? undefined : subject.declaration;
    const key = kind === "excess" && !place.field ? this.#excessStep(subject, String(place.key)) : undefined;
    const named = (path: string): string => key ? path.slice(0, -".*".length) + key : path;
    return {
      kind,
      path: named(pathOf(root, place)),
      field: named(subject.name),
      expected: kind === "excess"
        ? "no such key"
        : this.#describe(declared?.kind === "type" ? declared.type : expected),
      actual: kind === "missing"
        ? "no such key"
        : kindOf(value, kind === "wrong" ? expected : ts.NEVER, this.#declarations),
      position: subject.position,
      origin: subject.declaration?.role === "model" ? subject.fields[0]?.origin : undefined,
      action: subject.declaration?.role ? route.handler?.position ?? route.position : undefined,
    };
  }

  #excessStep(subject: FieldSubject, key: string): string | undefined {
    const names = cached(this.#excessNames, subject, () => new Set());
    if (names.size < MAX_EXCESS_NAMES && isProgramName(key)) names.add(key);
    return names.has(key) ? keyStep(key) : undefined;
  }

  #describe(type: ts.Type): string {
    let text = this.#described.get(type);
    if (text === undefined) {
      text = describeType(type, this.#declarations).replace(/\/\*\*.*?\*\/ /g, "");
      this.#described.set(type, text = text.length > MAX_TYPE_LENGTH ? `${text.slice(0, MAX_TYPE_LENGTH)}…` : text);
    }
    return text;
  }
}

function kindOf(value: unknown, expected: ts.Type, declarations: readonly Declaration[]): string {
  if (value === null) return "null";
  const members = ts.membersOf(expected);
  if (Array.isArray(value)) {
    return value.length === 0
      ? "an empty list"
      : members.some(({ kind }) => kind === "tuple")
      ? "a list of another length"
      : "a list";
  }
  if (typeof value === "object") return "an object";
  const literals = members.flatMap((member): unknown[] => {
    const declared = member.kind === "reference" ? declarations.find(({ id }) => id === member.id) : undefined;
    return declared?.kind === "enum"
      ? declared.cases.map((one) => one.value)
      : member.kind === "literal"
      ? [member.value]
      : [];
  });
  const kind = typeof value;
  if (literals.map((one) => typeof one).includes(kind)) return `another ${kind}`;
  return kind === "string" && /^-?\d+(?:\.\d+)?$/.test(value as string) ? "a number in a string" : `a ${kind}`;
}
