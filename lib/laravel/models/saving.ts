/** What saving and deleting do to a model: generated columns, timestamps and listeners. */
import { positional } from "../../eval/arguments.ts";
import { change, snapshot } from "../../eval/identities.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { anyValue, asArray, EMPTY_ARRAY, makeArray } from "../../eval/values/array.ts";
import { not } from "../../eval/values/compare.ts";
import { either, filterAlternatives, merge, same, withoutNull } from "../../eval/values/join.ts";
import {
  alternatives,
  BOOL,
  FALSE,
  instanceOf,
  INT,
  isNever,
  knownString,
  NULL,
  NUMBER,
  UNSET,
  type Value,
} from "../../eval/values/value.ts";
import { SOFT_DELETES } from "../eloquent/classes.ts";
import { choose } from "../support/callbacks.ts";
import { collectionItems } from "../support/collection.ts";
import { namesIn } from "../support/name_lists.ts";
import { CARBON } from "../support/names.ts";
import { assignAttribute, fill, withAnyColumns } from "./attribute_writes.ts";
import { withGenerated, withStamps } from "./generated_columns.ts";
import type { Model } from "./model.ts";
import {
  fullState,
  hasMark,
  type InstanceCall,
  marked,
  markIn,
  marksIn,
  type ModelState,
  type OnInstance,
  unmarked,
  whyOpen,
  withoutMark,
} from "./state.ts";
import { isSuspended, suspended } from "./suspensions.ts";

/** A state once listeners have had the model. Where one cannot be seen or followed, it may have set any column. */
export function afterListeners(model: Model, state: ModelState, events: readonly string[]): ModelState {
  if (model.app.payloads.execution.ignoresChanges) return withAnyColumns(model, state);
  const given = snapshot(model.app.payloads, state) as ModelState;
  const heard = model.hooks().after(events, given);
  const marks = [...heard.entries].flatMap(([key, mark]) => {
    const before = given.entries.get(key);
    if (before?.optional === mark.optional && before && same(before.value, mark.value)) {
      return [[key, state.entries.get(key)!] as const];
    }
    return key === "is open" || key === "is vague" ? [] : [[key, mark] as const];
  });
  const after = heard === given ? state : makeArray(new Map(marks));
  const isFollowed = model.unseenAncestors.length === 0 && (!whyOpen(heard) || whyOpen(state));
  return isFollowed ? after : withAnyColumns(model, after);
}

/** The database has refused `NULL` in a column that allows none. An update writes only what was assigned. */
function accepted(model: Model, state: ModelState, { isInsert = false } = {}): ModelState {
  return marksIn(state, "set").filter(([name]) => isInsert || markIn(state, "nulled", name)).reduce(
    (before, [name, { value, optional }]) => {
      const kept = filterAlternatives(value, (one) => one === UNSET || one.kind !== "null");
      const isRefused = model.table?.columns.get(name)?.nullable === false && kept !== value && !isNever(kept);
      return isRefused ? marked(withoutMark(before, "set", name), "set", name, kept, optional) : before;
    },
    unmarked(state, (aspect) => aspect === "nulled" || aspect === "unchecked"),
  );
}

function eitherState(...states: ModelState[]): ModelState {
  return states.every((one) => one === states[0]) ? states[0] : asArray(merge(...states));
}

interface Circumstances {
  readonly isQuiet: boolean | undefined;
  readonly mayBeUnstamped: boolean;
}

function savedState(model: Model, state: ModelState, { isQuiet, mayBeUnstamped }: Circumstances): ModelState {
  const { keys, createdAt, updatedAt } = model.generatedColumns();
  const hear = (before: ModelState, ...events: string[]): ModelState => {
    const after = isQuiet ? before : afterListeners(model, before, events);
    return isQuiet === undefined ? eitherState(before, after) : after;
  };
  const inserted = (): ModelState => {
    const row = withGenerated(model, hear(state, "saving", "creating"), keys);
    return hear(stored(withStamps(model, row, [createdAt, updatedAt], mayBeUnstamped)), "created", "saved");
  };
  const updated = (): ModelState => {
    const saving = hear(stored(state), "saving");
    // A model that is not dirty is not updated.
    const written = hear(withStamps(model, saving, [updatedAt], mayBeUnstamped), "updating", "updated");
    return hear(eitherState(saving, written), "saved");
  };
  const isNew = hasMark(state, "is", "new");
  return eitherState(
    ...isNew === false ? [] : [accepted(model, inserted(), { isInsert: true })],
    ...isNew ? [] : [accepted(model, updated())],
  );
}

/** A key that is no column would have failed to be saved. */
function stored(state: ModelState): ModelState {
  return unmarked(state, (aspect, name) => aspect === "is" && (name === "new" || name === "overfilled"));
}

function save({ call, model, object }: InstanceCall): Value {
  const { evaluator } = call;
  const isQuiet = /Quietly$/i.test(call.name) || isSuspended(evaluator, "events");
  const mayBeUnstamped = isSuspended(evaluator, "timestamps") !== false;
  change(evaluator, object, (state) => savedState(model, state, { isQuiet, mayBeUnstamped }));
  call.frame?.forgetAll();
  return BOOL;
}

/** `$this->save()`, which the project may have overridden. */
function saveThroughOwn(instance: InstanceCall): Value {
  const { call, model, object } = instance;
  if (!model.overridesInProject("save")) return save(instance);
  const own = (): Value => call.evaluator.method(object, "save", { positional: [], at: call.at });
  if (/Quietly$/i.test(call.name)) suspended(call.evaluator, "events", own);
  else own();
  return BOOL;
}

