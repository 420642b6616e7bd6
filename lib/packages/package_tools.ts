/** spatie/laravel-package-tools, with which a package's provider describes what it has. */
import { folderOf, joinPath } from "../base/paths.ts";
import { allArguments, positional } from "../eval/arguments.ts";
import { EMPTY_ARRAY, knownValues, list } from "../eval/values/array.ts";
import type { Call } from "../eval/call.ts";
import { isTruthy } from "../eval/values/convert.ts";
import { projectPath } from "../eval/includes.ts";
import type { Handler, HandlerTable } from "../eval/library.ts";
import { writeProperty } from "../eval/properties.ts";
import { FALSE, knownString, NULL, string, TRUE, type Value } from "../eval/values/value.ts";
import { given } from "../laravel/support/callbacks.ts";
import { SERVICE_PROVIDER } from "../laravel/support/names.ts";
import { callOwn, pathValue } from "../laravel/boot/extension.ts";
import type { Package } from "./package.ts";

const PROVIDER = "Spatie\\LaravelPackageTools\\PackageServiceProvider";
const PACKAGE = "Spatie\\LaravelPackageTools\\Package";

const PACKAGE_DEFAULTS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ["configFileNames", EMPTY_ARRAY],
  ["routeFileNames", EMPTY_ARRAY],
  ["migrationFileNames", EMPTY_ARRAY],
  ["runsMigrations", FALSE],
  ["discoversMigrations", FALSE],
]);

function set({ evaluator, self }: Call, name: string, value: Value): Value {
  writeProperty(evaluator, self, { name, value });
  return self;
}

function flattened(value: Value): Value[] {
  return knownValues(value)?.flatMap(flattened) ?? [value];
}

function addingTo(name: string): Handler {
  return (call) =>
    set(
      call,
      name,
      list([call.evaluator.property(call.self, name), ...allArguments(call.arguments)].flatMap(flattened)),
    );
}

const PACKAGE_METHODS: HandlerTable = {
  "name(name)": (call) => set(call, "name", call.argument("name") ?? NULL),
  shortName: ({ evaluator, self }) =>
    string(knownString(evaluator.property(self, "name"))?.replace(/^.*?laravel-/, "")),
  "setBasePath(path)": (call) => set(call, "basePath", call.argument("path") ?? NULL),
  "basePath(directory)"(call) {
    const base = call.evaluator.property(call.self, "basePath");
    const [start, rest] = [knownString(base), call.text("directory")];
    return !given(call, 0) ? base : string(start && rest && `${start}/${rest.replace(/^\/+/, "")}`);
  },
  "hasConfigFile(configFileName)": (call) =>
    set(call, "configFileNames", list(flattened(given(call, 0) ?? callOwn(call, "shortName")))),
  "hasRoute(routeFileName) hasRoutes(...routeFileNames)": addingTo("routeFileNames"),
  "hasMigration(migrationFileName) hasMigrations(...migrationFileNames)": addingTo("migrationFileNames"),
  "runsMigrations(runsMigrations)": (call) => set(call, "runsMigrations", call.argument("runsMigrations") ?? TRUE),
  "discoversMigrations(discoversMigrations, path)"(call) {
    set(call, "migrationsPath", call.argument("path") ?? string("database/migrations"));
    return set(call, "discoversMigrations", call.argument("discoversMigrations") ?? TRUE);
  },
  "has* publishes* shares*": (call) => call.self,
};

/** What the provider's package says about itself. */
function described({ evaluator, self }: Call, name: string): Value {
  return evaluator.property(evaluator.property(self, "package"), name);
}

/** Each of the names in a property, with the path that `place` makes of it, from the folder above the source. */
function filesIn(call: Call, property: string, place: (name: string) => string): { name: Value; path?: string }[] {
  const base = knownString(described(call, "basePath"));
  return flattened(described(call, property)).map((name) => {
    const text = knownString(name);
    return { name, path: base && text && projectPath(joinPath(base, "..", place(text))) };
  });
}

const PROVIDER_METHODS: HandlerTable = {
  register(call) {
    callOwn(call, "registeringPackage");
    const described = callOwn(call, "newPackage");
    set(call, "package", described);
    call.evaluator.method(described, "setBasePath", positional(callOwn(call, "getPackageBaseDir")));
    for (const step of ["configurePackage", "registerPackageConfigs", "packageRegistered"]) {
      callOwn(call, step, described);
    }
    return call.self;
  },
  boot(call) {
    for (const step of ["bootingPackage", "bootPackageMigrations", "bootPackageRoutes", "packageBooted"]) {
      callOwn(call, step);
    }
    return call.self;
  },
  newPackage: ({ evaluator }) => evaluator.create(PACKAGE),
  getPackageBaseDir({ evaluator, className = "" }) {
    const path = evaluator.project.outlineOf(className)?.path;
    return path === undefined ? path : pathValue(folderOf(path).replace(/\/Providers$/, ""));
  },
  registerPackageConfigs(call) {
    for (const { name, path } of filesIn(call, "configFileNames", (name) => `config/${name}.php`)) {
      if (path) callOwn(call, "mergeConfigFrom", pathValue(path), string(knownString(name)?.replaceAll("/", ".")));
    }
    return call.self;
  },
  bootPackageRoutes(call) {
    for (const { name, path } of filesIn(call, "routeFileNames", (name) => `routes/${name}.php`)) {
      callOwn(call, "loadRoutesFrom", path ? pathValue(path) : name);
    }
    return call.self;
  },
  bootPackageMigrations(call) {
    // An app has the copies that it published. A package on its own has only the originals.
    if (call.evaluator.project.composer.isApp && isTruthy(described(call, "runsMigrations")) === false) {
      return call.self;
    }
    const found = isTruthy(described(call, "discoversMigrations"))
      ? filesIn(call, "migrationsPath", (folder) => folder)
      : filesIn(call, "migrationFileNames", (name) => `database/migrations/${name}.php`);
    for (const { name, path } of found) callOwn(call, "loadMigrationsFrom", path ? pathValue(path) : name);
    return call.self;
  },
  "registeringPackage packageRegistered bootingPackage packageBooted": "void",
  "bootPackage*": (call) => call.self,
};

export const PACKAGE_TOOLS: Package = {
  name: "spatie/laravel-package-tools",
  loadingProviders: [PROVIDER],
  installEarly(library) {
    library.addHierarchy({ [PROVIDER]: [SERVICE_PROVIDER], [PACKAGE]: [] });
    library.addBehaviour(PROVIDER, { methods: PROVIDER_METHODS });
    library.addBehaviour(PACKAGE, { methods: PACKAGE_METHODS, property: ({ name }) => PACKAGE_DEFAULTS.get(name) });
  },
};
