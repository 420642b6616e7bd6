/** What a model says about itself: `$table`, `$casts`, `$hidden` and the rest, however it comes by them. */
import type { Json } from "../../base/json.ts";
import { positional } from "../../eval/arguments.ts";
import { selectEntries } from "../../eval/array_operations.ts";
import type { Call } from "../../eval/call.ts";
import { classConstant } from "../../eval/constants.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { allocateWithDefaults } from "../../eval/objects.ts";
import { defaultOf } from "../../eval/properties.ts";
import { ArrayBuilder, asArray, EMPTY_ARRAY, fromPairs, knownValues, list } from "../../eval/values/array.ts";
import { not } from "../../eval/values/compare.ts";
import { isTruthy, toText } from "../../eval/values/convert.ts";
import { fromData } from "../../eval/values/data.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  bool,
  FALSE,
  firstUnknown,
  knownString,
  NULL,
  type ObjectValue,
  string,
  TRUE,
  type Value,
} from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { shortName } from "../../php/names.ts";
import { attributesNamed } from "../../project/members.ts";
import { type AttributeUse, readClassAttribute } from "../runtime/attributes.ts";
import type { Runtime } from "../runtime/mod.ts";
import { lineageTexts } from "../source/mentions.ts";
import { choose, resolved } from "../support/callbacks.ts";
import { setConfigValue } from "../support/config.ts";
import { pluralStudly, singular } from "../support/inflector.ts";
import { snake } from "../support/letter_case.ts";
import { isListed, namesIn } from "../support/name_lists.ts";
import { AS_PIVOT, eloquent, NOTIFICATION, SOFT_DELETES, UNIQUE_IDS } from "./classes.ts";

export interface ModelSettings {
  /** An instance as its constructor leaves it, which stands in for the protected state of every other. */
  readonly prototype: ObjectValue;
  readonly table?: string;
  readonly connection?: string;
  readonly primaryKey?: string;
  readonly keyType: string;
  readonly isIncrementing: boolean;
  /** `undefined` for a cast that cannot be evaluated. */
  readonly casts: ReadonlyMap<string, string | undefined>;
  /** The timestamps, and what `$dates` lists. */
  readonly dates: readonly string[];
  readonly hidden: readonly string[];
  readonly visible: readonly string[];
  readonly appends: readonly string[];
  readonly fillable: readonly string[];
  readonly guarded: readonly string[];
  readonly snakeAttributes: boolean;
}

/** What a package's parents and traits do to the settings of a model, where their source is absent or does not tell. */
export interface SettingsExtension {
  /** The properties that its models and traits declare, by class. */
  readonly modelDefaults?: Readonly<Record<string, Readonly<Record<string, Json>>>>;
  /** The table of a model that names none, in place of the one that is named after it. */
  defaultTable?(model: ClassDecl, app: Runtime): string | undefined;
}

interface Surroundings {
  readonly extensions: readonly SettingsExtension[];
  /** The groups of settings that providers have changed. */
  readonly config: ReadonlyMap<string, Value>;
}

/** Marks the object that `readSettings` builds. */
const IS_PROTOTYPE = "#prototype";

const MAY_READ_CONFIG = /function\s+(?:__construct|getTable|getConnectionName|initialize\w+)\b/i;

const LISTS = ["hidden", "visible", "appends", "fillable"] as const;

const DEFAULTS = {
  table: null,
  connection: null,
  primaryKey: "id",
  keyType: "int",
  incrementing: true,
  timestamps: true,
  casts: [],
  dates: [],
  with: [],
  withCount: [],
  guarded: ["*"],
  perPage: 15,
  ...Object.fromEntries(LISTS.map((name) => [name, []])),
};

/** What the framework's own models and traits set. */
const INHERITED = {
  [AS_PIVOT]: { incrementing: false, guarded: [] },
  [NOTIFICATION]: {
    table: "notifications",
    keyType: "string",
    incrementing: false,
    casts: { data: "array", read_at: "datetime" },
  },
};

export function isSetting(name: string): boolean {
  return Object.hasOwn(DEFAULTS, name);
}

export function isPrototype(value: Value | undefined): value is ObjectValue {
  return value?.kind === "object" && value.cells?.has(IS_PROTOTYPE) === true;
}

export function settingOf(prototype: ObjectValue, name: string): Value {
  return prototype.cells!.get(name)?.value ?? NULL;
}

