/** nwidart/laravel-modules: a `module.json` names each module's providers. */
import { type Json, parseJson } from "../base/json.ts";
import { fileNameOf, folderOf, isAbsolutePath, joinPath } from "../base/paths.ts";
import { fromPairs, knownValues, list, valueAt } from "../eval/values/array.ts";
import type { Call } from "../eval/call.ts";
import { isTruthy } from "../eval/values/convert.ts";
import { fromData } from "../eval/values/data.ts";
import type { Evaluator } from "../eval/evaluator.ts";
import { absolutePath, projectPath } from "../eval/includes.ts";
import { mapAlternatives } from "../eval/values/join.ts";
import type { Handler, HandlerTable } from "../eval/library.ts";
import {
  bool,
  FALSE,
  instanceOf,
  knownBool,
  knownString,
  NULL,
  STRING,
  string,
  type Value,
} from "../eval/values/value.ts";
import { jsonIn, memberAt, stringsAt } from "../project/manifest.ts";
import { collectionOf } from "../laravel/support/collection.ts";
import { configValue } from "../laravel/support/config.ts";
import { kebab, snake, studly } from "../laravel/support/letter_case.ts";
import { APPLICATION, SERVICE_PROVIDER } from "../laravel/support/names.ts";
import { callOwn, pathValue } from "../laravel/boot/extension.ts";
import type { Package } from "./package.ts";
import type { Project } from "../project/project.ts";

const NAMESPACE = "Nwidart\\Modules";
const PROVIDER = `${NAMESPACE}\\LaravelModulesServiceProvider`;
const MODULE_PROVIDER = `${NAMESPACE}\\Support\\ModuleServiceProvider`;
const FACADE = `${NAMESPACE}\\Facades\\Module`;
const REPOSITORY = `${NAMESPACE}\\Contracts\\RepositoryInterface`;
const MODULE = `${NAMESPACE}\\Module`;
const PATH_NAMESPACE = `${NAMESPACE}\\Traits\\PathNamespace`;

class Module {
  readonly key: string;
  readonly name: string;
  readonly folder: string;
  readonly manifest: unknown;
  /** `undefined` where the source does not say: in a database, or in a file that is not committed. */
  readonly isEnabled?: boolean;

  constructor(folder: string, manifest: unknown, statuses: unknown) {
    this.key = this.folder = folder;
    this.name = stringsAt(manifest, "name")[0] ?? fileNameOf(folder);
    this.manifest = manifest;
    // Before version 6, each module had its own switch.
    const status = statuses ? memberAt(statuses, this.name) ?? false : memberAt(manifest, "active");
    this.isEnabled = status === undefined ? status : Boolean(status);
  }

  get value(): Value {
    return { ...instanceOf(MODULE), host: this };
  }
}

function statusesIn({ files, diagnostics }: Project, path: string): unknown {
  const file = files.read(path);
  const parsed = file && jsonIn(file) === undefined ? parseJson(file) : undefined;
  const help = "until it is mended, every module counts as enabled";
  if (parsed && "problem" in parsed) diagnostics.warn("invalid-json", { ...parsed.problem, help });
  return jsonIn(file);
}

/** In the order in which they are registered. */
function modulesOf(evaluator: Evaluator): Module[] {
  const { files } = evaluator.project;
  const setting = (key: string): Value | undefined => configValue(evaluator, `modules.${key}`);
  const pathOf = (value: Value | undefined, fallback: string): string => projectPath(knownString(value) ?? fallback);
  const found = evaluator.remember("laravel-modules", () => {
    const scanned = isTruthy(setting("scan.enabled") ?? FALSE) ? knownValues(setting("scan.paths")) ?? [] : [];
    const globs = [setting("paths.modules"), ...scanned].map((place) => pathOf(place, "Modules").replace(/\/\*$/, ""))
      .filter((place) => !isAbsolutePath(place)).map((place) => joinPath(place, "*/module.json"));
    const statusFile = pathOf(setting("activators.file.statuses-file"), "modules_statuses.json");
    const isInFile = (knownString(setting("activator")) ?? "file") === "file" && !isAbsolutePath(statusFile);
    const statuses = isInFile ? statusesIn(evaluator.project, statusFile) : undefined;
    const priority = ({ manifest }: Module): number => Number(memberAt(manifest, "priority")) || 0;
    const modules = [...new Set(globs.flatMap((glob) => files.glob(glob)))]
      .map((path) => new Module(folderOf(path), jsonIn(files.read(path)), statuses));
    return list(modules.sort((a, b) => priority(a) - priority(b)).map(({ value }) => value));
  });
  return knownValues(found)?.flatMap((value) => moduleIn(value) ?? []) ?? [];
}

