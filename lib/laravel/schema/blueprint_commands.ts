/** The `Blueprint` methods that drop and rename, and the running of a blueprint's callback. */
import { allArguments } from "../../eval/arguments.ts";
import { knownValues } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { allocateWithDefaults } from "../../eval/objects.ts";
import { bool, firstUnknown, instanceOf, knownString, NULL, string, type Value } from "../../eval/values/value.ts";
import { Blueprint } from "./blueprint.ts";
import {
  BlueprintCall,
  type BlueprintMethods,
  columnMethods,
  foreignIdMethods,
  modifier,
  plainColumn,
} from "./blueprint_columns.ts";
import { BLUEPRINT, COLUMN_DEFINITION, FLUENT, FOREIGN_KEY_DEFINITION } from "./classes.ts";
import type { Database } from "./database.ts";
import { firstParameterClass, type Replay } from "./replay.ts";

/** A property that the evaluator overwrites when the blueprint is handed to code that it cannot follow. */
const TRIPWIRE = "state";

function drop(on: BlueprintCall, names: readonly (string | undefined)[]): void {
  for (const name of names) if (name) on.add({ kind: "dropColumn", name });
}

function dropColumns(on: BlueprintCall, values: readonly Value[]): void {
  drop(on, values.flatMap((value) => knownValues(value) ?? value).map((value) => on.name(value)));
}

function knownNames(value: Value | undefined): string[] {
  return (knownValues(value) ?? [value]).flatMap((one) => knownString(one) ?? []);
}

const COMMANDS: BlueprintMethods = {
  create: (on) => on.add({ kind: "create", columns: [] }),
  "drop dropIfExists": (on) => on.add({ kind: "drop" }),
  "rename(to)"(on) {
    const to = on.call.text("to");
    if (to) on.add({ kind: "rename", to });
    else on.replay.warn("the new name of a table is not known", on.call.at);
  },
  temporary: ({ blueprint }) => void (blueprint.isTemporary = true),
  "dropColumn(columns) dropConstrainedForeignId(column)": (on) => dropColumns(on, allArguments(on.call.arguments)),
  "dropForeignIdFor dropConstrainedForeignIdFor": (on) => drop(on, [on.foreignModel().column]),
  "dropTimestamps dropTimestampsTz": (on) => drop(on, ["created_at", "updated_at"]),
  "dropSoftDeletes dropSoftDeletesTz(column)": (on) =>
    dropColumns(on, [on.call.argument("column") ?? string("deleted_at")]),
  dropRememberToken: (on) => drop(on, ["remember_token"]),
  "dropMorphs(name, indexName)"(on) {
    const name = on.name(on.call.argument("name"));
    if (name) drop(on, [`${name}_type`, `${name}_id`]);
  },
  "renameColumn(from, to)"(on) {
    const [name, to] = [on.name(on.call.argument("from")), on.name(on.call.argument("to"))];
    if (name && to) on.add({ kind: "renameColumn", name, to });
  },
  "removeColumn(name)"({ call, blueprint }) {
    const name = call.text("name");
    blueprint.commands = blueprint.commands.filter(({ what }) =>
      what.kind !== "column" || what.definition.name !== name
    );
    return call.self;
  },
  "after(column, callback)"({ call, blueprint }) {
    blueprint.after = call.text("column");
    call.invoke(call.argument("callback") ?? NULL, call.self);
    blueprint.after = undefined;
  },
  "primary(columns, name, algorithm)": (on) =>
    on.add({ kind: "primaryKey", columns: knownNames(on.call.argument("columns")) }),
  "foreign(columns, name)"(on) {
    const columns = knownNames(on.call.argument("columns"));
    return on.foreignKey(columns.length === 1 ? columns[0] : undefined, { index: on.call.argument("name") });
  },
  "dropForeign(index)"(on) {
    const index = on.call.argument("index");
    on.add({
      kind: "dropConstraint",
      constraint: knownString(index) ?? on.blueprint.foreignKeyName(knownNames(index)),
    });
  },
  getTable: ({ blueprint }) => string(blueprint.table),
  getPrefix: ({ blueprint }) => string(blueprint.database.prefix),
  creating: ({ blueprint }) => bool(blueprint.commands.some(({ what }) => what.kind === "create")),
};