/** Whether a model may take a setting, such as a prefix for its table, from what a provider has put into the config. */
export function mayReadConfig({ project }: Runtime, { name }: ClassDecl): boolean {
  return lineageTexts(project, name).some((text) => MAY_READ_CONFIG.test(text));
}

export function readSettings(app: Runtime, owner: ClassDecl, { extensions, config }: Surroundings): ModelSettings {
  const { deployment: evaluator, project } = app;
  const run = (question: () => Value): Value =>
    evaluator.run(() => {
      for (const [group, value] of config) setConfigValue(evaluator, group, value);
      return question();
    }, { at: owner.at });
  let prototype!: ObjectValue;
  run(() => {
    prototype = allocateWithDefaults(evaluator, owner.name);
    const inherited = [INHERITED, ...extensions.map(({ modelDefaults = {} }) => modelDefaults)]
      .flatMap((byClass) => Object.entries(byClass)).filter(([name]) => project.isA(owner.name, name))
      .map(([, values]) => values);
    for (const [name, value] of Object.entries(Object.assign({ [IS_PROTOTYPE]: true }, DEFAULTS, ...inherited))) {
      if (!prototype.cells!.has(name)) prototype.cells!.set(name, evaluator.store.allocate(fromData(value as string)));
    }
    applyClassAttributes(app, owner, prototype);
    return evaluator.method(prototype, "__construct");
  });

  const ask = (method: string): Value => run(() => evaluator.method(prototype, method));
  const names = (what: string, value: Value): string[] => {
    const items = asArray(value);
    const texts = [...items.entries.values()].flatMap((entry) => alternatives(entry.value)).map(toText);
    if (items.rest || texts.includes(undefined)) cannotRead(app, owner, { what, value });
    return texts.filter((text) => text !== undefined && text !== "") as string[];
  };
  const casts = asArray(ask("getCasts"));
  if (casts.rest) cannotRead(app, owner, { what: "casts", value: casts });
  const snakeAttributes = project.members.of(owner.name).properties.get("snakeAttributes");
  const [packageTable] = settingOf(prototype, "table").kind === "null"
    ? extensions.flatMap((extension) => extension.defaultTable?.(owner, app) ?? [])
    : [];
  return {
    prototype,
    table: packageTable ?? knownString(ask("getTable")),
    connection: knownString(ask("getConnectionName")),
    primaryKey: knownString(ask("getKeyName")),
    keyType: knownString(ask("getKeyType")) ?? "int",
    isIncrementing: isTruthy(ask("getIncrementing")) ?? false,
    casts: new Map([...casts.entries].map(([name, { value }]) => [String(name), castText(app, value)])),
    dates: names("dates", ask("getDates")),
    hidden: names("hidden", ask("getHidden")),
    visible: names("visible", ask("getVisible")),
    appends: names("appends", ask("getAppends")),
    fillable: names("fillable", ask("getFillable")),
    guarded: names("guarded", ask("getGuarded")),
    snakeAttributes: !snakeAttributes || isTruthy(defaultOf(evaluator, snakeAttributes)) !== false,
  };
}

function cannotRead(
  { diagnostics }: Runtime,
  owner: ClassDecl,
  { what, value }: { what: string; value: Value },
): void {
  // Neither says anything about the JSON.
  if (what === "fillable" || what === "guarded") return;
  const cause = firstUnknown(value);
  diagnostics.warn("model-setting", {
    message: `Cannot evaluate all of $${what} of ${owner.name}${cause ? `: ${cause.reason}` : ""}`,
    at: cause?.at ?? owner.at,
    help: "list them with constant expressions",
  });
}

/** A cast may also be `[Cast::class, 'argument']` or an object that turns into its string. */
export function castText({ deployment }: Runtime, cast: Value): string | undefined {
  const parts = knownValues(cast)?.map(toText);
  if (parts) {
    return parts.includes(undefined)
      ? undefined
      : parts.length === 1
      ? parts[0]
      : `${parts[0]}:${parts.slice(1).join(",")}`;
  }
  return knownString(cast.kind === "object" ? deployment.run(() => deployment.method(cast, "__toString")) : cast);
}

