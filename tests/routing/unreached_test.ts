import assert from "node:assert/strict";
import { provider, read } from "./support.ts";

const raw = String.raw;
const ROUTE = "Route::get('a', fn () => 1);";
const EXTRA = { "routes/extra.php": ROUTE };

function warnings(web, files) {
  return read(web, files).diagnostics.map(({ id, message }) => `${id}: ${message}`);
}

function unreached(files) {
  return [`unknown-route: The routes in ${files} are left out, because no code that can be followed loads them`];
}

const MISSED = {
  "a file that nothing loads": ["// require __DIR__.'/extra.php';", EXTRA, "routes/extra.php"],
  "a file that is handed to a package": [
    raw`Acme\Loader::load(base_path('routes/extra.php'));`,
    EXTRA,
    "routes/extra.php",
  ],
  "a file that uses only a package's macro": [
    "",
    { "routes/admin/custom.php": "Route::crud('tag', 'TagController');" },
    "routes/admin/custom.php",
  ],
  "the files of modules": ["", {
    "modules/A/Routes/v1/api.php": "Route::middleware('api')->apiResource('a', 'A');",
    "app/Domain/B/routes.php": "$router->post('b', 'B@store');",
  }, "app/Domain/B/routes.php, modules/A/Routes/v1/api.php"],
  "a method that only a package would call": [
    "",
    provider(`function boot() { Route::pattern('id', '[0-9]+'); } function more() { ${ROUTE} }`),
    "app/Providers/Own.php",
  ],
};

for (const [what, [web, files, named]] of Object.entries(MISSED)) {
  Deno.test(`one warning names ${what}`, () => assert.deepEqual(warnings(web, files), unreached(named)));
}

const NOT_MISSED = {
  "a file for development": ["if (app()->isLocal()) { require __DIR__.'/extra.php'; }", EXTRA],
  "a file for debugging": ["if (config('app.debug')) require 'extra.php';", EXTRA],
  "a file behind an early return, two calls away": ["", {
    ...EXTRA,
    ...provider(`function boot() { if (app()->isProduction()) { return; } $this->load(); }
      function load() { $this->loadRoutesFrom(base_path('routes/extra.php')); }`),
  }],
  "a provider for development": ["", {
    ...provider(
      raw`function register() { if ($this->app->environment('local')) $this->app->register(\App\Dev\Tools::class); }`,
    ),
    Dev: `class Tools extends ServiceProvider { function boot() { ${ROUTE} } }`,
  }],
  "an excluded file": ["", { ...EXTRA, "typeferry.json": { exclude: ["routes/extra.php"] } }],
  "a macro that is not used": ["", provider(`function boot() { Route::macro('crud', function () { ${ROUTE} }); }`)],
  "a helper that is not used": ["", {
    Admin: `class Crud { static function add($name) { Route::get("$name/new", 'A@a'); } }`,
  }],
  "text and comments": ["", { Console: `class Make { function line() { /* ${ROUTE} */ return "${ROUTE}"; } }` }],
  "a model called Route": ["", {
    "app/Trip.php": "namespace App; class Trip { function all() { return Route::get(['id']); } }",
  }],
  "questions to the router": ["", {
    Menu: "class Menu { function a() { return Route::getRoutes()->match(request()); } }",
  }],
};

for (const [what, [web, files]] of Object.entries(NOT_MISSED)) {
  Deno.test(`no warning is given for ${what}`, () => assert.deepEqual(warnings(web, files), []));
}

Deno.test("a file that an environment variable switches off by default is named, until the config sets the variable", () => {
  const web = "if (config('shop.api.enabled')) require __DIR__.'/extra.php';";
  const files = { ...EXTRA, "config/shop.php": "return ['api' => [\n'enabled' => (bool) env('SHOP_API', false),\n]];" };
  assert.deepEqual(warnings(web, files), [
    "disabled-routes: The routes in routes/extra.php are left out, because SHOP_API switches them off by default",
  ]);
  for (const [value, count] of [["true", 1], ["false", 0]]) {
    const { routes, diagnostics } = read(web, { ...files, "typeferry.json": { env: { SHOP_API: value } } });
    assert.deepEqual([routes.length, diagnostics], [count, []]);
  }
});