/** The folders of the modules that are switched off. */
function disabledModules(evaluator: Evaluator): string[] {
  if (!evaluator.project.composer.installs(LARAVEL_MODULES.name)) return [];
  return modulesOf(evaluator).filter(({ isEnabled }) => isEnabled === false).map(({ folder }) => folder);
}

function moduleIn(value: Value): Module | undefined {
  return value.kind === "object" && value.host instanceof Module ? value.host : undefined;
}

function enabledModules({ evaluator }: Call): Module[] {
  return modulesOf(evaluator).filter(({ isEnabled }) => isEnabled !== false);
}

/** A handler for the module that the first argument names. Which modules are on differs between deployments. */
function forNamed(answer: (module: Module | undefined, call: Call) => Value | undefined): Handler {
  return (call) => {
    const name = call.argument(0);
    const text = (moduleIn(name ?? NULL)?.name ?? knownString(name))?.toLowerCase();
    if (text === undefined || call.evaluator.purpose === "payloads") return undefined;
    return answer(modulesOf(call.evaluator).find((module) => module.name.toLowerCase() === text), call);
  };
}

function forSelf(answer: (module: Module, call: Call) => Value | undefined): Handler {
  return (call) => moduleIn(call.self) && answer(moduleIn(call.self)!, call);
}

function listing(accepts: (module: Module) => boolean): Handler {
  return ({ evaluator }) => {
    const modules = evaluator.purpose === "payloads" ? undefined : modulesOf(evaluator).filter(accepts);
    return modules && fromPairs(modules.map(({ name, value }) => [name.toLowerCase(), value]));
  };
}

function pathIn({ folder }: Module, path: Value | undefined): Value {
  return mapAlternatives(path ?? string(""), (one) => {
    const text = one.kind === "null" ? "" : knownString(one);
    return text === undefined ? STRING : string(absolutePath(folder) + (text && `/${text}`));
  });
}

function registerProviders({ evaluator, at }: Call, providers: Value): void {
  evaluator.method(instanceOf(APPLICATION), "register", { positional: [providers], at });
}

function register(call: Call): Value {
  const { evaluator } = call;
  const { files } = evaluator.project;
  for (const { name, folder, manifest } of enabledModules(call)) {
    for (const file of stringsAt(manifest, "files")) evaluator.file(joinPath(folder, file));
    // Each module's provider does this, in ways that change from version to version.
    for (const path of files.glob(`${folder}/{config,Config}/config.php`)) {
      callOwn(call, "mergeConfigFrom", pathValue(path), string(name.toLowerCase()));
    }
    registerProviders(call, list(stringsAt(manifest, "providers").map(string)));
  }
  return NULL;
}

/** `module:migrate` runs these even where `migrate` is not told of them. */
function boot(call: Call): Value {
  const { evaluator } = call;
  const setting = configValue(evaluator, "modules.paths.generator.migration");
  const configured = knownString(valueAt(setting, "path") ?? setting);
  for (const { folder } of enabledModules(call)) {
    const paths = evaluator.project.files.glob(`${folder}/{database,Database}/{migrations,Migrations}/*`).map(folderOf);
    for (const path of new Set([...configured ? [joinPath(folder, configured)] : [], ...paths])) {
      callOwn(call, "loadMigrationsFrom", pathValue(path));
    }
  }
  return NULL;
}

