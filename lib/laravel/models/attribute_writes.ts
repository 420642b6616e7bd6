/** Assigning to a model's attributes, one by one or in mass. */
import { positional } from "../../eval/arguments.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { change } from "../../eval/identities.ts";
import { asArray, fromPairs } from "../../eval/values/array.ts";
import { either, mapAlternatives, merge, same, withoutNull } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  BOOL,
  isNever,
  knownString,
  NEVER,
  NULL,
  NUMBER,
  string,
  unknown,
  UNSET,
  type Value,
} from "../../eval/values/value.ts";
import { studly } from "../support/letter_case.ts";
import { accessorMethod, setterOf } from "./accessors.ts";
import { attributesProperty, storedAttribute } from "./attribute_reads.ts";
import { inboundCaster, isClassCast } from "./casts.ts";
import { isNumericColumn } from "./columns.ts";
import { castOf } from "./conversion.ts";
import { inNaturalForm } from "./input_forms.ts";
import type { Model } from "./model.ts";
import { keyColumnOf } from "./relations.ts";
import { fullState, type Instance, marked, markIn, marksIn, type ModelState } from "./state.ts";

const ANY_INPUT = unknown("it is filled from an array that is not known");

/** A value of no known type is taken to suit its column. Input has its natural form there: `true`, not `1`. */
function suited(model: Model, name: string, value: Value): Value {
  if (!model.columnNames().has(name)) return value;
  const column = model.table?.columns.get(name);
  const natural = column?.type === "boolean" ? BOOL : column && isNumericColumn(column) ? NUMBER : NEVER;
  const isCovered = natural === NUMBER &&
    alternatives(model.raw(name)).some(({ kind }) => kind !== "string" && kind !== "null");
  return mapAlternatives(
    inNaturalForm(value, either(model.raw(name), natural)),
    (one) => one.kind === "unknown" ? either(model.raw(name), isCovered ? NEVER : natural) : one,
  );
}

/** These convert a value only as it is read. */
const SCALAR_CAST = /^(?:int|integer|real|float|double|string|bool|boolean|decimal:\d+)$/;

/** What is stored of a value. A cast turns it into what the column holds. */
function storedForm(model: Model, state: ModelState, { name, value }: { name: string; value: Value }): Value {
  const isCast = model.settings.casts.has(name) || castOf(model, name) !== undefined || markIn(state, "cast", name);
  const isSeenRaw = isCast && SCALAR_CAST.test(castOf(model, name) ?? "") &&
    accessorMethod(model.app, model.name, name);
  if (!isCast || isSeenRaw || !model.columnNames().has(name)) return suited(model, name, value);
  return mapAlternatives(value, (one) => {
    return one.kind === "null" ? NULL : one.kind === "unknown" ? model.raw(name) : withoutNull(model.raw(name));
  });
}

/** A state with a stored value, or `UNSET`. A column that is as its class reads it needs no mark. */
export function withStored(model: Model, state: ModelState, name: string, value: Value, optional = false): ModelState {
  const before = storedAttribute(model, model.withBaseline(state), name);
  const after = optional ? either(before, value) : value;
  if (same(before, after)) return state;
  const isNulled = model.table?.columns.get(name)?.nullable === false && holdsNull(value) && !holdsNull(before);
  return marked(isNulled ? marked(state, "nulled", name) : state, "set", name, after);
}

function holdsNull(stored: Value): boolean {
  return alternatives(stored).some((one) => one.kind === "null" && one !== UNSET);
}

/** Until the model is saved, the database has not checked that an assigned foreign key leads to a row. */
function unchecked(model: Model, state: ModelState, name: string): ModelState {
  const isForeignKey = model.table?.columns.get(name)?.nullable === false &&
    model.relations().some((relation) => keyColumnOf(relation) === name);
  return isForeignKey ? marked(state, "unchecked", name) : state;
}

function store(evaluator: Evaluator, { model, object }: Instance, name: string, value: Value): void {
  change(evaluator, object, (state) => unchecked(model, withStored(model, state, name, value), name));
}

/** What a setter or a cast's `set()` returns is the attribute's value, or an array of attributes. */
function storeResult(evaluator: Evaluator, instance: Instance, name: string, result: Value): void {
  const { model, object } = instance;
  change(evaluator, object, (state) => {
    const states = alternatives(result).map((one) => {
      // Nothing tells which columns a value object is spread over, but each keeps to its type.
      if (one.kind === "unknown" && model.table && !model.columnNames().has(name)) return withAnyColumns(model, state);
      const { entries, rest } = one.kind === "array" ? one : fromPairs([[name, one]]);
      return [...entries].reduce(
        (before, [key, { value, optional }]) =>
          withStored(model, before, `${key}`, suited(model, `${key}`, value), optional),
        rest ? withAnyColumns(model, state) : state,
      );
    });
    return states.length === 0 ? state : asArray(merge(...states));
  });
}

