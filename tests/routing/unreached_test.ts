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
  "the facade under another name": [
    "",
    { "routes/extra.php": raw`use Illuminate\Support\Facades\Route as Web; Web::fallback(fn () => 1);` },
    "routes/extra.php",
  ],
  "the router, however it is come by": ["", {
    "app/A.php": raw`namespace App; class A { function a() { $this->app['router']->get('a', 'A@a'); } }`,
    "app/B.php": raw`namespace App; class B { function a(\Illuminate\Routing\Router $r) { $r->post('a', 'A@a'); } }`,
    "app/C.php":
      raw`namespace App; class C { function a() { resolve(\Illuminate\Routing\Router::class)->any('a', 'A@a'); } }`,
  }, "app/A.php, app/B.php, app/C.php"],
  "route files that use a package's router": ["", {
    "addons/shop/routes.php": "$api->post('orders', [Orders::class, 'store']);",
    "routes/pages.php": raw`Acme\Pages::route('about', 'pages.about')->name('about');`,
  }, "addons/shop/routes.php, routes/pages.php"],
  "a file beside one for another environment": [
    "$file = __DIR__.'/'.config('app.env').'.php'; if (is_file($file)) require $file;",
    { ...EXTRA, "routes/local.php": ROUTE },
    "routes/extra.php",
  ],
  "a file that only another method's variable names": ["", {
    ...EXTRA,
    ...provider(`function unused() { $file = base_path('routes/extra.php'); }
      function boot() { $file = base_path('routes/dev.php'); if (app()->isLocal()) $this->loadRoutesFrom($file); }`),
  }, "routes/extra.php"],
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
  "a file after &&": ["app()->isLocal() && require __DIR__.'/extra.php';", EXTRA],
  "a file after or": ["app()->isProduction() or require __DIR__.'/extra.php';", EXTRA],
  "a file in a ternary": ["require app()->isLocal() ? 'extra.php' : 'other.php';", {
    ...EXTRA,
    "routes/other.php": "",
  }],
  "a file in a match": ["match (true) { app()->isLocal() => require 'extra.php', default => 0 };", EXTRA],
  "a file in a switch": [
    "switch (app()->environment()) { case 'production': break; default: require 'extra.php'; }",
    EXTRA,
  ],
  "a file in when()": ["when(app()->isLocal(), fn () => require 'extra.php');", EXTRA],
  "a file in unless()": ["collect()->unless(app()->isProduction(), fn () => require 'extra.php');", EXTRA],
  "a file whose path is in a variable": ["$path = __DIR__.'/extra.php'; if (app()->isLocal()) require $path;", EXTRA],
  "a file whose path is in a constant": ["", {
    ...EXTRA,
    ...provider(
      `const DEV = 'routes/extra.php'; function boot() { if (app()->isLocal()) $this->loadRoutesFrom(base_path(self::DEV)); }`,
    ),
  }],
  "a file whose name is added to a list": [
    "$all = []; if (app()->isLocal()) $all[] = 'extra'; foreach ($all as $one) require __DIR__.'/'.$one.'.php';",
    EXTRA,
  ],
  "a module that a setting switches off": [
    'foreach (["A" => false] as $name => $on) if ($on) require base_path("modules/{$name}/routes.php");',
    { "modules/A/routes.php": ROUTE },
  ],
  "commands and tests": ["", {
    Console: raw`class Show extends \Illuminate\Console\Command { function handle() { ${ROUTE} } }`,
    Shop: `class CartTest { function testIt() { ${ROUTE} } }`,
  }],
  "other calls in the console's routes": ["", {
    "routes/console.php": "Artisan::command('a', function ($cache) { $cache->get('a', 'b'); URL::route('a', 'b'); });",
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
    Menu: "class Menu { function a() { return Route::uses('A*', 'B*') || Route::getRoutes()->match(request()); } }",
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
