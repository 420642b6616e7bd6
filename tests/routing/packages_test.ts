import assert from "node:assert/strict";
import { lines, provider, routesOf } from "./support.ts";

function requiring(name) {
  return { "composer.json": { require: { [name]: "*" } } };
}

const FORTIFY = {
  ...requiring("laravel/fortify"),
  "config/fortify.php": String.raw`use Laravel\Fortify\Features; return [
    'prefix' => 'auth', 'views' => false, 'paths' => ['login' => '/enter'], 'limiters' => ['passkeys' => 'keys'],
    'features' => [Features::registration(), Features::twoFactorAuthentication(), Features::passkeys()]];`,
};

Deno.test("Fortify's routes follow its config", () => {
  const routes = routesOf("", FORTIFY);
  const named = (name) => routes.find((route) => route.name === name);
  assert.equal(named("login.store").uri, "auth/enter");
  assert.equal(named("register.store").action, "Laravel\\Fortify\\Http\\Controllers\\RegisteredUserController@store");
  assert.deepEqual([named("login"), named("password.email")], [undefined, undefined]);
  assert.deepEqual(named("two-factor.enable").middleware, ["web", "auth:web"]);
  assert.deepEqual(named("passkey.store").middleware, ["web", "auth:web", "password.confirm", "throttle:keys"]);
});

Deno.test("Fortify::ignoreRoutes() and sanctum.routes switch the routes off", () => {
  const ignoring = provider(String.raw`function register() { \Laravel\Fortify\Fortify::ignoreRoutes(); }`);
  assert.deepEqual(routesOf("", { ...FORTIFY, ...ignoring }), []);
  assert.equal(routesOf("", requiring("laravel/sanctum")).length, 1);
  assert.deepEqual(
    routesOf("", { ...requiring("laravel/sanctum"), "config/sanctum.php": "return ['routes' => false];" }),
    [],
  );
});

Deno.test("Auth::routes() takes its options", () => {
  const routes = routesOf("Auth::routes(['register' => false, 'reset' => false, 'verify' => true]);");
  assert.deepEqual(lines(routes), [
    "GET login login",
    "POST login",
    "POST logout logout",
    "GET email/verify verification.notice",
    "GET email/verify/{id}/{hash} verification.verify",
    "POST email/resend verification.resend",
  ]);
  assert.equal(routes[0].action, "App\\Http\\Controllers\\Auth\\LoginController@showLoginForm");
});

Deno.test("Volt and Livewire pages are routes", () => {
  const routes = routesOf(
    String.raw`Livewire\Volt\Volt::route('a', 'a')->name('a'); Route::livewire('b', 'pages::b')->lazy()->name('b');`,
  );
  assert.deepEqual(lines(routes), ["GET a a", "GET b b"]);
});

Deno.test("spatie's attributes declare routes", () => {
  const routes = routesOf("", {
    ...requiring("spatie/laravel-route-attributes"),
    "config/route-attributes.php":
      "return ['directories' => [app_path('Api') => ['prefix' => 'api']], 'middleware' => []];",
    Api: [
      String.raw`use Spatie\RouteAttributes\Attributes as A;
      #[A\Group(prefix: 'v1', as: 'v1.')] #[A\Group(prefix: 'v2', as: 'v2.')] #[A\Middleware('auth')]
      class Ping { #[A\Route(['put', 'patch'], 'ping', 'ping', middleware: 'signed')] function __invoke() {} }`,
      String.raw`use Spatie\RouteAttributes\Attributes as A; #[A\Prefix('my')] #[A\ApiResource('tags', only: 'show')]
      class Tags { #[A\Post('sort')] function sort() {} }`,
    ],
  });
  assert.deepEqual(lines(routes), [
    "PUT api/v1/ping v1.ping",
    "PUT api/v2/ping v2.ping",
    "POST api/my/sort",
    "GET api/my/tags/{tag} tags.show",
  ]);
  assert.deepEqual([routes[0].action, routes[0].middleware], ["App\\Api\\Ping", ["auth", "signed"]]);
});

Deno.test("each Folio page is a route", () => {
  const routes = routesOf("", {
    ...provider(String.raw`function boot() {
      \Laravel\Folio\Folio::path(resource_path('views/pages'))->uri('/site')->middleware(['posts/*' => ['auth']]); }`),
    Models: "class Post extends Model {}",
    "resources/views/pages/docs/[...path].blade.php": "<?php ?>",
    "resources/views/pages/index.blade.php": "<?php ?>",
    "resources/views/pages/posts/[Post].blade.php": String.raw`<?php use function Laravel\Folio\{name, middleware};
      name('posts.show'); middleware(['verified']); ?> <h1>{{ $post->title }}</h1> @if ($a < 1) @endif`,
  });
  assert.deepEqual(lines(routes), ["GET site/docs/{path}", "GET site", "GET site/posts/{post} posts.show"]);
  assert.deepEqual([routes[2].middleware, routes[2].parameters[0].key], [["web", "auth", "verified"], "id"]);
});

Deno.test("inertiaKIT's pages and actions are routes", () => {
  const routes = routesOf("", {
    ...requiring("joshcirre/inertiakit"),
    Models: "class Todo extends Model {}",
    "resources/js/pages/auth/login.tsx": "",
    "resources/js/pages/new.tsx": "",
    "resources/js/pages/todos/index.tsx": "",
    "resources/js/pages/todos/index.server.php": String.raw`use App\Models\Todo; use Illuminate\Http\Request;
      return InertiaKit\ServerPage::make('Todos')->middleware('auth')->patch('sort', fn () => 1)
        ->action('save', fn (Todo $todo, Request $request) => 1)->action('drop', fn (Todo $todo) => 1);`,
  });
  assert.deepEqual(lines(routes), [
    "GET todos todos.index",
    "PATCH todos/sort todos.index.sort",
    "PUT todos/save/{todo} todos.index.save",
    "DELETE todos/drop/{todo} todos.index.drop",
    "GET new new_",
  ]);
  const { action, middleware, parameters } = routes[2];
  assert.equal(action, "App\\Http\\Controllers\\Generated\\Pages\\TodosIndexController@save");
  assert.deepEqual([middleware, parameters[0].key], [["web", "auth"], "id"]);
});

Deno.test("Livewire's own routes may be moved", () => {
  const web = String.raw`Route::name('t.')->group(function () {
    Livewire\Livewire::setUpdateRoute(fn ($handle) => Route::post('t/update', $handle));
    Livewire::setScriptRoute(fn ($handle) => Route::get('t/live.js', $handle)->name('js')); });`;
  assert.deepEqual(lines(routesOf(web)), ["POST t/update t.livewire.update", "GET t/live.js t.js"]);
});

Deno.test("laravel-localization's routes have no locale, and their translated paths", () => {
  const web = `Route::group(['prefix' => LaravelLocalization::setLocale()], function () {
    Route::get(LaravelLocalization::transRoute('routes.about'), fn () => 1); });`;
  assert.deepEqual(lines(routesOf(web, { "lang/en/routes.php": "return ['about' => 'about-us'];" })), ["GET about-us"]);
});
