import assert from "node:assert/strict";
import { lines, provider, read, routesOf } from "./support.ts";

Deno.test("both sides of an unknown condition are listed, even on one URI", () => {
  const routes = routesOf(`
    if (Licence::isPaid()) { Route::get('plan', fn () => 1)->name('paid'); Route::get('both', fn () => 1); }
    else { Route::get('plan', fn () => 1)->name('free'); Route::get('both', fn () => 1); }
    Route::get(Licence::isPaid() ? 'a' : 'b', fn () => 1);`);
  assert.deepEqual(lines(routes), ["GET plan paid", "GET plan free", "GET both", "GET a", "GET b"]);
});

Deno.test("a helper that is called twice registers twice", () => {
  const routes = routesOf(
    String.raw`foreach (['a', 'b'] as $p) Route::prefix($p)->group(fn () => App\Help\Crud::add('x'));`,
    {
      Help: "class Crud { static function add($name) { Route::get($name, fn () => 1); } }",
    },
  );
  assert.deepEqual(lines(routes), ["GET a/x", "GET b/x"]);
});

for (
  const [what, code, kept = []] of [
    ["a URI", "Route::get(Page::slug(), fn () => 1)->name('x');"],
    ["a loop's items", "foreach (Page::all() as $page) Route::get($page->slug, fn () => 1);"],
    ["a prefix", "Route::prefix(Locale::current())->group(fn () => Route::resource('x', 'C'));"],
    ["a group's attributes", "Route::group(Locale::group(), fn () => Route::get('x', fn () => 1));"],
    ["verbs", "Route::match(Page::verbs(), 'x', fn () => 1);"],
    ["a resource's name", "Route::resource(Page::slug(), 'C')->only('index');"],
    ["a file", "Route::group([], base_path('routes/absent.php'));"],
    ["a required file", "require Page::file();"],
    ["a macro", "Route::webhooks('x');"],
    ["a package's routes()", "Passport::routes();"],
    ["a closure's caller", "Tenancy::each(function () { Route::get('x', fn () => 1); });"],
    ["the rest of a group that throws", "Route::group([], function () { throw new Exception; });"],
    ["a name", "Route::get('x', fn () => 1)->name(Page::name());", ["GET x"]],
    ["a domain", "Route::domain(Page::host())->group(fn () => Route::get('x', fn () => 1));", ["GET x"]],
    ["an action", "Route::get('x', Page::action());", ["GET x"]],
  ]
) {
  Deno.test(`not knowing ${what} costs one warning at its line, and no other route`, () => {
    const { routes, problems } = read(`Route::get('before', fn () => 1);\n${code}\nRoute::get('after', fn () => 1);`);
    assert.deepEqual(problems.map((one) => one.replace(/:\d+$/, "")), ["warning[unknown-route] routes/web.php:3"]);
    assert.deepEqual(lines(routes), ["GET before", ...kept, "GET after"]);
  });
}

Deno.test("a route file that includes itself, or never ends, is reported", () => {
  for (const code of ["Route::group([], __FILE__);", "require __FILE__;"]) {
    const { routes, problems } = read(`Route::get('x', fn () => 1); ${code}`);
    assert.deepEqual(lines(routes), ["GET x"]);
    assert.match(problems[0], /^warning\[unknown-route\] routes\/web.php/);
  }
  assert.match(read("while (true) {} Route::get('x', fn () => 1);").problems[0], /unknown-route/);
});

Deno.test("a provider that throws before its routes is reported", () => {
  const { problems } = read("", provider("function boot() { throw new \\Exception; Route::get('x', fn () => 1); }"));
  assert.match(problems.join(), /^warning\[unknown-route\] app\/Providers\/Own.php/);
});

Deno.test("only registered providers count", () => {
  const files = provider("function boot() { Route::get('x', fn () => 1); }");
  assert.deepEqual(lines(routesOf("", files)), ["GET x"]);
  const { routes, problems } = read("", { ...files, "bootstrap/providers.php": "return [];" });
  assert.deepEqual([routes, problems], [[], ["warning[unknown-route] app/Providers/Own.php:3:55"]]);
});

Deno.test("an app with the structure of Laravel 10 is read from config/app.php and its kernel", () => {
  const [route] = routesOf("Route::get('x', fn () => 1)->middleware('admin:1');", {
    "bootstrap/app.php": String.raw`return new Illuminate\Foundation\Application;`,
    "composer.json": { require: { "laravel/sanctum": "*" } },
    "config/sanctum.php": "return ['routes' => false];",
    "config/app.php": String.raw`return ['providers' => [App\Providers\Routes::class]];`,
    Http: String
      .raw`class Kernel extends \Illuminate\Foundation\Http\Kernel { protected $middlewareAliases = ['admin' => Admin::class]; }`,
    Providers: String.raw`class Routes extends \Illuminate\Foundation\Support\Providers\RouteServiceProvider {
      function boot() { $this->routes(fn () => Route::middleware('web')->group(base_path('routes/web.php'))); } }`,
  });
  assert.deepEqual([route.middleware, route.listedMiddleware], [["web", "admin:1"], ["web", "App\\Http\\Admin:1"]]);
});