/** `#[Table]`, `#[Hidden]` and the other attributes that stand for a property. */
function applyClassAttributes(app: Runtime, owner: ClassDecl, prototype: ObjectValue): void {
  const read = (name: string, ...parameters: string[]): AttributeUse | undefined => {
    return readClassAttribute(app, { name: eloquent(`Attributes\\${name}`), parameters }, owner, { inherited: true });
  };
  const set = (name: string, value: Value | undefined): void => {
    if (value && value.kind !== "null") app.deployment.store.write(prototype.cells!.get(name)!, value);
  };
  const isDefault = (name: keyof typeof DEFAULTS): boolean =>
    toText(settingOf(prototype, name)) === toText(fromData(DEFAULTS[name]));
  const columns = (use: AttributeUse): Value[] =>
    [...use.arguments.values()].flatMap(({ value }) => knownValues(value) ?? value);

  const table = read("Table", "name", "key", "keyType", "incrementing", "timestamps", "dateFormat");
  if (isDefault("table") || (table?.owner === owner && !owner.properties.has("table"))) {
    set("table", table?.value("name"));
  }
  if (isDefault("primaryKey")) set("primaryKey", table?.value("key"));
  if (isDefault("keyType")) set("keyType", table?.value("keyType"));
  if (isDefault("connection")) set("connection", read("Connection", "name")?.value("name"));
  if (isDefault("timestamps")) set("timestamps", read("WithoutTimestamps") ? FALSE : table?.value("timestamps"));
  set("incrementing", read("WithoutIncrementing") ? FALSE : table?.value("incrementing"));
  const guarded = read("Guarded");
  set("guarded", read("Unguarded") ? EMPTY_ARRAY : guarded && list(columns(guarded)));
  for (const name of LISTS) {
    const use = read(name[0].toUpperCase() + name.slice(1));
    if (use) set(name, joined(settingOf(prototype, name), list(columns(use))));
  }
}

function joined(first: Value, second: Value): Value {
  return new ArrayBuilder().spread(first).spread(second).build();
}

function without(names: Value, removed: Value): Value {
  const list = namesIn(removed);
  return selectEntries(asArray(names), (name) => {
    const text = knownString(name);
    return text === undefined ? undefined : not(isListed(list, text));
  });
}

/** The column that a constant such as `CREATED_AT` names. */
export function columnConstant({ evaluator, className = "" }: Call, name: string): Value {
  const isDeclared = evaluator.project.members.of(className).constants.has(name);
  return isDeclared ? classConstant(evaluator, { className, name }) : string(name.toLowerCase());
}

