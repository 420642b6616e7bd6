/** The one step from a PHP value to the type of the JSON that it becomes. */
import { positionOf, type Span } from "../../base/diagnostic.ts";
import { hasRawBytes } from "../../base/text.ts";
import { toKey } from "../../eval/values/array.ts";
import {
  alternatives,
  type ArrayValue,
  type CaseValue,
  type Entry,
  type ObjectValue,
  type Single,
  type Value,
} from "../../eval/values/value.ts";
import { type Cause, opaqueClass } from "../../types/cause.ts";
import * as ts from "../../types/type.ts";

/** What stands under a key, and whether the key may be left out. The type is `never` if it always is. */
export interface Slot {
  readonly type: ts.Type;
  readonly optional: boolean;
}

/** Gives the JSON type of the objects that it knows, and `undefined` for others. */
export type Serialiser = (object: ObjectValue | CaseValue, json: JsonForm) => ts.Type | Slot | undefined;

/** Longer lists of known length are arrays, not tuples. */
const MAX_TUPLE_LENGTH = 8;

/** Limits that end objects that contain themselves, and types that double at each level. */
const MAX_DEPTH = 24;
const MAX_PARTS = 20_000;

/** Longer text is just a `string`. */
const MAX_LITERAL_LENGTH = 4096;

/** Hears why types were lost. */
export interface Listener {
  noteUnseen(className: string, at?: Span): void;
  noteCutShort(type: ts.Type, at?: Span): void;
}

export class JsonForm {
  readonly at?: Span;
  readonly #serialisers: readonly Serialiser[];
  readonly #listener?: Listener;
  #depth = 0;
  #parts = 0;

  /** `at` is blamed for unknowns that have no place of their own. */
  constructor(serialisers: readonly Serialiser[], at?: Span, listener?: Listener) {
    this.#listener = listener;
    this.#serialisers = serialisers;
    this.at = at;
  }

  typeOf(value: Value): ts.Type {
    return this.slotOf(value).type;
  }

  slotOf(value: Value): Slot {
    if (this.#depth === 0) this.#parts = 0;
    if (this.#depth >= MAX_DEPTH) {
      return { type: this.unknown(`its type nests over ${MAX_DEPTH} levels deep`), optional: false };
    }
    if (++this.#parts > MAX_PARTS) {
      return {
        type: this.unknown(`its type has over ${MAX_PARTS} parts`, { kind: "limit", limit: "size" }),
        optional: false,
      };
    }
    this.#depth++;
    try {
      const slots = alternatives(value).map((one) => this.#formOf(one))
        .map((form) => "kind" in form ? { type: form, optional: false } : form);
      return { type: ts.union(...slots.map(({ type }) => type)), optional: slots.some(({ optional }) => optional) };
    } finally {
      this.#depth--;
    }
  }

  /** An array's named entries as the fields of an object, without those that are always left out. */
  fieldsOf(entries: Iterable<readonly [string | number, Entry]>): ts.Field[] {
    return [...entries].flatMap(([key, entry]) => {
      const { type, optional } = this.slotOf(entry.value);
      return ts.isKeyword(type, "never")
        ? []
        : { name: String(key), type, ...((optional || entry.optional) && { optional: true }) };
    });
  }

  unknown(reason: string, cause?: Cause, at: Span | undefined = this.at): ts.Type {
    const type = ts.unknown(reason, at && positionOf(at), cause);
    if (cause?.kind === "limit") this.#listener?.noteCutShort(type, at);
    if (cause?.kind === "missing-class" && cause.needsWarning) this.#listener?.noteUnseen(cause.className, at);
    return type;
  }

  #formOf(value: Single): ts.Type | Slot {
    switch (value.kind) {
      case "null":
        return ts.NULL;
      case "bool":
        return value.value === undefined ? ts.BOOLEAN : ts.literal(value.value);
      case "int":
        return value.value === undefined ? ts.NUMBER : ts.literal(value.value);
      case "float":
        return ts.NUMBER;
      case "string":
        return value.value === undefined || value.value.length > MAX_LITERAL_LENGTH || hasRawBytes(value.value)
          ? ts.STRING
          : ts.literal(value.value);
      case "array":
        return value.json ?? this.#arrayForm(value);
      case "closure":
        return this.unknown("a closure has no JSON form");
      case "unknown":
        return value.json ?? this.unknown(value.reason, value.cause, value.at);
    }
    for (const serialiser of this.#serialisers) {
      const form = serialiser(value, this);
      if (form) return form;
    }
    return value.class
      ? this.unknown(`how ${value.class} becomes JSON is not known`, opaqueClass(value.class))
      : this.unknown("it is declared as any object", { kind: "declared" });
  }

  #arrayForm({ entries, rest, isList, isOrdered }: ArrayValue): ts.Type {
    const restKeys = rest ? alternatives(rest.key) : [];
    const listedKeys = restKeys.map(toKey).filter((key) => typeof key === "string");
    if (rest && listedKeys.length === restKeys.length) {
      const more = listedKeys.filter((key) => !entries.has(key)).map((key) =>
        [key, { value: rest.value, optional: true }] as const
      );
      return ts.object(this.fieldsOf([...entries, ...more]));
    }
    const fields = this.fieldsOf(entries);
    const further = rest && this.typeOf(rest.value);
    const anyItem = (): ts.Type => ts.unionOf([...fields.map(({ type }) => type), further ?? ts.NEVER]);
    if (isList) {
      const isFixed = !rest && fields.length <= MAX_TUPLE_LENGTH && fields.every(({ optional }) => !optional);
      return isFixed ? ts.tuple(fields.map(({ type }) => type)) : ts.array(anyItem());
    }
    // Numbered keys make a JSON array exactly when they happen to have no gaps.
    const hasName = [...entries].some(([key, { optional }]) => typeof key === "string" && !optional);
    const hasNumbers = restKeys.some(({ kind }) => kind !== "string") ||
      (entries.has(0) && (!!rest || !isOrdered || fields.some(({ optional }) => optional)));
    return hasNumbers && !hasName ? ts.union(ts.array(anyItem()), ts.record(anyItem())) : ts.object(fields, further);
  }
}
