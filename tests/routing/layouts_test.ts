import assert from "node:assert/strict";
import { inspectRoutes, inspectSchema, memorySources } from "../../mod.ts";

const raw = String.raw;
const PROVIDER = raw`\Illuminate\Support\ServiceProvider`;
const AUTOLOAD = { "psr-4": { "App\\": "app/" } };
const BOOTSTRAP = raw`return Illuminate\Foundation\Application::configure()
  ->withRouting(web: __DIR__.'/../routes/web.php')->create();`;

function sourcesOf(files) {
  return memorySources(Object.fromEntries(
    Object.entries(files).map(([path, content]) => {
      return [
        path,
        typeof content !== "string" ? JSON.stringify(content) : path.includes(".php") ? `<?php ${content}` : content,
      ];
    }),
  ));
}

/** The URIs of a project that gives no diagnostic, without the framework's own. */
function urisOf(files) {
  const { routes, diagnostics } = inspectRoutes(sourcesOf(files));
  assert.deepEqual(diagnostics, []);
  return routes.map(({ uri }) => uri).filter((uri) => !uri.startsWith("storage/"));
}

function tablesOf(files) {
  return Object.keys(inspectSchema(sourcesOf(files)).schema).sort();
}

function app(web, files = {}) {
  return { "bootstrap/app.php": BOOTSTRAP, "routes/web.php": web, ...files };
}

function route(uri) {
  return `\\Route::get('${uri}', fn () => 1);`;
}

function migration(table) {
  return raw`return new class extends \Illuminate\Database\Migrations\Migration {
    function up() { \Schema::create('${table}', fn ($t) => $t->id()); } };`;
}

function withProvider(body, parent = PROVIDER) {
  return {
    "bootstrap/providers.php": raw`return [App\P::class];`,
    "app/P.php": `namespace App; class P extends ${parent} { ${body} }`,
  };
}

/** A package whose provider registers one route. */
function packageIn(folder, name, manifest = {}) {
  return {
    [`${folder}composer.json`]: {
      name: `a/${name}`,
      autoload: { "psr-4": { [`${name}\\`]: "src" } },
      extra: { laravel: { providers: [`${name}\\P`] } },
      ...manifest,
    },
    [`${folder}src/P.php`]: `namespace ${name}; class P extends ${PROVIDER} { function boot() { ${route(name)} } }`,
  };
}

Deno.test("a repository that is a package, or several, has the routes of their providers", () => {
  assert.deepEqual(urisOf(packageIn("", "one")), ["one"]);
  assert.deepEqual(urisOf({ ...packageIn("packages/one/", "one"), ...packageIn("packages/two/", "two") }), [
    "one",
    "two",
  ]);
});

Deno.test("the packages of a path repository are discovered without vendor/, if something requires them", () => {
  const { routes, diagnostics } = inspectRoutes(sourcesOf(app("", {
    "composer.json": { autoload: AUTOLOAD, require: { "a/one": "*" }, repositories: [{ type: "path", url: "lib/*" }] },
    ...packageIn("lib/one/", "one", { require: { "a/two": "*" } }),
    ...packageIn("lib/two/", "two"),
    ...packageIn("lib/three/", "three"),
  })));
  assert.deepEqual(routes.map(({ uri }) => uri).filter((uri) => !uri.startsWith("storage/")), ["one", "two"]);
  assert.deepEqual(diagnostics.map(({ id, position }) => [id, position.path]), [[
    "unknown-route",
    "lib/three/src/P.php",
  ]]);
});

Deno.test("laravel-package-tools loads the routes, config and migrations that a provider describes", () => {
  const files = app("", {
    ...withProvider(
      raw`function configurePackage($package): void {
        $package->name('laravel-inn')->hasConfigFile()->hasViews()->hasRoutes(['rooms', 'bar'])
          ->hasInstallCommand(fn ($command) => 1)->hasMigration('2020_01_01_000000_beds')->runsMigrations(); }
        function packageBooted() { \Route::get($this->package->shortName(), fn () => 1); }`,
      raw`\Spatie\LaravelPackageTools\PackageServiceProvider`,
    ),
    "config/inn.php": "return ['path' => 'rooms'];",
    "routes/rooms.php": "Route::get(config('inn.path'), fn () => 1);",
    "routes/bar.php": route("bar"),
  });
  assert.deepEqual(urisOf(files), ["bar", "inn", "rooms"]);
});