/** A state in which any column that was absent may have been set. */
export function withAnyColumns(model: Model, state: ModelState): ModelState {
  return [...model.columnNames()].filter((name) => alternatives(storedAttribute(model, state, name)).includes(UNSET))
    .reduce((before, name) => withStored(model, before, name, model.raw(name), true), state);
}

export function currentCast(instance: Instance, name: string): string | undefined {
  const mark = markIn(fullState(instance), "cast", name);
  return mark && !mark.optional ? knownString(mark.value) : castOf(instance.model, name);
}

/** `mergeCasts()`. */
export function withCasts(state: ModelState, { entries }: ArrayValue): ModelState {
  return [...entries].reduce(
    (before, [name, { value, optional }]) => marked(before, "cast", `${name}`, value, optional),
    state,
  );
}

/** `setAttribute()`. */
export function writeAttribute(evaluator: Evaluator, instance: Instance, name: string, value: Value): void {
  const { model, object } = instance;
  const classic = `set${studly(name)}Attribute`;
  if (model.overridesMethod(classic)) return void evaluator.method(object, classic, positional(value));
  const attributes = (): Value => attributesProperty(model, fullState(instance));
  const setter = setterOf(evaluator, instance, name);
  if (setter) return storeResult(evaluator, instance, name, evaluator.call(setter, positional(value, attributes())));
  const cast = currentCast(instance, name);
  const caster = cast === undefined ? undefined : inboundCaster(evaluator, cast);
  if (caster) {
    const result = evaluator.method(caster, "set", positional(object, string(name), value, attributes()));
    return storeResult(evaluator, instance, name, result);
  }
  const [column, path] = name.split("->");
  const stored = path === undefined
    ? storedForm(model, fullState(instance), { name, value })
    : withoutNull(model.raw(column));
  store(evaluator, instance, column, isNever(stored) ? value : stored);
}

/** Through the model's own `setAttribute()`, if the project has written one. */
export function assignAttribute(evaluator: Evaluator, instance: Instance, name: string, value: Value): void {
  const { model, object } = instance;
  if (model.overridesInProject("setAttribute")) {
    evaluator.method(object, "setAttribute", positional(string(name), value));
  } else writeAttribute(evaluator, instance, name, value);
}

/** `$this->attributes = ...` and `setRawAttributes()`. */
export function replaceAttributes(evaluator: Evaluator, { model, object }: Instance, given: ArrayValue): void {
  change(evaluator, object, (state) => {
    const marks = marksIn(model.withBaseline(state), "set").map(([name]) => name);
    const names = new Set([...model.columnNames(), ...marks, ...[...given.entries.keys()].map(String)]);
    return [...names].reduce((before, name) => {
      const entry = given.entries.get(name);
      // Without a table the model's code has seen no columns, and so has kept them all.
      if (!entry && given.rest && !model.table) return before;
      const { value = given.rest?.value ?? NEVER, optional = true } = entry ? { optional: false, ...entry } : {};
      return withStored(model, before, name, either(suited(model, name, value), optional ? UNSET : NEVER));
    }, state);
  });
}

function isFillable(instance: Instance, name: string): boolean | undefined {
  const { settings: { fillable, guarded }, models } = instance.model;
  if (markIn(fullState(instance), "is", "reguarded")) return undefined;
  const isOpen = fillable.length === 0 && !guarded.includes("*") && !guarded.includes(name) && !/^_|\./.test(name);
  return fillable.includes(name) || isOpen ? true : models.mayBeUnguarded() ? undefined : false;
}

/** `fill()`. */
export function fill(evaluator: Evaluator, instance: Instance, values: Value, { isForced = false } = {}): void {
  const { model, object } = instance;
  const { entries, rest } = asArray(values);
  const { fillable, guarded } = model.settings;
  const names = new Set([...model.columnNames(), ...fillable.filter((name) => model.hasSetter(name))]);
  const further = rest ? [...names].filter((name) => !entries.has(name)) : [];
  if (rest && (isForced || fillable.length + guarded.length === 0)) {
    change(evaluator, object, (state) => marked(state, "is", "overfilled", ANY_INPUT));
  }
  const given = [
    ...[...entries].map(([key, entry]) => ({ name: String(key), ...entry })),
    ...further.map((name) => ({ name, value: ANY_INPUT, optional: true })),
  ];
  const plain: typeof given = [];
  for (const { name, value, optional } of given) {
    const isTaken = isForced || isFillable(instance, name);
    if (isTaken === false) continue;
    const assign = (): void => assignAttribute(evaluator, instance, name, value);
    const cast = currentCast(instance, name);
    const runsCode = model.hasSetter(name) || (cast !== undefined && isClassCast(model.app, cast));
    if (!runsCode && !name.includes("->")) plain.push({ name, value, optional: optional || !isTaken });
    else if (optional || !isTaken) evaluator.store.maybe(assign);
    else assign();
  }
  if (plain.length === 0) return;
  change(evaluator, object, (state) =>
    plain.reduce((before, { name, value, optional }) => {
      return unchecked(
        model,
        withStored(model, before, name, storedForm(model, before, { name, value }), optional),
        name,
      );
    }, state));
}
