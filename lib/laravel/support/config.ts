/** `config()`, read from the project's config files. */
import type { Json } from "../../base/json.ts";
import { cached } from "../../base/memo.ts";
import { anyArray, asArray, EMPTY_ARRAY, fromPairs, knownPairs, knownValues } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { allOf } from "../../eval/values/compare.ts";
import { toText } from "../../eval/values/convert.ts";
import { fromData } from "../../eval/values/data.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { either, widen } from "../../eval/values/join.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { Cell } from "../../eval/values/store.ts";
import {
  BOOL,
  bool,
  type Entry,
  FLOAT,
  instanceOf,
  INT,
  NULL,
  STRING,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { forEachAlternative, isFound, orDefault } from "./callbacks.ts";
import { collectionOf } from "./collection.ts";
import { findAtPath, ofType, withPath } from "./dot_paths.ts";
import { appFolder } from "./folders.ts";
import { facade } from "./names.ts";

export const CONFIG_REPOSITORY = "Illuminate\\Config\\Repository";
const REPOSITORY_CONTRACT = "Illuminate\\Contracts\\Config\\Repository";

/** The framework's own settings that evaluated code tends to ask for: the value, and the variable that overrides it. */
const DEFAULTS: Readonly<Record<string, readonly [value: string | boolean, variable?: string]>> = {
  "app.name": ["Laravel", "APP_NAME"],
  "app.env": ["production", "APP_ENV"],
  "app.debug": [false, "APP_DEBUG"],
  "app.url": ["http://localhost", "APP_URL"],
  "app.timezone": ["UTC"],
  "app.locale": ["en", "APP_LOCALE"],
  "app.fallback_locale": ["en", "APP_FALLBACK_LOCALE"],
  "database.default": ["sqlite", "DB_CONNECTION"],
  "auth.defaults.guard": ["web", "AUTH_GUARD"],
  "auth.defaults.passwords": ["users", "AUTH_PASSWORD_BROKER"],
  "auth.guards.web.driver": ["session"],
  "auth.guards.web.provider": ["users"],
  "auth.providers.users.driver": ["eloquent"],
  "auth.providers.users.model": ["App\\Models\\User", "AUTH_MODEL"],
};

function forPurpose({ purpose, keepsText }: Evaluator, value: Value): Value {
  return purpose === "payloads" && !keepsText ? widen(value) : value;
}

/** `config/a.php` and everything in `config/a/`, each with the key that it sets. */
function filesOf(evaluator: Evaluator, group: string): [key: string, path: string][] {
  const folder = appFolder(evaluator, "config");
  return evaluator.project.files.list(folder)
    .filter((path) =>
      path === `${folder}/${group}.php` || (path.startsWith(`${folder}/${group}/`) && path.endsWith(".php"))
    )
    .map((path) => [path.slice(folder.length + 1, -".php".length).replaceAll("/", "."), path]);
}

/** The settings under one first segment, as `[$group => ...]`. The framework fills in the options that a file lacks. */
function readGroup(evaluator: Evaluator, group: string): Value {
  return evaluator.remember(`config ${group}`, () => {
    let settings = EMPTY_ARRAY;
    for (const [key, path] of filesOf(evaluator, group)) settings = withPath(settings, key, evaluator.file(path));
    const own = settings;
    for (const [key, [value, variable]] of Object.entries(DEFAULTS)) {
      const [first, option] = key.split(".");
      if (first !== group || findAtPath(evaluator, own, string(`${first}.${option}`))) continue;
      const fallback = fromData(value);
      const setting = variable ? evaluator.call(string("env"), { positional: [string(variable), fallback] }) : fallback;
      settings = withPath(settings, key, setting);
    }
    const isOffered = evaluator.library.functionHandlers(defaultsName(group)).length > 0;
    for (const [option, value] of knownPairs(isOffered ? evaluator.call(string(defaultsName(group))) : NULL) ?? []) {
      if (!findAtPath(evaluator, own, string(`${group}.${option}`))) {
        settings = withPath(settings, `${group}.${option}`, value);
      }
    }
    return forPurpose(evaluator, settings);
  });
}

/** A function that PHP code cannot name. */
function defaultsName(group: string): string {
  return `#defaults-of-${group}`;
}

/** The options that a package, if it is installed, fills in where `config/<group>.php` lacks them. */
export function addConfigDefaults(
  library: Library,
  { package: name, group, options }: { package: string; group: string; options: Readonly<Record<string, Json>> },
): void {
  library.addFunctions({
    [defaultsName(group)]: ({ evaluator }) => evaluator.project.composer.installs(name) ? fromData(options) : NULL,
  });
}

/** Holds a group once the code being evaluated has changed it. */
function cellName(group: string): string {
  return `#config ${group}`;
}

function findSetting(evaluator: Evaluator, key: string): Entry | undefined {
  const [group] = key.split(".");
  const changed = evaluator.execution.staticProperties.get(cellName(group));
  if (changed) evaluator.noteEffect();
  return findAtPath(evaluator, changed?.value ?? readGroup(evaluator, group), string(key));
}

/** The value of a key, or `undefined` if nothing sets it. One that may be absent may be `null`. */
export function configValue(evaluator: Evaluator, key: string): Value | undefined {
  const found = findSetting(evaluator, key);
  return found?.optional ? either(found.value, NULL) : found?.value;
}

/** Changes a setting for the rest of the current question. */
export function setConfigValue(evaluator: Evaluator, key: string, value: Value): void {
  const [group] = key.split(".");
  const cell = cached(
    evaluator.execution.staticProperties,
    cellName(group),
    () => new Cell(readGroup(evaluator, group)),
  );
  evaluator.store.write(cell, withPath(cell.value, key, value));
  evaluator.noteEffect();
  // Remembered results may have read the old value.
  evaluator.memory.results.clear();
}

/** The groups of settings that the current question has changed. */
export function changedConfig(evaluator: Evaluator): Map<string, Value> {
  const prefix = cellName("");
  const names = [...evaluator.execution.staticProperties.keys()].filter((name) => name.startsWith(prefix));
  return new Map(
    names.map((name) => name.slice(prefix.length)).map((group) => [group, configValue(evaluator, group) ?? NULL]),
  );
}

function isForeign(evaluator: Evaluator, key: string): boolean {
  return filesOf(evaluator, key.split(".")[0]).length === 0;
}

function read(call: Call, keys: Value, fallback: Value | undefined): Value {
  const { evaluator } = call;
  return forEachAlternative(call, keys, (one) => {
    const key = toText(one);
    if (key === undefined) return call.unknown("the config key is not known");
    const found = findSetting(evaluator, key);
    if (!found && isForeign(evaluator, key) && (evaluator.purpose === "payloads" || !fallback)) {
      return call.unknown(`the project has no config/${key.split(".")[0]}.php`);
    }
    return forPurpose(evaluator, orDefault(call, found, fallback));
  });
}

function get(call: Call): Value {
  const key = call.argument(0) ?? NULL;
  if (key.kind !== "array") return read(call, key, call.argument(1));
  const pairs = knownPairs(key)?.map(([name, value]): [string, Value] => {
    return typeof name === "number"
      ? [toText(value) ?? "", read(call, value, NULL)]
      : [name, read(call, string(name), value)];
  });
  return pairs?.every(([name]) => name !== "")
    ? fromPairs(pairs)
    : anyArray(call.unknown("the config keys are not known"));
}

function set(call: Call): Value {
  const key = call.argument("key") ?? NULL;
  const name = toText(key);
  if (name) setConfigValue(call.evaluator, name, call.argument(1) ?? NULL);
  for (const [one, value] of knownPairs(key) ?? []) setConfigValue(call.evaluator, String(one), value);
  return NULL;
}

function getAs(type: Value): Handler {
  return (call) => ofType(get(call), type);
}

function has({ evaluator, arguments: { positional: [key = STRING] } }: Call): Value {
  const names = (knownValues(key) ?? [key]).map(toText);
  return bool(allOf(names.map((name) => {
    const found = name === undefined ? undefined : findSetting(evaluator, name);
    return name === undefined || (!found && isForeign(evaluator, name)) ? undefined : isFound(found);
  })));
}

export function addConfig(library: Library): void {
  const getArray = getAs(anyArray(unknown("the setting is not an array")));
  library.addFunctions({
    "config(key, default)"(call) {
      const key = call.argument("key");
      return !key ? instanceOf(CONFIG_REPOSITORY) : key.kind === "array" ? set(call) : get(call);
    },
  });
  library.addHierarchy({ [CONFIG_REPOSITORY]: [REPOSITORY_CONTRACT, "ArrayAccess"] });
  library.addBehaviour([facade("Config"), REPOSITORY_CONTRACT], {
    methods: {
      "get(key, default) getMany(keys) offsetGet(key)": get,
      "set offsetSet(key, value)": set,
      "has offsetExists(key)": has,
      "string(key, default)": getAs(STRING),
      "integer(key, default)": getAs(INT),
      "float(key, default)": getAs(FLOAT),
      "boolean(key, default)": getAs(BOOL),
      array: getArray,
      collection: (call) => collectionOf(call.evaluator, asArray(getArray(call)!)),
    },
  });
}