function moduleIn(name, { folder = `Modules/${name}`, manifest = {}, provider = "" } = {}) {
  return {
    [`${folder}/module.json`]: { name, providers: [`Modules\\${name}\\P`], ...manifest },
    [`${folder}/P.php`]: `namespace Modules\\${name}; class P extends ` + (provider ||
      `${PROVIDER} { function boot() { $this->loadRoutesFrom(module_path('${name.toLowerCase()}', 'routes/web.php')); } }`),
    [`${folder}/routes/web.php`]: route(name),
    [`${folder}/Database/Migrations/2020_01_01_000000_${name}.php`]: migration(name),
  };
}

function withModules(files, folder = "Modules") {
  const manifest = { require: { "nwidart/laravel-modules": "*" }, autoload: { "psr-4": { "Modules\\": folder } } };
  return app("", { "composer.json": manifest, ...files });
}

Deno.test("laravel-modules starts the modules that are enabled, or all if the source does not say", () => {
  const files = withModules({ ...moduleIn("On"), ...moduleIn("Off"), ...moduleIn("New") });
  const decided = { ...files, "modules_statuses.json": { On: true, Off: false } };
  assert.deepEqual([urisOf(decided), tablesOf(decided)], [["On"], ["On"]]);
  assert.deepEqual(urisOf(files), ["New", "Off", "On"]);
  assert.deepEqual(urisOf({ ...decided, "config/modules.php": "return ['activator' => 'database'];" }), [
    "New",
    "Off",
    "On",
  ]);
});

Deno.test("a statuses file that is not JSON is named", () => {
  const { diagnostics } = inspectRoutes(
    sourcesOf(withModules({ ...moduleIn("On"), "modules_statuses.json": "{ On }" })),
  );
  assert.deepEqual(diagnostics.map(({ id, position }) => [id, position.path]), [[
    "invalid-json",
    "modules_statuses.json",
  ]]);
});

Deno.test("laravel-modules follows its config, its base provider, its facade and a module's own config", () => {
  const provider =
    raw`\Nwidart\Modules\Support\ModuleServiceProvider { protected array $providers = [Routes::class]; }`;
  const files = withModules({
    "config/modules.php": "return ['paths' => ['modules' => base_path('parts')]];",
    ...moduleIn("Shop", { folder: "parts/Shop", provider }),
    "parts/Shop/config/config.php": "return ['prefix' => 'buy'];",
    "parts/Shop/Routes.php": raw`namespace Modules\Shop; use Nwidart\Modules\Facades\Module;
      class Routes extends \Illuminate\Foundation\Support\Providers\RouteServiceProvider { function map() {
        foreach (Module::allEnabled() as $module) {
          \Route::prefix(config($module->getLowerName().'.prefix'))->group($module->getExtraPath('routes/web.php'));
        } } }`,
  }, "parts");
  assert.deepEqual(urisOf(files), ["buy/Shop"]);
});

Deno.test("internachi/modular loads each module's route files and migrations, from the configured folder", () => {
  const files = app("", {
    "composer.json": { autoload: AUTOLOAD },
    "composer.lock": { packages: [{ name: "internachi/modular" }] },
    "config/app-modules.php": "return ['modules_directory' => 'parts'];",
    "parts/a/routes/one.php": route("one"),
    "parts/b/routes/two.php": route("two"),
    "parts/b/database/migrations/2020_01_01_000000_b.php": migration("b"),
  });
  assert.deepEqual([urisOf(files), tablesOf(files)], [["one", "two"], ["b"]]);
});