Deno.test("a discovered package's routes are read from vendor/", () => {
  const routes = routesOf("", {
    "vendor/composer/installed.json": {
      packages: [{
        name: "acme/status",
        autoload: { "psr-4": { "Acme\\": "src" } },
        extra: { laravel: { providers: ["Acme\\Provider"] } },
      }],
    },
    "vendor/acme/status/src/Provider.php": String.raw`namespace Acme;
      class Provider extends \Illuminate\Support\ServiceProvider {
        function register() { $this->mergeConfigFrom(__DIR__.'/../config.php', 'status'); }
        function boot() { $this->loadRoutesFrom(__DIR__.'/../routes.php'); } }`,
    "vendor/acme/status/config.php": "return ['path' => 'state'];",
    "vendor/acme/status/routes.php": "Route::get(config('status.path'), fn () => 1)->name('status::show');",
  });
  assert.deepEqual(lines(routes), ["GET state status::show"]);
});

Deno.test("a route has its position, scheme and handler, with middleware from attributes", () => {
  const [route] = routesOf(
    String.raw`Route::group(['https'], fn () => Route::put('x', [App\Http\Posts::class, 'update']));`,
    {
      Http: String.raw`use Illuminate\Routing\Attributes\Controllers\{Authorize, Middleware};
      #[Middleware('auth')] #[Middleware('signed', except: ['update'])] class Posts {
        /** Saves it. */ #[Authorize('update', 'post')] function update() {} }`,
    },
  );
  assert.deepEqual([route.position.path, route.position.line, route.scheme], ["routes/web.php", 2, "https"]);
  assert.deepEqual([route.handler.method, route.handler.position.line, route.handler.doc], ["update", 5, {
    summary: "Saves it.",
  }]);
  assert.deepEqual(route.middleware, ["web", "auth", "Illuminate\\Auth\\Middleware\\Authorize:update,post"]);
});

const FROM = { routes: { from: "list.json" } };

function row(uri, more = {}) {
  return { domain: null, method: "GET|HEAD", uri, name: null, action: "Closure", middleware: [], ...more };
}

Deno.test("a route list adds and corrects routes, keeps what the source tells, and stands in for the warnings", () => {
  const routes = routesOf(
    `Route::get('a/{post:slug}', fn () => 1); Route::get('b', fn () => 1)->name('old'); Route::get('c', fn () => 1);
    Route::get(Page::slug(), fn () => 1);`,
    {
      "list.json": [
        row("a/{post}"),
        row("b", { name: "new" }),
        row("d/{id?}", { action: "Acme\\Pages@show", middleware: ["Illuminate\\Auth\\Middleware\\Authenticate:api"] }),
      ],
    },
    FROM,
  );
  assert.deepEqual(lines(routes), ["GET a/{post}", "GET c", "GET b new", "GET d/{id?}"]);
  assert.equal(routes[0].parameters[0].key, "slug");
  assert.deepEqual([routes[3].middleware, routes[3].handler.method, routes[3].parameters[0].optional], [
    ["auth:api"],
    "show",
    true,
  ]);
});

Deno.test("a route list that is missing or malformed is an error", () => {
  assert.deepEqual(read("", {}, FROM).problems, ["error[invalid-route-list]"]);
  for (const [list, place] of [["{}", "1:1"], ["[", "1:2"], ["[null]", "1:2"], [[row("a", { method: "" })], "2:3"]]) {
    assert.deepEqual(read("", { "list.json": list }, FROM).problems, [`error[invalid-route-list] list.json:${place}`]);
  }
});

Deno.test("routes stay that wait for a file which installing creates", () => {
  const web = `if (file_exists(storage_path('installed'))) Route::get('a', fn () => 1);
    if (!is_file(base_path('installing.txt'))) Route::get('c', fn () => 1);
    if (file_exists(base_path('routes/local.php'))) Route::get('b', fn () => 1);`;
  assert.deepEqual(lines(routesOf(web, { "installing.txt": "" })), ["GET a", "GET c"]);
});

Deno.test("routes are found in a callback that waits for the router, and in an object's destructor", () => {
  const files = {
    ...provider(String.raw`function register() {
      $this->callAfterResolving('router', fn ($router) => $router->get('a', fn () => 1));
      \App\Shop\Pending::make()->under('b'); }`),
    Shop: `class Pending { private $path = 'default'; static function make() { return new static; }
      function under($path) { $this->path = $path; return $this; }
      function __destruct() { Route::get($this->path, fn () => 1); } }`,
  };
  assert.deepEqual(lines(routesOf("", files)), ["GET a", "GET b"]);
});

Deno.test("a named route is not replaced by one whose domain only a deployment sets", () => {
  const web = `Route::get('/', 'A@a')->name('home');
    Route::domain(env('ADMIN_DOMAIN'))->group(fn () => Route::get('/', 'B@b')->name('admin'));`;
  assert.deepEqual(lines(routesOf(web)), ["GET / home", "GET / admin"]);
});
