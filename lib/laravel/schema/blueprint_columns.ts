/** The `Blueprint` methods that add columns, and the modifiers that follow them. */
import { knownPairs, knownValues } from "../../eval/values/array.ts";
import { allArguments } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import { backingValue } from "../../eval/constants.ts";
import { toText } from "../../eval/values/convert.ts";
import { either } from "../../eval/values/join.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import {
  bool,
  classOf,
  firstUnknown,
  instanceOf,
  knownString,
  NULL,
  string,
  TRUE,
  type Value,
} from "../../eval/values/value.ts";
import { readColumnDefinition } from "../../sql/columns.ts";
import { given } from "../support/callbacks.ts";
import { plural } from "../support/inflector.ts";
import { type Blueprint, type BlueprintCommand, type ColumnType, Definition } from "./blueprint.ts";
import { COLUMN_DEFINITION, FOREIGN_KEY_DEFINITION } from "./classes.ts";
import type { Replay } from "./replay.ts";

/** The methods that take a column's name, by the type that they give it. */
const METHODS: Readonly<Record<string, string>> = {
  tinyint: "tinyInteger unsignedTinyInteger tinyIncrements",
  smallint: "smallInteger unsignedSmallInteger smallIncrements",
  mediumint: "mediumInteger unsignedMediumInteger mediumIncrements",
  integer: "integer unsignedInteger increments integerIncrements",
  bigint: "bigInteger unsignedBigInteger bigIncrements id foreignId",
  boolean: "boolean",
  decimal: "decimal unsignedDecimal",
  float: "float unsignedFloat",
  double: "double unsignedDouble",
  char: "char ulid foreignUlid",
  varchar: "string ipAddress macAddress",
  text: "text tinyText mediumText longText",
  binary: "binary",
  enum: "enum",
  set: "set",
  json: "json",
  jsonb: "jsonb",
  date: "date",
  datetime: "dateTime dateTimeTz softDeletesDatetime",
  timestamp: "timestamp timestampTz softDeletes softDeletesTz",
  time: "time timeTz",
  year: "year",
  uuid: "uuid foreignUuid",
  geometry:
    "geometry point lineString polygon geometryCollection multiPoint multiLineString multiPolygon multiPolygonZ",
  geography: "geography",
  vector: "vector",
  tsvector: "tsvector",
  computed: "computed",
};

const DEFAULT_NAMES: Readonly<Record<string, string>> = {
  id: "id",
  uuid: "uuid",
  ulid: "ulid",
  ipaddress: "ip_address",
  macaddress: "mac_address",
  remembertoken: "remember_token",
  softdeletes: "deleted_at",
  softdeletestz: "deleted_at",
  softdeletesdatetime: "deleted_at",
};

const KEY_TYPES = new Map([["uuid", "uuid"], ["ulid", "char"]]);

/** Marks the columns that have `constrained()` and `references()`. On any other, those make no key. */
const IS_FOREIGN_ID = "#foreignId";

/** A call to a blueprint's method. */
export class BlueprintCall {
  readonly call: Call;
  readonly blueprint: Blueprint;
  readonly replay: Replay;

  constructor(call: Call, blueprint: Blueprint, replay: Replay) {
    this.call = call;
    this.blueprint = blueprint;
    this.replay = replay;
  }

  add(what: BlueprintCommand): void {
    this.blueprint.commands.push({ what, certainty: this.replay.certainty });
  }