const REPOSITORY_METHODS: HandlerTable = {
  "find findOrFail(name)": forNamed((module) => module?.value ?? NULL),
  "has(name)": forNamed((module) => bool(module !== undefined)),
  "isEnabled(name)": forNamed((module) => bool(module ? module.isEnabled : false)),
  "isDisabled(name)": forNamed((module) => bool(module?.isEnabled === undefined ? undefined : !module.isEnabled)),
  "getModulePath(module)": forNamed((module) => module && string(`${absolutePath(module.folder)}/`)),
  "all scan": listing(() => true),
  "allEnabled getOrdered": listing(({ isEnabled }) => isEnabled !== false),
  allDisabled: listing(({ isEnabled }) => isEnabled !== true),
  "collections toCollection"(call) {
    const modules = callOwn(call, call.name === "collections" ? "allEnabled" : "all");
    return modules.kind === "array" ? collectionOf(call.evaluator, modules) : undefined;
  },
};

const MODULE_METHODS: HandlerTable = {
  getName: forSelf(({ name }) => string(name)),
  getLowerName: forSelf(({ name }) => string(name.toLowerCase())),
  "getStudlyName __toString": forSelf(({ name }) => string(studly(name))),
  getSnakeName: forSelf(({ name }) => string(snake(name))),
  getKebabName: forSelf(({ name }) => string(kebab(name))),
  "getPath getExtraPath(path)": forSelf((module, call) => pathIn(module, call.argument("path"))),
  isEnabled: forSelf(({ isEnabled }) => bool(isEnabled)),
  isDisabled: forSelf(({ isEnabled }) => bool(isEnabled === undefined ? undefined : !isEnabled)),
  "get(key, default)": forSelf(({ manifest }, call) => {
    const key = call.text("key");
    const found = key === undefined ? key : memberAt(manifest, key) as Json | undefined;
    return key === undefined ? key : found === undefined ? call.argument("default") ?? NULL : fromData(found);
  }),
};

export const LARAVEL_MODULES: Package = {
  name: "nwidart/laravel-modules",
  discovered: { package: "nwidart/laravel-modules", provider: PROVIDER },
  loadingProviders: [PROVIDER, MODULE_PROVIDER],
  unusedFolders: disabledModules,
  installEarly(library) {
    library.addHierarchy({
      [PROVIDER]: [SERVICE_PROVIDER],
      [MODULE_PROVIDER]: [SERVICE_PROVIDER],
      [FACADE]: [REPOSITORY],
      [REPOSITORY]: [],
      [MODULE]: [],
      [PATH_NAMESPACE]: [],
    });
    library.addBehaviour(PROVIDER, { methods: { register, boot } });
    library.addBehaviour(MODULE_PROVIDER, {
      methods: {
        register: (call) => (registerProviders(call, call.evaluator.property(call.self, "providers")), NULL),
        "boot register* configureSchedules": "void",
      },
    });
    library.addBehaviour(REPOSITORY, { methods: REPOSITORY_METHODS });
    library.addBehaviour(MODULE, { methods: MODULE_METHODS });
    // An app without the package may have helpers of its own by these names.
    const ifInstalled = (handler: Handler): Handler => (call) =>
      call.evaluator.project.composer.installs("nwidart/laravel-modules") ? handler(call) : undefined;
    library.addFunctions({
      "module_path(name, path)": ifInstalled((call) =>
        forNamed((module) => module && pathIn(module, call.argument("path")))(call) ?? STRING
      ),
      "module(name, instance)": ifInstalled(
        forNamed((module, call) =>
          !module ? FALSE : knownBool(call.argument("instance")) ? module.value : bool(module.isEnabled)
        ),
      ),
      "app(abstract, parameters) resolve(name, parameters)": ifInstalled((call) =>
        call.text(0) === "modules" ? instanceOf(REPOSITORY) : undefined
      ),
    });
  },
};