Deno.test("an aggregate provider registers those that it lists", () => {
  assert.deepEqual(
    urisOf(app("", {
      ...withProvider("protected $providers = [Q::class];", raw`\Illuminate\Support\AggregateServiceProvider`),
      "app/Q.php": `namespace App; class Q extends ${PROVIDER} { function boot() { ${route("q")} } }`,
    })),
    ["q"],
  );
});

const MOVES = {
  "useConfigPath()": {
    "bootstrap/app.php": BOOTSTRAP.replace("create()", "create()->useConfigPath(base_path('etc'))"),
  },
  "an application class's method": {
    "bootstrap/app.php": BOOTSTRAP.replace(raw`Illuminate\Foundation\Application`, raw`App\Core`),
    "app/Core.php": raw`namespace App; class Core extends \Illuminate\Foundation\Application {
      function configPath($path = '') { return $this->joinPaths($this->basePath('etc'), $path); } }`,
  },
  "an application class's constructor": {
    "bootstrap/app.php": BOOTSTRAP.replace(raw`Illuminate\Foundation\Application`, raw`App\Core`),
    "app/Core.php": raw`namespace App; class Core extends \Illuminate\Foundation\Application {
      function __construct($base = null) { parent::__construct($base); $this->useConfigPath($base.'/etc'); } }`,
  },
};

for (const [way, files] of Object.entries(MOVES)) {
  Deno.test(`the config folder may be moved by ${way}`, () => {
    const config = { "etc/shop.php": "return ['path' => 'moved'];", "config/shop.php": "return ['path' => 'old'];" };
    assert.deepEqual(urisOf(app("Route::get(config('shop.path'), fn () => 1);", { ...config, ...files })), ["moved"]);
  });
}

const TOWER = {
  "app/Tower.php": `namespace App; class Tower { function routes() { ${route("top")} } }`,
  "app/Face.php": raw`namespace App; class Face extends \Illuminate\Support\Facades\Facade {
    static function getFacadeAccessor() { return 'tower'; } }`,
};

const BINDINGS = {
  "a closure": "function register() { $this->app->bind('tower', fn () => new Tower); }",
  "an alias": "function register() { $this->app->alias(Tower::class, 'tower'); }",
  "a property": "public $singletons = ['tower' => Tower::class];",
};

for (const [way, body] of Object.entries(BINDINGS)) {
  Deno.test(`routes are registered through a facade whose name is bound by ${way}`, () => {
    assert.deepEqual(urisOf(app(raw`App\Face::routes();`, { ...TOWER, ...withProvider(body) })), ["top"]);
  });
}

const ALIASES = {
  "config/app.php": {
    "config/app.php": raw`return ['aliases' => Illuminate\Support\Facades\Facade::defaultAliases()
      ->merge(['Top' => App\Face::class])->toArray()];`,
    ...withProvider(BINDINGS["a closure"]),
  },
  "the alias loader": withProvider(
    raw`${
      BINDINGS["a closure"]
    } function boot() { \Illuminate\Foundation\AliasLoader::getInstance()->alias('Top', Face::class); }`,
  ),
  "class_alias()": withProvider(`${BINDINGS["a closure"]} function boot() { class_alias(Face::class, 'Top'); }`),
};

for (const [way, files] of Object.entries(ALIASES)) {
  Deno.test(`a facade is known by an alias from ${way}`, () => {
    assert.deepEqual(urisOf(app("Top::routes();", { ...TOWER, ...files })), ["top"]);
  });
}

Deno.test("Fortify's RoutePath gives the configured path, or else the default", () => {
  const web = raw`foreach (['password.reset', 'other'] as $name) {
    Route::get(Laravel\Fortify\RoutePath::for($name, '/default'), fn () => 1); }`;
  const config = { "config/fortify.php": "return ['paths' => ['password' => ['reset' => '/again']]];" };
  assert.deepEqual(urisOf(app(web, config)), ["again", "default"]);
});

