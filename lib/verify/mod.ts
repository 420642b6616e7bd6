/** Recorded traffic against the types. What is kept between records is bounded by the project, not by the traffic. */
import { cached } from "../base/memo.ts";
import type { Declaration } from "../types/contract.ts";
import type { Route } from "../types/routes.ts";
import { type Type, withoutNull } from "../types/type.ts";
import type { ValuePlace } from "./check.ts";
import type { Expectations } from "./expectations.ts";
import { type Fault, Faults } from "./faults.ts";
import { Judge, type JudgedPart } from "./judge.ts";
import type { Exchange } from "./records.ts";
import { type FieldSubject, Subjects } from "./subjects.ts";
import { type Suggestion, Suggestions } from "./suggestions.ts";

/** Where a record stands. */
export interface RecordPlace {
  /** From 1, through all the files. */
  readonly record: number;
  readonly file: string;
  readonly line: number;
}

/** A record that does not fit. */
export interface Mismatch extends RecordPlace {
  /** `GET /api/posts/{post}`. */
  readonly route: string;
  readonly status: number;
  readonly page?: string;
  /** Each once, however many items of a list have it. */
  readonly faults: readonly Fault[];
}

/** One fault of the types, with the first record that shows it. */
export interface FaultGroup {
  readonly fault: Fault;
  readonly first: RecordPlace & Pick<Mismatch, "status">;
  readonly routes: Set<string>;
  count: number;
}

/** How many distinct things were checked, and how many of them always fitted. */
export interface Score {
  readonly checked: number;
  readonly passed: number;
}

const SCORED = ["endpoints", "pages", "models", "resources", "requests"] as const;

export type Scored = typeof SCORED[number];

export interface TrafficSummary extends Readonly<Record<Scored, Score>> {
  /** Each record is counted once. `skipped` are assets, and responses whose body was not recorded. */
  readonly records: Readonly<
    Record<"total" | "fit" | "mismatched" | "noRoute" | "noType" | "skipped" | "broken", number>
  >;
  /** The values that were not checked, as their type is TypeScript that the user wrote. */
  readonly uncheckedValues: number;
}

/** Only a type that holds itself can have more. */
const MAX_GROUPS = 5000;

export class Verification {
  readonly #judge: Judge;
  readonly #subjects: Subjects;
  readonly #faults: Faults;
  readonly #suggestions = new Suggestions();
  readonly #groups = new Map<string, FaultGroup>();
  readonly #records = { total: 0, fit: 0, mismatched: 0, noRoute: 0, noType: 0, skipped: 0, broken: 0 };
  /** For each thing that was checked, whether it has always fitted. */
  readonly #results = new Map<Scored, Map<unknown, boolean>>();
  #uncheckedValues = 0;

  constructor(expected: Expectations, { baseUrl }: { baseUrl?: string } = {}) {
    this.#judge = new Judge(expected, baseUrl);
    this.#subjects = new Subjects(expected);
    this.#faults = new Faults(expected.declarations, this.#subjects);
  }

  /** Counts a record that cannot be checked. */
  passOver(why: "skipped" | "broken"): void {
    this.#records.total++;
    this.#records[why]++;
  }

  add(exchange: Exchange, { file, line }: Omit<RecordPlace, "record">): Mismatch | undefined {
    const records = this.#records;
    const place = { record: ++records.total, file, line };
    const judgement = this.#judge.judge(exchange);
    if (!judgement) return void records.noRoute++;
    const { types: { route }, method, parts } = judgement;
    const found = parts.flatMap((part) => this.#take(part, route));
    if (found.length === 0) {
      return void records[parts.some(isTyped) ? "fit" : exchange.response === undefined ? "skipped" : "noType"]++;
    }
    records.mismatched++;
    const { status } = exchange;
    const label = `${method} ${route.domain ?? ""}/${route.uri.replace(/^\//, "")}`;
    const faults = [...Map.groupBy(found, groupKeyOf)].map(([key, [fault]]) => {
      if (this.#groups.size >= MAX_GROUPS && !this.#groups.has(key)) return fault;
      const group = cached(
        this.#groups,
        key,
        () => ({ fault, first: { ...place, status }, routes: new Set(), count: 0 }),
      );
      group.count++;
      group.routes.add(label);
      return fault;
    });
    return { ...place, route: label, status, page: parts[0].component, faults };
  }

  /** The commonest first. */
  groups(): FaultGroup[] {
    return [...this.#groups.values()].sort((a, b) => b.count - a.count);
  }

  suggestions(): Suggestion[] {
    return this.#suggestions.list();
  }

  summary(): TrafficSummary {
    const scores = SCORED.map((kind) => {
      const results = [...this.#results.get(kind)?.values() ?? []];
      return [kind, { checked: results.length, passed: results.filter(Boolean).length }];
    });
    return { records: { ...this.#records }, ...Object.fromEntries(scores), uncheckedValues: this.#uncheckedValues };
  }

  #take(part: JudgedPart, route: Route): Fault[] {
    const { root, type, component, verdict: { misfits, unjudged, vague, met } } = part;
    const subjectAt = (place: ValuePlace): FieldSubject => this.#subjects.of(place, { type, route });
    const kind = root === "request" ? "requests" : root === "props" ? "pages" : "endpoints";
    if (isTyped(part)) this.#score(kind, component ?? route, misfits.length === 0);
    if (root !== "request") {
      for (const declaration of met) this.#scoreClass(declaration, true);
      for (const { place } of misfits) this.#scoreClass(subjectAt(place).declaration, false);
      for (const { place, value } of vague) {
        if (place.parent || typeof value === "object") {
          this.#observe(subjectAt(place), place.field?.type ?? type, value);
        }
      }
      for (const { kind } of unjudged) if (kind === "unchecked") this.#uncheckedValues++;
    }
    return misfits.map((misfit) => this.#faults.of(misfit, part, route));
  }

  /** If it is a class's JSON that is not known, a docblock helps there, and not where the class is used. */
  #observe(subject: FieldSubject, type: Type, value: unknown): void {
    const present = withoutNull(type);
    const isList = present.kind === "array" && Array.isArray(value);
    const owner = this.#subjects.ofClass(isList ? present.element : type);
    if (!owner) return this.#suggestions.add(subject, value);
    for (const one of isList ? value : [value]) if (one !== null) this.#suggestions.add(owner, one);
  }

  #scoreClass(declaration: Declaration | undefined, fits: boolean): void {
    if (declaration?.role) this.#score(`${declaration.role}s`, declaration.className, fits);
  }

  #score(kind: Scored, thing: unknown, fits: boolean): void {
    const results = cached(this.#results, kind, () => new Map());
    if (results.get(thing) !== false) results.set(thing, fits);
  }
}

/** To fit `unknown`, or a list or a map of that, says nothing. */
function isTyped({ verdict: { misfits, unjudged, vague } }: JudgedPart): boolean {
  return misfits.length > 0 || [...unjudged, ...vague].every(({ place }) => place.parent);
}

function groupKeyOf({ kind, field, expected, actual, position }: Fault): string {
  return `${position?.path}:${position?.line} ${field} ${expected} ${kind === "excess" ? "" : actual}`;
}
