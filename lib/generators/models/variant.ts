/** The type of one model that differs from its named type, written as that difference. */
import { either, same } from "../../eval/values/join.ts";
import type { ModelEntry, ModelJson } from "../../laravel/models/entries.ts";
import type { JsonForm } from "../../laravel/runtime/json_form.ts";
import * as ts from "../../types/type.ts";

interface Variant {
  readonly declared: ModelJson;
  readonly actual: ModelJson;
  readonly json: JsonForm;
  keyOf(key: string, entry: ModelEntry): string;
  fieldsOf(key: string, entry: ModelEntry): ts.Field[];
}

/** More keys that only become optional are not spelled out. */
const MAX_SPELLED_OPTIONAL = 2;

export function variantOf(whole: ts.Type, { declared, actual, json, keyOf, fieldsOf }: Variant): ts.Type {
  const [kept, loosened, dropped]: string[][] = [[], [], []];
  const fields: ts.Field[] = [];
  const spell = (key: string, entry: ModelEntry): void =>
    void fields.push(...fieldsOf(key, entry).map(({ name, type, optional }) => ({ name, type, optional })));
  const fits = (key: string): boolean => {
    const [plain, own] = [declared.entries.get(key)!, actual.entries.get(key)!];
    if (same(plain.value, own.value) || same(plain.value, either(plain.value, own.value))) return true;
    const [wide, narrow] = [plain, own].map((entry) => fieldsOf(key, entry)[0]?.type ?? ts.NEVER);
    return ts.sameType(wide, ts.union(wide, narrow));
  };
  for (const [key, plain] of declared.entries) {
    const own = actual.entries.get(key);
    (!own || !fits(key) ? dropped : own.optional && !plain.optional ? loosened : kept).push(key);
  }
  if (loosened.length <= MAX_SPELLED_OPTIONAL) dropped.push(...loosened.splice(0));
  for (const [key, own] of actual.entries) {
    // A key that only becomes required can stay in the base type too.
    const isStricter = kept.includes(key) && !own.optional && declared.entries.get(key)!.optional;
    if (isStricter || !declared.entries.has(key) || dropped.includes(key)) spell(key, own);
  }
  const part = (picked: readonly string[], others: readonly string[]): ts.Type => {
    const keys = (names: readonly string[]): ts.Type =>
      ts.union(...names.map((key) => ts.literal(keyOf(key, declared.entries.get(key)!))));
    if (others.length === 0) return whole;
    // `Omit` keeps no named key of a type that has an index signature.
    return picked.length < others.length || declared.further
      ? ts.builtIn("Pick", whole, keys(picked))
      : ts.builtIn("Omit", whole, keys(others));
  };
  // Keys that are optional anyway go with the others that are.
  if (loosened.length > 0) loosened.push(...kept.filter((key) => declared.entries.get(key)!.optional));
  const required = kept.filter((key) => !loosened.includes(key));
  const parts = [
    required.length > 0 && part(required, [...loosened, ...dropped]),
    loosened.length > 0 && ts.builtIn("Partial", part(loosened, [...required, ...dropped])),
    fields.length > 0 && ts.object(fields),
  ].filter((one) => one !== false);
  const isOpen = actual.further && !(declared.further && parts[0] === whole);
  if (isOpen) parts.push(ts.record(json.typeOf(actual.further!)));
  // PHP sends an empty array as a list.
  const mayBeEmpty = !actual.further && [...actual.entries.values()].every(({ optional }) => optional);
  return ts.union(parts.length > 0 ? ts.intersection(...parts) : ts.NEVER, mayBeEmpty ? ts.tuple([]) : ts.NEVER);
}

/** Whether a variant only makes keys optional or adds optional ones, and so admits all that the named type does. */
export function isLooser({ declared, actual }: Pick<Variant, "declared" | "actual">): boolean {
  const admits = ([key, plain]: [string, ModelEntry]): boolean => {
    const own = actual.entries.get(key);
    return own !== undefined && same(own.value, plain.value) && (own.optional || !plain.optional);
  };
  return !declared.further && [...declared.entries].every(admits) &&
    [...actual.entries].every(([key, { optional }]) => optional || declared.entries.has(key));
}