Deno.test("middleware that asks for the user while the routes are read gets the declared answer", () => {
  const files = app(raw`Route::get('{team}/a', [App\AController::class, 'a'])->middleware(App\Team::class);`, {
    "app/AController.php": "namespace App; class AController { function a() { return auth()->user(); } }",
    "app/Team.php": raw`namespace App; class Team { function handle($request, $next) {
      if ($team = $request->user()?->team) { \URL::defaults(['team' => $team->slug]); } return $next($request); } }`,
  });
  assert.deepEqual(urisOf(files), ["{team}/a"]);
});

Deno.test("a package's routes that wait for an app to call its macro are named in a warning", () => {
  const { diagnostics } = inspectRoutes(sourcesOf({
    ...packageIn("", "one"),
    "src/Routes.php": raw`namespace one; use Illuminate\Routing\Router; class Routes { function shop() {
      return fn () => $this->group([], fn (Router $shopRouter) => $shopRouter->get('cart', 'C@c')); } }`,
  }));
  assert.deepEqual(diagnostics.map(({ id, position }) => [id, position.path]), [["unknown-route", "src/Routes.php"]]);
});

Deno.test("a package's published migration finds the options that the app's config leaves to the package", () => {
  const files = {
    "composer.json": { require: { "spatie/laravel-permission": "*" } },
    "config/permission.php": "return ['models' => []];",
    "database/migrations/2020_01_01_000000_roles.php":
      raw`return new class extends Illuminate\Database\Migrations\Migration {
      function up() { $names = config('permission.table_names'); throw_if(empty($names), new Exception);
        Schema::create($names['roles'], fn ($t) => $t->id()); } };`,
  };
  assert.deepEqual(tablesOf(files), ["roles"]);
});

Deno.test("a provider that only gives settings is run, and one of the framework's kinds has the app", () => {
  const files = app("Route::get(config('shop.path'), fn () => 1);", {
    ...withProvider(
      "function register() { $this->app['config']->set('shop.path', 'till'); }",
      raw`\Illuminate\Foundation\Support\Providers\AuthServiceProvider`,
    ),
  });
  assert.deepEqual(urisOf(files), ["till"]);
});

const DESK = { "app/Desk.php": `namespace App; class Desk { function open() { ${route("desk")} } }` };

const WAYS_TO_A_CLASS = {
  "a real-time facade": app(raw`Facades\App\Desk::open();`),
  "an entry of the container": app(
    "app('desk')->open();",
    withProvider("function register() { $this->app['desk'] = fn () => new Desk; }"),
  ),
  "a tag": app(
    "foreach (app()->tagged('pages') as $one) $one->open();",
    withProvider("function register() { $this->app->tag(Desk::class, ['pages', 'routes']); }"),
  ),
  "a JSON file": app("foreach (File::json(base_path('parts.json')) as $one) (new $one)->open();", {
    "parts.json": [raw`App\Desk`],
  }),
};

for (const [way, files] of Object.entries(WAYS_TO_A_CLASS)) {
  Deno.test(`a class that adds routes is reached through ${way}`, () => {
    assert.deepEqual(urisOf({ ...DESK, ...files }), ["desk"]);
  });
}

Deno.test("a package with an artisan script still has its own providers run", () => {
  const files = {
    artisan: "",
    "composer.json": { autoload: AUTOLOAD, extra: { laravel: { providers: [raw`App\P`] } } },
    "app/P.php": `namespace App; class P extends ${PROVIDER} { function boot() { ${route("own")} } }`,
  };
  assert.deepEqual(urisOf(files), ["own"]);
});

Deno.test("an own provider is run though its text says nothing of routes or migrations", () => {
  const files = app("", {
    ...DESK,
    ...withProvider("function boot() { (new Desk)->open(); $this->app->useDatabasePath(base_path('infra/sql')); }"),
    "infra/sql/migrations/2020_01_01_000000_desks.php": migration("desks"),
  });
  assert.deepEqual([urisOf(files), tablesOf(files)], [["desk"], ["desks"]]);
});