/** It saves the models that were put into its relations too. */
function push(instance: InstanceCall, seen = new Set<unknown>()): Value {
  const { call, model: { models }, object } = instance;
  seen.add(object.identity);
  saveThroughOwn(instance);
  const held = marksIn(fullState(instance), "relation").flatMap(([, { value }]) => alternatives(value))
    .flatMap((one) =>
      one.kind === "object" && !models.of(one) ? alternatives(anyValue(collectionItems(call.evaluator, one))) : one
    );
  for (const one of held) {
    const model = models.of(one);
    if (model && one.kind === "object" && one.identity && !seen.has(one.identity)) {
      push({ call, model, object: one }, seen);
    }
  }
  return BOOL;
}

/** Runs `change` on the paths where the model has a row. */
function ifStored(instance: InstanceCall, change: () => void): void {
  choose(instance.call, not(hasMark(fullState(instance), "is", "new")), [() => (change(), NULL), () => NULL]);
}

function stamp(instance: InstanceCall, name: string | undefined, value: Value = instanceOf(CARBON)): void {
  if (name !== undefined && instance.model.columnNames().has(name)) {
    assignAttribute(instance.call.evaluator, instance, name, value);
  }
}

function updateTimestamps({ call, model, object }: InstanceCall): Value {
  const { createdAt, updatedAt } = model.generatedColumns();
  return change(call.evaluator, object, (state) => {
    const isNew = hasMark(state, "is", "new");
    return withStamps(model, withStamps(model, state, isNew === false ? [] : [createdAt], !isNew), [updatedAt]);
  });
}

function touch(instance: InstanceCall): Value {
  const { call, model } = instance;
  const given = call.argument("attribute") ?? NULL;
  const { createdAt, updatedAt } = model.generatedColumns();
  if (given.kind !== "null") {
    for (const { name, optional } of namesIn(given).items) {
      choose(call, optional ? undefined : true, [() => (stamp(instance, name), NULL), () => NULL]);
    }
    return saveThroughOwn(instance);
  }
  const isStamped = (createdAt ?? updatedAt) !== undefined && not(hasMark(fullState(instance), "is", "unstamped"));
  choose(call, isStamped, [() => (updateTimestamps(instance), saveThroughOwn(instance)), () => FALSE]);
  return BOOL;
}

function deletedAt({ app: { project, deployment }, name, settings }: Model): string | undefined {
  if (!project.isA(name, SOFT_DELETES)) return undefined;
  return knownString(deployment.run(() => deployment.method(settings.prototype, "getDeletedAtColumn")));
}

function remove(instance: InstanceCall): Value {
  const { call: { evaluator, name }, model, object } = instance;
  const column = deletedAt(model);
  ifStored(instance, () => {
    if (column !== undefined) stamp(instance, column), updateTimestamps(instance);
    if (/Quietly$/i.test(name) || isSuspended(evaluator, "events")) return;
    change(evaluator, object, (state) => afterListeners(model, state, ["deleting", "deleted"]));
  });
  return either(BOOL, NULL);
}

export function restore(instance: InstanceCall): Value {
  stamp(instance, deletedAt(instance.model), NULL);
  change(instance.call.evaluator, instance.object, stored);
  return saveThroughOwn(instance);
}

/** The column holds a sum now, even where the driver gave text. */
function increment(instance: InstanceCall): Value {
  const { call, model } = instance;
  const { evaluator } = call;
  const isWhole = (name: string): boolean =>
    withoutNull(model.raw(name)).kind === "int" && (call.argument("amount") ?? INT).kind === "int";
  ifStored(instance, () => {
    const sums = namesIn(call.argument("column") ?? NULL).items
      .map(({ name, optional }) => [name, { value: isWhole(name) ? INT : NUMBER, optional }] as const);
    fill(evaluator, instance, makeArray(new Map(sums)), { isForced: true });
    fill(evaluator, instance, call.argument("extra") ?? EMPTY_ARRAY, { isForced: true });
  });
  call.frame?.forgetAll();
  return INT;
}

export function saving(on: OnInstance): HandlerTable {
  const setting = (column: "createdAt" | "updatedAt"): Handler =>
    on((instance) => {
      stamp(instance, instance.model.generatedColumns()[column], instance.call.argument("value") ?? NULL);
      return instance.object;
    });
  return {
    save: on(save),
    "saveQuietly saveOrFail": on(saveThroughOwn),
    "push pushQuietly": on((instance) => push(instance)),
    "update updateQuietly updateOrFail(attributes, options)": on((instance) => {
      const { call, object } = instance;
      ifStored(instance, () => {
        call.evaluator.method(object, "fill", {
          ...positional(call.argument("attributes") ?? EMPTY_ARRAY),
          at: call.at,
        });
        saveThroughOwn(instance);
      });
      return BOOL;
    }),
    "touch touchQuietly(attribute)": on(touch),
    updateTimestamps: on(updateTimestamps),
    "setCreatedAt(value)": setting("createdAt"),
    "setUpdatedAt(value)": setting("updatedAt"),
    setUniqueIds: on(({ call, model, object }) => {
      const names = model.generatedColumns().keys.slice(model.settings.isIncrementing ? 1 : 0);
      change(call.evaluator, object, (state) => withGenerated(model, state, names));
      return NULL;
    }),
    "increment decrement incrementQuietly decrementQuietly(column, amount, extra)": on(increment),
    "delete deleteQuietly deleteOrFail": on(remove),
  };
}