  /** A column's name, with a warning if it is not known. */
  name(value: Value | undefined): string | undefined {
    const name = value && toText(value.kind === "case" ? backingValue(this.call.evaluator, value) : value);
    // Doctrine, behind older versions, kept the letter case of a name only if it was quoted.
    if (name) return name.replace(/^([`"])(.+)\1$/, "$2");
    const why = value && firstUnknown(value);
    this.replay.warn(`the name of a column is not known${why ? `: ${why.reason}` : ""}`, this.call.at, why?.cause);
    return undefined;
  }

  column(
    name: string | undefined,
    type: ColumnType,
    attributes: Readonly<Record<string, Value | undefined>> = {},
  ): Value {
    const { blueprint } = this;
    const definition = new Definition(blueprint, name);
    for (const [key, value] of Object.entries(attributes)) if (value) definition.attributes.set(key, value);
    if (/^foreign/i.test(this.call.name)) definition.attributes.set(IS_FOREIGN_ID, TRUE);
    if (blueprint.after !== undefined) {
      definition.attributes.set("after", string(blueprint.after));
      blueprint.after = name;
    }
    this.add({ kind: "column", definition, type: { ...type, at: this.call.at } });
    return { ...instanceOf(COLUMN_DEFINITION), host: definition };
  }

  foreignKey(column: string | undefined, { index, on }: { index?: Value; on?: Value }): Value {
    const definition = new Definition(this.blueprint, column);
    definition.attributes.set("index", index ?? NULL).set("on", on ?? NULL);
    this.add({ kind: "foreign", definition });
    return { ...instanceOf(FOREIGN_KEY_DEFINITION), host: definition };
  }

  /** The model that `foreignIdFor()` and its kin are given, and the column that they mean. */
  foreignModel(): { className?: string; column?: string } {
    const { call } = this;
    const model = call.argument("model");
    const className = knownString(model) ?? classOf(model);
    const column = given(call, "column") ??
      (className ? call.evaluator.method(instanceOf(className), "getForeignKey") : model);
    return { className, column: this.name(column) };
  }
}

export type BlueprintMethods = Readonly<Record<string, (call: BlueprintCall) => Value | void>>;

function enumValues({ evaluator }: Call, allowed: Value | undefined): string[] | undefined {
  const values = knownValues(allowed)?.map((one) => {
    return one.kind === "case" ? toText(backingValue(evaluator, one)) ?? one.name : toText(one);
  });
  return values?.every((value) => value !== undefined) ? values : undefined;
}

export function plainColumn(type: string): BlueprintMethods[string] {
  return (on) => {
    const { call } = on;
    const method = call.name.toLowerCase();
    const name = on.name(call.argument(0) ?? string(DEFAULT_NAMES[method]));
    const values = type === "enum" ? enumValues(call, call.argument("allowed")) : undefined;
    return on.column(name, { type, values }, { nullable: /^(?:softdeletes|remember)/.test(method) ? TRUE : undefined });
  };
}

function timestamps(type: string): BlueprintMethods[string] {
  return (on) => ["created_at", "updated_at"].forEach((name) => on.column(name, { type }, { nullable: TRUE }));
}

function morphs(on: BlueprintCall): void {
  const { call, replay } = on;
  const [, nullable, keyType = replay.morphKeyType] = /^(nullable)?(\w+)?morphs$/.exec(call.name.toLowerCase())!;
  const name = on.name(call.argument("name"));
  const after = given(call, "after");
  on.column(name && `${name}_type`, { type: "varchar" }, { nullable: bool(!!nullable), after });
  on.column(name && `${name}_id`, { type: KEY_TYPES.get(keyType) ?? "bigint" }, {
    nullable: bool(!!nullable),
    after: after && string(`${name}_type`),
  });
}

function foreignIdFor(on: BlueprintCall): Value {
  const { className, column } = on.foreignModel();
  const { evaluator, name } = on.call;
  const ask = (method: string): Value | undefined =>
    className ? evaluator.method(instanceOf(className), method) : undefined;
  const hasUlids = evaluator.project.isA(className ?? "", "Illuminate\\Database\\Eloquent\\Concerns\\HasUlids");
  const ownType = knownString(ask("getKeyType")) !== "string" ? "bigint" : hasUlids ? "char" : "uuid";
  const type = KEY_TYPES.get(name.toLowerCase().slice("foreign".length, -"For".length)) ?? ownType;
  return on.column(column, { type }, { table: ask("getTable") });
}

function addColumn(on: BlueprintCall): Value {
  const { call } = on;
  const method = call.text("type")?.toLowerCase() ?? "unknown";
  const [type = method] =
    Object.entries(METHODS).find(([, names]) => names.toLowerCase().split(" ").includes(method)) ?? [];
  const attributes: Record<string, Value> = Object.fromEntries(knownPairs(call.argument("parameters")) ?? []);
  const values = type === "enum" ? enumValues(call, attributes.allowed) : undefined;
  return on.column(on.name(call.argument("name")), { type, values }, attributes);
}

function rawColumn(on: BlueprintCall): Value {
  const { call, blueprint } = on;
  const { type, values, nullable } = readColumnDefinition(
    call.text("definition") ?? "unknown",
    blueprint.database.driver,
  );
  // Laravel adds NULL or NOT NULL of its own after the definition.
  return on.column(on.name(call.argument("column")), { type, values, ...(!nullable && { nullable }) });
}

export function columnMethods(): BlueprintMethods {
  return {
    ...Object.fromEntries(
      Object.entries(METHODS).map((
        [type, names],
      ) => [`${names}(column, ${/^(?:enum|set)$/.test(type) ? "allowed" : "..."})`, plainColumn(type)]),
    ),
    "timestamps timestampsTz nullableTimestamps nullableTimestampsTz": timestamps("timestamp"),
    "rememberToken()": plainColumn("varchar"),
    datetimes: timestamps("datetime"),
    "morphs numericMorphs uuidMorphs ulidMorphs(name, indexName, after)": morphs,
    "nullableMorphs nullableNumericMorphs nullableUuidMorphs nullableUlidMorphs(name, indexName, after)": morphs,
    "foreignIdFor foreignUuidFor foreignUlidFor(model, column)": foreignIdFor,
    "addColumn(type, name, parameters)": addColumn,
    "rawColumn(column, definition)": rawColumn,
  };
}

function onDefinition(replay: Replay, use: (call: Call, definition: Definition) => Value): Handler {
  return (call) => {
    const host = call.self.kind === "object" ? call.self.host : undefined;
    replay.evaluator.noteEffect();
    return host instanceof Definition ? use(call, host) : undefined;
  };
}

/** Unlike a real method, a modifier only works in its exact letter case: `->NULLABLE()` sets what nothing reads. */
export function modifier(replay: Replay): Handler {
  return onDefinition(replay, (call, { attributes }) => {
    const value = allArguments(call.arguments)[0] ?? TRUE;
    const old = replay.certainty === "sure" ? undefined : attributes.get(call.name);
    attributes.set(call.name, old ? either(old, value) : value);
    return call.self;
  });
}

/** These give the foreign key, so a `nullable()` that follows them does not reach the column. */
export function foreignIdMethods(replay: Replay): HandlerTable {
  return {
    "constrained(table, column, indexName)": onDefinition(replay, (call, { blueprint, name, attributes }) => {
      if (!attributes.has(IS_FOREIGN_ID)) return call.self;
      const key = `_${call.text("column") ?? "id"}`;
      const guess = name && plural(name.includes(key) ? name.slice(0, name.lastIndexOf(key)) : name);
      const on = given(call, "table") ?? attributes.get("table") ?? string(guess);
      return new BlueprintCall(call, blueprint, replay).foreignKey(name, { on, index: call.argument("indexName") });
    }),
    "references(column, indexName)": onDefinition(replay, (call, { blueprint, name, attributes }) => {
      if (!attributes.has(IS_FOREIGN_ID)) return call.self;
      return new BlueprintCall(call, blueprint, replay).foreignKey(name, { index: call.argument("indexName") });
    }),
  };
}