/** Methods that change no column, the framework's and those that packages tend to add. */
const HARMLESS =
  /index|trigger|unique|primary|foreign(?:key)?(?:ifexists)?$|fulltext|check$|^(?:get|has)|^(?:engine|innodb|charset|collation|comment)$/i;

function handler(replay: Replay, method: BlueprintMethods[string]): Handler {
  return (call) => {
    const host = call.self.kind === "object" ? call.self.host : undefined;
    if (!(host instanceof Blueprint)) return undefined;
    replay.evaluator.noteEffect();
    return method(new BlueprintCall(call, host, replay)) ?? instanceOf(FLUENT);
  };
}

export function blueprintHandlers(replay: Replay, methods: BlueprintMethods): HandlerTable {
  return Object.fromEntries(Object.entries(methods).map(([names, method]) => [names, handler(replay, method)]));
}

/** Blueprint methods that each add one column, with the SQL type that it has. */
export function addColumnTypes(replay: Replay, types: Readonly<Record<string, string>>): void {
  const methods = Object.fromEntries(
    Object.entries(types).map(([names, type]) => [`${names}(column, ...)`, plainColumn(type)]),
  );
  replay.evaluator.library.addBehaviour(BLUEPRINT, { methods: blueprintHandlers(replay, methods) });
}

export function addBlueprint(replay: Replay): void {
  const { library } = replay.evaluator;
  library.addBehaviour(BLUEPRINT, {
    methods: blueprintHandlers(replay, { ...columnMethods(), ...COMMANDS }),
    otherMethods: handler(replay, (on) => {
      if (HARMLESS.test(on.call.name)) return on.call.unknown();
      replay.warn(`what ${on.call.description} does is not known`, on.call.at);
      on.add({ kind: "unknownColumns" });
    }),
  });
  library.addBehaviour(COLUMN_DEFINITION, { methods: foreignIdMethods(replay) });
  library.addBehaviour([COLUMN_DEFINITION, FOREIGN_KEY_DEFINITION], { otherMethods: modifier(replay) });
}

/** Hands a new blueprint to a callback, and applies what it collected, unless the callback throws. */
export function runBlueprint(
  replay: Replay,
  call: Call,
  { table, database, isCreating }: { table: string | undefined; database: Database; isCreating: boolean },
): Blueprint {
  const { evaluator } = replay;
  const callback = call.argument("callback") ?? NULL;
  const blueprint = new Blueprint(table ?? "", database);
  if (isCreating) blueprint.commands.push({ what: { kind: "create", columns: [] }, certainty: replay.certainty });

  // A subclass in the callback's signature is what `blueprintResolver()` must have been told to make.
  const declared = callback.kind === "closure" ? firstParameterClass(evaluator, callback) : undefined;
  const object = allocateWithDefaults(
    evaluator,
    declared && evaluator.project.isA(declared, BLUEPRINT) ? declared : BLUEPRINT,
  );
  const tripwire = evaluator.store.allocate(NULL);
  object.cells!.set(TRIPWIRE, tripwire);
  call.invoke(callback, { ...object, host: blueprint });
  replay.followCallbacks();
  if (!evaluator.store.isReachable || table === undefined) return blueprint;

  const lost = firstUnknown(tripwire.value);
  if (lost) {
    replay.warn(lost.reason, lost.at ?? call.at, lost.cause);
    blueprint.commands.push({ what: { kind: "unknownColumns" }, certainty: replay.certainty });
  }
  for (const { what, certainty } of blueprint.changes(replay.laravelVersion)) replay.apply(database, what, certainty);
  return blueprint;
}