/** The methods of `Model` that read and write its settings. `prototypeOf` finds where a call's model keeps them. */
export function settingMethods(app: Runtime, prototypeOf: (call: Call) => ObjectValue | undefined): HandlerTable {
  const { project } = app;
  const reader = (read: (get: (name: string) => Value, call: Call, self: ObjectValue) => Value) =>
  (
    call: Call,
  ): Value | undefined => {
    const prototype = prototypeOf(call);
    return prototype && read((name) => settingOf(prototype, name), call, prototype);
  };
  /** Only the constructor's changes count; later ones are about a single instance. */
  const writer = (name: string, change: (before: Value, given: Value) => Value) => (call: Call): Value | undefined => {
    if (!isPrototype(call.receiver)) return undefined;
    const values = [...call.arguments.positional, ...call.arguments.named?.values() ?? []];
    const given = values.length === 1 ? values[0] : list(values);
    const isList = alternatives(settingOf(call.receiver, name)).some(({ kind }) => kind === "array");
    const value = change(
      settingOf(call.receiver, name),
      mapAlternatives(given, (one) => isList && one.kind === "string" ? list([one]) : one),
    );
    call.evaluator.store.write(call.receiver.cells!.get(name)!, value);
    return call.receiver;
  };
  const hasUniqueKey = ({ evaluator }: Call, self: ObjectValue): boolean => {
    if (!project.isA(self.class, UNIQUE_IDS)) return false;
    const key = knownString(evaluator.method(self, "getKeyName"));
    return knownValues(evaluator.method(self, "uniqueIds"))?.some((name) => knownString(name) === key) ?? true;
  };
  const accessors = ["hidden", "visible", "appends", "fillable", "guarded"].flatMap((name) => [
    [`get${name}`, reader((get) => get(name))],
    [`set${name}`, writer(name, (_, given) => given)],
    [`merge${name}`, writer(name, joined)],
  ]);
  return {
    ...Object.fromEntries(accessors),
    __construct: (call) => isPrototype(call.receiver) ? initialise(app, call, call.receiver) : undefined,
    casts: () => EMPTY_ARRAY,
    getCasts: reader((get) => get("casts")),
    mergeCasts: writer("casts", joined),
    append: writer("appends", joined),
    makeHidden: writer("hidden", joined),
    makeVisible(call) {
      if (!isPrototype(call.receiver)) return undefined;
      const isRestricted = isTruthy(settingOf(call.receiver, "visible"));
      choose(call, isRestricted, [() => writer("visible", joined)(call)!, () => NULL]);
      return writer("hidden", without)(call);
    },
    "makeHiddenIf makeVisibleIf(condition, attributes)"(call) {
      const { evaluator, receiver, name } = call;
      if (!isPrototype(receiver)) return undefined;
      const make = (): Value => evaluator.method(receiver, name.slice(0, -2), positional(call.argument(1) ?? NULL));
      return choose(call, isTruthy(resolved(call, call.argument("condition"), receiver)), [make, () => receiver]);
    },
    withoutAppends: writer("appends", () => EMPTY_ARRAY),
    fillable: writer("fillable", (_, given) => given),
    guard: writer("guarded", (_, given) => given),
    setTable: writer("table", (_, given) => given),
    setConnection: writer("connection", (_, given) => given),
    setKeyName: writer("primaryKey", (_, given) => given),
    setKeyType: writer("keyType", (_, given) => given),
    setIncrementing: writer("incrementing", (_, given) => given),
    getTable: reader((get, _, self) => {
      if (get("table").kind !== "null") return get("table");
      const name = shortName(self.class);
      return string(project.isA(self.class, AS_PIVOT) ? snake(singular(name)) : snake(pluralStudly(name)));
    }),
    getConnectionName: reader((get, { evaluator }) => {
      const connection = get("connection");
      return connection.kind === "case"
        ? evaluator.property(connection, project.findClass(connection.class)?.backing ? "value" : "name")
        : connection;
    }),
    "getKeyName getAuthIdentifierName": reader((get) => get("primaryKey")),
    getRouteKeyName: reader((_, { evaluator }, self) => {
      const kind = { name: eloquent("Attributes\\RouteKey"), parameters: ["key"] };
      return readClassAttribute(app, kind, project.findClass(self.class)!, { inherited: true })?.value("key") ??
        evaluator.method(self, "getKeyName");
    }),
    getForeignKey: reader((_, { evaluator }, self) => {
      const key = knownString(evaluator.method(self, "getKeyName"));
      return string(key && `${snake(shortName(self.class))}_${key}`);
    }),
    uniqueIds: reader((_, { evaluator }, self) =>
      project.isA(self.class, UNIQUE_IDS) ? list([evaluator.method(self, "getKeyName")]) : EMPTY_ARRAY
    ),
    getKeyType: reader((get, call, self) => hasUniqueKey(call, self) ? string("string") : get("keyType")),
    getIncrementing: reader((get, call, self) => hasUniqueKey(call, self) ? FALSE : get("incrementing")),
    usesTimestamps: reader((get) => bool(isTruthy(get("timestamps")))),
    getCreatedAtColumn: (call) => columnConstant(call, "CREATED_AT"),
    getUpdatedAtColumn: (call) => columnConstant(call, "UPDATED_AT"),
    getDeletedAtColumn: (call) => columnConstant(call, "DELETED_AT"),
    getDates: reader((get, { evaluator }, self) => {
      const isStamped = evaluator.method(self, "usesTimestamps") === TRUE;
      const stamps = isStamped
        ? ["getCreatedAtColumn", "getUpdatedAtColumn"].map((name) => evaluator.method(self, name))
        : [];
      // Laravel 10 stopped reading `$dates`.
      return joined(app.laravelVersion < 10 ? get("dates") : EMPTY_ARRAY, list(stamps));
    }),
  };
}

/** What `Model::__construct` does: `casts()` is merged in, and each trait's initialiser runs. */
function initialise({ project }: Runtime, { evaluator }: Call, self: ObjectValue): Value {
  evaluator.method(self, "mergeCasts", positional(asArray(evaluator.method(self, "casts"))));
  const initialisers = [...project.ancestors(self.class)].map((name) => `initialize${shortName(name)}`.toLowerCase());
  for (const [key, { declaration }] of project.members.of(self.class).methods) {
    if (initialisers.includes(key) || attributesNamed(declaration, eloquent("Attributes\\Initialize")).length > 0) {
      evaluator.method(self, key);
    }
  }
  const deletedAt = project.isA(self.class, SOFT_DELETES)
    ? knownString(evaluator.method(self, "getDeletedAtColumn"))
    : undefined;
  if (deletedAt && !asArray(settingOf(self, "casts")).entries.has(deletedAt)) {
    evaluator.method(self, "mergeCasts", positional(fromPairs([[deletedAt, string("datetime")]])));
  }
  return NULL;
}
